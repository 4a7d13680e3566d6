import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { findAttribute, spanOf, type ExternCrateItem } from "../../syntax/ast";
import { attributeWords } from "../attributes";
import { Namespace, earlierError, unknownDef, type Def } from "../def";
import type { Entry } from "../entry";
import { Import } from "../import";
import { Binding } from "../module";
import { loadableCrate, providedCrate } from "../preludes";
import { reachOf } from "../reach";
import type { Definer } from "./definer";
import { unnamedImport } from "./use-tree";

export function defineExternCrate(definer: Definer, entry: Entry, item: ExternCrateItem): void {
  const { module, expansion } = entry.place;
  const { crate } = module;
  const name = item.rename ?? item.name;
  const span = spanOf(item);
  if (name.text === "self") return definer.report(unnamedImport(span, name, "self"), entry);
  if (entry.imports.length === 0) entry.imports = importsOf(entry, item);
  const [via, ...macroImports] = entry.imports;
  const def = crateNamed(definer, entry, item);
  via.reach = reachOf(item.visibility, entry.place);
  const binding = new Binding(name.text, def, via.reach, span, expansion, via);
  via.bindings = [binding];
  definer.define(module, name, Namespace.Type, binding);
  if (module === crate.root && module.get(name.text, Namespace.Type) === binding) {
    if (expansion && item.rename && providedCrate(crate, name.text))
      definer.report(error(span, msg("expanded-extern-crate", { name: name.text })), entry);
    crate.externItems.set(name.text, binding);
  }
  if (macroImports.length === 0) return;
  if (module !== crate.root) definer.report(error(span, msg("macro-use-outside-root"), "E0468"), entry);
  if (item.name.text === "self") definer.report(error(macroImports[0].span, msg("macro-use-of-self")), entry);
  if (item.name.text === "self" || crate.root.isSettled) return;
  for (const macroImport of macroImports) {
    macroImport.target = def.members;
    macroImport.cause = def.cause;
    crate.macroImports.push(macroImport);
  }
}

function crateNamed(definer: Definer, entry: Entry, item: ExternCrateItem): Def {
  const { crate } = entry.place.module;
  const { text } = item.name;
  const def = text === "self" ? crate.rootDef : loadableCrate(crate, text);
  if (def) return def;
  // The toolchain holds more crates than the standard ones, for those who ask for them by a feature.
  if (crate.host?.hasUnlistedDependencies || crate.settings.features.has("rustc_private")) {
    return unknownDef(text, { reason: "missing-crate", subject: text });
  }
  definer.report(error(spanOf(item), msg("missing-crate", { name: text }), "E0463"), entry);
  return unknownDef(text, earlierError(text));
}

function importsOf(entry: Entry, item: ExternCrateItem): Import[] {
  const path = { root: undefined, names: [item.name] };
  const own = new Import("extern-crate", entry, path, spanOf(item));
  own.name = item.rename ?? item.name;
  const attribute = findAttribute(entry.attrs, "macro_use");
  if (!attribute) return [own];
  if (!attribute.args) return [own, new Import("macro-use", entry, path, spanOf(attribute))];
  const named = attributeWords(entry.attrs, "macro_use").map((word) => {
    const macroImport = new Import("macro-use", entry, path, word);
    macroImport.onlyMacro = word;
    return macroImport;
  });
  return [own, ...named];
}
