import { featureGate } from "../../diagnostics/diagnostic";
import type { Message } from "../../diagnostics/message";
import { configure } from "../../expand/cfg";
import type { Span } from "../../span/span";
import { isItem, type Attributed, type Item, type Node } from "../../syntax/ast";
import type { Token } from "../../syntax/token";
import { enclosureSearch, type Link } from "../enclosures";
import { allowsFeature } from "../levels";
import type { PassContext } from "../pass";

/** The steps from the node being checked up to its outermost item. */
export function* linksAbove(node: Node, { ancestors }: PassContext): Generator<Link, undefined> {
  let child = node;
  for (let index = ancestors.length - 1; index >= 0; index--) {
    const parent = ancestors[index];
    if (!("call" in parent)) yield { parent, child };
    child = parent;
  }
}

export function parentOf({ ancestors }: PassContext): Node | undefined {
  return ancestors.findLast((ancestor) => !("call" in ancestor));
}

export function isAscii(name: Token): boolean {
  return !/[^ -~]/.test(name.text);
}

/** The trait, impl or extern block that holds the innermost item. */
export function containerOf({ entry }: PassContext): Item | undefined {
  return entry.place.context === "module" ? undefined : entry.place.container?.item;
}

/** Where an item stands. A block counts as a module. */
export type Place = "module" | "trait" | "inherent-impl" | "trait-impl" | "extern";

/** The place of the innermost item. */
export function placeOf(cx: PassContext): Place {
  const { context } = cx.entry.place;
  if (context !== "impl") return context;
  const container = containerOf(cx);
  return container?.kind === "Impl" && container.trait ? "trait-impl" : "inherent-impl";
}

/** The fields, parameters or variants that `cfg` leaves in for certain. */
export function enabled<Child extends Attributed & Node>(nodes: readonly Child[], cx: PassContext): readonly Child[] {
  if (nodes.every((node) => node.attrs.length === 0)) return nodes;
  return nodes.filter((node) => node.attrs.length === 0 || typeof cx.resolved.attributes.get(node) === "object");
}

/** Whether `cfg` takes a node out for certain. */
export function isDisabled({ attrs }: Attributed, cx: PassContext): boolean {
  return configure(attrs, cx.crate, () => undefined).kind === "disabled";
}

export function mayUse(feature: string, span: Span, cx: PassContext): boolean {
  return allowsFeature(cx.crate, feature, span);
}

export function gate(feature: string, span: Span, what: Message, cx: PassContext): void {
  cx.report(featureGate(feature, span, what));
}

export function isConstantArgument({ parent, child }: Link): boolean {
  return parent.kind === "ConstArg" || ("length" in parent && parent.length === child);
}

/** The step out of the body that a node is in: that of an item, a closure, an `async` block or a constant. */
export const bodyAround = enclosureSearch(leavesBody);

export function leavesBody(parent: Node, child: Node): boolean {
  return isBodyOwner(parent) || isConstantArgument({ parent, child });
}

function isBodyOwner(node: Node): boolean {
  if (node.kind === "BlockExpr") return node.flavor !== "plain" && node.flavor !== "unsafe" && node.flavor !== "try";
  return node.kind === "ClosureExpr" || isItem(node);
}
