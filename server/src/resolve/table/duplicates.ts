import { error, insertAfter, remove, replace, type Diagnostic, type ErrorCode } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { locate } from "../../span/span";
import { spanOf } from "../../syntax/ast";
import type { Binding } from "../module";

/** The error for two bindings of one name; it points at the one further down. */
export function duplicateError(a: Binding, b: Binding): Diagnostic | undefined {
  const isSwapped = a.span && (!b.span || locate(a.span).start > locate(b.span).start);
  const [first, second] = isSwapped ? [b, a] : [a, b];
  if (!second.span) return undefined;
  const { name } = second;
  const diagnostic = error(second.span, msg("duplicate-name", { name }), codeFor(first, second));
  if (first.span) diagnostic.label(first.span, msg("duplicate-name.first", { name }));
  const { via } = second.via ? second : first;
  if (!via?.name) return diagnostic;
  const { item } = via.entry;
  if (first.def === second.def && via.entry.imports.length === 1) {
    return diagnostic.suggest(msg("duplicate-name.remove"), "maybe-incorrect", remove(spanOf(item)));
  }
  const other = /^\p{Lu}/u.test(name) ? `Other${name}` : `other_${name}`;
  const rename = item.kind === "ExternCrate" ? item.rename : via.tree?.rename;
  const edit = rename ? replace(rename, other) : insertAfter(via.name, ` as ${other}`);
  return diagnostic.suggest(msg("duplicate-name.rename", { name: other }), "maybe-incorrect", edit);
}

function codeFor(a: Binding, b: Binding): ErrorCode {
  const isCrate = ({ via, span }: Binding): boolean => via?.kind === "extern-crate" || !span;
  const isImport = (binding: Binding): boolean => binding.via !== undefined || isCrate(binding);
  if (isCrate(a) && isCrate(b)) return "E0259";
  if (isCrate(a) || isCrate(b)) return isImport(a) && isImport(b) ? "E0254" : "E0260";
  if (isImport(a) && isImport(b)) return "E0252";
  return isImport(a) || isImport(b) ? "E0255" : "E0428";
}
