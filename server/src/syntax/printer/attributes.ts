import type { Attribute, Attributed, Node } from "../ast";
import { printExpr } from "./expressions";
import { printPath } from "./paths";
import type { Printer } from "./printer";
import { printTokens } from "./tokens";

/** These need `unsafe(…)` since edition 2024. */
const UNSAFE_ATTRIBUTES = ["no_mangle", "export_name", "link_section"];

/** Prints the outer attributes of a node below an item, and moves the trail to the node. */
export function printAttributesOf(p: Printer, node: Node & Attributed, placement: "above" | "inline"): void {
  if (node.attrs.length > 0) printOuterAttributes(p, p.view.attributes(node) ?? [], placement);
  p.trail?.seek(node.first);
}

export function printOuterAttributes(p: Printer, attrs: readonly Attribute[], placement: "above" | "inline"): void {
  for (const attr of attrs) {
    if (attr.isInner) continue;
    printAttribute(p, attr);
    if (placement === "above" || attr.kind === "DocComment") p.layout.newline();
    else p.add(" ");
  }
}

export function innerAttributeLines(p: Printer, attrs: readonly Attribute[] | undefined): (() => void)[] {
  return (attrs ?? []).filter((attr) => attr.isInner).map((attr) => () => printAttribute(p, attr));
}

export function printAttribute(p: Printer, attr: Attribute): void {
  if (attr.kind === "DocComment") return p.token(attr.first);
  const becomesUnsafe = p.edition >= 2024 && attr.first.ctx.edition < 2024 && UNSAFE_ATTRIBUTES.includes(attr.name);
  const isUnsafe = attr.unsafe !== undefined || becomesUnsafe;
  p.trail?.seek(attr.first);
  p.write(attr.isInner ? "#![" : "#[");
  if (isUnsafe) p.write("unsafe(");
  printPath(p, attr.path, "type");
  if (attr.args) printTokens(p, attr.args, "attribute");
  if (attr.value) {
    p.write(" = ");
    printExpr(p, attr.value);
  }
  p.write(isUnsafe ? ")]" : "]");
}
