import { error, remove } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { cover, endOf } from "../../span/span";
import { spanOf, type JumpExpr, type Node } from "../../syntax/ast";
import { enclosureSearch } from "../enclosures";
import type { PassContext } from "../pass";
import { bodyAround, leavesBody } from "./surroundings";

/** The loops and labelled blocks around a node, and the borders that no jump crosses. */
const targetsAround = enclosureSearch((parent, child) => isTarget(parent, child) || leavesBody(parent, child));

/** `break` and `continue` need a loop, or a label on something that they can apply to. */
export function checkLoopExit(jump: JumpExpr, cx: PassContext): void {
  if (jump.label && jump.kind === "BreakExpr" && !jump.value) return;
  const keyword = jump.first.text;
  for (let link = targetsAround(jump, cx); link; link = link.outer) {
    const { parent, child } = link;
    if (!("label" in parent) || leavesBody(parent, child))
      return jump.label ? undefined : reportStray(jump, parent, cx);
    if (jump.label) {
      if (parent.label?.text !== jump.label.text) continue;
      // Hygiene may send it past a label that only looks the same.
      return parent.label.ctx === jump.label.ctx ? checkTarget(jump, parent, cx) : undefined;
    }
    if (parent.kind === "BlockExpr" && parent.label) {
      const diagnostic = error(spanOf(jump), msg("jump-unlabeled.block", { keyword }), "E0695");
      return cx.report(diagnostic.label(parent.label, msg("jump-unlabeled.passed")));
    }
    if (parent.kind === "WhileExpr" && parent.body !== child) {
      return cx.report(error(spanOf(jump), msg("jump-unlabeled.condition", { keyword }), "E0590"));
    }
    return checkTarget(jump, parent, cx);
  }
}

function isTarget(parent: Node, child: Node): boolean {
  if (parent.kind === "ForExpr") return parent.body === child;
  return parent.kind === "BlockExpr" ? !!parent.label : parent.kind === "LoopExpr" || parent.kind === "WhileExpr";
}

function reportStray(jump: JumpExpr, owner: Node, cx: PassContext): void {
  const keyword = jump.first.text;
  const isClosure = owner.kind === "ClosureExpr" || (owner.kind === "BlockExpr" && owner.flavor !== "const");
  if (!isClosure) return cx.report(error(spanOf(jump), msg("jump-stray", { keyword }), "E0268"));
  const diagnostic = error(spanOf(jump), msg("jump-stray.closure", { keyword }), "E0267");
  cx.report(diagnostic.label(owner.first, msg("jump-stray.border")));
}

function checkTarget(jump: JumpExpr, target: Node, cx: PassContext): void {
  if (jump.kind === "ContinueExpr" && target.kind === "BlockExpr") {
    const diagnostic = error(spanOf(jump), msg("continue-of-block"), "E0696");
    cx.report(diagnostic.label(target.first, msg("continue-of-block.label")));
  } else if (
    jump.value &&
    jump.value.kind !== "ErrorExpr" &&
    target.kind !== "LoopExpr" &&
    target.kind !== "BlockExpr"
  ) {
    const keyword = target.kind === "ForExpr" ? "for" : "while";
    const diagnostic = error(spanOf(jump), msg("break-value-unwanted", { keyword }), "E0571");
    const value = cover(endOf(jump.label ?? jump.first), jump.last);
    cx.report(diagnostic.suggest(msg("break-value-unwanted.fix"), "maybe-incorrect", remove(value)));
  }
}

export function checkReturn(jump: JumpExpr, cx: PassContext): void {
  const owner = bodyAround(jump, cx)?.parent;
  if (owner && !canReturn(owner)) cx.report(error(spanOf(jump), msg("return-in-constant"), "E0572"));
}

function canReturn(owner: Node): boolean {
  if (owner.kind === "BlockExpr") return owner.flavor !== "const";
  return owner.kind === "Fn" || owner.kind === "ClosureExpr" || owner.kind === "Delegation";
}
