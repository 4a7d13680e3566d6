import { NO_ATTRIBUTES, type Arm, type Item, type Stmt } from "../../ast";
import { TokenFlag, TokenKind } from "../../token";
import type { Cursor } from "../cursor";
import { errorExpr, errorPattern } from "../error-nodes";
import { errorItem } from "../item-head";
import { isItemKeyword } from "../starts";

/** Resumes at the next item, and gives the node that stands for the one that began at `start`. */
export function skipBrokenItem(p: Cursor, start: number): Item {
  p.resume();
  if (p.pos === start) p.bump();
  while (p.lexeme !== "end" && !atFreshItem(p)) p.bump();
  return errorItem(p, start);
}

/** Whether an item starts here that is not part of the broken one. */
function atFreshItem(p: Cursor): boolean {
  const { kind } = p.previous;
  const isAfterEnd = kind === TokenKind.Semi || kind === TokenKind.CloseBrace;
  if (!isAfterEnd && !p.token.has(TokenFlag.LineStart)) return false;
  if (isItemKeyword(p.lexeme)) return true;
  if (!isAfterEnd) return false;
  if (p.at("name")) return p.peek() === "!";
  return ["const", "static", "unsafe", "async", "#", "doc"].includes(p.lexeme) || p.atFragment("item");
}

/** Resumes at the next statement, and gives the node that stands for the one that began at `start`. */
export function skipBrokenStatement(p: Cursor, start: number, _partial: Stmt | undefined): Stmt {
  p.resume();
  p.lostNames++;
  while (p.lexeme !== "end" && p.bump().kind !== TokenKind.Semi) {
    if (p.token.has(TokenFlag.LineStart) && (p.at("let") || atFreshItem(p))) break;
  }
  const expr = errorExpr(p, p.tokenAt(start));
  return { kind: "ExprStmt", first: expr.first, last: expr.last, expr, semicolon: undefined };
}

/** Gives up the rest of a `match`. */
export function skipBrokenArm(p: Cursor, start: number): Arm {
  p.resume();
  p.moveTo(p.limit);
  const first = p.tokenAt(start);
  const [pattern, body] = [errorPattern(p, first), errorExpr(p, first)];
  return { kind: "Arm", first, last: body.last, attrs: NO_ATTRIBUTES, pattern, guard: undefined, body };
}

/** Resumes after the next comma that ends its line: one within the line may belong to generic arguments. */
export function skipPastComma(p: Cursor): void {
  p.resume();
  while (p.lexeme !== "end") {
    if (p.bump().kind === TokenKind.Comma && p.token.has(TokenFlag.LineStart)) return;
  }
}
