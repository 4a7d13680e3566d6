import { NO_ATTRIBUTES, type BinaryExpr, type Expr } from "../ast";
import type { Token } from "../token";
import { parseOuterAttributes, withAttributes } from "./attributes";
import type { Cursor } from "./cursor";
import { errorExpr } from "./error-nodes";
import type { Lexeme } from "./lexeme";
import { parseOperand } from "./operands";
import { isRangeOperator } from "./patterns";
import { parsePostfix } from "./postfix";
import { reportDanglingAttributes } from "./recovery/attributes";
import { reportOldRange } from "./recovery/control-flow";
import {
  atPostfixStep,
  parseCastType,
  recoverChainedComparison,
  recoverPostfixAfterCast,
  recoverPostfixStep,
  skipBorrowLifetime,
  takeOperator,
  wordOperator,
} from "./recovery/operators";
import { reportOpenInclusiveRange } from "./recovery/patterns";
import { startsExpr } from "./starts";
import { parseMutability, parsePin } from "./types";

/** What the place of an expression allows; a set of flags. */
export enum Place {
  Anywhere = 0,
  /** At the start of a statement or an arm's body, where a block ends the expression. */
  Statement = 1,
  /** Before a block, which a struct literal would take for its fields. */
  BeforeBlock = 2,
  /** Where `let` can be an operand. */
  Condition = 4,
  /** In the guard of an arm. */
  Guard = 8,
}

export enum Precedence {
  None,
  Assignment,
  Range,
  Or,
  And,
  Comparison,
  BitOr,
  BitXor,
  BitAnd,
  Shift,
  Sum,
  Product,
  Cast,
}

const PRECEDENCES = new Map<Lexeme, Precedence>(
  (
    [
      [Precedence.Assignment, ["=", "+=", "-=", "*=", "/=", "%=", "^=", "&=", "|=", "<<=", ">>="]],
      [Precedence.Range, ["..", "..=", "..."]],
      [Precedence.Or, ["||"]],
      [Precedence.And, ["&&"]],
      [Precedence.Comparison, ["==", "!=", "<", "<=", ">", ">=", "<-"]],
      [Precedence.BitOr, ["|"]],
      [Precedence.BitXor, ["^"]],
      [Precedence.BitAnd, ["&"]],
      [Precedence.Shift, ["<<", ">>"]],
      [Precedence.Sum, ["+", "-"]],
      [Precedence.Product, ["*", "/", "%"]],
      [Precedence.Cast, ["as"]],
    ] as const
  ).flatMap(([precedence, operators]) => operators.map((operator) => [operator, precedence] as const)),
);

export function precedenceOf(lexeme: Lexeme): Precedence {
  return PRECEDENCES.get(lexeme) ?? Precedence.None;
}

export function isAssignment(operator: Lexeme): boolean {
  return precedenceOf(operator) === Precedence.Assignment;
}

export function parseExpr(p: Cursor): Expr {
  return parseExprIn(p, Place.Anywhere, Precedence.None);
}

/** Parses an expression whose operators all bind tighter than `floor`. `attrs` go to its first operand. */
export function parseExprIn(p: Cursor, place: Place, floor: Precedence, attrs = NO_ATTRIBUTES): Expr {
  const { token: first, pos: start } = p;
  p.descend();
  let expr: Expr;
  if (isRangeOperator(p.lexeme)) {
    expr = withAttributes(p, start, parseRange(p, first, undefined, place), attrs);
  } else {
    expr = withAttributes(p, start, parseUnary(p, place), attrs);
    if (!(place & Place.Statement && isBlockLike(expr))) {
      expr = parseOperators(p, start, expr, place & ~Place.Statement, floor);
    }
  }
  p.ascend();
  return expr;
}

/** Whether the expression is a statement without a `;`. */
export function isBlockLike(expr: Expr): boolean {
  switch (expr.kind) {
    case "IfExpr":
    case "WhileExpr":
    case "LoopExpr":
    case "ForExpr":
    case "MatchExpr":
      return true;
    case "BlockExpr":
      return expr.flavor !== "async" && expr.flavor !== "gen" && expr.flavor !== "async gen";
    default:
      return false;
  }
}

