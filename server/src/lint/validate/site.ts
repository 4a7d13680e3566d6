import { featureGate, type Diagnostic } from "../../diagnostics/diagnostic";
import type { Message } from "../../diagnostics/message";
import type { Span } from "../../span/span";
import type { Attribute, Attributed, Item, Node } from "../../syntax/ast";

/** What a check knows of the expanded, configured tree around its node. */
export interface Site {
  /** The nodes around it, outermost first, up to the trait, impl or extern block of a member. Macro calls are among them. */
  readonly ancestors: readonly Node[];
  /** The attributes in force, with `cfg_attr` applied. */
  attributesOf(node: Attributed): readonly Attribute[];
  /** The nodes that `cfg` leaves in. */
  enabled<Child extends Attributed & Node>(nodes: readonly Child[]): readonly Child[];
  hasFeature(feature: string): boolean;
  report(diagnostic: Diagnostic): void;
}

/** One step up the tree. Where a macro made the lower node, `child` is the call, since that is what `parent` holds. */
export interface Link {
  readonly parent: Node;
  readonly child: Node;
}

/** The steps from the site's node up to its outermost ancestor. */
export function* linksAbove(node: Node, { ancestors }: Site): Generator<Link, undefined> {
  let child = node;
  for (let index = ancestors.length - 1; index >= 0; index--) {
    const parent = ancestors[index];
    if (!("call" in parent)) yield { parent, child };
    child = parent;
  }
}

export function parentOf({ ancestors }: Site): Node | undefined {
  return ancestors.findLast((ancestor) => !("call" in ancestor));
}

export function isItem(node: Node): node is Item {
  return "headerLength" in node;
}

/** Where an item stands. A block counts as a module. */
export type Place = "module" | "trait" | "inherent-impl" | "trait-impl" | "extern";

export function placeIn(parent: Node | undefined): Place {
  switch (parent?.kind) {
    case "Trait":
      return "trait";
    case "Impl":
      return parent.trait ? "trait-impl" : "inherent-impl";
    case "ExternBlock":
      return "extern";
    default:
      return "module";
  }
}

/** The place of an item that is one of the site's ancestors. */
export function placeOfAncestor(item: Node, { ancestors }: Site): Place {
  return placeIn(ancestors.slice(0, ancestors.indexOf(item)).findLast((ancestor) => !("call" in ancestor)));
}

/** Whether the crate, or the macro that wrote `span`, may use the unstable feature. */
export function mayUse(feature: string, span: Span, site: Site): boolean {
  const macro = span.ctx.expansion?.macro;
  return site.hasFeature(feature) || (!!macro && (macro.isStandard || !!macro.unstableFeatures?.includes(feature)));
}

export function gate(feature: string, span: Span, what: Message, site: Site): void {
  if (!mayUse(feature, span, site)) site.report(featureGate(feature, span, what));
}
