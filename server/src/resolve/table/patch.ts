import type { Item } from "../../syntax/ast";
import type { CrateHost, LoadedFile } from "../crate";
import type { Entry, ItemExpansion } from "../entry";
import { Patience, Query } from "../lookup";
import { mayExportMacros } from "./define-macros";
import { expandItem, itemsOf } from "./item-expansion";
import { sameHeader, sameItem, sameTokens } from "./reconcile";

/**
 * Takes a new version of a module's file without touching the name table, which works when only function bodies changed,
 * be they inside macro calls. Returns the entries that changed, or nothing if the table must be built again.
 */
export function patchModule(host: CrateHost, module: Entry, file: LoadedFile): Entry[] | undefined {
  if (module.file?.file !== file.file || !sameTokens(module.file.header, file.header)) return undefined;
  const changed: Entry[] = [];
  module.file = file;
  if (module.state.kind !== "active") return [module];
  return patchAll(host, module.children, file.items, changed) ? changed : undefined;
}

function patchAll(host: CrateHost, entries: readonly Entry[], items: readonly Item[], changed: Entry[]): boolean {
  return entries.length === items.length && entries.every((entry, index) => patch(host, entry, items[index], changed));
}

function patch(host: CrateHost, entry: Entry, item: Item, changed: Entry[]): boolean {
  if (sameItem(entry.item, item)) return true;
  if (!sameHeader(entry.item, item) || mayExportMacros(entry.item) || mayExportMacros(item)) return false;
  entry.item = item;
  changed.push(entry);
  if (entry.state.kind === "disabled") return true;
  // What is not expanded bears on the table through the names that it mentions.
  const isUnexpanded =
    item.kind === "MacroItem"
      ? entry.expansions.length === 0
      : entry.state.kind === "unknown" && entry.state.cause.reason === "earlier-error";
  if (isUnexpanded) return false;
  const hasMembers =
    entry.state.kind === "active" && "items" in item && item.items && (host.isMember || item.kind !== "Impl");
  if (hasMembers && !patchAll(host, entry.children, item.items, changed)) return false;
  const expansions: ItemExpansion[] = [];
  for (const previous of entry.expansions) {
    const next = expandItem(host, entry, previous.source, new Query(Patience.None), previous);
    if (next === "premature" || next.output.kind !== previous.output.kind || next.output.kind === "failed")
      return false;
    if (
      next.dependencies.join() !== previous.dependencies.join() ||
      !patchAll(host, next.children, itemsOf(next), changed)
    )
      return false;
    expansions.push(next);
  }
  entry.expansions = expansions;
  return true;
}
