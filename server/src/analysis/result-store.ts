import { lintGlobExports } from "../lint/names/glob-exports";
import { forEachInnerEntry, type Entry } from "../resolve/entry";
import type { Report } from "../resolve/findings";
import { isInterruption, withTables } from "../resolve/interruption";
import type { InactiveCode } from "../resolve/resolved-item";
import { ANY_NAME } from "../resolve/table/changed-names";
import { Usage } from "../resolve/usage";
import { isFromExpansion } from "../span/span";
import type { Task } from "../span/task";
import { ByFile, filesShowing } from "./by-file";
import type { CrateState } from "./crate-state";
import { checkItem, faultyResult, isOuterKey, type ItemResult } from "./item-result";
import type { TableListener } from "./table-keeper";

/** The results of one crate's items, and which of the items have none that is current. */
export class ResultStore implements TableListener {
  readonly usage = new Usage();
  /** Grows whenever entries may have come or gone. */
  shape = 0;
  readonly unchecked = new Set<Entry>();
  /** The parts that few results have, so that a keystroke need not visit the others. */
  readonly diagnostics = new Map<Entry, ItemResult["diagnostics"]>();
  readonly causes = new Map<Entry, ItemResult["causes"]>();
  readonly expectations = new Map<Entry, ItemResult["expectations"]>();
  readonly diagnosticsByFile = new ByFile(filesShowing);
  readonly inactiveByFile = new ByFile<InactiveCode>(({ span }) =>
    isFromExpansion(span) ? [] : [span.anchor.source.path],
  );
  private results = new Map<Entry, ItemResult>();
  private readonly changedKeys = new Set<string>();
  /** The files and keys, as against names, that some result has depended on. */
  private readonly outerKeys = new Set<string>();
  private wasRebuilt = false;
  private knownGlobLints: readonly Report[] | undefined = undefined;

  constructor(
    private readonly state: CrateState,
    private readonly onFault: (error: unknown) => void,
  ) {
    state.keeper.listener = this;
  }

  patched({ changed, enclosing }: Parameters<TableListener["patched"]>[0]): void {
    for (const entry of changed) this.discard(entry);
    for (const entry of enclosing) {
      const result = this.results.get(entry);
      // A container's check reads only the headers of its members, but what it reports may span their bodies.
      const isQuiet =
        result &&
        !result.isVolatile &&
        result.diagnostics.length + result.regions.length + result.inactive.length === 0;
      if (isQuiet) this.results.set(entry, { ...result, item: entry.item });
      else this.discard(entry);
    }
  }

  changed(keys: Iterable<string>): void {
    if (this.results.size > 0)
      for (const key of keys) if (!isOuterKey(key) || this.outerKeys.has(key)) this.changedKeys.add(key);
  }

  rebuilt(): void {
    this.shape++;
    this.wasRebuilt = true;
  }

  /** Brings the table up to date, and drops the results that the changes since the last call have touched. */
  refresh(): void {
    const { table } = this.state.keeper;
    const { changedKeys, wasRebuilt } = this;
    if (!wasRebuilt && changedKeys.size === 0) return;
    this.knownGlobLints = undefined;
    const isAll = changedKeys.has(ANY_NAME);
    const holds = (entry: Entry, { item, isVolatile, dependencies }: ItemResult): boolean =>
      !isAll && item === entry.item && !(isVolatile && wasRebuilt) && !dependencies.some((key) => changedKeys.has(key));
    const old = this.results;
    this.results = new Map();
    this.unchecked.clear();
    const visit = (entry: Entry): void => {
      const result = old.get(entry);
      if (result && holds(entry, result) && result.state === entry.state.kind && old.delete(entry))
        this.results.set(entry, result);
      else this.unchecked.add(entry);
      forEachInnerEntry(entry, visit);
    };
    if (table.root) visit(table.root);
    for (const [entry, result] of old) this.forget(entry, result);
    if (wasRebuilt) this.usage.setModules(table.modules);
    changedKeys.clear();
    this.wasRebuilt = false;
  }

  /** They hold until a name changes. */
  get globLints(): readonly Report[] {
    return (this.knownGlobLints ??= lintGlobExports(this.state.keeper.table.modules));
  }

  known(entry: Entry): ItemResult | undefined {
    return this.results.get(entry);
  }

  allKnown(): ReadonlyMap<Entry, ItemResult> {
    return this.results;
  }

  /** An item that has a result costs no slice. */
  *check(entry: Entry): Task<ItemResult> {
    const known = this.results.get(entry);
    if (known) return known;
    const result = yield* withTables(() => this.compute(entry));
    yield;
    return result;
  }

  private compute(entry: Entry): ItemResult {
    let result: ItemResult;
    try {
      result = checkItem(this.state, entry);
    } catch (error) {
      if (isInterruption(error)) throw error;
      this.onFault(error);
      result = faultyResult(entry, error);
    }
    return this.adopt(entry, result);
  }

  adopt(entry: Entry, result: ItemResult): ItemResult {
    this.results.set(entry, result);
    this.unchecked.delete(entry);
    this.usage.count(result.uses, 1);
    const { diagnostics, causes, expectations, inactive } = result;
    if (diagnostics.length > 0) {
      this.diagnostics.set(entry, diagnostics);
      this.diagnosticsByFile.add(entry, diagnostics);
    }
    if (causes.length > 0) this.causes.set(entry, causes);
    if (expectations.length > 0) this.expectations.set(entry, expectations);
    if (inactive.length > 0) this.inactiveByFile.add(entry, inactive);
    for (const key of result.dependencies) if (isOuterKey(key)) this.outerKeys.add(key);
    return result;
  }

  private discard(entry: Entry): void {
    const result = this.results.get(entry);
    if (result) this.forget(entry, result);
    this.results.delete(entry);
    this.unchecked.add(entry);
  }

  private forget(entry: Entry, result: ItemResult): void {
    this.usage.count(result.uses, -1);
    if (this.diagnostics.delete(entry)) this.diagnosticsByFile.delete(entry);
    if (result.causes.length > 0) this.causes.delete(entry);
    if (result.expectations.length > 0) this.expectations.delete(entry);
    if (result.inactive.length > 0) this.inactiveByFile.delete(entry);
  }
}
