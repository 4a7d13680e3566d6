import { error, insertAfter, insertBefore, remove, replace } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { between, cover, sourceText, until, type Span } from "../../../span/span";
import { NO_ATTRIBUTES, spanOf, type BinaryExpr, type BinaryOperator, type Expr, type Type } from "../../ast";
import { TokenFlag, TokenKind, type Token } from "../../token";
import type { Cursor } from "../cursor";
import { errorExpr } from "../error-nodes";
import { parseExprIn, parsePrefixOperand, Precedence, type Place } from "../expressions";
import { parseAngleArgs, parsePath } from "../paths";
import { parsePostfix } from "../postfix";
import { isSegmentStart, startsExpr } from "../starts";
import { parseTypeNoBounds } from "../types";
import { fixByParenthesizing, fixByRemoving, fixByWriting, proposeWriting } from "./fixes";

/** The operator that `and` or `or` stands for. */
export function wordOperator(p: Cursor): "&&" | "||" | undefined {
  if (!p.mayRecover || !startsExpr(p, p.pos + 1)) return undefined;
  return p.atWord("and") ? "&&" : p.atWord("or") ? "||" : undefined;
}

/** Takes a binary operator, or what other languages write for it. */
export function takeOperator(p: Cursor): BinaryOperator {
  const { lexeme, token: first } = p;
  const word = lexeme === "name" ? wordOperator(p) : undefined;
  p.bump();
  if (word) return reportForeignOperator(p, first, word);
  if (lexeme === "<-") {
    p.report(proposeWriting(error(p.spanFrom(first), msg("operator-left-arrow")), p.spanFrom(first), "< -"));
    return "<";
  }
  if (!p.previous.has(TokenFlag.Joint)) return lexeme as BinaryOperator;
  const meant = (lexeme === "==" || lexeme === "!=") && p.at("=") ? lexeme : undefined;
  if (meant ?? (lexeme === "<" && p.at(">"))) {
    p.bump();
    return reportForeignOperator(p, first, meant ?? "!=");
  }
  if (lexeme === "<=" && p.accept(">")) {
    p.report(error(p.spanFrom(first), msg("operator-foreign", { text: "<=>" })).help(msg("operator-foreign.compare")));
  }
  return lexeme as BinaryOperator;
}

function reportForeignOperator(p: Cursor, first: Token, meant: BinaryOperator): BinaryOperator {
  const span = p.spanFrom(first);
  p.report(fixByWriting(error(span, msg("operator-foreign", { text: sourceText(span) })), span, meant));
  return meant;
}

/** Whether `++`, or a `--` that cannot be a subtraction, follows an operand. */
export function atPostfixStep(p: Cursor): boolean {
  if (!p.token.has(TokenFlag.Joint) || p.peek() !== p.lexeme) return false;
  return p.at("+") || (p.at("-") && !startsExpr(p, p.pos + 2));
}

export function recoverPostfixStep(p: Cursor, first: Token, operand: Expr, startIndex: number): Expr {
  const sign = p.bump();
  const operator = cover(sign, p.bump());
  const diagnostic = p.report(error(operator, msg("operator-foreign", { text: sign.text + sign.text })));
  const target = sourceText(spanOf(operand));
  if (isWholeStatement(p, startIndex)) {
    fixByWriting(diagnostic, operator, ` ${sign.text}= 1`);
  } else if (startsExpr(p)) {
    p.stall(diagnostic);
  } else if (operand.kind === "PathExpr" || operand.kind === "FieldExpr") {
    const old = target === "tmp" ? "tmp_" : "tmp";
    diagnostic.fix(
      msg("syntax-fix.write", { text: `${sign.text}= 1` }),
      insertBefore(first, `{ let ${old} = `),
      replace(operator, `; ${target} ${sign.text}= 1; ${old} }`),
    );
  }
  return errorExpr(p, first);
}

function isWholeStatement(p: Cursor, startIndex: number): boolean {
  const before = startIndex > 0 ? p.tokens[startIndex - 1].kind : TokenKind.Semi;
  const isFirst = before === TokenKind.Semi || before === TokenKind.OpenBrace || before === TokenKind.CloseBrace;
  return isFirst && (p.at(";") || p.at("end"));
}

