import type { Diagnostic } from "../diagnostics/diagnostic";
import { msg } from "../diagnostics/message";
import { locate, outermostCall, type FileRange } from "../span/span";
import { spanOf, type Item } from "../syntax/ast";
import { insertLineBefore, type Fix, type Replacement } from "./fixes";
import { Outline, rangeOfItem } from "./outline";
import { encloses } from "./ranges";

/** Silences a lint with an attribute on the enclosing item, or on the file when no item can take one. */
export function allowLint({ lint, span }: Diagnostic): Fix[] {
  if (lint === undefined) return [];
  // rustc rejects the name of a tool that it does not know.
  const allow = lint.includes("::") ? `cfg_attr(spanwise, allow(${lint}))` : `allow(${lint})`;
  const call = outermostCall(span);
  const place = locate(call);
  const outline = new Outline(place.source, call.ctx.edition);
  const item = innermostItem(outline.items, place);
  const replacement = item
    ? insertLineBefore(attributePlace(item, place), `#[${allow}]`)
    : insertInnerAttribute(outline, place, `#![${allow}]`);
  const title = item ? msg("ide-allow-lint", { lint }) : msg("ide-allow-lint.file", { lint });
  return [{ title, replacements: [replacement], isPreferred: false }];
}

/** An attribute on a macro call does not reach what the call expands to. */
function innermostItem(items: readonly Item[], place: FileRange): Item | undefined {
  const item = items.find((candidate) => encloses(rangeOfItem(candidate), place));
  if (!item || item.kind === "MacroItem" || item.kind === "ErrorItem") return undefined;
  return innermostItem(("items" in item && item.items) || [], place) ?? item;
}

/** A level applies only to the lint names that come after it, so it goes before an attribute that is at fault. */
function insertInnerAttribute(outline: Outline, place: FileRange, attribute: string): Replacement {
  const faulty = outline.attrs.map((attr) => locate(spanOf(attr))).find((range) => encloses(range, place));
  return faulty ? insertLineBefore(faulty, attribute) : outline.insertAtTop(attribute);
}

/** After the item's documentation and attributes, so that it wins over a level that they set, unless they are at fault. */
function attributePlace(item: Item, place: FileRange): FileRange {
  const head = locate(item.first);
  return place.start < head.start ? rangeOfItem(item) : head;
}