/** Applies the binary operators that follow the operand that began at `start`. */
export function parseOperators(p: Cursor, start: number, operand: Expr, place: Place, floor: Precedence): Expr {
  let left = operand;
  const first = p.tokenAt(start);
  let comparisonIndex: number | undefined;
  for (;;) {
    const precedence = PRECEDENCES.get(p.lexeme === "name" ? (wordOperator(p) ?? "name") : p.lexeme);
    if (precedence === undefined) {
      p.wouldAccept("operator");
      return left;
    }
    if (precedence === Precedence.Sum && atPostfixStep(p)) {
      left = recoverPostfixStep(p, first, left, start);
      continue;
    }
    if (precedence <= floor) return left;
    if (precedence === Precedence.Range) return parseRange(p, first, left, place);
    if (precedence === Precedence.Cast) {
      p.bump();
      const type = parseCastType(p, first);
      left = { kind: "CastExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, operand: left, type };
      left = recoverPostfixAfterCast(p, left, place);
      continue;
    }
    if (precedence === Precedence.Comparison && comparisonIndex !== undefined && left.kind === "BinaryExpr") {
      left = recoverChainedComparison(p, left, comparisonIndex, place);
      comparisonIndex = undefined;
      continue;
    }
    comparisonIndex = precedence === Precedence.Comparison ? p.pos : undefined;
    const sign = p.token;
    const text = takeOperator(p);
    const operator: BinaryExpr["operator"] = { kind: "Operator", first: sign, last: p.previous, text };
    const right = parseExprIn(p, place, precedence === Precedence.Assignment ? Precedence.None : precedence);
    left = { kind: "BinaryExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, left, operator, right };
  }
}

function parseRange(p: Cursor, first: Token, start: Expr | undefined, place: Place): Expr {
  const isInclusive = p.lexeme !== "..";
  const operator = p.span;
  if (p.at("...")) reportOldRange(p);
  p.bump();
  const end = atOptionalOperand(p, place) ? parseExprIn(p, place & Place.BeforeBlock, Precedence.Range) : undefined;
  if (isInclusive && !end) reportOpenInclusiveRange(p, operator);
  return { kind: "RangeExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, start, isInclusive, end };
}

/** Whether an operand follows a construct that can do without one, such as `..` or `break`. */
export function atOptionalOperand(p: Cursor, place: Place): boolean {
  return startsExpr(p) && !(p.lexeme === "{" && place & Place.BeforeBlock);
}

function parseUnary(p: Cursor, place: Place): Expr {
  const first = p.token;
  const lexeme = p.lexeme;
  switch (lexeme) {
    case "&":
    case "&&":
      return parseReference(p, place);
    case "!":
    case "*":
    case "-": {
      p.bump();
      const operand = parsePrefixOperand(p, place);
      return { kind: "UnaryExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, operator: lexeme, operand };
    }
    case "#":
    case "doc": {
      const attrs = parseOuterAttributes(p);
      if (attrs.at(-1)?.kind === "DocComment" && !startsExpr(p) && !p.at("_")) {
        reportDanglingAttributes(p, attrs, "other");
        return errorExpr(p, first);
      }
      return withAttributes(p, p.pos, parseUnary(p, place), attrs);
    }
    default:
      return parsePostfix(p, first, parseOperand(p, place), place);
  }
}

export function parsePrefixOperand(p: Cursor, place: Place): Expr {
  const inner = place & Place.BeforeBlock;
  p.descend();
  const operand = isRangeOperator(p.lexeme) ? parseRange(p, p.token, undefined, inner) : parseUnary(p, inner);
  p.ascend();
  return operand;
}

function parseReference(p: Cursor, place: Place): Expr {
  const first = p.token;
  p.eatPart("&");
  skipBorrowLifetime(p);
  const raw = p.atWord("raw") && (p.peek() === "mut" || p.peek() === "const") ? p.bump() : undefined;
  const pin = parsePin(p);
  const borrow = raw ? "raw" : pin ? "pin" : "plain";
  const isMutable = parseMutability(p, raw ?? pin);
  const operand = parsePrefixOperand(p, place);
  return { kind: "ReferenceExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, borrow, isMutable, operand };
}
