import { error, type Diagnostic } from "../diagnostics/diagnostic";
import { msg } from "../diagnostics/message";
import { DeclarativeMacro } from "../expand/declarative";
import { POSITION_KEY, type UnknownCause } from "../expand/macro";
import type { Expectation } from "../lint/expectations";
import type { LevelRegion } from "../lint/level-regions";
import { lintItem } from "../lint/passes";
import { resolveItem } from "../resolve/body/items";
import type { Entry } from "../resolve/entry";
import { itemHead } from "../resolve/item-head";
import type { InactiveCode } from "../resolve/resolved-item";
import { summarizeUses, type UseSummary } from "../resolve/usage";
import { workDone } from "../span/work-counters";
import type { Item } from "../syntax/ast";
import type { CrateState } from "./crate-state";

/** What is kept of checking one item. Its spans are relative, so it is replayed until the item or a dependency changes. */
export interface ItemResult {
  /** The version of the item that was checked. */
  readonly item: Item;
  readonly state: Entry["state"]["kind"];
  readonly diagnostics: readonly Diagnostic[];
  /** The expectations that it fulfils count as used. */
  readonly uses: UseSummary;
  readonly expectations: readonly Expectation[];
  readonly regions: readonly LevelRegion[];
  readonly dependencies: readonly string[];
  readonly isVolatile: boolean;
  /** It follows from Rust text alone: no file, variable, procedural macro or unknown name had a say. */
  readonly isRepeatable: boolean;
  readonly causes: readonly UnknownCause[];
  readonly inactive: readonly InactiveCode[];
}

const NOTHING: readonly never[] = [];

export function checkItem(state: CrateState, entry: Entry): ItemResult {
  workDone.itemsChecked++;
  const resolved = resolveItem(state, entry);
  const { findings } = resolved;
  const { diagnostics, fulfilled, expectations, regions } = lintItem(resolved, state.levels);
  const uses = summarizeUses(resolved);
  // Where a call stands matters only through the words of an error.
  if (!diagnostics.some(({ severity }) => severity === "error")) findings.dependencies.delete(POSITION_KEY);
  const dependencies = compact([...findings.dependencies]);
  return {
    item: entry.item,
    state: entry.state.kind,
    diagnostics: compact(diagnostics),
    uses: fulfilled.length > 0 ? { ...uses, used: [...uses.used, ...fulfilled] } : uses,
    expectations: compact(expectations),
    regions: compact(regions),
    dependencies,
    isVolatile: findings.isVolatile,
    isRepeatable:
      !findings.isVolatile &&
      !dependencies.some(isOuterKey) &&
      findings.calls.every(({ macro }) => macro.identity.isStandard || macro instanceof DeclarativeMacro),
    causes: compact(findings.causes),
    inactive: compact(resolved.inactive),
  };
}

/** The result of an item whose check threw. It may have used anything. */
export function faultyResult(entry: Entry, fault: unknown): ItemResult {
  const uses = {
    used: NOTHING,
    modules: [entry.place.module],
    memberNames: NOTHING,
    mentioned: NOTHING,
    hasUnseenCode: true,
  };
  return { ...plainResult(entry, uses), diagnostics: [internalError(itemHead(entry.item), fault)] };
}

/** The result of an item that has nothing to report, and whose dependencies are not known. */
export function plainResult({ item, state }: Entry, uses: UseSummary): ItemResult {
  return {
    item,
    state: state.kind,
    diagnostics: NOTHING,
    uses,
    expectations: NOTHING,
    regions: NOTHING,
    dependencies: NOTHING,
    isVolatile: true,
    isRepeatable: true,
    causes: NOTHING,
    inactive: NOTHING,
  };
}

/** Paths and keys have a separator in them, which no Rust name has. */
export function isOuterKey(key: string): boolean {
  return key.includes("/") || key.includes(":");
}

export function internalError(span: Diagnostic["span"], fault: unknown): Diagnostic {
  return error(span, msg("internal-error", { detail: fault instanceof Error ? fault.message : String(fault) }));
}

function compact<Element>(list: readonly Element[]): readonly Element[] {
  return list.length > 0 ? list : NOTHING;
}
