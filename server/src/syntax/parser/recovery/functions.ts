import { error, insertBefore, remove, replace } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { cover, endOf, sourceText, until } from "../../../span/span";
import { NO_ATTRIBUTES, spanOf, type FnQualifiers, type Param, type Pattern, type Type } from "../../ast";
import { TokenFlag, TokenKind, type Token } from "../../token";
import type { Cursor } from "../cursor";
import { errorPattern, errorType } from "../error-nodes";
import { parseExpr } from "../expressions";
import { parseAbi } from "../functions";
import { parseWhereClause } from "../generics";
import type { ItemPlace } from "../item-head";
import { parseVisibility } from "../items";
import { parseSinglePattern } from "../patterns";
import { isItemKeyword } from "../starts";
import { parseType } from "../types";
import { expect, failUnexpected, missing } from "./expected";
import { fixByAdding, fixByRemoving, fixByWriting, proposeWriting } from "./fixes";

const ORDER = ["pub", "const", "async", "gen", "unsafe", "safe", "extern"];

/** At a qualifier that is repeated or comes too late. Those in order began at `start`. */
export function recoverQualifiers(p: Cursor, start: number, known: FnQualifiers): FnQualifiers {
  const word = p.token;
  if (word.kind !== TokenKind.Ident || !ORDER.includes(word.text)) {
    expect(p, "fn");
    return known;
  }
  const before = p.tokens.slice(start, p.pos);
  const isRepeated = before.some((token) => token.isWord(word.text)) || before.length === 0;
  const displaced = before.find((token) => ORDER.indexOf(token.text) > ORDER.indexOf(word.text));
  const previous = p.previous;
  const qualifiers = { ...known };
  takeQualifier(p, qualifiers);
  const span = p.spanFrom(word);
  if (isRepeated || !displaced || (word.text === "pub" && p.tokenAt(Math.max(start - 1, 0)).isWord("pub"))) {
    p.report(fixByRemoving(error(word, msg("qualifier-repeated", { word: word.text })), span));
  } else {
    const diagnostic = error(word, msg("qualifier-order", { word: word.text, other: displaced.text }));
    const text = `${sourceText(span)} ${sourceText(cover(displaced, previous))}`;
    p.report(fixByWriting(diagnostic.note(msg("qualifier-order.note")), p.spanFrom(displaced), text));
  }
  while (p.token.kind === TokenKind.Ident && ORDER.includes(p.token.text) && !p.failure) takeQualifier(p, qualifiers);
  expect(p, "fn");
  return qualifiers;
}

function takeQualifier(p: Cursor, qualifiers: { -readonly [Key in keyof FnQualifiers]: Token | undefined }): void {
  if (parseVisibility(p, "item")) return;
  const token = p.bump();
  const { text } = token;
  if (text === "const" || text === "async" || text === "gen" || text === "extern") qualifiers[text] ??= token;
  else qualifiers.safety ??= token;
  if (text === "extern") qualifiers.abi = parseAbi(p);
}

/** Takes the `::` of `fn f::<T>()`. */
export function skipDefinitionTurbofish(p: Cursor): void {
  if (!p.at("::") || p.peek() !== "<") return;
  p.report(fixByRemoving(error(p.span, msg("definition-with-turbofish")), p.span));
  p.bump();
}

/** `fn Trait for Type`, at the `for`. */
export function failAtFnForImpl(p: Cursor, keyword: Token): void {
  if (p.at("for")) p.fail(proposeWriting(error(keyword, msg("fn-for-impl")), keyword, "impl"));
}

/** Where the parameters should start. */
export function recoverMissingParams(p: Cursor): void {
  if (p.at("->") || p.at("{")) p.report(fixByAdding(error(endOf(p.previous), msg("params-missing")), p.previous, "()"));
  else expect(p, "(");
}

