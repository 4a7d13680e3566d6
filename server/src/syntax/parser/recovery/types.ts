import { error, insertAfter, insertBefore, remove, replace } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { between, cover, endOf, sourceText, until } from "../../../span/span";
import { spanOf, type Bound, type FnQualifiers, type Lifetime, type Path, type Type } from "../../ast";
import { makeToken, TokenFlag, TokenKind, type Token } from "../../token";
import { parseOuterAttributes } from "../attributes";
import { parseBound, parseBounds, parseLifetime, plainBound } from "../bounds";
import type { Cursor } from "../cursor";
import { errorType } from "../error-nodes";
import { atFunction } from "../functions";
import { parseGenerics } from "../generics";
import { parseParenArgs } from "../paths";
import { startsType } from "../starts";
import { parseFnPointer, parseType, parseTypeNoBounds } from "../types";
import { failExpected, unexpected } from "./expected";
import { fixByAdding, fixByParenthesizing, fixByRemoving, fixByWriting, proposeWriting } from "./fixes";

/** What stands where a type should. */
export function recoverType(p: Cursor): Type {
  const first = p.token;
  if ((p.at("#") || p.at("doc")) && !first.has(TokenFlag.LineStart))
    return skipTypeAttributes(p) ? parseType(p) : errorType(p, first);
  if ((p.at("const") || p.at("async")) && atFunction(p)) return parseFnPointer(p, first, undefined);
  if ((p.at("const") || p.at("mut")) && p.peek() === "*") {
    const span = cover(p.bump(), p.bump());
    const diagnostic = error(first, msg("pointer-star-last", { keyword: first.text }));
    p.report(fixByWriting(diagnostic, span, `*${first.text}`));
    const type = parseTypeNoBounds(p);
    return { kind: "PointerType", first, last: p.previous, isMutable: first.text === "mut", type };
  }
  if (p.accept("...")) {
    p.report(error(p.spanFrom(first), msg("variadic-nested"), "E0743"));
  } else if (p.at("typeof") && p.peek() === "(") {
    p.moveTo(p.after(p.pos + 1));
    p.report(error(p.spanFrom(first), msg("typeof-reserved"), "E0516"));
  } else {
    failExpected(p, "type name");
  }
  return errorType(p, first);
}

/** Takes attributes before a type or a generic argument, and gives whether one follows. */
export function skipTypeAttributes(p: Cursor): boolean {
  const first = p.token;
  parseOuterAttributes(p);
  const diagnostic = p.report(error(p.spanFrom(first), msg("attribute-on-type")));
  if (!startsType(p) && !p.at("literal") && !(p.at("{") && p.peek() === ">")) return false;
  fixByRemoving(diagnostic, until(first, p.token));
  return true;
}

export function reportBarePointer(p: Cursor, star: Token): void {
  const diagnostic = error(star, msg("pointer-without-mutability"));
  p.report(proposeWriting(proposeWriting(diagnostic, star, "*const "), star, "*mut "));
}

/** `&mut 'a T`, at the lifetime. */
export function recoverLateLifetime(p: Cursor, ampersand: Token): Lifetime | undefined {
  if (!p.at("lifetime") || p.peek() === "+") return undefined;
  const lifetime = parseLifetime(p);
  const span = p.spanFrom(ampersand);
  p.report(proposeWriting(error(span, msg("lifetime-after-mut")), span, `&${lifetime.name.text} mut`));
  return lifetime;
}

/** `&dyn mut Trait`, at the `dyn`. */
export function recoverMutAfterDyn(p: Cursor, ampersand: Token): Type {
  const first = p.bump();
  const span = cover(ampersand, p.bump());
  p.report(fixByWriting(error(span, msg("mut-after-dyn")), span, "&mut dyn"));
  const bounds = parseBounds(p);
  return { kind: "TraitObjectType", first, last: p.previous, dyn: first, bounds };
}

/** A lifetime that no `+` follows: `'a T` lacks its `&`. */
export function recoverLifetimeAsType(p: Cursor): Type {
  const first = p.bump();
  if (!p.mayRecover || !(p.accept("mut") ?? startsType(p))) {
    p.report(error(first, msg("lifetime-as-type")));
    return errorType(p, first);
  }
  p.report(proposeWriting(error(first, msg("lifetime-as-type")), first, `&${first.text}`));
  parseTypeNoBounds(p);
  return errorType(p, first);
}

/** What wrongly follows a whole type: `+ Bound` or `?`. */
export function recoverTypeSuffix(p: Cursor, type: Type): Type {
  const span = spanOf(type);
  if (p.at("?")) {
    const question = p.bump();
    const edits = [insertBefore(span, "Option<"), replace(question, ">")];
    p.report(error(question, msg("type-question-mark")).fix(msg("syntax-fix.write", { text: "Option<…>" }), ...edits));
    return errorType(p, type.first);
  }
  p.bump();
  parseBounds(p);
  const diagnostic = p.report(error(span, msg("type-plus-after-non-trait"), "E0178"));
  if (type.kind === "ReferenceType") fixByParenthesizing(diagnostic, p.spanFrom(type.type.first));
  return errorType(p, type.first);
}

export function reportAmbiguousPlus(p: Cursor, keyword: Token): void {
  p.report(fixByParenthesizing(error(p.spanFrom(keyword), msg("type-plus-ambiguous")), p.spanFrom(keyword)));
}

