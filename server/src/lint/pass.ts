import type { Diagnostic } from "../diagnostics/diagnostic";
import type { CrateSettings } from "../expand/macro";
import type { AttributeScope, Entry } from "../resolve/entry";
import type { ResolvedItem } from "../resolve/resolved-item";
import type { Attribute, Node } from "../syntax/ast";
import type { LintLevels } from "./levels";

/**
 * A check of the expanded tree: a handler for each kind of node that it cares about. All passes share one walk, which
 * sees only what `cfg` leaves in, and goes from a macro call on into its output.
 */
export type Pass = { readonly [Kind in Node["kind"]]?: (node: NodeOfKind<Kind>, cx: PassContext) => void } & {
  /** Called with the attributes of each node that has any, `cfg_attr` applied. */
  readonly attributes?: (attrs: readonly Attribute[], node: Node, cx: PassContext) => void;
  /** Called with each node below an item that its attributes take out of the crate. */
  readonly removed?: (node: Node, cx: PassContext) => void;
  /** Called before the walk of each item, for a pass that keeps state. */
  readonly start?: () => void;
  /** Called once for the whole item, after the walk. */
  readonly finish?: (cx: PassContext) => void;
};

type NodeOfKind<Kind extends Node["kind"], Each = Node> = Each extends { kind: infer Own }
  ? Kind extends Own
    ? Each
    : never
  : never;

export interface PassContext {
  readonly resolved: ResolvedItem;
  readonly crate: CrateSettings;
  readonly levels: LintLevels;
  /** The innermost item around the node, or the node's own entry if it is an item. */
  readonly entry: Entry;
  /** The nodes around this one within the item being checked, outermost first. A call's output has the call as parent. */
  readonly ancestors: readonly Node[];
  readonly attributes: AttributeScope | undefined;
  /** The level of a lint is read from `attributes`, by default those around the node. */
  report(diagnostic: Diagnostic, attributes?: AttributeScope): void;
  /** Notes a lint that rustc may or may not report. It is not shown, but it excuses an `expect`. */
  suspect(lint: string, attributes: AttributeScope | undefined): void;
}
