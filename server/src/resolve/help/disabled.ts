import type { Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { configure } from "../../expand/cfg";
import { locate, sourceText, type Span } from "../../span/span";
import type { Item, UseTree } from "../../syntax/ast";
import type { Token } from "../../syntax/token";
import { globClosure } from "../members";
import type { Module } from "../module";

/** Says so if the name exists in this module, or in one that its globs read, but `cfg` turned it off. */
export function explainDisabled(diagnostic: Diagnostic, name: string, module: Module): boolean {
  const note = (token: Token, condition: Span): true => {
    diagnostic.note(msg("disabled-item", { name }), token);
    diagnostic.note(
      msg("disabled-item.condition", { condition: sourceText(condition).replace(/\s+/g, " ") }),
      condition,
    );
    return true;
  };
  for (const scope of globClosure(module)) {
    const matches = scope.disabled.flatMap(({ item, state }) => {
      const token = definedNames(item).find(({ text }) => text === name);
      return token && state.kind === "disabled" ? [{ token, condition: state.condition }] : [];
    });
    // An edited item comes last in the list, wherever it stands in the text.
    const first = matches.sort((a, b) => locate(a.token).start - locate(b.token).start).at(0);
    if (first) return note(first.token, first.condition);
    const item = scope.def?.entry?.item;
    for (const variant of item?.kind === "Enum" ? item.variants : []) {
      const configured =
        variant.name.text === name ? configure(variant.attrs, scope.crate.settings, () => undefined) : undefined;
      if (configured?.kind === "disabled") return note(variant.name, configured.condition);
    }
  }
  return false;
}

/** The same for the scopes around a point. */
export function explainDisabledAround(diagnostic: Diagnostic, name: string, start: Module): void {
  let module: Module | undefined = start;
  while (module && !explainDisabled(diagnostic, name, module))
    module = module.kind === "block" ? module.parent : undefined;
}

function definedNames(item: Item): Token[] {
  if (item.kind === "Use") return importedNames(item.tree);
  if (item.kind === "ExternCrate") return [item.rename ?? item.name];
  if (item.kind === "ExternBlock") return item.items.flatMap(definedNames);
  return "name" in item ? [item.name] : [];
}

function importedNames(tree: UseTree): Token[] {
  return tree.form === "single"
    ? [tree.rename ?? tree.prefix[tree.prefix.length - 1]]
    : tree.children.flatMap(importedNames);
}
