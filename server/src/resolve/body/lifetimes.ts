import { error, featureGate, insertAfter, replace, type Diagnostic, type Edit } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { mostSimilar } from "../../diagnostics/similar";
import { endOf, type Span } from "../../span/span";
import { spanOf, type Lifetime, type Path } from "../../syntax/ast";
import type { Token } from "../../syntax/token";
import { Def } from "../def";
import type { Entry } from "../entry";
import type { GenericName, PathResolution } from "../resolution";
import type { Resolver } from "./resolver";
import { findGeneric, scopesFrom, unseenBinder } from "./scopes";

/** What a lifetime that is left out means here. */
export type Elision =
  | { readonly kind: "inferred" }
  // A field, an alias and the like: each one is an error.
  | { readonly kind: "missing" }
  // A bound or a `where` clause, where rustc has another code for `&` and `'_`.
  | { readonly kind: "bound" }
  // An impl's header: `&` and `'_` declare a lifetime, a path may not hide one.
  | { readonly kind: "header" }
  // A parameter's `impl Trait`, outside an `async` function.
  | { readonly kind: "unstable" }
  | ParameterLifetimes
  // A return type with no one lifetime to borrow from: they are reported together.
  | { readonly kind: "unmatched"; readonly spans: Span[] };

/** The lifetimes of one parameter, from which a return type may take its own. */
interface ParameterLifetimes {
  readonly kind: "parameter";
  readonly isAsync: boolean;
  readonly seen: Set<GenericName | Span | "static">;
  hasReference: boolean;
  /** A type that we cannot see may hide more. */
  isUncertain: boolean;
}

export const INFERRED: Elision = { kind: "inferred" };

export function resolveLifetime(r: Resolver, { name }: Lifetime): void {
  if (name.text === "'_") return resolveElided(r, name, "placeholder");
  const target = name.text === "'static" ? "static" : lookupLifetime(r, name);
  if (r.elision.kind !== "parameter") return;
  if (target) r.elision.seen.add(target);
  else r.elision.isUncertain = true;
}

/** Notes that the parameter being resolved, if any, may have lifetimes that we cannot see. */
export function markUncertain({ elision }: Resolver): void {
  if (elision.kind === "parameter") elision.isUncertain = true;
}

function lookupLifetime(r: Resolver, token: Token): GenericName | undefined {
  const name = token.text;
  let isOutsideItem = false;
  let constant: "constant" | "const-parameter-type" | undefined;
  for (const scope of scopesFrom(r.rib)) {
    isOutsideItem ||= scope.kind === "item";
    if (scope.kind === "const-parameter-type" || (scope.kind === "constant" && scope.generics === "forbidden"))
      constant ??= scope.kind;
    const target = scope.kind === "generics" ? findGeneric(scope.names, "lifetime", name, token.ctx) : undefined;
    if (!target) continue;
    r.findings.refer(token, target);
    if (isOutsideItem)
      r.report(
        error(token, msg("generic-in-inner-item", { name }), "E0401").label(
          target.token,
          msg("generic-in-inner-item.declared"),
        ),
      );
    else if (constant === "constant") r.report(error(token, msg("generic-in-constant", { name })));
    else if (constant && !r.place.module.crate.settings.features.has("generic_const_parameter_types"))
      r.report(error(token, msg("generic-in-const-type", { name }), "E0770"));
    return target;
  }
  if (!unseenBinder(r, name)) r.report(undeclaredLifetime(r, token));
  return undefined;
}

function undeclaredLifetime(r: Resolver, token: Token): Diagnostic {
  const name = token.text;
  const diagnostic = error(token, msg("undeclared-lifetime", { name }), "E0261");
  const inScope = [...scopesFrom(r.rib)].flatMap((scope) => (scope.kind === "generics" ? scope.names : []));
  const similar = mostSimilar(name, [
    "'static",
    ...inScope.filter(({ kind }) => kind === "lifetime").map((each) => each.token.text),
  ]);
  if (similar && name.length > 2)
    diagnostic.suggest(msg("similar-name", { name: similar }), "maybe-incorrect", replace(token, similar));
  const declaration = declareLifetime(r, name);
  return declaration
    ? diagnostic.suggest(msg("undeclared-lifetime.declare", { name }), "maybe-incorrect", declaration)
    : diagnostic;
}

function declareLifetime({ entry: { item } }: Resolver, name: string): Edit | undefined {
  if (!("generics" in item) || item.kind === "Const") return undefined;
  const { open, params } = item.generics;
  if (open) return insertAfter(open, params.length > 0 ? `${name}, ` : name);
  const before = item.kind === "Impl" ? item.tokens.find((token) => token.isWord("impl")) : item.name;
  return before && insertAfter(before, `<${name}>`);
}

