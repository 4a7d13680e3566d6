import { error, featureGate } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { cover } from "../../span/span";
import type { Node, Path } from "../../syntax/ast";
import { isPathKeyword } from "../../syntax/keywords";
import type { Token } from "../../syntax/token";
import { Def, Namespace } from "../def";
import { pathFailureError } from "../help/path-failure";
import { unexpectedName } from "../help/unexpected-name";
import type { SimplePath } from "../import";
import { Patience, Query } from "../lookup";
import { simplePath } from "../macro-path";
import { Binding } from "../module";
import { lookupMember, resolvePath, type PathOutcome } from "../path";
import { builtinType } from "../preludes";
import type { PathResolution, Resolution } from "../resolution";
import { EXPECTATIONS, type PathSource } from "./expectations";
import { resolveHiddenLifetimes } from "./lifetimes";
import type { Resolver } from "./resolver";
import { lookupName, unseenBinder, type InnerName } from "./scopes";
import { resolveGenericArgs, resolveType } from "./types";

type Outcome =
  Exclude<PathOutcome, { kind: "found" }> | { readonly kind: "found"; readonly def: Resolution; readonly rest: number };

/** Resolves a path in an expression, a pattern or a type, and reports it if it does not name what `source` needs. `around` is the call or pattern that it heads. */
export function resolvePathIn(r: Resolver, path: Path, source: PathSource, around?: Node): Resolution | undefined {
  if (path.qself) resolveType(r, path.qself.type);
  const resolution = path.qself
    ? resolveQualified(r, path, path.qself.traitLength, source)
    : resolvePlain(r, simplePath(path), path, source, around);
  const { segments } = path;
  for (
    let index = segments.length - (resolution?.unresolvedSegments ?? segments.length);
    index < segments.length;
    index++
  ) {
    r.findings.memberNames.add(segments[index].name.text);
  }
  if (resolution) r.result.paths.set(path, resolution);
  if (source === "type" || source === "trait" || source === "bound") resolveHiddenLifetimes(r, path, resolution);
  for (const { args } of segments) if (args) resolveGenericArgs(r, args);
  return resolution?.unresolvedSegments === 0 ? resolution.target : undefined;
}

function resolvePlain(
  r: Resolver,
  path: SimplePath,
  written: Path,
  source: PathSource,
  around?: Node,
): PathResolution | undefined {
  if (path.names.length === 0) return undefined;
  const expectation = EXPECTATIONS[source];
  const query = r.query();
  const outcome = lookupPath(r, path, expectation.ns, query);
  if (outcome.kind === "found") {
    const { def, rest } = outcome;
    if (def.kind === "unknown") return undefined;
    if (def.kind === "builtin-type" && (def.name === "f16" || def.name === "f128"))
      r.report(
        featureGate(def.name, path.names[path.names.length - 1 - rest], msg("unstable-float", { name: def.name })),
      );
    const fits = rest === 0 ? expectation.accepts.includes(def.kind) : expectation.allowsMembers;
    if (fits || (rest === 0 && written.segments[path.names.length - 1].args?.kind === "ReturnTypeNotation"))
      return { target: def, unresolvedSegments: rest };
  }
  const [first] = path.names;
  const cause = outcome.kind === "unknown" ? outcome.cause : (query.doubt ?? unseenBinder(r, first.text));
  if (cause) {
    r.findings.cannotTell(cause);
    r.findings.mentioned.add(first.text);
  } else if (
    outcome.kind === "waiting" ||
    path.names.every((name) => name.anchor.source.origin === "builtin" && name.text !== "self")
  ) {
    // Our own definitions of the standard macros are not the user's to correct.
    r.findings.isVolatile = true;
  } else if (outcome.kind === "failed" && (outcome.index < path.names.length - 1 || outcome.reason !== "missing")) {
    r.report(pathFailureError(path, outcome, expectation.ns, r.place, r.rib));
  } else {
    const found =
      outcome.kind === "found"
        ? outcome.rest === 0
          ? outcome.def
          : undefined
        : inOtherNamespace(r, path, expectation.ns);
    const within = outcome.kind === "failed" ? outcome.within : undefined;
    const last = path.names.length === written.segments.length ? written.last : path.names[path.names.length - 1];
    r.report(unexpectedName(r, { path, span: cover(path.root ?? first, last), source, found, within, around }));
  }
  return undefined;
}

