import { TokenKind } from "../token";
import { cutIntoItems, type Cut } from "./cuts";
import { pairDelimiters } from "./delimiters";
import type { RawTokens } from "./raw-tokens";

/**
 * Empties the braces of functions and impls, which is most of a dependency and none of its names. What lies inside a
 * macro call stays, since the macro may read it, and so does whatever exports a macro.
 */
export function dropBodies(tokens: RawTokens): void {
  const { extents, texts } = tokens;
  const isDropped = new Uint8Array(tokens.count);
  let skipUntil = 0;
  for (const cut of cutIntoItems(tokens)) {
    if (cut.from < skipUntil || cut.role === "closer") continue;
    const keyword = leadingKeyword(tokens, cut);
    const open = cut.role === "header" ? cut.to - 1 : keyword === "fn" ? bodyOf(tokens, cut) : undefined;
    if (open === undefined || (cut.role === "header" && (keyword === "mod" || keyword === "trait"))) continue;
    skipUntil = open + extents[open];
    if (keyword !== "fn" && keyword !== "impl") continue;
    // An inner attribute may be a `cfg`.
    let isNeeded = tokens.kind(open + 1) === TokenKind.Pound && tokens.kind(open + 2) === TokenKind.Bang;
    for (let index = open + 1; index < skipUntil && !isNeeded; index++) isNeeded = texts[index] === "macro_export";
    if (!isNeeded) isDropped.fill(1, open + 1, skipUntil);
  }
  tokens.retain((index) => isDropped[index] === 0);
  pairDelimiters(tokens, 0);
}

const QUALIFIERS = ["pub", "const", "async", "unsafe", "extern", "default"];

function leadingKeyword(tokens: RawTokens, { from, to }: Cut): string | undefined {
  for (let index = from; index < to; index += tokens.extents[index] + 1) {
    if (tokens.kind(index) === TokenKind.Ident && !QUALIFIERS.includes(tokens.texts[index])) return tokens.texts[index];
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
