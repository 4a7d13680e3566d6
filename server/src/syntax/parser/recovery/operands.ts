import { error, insertAfter, insertBefore, replace, type Diagnostic } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { between, cover, endOf } from "../../../span/span";
import { spanOf, type Expr, type Path } from "../../ast";
import { TokenFlag, TokenKind, type Token } from "../../token";
import { parseClosure } from "../closures";
import type { Cursor } from "../cursor";
import { errorExpr } from "../error-nodes";
import { parseExpr, type Place } from "../expressions";
import { parseCommaList } from "../lists";
import { parseFieldValue, parseStructLiteral } from "../operands";
import { isDelimiter } from "../starts";
import { parseStatements } from "../statements";
import { failExpected, failUnexpected, unexpected } from "./expected";
import { fixByParenthesizing, fixByRemoving, fixByWriting, proposeWriting } from "./fixes";
import { recoverPrefixAwait, recoverPrefixOperator } from "./operators";

/** What stands where an operand should. */
export function recoverOperand(p: Cursor, place: Place): Expr {
  const first = p.token;
  const recovered = recoverPrefixOperator(p, place) ?? recoverBareFraction(p);
  if (recovered) return recovered;
  if (p.at("await")) return recoverPrefixAwait(p, place);
  if (p.at("do") && p.tokenAt(p.pos + 1).isWord("catch") && p.peek(2) === "{") {
    const span = cover(p.bump(), p.bump());
    p.report(fixByWriting(error(span, msg("do-catch")), span, "try"));
    p.bump();
  } else if (p.at("try") && p.peek() === "!" && isDelimiter(p.peek(2))) {
    p.moveTo(p.after(p.pos + 2));
    const diagnostic = error(p.spanFrom(first), msg("try-macro")).help(msg("try-macro.help"));
    p.report(diagnostic.fix(msg("syntax-fix.raw", { name: "try" }), insertBefore(first, "r#")));
  } else {
    failExpected(p, "expression");
  }
  return errorExpr(p, first);
}

export function atBareFraction(p: Cursor, index: number): boolean {
  const digits = p.tokenAt(index + 1);
  return (
    p.lexemeAt(index) === "." &&
    digits.kind === TokenKind.Integer &&
    !digits.has(TokenFlag.Spaced) &&
    /^[\d_]+(f32|f64)?$/.test(digits.text)
  );
}

/** `.5`. */
function recoverBareFraction(p: Cursor): Expr | undefined {
  if (!atBareFraction(p, p.pos)) return undefined;
  const first = p.bump();
  const diagnostic = error(cover(first, p.bump()), msg("float-without-integer-part"));
  p.report(diagnostic.fix(msg("syntax-fix.add", { text: "0" }), insertBefore(first, "0")));
  return errorExpr(p, first);
}

/** `async move {…}` in edition 2015, where `async` is a name. */
export function recoverOldAsyncBlock(p: Cursor, place: Place): Expr | undefined {
  if (!p.atWord("async") || p.peek() !== "move") return undefined;
  const first = p.bump();
  const diagnostic = error(cover(first, p.token), msg("async-block-edition"));
  p.report(diagnostic.help(msg("syntax-newer-edition", { edition: "2018" })));
  if (p.peek() === "{") p.moveTo(p.after(p.pos + 1));
  else parseClosure(p, place);
  return errorExpr(p, first);
}

/** Reports `move async`, and gives whether it is at the cursor. */
export function reportMoveBeforeAsync(p: Cursor): boolean {
  if (!p.at("move") || p.peek() !== "async") return false;
  const span = cover(p.token, p.tokens[p.pos + 1]);
  p.report(fixByWriting(error(span, msg("move-before-async")), span, "async move"));
  return true;
}

/** Whether the braces at the cursor begin as no block can. */
function atStructFields(p: Cursor): boolean {
  const second = p.lexemeAt(p.pos + 2);
  return p.lexemeAt(p.pos + 1) === "name" && (second === "," || second === ":");
}

export function recoverStructBeforeBlock(p: Cursor, first: Token, path: Path): Expr | undefined {
  if (!atStructFields(p) || !p.mayRecover) return undefined;
  const literal = p.attempt(() => parseStructLiteral(p, first, path));
  if (literal)
    p.report(fixByParenthesizing(error(spanOf(literal), msg("struct-literal-before-block")), spanOf(literal)));
  return literal;
}

/** `_ { x: 1 }`. */
export function recoverInferredStruct(p: Cursor): Expr | undefined {
  if (p.peek() !== "{" || p.lexemeAt(p.pos + 3) !== ":") return undefined;
  const first = p.bump();
  p.report(error(first, msg("struct-literal-without-name")));
  p.bump();
  return errorExpr(p, first);
}

