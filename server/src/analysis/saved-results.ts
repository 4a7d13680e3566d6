import type { Entry } from "../resolve/entry";
import { Module } from "../resolve/module";
import type { NameTable } from "../resolve/table/name-table";
import { isFromExpansion } from "../span/span";
import { Token } from "../syntax/token";
import type { Hash } from "./digest";
import { Fingerprints } from "./fingerprints";
import { plainResult, type ItemResult } from "./item-result";
import type { ResultStore } from "./result-store";

/**
 * What one process leaves for the next about a crate: which items had nothing to report, and what they use. While the
 * crate's dependencies are the same, that holds for each item whose text is, and whose names mean the same.
 */
export interface SavedResults {
  readonly scopes: Hash;
  readonly names: readonly (readonly [name: string, meaning: Hash])[];
  readonly items: readonly SavedItem[];
}

type SavedItem = readonly [
  fingerprint: Hash,
  dependencies: readonly string[],
  used: readonly Hash[],
  modules: readonly Hash[],
  memberNames: readonly string[],
];

/** Checking this share of the items again costs the next run less than saving costs this one. */
const NEGLIGIBLE_SHARE = 0.02;

/** Carries the results of a crate's items from one process to the next. */
export class ResultArchive {
  private readonly fingerprints: Fingerprints;
  private readonly restored = new Map<Entry, SavedItem>();

  constructor(
    table: NameTable,
    private readonly store: ResultStore,
  ) {
    this.fingerprints = new Fingerprints(table);
  }

  /** Gives the store the results that still hold. */
  restore(saved: SavedResults): void {
    const { scopes, items, byId } = this.fingerprints;
    if (saved.scopes !== scopes) return;
    const changed = this.changedNames(saved);
    const savedItems = new Map(saved.items.map((item) => [item[0], item]));
    for (const [entry, fingerprint] of items) {
      const item = savedItems.get(fingerprint);
      if (!item || (changed.size > 0 && item[1].some((name) => changed.has(name)))) continue;
      const used = item[2].map((id) => byId.get(id)).filter((thing) => thing !== undefined);
      const modules = item[3].map((id) => byId.get(id)).filter((thing) => thing instanceof Module);
      if (used.length < item[2].length || modules.length < item[3].length || modules[0] !== entry.place.module)
        continue;
      const uses = { used, modules, memberNames: item[4], mentioned: [], hasUnseenCode: false };
      this.store.adopt(entry, plainResult(entry, uses));
      this.restored.set(entry, item);
    }
  }

  /** Call once every item is checked. Absent if too little is new. */
  save(): SavedResults | undefined {
    const { scopes, names, items, ids } = this.fingerprints;
    // What has no id belongs to another crate or to the item's own body, and does not count here.
    const idsOf = (things: readonly object[]): Hash[] =>
      things.map((thing) => ids.get(thing)).filter((id) => id !== undefined);
    const fresh: SavedItem[] = [];
    for (const [entry, fingerprint] of items) {
      const result = this.restored.has(entry) ? undefined : this.store.known(entry);
      if (!result || !isWorthSaving(result)) continue;
      const { used, modules, memberNames } = result.uses;
      fresh.push([fingerprint, result.dependencies, idsOf(used), idsOf(modules), memberNames]);
    }
    if (fresh.length <= NEGLIGIBLE_SHARE * this.restored.size) return undefined;
    return { scopes, names: [...names], items: [...this.restored.values(), ...fresh] };
  }

  private changedNames(saved: SavedResults): Set<string> {
    const { names } = this.fingerprints;
    const changed = new Set(names.keys());
    for (const [name, meaning] of saved.names) {
      if (names.get(name) === meaning) changed.delete(name);
      else changed.add(name);
    }
    return changed;
  }
}

function isWorthSaving({ isRepeatable, diagnostics, causes, expectations, regions, uses }: ItemResult): boolean {
  const isPlain =
    diagnostics.length + causes.length + expectations.length + uses.mentioned.length === 0 &&
    regions.every(({ span }) => isFromExpansion(span));
  // A token among the uses is an expectation that the item fulfils.
  return (
    isRepeatable &&
    isPlain &&
    !uses.hasUnseenCode &&
    !uses.used.some((thing) => thing instanceof Token && thing.extent === 0)
  );
}
