import { insertBefore, lint, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { DeclarativeMacro } from "../../expand/declarative";
import type { Entry } from "../../resolve/entry";
import type { Usage } from "../../resolve/usage";
import { findAttribute, type MacroDefItem } from "../../syntax/ast";
import type { LintLevels } from "../levels";

/** A macro that nothing calls, or else the rules that no call takes. */
export function unusedMacro(entry: Entry, item: MacroDefItem, usage: Usage, levels: LintLevels): Diagnostic[] {
  const { def } = entry;
  const macro = def?.macro;
  const name = item.name.text;
  if (!def || !(macro instanceof DeclarativeMacro) || name.startsWith("_") || isPublic(entry, item)) return [];
  if (!usage.isMacroUsed(def)) {
    const diagnostic = lint("unused_macros", item.name, msg("unused-macro", { name })).tagged("unnecessary");
    return [
      diagnostic.suggest(msg("lint-fix.write", { text: `_${name}` }), "maybe-incorrect", insertBefore(item.name, "_")),
    ];
  }
  if (!levels.isOn("unused_macro_rules", entry.attributes) || usage.mayUseAnyRule(def)) return [];
  if (macro.diagnostics.some(({ severity, feature }) => severity === "error" && !feature)) return [];
  return macro.rules
    .filter((rule) => usage.timesUsed(rule.matcher) === 0 && !rule.isErrorRule)
    .map(({ matcher, index }) =>
      lint("unused_macro_rules", matcher, msg("unused-macro.rule", { name, number: index + 1 })).tagged("unnecessary"),
    );
}

function isPublic({ attrs }: Entry, { style, visibility }: MacroDefItem): boolean {
  if (findAttribute(attrs, "rustc_builtin_macro")) return true;
  return style === "macro" ? visibility !== undefined && !visibility.path : !!findAttribute(attrs, "macro_export");
}
