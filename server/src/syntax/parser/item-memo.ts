import type { Diagnostic } from "../../diagnostics/diagnostic";
import type { Anchor } from "../../span/source-map";
import type { Item, ItemContext } from "../ast";
import type { Token } from "../token";
import type { Cursor } from "./cursor";

interface Remembered {
  readonly item: Item;
  readonly context: ItemContext;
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
  if (ownsAnchor(first)) REMEMBERED.set(first.anchor, { item, context, remarks });
}

function ownsAnchor(token: Token): boolean {
  return token.start === 0 && token.ctx.expansion === undefined;
}

/** Only a trait allows parameters without names, and an `extern` block reads `const` and `...` in its own way. */
function parsesAlike({ context: before }: Remembered, now: ItemContext): boolean {
  return before === now || (before === "module" && now === "impl");
}
