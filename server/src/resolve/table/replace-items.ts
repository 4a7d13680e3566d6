import { configure } from "../../expand/cfg";
import { finish } from "../../span/task";
import { findAttribute, type Item } from "../../syntax/ast";
import { isInert, resolveAttributes } from "../attributes";
import type { CrateHost } from "../crate";
import { NAMESPACES } from "../def";
import { Entry, scopeOfNames, type Place } from "../entry";
import { Patience, Query } from "../lookup";
import { nameKey } from "../module";
import { Collector } from "./collector";
import { mayExportMacros } from "./define-macros";

/** Neighbouring entries, and the items that now stand in their place. */
export interface Replacement {
  readonly parent: Entry;
  readonly place: Place;
  readonly old: readonly Entry[];
  readonly items: readonly Item[];
}

const PLAIN_KINDS: readonly Item["kind"][] = [
  "Fn",
  "Const",
  "Static",
  "TypeAlias",
  "Struct",
  "Union",
  "Enum",
  "Trait",
  "Impl",
];

/**
 * Swaps items in a finished table, if nothing else in it can depend on them, and adds their names to `names`. Gives the
 * new entries, or nothing if the table must be built again.
 */
export function replaceItems(host: CrateHost, replacement: Replacement, names: Set<string>): Entry[] | undefined {
  const { parent, place, old, items } = replacement;
  const { crate } = place.module;
  const all = [...old.map(({ item }) => item), ...items];
  const tokens = place.context === "impl" ? [] : all.flatMap((item) => ("name" in item ? [item.name] : []));
  if (host.isProcMacro || tokens.some(({ text }) => crate.namesInPaths.has(text))) return undefined;
  const macroNode = old.length === 1 && items.length === 1 ? old[0].definedMacro : undefined;
  const isPossible = macroNode
    ? all.every((item) => isLocalMacro(item, macroNode.binding?.name, place))
    : all.every((item) => isPlain(item, place));
  if (!isPossible) return undefined;
  // Resolving an attribute solves the imports above it early, before a broken item below can cast doubt on them.
  if (old.some(({ item }) => needsResolving(item, place)) !== items.some((item) => needsResolving(item, place)))
    return undefined;

  for (const { text } of tokens) names.add(text);
  old.forEach(undefine);
  const collector = new Collector(host);
  const added = items.map((item) => new Entry(item, parent, place));
  collector.collectAll(added, place);
  if (finish(collector.finish()).length > 0) return undefined;
  if (macroNode) {
    if (!added[0].definedMacro) return undefined;
    // The places of the items below lead through the old node.
    macroNode.binding = added[0].definedMacro.binding;
    added[0].definedMacro = macroNode;
  }
  return added;
}

function undefine(entry: Entry): void {
  const { item, place } = entry;
  const scope = scopeOfNames(place);
  scope.disabled = scope.disabled.filter((other) => other !== entry);
  if (!("name" in item)) return;
  const key = nameKey(item.name.text, item.name.ctx);
  for (const ns of NAMESPACES) if (scope.get(key, ns)?.def.entry === entry) scope.delete(key, ns);
}

function configured({ attrs }: Item, { module }: Place): ReturnType<typeof configure> {
  return configure(attrs, module.crate.settings, () => undefined);
}

function needsResolving(item: Item, place: Place): boolean {
  const { kind, attrs } = configured(item, place);
  return kind === "enabled" && !attrs.every(isInert);
}

function isLocalMacro(item: Item, name: string | undefined, place: Place): boolean {
  if (item.kind !== "MacroDef" || item.style !== "macro_rules" || item.name.text !== name) return false;
  const { kind, attrs } = configured(item, place);
  return kind === "enabled" && attrs.every(isInert) && !findAttribute(attrs, "macro_export");
}

/** Whether the item defines nothing but its own name and its members. */
function isPlain(item: Item, place: Place): boolean {
  if (!PLAIN_KINDS.includes(item.kind) || mayExportMacros(item)) return false;
  const { kind, attrs } = configured(item, place);
  if (kind !== "enabled") return kind === "disabled";
  const annotation = resolveAttributes(attrs, place, new Query(Patience.None));
  if (annotation === "waiting" || annotation.effect.kind === "macro" || annotation.effect.kind === "unknown")
    return false;
  if (!annotation.derives.every(({ macro }) => macro?.identity.isStandard)) return false;
  return (item.kind !== "Trait" && item.kind !== "Impl") || item.items.every((member) => isPlain(member, place));
}
