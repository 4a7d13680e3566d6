import type { Diagnostic } from "../../diagnostics/diagnostic";
import type { Entry } from "../../resolve/entry";
import type { Report } from "../../resolve/findings";
import { Usage } from "../../resolve/usage";
import type { LintLevels } from "../levels";
import type { Pass } from "../pass";
import { macroUseImports, unusedImports } from "./imports";
import { unusedMacro } from "./macros";

/** The lints that say of a definition that nothing uses it. */
export const UNUSED_LINTS = ["unused_imports", "unused_macros", "unused_macro_rules"];

/** The lints for an import or a macro definition, given what the code that can see it uses. */
export function lintUnused(entry: Entry, usage: Usage, levels: LintLevels): Report[] {
  return diagnose(entry, usage, levels).map((diagnostic) => ({ diagnostic, attributes: entry.attributes }));
}

export function mayBeUnused({ item, state }: Entry): boolean {
  return state.kind === "active" && (item.kind === "Use" || item.kind === "ExternCrate" || item.kind === "MacroDef");
}

/** Whether further uses cannot give a lint to a definition that has none. A first call shows the rules that it leaves out. */
export function staysSilent({ item, def }: Entry, usage: Usage): boolean {
  return item.kind === "Use" || (item.kind === "MacroDef" && def !== undefined && usage.isMacroUsed(def));
}

/** Most imports are, and each pause in typing asks about them all. */
function isPlainlyUsed({ item, diagnostics, imports }: Entry, usage: Usage): boolean {
  return (
    item.kind === "Use" && diagnostics.length === 0 && imports.every((leaf) => leaf.name && usage.timesUsed(leaf) > 0)
  );
}

/** The lints that rustc may report where we hold back, because only doubtful uses are known. */
export function possibleLints({ item, imports, def }: Entry, usage: Usage): string[] {
  if (item.kind === "MacroDef") return def && usage.mayUseAnyRule(def) ? ["unused_macros", "unused_macro_rules"] : [];
  return imports.some((leaf) => leaf.kind !== "extern-crate" && usage.timesUsed(leaf) === 0) ? ["unused_imports"] : [];
}

/** Imports and macros inside a body can be used only by the item that holds them. */
export const unusedInBodies: Pass = {
  finish(cx) {
    const { resolved } = cx;
    let usage: Usage | undefined;
    for (const entry of resolved.entries.values()) {
      if (!mayBeUnused(entry)) continue;
      usage ??= Usage.within(resolved);
      for (const diagnostic of diagnose(entry, usage, cx.levels)) cx.report(diagnostic, entry.attributes);
      for (const lint of possibleLints(entry, usage)) cx.suspect(lint, entry.attributes);
    }
  },
};

function diagnose(entry: Entry, usage: Usage, levels: LintLevels): Diagnostic[] {
  const { item } = entry;
  if (item.kind === "MacroDef") return unusedMacro(entry, item, usage, levels);
  if (item.kind !== "Use") return macroUseImports(entry, usage);
  if (isPlainlyUsed(entry, usage)) return [];
  return levels.isOn("unused_imports", entry.attributes) ? unusedImports(entry, item, usage) : [];
}
