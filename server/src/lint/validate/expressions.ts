import { error, insertBefore, remove } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { configure } from "../../expand/cfg";
import { cover, sliceOf, sourceText } from "../../span/span";
import {
  findAttribute,
  spanOf,
  type Arm,
  type ClosureExpr,
  type Expr,
  type Node,
  type RangeExpr,
  type StructExpr,
} from "../../syntax/ast";
import { forEachChild } from "../../syntax/walk";
import type { Link } from "../enclosures";
import type { PassContext } from "../pass";
import { bodyAround, gate, isConstantArgument, linksAbove, parentOf } from "./surroundings";

/** `_` stands for a place that is assigned to, or for a constant to infer. */
export function checkUnderscore(expr: Expr, cx: PassContext): void {
  if (isAssignee(expr, cx)) return;
  for (const link of linksAbove(expr, cx)) {
    if (link.parent.kind === "ParenExpr") continue;
    if (isConstantArgument(link) || link.parent.kind === "BuiltinExpr") return;
    return cx.report(error(expr.first, msg("underscore-as-value")));
  }
}

export function checkStructRest(expr: StructExpr, cx: PassContext): void {
  if (!expr.rest) return;
  if (expr.base) {
    if (!isAssignee(expr, cx)) return;
    const span = spanOf(expr.base);
    cx.report(error(span, msg("struct-base.in-assignment")).fix(msg("validate-fix.remove"), remove(span)));
  } else if (!isAssignee(expr, cx) && !cx.crate.features.has("default_field_values")) {
    const isEllipsis = sourceText(sliceOf(expr.rest, 0, 3)) === "...";
    if (!isEllipsis) cx.report(error(sliceOf(expr.rest, 2, 2), msg("struct-base.missing"), "E0797"));
  }
}

/** On the left of `=`, a bare `..` is a rest pattern, and a list has only one. */
export function checkAssignedRest(range: RangeExpr, cx: PassContext): void {
  if (!isBareRange(range) || !isAssignee(range, cx)) return;
  const list = parentOf(cx);
  const elements = list && "elements" in list ? list.elements : list?.kind === "CallExpr" ? list.args : [];
  const first = elements.find(isBareRange);
  if (!first || first === range || !elements.includes(range)) return;
  cx.report(error(spanOf(range), msg("rest-pattern.repeated")).label(spanOf(first), msg("rest-pattern.first")));
}

function isBareRange(expr: Expr): boolean {
  return expr.kind === "RangeExpr" && !expr.start && !expr.end;
}

/** Whether the expression is part of the pattern-like left side of `=`. */
function isAssignee(expr: Expr, cx: PassContext): boolean {
  for (const { parent, child } of linksAbove(expr, cx)) {
    switch (parent.kind) {
      case "BinaryExpr":
        return parent.operator.text === "=" && parent.left === child;
      case "CallExpr":
        if (parent.callee === child) return false;
        break;
      case "ParenExpr":
      case "TupleExpr":
      case "ArrayExpr":
      case "FieldValue":
      case "StructExpr":
        break;
      default:
        return false;
    }
  }
  return false;
}

export function checkAwait(expr: Expr, cx: PassContext): void {
  const owner = bodyAround(expr, cx)?.parent;
  if (!owner || isAsync(owner)) return;
  const diagnostic = error(expr.last, msg("await-outside-async"), "E0728");
  if (owner.kind === "Fn") {
    diagnostic.label(owner.name, msg("await-outside-async.function"));
    const { safety, extern } = owner.qualifiers;
    const keyword = safety ?? extern ?? owner.tokens[owner.tokens.indexOf(owner.name) - 1];
    if (keyword && !owner.qualifiers.const) {
      diagnostic.suggest(msg("await-outside-async.fix"), "maybe-incorrect", insertBefore(keyword, "async "));
    }
  } else if (owner.kind === "ClosureExpr") {
    diagnostic.label(owner.first, msg("await-outside-async.closure"));
  }
  cx.report(diagnostic);
}

function isAsync(owner: Node): boolean {
  switch (owner.kind) {
    case "Fn":
      return owner.qualifiers.async !== undefined;
    case "ClosureExpr":
      return owner.modifiers.some((modifier) => modifier.text === "async");
    case "BlockExpr":
      return owner.flavor === "async" || owner.flavor === "async gen";
    default:
      return false;
  }
}

/** Only a coroutine can be `static`. */
export function checkStaticClosure(closure: ClosureExpr, cx: PassContext): void {
  const keyword = closure.modifiers.find(({ text }) => text === "static");
  if (!keyword) return;
  gate("coroutines", keyword, msg("unstable-form.static-closure"), cx);
  if (cx.crate.features.has("coroutines")) return;
  cx.report(error(cover(closure.first, closure.paramsEnd), msg("closure-static"), "E0697"));
}

export function checkArm(arm: Arm, cx: PassContext): void {
  if (!arm.body && !mayBeNever(arm.pattern)) cx.report(error(spanOf(arm), msg("arm-without-body")));
}

function mayBeNever(node: Node): boolean {
  let found = node.kind === "NeverPattern" || node.kind === "MacroPattern" || node.kind === "ErrorPattern";
  forEachChild(node, (child) => (found ||= child.kind.endsWith("Pattern") && mayBeNever(child)));
  return found;
}

/** Attributes are stable on an expression that is a statement or an element of a list. */
export function checkExpressionAttributes(expr: Expr, cx: PassContext): void {
  const link = linksAbove(expr, cx).next().value;
  if (!link || isOptional(link) || link.parent.kind === "MethodCallExpr") return;
  for (const attribute of expr.attrs) {
    gate("stmt_expr_attributes", spanOf(attribute), msg("unstable-form.expression-attribute"), cx);
  }
}

/** `cfg` cannot take away an expression that the code around it needs. */
export function checkRemovedExpression(expr: Expr, cx: PassContext): void {
  const link = linksAbove(expr, cx).next().value;
  if (!link || isOptional(link)) return;
  const { kind, attrs } = configure(expr.attrs, cx.crate, () => undefined);
  const cfg = kind === "disabled" ? findAttribute(attrs, "cfg") : undefined;
  if (!cfg) return;
  checkExpressionAttributes(expr, cx);
  cx.report(error(spanOf(cfg), msg("expression-required")).help(msg("expression-required.help")));
}

function isOptional({ parent, child }: Link): boolean {
  if (parent.kind === "CallExpr") return parent.callee !== child;
  if (parent.kind === "MethodCallExpr") return parent.receiver !== child;
  return ["ExprStmt", "TupleExpr", "ArrayExpr", "Block", "BuiltinExpr"].includes(parent.kind);
}
