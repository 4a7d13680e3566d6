import type { GenericParam, IdentPattern } from "../syntax/ast";
import type { Token } from "../syntax/token";
import type { Def } from "./def";
import type { AttributeScope, Entry } from "./entry";

/** What a name means. */
export type Resolution = Def | Local | Label | GenericName | SelfType;

/** The construct whose pattern binds a local. */
export type BindingSite = "let" | "condition" | "arm" | "for" | "parameter";

export interface Local {
  readonly kind: "local";
  readonly token: Token;
  readonly site: BindingSite;
  /** One for each alternative of an or-pattern. */
  readonly patterns: IdentPattern[];
  readonly attributes: AttributeScope | undefined;
  /** The name may be a constant that we cannot see, and no binding at all. */
  readonly isDoubtful: boolean;
}

export interface Label {
  readonly kind: "label";
  readonly token: Token;
  readonly attributes: AttributeScope | undefined;
  isUsed: boolean;
}

export interface GenericName {
  readonly kind: "type-parameter" | "const-parameter" | "lifetime";
  readonly token: Token;
  readonly param: GenericParam;
}

/** `Self`, as a type or as a constructor. */
export interface SelfType {
  readonly kind: "self-type";
  /** The impl, trait or type definition that gives it meaning. */
  readonly entry: Entry;
}

/** What the leading segments of a path mean. The others need types. */
export interface PathResolution {
  readonly target: Resolution;
  readonly unresolvedSegments: number;
}
