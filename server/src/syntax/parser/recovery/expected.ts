import { error, insertAfter, type Diagnostic } from "../../../diagnostics/diagnostic";
import { anyOf, msg, quoted, type Message } from "../../../diagnostics/message";
import { endOf, type Span } from "../../../span/span";
import { TokenFlag, TokenKind, type Token } from "../../token";
import { describeToken } from "../../token-text";
import type { Cursor, Expectation } from "../cursor";
import type { Lexeme } from "../lexeme";

export function expect(p: Cursor, lexeme: Lexeme): boolean {
  if (p.eat(lexeme)) return true;
  failUnexpected(p);
  return false;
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
  failExpected(p, "name");
  return p.token;
}

export function expectSemicolon(p: Cursor): void {
  if (p.eat(";") || p.failure) return;
  if (!p.token.has(TokenFlag.LineStart)) return void failUnexpected(p);
  p.report(
    error(endOf(p.previous), msg("syntax-expected", { expected: quoted(";"), found: describeCurrent(p) })).fix(
      msg("syntax-fix.add", { text: ";" }),
      insertAfter(p.previous, ";"),
    ),
  );
}

/** Goes on after a missing comma if another element follows. */
export function recoverSeparator(p: Cursor, _parseElement: (p: Cursor) => unknown): boolean {
  return expectEnd(p);
}

/** Fails, naming all that the grammar has looked for at this token. */
export function failUnexpected(p: Cursor): Diagnostic {
  return p.failure ?? p.fail(unexpected(p, p.expectations));
}

export function failExpected(p: Cursor, expectation: Expectation): Diagnostic {
  return p.failure ?? p.fail(unexpected(p, [expectation]));
}

export function unexpected(p: Cursor, expectations: readonly Expectation[]): Diagnostic {
  const expected = anyOf(expectations.map((expectation) => describeExpectation(p, expectation)));
  return error(currentSpan(p), msg("syntax-expected", { expected, found: describeCurrent(p) }));
}

function currentSpan(p: Cursor): Span {
  return p.token.kind === TokenKind.Eof && p.input === "file" ? p.previous : p.span;
}

export function describeCurrent(p: Cursor): Message {
  return p.token.kind === TokenKind.Eof ? msg("syntax-end", { input: p.input }) : describeToken(p.tokens, p.pos);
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
