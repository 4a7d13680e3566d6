import { leadingTokens, type Item } from "../../syntax/ast";
import { sameToken, type Tokens } from "../../syntax/token";
import { Entry, type Place } from "../entry";

/** The entries for a list of items. An old entry is kept for each item whose header is unchanged. */
export function reconcile(
  old: readonly Entry[],
  items: readonly Item[],
  parent: Entry | undefined,
  place: Place,
): Entry[] {
  const kept: (Entry | undefined)[] = [];
  const shorter = Math.min(old.length, items.length);
  let start = 0;
  for (; start < shorter && sameHeader(old[start].item, items[start]); start++) kept[start] = old[start];
  let [oldEnd, end] = [old.length, items.length];
  while (oldEnd > start && end > start && sameHeader(old[oldEnd - 1].item, items[end - 1])) kept[--end] = old[--oldEnd];
  if (oldEnd > start && end > start) {
    // Kept entries stay in their order, so each keeps its place among the macro definitions.
    const positions = new Map(old.slice(start, oldEnd).map((entry, index) => [entry.item.first, start + index]));
    for (let index = start, next = start; index < end; index++) {
      const position = positions.get(items[index].first) ?? -1;
      if (position < next || !sameHeader(old[position].item, items[index])) continue;
      kept[index] = old[position];
      next = position + 1;
    }
  }
  return items.map((item, index) => {
    const entry = kept[index] ?? new Entry(item, parent, place);
    if (!sameItem(entry.item, item)) entry.item = item;
    return entry;
  });
}

export function sameHeader(a: Item, b: Item): boolean {
  return (
    a === b ||
    (a.kind === b.kind &&
      a.headerLength === b.headerLength &&
      samePrefix(leadingTokens(a), leadingTokens(b), a.headerLength))
  );
}

export function sameItem(a: Item, b: Item): boolean {
  return a === b || (a.kind === b.kind && !b.edited && sameTokens(a.tokens, b.tokens));
}

export function sameTokens(a: Tokens, b: Tokens): boolean {
  return a === b || (a.length === b.length && samePrefix(a, b, a.length));
}

function samePrefix(a: Tokens, b: Tokens, length: number): boolean {
  for (let index = 0; index < length; index++) if (!sameToken(a[index], b[index])) return false;
  return true;
}
