import type { Tokens } from "../token";
import type { Attribute, MacroCall, Path, Visibility } from "./common";
import type { Arm, Block, Expr, FieldValue, Stmt } from "./expressions";
import type { Field, Item, Param, UseTree, Variant } from "./items";
import type { FieldPattern, Pattern } from "./patterns";
import type { Bound, ConstArg, Constraint, GenericArgs, GenericParam, Lifetime, Type, WherePredicate } from "./types";

export * from "./common";
export type * from "./expressions";
export type * from "./items";
export type * from "./patterns";
export type * from "./types";

/** Every node of the tree. Nodes are immutable: one tree serves each crate and configuration that uses its file. */
export type Node =
  | Item
  | Stmt
  | Expr
  | Pattern
  | Type
  | Attribute
  | Arm
  | Block
  | Bound
  | ConstArg
  | Constraint
  | Field
  | FieldPattern
  | FieldValue
  | GenericArgs
  | GenericParam
  | Lifetime
  | MacroCall
  | Param
  | Path
  | UseTree
  | Variant
  | Visibility
  | WherePredicate;

export function isItem(node: Node): node is Item {
  return "headerLength" in node;
}

/** `item.tokens.length`, without the cost. */
export function lengthOf(item: Item): number {
  return item.edited?.length ?? item.tokens.length;
}

/** At least the first `headerLength` of `item.tokens`, without the cost. */
export function leadingTokens(item: Item): Tokens {
  return item.edited?.header ?? item.tokens;
}
