import { error, remove, replace } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { mostSimilar } from "../../../diagnostics/similar";
import { between, cover, endOf, sourceText, startOf } from "../../../span/span";
import { spanOf, type Item, type ItemContext, type Path, type Type } from "../../ast";
import { TokenFlag, TokenKind, type Token, type Tokens } from "../../token";
import type { Cursor } from "../cursor";
import { errorType } from "../error-nodes";
import { parseGenerics } from "../generics";
import { errorItem, type ItemHead } from "../item-head";
import { parseItemAfterAttributes, parseRestriction, parseVisibility } from "../items";
import { parseInside } from "../lists";
import { isItemKeyword, startsType } from "../starts";
import { parseType } from "../types";
import { failExpected, failUnexpected, unexpected } from "./expected";
import { fixByAdding, fixByRemoving, fixByWriting, proposeWriting } from "./fixes";
import { correctKeywordCase, intendedKeyword } from "./keywords";

/** Where a list of items holds something else. */
export function failAtNonItem(p: Cursor, context: ItemContext): void {
  if (p.failure) return;
  const { token, lexeme } = p;
  const diagnostic = failExpected(p, "item");
  if (lexeme === ";") fixByRemoving(diagnostic, token);
  if (lexeme !== "let") return;
  const isStatic = context === "extern" || p.tokenAt(p.pos + 1).isWord("mut");
  proposeWriting(diagnostic.help(msg("let-as-item")), token, isStatic ? "static" : "const");
}

/** Resumes at the next item, and gives the node that stands for the one that began at `start`. */
export function skipBrokenItem(p: Cursor, start: number): Item {
  p.resume();
  abandonExpansion(p);
  if (p.pos === start) p.bump();
  while (p.lexeme !== "end" && !atFreshItem(p)) p.bump();
  return errorItem(p, start);
}

/** A mistake in a macro's template comes again in each repetition, so the first one ends its output. */
export function abandonExpansion(p: Cursor): void {
  if (p.input === "expansion" && p.limit === p.tokens.length) p.moveTo(p.limit);
}

/** Whether an item starts here that is not part of a broken one. */
export function atFreshItem(p: Cursor): boolean {
  const { kind } = p.previous;
  const isAfterEnd = kind === TokenKind.Semi || kind === TokenKind.CloseBrace;
  const isLineStart = p.token.has(TokenFlag.LineStart);
  if (!isAfterEnd) return isLineStart && kind !== TokenKind.Comma && (isItemKeyword(p.lexeme) || p.at("#"));
  if (p.at("name")) return isLineStart || p.peek() === "!";
  return isItemKeyword(p.lexeme) || ["const", "static", "unsafe", "async", "#", "doc", "fragment"].includes(p.lexeme);
}

/** An item whose keywords are in the wrong case, such as `Struct S;`. */
export function recoverKeywordCase(p: Cursor, head: ItemHead): Item | undefined {
  const corrected = p.mayRecover ? correctKeywordCase(p) : undefined;
  if (!corrected) return undefined;
  const item = parseItemAfterAttributes(corrected, 0, [], head.place);
  const written = p.tokens.slice(head.start, p.pos);
  for (const diagnostic of corrected.diagnostics) p.remark(diagnostic);
  p.moveTo(p.pos + corrected.pos);
  if (corrected.failure) p.stall(corrected.failure);
  if (!item) {
    failExpected(p, "item");
    return errorItem(p, head.start);
  }
  return {
    ...item,
    attrs: [...head.attrs, ...item.attrs],
    visibility: head.visibility ?? item.visibility,
    tokens: [...written, ...item.tokens],
    headerLength: written.length + item.headerLength,
  };
}

