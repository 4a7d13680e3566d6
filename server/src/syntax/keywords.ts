import type { Edition } from "../span/edition";
import { TokenFlag, TokenKind, type Token } from "./token";

// prettier-ignore
/** The words that cannot be a name in the latest edition. */
export const KEYWORDS = [
  "_", "$crate", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate", "do", "dyn",
  "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro", "match",
  "mod", "move", "mut", "override", "priv", "pub", "ref", "return", "self", "Self", "static", "struct", "super", "trait",
  "true", "try", "type", "typeof", "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
] as const;

/** The first edition in which each word cannot be a name; a later entry replaces an earlier one. */
const RESERVED_SINCE: ReadonlyMap<string, Edition> = new Map<string, Edition>([
  ...KEYWORDS.map((word): [string, Edition] => [word, 2015]),
  ["async", 2018],
  ["await", 2018],
  ["dyn", 2018],
  ["try", 2018],
  ["gen", 2024],
]);

export function isReservedWord(word: string, edition: Edition): boolean {
  const since = RESERVED_SINCE.get(word);
  return since !== undefined && since <= edition;
}

/** Whether the token is a keyword in its own edition. */
export function isReserved(token: Token): boolean {
  return token.kind === TokenKind.Ident && !token.has(TokenFlag.Raw) && isReservedWord(token.text, token.ctx.edition);
}

/** The keywords that can be a segment of a path. None of them can be written raw. */
export function isPathKeyword(word: string): boolean {
  return word === "self" || word === "Self" || word === "super" || word === "crate" || word === "$crate";
}

/** How `name` must be written in `edition`. */
export function spellName(name: string, edition: Edition): string {
  return isReservedWord(name, edition) && !isPathKeyword(name) && name !== "_" ? `r#${name}` : name;
}
