import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import {
  type Bound,
  type Expr,
  type GenericArg,
  type GenericArgs,
  type GenericParam,
  type MacroCall,
  type Path,
  type Type,
} from "../../syntax/ast";
import { Namespace } from "../def";
import { Patience, Query } from "../lookup";
import { withNodeAttributes } from "./attributes";
import { resolveExpr } from "./expressions";
import { resolveGenericParams } from "./generics";
import { INFERRED, markUncertain, resolveElided, resolveLifetime, resolveSignature, type Elision } from "./lifetimes";
import { expandInPlace } from "./macros";
import { resolvePathIn } from "./paths";
import type { Resolver } from "./resolver";
import { lookupName } from "./scopes";

export function resolveType(r: Resolver, type: Type): void {
  switch (type.kind) {
    case "PathType":
      resolvePathIn(r, type.path, "type");
      return;
    case "ReferenceType":
      if (r.elision.kind === "parameter") r.elision.hasReference = true;
      if (type.lifetime) resolveLifetime(r, type.lifetime);
      else resolveElided(r, type.first, "reference");
      return resolveType(r, type.type);
    case "PointerType":
    case "SliceType":
    case "ParenType":
      return resolveType(r, type.type);
    case "ArrayType":
      resolveType(r, type.type);
      return resolveConstArgument(r, type.length);
    case "TupleType":
      for (const element of type.types) resolveType(r, element);
      return;
    case "FnPointerType":
      return withBinder(r, type.binder, () =>
        resolveSignature(
          r,
          type.params,
          (param) => withNodeAttributes(r, param, () => param.type && resolveType(r, param.type)),
          () => type.returnType && resolveType(r, type.returnType),
        ),
      );
    case "TraitObjectType":
      return resolveBounds(r, type.bounds);
    case "ImplTraitType":
      return r.withElision(elisionInImplTrait(r), () => resolveBounds(r, type.bounds));
    case "UnsafeBinderType":
      return withBinder(r, type.binder, () => resolveType(r, type.type));
    case "MacroType":
      return expandType(r, type.call, resolveType);
    case "ErrorType":
      return markUncertain(r);
    case "NeverType":
    case "InferType":
    case "VariadicType":
    case "ImplicitSelfType":
      return;
  }
}

function expandType(r: Resolver, call: MacroCall, resolve: (r: Resolver, output: Type) => void): void {
  if (!expandInPlace(r, call, "type", (fragment) => fragment.kind === "type" && resolve(r, fragment.type)))
    markUncertain(r);
}

/** The lifetimes in a parameter's `impl Trait` are not that parameter's own. */
function elisionInImplTrait({ elision, entry: { item } }: Resolver): Elision {
  if (elision.kind !== "parameter") return elision;
  return item.kind === "Fn" && !item.qualifiers.async ? { kind: "unstable" } : INFERRED;
}

function resolveCapture(r: Resolver, path: Path): void {
  const { name } = path.segments[0];
  const args = { name: name.text };
  const isValue = namesOnlyValue(r, path);
  if (
    !isValue &&
    name.text !== "Self" &&
    lookupName(r, name, Namespace.Type, new Query(Patience.None)).kind === "missing"
  )
    return r.report(error(name, msg("capture-not-generic", args), "E0800"));
  const kind = resolvePathIn(r, path, isValue ? "value" : "type")?.kind;
  if (kind && kind !== "type-parameter" && kind !== "const-parameter" && kind !== "self-type")
    r.report(error(name, msg("capture-not-generic", args), "E0799"));
}

export function resolveBounds(r: Resolver, bounds: readonly Bound[]): void {
  for (const bound of bounds) {
    if (bound.kind === "Lifetime") resolveLifetime(r, bound);
    else if (bound.kind === "TraitBound") withBinder(r, bound.binder, () => resolvePathIn(r, bound.path, "bound"));
    else {
      for (const capture of bound.captures) {
        if (capture.kind === "Lifetime") resolveLifetime(r, capture);
        else resolveCapture(r, capture);
      }
    }
  }
}

/** Runs `action` inside `for<…>`. */
export function withBinder(r: Resolver, binder: readonly GenericParam[] | undefined, action: () => void): void {
  if (!binder) return action();
  const { rib, elision } = r;
  const names = resolveGenericParams(r, binder, "binder");
  action();
  if (elision.kind === "parameter") for (const name of names) elision.seen.delete(name);
  r.rib = rib;
}

export function resolveGenericArgs(r: Resolver, args: GenericArgs): void {
  if (args.kind === "ParenArgs") {
    const params = args.inputs.map((type) => ({ type, isSelf: false }));
    resolveSignature(
      r,
      params,
      ({ type }) => resolveType(r, type),
      () => args.output && resolveType(r, args.output),
    );
  } else if (args.kind === "AngleArgs") {
    for (const arg of args.args) {
      if (arg.kind !== "Constraint") resolveGenericArg(r, arg);
      else {
        const { args: own } = arg;
        if (own)
          r.withElision(own.kind === "AngleArgs" && r.elision.kind !== "inferred" ? { kind: "bound" } : r.elision, () =>
            resolveGenericArgs(r, own),
          );
        if (arg.value) resolveGenericArg(r, arg.value);
        resolveBounds(r, arg.bounds);
      }
    }
  }
}

function resolveGenericArg(r: Resolver, arg: GenericArg): void {
  if (arg.kind === "Lifetime") resolveLifetime(r, arg);
  else if (arg.kind === "ConstArg") resolveConstArgument(r, arg.value);
  else if (arg.kind === "MacroType") expandType(r, arg.call, resolveGenericArg);
  else if (arg.kind === "PathType" && namesOnlyValue(r, arg.path))
    withConstant(r, "allowed", () => resolvePathIn(r, arg.path, "value"));
  else resolveType(r, arg);
}

/** A lone name among generic arguments is a constant when it is no type. */
function namesOnlyValue(r: Resolver, { qself, root, segments }: Path): boolean {
  if (qself || root || segments.length !== 1 || segments[0].args) return false;
  const { name } = segments[0];
  const exists = (ns: Namespace): boolean =>
    ["inner", "found"].includes(lookupName(r, name, ns, new Query(Patience.None)).kind);
  return !exists(Namespace.Type) && exists(Namespace.Value);
}

/** An array length or a const argument: it may be a generic parameter, but may not compute with one. */
export function resolveConstArgument(r: Resolver, value: Expr): void {
  const { features } = r.place.module.crate.settings;
  const isLenient =
    features.has("generic_const_exprs") || features.has("min_generic_const_args") || mayBeLoneName(value);
  withConstant(r, isLenient ? "allowed" : "forbidden", () => resolveExpr(r, value));
}

function mayBeLoneName(expr: Expr): boolean {
  if (expr.kind === "PathExpr")
    return expr.path.segments.length === 1 && !expr.path.qself && !expr.path.segments[0].args;
  if (expr.kind !== "BlockExpr") return expr.kind === "MacroExpr";
  return expr.block.stmts.every(
    (stmt) => stmt.kind === "MacroStmt" || (stmt.kind === "ExprStmt" && mayBeLoneName(stmt.expr)),
  );
}

/** Runs `action` inside a constant, which cannot use the locals around it. */
export function withConstant(r: Resolver, generics: "allowed" | "forbidden", action: () => void): void {
  const { rib } = r;
  r.push({ kind: "constant", generics });
  r.withElision(INFERRED, action);
  r.rib = rib;
}
