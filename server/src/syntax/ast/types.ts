import type { Token } from "../token";
import type { Attributed, MacroCall, NodeOf, Path } from "./common";
import type { Expr } from "./expressions";
import type { FnQualifiers, Param } from "./items";

export type Type =
  | PathType
  | ReferenceType
  | PointerType
  | SliceType
  | ArrayType
  | TupleType
  | ParenType
  | FnPointerType
  | TraitObjectType
  | ImplTraitType
  | UnsafeBinderType
  | MacroType
  | NodeOf<"NeverType">
  | NodeOf<"InferType">
  /** The `...` of a C-variadic function. */
  | NodeOf<"VariadicType">
  /** The type of `self` written without one; it spans the keyword. */
  | NodeOf<"ImplicitSelfType">
  | NodeOf<"ErrorType">;

export interface Lifetime extends NodeOf<"Lifetime"> {
  readonly name: Token;
}

export interface PathType extends NodeOf<"PathType"> {
  readonly path: Path;
}

export interface ReferenceType extends NodeOf<"ReferenceType"> {
  readonly lifetime: Lifetime | undefined;
  readonly pin: Token | undefined;
  readonly isMutable: boolean;
  readonly type: Type;
}

export interface PointerType extends NodeOf<"PointerType"> {
  readonly isMutable: boolean;
  readonly type: Type;
}

export interface SliceType extends NodeOf<"SliceType"> {
  readonly type: Type;
}

export interface ArrayType extends NodeOf<"ArrayType"> {
  readonly type: Type;
  readonly length: Expr;
}

export interface TupleType extends NodeOf<"TupleType"> {
  readonly types: readonly Type[];
}

export interface ParenType extends NodeOf<"ParenType"> {
  readonly type: Type;
}

export interface FnPointerType extends NodeOf<"FnPointerType"> {
  readonly binder: readonly GenericParam[] | undefined;
  readonly qualifiers: FnQualifiers;
  readonly params: readonly Param[];
  readonly returnType: Type | undefined;
}

export interface TraitObjectType extends NodeOf<"TraitObjectType"> {
  /** Absent in the old form, `Trait + Send`. A lone `Trait` is a `PathType`. */
  readonly dyn: Token | undefined;
  readonly bounds: readonly Bound[];
}

export interface ImplTraitType extends NodeOf<"ImplTraitType"> {
  readonly bounds: readonly Bound[];
}

export interface UnsafeBinderType extends NodeOf<"UnsafeBinderType"> {
  readonly binder: readonly GenericParam[];
  readonly type: Type;
}

export interface MacroType extends NodeOf<"MacroType"> {
  readonly call: MacroCall;
}

export type Bound = TraitBound | Lifetime | UseBound;

/** When `isParenthesized`, the node's range includes the parentheses. */
export interface TraitBound extends NodeOf<"TraitBound"> {
  readonly binder: readonly GenericParam[] | undefined;
  /** `?` or `!`. */
  readonly polarity: Token | undefined;
  /** `const`, or the first token of `[const]` or `~const`. */
  readonly constness: Token | undefined;
  readonly async: Token | undefined;
  readonly isParenthesized: boolean;
  readonly path: Path;
}

/** `use<'a, T>`. */
export interface UseBound extends NodeOf<"UseBound"> {
  readonly captures: readonly (Lifetime | Path)[];
}

export type GenericArgs = AngleArgs | ParenArgs | NodeOf<"ReturnTypeNotation">;

/** A lone name is a `PathType`, even if it turns out to name a constant. */
export type GenericArg = Lifetime | Type | ConstArg;

export interface ConstArg extends NodeOf<"ConstArg"> {
  readonly value: Expr;
}

/** From `<` to `>`, without the `::` of a turbofish. */
export interface AngleArgs extends NodeOf<"AngleArgs"> {
  readonly args: readonly (GenericArg | Constraint)[];
}

/** `(A, B) -> C`. */
export interface ParenArgs extends NodeOf<"ParenArgs"> {
  readonly inputs: readonly Type[];
  readonly output: Type | undefined;
}

/** `Item = T` or `Item: Bound`. */
export interface Constraint extends NodeOf<"Constraint"> {
  readonly name: Token;
  readonly args: GenericArgs | undefined;
  readonly value: Type | ConstArg | undefined;
  readonly bounds: readonly Bound[];
}

export type GenericParam = LifetimeParam | TypeParam | ConstParam;

export interface LifetimeParam extends NodeOf<"LifetimeParam">, Attributed {
  readonly name: Token;
  readonly bounds: readonly Bound[];
}

export interface TypeParam extends NodeOf<"TypeParam">, Attributed {
  readonly name: Token;
  readonly bounds: readonly Bound[];
  readonly default: Type | undefined;
}

export interface ConstParam extends NodeOf<"ConstParam">, Attributed {
  readonly name: Token;
  readonly type: Type;
  readonly default: Expr | undefined;
}

/** `for<'a> T: Bound` or `'a: 'b`; with `equals`, the unsupported `T = U`. */
export interface WherePredicate extends NodeOf<"WherePredicate">, Attributed {
  readonly binder: readonly GenericParam[] | undefined;
  readonly subject: Type | Lifetime;
  readonly bounds: readonly Bound[];
  readonly equals: Type | undefined;
}

export interface WhereClause extends NodeOf<"WhereClause"> {
  readonly predicates: readonly WherePredicate[];
}

export interface Generics {
  /** The angle brackets, where they are written. */
  readonly open: Token | undefined;
  readonly close: Token | undefined;
  readonly params: readonly GenericParam[];
  readonly where: WhereClause | undefined;
}
