import { error, type Diagnostic } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { mostSimilar } from "../../../diagnostics/similar";
import { isReservedWord, KEYWORDS } from "../../keywords";
import { makeToken, TokenKind, type Token } from "../../token";
import type { Cursor } from "../cursor";
import { fixByWriting, proposeWriting } from "./fixes";

const FOREIGN_WORDS = new Map(
  Object.entries({
    class: "struct",
    def: "fn",
    elif: "else if",
    elseif: "else if",
    elsif: "else if",
    foreach: "for",
    fun: "fn",
    func: "fn",
    function: "fn",
    import: "use",
    include: "use",
    interface: "trait",
    module: "mod",
    namespace: "mod",
    public: "pub",
    require: "use",
    switch: "match",
    typedef: "type",
    using: "use",
  }),
);

/** Below this length, nearly every name is one letter away from a keyword. */
const SHORTEST_MISSPELLING = 3;

/** Adds a suggestion if the name at the cursor, or the one before it, looks like a keyword. */
export function proposeKeyword(p: Cursor, diagnostic: Diagnostic): Diagnostic {
  const isBetweenWords = p.token.kind <= TokenKind.BadLiteral;
  if (p.lexemeAt(p.pos - 1) === "name" && isBetweenWords) proposeFor(p.previous, KEYWORDS, diagnostic);
  if (p.at("name")) proposeFor(p.token, p.expectations, diagnostic);
  return diagnostic;
}

function proposeFor(name: Token, candidates: readonly string[], diagnostic: Diagnostic): void {
  const keyword = intendedKeyword(name, candidates);
  if (keyword) proposeWriting(diagnostic, name, keyword);
}

export function intendedKeyword(name: Token, candidates: readonly string[] = KEYWORDS): string | undefined {
  const keywords = candidates.filter((word) => isReservedWord(word, name.ctx.edition));
  const foreign = FOREIGN_WORDS.get(name.text);
  if (foreign && keywords.includes(foreign.split(" ")[0])) return foreign;
  const isTooShort = name.text.length < SHORTEST_MISSPELLING;
  return isTooShort ? keywords.find((word) => word === name.text.toLowerCase()) : mostSimilar(name.text, keywords);
}

const ITEM_WORDS = "async const enum extern fn impl mod pub static struct trait type unsafe use".split(" ");

/**
 * If the item at the cursor begins with keywords in the wrong case, reports them and gives a cursor over a corrected
 * copy of the rest of the group.
 */
export function correctKeywordCase(p: Cursor): Cursor | undefined {
  const corrections = new Map<number, Token>();
  for (let index = p.pos; p.lexemeAt(index) !== "end"; index++) {
    const token = p.tokens[index];
    const word = token.text.toLowerCase();
    const next = p.lexemeAt(index + 1);
    if (token.kind === TokenKind.Str && index > p.pos) continue;
    if (!token.isWord(token.text) || !ITEM_WORDS.includes(word)) break;
    if (p.tokenAt(index + 1).kind > TokenKind.BadLiteral && !(word === "impl" && next === "<")) break;
    if (word !== token.text) corrections.set(index - p.pos, makeToken(TokenKind.Ident, word, token, token.flags));
  }
  if (corrections.size === 0 || !p.spend(p.limit - p.pos)) return undefined;
  for (const keyword of corrections.values()) {
    p.report(fixByWriting(error(keyword, msg("keyword-wrong-case", { word: keyword.text })), keyword, keyword.text));
  }
  return p.fork(p.tokens.slice(p.pos, p.limit + 1).map((token, index) => corrections.get(index) ?? token));
}

/** Whether two more words follow a qualifier, as in `async Fn f`. */
export function atQualifierBeforeMiscasedKeyword(p: Cursor): boolean {
  if (p.lexeme !== "async" && p.lexeme !== "unsafe" && p.lexeme !== "const" && p.lexeme !== "extern") return false;
  const index = p.peek() === "literal" ? p.pos + 2 : p.pos + 1;
  return p.lexemeAt(index) === "name" && p.tokenAt(index + 1).kind === TokenKind.Ident;
}
