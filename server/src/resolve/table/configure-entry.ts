import type { Diagnostic } from "../../diagnostics/diagnostic";
import { configure, type Configured } from "../../expand/cfg";
import type { LoadedFile } from "../crate";
import { NONE, scopeOfNames, withAttributes, type Entry } from "../entry";
import { sameTokens } from "./reconcile";
import type { Macros } from "./solver";

const WITHOUT_ATTRIBUTES: Configured = { kind: "enabled", attrs: NONE };

/** Applies `cfg_attr` to an entry, and tells what `cfg` says of it. */
export function configureEntry(entry: Entry, attrs = entry.item.attrs): Configured {
  if (attrs.length === 0) {
    [entry.attrs, entry.attributes, entry.diagnostics] = [attrs, entry.place.attributes, NONE];
    return WITHOUT_ATTRIBUTES;
  }
  const diagnostics: Diagnostic[] = [];
  const configured = configure(attrs, entry.place.module.crate.settings, (diagnostic) => diagnostics.push(diagnostic));
  entry.attrs = configured.attrs;
  entry.attributes = withAttributes(entry.place.attributes, configured.attrs);
  entry.diagnostics = diagnostics.length > 0 ? diagnostics : NONE;
  return configured;
}

export function disable(
  entry: Entry,
  { condition }: Pick<Extract<Configured, { kind: "disabled" }>, "condition">,
): Macros {
  entry.state = { kind: "disabled", condition };
  if (entry.place.context !== "impl") scopeOfNames(entry.place).disabled.push(entry);
  return entry.place.macros;
}

/** Gives a module its file. Returns whether the inner attributes are as before; if not, nothing inside is kept. */
export function attachFile(entry: Entry, file: LoadedFile): boolean {
  const isSame = entry.file?.file === file.file && sameTokens(entry.file.header, file.header);
  entry.file = file;
  if (isSame) return true;
  entry.def = undefined;
  configureEntry(entry, [...entry.item.attrs, ...file.attrs]);
  return false;
}
