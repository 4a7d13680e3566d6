import { cover, type Span } from "../../span/span";
import type { Token, Tokens } from "../token";
import type { Expr } from "./expressions";
import type { GenericArgs, Type } from "./types";

/**
 * A node is a range of tokens, without its outer attributes. A pasted fragment has no node of its own: `$e` is the
 * captured expression, while `$e + 1` starts at the invisible delimiter.
 */
export interface NodeOf<Kind extends string> {
  readonly kind: Kind;
  readonly first: Token;
  readonly last: Token;
}

export function spanOf(node: NodeOf<string>): Span {
  return cover(node.first, node.last);
}

export interface Attributed {
  /** Outer attributes, then inner ones, as written: `cfg` and `cfg_attr` are not applied. */
  readonly attrs: readonly Attribute[];
  /** For a statement or an expression that has outer attributes, its tokens; those may be left out. */
  readonly annotated?: Tokens;
}

export const NO_ATTRIBUTES: readonly Attribute[] = [];

export type Attribute = DocComment | MetaAttribute;

export interface DocComment extends NodeOf<"DocComment"> {
  readonly isInner: boolean;
}

/** `#[path]`, `#[path(…)]` or `#[path = value]`. One that came out of `cfg_attr` spans only its own part. */
export interface MetaAttribute extends NodeOf<"Attribute"> {
  readonly isInner: boolean;
  /** The keyword of `#[unsafe(…)]`. */
  readonly unsafe: Token | undefined;
  readonly path: Path;
  /** The path's text when it has one segment; otherwise its segments joined by `::`. */
  readonly name: string;
  /** The delimited group, with its delimiters. */
  readonly args: Tokens | undefined;
  readonly value: Expr | undefined;
  /** From `first` to `last`, for the input of a macro. */
  readonly source: Tokens;
}

export interface PathSegment {
  readonly name: Token;
  readonly args: GenericArgs | undefined;
}

/** The `<Type as Trait>` of a qualified path. */
export interface QualifiedSelf {
  readonly type: Type;
  /** How many of the path's segments name the trait; 0 in `<Type>::name`. */
  readonly traitLength: number;
}

export interface Path extends NodeOf<"Path"> {
  readonly qself: QualifiedSelf | undefined;
  /** The first colon of a leading `::`. */
  readonly root: Token | undefined;
  readonly segments: readonly PathSegment[];
}

export interface MacroCall extends NodeOf<"MacroCall"> {
  readonly path: Path;
  /** The delimited group, with its delimiters. */
  readonly args: Tokens;
}

/** `pub`, or with a path `pub(crate)`, `pub(self)`, `pub(super)` and `pub(in path)`. */
export interface Visibility extends NodeOf<"Visibility"> {
  readonly path: Path | undefined;
}

export function findAttribute(attrs: readonly Attribute[], name: string): MetaAttribute | undefined {
  for (const attr of attrs) if (attr.kind === "Attribute" && attr.name === name) return attr;
  return undefined;
}
