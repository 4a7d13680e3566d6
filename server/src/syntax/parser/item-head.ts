import type { Attribute, Item, ItemContext, ItemOf, Visibility } from "../ast";
import type { Token } from "../token";
import type { Cursor } from "./cursor";

/** Where an item stands. Among statements, keywords such as `const` and `unsafe` can also begin an expression. */
export type ItemPlace = ItemContext | "block";

/** What all items begin with. */
export interface ItemHead {
  /** The index of the first token, attributes included. */
  readonly start: number;
  readonly first: Token;
  readonly place: ItemPlace;
  /** Inner attributes join these when the item's braces are reached. */
  attrs: readonly Attribute[];
  visibility: Visibility | undefined;
  defaultness: Token | undefined;
}

type ItemOfKind<Kind, Candidate = Item> = Candidate extends Item
  ? Kind extends Candidate["kind"]
    ? Candidate
    : never
  : never;

/** Builds the item that ends at the cursor. `contents` is the index where its header ends. */
export function finishItem<Kind extends Item["kind"]>(
  p: Cursor,
  head: ItemHead,
  kind: Kind,
  fields: Omit<ItemOfKind<Kind>, keyof ItemOf<Kind>>,
  contents = p.pos,
): Item {
  const common: ItemOf<Kind> = {
    kind,
    first: head.first,
    last: p.previous,
    attrs: head.attrs,
    visibility: head.visibility,
    defaultness: head.defaultness,
    tokens: p.tokens.slice(head.start, p.pos),
    headerLength: contents - head.start,
  };
  return Object.assign(common, fields) as unknown as Item;
}

/** The item that stands for the tokens from `start` to the cursor. */
export function errorItem(p: Cursor, start: number): Item {
  const head: ItemHead = {
    start,
    first: p.tokenAt(start),
    place: "module",
    attrs: [],
    visibility: undefined,
    defaultness: undefined,
  };
  return finishItem(p, head, "ErrorItem", {});
}
