import { TokenKind } from "../token";
import type { RawTokens } from "./raw-tokens";

/** Deeper groups are emptied, so that no later stage can overflow the stack. */
export const MAX_DELIMITER_DEPTH = 256;

/** How far pairing got. */
export interface Pairing {
  /** The opening delimiters that were still waiting for a partner, outermost first. */
  readonly open: readonly number[];
  /** The closing delimiter that stopped the pairing because it fits nothing. */
  readonly misfit: number | undefined;
  readonly maxDepth: number;
}

/** Sets the extents. `enclosing` is how many braces are open before the first token; they may be closed here. */
export function pairDelimiters(tokens: RawTokens, enclosing: number): Pairing {
  const { kinds, extents, count } = tokens;
  const open: number[] = [];
  let outer = enclosing;
  let maxDepth = outer;
  extents.fill(0, 0, count);
  for (let index = 0; index < count; index++) {
    const kind: TokenKind = kinds[index];
    if (kind < TokenKind.OpenParen || kind > TokenKind.CloseBrace) continue;
    if (kind === TokenKind.OpenParen || kind === TokenKind.OpenBracket || kind === TokenKind.OpenBrace) {
      maxDepth = Math.max(maxDepth, outer + open.push(index));
    } else if (open.length > 0) {
      const opener = open[open.length - 1];
      if (closerOf(kinds[opener]) !== kind) return { open, misfit: index, maxDepth };
      extents[opener] = index - opener;
      open.pop();
    } else if (kind === TokenKind.CloseBrace && outer > 0) {
      outer--;
    } else {
      return { open, misfit: index, maxDepth };
    }
  }
  return { open, misfit: undefined, maxDepth };
}

export function closerOf(opener: TokenKind): TokenKind {
  return opener + 1;
}
