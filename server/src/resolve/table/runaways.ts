import { budgetOf } from "../../expand/call-budget";
import { STOPPED } from "../../expand/macro";
import { NONE, forEachInnerEntry, type Entry, type ItemExpansion } from "../entry";

/** Takes what an item's runaway calls made out of the tree of entries, so that it is not checked. Its names stay defined. */
export function dropRunaways(entry: Entry): void {
  for (const [index, expanded] of entry.expansions.entries()) {
    const { outermost, runaway } = budgetOf(expanded.expansion);
    if (!runaway || outermost !== expanded.expansion) continue;
    entry.expansions = entry.expansions.with(index, {
      ...expanded,
      output: STOPPED,
      fragment: undefined,
      children: NONE,
      diagnostics: [runaway],
      dependencies: dependenciesUnder(expanded),
    });
  }
}

function dependenciesUnder({ dependencies, children }: ItemExpansion): string[] {
  const keys = new Set(dependencies);
  const visit = (entry: Entry): void => {
    for (const expansion of entry.expansions) for (const key of expansion.dependencies) keys.add(key);
    forEachInnerEntry(entry, visit);
  };
  children.forEach(visit);
  return [...keys];
}
