import { NO_ATTRIBUTES, type Expr, type Pattern, type Stmt, type Type } from "../ast";
import type { Token } from "../token";
import type { Cursor } from "./cursor";

export function errorExpr(p: Cursor, first: Token): Expr {
  return { kind: "ErrorExpr", first, last: lastTaken(p, first), attrs: NO_ATTRIBUTES };
}

export function errorStmt(p: Cursor, first: Token): Stmt {
  const expr = errorExpr(p, first);
  return { kind: "ExprStmt", first, last: expr.last, expr, semicolon: undefined };
}

export function errorType(p: Cursor, first: Token): Type {
  return { kind: "ErrorType", first, last: lastTaken(p, first) };
}

export function errorPattern(p: Cursor, first: Token): Pattern {
  p.lostNames++;
  return { kind: "ErrorPattern", first, last: lastTaken(p, first) };
}

function lastTaken(p: Cursor, first: Token): Token {
  return p.token === first ? first : p.previous;
}
