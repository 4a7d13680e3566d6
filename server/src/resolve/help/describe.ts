import { msg, type Message } from "../../diagnostics/message";
import { Def, Namespace } from "../def";
import { pathOf, type Module } from "../module";
import type { Resolution } from "../resolution";

/** "the struct `Point`". */
export function describe(target: Resolution, name = nameOf(target)): Message {
  const isCrate = target instanceof Def && target.kind === "module" && !target.owner;
  return msg("describe-name", { kind: isCrate ? "crate" : target.kind, name });
}

export function nameOf(target: Resolution): string {
  if (target instanceof Def) return target.name;
  return target.kind === "self-type" ? "Self" : target.token.text;
}

/** A module by its last name, unless another module of its crate has that name too. */
export function describeModule(module: Module, from: Module): Message {
  const { def, crate } = module;
  if (!def || (module === crate.root && crate === from.crate)) return msg("describe-crate-root");
  const path = pathOf(module);
  if (path.length < 2 || !hasNamesake(crate.root, module)) return describe(def);
  return describe(def, [crate === from.crate ? "crate" : crate.settings.name, ...path].join("::"));
}

function hasNamesake(scope: Module, module: Module): boolean {
  for (const { def, via } of scope.solvedBindings(Namespace.Type).values()) {
    const inner = !via && def.owner === scope ? def.members : undefined;
    if (
      inner &&
      ((inner !== module && def.name === module.def?.name) || (def.kind === "module" && hasNamesake(inner, module)))
    )
      return true;
  }
  return false;
}
