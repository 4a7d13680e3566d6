import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { sliceOf } from "../../span/span";
import { NO_ATTRIBUTES, spanOf, type Expr, type WrapperExpr } from "../ast";
import { makeToken, TokenKind, type Token } from "../token";
import type { Cursor } from "./cursor";
import { errorExpr } from "./error-nodes";
import { isBlockLike, parseExpr, Place } from "./expressions";
import { gate } from "./gates";
import { parseCommaList } from "./lists";
import { parseArms } from "./match";
import { parseSegment } from "./paths";
import { expectEnd, failExpected } from "./recovery/expected";
import { recoverNamedArguments } from "./recovery/operands";
import { recoverArrowAccess, recoverAwaitCall } from "./recovery/operators";
import { skipBareTurbofish, skipExtraAngles } from "./recovery/paths";

/** Applies the calls, fields, indexes and `?` that follow an operand. */
export function parsePostfix(p: Cursor, first: Token, operand: Expr, place: Place): Expr {
  let expr = operand;
  for (;;) {
    switch (p.lexeme) {
      case ".":
        p.bump();
        expr = parseMember(p, first, expr);
        break;
      case "->":
        if (place & Place.Guard || !recoverArrowAccess(p)) return expr;
        expr = parseMember(p, first, expr);
        break;
      case "?":
        expr = wrap("TryExpr", first, expr, p.bump());
        break;
      case "(": {
        if (place & Place.Statement && isBlockLike(expr)) return expr;
        const mistaken = p.lexemeAt(p.pos + 2) === ":" ? recoverNamedArguments(p, expr) : undefined;
        if (mistaken) return mistaken;
        const args = parseCommaList(p, parseExpr, errorExpr);
        expr = { kind: "CallExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, callee: expr, args };
        break;
      }
      case "[":
        if (place & Place.Statement && isBlockLike(expr)) return expr;
        expr = parseIndex(p, first, expr);
        break;
      default:
        return expr;
    }
  }
}

export function wrap(kind: WrapperExpr["kind"], first: Token, operand: Expr, last: Token): Expr {
  return { kind, first, last, attrs: NO_ATTRIBUTES, operand };
}

function parseIndex(p: Cursor, first: Token, operand: Expr): Expr {
  const outer = p.enter();
  const start = p.token;
  let index = parseExpr(p);
  if (!expectEnd(p)) index = errorExpr(p, start);
  p.leave(outer);
  return { kind: "IndexExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, operand, index };
}

/** What follows a dot. */
function parseMember(p: Cursor, first: Token, operand: Expr): Expr {
  const token = p.token;
  switch (p.lexeme) {
    case "await":
      p.bump();
      recoverAwaitCall(p);
      return wrap("AwaitExpr", first, operand, token);
    case "use":
      gate(p, "ergonomic_clones", token);
      return wrap("UseExpr", first, operand, p.bump());
    case "yield":
      p.bump();
      gate(p, "yield_expr", p.spanFrom(first));
      return wrap("PostfixYieldExpr", first, operand, token);
    case "match":
      gate(p, "postfix_match", p.bump());
      return parseArms(p, first, token, operand);
    case "literal":
      return parseTupleFields(p, first, operand);
    default:
      break;
  }
  if (token.kind !== TokenKind.Ident) {
    failExpected(p, "name");
    return operand;
  }
  const method = parseSegment(p, "expr");
  if (p.at("::")) skipBareTurbofish(p);
  else if (method.args) skipExtraAngles(p, ["("]);
  if (p.at("(")) {
    const args = parseCommaList(p, parseExpr, errorExpr);
    return { kind: "MethodCallExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, receiver: operand, method, args };
  }
  if (method.args) p.report(error(spanOf(method.args), msg("field-with-generic-args")));
  return field(first, operand, method.name);
}

function field(first: Token, operand: Expr, name: Token): Expr {
  return { kind: "FieldExpr", first, last: name, attrs: NO_ATTRIBUTES, operand, name };
}

function parseTupleFields(p: Cursor, first: Token, operand: Expr): Expr {
  const names = takeTupleIndexes(p);
  const expr = names.reduce((inner, name) => field(first, inner, name), operand);
  if (!p.previous.text.endsWith(".") || p.failure) return expr;
  p.descend();
  const member = parseMember(p, first, expr);
  p.ascend();
  return member;
}

/** The indexes in a number: the lexer takes the `0.1` of `x.0.1` for a float. */
export function takeTupleIndexes(p: Cursor): Token[] {
  const token = p.token;
  const isNumber = token.kind === TokenKind.Integer || token.kind === TokenKind.Float;
  const parts = isNumber ? token.text.split(".") : [];
  if (!isNumber || /[+-]/.test(token.text)) {
    failExpected(p, "name");
    return [];
  }
  p.bump();
  if (/^(?!0[xob])[\d_.]+(?:[eE][\d_]+)?(?![eE]\d)[a-zA-Z]/.test(token.text)) {
    p.report(error(token, msg("tuple-index-suffix")));
  }
  if (token.kind === TokenKind.Integer) return [token];
  const isWritten = token.end - token.start === token.text.length;
  return parts.filter(Boolean).map((text, index) => {
    const from = index === 0 ? 0 : parts[0].length + 1;
    return makeToken(TokenKind.Integer, text, isWritten ? sliceOf(token, from, from + text.length) : token);
  });
}
