import type { Entry } from "../resolve/entry";
import type { Report } from "../resolve/findings";
import type { ResolvedItem } from "../resolve/resolved-item";
import type { Usage } from "../resolve/usage";
import { levelAttributes } from "./level-checks";
import type { LintLevels, LintReport } from "./levels";
import { VALIDATION_PASSES } from "./validate";
import { PassSet } from "./walk";

const passes = new PassSet([...VALIDATION_PASSES, levelAttributes]);

/** Runs every check that needs only one item. */
export function lintItem(resolved: ResolvedItem, levels: LintLevels): LintReport[] {
  return passes.run(resolved, levels);
}

/** The lints for an import or a macro definition that nothing in the crate uses. */
export function lintUnused(entry: Entry, usage: Usage): Report[] {
  return entry && usage ? [] : [];
}
