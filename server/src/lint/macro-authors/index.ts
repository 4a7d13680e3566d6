import { DeclarativeMacro } from "../../expand/declarative";
import { isFromExpansion } from "../../span/span";
import { findAttribute } from "../../syntax/ast";
import type { Pass } from "../pass";
import { missingDollarCrate, shadowablePreludeNames } from "./caller-scope";
import { repeatedEvaluations } from "./repeated-evaluation";
import { freeNames } from "./template-names";

/** Spanwise's own lints, on `macro_rules!` definitions. They read templates as tokens, since no call need exist. */
export const macroAuthors: Pass = {
  MacroDef(item, cx) {
    const macro = cx.entry.def?.macro;
    if (item.style !== "macro_rules" || !(macro instanceof DeclarativeMacro) || isFromExpansion(item.body[0])) return;
    const isOn = (name: string): boolean => cx.levels.isOn(name, cx.attributes);
    const diagnostics = isOn("spanwise::repeated_evaluation") ? macro.rules.flatMap(repeatedEvaluations) : [];
    if (findAttribute(cx.entry.attrs, "macro_export")) {
      const names = freeNames(macro.rules.map((rule) => rule.templateTokens));
      if (isOn("spanwise::missing_dollar_crate")) diagnostics.push(...missingDollarCrate(names, macro, cx));
      if (isOn("spanwise::shadowable_prelude_name")) diagnostics.push(...shadowablePreludeNames(names, cx));
    }
    for (const diagnostic of diagnostics) cx.report(diagnostic);
  },
};
