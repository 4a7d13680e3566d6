import type { Diagnostic } from "../../diagnostics/diagnostic";
import type { Anchor } from "../../span/source-map";
import type { Item, ItemContext } from "../ast";
import type { Token } from "../token";
import type { Cursor } from "./cursor";

interface Remembered {
  readonly item: Item;

  readonly isInTrait: boolean;
  /** Lints and feature gates; an item with a syntax error is not remembered. */
  readonly remarks: readonly Diagnostic[];
}

/**
 * The last item parsed at each anchor. An edit keeps the token objects of the items that it does not touch, so these
 * come back as the same `Item`, by which later stages know that their results still stand.
 */
const REMEMBERED = new WeakMap<Anchor, Remembered>();

/** Takes the item at the cursor if these very tokens were parsed before. */
export function recallItem(p: Cursor, context: ItemContext): Item | undefined {
  const known = ownsAnchor(p.token) ? REMEMBERED.get(p.token.anchor) : undefined;
  if (!known || !parsesAlike(known, context)) return undefined;
  const { tokens, pos } = p;
  const old = known.item.tokens;
  if (pos + old.length > p.limit) return undefined;
  for (let index = 0; index < old.length; index++) if (old[index] !== tokens[pos + index]) return undefined;
  p.moveTo(pos + old.length);
  for (const remark of known.remarks) p.remark(remark);
  return known.item;
}

export function rememberItem(item: Item, context: ItemContext, remarks: readonly Diagnostic[]): void {
  const first = item.tokens[0];
  if (ownsAnchor(first)) REMEMBERED.set(first.anchor, { item, isInTrait: context === "trait", remarks });
}

function ownsAnchor(token: Token): boolean {
  return token.start === 0 && token.ctx.expansion === undefined;
}

/** The context matters only to a trait of edition 2015, whose parameters may go without names. */
function parsesAlike({ item, isInTrait }: Remembered, context: ItemContext): boolean {
  if (isInTrait === (context === "trait")) return true;
  return item.kind !== "Fn" || item.tokens.every((token) => (token.pastedAt ?? token).ctx.edition > 2015);
}
