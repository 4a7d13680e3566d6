// When an expression needs parentheses. Each pair goes around the innermost expression that would be misread, so
// `break ('a: loop {}) + 1` and `({ 1 }) - 1`, and none is there for a reason that another pair has removed.
import type { Expr, Type } from "../ast";
import type { Fragment } from "../parser";
import { isBlockLike, Precedence, precedenceOf } from "../parser/expressions";
import { TokenKind } from "../token";
import type { Printer } from "./printer";

/** What an expression may not begin with; a set of flags. */
export enum Start {
  Any = 0,
  /** A block with more after it, which would end a statement or an arm. */
  NoBlock = 1,
  /** Likewise `name! { … }`, which ends only a statement. */
  NoBracedCall = 2,
  /** A label, which `break` would take for its own. */
  NoLabel = 4,
  /** A brace, which would be taken for the body of the loop or the branch. */
  NoBrace = 8,
}

/** Where an expression stands. */
export interface Slot {
  /** Its own operator must bind at least this tightly. */
  readonly floor: number;
  readonly start: number;
  /** The operator, `.`, `?`, `(`, `[`, `{` or `else` that follows it; empty if nothing could continue it. */
  readonly next: string;
  /** In a condition, where a struct literal's brace would begin the block. */
  readonly bansStruct: boolean;
}

export const ANYWHERE: Slot = { floor: 0, start: Start.Any, next: "", bansStruct: false };
export const BEFORE_BLOCK: Slot = { ...ANYWHERE, next: "{", bansStruct: true };

/** The levels above those of the binary operators. */
export const PREFIX = 100;
export const POSTFIX = 101;

const BEGINS_EXPRESSION = ["-", "*", "&", "&&", "|", "||", "<", "<<", "..", "(", "["];

export function needsParentheses(p: Printer, expr: Expr, { floor, start, next, bansStruct }: Slot): boolean {
  if (precedenceOfExpr(expr) < floor) return true;
  const isContinued = next !== "" && next !== "{" && next !== "else";
  if (next === "else" && endsWithBrace(p, expr)) return true;
  if (isContinued && next !== "." && next !== "?") {
    if (start & Start.NoBlock && isBlockLike(expr)) return true;
    if (start & Start.NoBracedCall && expr.kind === "MacroExpr" && endsWithBrace(p, expr)) return true;
  }
  const swallowsBlock = next === "{" && !bansStruct;
  switch (expr.kind) {
    case "LiteralExpr": {
      const { kind, text } = expr.token;
      return kind === TokenKind.Float && text.endsWith(".") && (next === "." || next === "..");
    }
    case "PathExpr":
      return swallowsBlock;
    case "StructExpr":
      return bansStruct;
    case "FieldExpr":
      return next === "(" && expr.name.kind === TokenKind.Ident;
    case "AwaitExpr":
    case "UseExpr":
      return next === "(";
    case "CastExpr":
      return (next === "<" || next === "<<") && endingOf(p, expr.type) === "name";
    case "RangeExpr":
      return isContinued || (!expr.end && swallowsBlock);
    case "ClosureExpr":
      return isContinued && !expr.returnType;
    case "BlockExpr":
      if (start & Start.NoBrace && !expr.label && expr.flavor === "plain") return true;
      return (start & Start.NoLabel) !== 0 && expr.label !== undefined;
    case "LoopExpr":
    case "WhileExpr":
    case "ForExpr":
      return (start & Start.NoLabel) !== 0 && expr.label !== undefined;
    case "BreakExpr":
      return expr.value ? isContinued : swallowsBlock || BEGINS_EXPRESSION.includes(next);
    case "ReturnExpr":
    case "YieldExpr":
    case "BecomeExpr":
    case "YeetExpr":
      return expr.value ? isContinued : next === "{" || BEGINS_EXPRESSION.includes(next);
    default:
      return false;
  }
}

/** What starts with its operator, as a closure does, can follow any other: only what comes after it matters. */
export function precedenceOfExpr(expr: Expr): number {
  switch (expr.kind) {
    case "BinaryExpr":
      return precedenceOf(expr.operator.text);
    case "RangeExpr":
      return expr.start ? Precedence.Range : POSTFIX;
    case "CastExpr":
      return Precedence.Cast;
    case "UnaryExpr":
    case "ReferenceExpr":
      return PREFIX;
    // A procedural macro can put the sign in the token.
    case "LiteralExpr":
      return expr.token.text.startsWith("-") ? PREFIX : POSTFIX;
    default:
      return POSTFIX;
  }
}

/** Whether the last token is a `}` of the expression's own, and not of an operand. */
export function endsWithBrace(p: Printer, expr: Expr): boolean {
  switch (expr.kind) {
    case "BlockExpr":
    case "StructExpr":
      return true;
    case "ClosureExpr":
      return expr.returnType !== undefined;
    case "MacroExpr":
      return expr.call.args[0].kind === TokenKind.OpenBrace;
    case "CastExpr":
      return endingOf(p, expr.type) === "brace";
    default:
      return isBlockLike(expr);
  }
}

function endingOf(p: Printer, whole: Type): "name" | "brace" | "other" {
  for (let type: Type | undefined = whole; type;) {
    if (type.kind === "MacroType") {
      const fragment: Fragment | undefined = p.view.replacement(type.call)?.fragment;
      if (fragment?.kind !== "type") return type.call.args[0].kind === TokenKind.OpenBrace ? "brace" : "other";
      type = fragment.type;
    } else if (type.kind === "ReferenceType" || type.kind === "PointerType") type = type.type;
    else if (type.kind === "FnPointerType") type = type.returnType;
    else {
      // Several bounds get parentheses of their own.
      const last: Type | Extract<Type, { bounds: unknown }>["bounds"][number] =
        "bounds" in type && type.bounds.length === 1 ? type.bounds[0] : type;
      if (!("path" in last) || ("isParenthesized" in last && last.isParenthesized)) return "other";
      const args = last.path.segments.at(-1)?.args;
      if (!args) return "name";
      type = args.kind === "ParenArgs" ? args.output : undefined;
    }
  }
  return "other";
}
