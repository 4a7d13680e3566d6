import type { Arm, BlockExpr, ClosureExpr, Expr, IfExpr, JumpExpr, MatchExpr } from "../ast";
import { isBlockLike, Precedence } from "../parser/expressions";
import type { Token } from "../token";
import { innerAttributeLines, printAttributesOf } from "./attributes";
import { lastOperand, printExpr } from "./expressions";
import { printBinder, printParam } from "./generics";
import { ANYWHERE, BEFORE_BLOCK, Start, type Slot } from "./parentheses";
import { printPattern } from "./patterns";
import type { Printer } from "./printer";
import { blockContents, printBlock, printBlockContents } from "./statements";
import { printType } from "./types";

type ControlFlow =
  Extract<Expr, { kind: `${"Block" | "If" | "Let" | "While" | "Loop" | "For" | "Match" | "Closure"}Expr` }> | JumpExpr;

const JUMP_KEYWORDS: Readonly<Record<JumpExpr["kind"], string>> = {
  BreakExpr: "break",
  ContinueExpr: "continue",
  ReturnExpr: "return",
  YieldExpr: "yield",
  BecomeExpr: "become",
  YeetExpr: "do yeet",
};

export function printControlFlow(p: Printer, expr: ControlFlow, slot: Slot): void {
  switch (expr.kind) {
    case "BlockExpr":
      return printBlockExpr(p, expr);
    case "IfExpr":
      return printIf(p, expr);
    case "LetExpr":
      p.write("let ");
      printPattern(p, expr.pattern);
      p.write(" = ");
      return printExpr(p, expr.value, lastOperand(slot, Precedence.And + 1));
    case "WhileExpr":
      printLabel(p, expr.label);
      printHead(p, "while ", expr.condition);
      return printBlock(p, expr.body, p.view.attributes(expr), "lines");
    case "LoopExpr":
      printLabel(p, expr.label);
      p.write("loop ");
      return printBlock(p, expr.body, p.view.attributes(expr), "lines");
    case "ForExpr":
      printLabel(p, expr.label);
      p.write("for ");
      p.keyword(expr.await);
      printPattern(p, expr.pattern);
      printHead(p, " in ", expr.iterable);
      return printBlock(p, expr.body, p.view.attributes(expr), "lines");
    case "MatchExpr":
      return printMatch(p, expr);
    case "ClosureExpr":
      return printClosure(p, expr, slot);
    default:
      return printJump(p, expr, slot);
  }
}

function printLabel(p: Printer, label: Token | undefined): void {
  if (!label) return;
  p.name(label);
  p.write(": ");
}

function printHead(p: Printer, keyword: string, expr: Expr): void {
  p.write(keyword);
  printExpr(p, expr, BEFORE_BLOCK);
  p.add(" ");
}

function printBlockExpr(p: Printer, expr: BlockExpr): void {
  printLabel(p, expr.label);
  if (expr.flavor !== "plain") p.write(`${expr.flavor} `);
  p.keyword(expr.capture);
  printBlock(p, expr.block, p.view.attributes(expr), "compact");
}

/** Only a short `if a { b } else { c }` stays on one line, and its branches break together. */
function printIf(p: Printer, first: IfExpr): void {
  if (first.else?.kind === "BlockExpr") {
    printHead(p, "if ", first.condition);
    const branches = [first.then, first.else.block].map((block) => blockContents(p, block, undefined));
    const shape = branches.every(({ isCompact }) => isCompact) ? "compact" : "lines";
    p.layout.begin();
    p.separated(branches, " else ", (contents) => printBlockContents(p, contents, shape));
    return p.layout.end();
  }
  let branch: Expr | undefined = first;
  for (; branch?.kind === "IfExpr"; branch = branch.else) {
    printHead(p, "if ", branch.condition);
    printBlock(p, branch.then, undefined, "lines");
    if (branch.else) p.write(" else ");
  }
  if (branch?.kind === "BlockExpr") printBlock(p, branch.block, undefined, "lines");
}

function printMatch(p: Printer, expr: MatchExpr): void {
  if (expr.isPostfix) p.write(".match ");
  else printHead(p, "match ", expr.scrutinee);
  const arms = p.kept(expr.arms).map((arm) => () => printArm(p, arm));
  p.lines([...innerAttributeLines(p, p.view.attributes(expr)), ...arms], expr.last);
}

function printArm(p: Printer, arm: Arm): void {
  printAttributesOf(p, arm, "above");
  printPattern(p, arm.pattern);
  if (arm.guard) {
    p.write(" if ");
    printExpr(p, arm.guard);
  }
  if (!arm.body) return p.write(",");
  p.write(" => ");
  printExpr(p, arm.body, { ...ANYWHERE, start: Start.NoBlock });
  const body = p.peek(arm.body);
  if (body.kind !== "BlockExpr" || !isBlockLike(body)) p.write(",");
}

function printClosure(p: Printer, expr: ClosureExpr, slot: Slot): void {
  printBinder(p, expr.binder);
  for (const modifier of expr.modifiers) p.keyword(modifier);
  p.write("|");
  p.separated(p.kept(expr.params), ", ", (param) => printParam(p, param));
  p.write("| ");
  if (!expr.returnType) return printExpr(p, expr.body, lastOperand(slot, Precedence.None));
  p.write("-> ");
  printType(p, expr.returnType);
  p.add(" ");
  printExpr(p, expr.body);
}

function printJump(p: Printer, { kind, label, value }: JumpExpr, slot: Slot): void {
  p.write(JUMP_KEYWORDS[kind]);
  if (label) {
    p.add(" ");
    p.name(label);
  }
  if (!value) return;
  p.add(" ");
  const start = kind === "BreakExpr" ? (label ? 0 : Start.NoLabel) | (slot.bansStruct ? Start.NoBrace : 0) : Start.Any;
  // The value is read without regard to a block that follows.
  printExpr(p, value, { ...ANYWHERE, start, next: slot.next });
}
