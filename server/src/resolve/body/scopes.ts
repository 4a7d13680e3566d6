import type { UnknownCause } from "../../expand/macro";
import type { MacroIdentity } from "../../span/expansion";
import { UNMARKED, dropOuterMark, type SyntaxContext } from "../../span/hygiene";
import type { Token } from "../../syntax/token";
import { Namespace } from "../def";
import type { Entry } from "../entry";
import { lookupLexically } from "../lexical";
import { MISSING, lookupIn, type Lookup, type Query } from "../lookup";
import type { Module } from "../module";
import type { GenericName, Label, Local, SelfType } from "../resolution";
import type { LocalRun } from "./local-run";
import type { Resolver } from "./resolver";

/** The scopes inside an item, nearest first. A rib never changes, so an error can keep one to compute help later. */
export interface Rib {
  readonly scope: Scope;
  readonly parent: Rib | undefined;
  /** For locals: the unbroken run of such ribs that this one ends, and how many of its locals are in scope here. */
  readonly run?: LocalRun;
  readonly count?: number;
}

export type Scope =
  | { readonly kind: "locals"; readonly locals: readonly Local[] }
  | { readonly kind: "generics"; readonly names: readonly GenericName[] }
  | { readonly kind: "self"; readonly self: SelfType }
  | { readonly kind: "label"; readonly label: Label }
  | { readonly kind: "block"; readonly module: Module }
  // A macro was defined here: further out, its own names lose its mark.
  | { readonly kind: "macro"; readonly macro: MacroIdentity }
  // Code that we could not read may have bound these names, or any.
  | { readonly kind: "unseen"; readonly cause: UnknownCause; readonly names: ReadonlySet<string> | "any" }
  | Barrier;

/** A border that some names from outside may not cross. */
type Barrier =
  | { readonly kind: "item"; readonly entry: Entry }
  | { readonly kind: "closure" }
  | { readonly kind: "constant"; readonly generics: "allowed" | "forbidden" }
  | { readonly kind: "const-parameter-type" }
  // The default of a generic parameter, which sees only the parameters before it.
  | { readonly kind: "default"; readonly later: readonly GenericName[] };

/** A name from the ribs, with the barriers between its declaration and its use. */
export interface InnerName<Target = Local | GenericName | SelfType> {
  readonly kind: "inner";
  readonly target: Target;
  readonly crossed: readonly Barrier[];
}

const NO_BARRIERS: readonly Barrier[] = [];

/** What a name without a path means in an expression, a pattern or a type. */
export function lookupName(r: Resolver, token: Token, ns: Namespace, query: Query): InnerName | Lookup {
  const name = { token, ns, macroUse: "any" } as const;
  const { text } = token;
  if (!r.declared.has(text) && token.ctx.forItems === UNMARKED) return lookupLexically(name, r.place, query);
  let ctx = ns === Namespace.Value ? token.ctx.forLocals : token.ctx.forItems;
  let crossed = NO_BARRIERS;
  let fallback = MISSING;
  for (let rib = r.rib; rib; rib = rib.parent) {
    const { scope } = rib;
    let target: InnerName["target"] | undefined;
    switch (scope.kind) {
      case "locals":
        if (ns === Namespace.Value) target = rib.run?.find(text, ctx, rib.count ?? 0);
        rib = rib.run?.first ?? rib;
        break;
      case "generics":
        target = findGeneric(scope.names, ns === Namespace.Value ? "const-parameter" : "type-parameter", text, ctx);
        break;
      case "self":
        if (text === "Self" && (ns === Namespace.Type || scope.self.entry.item.kind === "Impl")) target = scope.self;
        break;
      case "block": {
        const answer = lookupIn(scope.module, text, ctx.forItems, ns, query);
        if (answer.kind === "found") return answer;
        if (answer.kind === "unknown") [fallback, query.doubt] = [answer, answer.cause];
        break;
      }
      case "macro":
        if (ctx.expansion?.macro === scope.macro) ctx = dropOuterMark(ctx);
        break;
      case "label":
      case "unseen":
      case "closure":
        break;
      default:
        crossed = [...crossed, scope];
    }
    if (target) return { kind: "inner", target, crossed };
  }
  const answer = lookupLexically(name, { ...r.place, module: r.place.module.mod }, query, ctx);
  return answer === MISSING ? fallback : answer;
}

export function findGeneric(
  names: readonly GenericName[],
  kind: GenericName["kind"],
  text: string,
  ctx: SyntaxContext,
): GenericName | undefined {
  for (const name of names)
    if (name.token.text === text && name.kind === kind && name.token.ctx.forItems === ctx.forItems) return name;
  return undefined;
}

export function lookupLabel(start: Rib | undefined, token: Token): InnerName<Label> | undefined {
  let ctx = token.ctx.forLocals;
  let crossed = NO_BARRIERS;
  for (let rib = start; rib; rib = rib.parent) {
    const { scope } = rib;
    if (scope.kind === "label" && scope.label.token.text === token.text && scope.label.token.ctx.forLocals === ctx) {
      return { kind: "inner", target: scope.label, crossed };
    }
    if (scope.kind === "macro" && ctx.expansion?.macro === scope.macro) ctx = dropOuterMark(ctx);
    if (scope.kind === "item" || scope.kind === "closure" || scope.kind === "constant") crossed = [...crossed, scope];
  }
  return undefined;
}

/** Why a name that is not in the ribs may be bound all the same. */
export function unseenBinder(r: Resolver, name: string): UnknownCause | undefined {
  if (!r.hasUnseenScopes) return undefined;
  for (const scope of scopesFrom(r.rib)) {
    if (scope.kind === "unseen" && (scope.names === "any" || scope.names.has(name))) return scope.cause;
  }
  return undefined;
}

export function* scopesFrom(start: Rib | undefined): Generator<Scope> {
  for (let rib = start; rib; rib = rib.parent) yield rib.scope;
}