/** A prefix operator of another language, or of an older Rust. */
export function recoverPrefixOperator(p: Cursor, place: Place): Expr | undefined {
  const { token: first, pos: start } = p;
  const next = p.peek();
  if (p.at("~") || (p.atWord("not") && p.mayRecover && ["name", "literal", "true", "false", "self"].includes(next))) {
    const written = until(first, p.tokenAt(start + 1));
    const span = p.at("~") ? first : p.tokenAt(start + 1);
    p.report(fixByWriting(error(span, msg("operator-foreign", { text: first.text })), written, "!"));
    p.bump();
    const operand = parsePrefixOperand(p, place);
    return { kind: "UnaryExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, operator: "!", operand };
  }
  if (p.at("+") && next === "literal") {
    p.report(fixByRemoving(error(first, msg("operator-leading-plus")), p.bump()));
    return parsePrefixOperand(p, place);
  }
  if (p.at("+") && next === "+") return recoverPrefixIncrement(p, place);
  if (!p.accept("box")) return undefined;
  const operand = spanOf(parsePrefixOperand(p, place));
  p.report(
    error(p.spanFrom(first), msg("box-expression")).fix(
      msg("syntax-fix.write", { text: "Box::new(…)" }),
      replace(until(first, operand), "Box::new("),
      insertAfter(operand, ")"),
    ),
  );
  return errorExpr(p, first);
}

function recoverPrefixIncrement(p: Cursor, place: Place): Expr {
  const { token: first, pos: start } = p;
  const operator = cover(p.bump(), p.bump());
  const operand = spanOf(parsePrefixOperand(p, place));
  const edits = isWholeStatement(p, start)
    ? [remove(operator), insertAfter(operand, " += 1")]
    : [replace(operator, "{ "), insertAfter(operand, ` += 1; ${sourceText(operand)} }`)];
  const diagnostic = error(operator, msg("operator-foreign", { text: "++" }));
  p.report(diagnostic.fix(msg("syntax-fix.write", { text: "+= 1" }), ...edits));
  return errorExpr(p, first);
}

/** At the second operator of `a < b < c`, or of `f<T>()` without its `::`. */
export function recoverChainedComparison(p: Cursor, left: BinaryExpr, operatorIndex: number, place: Place): Expr {
  const { first, operator } = left;
  const inner: Span = cover(operator.first, operator.last);
  const diagnostic = error(inner, msg("comparison-chained")).alsoAt(p.span);
  const generics =
    operator.text === "<" &&
    p.attempt(() => {
      p.moveTo(operatorIndex);
      const args = parseAngleArgs(p);
      return p.at("(") || p.at("::") || !startsExpr(p) ? args : undefined;
    });
  p.report(diagnostic);
  if (generics) {
    diagnostic.suggest(msg("turbofish-missing"), "maybe-incorrect", insertBefore(inner, "::"));
    if (p.accept("::")) parsePath(p, "expr");
    parsePostfix(p, first, errorExpr(p, first), place);
  } else if (operator.text === "<" && p.at("<") && !p.token.has(TokenFlag.Spaced)) {
    p.stall(diagnostic);
  } else {
    const middle = sourceText(spanOf(left.right));
    diagnostic.suggest(msg("comparison-chained.split"), "maybe-incorrect", insertAfter(left.last, ` && ${middle}`));
    p.bump();
    parseExprIn(p, place, Precedence.Comparison);
  }
  return errorExpr(p, first);
}

/** The type after `as`. In `a as usize < b`, the `<` opens generic arguments, though a comparison was meant. */
export function parseCastType(p: Cursor, first: Token): Type {
  let index = p.pos;
  while (isSegmentStart(p.lexemeAt(index)) || p.lexemeAt(index) === "::") index = p.after(index);
  const operator = p.lexemeAt(index);
  if (index === p.pos || (operator !== "<" && operator !== "<<") || !p.mayTry) return parseTypeNoBounds(p);
  const type = p.attempt(() => parseTypeNoBounds(p));
  if (type) return type;
  const path = parsePath(p, "expr");
  p.report(fixByParenthesizing(error(p.span, msg("cast-before-angle", { operator })), p.spanFrom(first)));
  return { kind: "PathType", first: path.first, last: path.last, path };
}

/** `x as T.f()` needs parentheses. */
export function recoverPostfixAfterCast(p: Cursor, cast: Expr, place: Place): Expr {
  if (!p.mayRecover || !(p.at(".") || p.at("?") || p.at("[") || p.at("("))) return cast;
  p.report(fixByParenthesizing(error(spanOf(cast), msg("cast-before-postfix")), spanOf(cast)));
  return parsePostfix(p, cast.first, cast, place);
}

/** Takes the `->` of `a->b`. */
export function recoverArrowAccess(p: Cursor): boolean {
  if (!p.mayRecover || (p.peek() !== "name" && p.peek() !== "literal")) return false;
  p.report(fixByWriting(error(p.span, msg("arrow-access")).help(msg("arrow-access.help")), p.span, "."));
  p.bump();
  return true;
}

/** Takes the parentheses of `x.await()`. */
export function recoverAwaitCall(p: Cursor): void {
  if (!p.at("(") || p.token.extent !== 1) return;
  const span = p.spanFrom(p.bump());
  p.report(fixByRemoving(error(span, msg("await-called")), span));
}

/** `await x`, `await? x` and `await!(x)`. */
export function recoverPrefixAwait(p: Cursor, place: Place): Expr {
  const first = p.bump();
  const question = p.accept("?") ?? void p.accept("!");
  const operand = parsePrefixOperand(p, place);
  const span = spanOf(operand.kind === "TryExpr" ? operand.operand : operand);
  p.report(
    error(cover(first, span), msg("await-prefix")).fix(
      msg("syntax-fix.write", { text: ".await" }),
      remove(cover(first, between(first, span))),
      insertAfter(span, question ? ".await?" : ".await"),
    ),
  );
  return errorExpr(p, first);
}

/** Takes the lifetime of `&'a x`. */
export function skipBorrowLifetime(p: Cursor): void {
  if (!p.at("lifetime") || p.peek() === ":") return;
  p.report(fixByRemoving(error(cover(p.previous, p.token), msg("borrow-with-lifetime")), p.bump()));
}
