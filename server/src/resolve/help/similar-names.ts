import { replace, type Suggestion } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { mostSimilar } from "../../diagnostics/similar";
import { spellName } from "../../syntax/keywords";
import type { Token } from "../../syntax/token";
import { scopesFrom, type Rib } from "../body/scopes";
import { Namespace } from "../def";
import type { Place } from "../entry";
import { visibleBindings } from "../members";
import { isAccessible, type Module } from "../module";
import { BUILTIN_TYPES, builtinType, providedCrate, providedCrateNames, standardPrelude } from "../preludes";
import type { Resolution } from "../resolution";

interface Named {
  readonly name: string;
  readonly target: Resolution;
}

export function similarNameSuggestions(
  token: Token,
  candidates: readonly Named[],
  accepts: (target: Resolution) => boolean,
): Suggestion[] {
  const name = mostSimilar(
    token.text,
    candidates.filter(({ target }) => accepts(target)).map((each) => each.name),
  );
  if (name === undefined) return [];
  return [
    {
      message: msg("similar-name", { name }),
      edits: [replace(token, spellName(name, token.ctx.edition))],
      applicability: "maybe-incorrect",
    },
  ];
}

export function namesIn(module: Module, ns: Namespace, from: Module): Named[] {
  return visibleBindings(module, ns).flatMap(({ name, def, reach }) =>
    isAccessible(reach, from) ? [{ name, target: def }] : [],
  );
}

/** All that a name written like `token` could mean at this point. */
export function namesInScope(token: Token, ns: Namespace, place: Place, rib: Rib | undefined): Named[] {
  const named: Named[] = [];
  const add = (target: Resolution | undefined, name: string): void => void (target && named.push({ name, target }));
  for (const scope of scopesFrom(rib)) {
    if (scope.kind === "locals" && ns === Namespace.Value) {
      for (const local of scope.locals)
        if (local.token.ctx.forLocals === token.ctx.forLocals) add(local, local.token.text);
    }
    if (scope.kind === "generics") for (const name of scope.names) add(name, name.token.text);
  }
  const { crate, mod } = place.module;
  const modules: (Module | undefined)[] = [mod, mod.hasPrelude ? standardPrelude(crate) : undefined];
  for (let block = place.module; block.kind === "block" && block.parent; block = block.parent) modules.push(block);
  if (ns === Namespace.Macro) {
    for (let scope = place.macros; scope; scope = scope.parent)
      if (scope.binding) add(scope.binding.def, scope.binding.name);
    modules.push(...crate.macroImports.map(({ target }) => target));
  }
  if (ns === Namespace.Type) {
    for (const name of BUILTIN_TYPES) if (name !== "f16" && name !== "f128") add(builtinType(name)?.def, name);
    for (const name of providedCrateNames(crate)) add(providedCrate(crate, name)?.def, name);
  }
  return named.concat(modules.flatMap((module) => (module ? namesIn(module, ns, place.module) : [])));
}
