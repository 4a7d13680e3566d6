import { isReserved } from "../../syntax/keywords";
import { isOpening, TokenKind, type Token, type Tokens } from "../../syntax/token";

/** The first name of a path in a template, which is looked up wherever the macro is called. */
export interface FreeName {
  readonly token: Token;
  readonly use: "prefix" | "call" | "macro" | "plain";
  /** The name after a prefix's `::`. */
  readonly next: Token | undefined;
}

const DECLARING_WORDS = new Set("as const enum fn let mod mut ref static struct trait type union".split(" "));

/** Their arguments are never resolved here. */
const QUOTING_MACROS = ["stringify", "quote", "quote_spanned", "parse_quote", "cfg"];

/** The names that a macro's templates use, and that none of them declares or imports. */
export function freeNames(templates: readonly Tokens[]): FreeName[] {
  const names: FreeName[] = [];
  const declared = new Set<string>();
  for (const tokens of templates) scan(tokens, names, declared);
  // A glob may bring in any name, though it cannot change what `crate` means.
  return names.filter(({ token: { text } }) => text === "crate" || !(declared.has(text) || declared.has("*")));
}

/** Where the group at `index` ends, if the tokens in it are not code of the template's own; otherwise `index`. */
export function skipInert(tokens: Tokens, index: number): number {
  if (index < 2 || !isOpening(tokens[index].kind)) return index;
  const [before, last] = [tokens[index - 2], tokens[index - 1]];
  const isAttribute =
    last.kind === TokenKind.Pound || (last.kind === TokenKind.Bang && before.kind === TokenKind.Pound);
  const isQuoted = last.kind === TokenKind.Bang && QUOTING_MACROS.includes(before.text);
  return isAttribute || isQuoted || last.isWord("pub") ? index + tokens[index].extent : index;
}

function scan(tokens: Tokens, names: FreeName[], declared: Set<string>): void {
  let isInUse = false;
  let enumEnd = 0;
  for (let index = 1; index < tokens.length - 1; index = skipInert(tokens, index) + 1) {
    const token = tokens[index];
    if (token.kind === TokenKind.Semi) isInUse = false;
    else if (token.kind === TokenKind.Star && isInUse) declared.add("*");
    if (token.kind !== TokenKind.Ident || tokens[index - 1].kind === TokenKind.Dollar) continue;
    if (token.isWord("use")) isInUse = true;
    if (token.isWord("enum")) enumEnd = endOfNextBlock(tokens, index);
    if (isReserved(token) && token.text !== "crate") continue;
    const use = useAt(tokens, index);
    if (use !== "prefix" && (isInUse || index < enumEnd || isDeclaration(tokens, index, use))) declared.add(token.text);
    else if (startsPath(tokens, index))
      names.push({ token, use, next: use === "prefix" ? tokens[index + 3] : undefined });
  }
}

function useAt(tokens: Tokens, index: number): FreeName["use"] {
  const [next, after] = [tokens[index + 1].kind, tokens.at(index + 2)?.kind ?? TokenKind.Eof];
  if (next === TokenKind.Colon && after === TokenKind.Colon && tokens[index + 3].kind !== TokenKind.Lt) return "prefix";
  if (next === TokenKind.Bang && isOpening(after)) return "macro";
  return next === TokenKind.OpenParen || (next === TokenKind.Colon && after === TokenKind.Colon) ? "call" : "plain";
}

/** Also a field, a parameter or an associated type, as in `name: Type` and `Name = Type`, and any likely variable. */
function isDeclaration(tokens: Tokens, index: number, use: FreeName["use"]): boolean {
  const [previous, token, next] = tokens.slice(index - 1, index + 2);
  if (index > 1 && tokens[index - 2].isWord("macro_rules")) return true;
  if (!startsPath(tokens, index)) return false;
  const isPattern = use === "call" && previous.text === "let";
  if (previous.kind === TokenKind.Ident && DECLARING_WORDS.has(previous.text) && !isPattern) return true;
  if (use !== "plain") return false;
  return next.kind === TokenKind.Colon || token.text.length === 1 || !/^\p{Lu}/u.test(token.text);
}

function startsPath(tokens: Tokens, index: number): boolean {
  const previous = tokens[index - 1].kind;
  const before = index > 1 ? tokens[index - 2].kind : TokenKind.Eof;
  if (previous === TokenKind.Colon) return before !== TokenKind.Colon;
  // `@name` marks a macro's internal rule.
  return previous === TokenKind.Dot ? before === TokenKind.Dot : previous !== TokenKind.At;
}

function endOfNextBlock(tokens: Tokens, from: number): number {
  let index = from;
  while (index < tokens.length && tokens[index].kind !== TokenKind.OpenBrace) index++;
  return index + (tokens.at(index)?.extent ?? 0);
}
