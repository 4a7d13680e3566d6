import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Offset } from "../span/line-index";
import type { Anchor } from "../span/source-map";
import type { Cut } from "./lexer/cuts";
import type { Scanner } from "./lexer/scanner";
import type { Token, Tokens } from "./token";

/** The tokens that count from one anchor, with the white space and comments after them. */
export interface Segment {
  readonly anchor: Anchor;
  /** The index of its first token in the file. */
  first: number;
  readonly count: number;
  readonly role: Cut["role"];
  /** How many headers are open where it starts. */
  readonly depth: number;
  diagnostics: Diagnostic[] | undefined;
}

export function depthChange(role: Cut["role"]): number {
  return role === "header" ? 1 : role === "closer" ? -1 : 0;
}

/** The index of the last segment that starts at or before `offset`, or 0. */
export function segmentIndexAt(segments: readonly Segment[], offset: Offset): number {
  let low = 0;
  let high = segments.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (segments[middle].anchor.offset <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Whether the raw token at `index` is `token` again when it counts from `base`. Extents may differ. */
export function isRescanOf(token: Token, { tokens, text }: Scanner, index: number, base: Offset): boolean {
  const start = tokens.starts[index];
  if (token.start !== start - base || token.end !== tokens.ends[index] - base) return false;
  if (token.kind !== tokens.kind(index) || token.flags !== tokens.flags[index]) return false;
  return token.text === (tokens.texts[index] || text.slice(start, tokens.ends[index]));
}

/**
 * For each cut, the old segment whose anchor it takes over: one with the same tokens if there is one, wherever it was,
 * and otherwise one that stood between the same unchanged neighbours.
 */
export function matchSegments(
  scanner: Scanner,
  cuts: readonly Cut[],
  old: readonly Segment[],
  oldTokens: Tokens,
): (Segment | undefined)[] {
  const { starts, ends } = scanner.tokens;
  const isSame = ({ from, to }: Cut, { first, count }: Segment): boolean => {
    if (to - from !== count) return false;
    for (let offset = count - 1; offset >= 0; offset--) {
      if (!isRescanOf(oldTokens[first + offset], scanner, from + offset, starts[from])) return false;
    }
    return true;
  };

  const matches = Array<number | undefined>(cuts.length).fill(undefined);
  let [low, cutEnd, oldEnd] = [0, cuts.length, old.length];
  for (; low < cutEnd && low < oldEnd && isSame(cuts[low], old[low]); low++) matches[low] = low;
  while (low < cutEnd && low < oldEnd && isSame(cuts[cutEnd - 1], old[oldEnd - 1])) matches[--cutEnd] = --oldEnd;

  const bySize = new Map<string, number[]>();
  for (let index = low; index < oldEnd; index++) {
    const { first, count } = old[index];
    const size = `${count} ${oldTokens[first + count - 1].end}`;
    if (!bySize.get(size)?.push(index)) bySize.set(size, [index]);
  }
  const taken = new Set<number>();
  for (let index = low; index < cutEnd && bySize.size > 0; index++) {
    const cut = cuts[index];
    const candidates = bySize.get(`${cut.to - cut.from} ${ends[cut.to - 1] - starts[cut.from]}`) ?? [];
    const found = candidates.slice(0, MAX_CANDIDATES).findIndex((candidate) => isSame(cut, old[candidate]));
    if (found < 0) continue;
    const [match] = candidates.splice(found, 1);
    matches[index] = match;
    taken.add(match);
  }

  for (let index = low, next = low; index < cutEnd; index++) {
    const match = matches[index];
    if (match !== undefined) next = match + 1;
    else if (next < oldEnd && !taken.has(next)) taken.add((matches[index] = next++));
  }
  return matches.map((match) => (match === undefined ? undefined : old[match]));
}

/** How many old segments of the same size a cut is compared with; generated code has thousands. */
const MAX_CANDIDATES = 32;