/** Takes all that is left of a block if it holds the fields of a struct. */
export function recoverNamelessStruct(p: Cursor): boolean {
  const open = p.previous;
  if (open.kind !== TokenKind.OpenBrace) return false;
  const hasFields = p.attempt(() => {
    do parseFieldValue(p);
    while (p.eat(",") && !p.at("end") && !p.at(".."));
    if (p.accept("..")) parseExpr(p);
    return p.at("end") || undefined;
  });
  if (!hasFields) return false;
  const span = cover(open, p.token);
  const edits = [insertBefore(span, "{ SomeStruct "), insertAfter(span, " }")];
  p.report(
    error(span, msg("struct-literal-without-name")).suggest(
      msg("struct-literal-without-name.fix"),
      "has-placeholders",
      ...edits,
    ),
  );
  return true;
}

/** `Variant(a: 1)`, at the parenthesis. */
export function recoverNamedArguments(p: Cursor, callee: Expr): Expr | undefined {
  if (callee.kind !== "PathExpr" || !p.mayRecover || p.lexemeAt(p.pos + 1) !== "name") return undefined;
  if (!p.tokenAt(p.pos + 3).has(TokenFlag.Spaced)) return undefined;
  const open = p.token;
  if (!p.attempt(() => parseCommaList<unknown>(p, parseFieldValue, errorExpr))) return undefined;
  const edits = [replace(open, " { "), replace(p.previous, " }")];
  p.report(
    error(p.spanFrom(callee.first), msg("named-arguments")).suggest(
      msg("named-arguments.fix"),
      "maybe-incorrect",
      ...edits,
    ),
  );
  return errorExpr(p, callee.first);
}

/** Takes the `=` of `S { a = 1 }`. */
export function recoverFieldEquals(p: Cursor): void {
  p.report(fixByWriting(unexpected(p, [":"]), cover(endOf(p.previous), p.token), ":"));
  p.bump();
}

/** After a field of a struct literal that no comma follows. */
export function recoverFieldSeparator(p: Cursor): void {
  if (p.failure) return;
  const startsField = (index: number): boolean =>
    p.lexemeAt(index) === "name" && [":", ",", "end"].includes(p.lexemeAt(index + 1));
  const withComma = (diagnostic: Diagnostic): Diagnostic => proposeWriting(diagnostic, endOf(p.previous), ",");
  if (p.at(";") && (p.peek() === "end" || startsField(p.pos + 1))) {
    p.report(fixByWriting(unexpected(p, [",", "end"]), p.token, ","));
    p.bump();
  } else if (startsField(p.pos) || p.at("..")) {
    p.report(withComma(unexpected(p, [",", "end"])));
  } else if (p.at("name")) {
    withComma(failUnexpected(p));
  } else {
    failUnexpected(p);
  }
}

/** Nothing may follow `..base`. */
export function recoverCommaAfterBase(p: Cursor, dots: Token): void {
  if (!p.at(",")) return;
  const diagnostic = p.report(error(p.spanFrom(dots), msg("struct-base-not-last")));
  if (p.peek() === "end") fixByRemoving(diagnostic, cover(between(p.previous, p.token), p.bump()));
  else p.stall(diagnostic);
}

/** `f(|x| a; b)`, at the `;`. `bar` ends the parameters. */
export function recoverClosureStatements(p: Cursor, bar: Token): Expr | undefined {
  const close = p.tokenAt(p.limit);
  const isInCall = close.kind === TokenKind.CloseParen && (p.input === "file" || p.input === "expansion");
  if (!isInCall || p.peek() === "end" || !p.attempt(() => parseStatements(p))) return undefined;
  const edits = [insertAfter(bar, " {"), insertBefore(close, "}")];
  const diagnostic = error(bar, msg("closure-without-braces")).alsoAt(close);
  p.report(diagnostic.suggest(msg("syntax-fix.brace"), "maybe-incorrect", ...edits));
  return errorExpr(p, bar);
}

/** `{1, 2, 3}`. */
export function recoverBracedArray(p: Cursor): Expr | undefined {
  const open = p.token;
  const isList = p.lexemeAt(p.pos + 1) === "literal" && p.lexemeAt(p.pos + 2) === ",";
  if (!isList || !p.attempt(() => parseCommaList(p, parseExpr, errorExpr))) return undefined;
  const edits = [replace(open, "["), replace(p.previous, "]")];
  const diagnostic = error(p.spanFrom(open), msg("array-in-braces"));
  p.report(diagnostic.suggest(msg("syntax-fix.write", { text: "[…]" }), "maybe-incorrect", ...edits));
  return errorExpr(p, open);
}