/** `<T as Trait>::name`: the trait and its member resolve without types. */
function resolveQualified(
  r: Resolver,
  path: Path,
  traitLength: number,
  source: PathSource,
): PathResolution | undefined {
  const { root, names } = simplePath(path);
  const trait = resolvePlain(r, { root, names: names.slice(0, traitLength) }, path, "trait")?.target;
  const token = names.at(traitLength);
  if (!(trait instanceof Def) || !trait.members || !token) return undefined;
  const rest = names.length - traitLength - 1;
  const isReturnType = path.segments[traitLength].args?.kind === "ReturnTypeNotation";
  const ns = isReturnType ? Namespace.Value : rest > 0 ? Namespace.Type : EXPECTATIONS[source].ns;
  const answer = lookupMember(trait.members, token, ns, r.query());
  if (answer.kind === "found") {
    r.findings.refer(token, answer.def, answer);
    return { target: answer.def, unresolvedSegments: rest };
  }
  if (answer.kind === "unknown") r.findings.cannotTell(answer.cause);
  else if (trait.std && r.host.hasNewerStd) r.findings.cannotTell({ reason: "newer-std", subject: token.text });
  else {
    const other = lookupMember(
      trait.members,
      token,
      ns === Namespace.Type ? Namespace.Value : Namespace.Type,
      r.query(),
    );
    const args = { name: token.text, trait: trait.name, wanted: ns === Namespace.Type ? "type" : "value" };
    const isOtherKind = other.kind === "found";
    r.report(
      error(
        isOtherKind ? cover(path.first, path.last) : token,
        msg("missing-trait-member", args),
        isOtherKind ? "E0575" : "E0576",
      ),
    );
  }
  return undefined;
}

/** Looks a path up, starting among the locals and generic parameters. With findings, barriers are checked. */
function lookupPath(r: Resolver, path: SimplePath, ns: Namespace, query: Query): Outcome {
  const { names } = path;
  const [token] = names;
  const isLocalName = token.text === "Self" || (token.text === "self" && names.length === 1 && ns === Namespace.Value);
  if (path.root || (isPathKeyword(token.text) && !isLocalName))
    return resolvePath({ path, ns, place: r.place, use: "code" }, query);
  const first = lookupName(r, token, names.length === 1 ? ns : Namespace.Type, query);
  if (first.kind === "inner") {
    if (query.findings) {
      query.findings.refer(token, first.target);
      if (first.crossed.length > 0 && !query.doubt)
        checkBarriers(r, token, first, names.length === 1 ? ns : Namespace.Type);
    }
    return { kind: "found", def: first.target, rest: names.length - 1 };
  }
  const outcome = resolvePath({ path, ns, place: r.place, use: "code", first }, query);
  // After `use std::u8`, the name is still the type where the module would not do.
  const isModule = outcome.kind === "failed" || (outcome.kind === "found" && outcome.def.kind === "module");
  const primitive = isModule && (ns === Namespace.Type || names.length > 1) ? builtinType(token.text) : undefined;
  return primitive ? { kind: "found", def: primitive.def, rest: names.length - 1 } : outcome;
}

/** What the path names in another namespace, which makes a better error than that it names nothing. */
function inOtherNamespace(r: Resolver, path: SimplePath, ns: Namespace): Resolution | undefined {
  const outcome = lookupPath(
    r,
    path,
    ns === Namespace.Type ? Namespace.Value : Namespace.Type,
    new Query(Patience.None),
  );
  if (outcome.kind === "found" && outcome.rest === 0 && outcome.def.kind !== "unknown") {
    if ("binding" in outcome && outcome.binding instanceof Binding) r.findings.use(outcome.binding);
    return outcome.def;
  }
  const macro = resolvePath({ path, ns: Namespace.Macro, place: r.place, use: "macro" }, new Query(Patience.None));
  return macro.kind === "found" && macro.def.kind !== "unknown" ? macro.def : undefined;
}

function checkBarriers(r: Resolver, token: Token, { target, crossed }: InnerName, ns: Namespace): void {
  const name = token.text;
  const item = crossed.find((barrier) => barrier.kind === "item");
  if (target.kind === "local") {
    if (crossed.some((barrier) => barrier.kind === "constant")) {
      r.report(
        error(token, msg("local-in-constant", { name }), "E0435").label(
          target.token,
          msg("local-in-constant.declared"),
        ),
      );
    } else if (item) r.report(error(token, msg("local-in-item", { name }), "E0434").help(msg("local-in-item.help")));
    return;
  }
  // rustc still lets an inner item call the constructor of an impl that has no parameters.
  if (
    target.kind === "self-type" &&
    ns === Namespace.Value &&
    "generics" in target.entry.item &&
    !target.entry.item.generics.open
  )
    return;
  const { features } = r.place.module.crate.settings;
  for (const barrier of crossed.toReversed()) {
    if (barrier.kind === "item") {
      const diagnostic = error(token, msg("generic-in-inner-item", { name }), "E0401");
      return r.report(
        target.kind === "self-type"
          ? diagnostic
          : diagnostic.label(target.token, msg("generic-in-inner-item.declared")),
      );
    }
    if (target.kind === "self-type") {
      if (barrier.kind === "default" && ["Struct", "Enum", "Union"].includes(target.entry.item.kind)) {
        return r.report(error(token, msg("self-in-default"), "E0735"));
      }
    } else if (barrier.kind === "default" && barrier.later.includes(target)) {
      return r.report(error(token, msg("forward-generic", { name }), "E0128"));
    } else if (barrier.kind === "const-parameter-type" && !features.has("generic_const_parameter_types")) {
      return r.report(error(token, msg("generic-in-const-type", { name }), "E0770"));
    } else if (barrier.kind === "constant" && barrier.generics === "forbidden") {
      return r.report(error(token, msg("generic-in-constant", { name })));
    }
  }
}
