import { builtinAttribute } from "../expand/builtin-attributes";
import { UNMARKED } from "../span/hygiene";
import type { Token } from "../syntax/token";
import type { Crate } from "./crate";
import { Def, Namespace, unknownDef, type DefKind } from "./def";
import { MISSING, Patience, Query, cannotTell, lookupIn, type Lookup } from "./lookup";
import { Binding, type Module } from "./module";

export const BUILTIN_TYPES: ReadonlySet<string> = new Set(
  "bool char str i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f16 f32 f64 f128".split(" "),
);

const TOOLS = ["clippy", "rustfmt", "diagnostic", "miri", "rust_analyzer"];

const builtinBindings = new Map<string, Binding>();

function builtinBinding(kind: DefKind, name: string): Binding {
  const key = `${kind} ${name}`;
  let binding = builtinBindings.get(key);
  if (!binding) builtinBindings.set(key, (binding = new Binding(name, new Def(kind, name, undefined), "public")));
  return binding;
}

export function builtinType(name: string): Binding | undefined {
  return BUILTIN_TYPES.has(name) ? builtinBinding("builtin-type", name) : undefined;
}

export function inertAttribute(name: string): Binding | undefined {
  return builtinAttribute(name) ? builtinBinding("builtin-attribute", name) : undefined;
}

export function toolModule(crate: Crate, name: string): Binding | undefined {
  return TOOLS.includes(name) || crate.tools.includes(name) ? builtinBinding("tool", name) : undefined;
}

/** The crate that `extern crate name` loads. Its table is not built until a path enters it. */
export function loadableCrate(from: Crate, name: string): Def | undefined {
  const { host } = from;
  if (!host) return undefined;
  const isDependency = host.dependencyNames.includes(name);
  const crate = isDependency ? host.dependency(name) : host.standardCrate(name);
  if (crate) return crate.rootDef;
  return isDependency ? unknownDef(name, { reason: "missing-crate", subject: name }) : undefined;
}

/** The crates that paths can name without an `extern crate`. */
export function providedCrateNames({ host, standardName }: Crate): string[] {
  const standard = standardName === "std" ? ["std", "core"] : standardName ? ["core"] : [];
  return [...standard, ...(host?.isProcMacro ? ["proc_macro"] : []), ...(host?.dependencyNames ?? [])];
}

export function providedCrate(crate: Crate, name: string): Binding | undefined {
  const { host, standardName } = crate;
  const isProvided =
    name === standardName ||
    (name === "core" && standardName !== undefined) ||
    (name === "proc_macro" && host?.isProcMacro) ||
    host?.dependencyNames.includes(name);
  const def = isProvided ? loadableCrate(crate, name) : undefined;
  return def && new Binding(name, def, "public");
}

/** What `::name` means from 2018 on. */
export function externName(crate: Crate, name: string, query: Query): Lookup {
  query.findings?.dependencies.add(name);
  return crate.externItems.get(name) ?? providedCrate(crate, name) ?? unlistedCrate(crate, name);
}

export function unlistedCrate(crate: Crate, name: string): Lookup {
  const mayBeCrate = crate.host?.hasUnlistedDependencies && /^[a-z]/.test(name);
  return mayBeCrate ? cannotTell({ reason: "missing-crate", subject: name }) : MISSING;
}

/** A macro from a `#[macro_use] extern crate`; a later one hides an earlier one. */
export function importedMacro(crate: Crate, { text }: Token, query: Query): Lookup {
  let fallback = MISSING;
  for (let index = crate.macroImports.length - 1; index >= 0; index--) {
    const via = crate.macroImports[index];
    if (via.onlyMacro && via.onlyMacro.text !== text) continue;
    const inner = via.target
      ? lookupIn(via.target, text, UNMARKED, Namespace.Macro, query)
      : via.cause && cannotTell(via.cause);
    if (inner?.kind === "found" && inner.reach === "public") {
      return new Binding(text, inner.def, crate.root, via.span, via.entry.place.expansion, via, inner);
    }
    if (inner?.kind === "unknown") fallback = inner;
  }
  return fallback;
}

const standardPreludes = new WeakMap<Crate, Map<number, Module | undefined>>();

export function standardPrelude(crate: Crate): Module | undefined {
  if (crate.preludeImport) return crate.preludeImport.target;
  const standard = crate.standardName && crate.host?.standardCrate(crate.standardName);
  if (!standard) return undefined;
  const { edition } = crate.settings;
  let byEdition = standardPreludes.get(standard);
  if (!byEdition) standardPreludes.set(standard, (byEdition = new Map<number, Module | undefined>()));
  if (!byEdition.has(edition))
    byEdition.set(edition, submodule(submodule(standard.root, "prelude"), `rust_${edition}`));
  return byEdition.get(edition);
}

function submodule(module: Module | undefined, name: string): Module | undefined {
  const answer = module && lookupIn(module, name, UNMARKED, Namespace.Type, new Query(Patience.None));
  return answer?.kind === "found" ? answer.def.members : undefined;
}
