import { DeclarativeMacro } from "../expand/declarative";
import type { Macro, UnknownCause } from "../expand/macro";
import type { MacroKind } from "../span/expansion";
import { NO_ATTRIBUTES, type Attribute, type FieldList } from "../syntax/ast";
import type { Token } from "../syntax/token";
import type { Entry } from "./entry";
import type { Module } from "./module";

export enum Namespace {
  Type,
  Value,
  Macro,
}

export const NAMESPACES: readonly Namespace[] = [Namespace.Type, Namespace.Value, Namespace.Macro];

export const DEF_KINDS = [
  "module",
  "struct",
  "union",
  "enum",
  "variant",
  "trait",
  "trait-alias",
  "type-alias",
  "foreign-type",
  "associated-type",
  "builtin-type",
  "function",
  "associated-function",
  "constant",
  "associated-constant",
  "static",
  // The values that build a struct or a variant.
  "tuple-struct",
  "unit-struct",
  "tuple-variant",
  "unit-variant",
  "macro",
  "attribute-macro",
  "derive-macro",
  "builtin-attribute",
  "tool",
  // A name that exists, or whose absence was reported, and of which we can tell nothing more.
  "unknown",
] as const;

export type DefKind = (typeof DEF_KINDS)[number];

export const MACRO_DEF_KINDS = { bang: "macro", attribute: "attribute-macro", derive: "derive-macro" } as const;

/** What the index of the standard library knows in place of an item's source. */
interface StdFacts {
  /** The version in which it was deprecated; `TBD` for a future one. */
  readonly deprecatedSince: string | undefined;
  readonly unstableFeature: string | undefined;
  readonly isHidden: boolean;
  readonly isCompilerMacro: boolean;
}

/** Something a name can mean, apart from locals and generic parameters. It lives as long as its item's header does. */
export class Def {
  /** The names inside a module, an enum or a trait. */
  members: Module | undefined = undefined;
  macro: Macro | undefined = undefined;
  /** With `cfg_attr` applied. */
  attrs: readonly Attribute[] = NO_ATTRIBUTES;
  /** Of a struct, a union or a variant, and of their constructors. */
  fields: FieldList | undefined = undefined;
  lifetimeCount = 0;
  std: StdFacts | undefined = undefined;
  /** Why its kind is `unknown`. */
  cause: UnknownCause | undefined = undefined;

  constructor(
    readonly kind: DefKind,
    readonly name: string,
    /** The module, block, enum or trait that holds it; absent for a crate root and for what is built in. */
    readonly owner: Module | undefined,
    /** Its name in the source. */
    readonly token?: Token,
    /** Its item; for a variant, the enum. */
    public entry?: Entry,
  ) {}
}

/** A definition as one kind of macro. The rules of a `macro_rules!` may make it an attribute or a derive too. */
export function macroAs({ macro }: Def, kind: MacroKind): Macro | undefined {
  if (macro?.identity.kind === kind) return macro;
  return macro instanceof DeclarativeMacro && macro.identity.kind === "bang" ? macro.as(kind) : undefined;
}

export function unknownDef(name: string, cause: UnknownCause, token?: Token): Def {
  const def = new Def("unknown", name, undefined, token);
  def.cause = cause;
  return def;
}

export function earlierError(subject: string): UnknownCause {
  return { reason: "earlier-error", subject };
}

/** Any unread module may export a macro to the crate root. Unlike other causes, this one concerns no type or value. */
export const UNREAD_EXPORTS: UnknownCause = { reason: "unread-module", subject: "" };

/** Unlike code that is wrong, code that met a fault of ours may have been about to define any name. */
export const INTERNAL_ERROR: UnknownCause = { reason: "internal-error", subject: "" };
