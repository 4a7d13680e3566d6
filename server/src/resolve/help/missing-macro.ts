import type { Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { MacroKind } from "../../span/expansion";
import { locate } from "../../span/span";
import type { Token } from "../../syntax/token";
import { MACRO_DEF_KINDS, Namespace, type Def } from "../def";
import { forEachInnerEntry, type Entry, type Place } from "../entry";
import type { Resolution } from "../resolution";
import { explainDisabledAround } from "./disabled";
import { importSuggestions } from "./import-candidates";
import { namesInScope, similarNameSuggestions } from "./similar-names";

export function explainMissingMacro(diagnostic: Diagnostic, token: Token, kind: MacroKind, place: Place): Diagnostic {
  const { module } = place;
  explainDisabledAround(diagnostic, token.text, module);
  const root = module.crate.rootDef.entry;
  const outOfSight =
    kind === "bang" && root && module.crate.textualNames.has(token.text)
      ? macroRulesNamed(root, token.text)
      : undefined;
  if (outOfSight?.token) {
    const [use, definition] = [locate(token), locate(outOfSight.token)];
    const isBelow = outOfSight.owner === module.mod && use.source === definition.source && use.start < definition.start;
    diagnostic.note(isBelow ? msg("missing-macro.below") : msg("missing-macro.elsewhere"), outOfSight.token);
  }
  const fits = (target: Resolution): boolean => target.kind === MACRO_DEF_KINDS[kind];
  return diagnostic.suggestLater(() => [
    ...similarNameSuggestions(token, namesInScope(token, Namespace.Macro, place, undefined), fits),
    ...importSuggestions(token, [Namespace.Macro], module, fits),
  ]);
}

function macroRulesNamed(entry: Entry, name: string): Def | undefined {
  let found = entry.state.kind === "active" && entry.def?.macro && entry.def.name === name ? entry.def : undefined;
  forEachInnerEntry(entry, (inner) => (found ??= macroRulesNamed(inner, name)));
  return found;
}