/** `[T, 5]`, after the element type; gives whether a length follows. */
export function recoverArraySeparator(p: Cursor): boolean {
  if (!(p.at(",") || p.at(":")) || p.peek() === "end") return false;
  p.report(proposeWriting(unexpected(p, [";", "end"]), p.token, ";"));
  p.bump();
  return true;
}

/** Takes `:` or `=>` before a function's return type. */
export function recoverReturnArrow(p: Cursor): boolean {
  if (!(p.at(":") || p.at("=>")) || !p.mayRecover || !startsType(p, p.after(p.pos))) return false;
  const gap = between(p.previous, p.tokenAt(p.after(p.pos)));
  p.report(fixByWriting(error(p.span, msg("return-type-arrow")), gap, " -> "));
  p.bump();
  return true;
}

export function checkPointerQualifiers(p: Cursor, qualifiers: FnQualifiers): void {
  for (const keyword of [qualifiers.const, qualifiers.async]) {
    if (!keyword) continue;
    const diagnostic = error(keyword, msg("fn-pointer-qualifier", { keyword: keyword.text }));
    p.report(diagnostic.suggest(msg("syntax-fix.remove", { text: keyword.text }), "maybe-incorrect", remove(keyword)));
  }
  if (!p.at("<")) return;
  const first = p.token;
  parseGenerics(p);
  p.fail(error(p.spanFrom(first), msg("fn-pointer-generics")).help(msg("fn-pointer-generics.help")));
}

/** Whether a keyword or a type stands where a bound should start, and does not begin what follows the list. */
export function atMistakenBound(p: Cursor): boolean {
  if (!p.mayRecover || p.failure) return false;
  if (p.token.kind !== TokenKind.Ident) return p.atFragment("ty") || p.at("&");
  if (p.at("dyn") || p.at("impl") || (p.at("fn") && p.peek() === "(")) return true;
  return !["where", "as", "else", "in"].includes(p.lexeme) && !startsType(p, p.pos + 1);
}

/** Gives the bound that was meant. */
export function recoverBound(p: Cursor): Bound {
  const first = p.token;
  if (first.kind !== TokenKind.Ident) return recoverTypeAsBound(p);
  if (p.accept("dyn") ?? p.accept("impl")) {
    const prefix = until(first, p.token);
    const bound = parseBound(p);
    const span = first.text === "dyn" ? first : p.spanFrom(first);
    p.report(fixByRemoving(error(span, msg("bound-with-keyword", { keyword: first.text })), prefix));
    return bound;
  }
  const diagnostic = p.report(unexpected(p, ["path"]));
  p.bump();
  const isFn = first.text === "fn" && p.at("(");
  if (isFn) fixByWriting(diagnostic, first, "Fn");
  const name = isFn ? makeToken(TokenKind.Ident, "Fn", first) : first;
  const segments = [{ name, args: isFn ? parseParenArgs(p) : undefined }];
  const path: Path = { kind: "Path", first, last: p.previous, qself: undefined, root: undefined, segments };
  return plainBound(first, undefined, path);
}

function recoverTypeAsBound(p: Cursor): Bound {
  const first = p.token;
  const type = parseTypeNoBounds(p);
  const diagnostic = p.report(error(spanOf(type), msg("bound-is-type")));
  if (first.kind === TokenKind.OpenInvisible) diagnostic.help(msg("bound-is-type.fragment"), first);
  if (type.kind === "PathType") return plainBound(first, undefined, type.path);
  p.stall(diagnostic);
  return { kind: "UseBound", first, last: type.last, captures: [] };
}

/** After the first bound inside parentheses, which can hold no more. `before` is the token before them. */
export function recoverParenthesizedBounds(p: Cursor, before: Token, open: Token): void {
  p.bump();
  parseBounds(p);
  const diagnostic = p.report(error(open, msg("bounds-parenthesized")).alsoAt(p.token));
  if (before.text !== "dyn" && before.text !== "impl") return;
  diagnostic.fix(msg("bounds-parenthesized.fix"), replace(cover(endOf(before), open), " "), insertBefore(before, "("));
}

export function reportParenthesizedLifetime(p: Cursor, open: Token): void {
  const diagnostic = error(p.spanFrom(open), msg("lifetime-bound-parenthesized"));
  p.report(diagnostic.fix(msg("syntax-fix.unparenthesize"), remove(open), remove(p.previous)));
}

/** `[T; 4]::f` and `$t::f`, at the `::`. */
export function reportBareQualifiedPath(p: Cursor, first: Token): void {
  const span = p.spanFrom(first);
  const diagnostic = error(span, msg("path-without-angle-brackets"));
  const text = `<${sourceText(span)}>`;
  p.report(diagnostic.fix(msg("syntax-fix.write", { text }), insertBefore(span, "<"), insertAfter(span, ">")));
}

/** `FnOnce -> T`, at the arrow. After any other trait, it is the function's own return type, misplaced. */
export function recoverMissingInputs(p: Cursor, path: Path): void {
  const last = path.segments.at(-1);
  if (!last || last.args || !/^(Async)?Fn(Mut|Once)?$/.test(last.name.text)) return;
  p.report(fixByAdding(unexpected(p, ["("]), last.name, "()"));
  p.bump();
  parseTypeNoBounds(p);
}
