import { UNMARKED } from "../span/hygiene";
import type { Namespace } from "./def";
import { Patience, Query, lookupIn } from "./lookup";
import type { Binding, Module } from "./module";

/** The modules whose names a module's globs may offer, itself first. */
export function globClosure(start: Module): Set<Module> {
  const modules = new Set([start]);
  for (const module of modules) {
    module.prepare?.();
    for (const glob of module.globs) if (glob.target) modules.add(glob.target);
  }
  return modules;
}

/** Every name that plain source can see in a module, those from globs included. */
export function visibleBindings(module: Module, ns: Namespace): Binding[] {
  const own = [...module.bindings(ns)].filter(([key, binding]) => key === binding.name);
  if (module.globs.length === 0) return own.map(([, binding]) => binding);
  const names = new Set<string>();
  for (const source of globClosure(module)) for (const binding of source.bindings(ns).values()) names.add(binding.name);
  const query = new Query(Patience.None);
  return [...names]
    .map((name) => lookupIn(module, name, UNMARKED, ns, query))
    .filter((answer) => answer.kind === "found");
}
