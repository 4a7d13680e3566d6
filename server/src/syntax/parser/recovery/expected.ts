import { error, insertBefore, type Diagnostic } from "../../../diagnostics/diagnostic";
import { anyOf, msg, quoted, type Message } from "../../../diagnostics/message";
import { cover, endOf, isFromExpansion, type Span } from "../../../span/span";
import { isPathKeyword } from "../../keywords";
import { TokenFlag, TokenKind, type Token } from "../../token";
import { describeToken } from "../../token-text";
import type { Cursor, Expectation } from "../cursor";
import type { Lexeme } from "../lexeme";
import { fixByWriting } from "./fixes";
import { proposeKeyword } from "./keywords";

export function expect(p: Cursor, lexeme: Lexeme): boolean {
  if (p.eat(lexeme)) return true;
  failUnexpected(p);
  return false;
}

/** Like `expect`, but takes one of the `mistakes` in its place, with an error. */
export function expectOrMend(p: Cursor, lexeme: Lexeme, mistakes: readonly Lexeme[]): boolean {
  if (p.lexeme === lexeme || !mistakes.includes(p.lexeme)) return expect(p, lexeme);
  p.report(fixByWriting(unexpected(p, [lexeme]), p.span, lexeme));
  p.bump();
  return true;
}

/** Like `expect`, but leaves the lexeme for the caller to take. */
export function expectAhead(p: Cursor, lexeme: Lexeme): boolean {
  if (p.check(lexeme)) return true;
  failUnexpected(p);
  return false;
}

export function expectPart(p: Cursor, character: "<" | ">" | "|"): void {
  if (!p.eatPart(character)) failUnexpected(p);
}

/** Whether the group was parsed to its end. */
export function expectEnd(p: Cursor): boolean {
  return expectAhead(p, "end") && !p.failure;
}

export function expectName(p: Cursor): Token {
  if (p.lexeme === "name") return p.bump();
  const { token } = p;
  if (p.failure) return token;
  const diagnostic = unexpected(p, ["name"]);
  // A keyword on a new line more likely begins what comes next, and the name is not typed yet.
  const isMeantAsName = !token.has(TokenFlag.LineStart) || [":", ",", "end"].includes(p.peek());
  if (token.kind !== TokenKind.Ident || !isMeantAsName || !p.mayRecover) {
    p.fail(diagnostic);
    return token;
  }
  if (token.text !== "_" && !isPathKeyword(token.text)) {
    diagnostic.suggest(msg("syntax-fix.raw", { name: token.text }), "maybe-incorrect", insertBefore(token, "r#"));
  }
  p.report(diagnostic);
  return p.bump();
}

/** Fails, naming all that the grammar has looked for at this token. */
export function failUnexpected(p: Cursor): Diagnostic {
  return p.failure ?? p.fail(proposeKeyword(p, unexpected(p, p.expectations)));
}

export function failExpected(p: Cursor, expectation: Expectation): Diagnostic {
  return p.failure ?? p.fail(unexpected(p, [expectation]));
}

export function unexpected(p: Cursor, expectations: readonly Expectation[], span = currentSpan(p)): Diagnostic {
  const expected = anyOf(expectations.map((expectation) => describeExpectation(p, expectation)));
  const diagnostic = error(span, msg("syntax-expected", { expected, found: describeCurrent(p) }));
  return p.at("doc") ? diagnostic.help(msg("doc-comment-dangling.help")) : diagnostic;
}

/** The error for a lexeme left out after the last token. */
export function missing(p: Cursor, lexeme: Lexeme): Diagnostic {
  return error(endOf(p.previous), msg("syntax-missing", { text: lexeme }));
}

/** The end of a file is shown at its last token, and that of a macro's arguments just after theirs. */
function currentSpan(p: Cursor): Span {
  const next = p.tokenAt(p.pos + 1);
  // A `$name` that the macro does not declare is left in its output.
  if (p.at("$") && next.kind === TokenKind.Ident && isFromExpansion(p.token)) return cover(p.token, next);
  if (!isAtEndOfInput(p)) return p.span;
  if (p.input === "file") return p.previous;
  return p.pos > p.inputStart ? endOf(p.previous) : p.span;
}

function isAtEndOfInput(p: Cursor): boolean {
  return (
    p.token.kind === TokenKind.Eof ||
    (p.input === "macro arguments" && p.pos === p.tokens.length - 1 && p.pos === p.limit)
  );
}

export function describeCurrent(p: Cursor): Message {
  return isAtEndOfInput(p) ? msg("syntax-end", { input: p.input }) : describeToken(p.tokens, p.pos);
}

function describeExpectation(p: Cursor, expectation: Expectation): Message | string {
  switch (expectation) {
    case "name":
      return msg("syntax-category.name");
    case "lifetime":
      return msg("syntax-category.lifetime");
    case "literal":
      return msg("syntax-category.literal");
    case "operator":
      return msg("syntax-category.operator");
    case "expression":
      return msg("syntax-category.expression");
    case "pattern":
      return msg("syntax-category.pattern");
    case "type name":
      return msg("syntax-category.type");
    case "path":
      return msg("syntax-category.path");
    case "item":
      return msg("syntax-category.item");
    case "end": {
      const close = p.tokenAt(p.limit);
      return close.kind < TokenKind.OpenInvisible ? quoted(close.text) : msg("syntax-category.nothing");
    }
    default:
      return quoted(expectation);
  }
}
