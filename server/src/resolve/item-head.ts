import { cover, type Span } from "../span/span";
import { spanOf, type Item } from "../syntax/ast";
import type { Token } from "../syntax/token";

/** The part of an item that names it, without its contents: where errors about the item as a whole point. */
export function itemHead(item: Item): Span {
  const last = lastOfHead(item);
  return last ? cover(item.first, last) : spanOf(item);
}

function lastOfHead(item: Item): Token | undefined {
  switch (item.kind) {
    case "Fn":
      return item.body && item.signatureEnd;
    case "Struct":
    case "Union":
      return item.shape === "named" ? (item.generics.where?.last ?? item.generics.close ?? item.name) : undefined;
    case "Enum":
      return item.generics.where?.last ?? item.generics.close ?? item.name;
    case "Trait":
      return item.generics.where?.last ?? item.bounds.at(-1)?.last ?? item.generics.close ?? item.name;
    case "Impl":
      return item.generics.where?.last ?? item.selfType.last;
    case "Mod":
      return item.items && item.name;
    case "MacroDef":
      return item.name;
    default:
      return undefined;
  }
}