/** A `&` without a lifetime, a `'_`, or a path to a type whose lifetimes are not written. */
export function resolveElided(r: Resolver, span: Span, form: "reference" | "placeholder" | "path", count = 1): void {
  const { elision } = r;
  switch (elision.kind) {
    case "inferred":
      return;
    case "unstable":
      return r.report(
        featureGate(
          "anonymous_lifetime_in_impl_trait",
          form === "reference" ? endOf(span) : span,
          msg("elided-lifetime-in-impl-trait"),
        ),
      );
    case "unmatched":
      elision.spans.push(span);
      return;
    case "parameter":
      if (form === "path" && elision.isAsync) r.report(error(span, msg("hidden-lifetime"), "E0726"));
      elision.seen.add(span);
      if (count > 1) elision.seen.add({ ...span });
      return;
    case "header":
      if (form === "path") r.report(error(span, msg("hidden-lifetime"), "E0726"));
      return;
    case "bound":
      if (form === "reference" && isPlainAssociatedType(r.entry))
        return r.report(error(span, msg("elided-lifetime-in-bound", { form })).help(msg("borrowed-associated-type")));
      if (form !== "path") return r.report(error(span, msg("elided-lifetime-in-bound", { form }), "E0637"));
      return r.report(missingLifetime(r, [span]));
    case "missing":
      return r.report(missingLifetime(r, [span]));
  }
}

function isPlainAssociatedType({ item, place }: Entry): boolean {
  const owner = place.container?.item;
  return item.kind === "TypeAlias" && !item.generics.open && owner?.kind === "Impl" && owner.trait !== undefined;
}

function missingLifetime(r: Resolver, [first, ...others]: readonly Span[]): Diagnostic {
  const diagnostic = error(first, msg("missing-lifetime"), "E0106").alsoAt(...others);
  const { item } = r.entry;
  const declared =
    "generics" in item ? item.generics.params.find((param) => param.kind === "LifetimeParam") : undefined;
  const name = declared?.name.text ?? "'a";
  const declaration = declared ? undefined : declareLifetime(r, name);
  // A function's parameters would need the name too, and which of them is the author's choice.
  if (others.length > 0 || item.kind === "Fn" || (!declared && !declaration) || (first as Partial<Token>).text !== "&")
    return diagnostic;
  const edits = [...(declaration ? [declaration] : []), insertAfter(first, `${name} `)];
  return diagnostic.suggest(msg("missing-lifetime.name", { name }), "maybe-incorrect", ...edits);
}

/** A path to a type or a trait that has lifetime parameters, and gives none. */
export function resolveHiddenLifetimes(r: Resolver, path: Path, resolution: PathResolution | undefined): void {
  const { elision } = r;
  if (elision.kind === "inferred") return;
  if (!resolution || path.qself) return markUncertain(r);
  if (!(resolution.target instanceof Def)) return;
  const { lifetimeCount, kind } = resolution.target;
  if (lifetimeCount === 0 || kind === "associated-type") return;
  const { name, args } = path.segments[path.segments.length - 1 - resolution.unresolvedSegments];
  if (args && (args.kind !== "AngleArgs" || args.args.some((arg) => arg.kind === "Lifetime"))) return;
  const pointsAtPath = elision.kind === "header" || (elision.kind === "parameter" && elision.isAsync);
  resolveElided(r, pointsAtPath ? spanOf(path) : (args?.first ?? name), "path", lifetimeCount);
}

/**
 * Resolves the types of a function, a function pointer or an `Fn(…)` bound. The return type may leave its lifetimes out
 * if `self` is borrowed, or if exactly one parameter has exactly one.
 */
export function resolveSignature<Param extends { readonly isSelf: boolean }>(
  r: Resolver,
  params: readonly Param[],
  resolveParam: (param: Param) => void,
  resolveOutput: () => void,
  flavor: "plain" | "async" = "plain",
): void {
  const outer = r.elision;
  let sources = 0;
  let isSettled = false;
  for (const param of params) {
    const own: ParameterLifetimes = {
      kind: "parameter",
      isAsync: flavor === "async",
      seen: new Set(),
      hasReference: false,
      isUncertain: false,
    };
    r.elision = own;
    resolveParam(param);
    isSettled ||= own.isUncertain || (param.isSelf && own.hasReference);
    if (!param.isSelf) sources += own.seen.size;
  }
  const spans: Span[] = [];
  r.elision = isSettled || sources === 1 ? INFERRED : { kind: "unmatched", spans };
  resolveOutput();
  r.elision = outer;
  if (spans.length > 0)
    r.report(
      missingLifetime(r, spans).help(
        sources === 0 ? msg("missing-lifetime.no-source") : msg("missing-lifetime.many-sources"),
      ),
    );
}
