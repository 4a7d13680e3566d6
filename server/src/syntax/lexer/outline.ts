import { TokenKind } from "../token";
import { cutIntoItems, type Cut } from "./cuts";
import { pairDelimiters } from "./delimiters";
import type { RawTokens } from "./raw-tokens";

/**
 * Empties the braces of functions and impls and drops the values of constants and statics, which is most of a dependency
 * and none of its names. What lies inside a macro call stays, since the macro may read it, and so does whatever exports a
 * macro.
 */
export function dropBodies(tokens: RawTokens): void {
  const { extents, texts } = tokens;
  const isDropped = new Uint8Array(tokens.count);
  const drop = (from: number, to: number): void => {
    for (let index = from; index < to; index++) if (texts[index] === "macro_export") return;
    isDropped.fill(1, from, to);
  };
  let skipUntil = 0;
  for (const cut of cutIntoItems(tokens)) {
    if (cut.from < skipUntil || cut.role === "closer") continue;
    const keyword = leadingKeyword(tokens, cut);
    if (keyword === "const" || keyword === "static") drop(startOfValue(tokens, cut), cut.to - 1);
    const open = cut.role === "header" ? cut.to - 1 : keyword === "fn" ? bodyOf(tokens, cut) : undefined;
    if (open === undefined || (cut.role === "header" && (keyword === "mod" || keyword === "trait"))) continue;
    skipUntil = open + extents[open];
    // An inner attribute may be a `cfg`.
    const hasAttribute = tokens.kind(open + 1) === TokenKind.Pound && tokens.kind(open + 2) === TokenKind.Bang;
    if ((keyword === "fn" || keyword === "impl") && !hasAttribute) drop(open + 1, skipUntil);
  }
  tokens.retain((index) => isDropped[index] === 0);
  pairDelimiters(tokens, 0);
}

const QUALIFIERS = ["pub", "const", "async", "unsafe", "extern", "default"];

function leadingKeyword(tokens: RawTokens, { from, to }: Cut): string | undefined {
  for (let index = from; index < to; index += tokens.extents[index] + 1) {
    if (tokens.kind(index) !== TokenKind.Ident) continue;
    const word = tokens.texts[index];
    if (!QUALIFIERS.includes(word) || (word === "const" && tokens.kind(index + 2) === TokenKind.Colon)) return word;
  }
  return undefined;
}

/** The brace group that ends the item. */
function bodyOf(tokens: RawTokens, { from, to }: Cut): number | undefined {
  for (let index = from; index < to; index += tokens.extents[index] + 1) {
    if (tokens.kind(index) === TokenKind.OpenBrace && index + tokens.extents[index] === to - 1) return index;
  }
  return undefined;
}

/** The `=` of an item that ends in `;`, or else its end. One among generic arguments belongs to the type. */
function startOfValue(tokens: RawTokens, { from, to }: Cut): number {
  let angles = 0;
  for (let index = from; index < to && tokens.kind(to - 1) === TokenKind.Semi; index += tokens.extents[index] + 1) {
    const kind = tokens.kind(index);
    if (kind === TokenKind.Eq && angles === 0) return index;
    if (kind === TokenKind.Lt) angles++;
    else if (kind === TokenKind.Gt && tokens.kind(index - 1) !== TokenKind.Minus) angles--;
  }
  return to;
}