/** After the pattern of a parameter, when no colon follows. */
export function failAtUntypedParam(p: Cursor, pattern: Pattern): void {
  if (p.failure) return;
  const isAlone = p.at(",") || p.at("end");
  const second = p.at("name") && [",", "end"].includes(p.peek()) ? p.token : undefined;
  const isType = p.at("<");
  const diagnostic = failUnexpected(p);
  const span = spanOf(pattern);
  if (second && diagnostic.suggestions.length === 0) {
    proposeWriting(diagnostic, cover(span, second), `${second.text}: ${sourceText(span)}`);
  } else if (isAlone && pattern.kind === "IdentPattern") {
    diagnostic.suggest(msg("param-untyped.type"), "has-placeholders", replace(endOf(span), ": Type"));
  }
  if (isAlone || isType) diagnostic.suggest(msg("param-untyped.name"), "maybe-incorrect", insertBefore(span, "_: "));
}

/** Resumes at the comma after a broken parameter, and gives the node that stands for it. */
export function skipBrokenParam(p: Cursor, start: number): Param {
  const failedAt = p.pos;
  p.resume();
  p.moveTo(start);
  for (let angles = 0; !p.at("end") && !(p.at(",") && angles <= 0 && p.pos >= failedAt); p.bump()) {
    if (p.at("<") || p.at("<<")) angles += p.lexeme.length;
    else if (p.at(">") || p.at(">>")) angles -= p.lexeme.length;
  }
  return errorParam(p, p.tokenAt(start));
}

export function errorParam(p: Cursor, first: Token): Param {
  const pattern = errorPattern(p, first);
  const type = errorType(p, first);
  return { kind: "Param", first, last: pattern.last, attrs: NO_ATTRIBUTES, pattern, type, isSelf: false };
}

/** Whether a parameter that may go without a name has a whole pattern for one; if so, reports and takes that. */
export function skipParamPattern(p: Cursor): boolean {
  let index = p.pos;
  while (!["end", ",", ":", "<"].includes(p.lexemeAt(index))) index = p.after(index);
  if (p.lexemeAt(index) !== ":") return false;
  const pattern = p.attempt(() => {
    const parsed = parseSinglePattern(p);
    return p.accept(":") && parsed;
  });
  if (!pattern) return false;
  const span = spanOf(pattern);
  p.report(fixByWriting(error(span, msg("param-pattern-unnamed"), "E0642"), span, "_"));
  return true;
}

/** `&self: Self`, at the colon. */
export function recoverTypedReferenceSelf(p: Cursor, first: Token, name: Token): Type {
  p.bump();
  const type = parseType(p);
  const prefix = until(first, name);
  const diagnostic = p.report(error(spanOf(type), msg("self-reference-with-type")));
  if (type.kind === "ReferenceType") fixByRemoving(diagnostic, prefix);
  else
    diagnostic.fix(msg("self-reference-with-type.fix"), remove(prefix), insertBefore(type.first, sourceText(prefix)));
  return type;
}

/** After a signature that neither a body nor `;` follows. */
export function recoverFunctionEnd(p: Cursor, place: ItemPlace): void {
  if (p.failure) return;
  const mayBeDeclaration = place === "trait" || place === "extern";
  if (p.at("=")) {
    const equals = p.bump();
    parseExpr(p);
    expect(p, ";");
    const diagnostic = error(p.spanFrom(equals), msg("function-body-equals"));
    p.fail(diagnostic.fix(msg("syntax-fix.brace"), replace(equals, "{"), replace(p.previous, " }")));
  } else if (p.at("->") && !p.expectations.includes("where")) {
    p.fail(error(p.span, msg("return-type-after-where")));
  } else if (
    mayBeDeclaration &&
    p.token.has(TokenFlag.LineStart) &&
    (place === "extern" || !p.at("end")) &&
    startsMember(p)
  ) {
    p.report(fixByAdding(missing(p, ";"), p.previous, ";"));
  } else {
    p.wouldAccept("{");
    failUnexpected(p);
  }
}

function startsMember(p: Cursor): boolean {
  return isItemKeyword(p.lexeme) || ["end", "const", "unsafe", "async", "static", "#", "doc"].includes(p.lexeme);
}

/** At a second `where`. */
export function skipRepeatedWhere(p: Cursor): void {
  const { previous, token: keyword } = p;
  const diagnostic = error(p.spanAt(p.pos + 1), msg("where-repeated"));
  p.report(proposeWriting(diagnostic, cover(endOf(previous), keyword), previous.kind === TokenKind.Comma ? "" : ","));
  p.descend();
  parseWhereClause(p);
  p.ascend();
}
