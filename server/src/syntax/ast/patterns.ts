import type { Token } from "../token";
import type { Attributed, MacroCall, NodeOf, Path } from "./common";
import type { Expr } from "./expressions";

export type Pattern =
  | IdentPattern
  | PathPattern
  | StructPattern
  | TupleStructPattern
  | ListPattern
  | WrapperPattern
  | ReferencePattern
  | ExprPattern
  | RangePattern
  | GuardPattern
  | MacroPattern
  | NodeOf<"WildcardPattern">
  | NodeOf<"RestPattern">
  | NodeOf<"NeverPattern">
  | NodeOf<"ErrorPattern">;

/** A binding, unless the name resolves to a constant, a unit struct or a unit variant. */
export interface IdentPattern extends NodeOf<"IdentPattern"> {
  readonly isByRef: boolean;
  /** `mut x`, or with `isByRef`, `ref mut x`. */
  readonly isMutable: boolean;
  readonly name: Token;
  readonly subpattern: Pattern | undefined;
}

export interface PathPattern extends NodeOf<"PathPattern"> {
  readonly path: Path;
}

export interface FieldPattern extends NodeOf<"FieldPattern">, Attributed {
  /** An identifier, or an integer for a tuple field. */
  readonly name: Token;
  readonly pattern: Pattern;
  readonly isShorthand: boolean;
}

export interface StructPattern extends NodeOf<"StructPattern"> {
  readonly path: Path;
  readonly fields: readonly FieldPattern[];
  /** The first dot of `..`. */
  readonly rest: Token | undefined;
  /** A syntax error may have swallowed fields, and with them bindings. */
  readonly isRecovered: boolean;
}

export interface TupleStructPattern extends NodeOf<"TupleStructPattern"> {
  readonly path: Path;
  readonly patterns: readonly Pattern[];
}

export interface ListPattern extends NodeOf<"TuplePattern" | "SlicePattern" | "OrPattern"> {
  readonly patterns: readonly Pattern[];
}

export interface WrapperPattern extends NodeOf<"ParenPattern" | "BoxPattern" | "DerefPattern"> {
  readonly pattern: Pattern;
}

export interface ReferencePattern extends NodeOf<"ReferencePattern"> {
  readonly isMutable: boolean;
  readonly pattern: Pattern;
}

/** A literal, a negated one, or a pasted `$expr`. */
export interface ExprPattern extends NodeOf<"ExprPattern"> {
  readonly expr: Expr;
}

export interface RangePattern extends NodeOf<"RangePattern"> {
  readonly start: Expr | undefined;
  readonly operator: Operator<".." | "..=" | "...">;
  readonly end: Expr | undefined;
}

/** An operator of one or more punctuation tokens. */
export interface Operator<Text extends string> extends NodeOf<"Operator"> {
  readonly text: Text;
}

export interface GuardPattern extends NodeOf<"GuardPattern"> {
  readonly pattern: Pattern;
  readonly condition: Expr;
}

export interface MacroPattern extends NodeOf<"MacroPattern"> {
  readonly call: MacroCall;
}
