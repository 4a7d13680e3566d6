// The names of a `macro`, which are hygienic for items and generic parameters too.
import { macroHome } from "../../resolve/crate";
import { Def, NAMESPACES } from "../../resolve/def";
import type { Reference } from "../../resolve/findings";
import { Patience, Query } from "../../resolve/lookup";
import { pathOf, type Module } from "../../resolve/module";
import { lookupMember } from "../../resolve/path";
import type { Resolution } from "../../resolve/resolution";
import type { ResolvedItem } from "../../resolve/resolved-item";
import { isPathKeyword } from "../../syntax/keywords";
import type { Token } from "../../syntax/token";
import { FreshNames } from "./local-names";

/** One of the things that a spelling means in a scope. */
interface Meaning {
  /** What declares it. */
  readonly token: Token | undefined;
  /** A `macro` declared it, so it can take another name. */
  readonly isMovable: boolean;
}

export function isOpaque({ ctx }: Token): boolean {
  return ctx.forItems.expansion?.macro.isStandard === false;
}

/** Renames what a `macro` defined where the same spelling also means something else. */
export class ItemNames {
  private readonly references = new Map<Token, Reference>();
  /** By the token that declares them. */
  private readonly names = new Map<Token, string>();

  constructor(items: readonly ResolvedItem[]) {
    const fresh = new FreshNames();
    for (const resolved of items) fresh.avoidAllOf(resolved);
    for (const rivals of this.meaningsByScope(items)) {
      const movable = rivals.filter(({ isMovable }) => isMovable);
      for (const { token } of movable.slice(movable.length === rivals.length ? 1 : 0)) {
        if (token && !this.names.has(token)) this.names.set(token, fresh.like(token.text));
      }
    }
  }

  of(token: Token): string | undefined {
    const target = this.references.get(token)?.target;
    const declaration = target && declarationOf(target);
    return declaration?.text === token.text ? this.names.get(declaration) : undefined;
  }

  /** The module to name before a path that starts at the macro's definition, if that is not where it is used. */
  homeOf(first: Token, { entry, entries }: ResolvedItem): { module: Module; path: string[] } | undefined {
    const { expansion } = first.ctx.forItems;
    const target = this.references.get(first)?.target;
    if (!expansion || !target || isPathKeyword(first.text)) return undefined;
    const module = macroHome(expansion, entry.place.module).mod;
    const isHidden = [...entries.values()].some(({ def }) => def && def !== target && def.name === first.text);
    if (module === entry.place.module.mod && !isHidden) return undefined;
    const isThere = NAMESPACES.some((ns) => {
      const answer = lookupMember(module, first, ns, new Query(Patience.None));
      return answer.kind === "found" && answer.def === target;
    });
    return isThere ? { module, path: pathOf(module) } : undefined;
  }

  /** For each spelling in each module, and in each item with generic parameters, the different things that it means. */
  private meaningsByScope(items: readonly ResolvedItem[]): Meaning[][] {
    const scopes = new Map<object, Map<string, Map<object, Meaning>>>();
    for (const { entry, findings } of items) {
      const { module, container } = entry.place;
      for (const reference of findings.references) {
        const { token, target } = reference;
        if (isOpaque(token)) this.references.set(token, reference);
        const declaration = declarationOf(target);
        const isGeneric = "param" in target;
        const isItem = target instanceof Def && (target.owner?.kind === "mod" || target.owner?.kind === "block");
        for (const scope of isGeneric ? [container ?? entry] : [container ?? entry, module.mod]) {
          const spellings = getOrAdd(scopes, scope, () => new Map());
          const isMovable = declaration !== undefined && isOpaque(declaration) && (isGeneric || isItem);
          getOrAdd(spellings, token.text, () => new Map()).set(declaration ?? target, {
            token: declaration,
            isMovable,
          });
        }
      }
    }
    return [...scopes.values()].flatMap((spellings) => [...spellings.values()].map((found) => [...found.values()]));
  }
}

function declarationOf(target: Resolution): Token | undefined {
  return "token" in target ? target.token : undefined;
}

function getOrAdd<Key, Value>(map: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}
