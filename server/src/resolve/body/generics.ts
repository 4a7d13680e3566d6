import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { configure, type Configured } from "../../expand/cfg";
import type { GenericParam, WhereClause } from "../../syntax/ast";
import type { GenericName } from "../resolution";
import { withNodeAttributes } from "./attributes";
import { resolveLifetime } from "./lifetimes";
import type { Resolver } from "./resolver";
import { scopesFrom } from "./scopes";
import { resolveBounds, resolveConstArgument, resolveType, withBinder } from "./types";

const KINDS = { LifetimeParam: "lifetime", TypeParam: "type-parameter", ConstParam: "const-parameter" } as const;

/** Brings generic parameters into scope, without looking at their bounds. */
export function declareGenerics(r: Resolver, params: readonly GenericParam[]): GenericName[] {
  const names = params
    .filter((param) => conditionOf(r, param) !== "disabled")
    .map((param): GenericName => ({ kind: KINDS[param.kind], token: param.name, param }));
  for (const { token } of names) r.declared.add(token.text);
  if (names.length > 0) r.push({ kind: "generics", names });
  return names;
}

/** Declares generic parameters and resolves their bounds and defaults. The caller restores the rib. */
export function resolveGenericParams(
  r: Resolver,
  params: readonly GenericParam[],
  owner: "item" | "binder",
): GenericName[] {
  if (params.length === 0) return [];
  const outer = namesOfItem(r);
  const names = declareGenerics(r, params);
  const earlier: GenericName[] = [];
  for (const name of names) {
    r.findings.refer(name.token, name);
    if (conditionOf(r, name.param) !== "enabled") continue;
    checkName(r, name, earlier, outer, owner);
    earlier.push(name);
  }
  r.withElision({ kind: "bound" }, () => {
    for (const param of params) withNodeAttributes(r, param, () => resolveParam(r, param, names));
  });
  return names;
}

function conditionOf({ place }: Resolver, { attrs }: GenericParam): Configured["kind"] {
  return attrs.length === 0 ? "enabled" : configure(attrs, place.module.crate.settings, () => undefined).kind;
}

function resolveParam(r: Resolver, param: GenericParam, names: readonly GenericName[]): void {
  const { rib } = r;
  if (param.kind === "ConstParam") {
    r.push({ kind: "const-parameter-type" });
    resolveType(r, param.type);
    r.rib = rib;
  } else resolveBounds(r, param.bounds);
  if (param.kind === "LifetimeParam" || !param.default) return;
  r.push({ kind: "default", later: names.slice(names.findIndex((name) => name.param === param)) });
  if (param.kind === "TypeParam") resolveType(r, param.default);
  else resolveConstArgument(r, param.default);
  r.rib = rib;
}

/** The parameters in scope that a new one may not shadow. */
function namesOfItem(r: Resolver): GenericName[] {
  const names: GenericName[] = [];
  for (const scope of scopesFrom(r.rib)) {
    if (scope.kind === "item") break;
    if (scope.kind === "generics")
      names.push(...scope.names.filter(({ param }) => conditionOf(r, param) === "enabled"));
  }
  return names;
}

function checkName(
  r: Resolver,
  { token, kind }: GenericName,
  earlier: readonly GenericName[],
  outer: readonly GenericName[],
  owner: "item" | "binder",
): void {
  const name = token.text;
  if (name === "'static") return r.report(error(token, msg("reserved-lifetime", { name }), "E0262"));
  if (name === "'_") return r.report(error(token, msg("reserved-lifetime", { name }), "E0637"));
  const isSame = (other: GenericName): boolean =>
    other.token.text === name && other.token.ctx.forItems === token.ctx.forItems;
  const shadowed = kind === "lifetime" ? outer.find(isSame) : undefined;
  const twin = shadowed ?? earlier.find(isSame) ?? (owner === "item" ? outer.find(isSame) : undefined);
  if (!twin) return;
  r.report(
    error(token, msg("duplicate-generic", { name }), shadowed ? "E0496" : "E0403").label(
      twin.token,
      msg("duplicate-name.first", { name }),
    ),
  );
}

export function resolveWhereClause(r: Resolver, clause: WhereClause | undefined): void {
  if (!clause) return;
  r.withElision({ kind: "bound" }, () => {
    for (const predicate of clause.predicates) {
      withNodeAttributes(r, predicate, () =>
        withBinder(r, predicate.binder, () => {
          if (predicate.subject.kind === "Lifetime") resolveLifetime(r, predicate.subject);
          else resolveType(r, predicate.subject);
          resolveBounds(r, predicate.bounds);
          if (predicate.equals) resolveType(r, predicate.equals);
        }),
      );
    }
  });
}