/** A name where an item should start, and no `!` after it: a keyword is missing, foreign or misspelled. */
export function failAtBareName(p: Cursor, head: ItemHead): void {
  const name = p.token;
  const next = p.peek();
  const keyword = missingKeyword(p);
  const meant = intendedKeyword(name);
  if (keyword) {
    p.fail(
      proposeWriting(
        error(cover(head.first, name), msg("item-without-keyword", { keyword })),
        startOf(name),
        `${keyword} `,
      ),
    );
  } else if (meant === "use" && name.text.length > 4) {
    p.fail(fixByWriting(unexpected(p, ["item"]), name, "use"));
  } else if (name.text === "macro_rules" && next === "name") {
    p.fail(fixByAdding(error(name, msg("syntax-missing", { text: "!" })), name, "!"));
  } else {
    p.bump();
    p.wouldAccept("!");
    p.wouldAccept("::");
    failUnexpected(p);
  }
}

function missingKeyword(p: Cursor): "fn" | "struct" | "enum" | undefined {
  let index = p.pos + 1;
  if (p.lexemeAt(index) === "<") {
    p.wouldParse(() => {
      p.bump();
      parseGenerics(p);
      index = p.pos;
    });
  }
  if (p.lexemeAt(index) === "(") {
    const isTupleStruct = p.lexemeAt(p.after(index)) === ";" && /^\p{Lu}/u.test(p.token.text);
    return isTupleStruct ? "struct" : "fn";
  }
  if (p.lexemeAt(index) !== "{") return undefined;
  return p.lexemeAt(index + 1) === "name" && p.lexemeAt(index + 2) !== ":" ? "enum" : "struct";
}

/** `default pub fn`, at the `pub`. */
export function recoverLateVisibility(p: Cursor, head: ItemHead): void {
  const keyword = head.defaultness;
  if (!keyword || head.visibility || !p.at("pub")) return;
  const first = p.token;
  head.visibility = parseVisibility(p, "item");
  const diagnostic = error(keyword, msg("qualifier-order", { word: "pub", other: keyword.text }));
  p.report(fixByWriting(diagnostic, p.spanFrom(keyword), `${sourceText(p.spanFrom(first))} ${keyword.text}`));
}

/** A visibility or `default` that no item follows. */
export function failAtLoneModifier(p: Cursor, head: ItemHead): void {
  const span = head.defaultness ?? (head.visibility && spanOf(head.visibility));
  if (span) p.fail(error(span, msg("modifier-without-item")));
}

/** Only what can be a member of an impl, or an impl itself, can be `default` or `final`. */
export function checkDefaultness(p: Cursor, { kind }: Item, keyword: Token): void {
  if (kind === "Fn" || kind === "Const" || kind === "TypeAlias" || kind === "Impl" || kind === "ErrorItem") return;
  p.report(error(keyword, msg("defaultness-misplaced", { keyword: keyword.text })));
}

/** A macro call or a `macro_rules!` has no visibility. */
export function rejectMacroVisibility(p: Cursor, { visibility }: ItemHead, owner: "call" | "definition"): void {
  if (!visibility) return;
  const span = spanOf(visibility);
  if (owner === "call") p.report(fixByRemoving(error(span, msg("macro-call-visibility")), span));
  else p.report(proposeWriting(error(span, msg("macro-rules-visibility")), span, "#[macro_export]"));
}

/** After a macro item in parentheses or brackets that no `;` follows. */
export function reportUnterminatedMacroItem(p: Cursor, group: Tokens): void {
  const [open, close] = [group[0], group[group.length - 1]];
  const diagnostic = p.report(error(cover(open, close), msg("macro-item-unterminated")));
  const isNameInside = group.length === 3 && group[1].kind === TokenKind.Ident && p.at("{");
  if (!isNameInside || !p.tokenAt(p.pos - 5).isWord("macro_rules")) return void fixByAdding(diagnostic, close, ";");
  p.stall(diagnostic.fix(msg("syntax-fix.unparenthesize"), replace(open, " "), remove(close)));
}

/** Proposes `macro_rules` for the name before the `!` just taken. */
export function proposeMacroRules(p: Cursor): void {
  const name = p.tokenAt(Math.max(p.pos - 2, 0));
  if (p.failure && mostSimilar(name.text, ["macro_rules"])) proposeWriting(p.failure, name, "macro_rules");
}

