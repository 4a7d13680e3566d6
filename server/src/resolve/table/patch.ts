import { budgetOf } from "../../expand/call-budget";
import type { Item } from "../../syntax/ast";
import type { CrateHost, LoadedFile } from "../crate";
import type { Entry, ItemExpansion } from "../entry";
import { Patience, Query } from "../lookup";
import { mayExportMacros } from "./define-macros";
import { expandItem, itemsOf } from "./item-expansion";
import { sameHeader, sameItem, sameTokens } from "./reconcile";
import { replaceItems } from "./replace-items";

/**
 * Takes new versions of files into a table without building it again. That works for edits in function bodies, be they
 * inside macro calls, and for items that no import or item macro names. What it did before giving up stays listed.
 */
export class Patch {
  /** The entries whose contents changed under the same header. */
  readonly changed: Entry[] = [];
  /** The containers in which nothing changed but the contents of members. */
  readonly enclosing: Entry[] = [];
  /** The names of the items that came or went; absent if none did. */
  names: Set<string> | undefined = undefined;

  constructor(private readonly host: CrateHost) {}

  /** Returns whether the table is current now. */
  takeFile(module: Entry, file: LoadedFile): boolean {
    if (module.file === file) return true;
    if (module.file?.file !== file.file || !sameTokens(module.file.header, file.header)) return false;
    // The file's calls may spend from the call that declared its module.
    const budget = module.place.expansion && budgetOf(module.place.expansion);
    if (budget?.stop) return false;
    budget?.restart();
    const before = module.file.items;
    module.file = file;
    if (module.state.kind === "active") return this.takeItems(module, module, before, file.items);
    this.changed.push(module);
    return true;
  }

  /** `before` are the items of the holder's entries. Comparing the two lists spares a visit to each entry. */
  private takeItems(
    parent: Entry,
    holder: { children: readonly Entry[] },
    before: readonly Item[],
    items: readonly Item[],
  ): boolean {
    const entries = holder.children;
    const shorter = Math.min(entries.length, items.length);
    let start = 0;
    for (; start < shorter && sameHeader(before[start], items[start]); start++) {
      if (before[start] !== items[start] && !this.takeContents(entries[start], items[start])) return false;
    }
    let [oldEnd, end] = [entries.length, items.length];
    while (oldEnd > start && end > start && sameHeader(before[oldEnd - 1], items[end - 1])) {
      if (before[--oldEnd] !== items[--end] && !this.takeContents(entries[oldEnd], items[end])) return false;
    }
    if (oldEnd === start && end === start) return true;
    const place = entries.at(start)?.place;
    const added =
      place &&
      replaceItems(
        this.host,
        { parent, place, old: entries.slice(start, oldEnd), items: items.slice(start, end) },
        (this.names ??= new Set()),
      );
    if (added) holder.children = entries.toSpliced(start, oldEnd - start, ...added);
    return added !== undefined;
  }

  private takeContents(entry: Entry, item: Item): boolean {
    if (sameItem(entry.item, item)) return true;
    if (mayExportMacros(entry.item) || mayExportMacros(item)) return false;
    const members = "items" in entry.item ? entry.item.items : undefined;

    entry.item = item;
    const index = this.changed.push(entry) - 1;
    const { state } = entry;
    if (state.kind === "disabled") return true;
    // What is not expanded bears on the table through the names that it mentions.
    const isUnexpanded =
      item.kind === "MacroItem"
        ? entry.expansions.length === 0
        : state.kind === "unknown" && state.cause.reason === "earlier-error";
    if (isUnexpanded) return false;
    const hasMembers =
      state.kind === "active" && "items" in item && item.items && (this.host.isMember || item.kind !== "Impl");
    if (hasMembers && !this.takeItems(entry, entry, members ?? [], item.items)) return false;
    if (hasMembers && !this.names && entry.expansions.length === 0)
      this.enclosing.push(...this.changed.splice(index, 1));
    const expansions: ItemExpansion[] = [];
    for (const previous of entry.expansions) {
      // Which of the calls under it get a turn depends on them all.
      if (budgetOf(previous.expansion).stop) return false;
      const next = expandItem(this.host, entry, previous.source, new Query(Patience.None), previous);
      if (next === "premature" || next.output.kind !== previous.output.kind || next.output.kind === "failed")
        return false;
      if (
        next.dependencies.join() !== previous.dependencies.join() ||
        !this.takeItems(entry, next, itemsOf(previous), itemsOf(next))
      )
        return false;
      expansions.push(next);
    }
    entry.expansions = expansions;
    return true;
  }
}