/** `const N = 1;`, after the name. */
export function recoverMissingType(p: Cursor, keyword: string): Type {
  const hasColon = p.previous.kind === TokenKind.Colon;
  const at = endOf(p.previous);
  const diagnostic = error(at, msg("item-without-type", { keyword }));
  const type = p.at("=") && p.peek(2) === ";" ? literalType(p.tokenAt(p.pos + 1)) : undefined;
  if (type) proposeWriting(diagnostic, at, `${hasColon ? "" : ":"} ${type}`);
  else diagnostic.suggest(msg("param-untyped.type"), "has-placeholders", replace(at, hasColon ? " Type" : ": Type"));
  p.report(diagnostic);
  return errorType(p, p.previous);
}

function literalType(token: Token): string | undefined {
  switch (token.kind) {
    case TokenKind.Integer:
      return /(?:[iu](?:8|16|32|64|128|size))$/.exec(token.text)?.[0] ?? "i32";
    case TokenKind.Float:
      return token.text.endsWith("f32") ? "f32" : "f64";
    case TokenKind.Str:
      return "&str";
    case TokenKind.Char:
      return "char";
    case TokenKind.Byte:
      return "u8";
    default:
      return token.isWord("true") || token.isWord("false") ? "bool" : undefined;
  }
}

/** Takes the `mut` of `const mut`, or the `let` of `const let`. */
export function skipConstModifier(p: Cursor): void {
  const keyword = p.previous;
  if (p.at("mut")) p.report(proposeWriting(error(p.bump(), msg("const-mutable")), keyword, "static"));
  else if (p.at("let"))
    p.report(proposeWriting(error(cover(keyword, p.token), msg("let-const")), cover(keyword, p.bump()), "const"));
}

/** `const f() {}`, after the name. */
export function failAtConstFunction(p: Cursor, name: Token): void {
  if (!p.at("(")) return;
  p.fail(proposeWriting(error(name, msg("item-without-keyword", { keyword: "fn" })), startOf(name), "fn "));
}

export function skipStaticGenerics(p: Cursor): void {
  const { open } = p.at("<") ? parseGenerics(p) : { open: undefined };
  if (open) p.fail(error(p.spanFrom(open), msg("static-generics")));
}

export function atSecondType(p: Cursor): boolean {
  return startsType(p) && p.wouldParse(() => parseType(p) && (p.at("{") || p.at("where")));
}

/** `impl Trait Type`, between the two. */
export function reportMissingFor(p: Cursor): void {
  const gap = between(p.previous, p.token);
  p.report(fixByWriting(error(gap, msg("impl-without-for")), gap, " for "));
}

/** Takes the `;` of `impl T for S;`, which stands for empty braces. */
export function recoverSemicolonAsBody(p: Cursor): boolean {
  if (!p.at(";")) return false;
  p.report(fixByWriting(unexpected(p, ["{"]), p.token, " {}"));
  p.bump();
  return true;
}

/** `extern crate a-b;`, after the first word. */
export function failAtDashedCrateName(p: Cursor, first: Token): void {
  const dashes: Token[] = [];
  while (p.at("-") && p.peek() === "name") {
    dashes.push(p.bump());
    p.bump();
  }
  const edits = dashes.map((dash) => replace(dash, "_"));
  p.fail(error(p.spanFrom(first), msg("crate-name-dashes")).fix(msg("syntax-fix.write", { text: "_" }), ...edits));
}

/** Takes the `:` of `use a:b`. */
export function recoverImportColon(p: Cursor): boolean {
  if (!p.at(":") || p.tokenAt(p.pos + 1).has(TokenFlag.LineStart)) return false;
  p.report(fixByWriting(error(p.token, msg("path-single-colon")), p.token, "::"));
  p.bump();
  return true;
}

/** `pub(path)`, at the parenthesis. */
export function recoverRestriction(p: Cursor): Path {
  const path = parseInside(p, parseRestriction);
  const span = spanOf(path);
  p.report(fixByWriting(error(span, msg("visibility-without-in"), "E0704"), span, `in ${sourceText(span)}`));
  return path;
}
