import { lint } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { DeclarativeMacro } from "../../expand/declarative";
import type { Span } from "../../span/span";
import { findAttribute, spanOf, type ItemContext } from "../../syntax/ast";
import type { Pass, PassContext } from "../pass";

/** Two symbols of one name, or a symbol in the wrong section, are undefined behaviour. rustc looks for these. */
const SYMBOL_ATTRIBUTES: Readonly<Record<ItemContext, readonly string[]>> = {
  module: ["no_mangle", "export_name", "link_section"],
  impl: ["no_mangle", "export_name"],
  trait: [],
  extern: [],
};

export const unsafeCode: Pass = {
  BlockExpr: (expr, cx) => expr.flavor === "unsafe" && report(spanOf(expr), "block", cx),
  Trait: (item, cx) => item.unsafe && report(spanOf(item), "trait", cx),
  Impl: (item, cx) => item.unsafe && report(spanOf(item), "impl", cx),
  ExternBlock: (item, cx) => item.unsafe && report(spanOf(item), "extern", cx),
  Fn(item, cx) {
    if (item.qualifiers.safety?.text === "unsafe" && cx.entry.place.context !== "extern")
      report(spanOf(item), "function", cx);
  },
  MacroItem(item, cx) {
    const identity = cx.entry.expansions.at(0)?.macro.identity;
    if (identity?.isStandard && identity.name === "global_asm") report(spanOf(item.call), "assembly", cx);
  },
  attributes(attrs, { kind }, cx) {
    const symbolAttributes = kind === "Fn" || kind === "Static" ? SYMBOL_ATTRIBUTES[cx.entry.place.context] : [];
    for (const attr of attrs) {
      if (attr.kind !== "Attribute") continue;
      if (attr.name === "allow_internal_unsafe" || symbolAttributes.includes(attr.name))
        report(spanOf(attr), "attribute", cx);
    }
  },
};

function report(span: Span, what: string, cx: PassContext): void {
  if (!cx.levels.isOn("unsafe_code", cx.attributes) || isVouchedFor(span, cx)) return;
  cx.report(lint("unsafe_code", span, msg("unsafe-code", { what })));
}

/** A macro marked `#[allow_internal_unsafe]` is reported once, at that attribute. */
function isVouchedFor({ ctx }: Span, { resolved }: PassContext): boolean {
  if (!ctx.expansion) return false;
  const macro = resolved.findings.calls.find(({ expansion }) => expansion === ctx.expansion)?.macro;
  return macro instanceof DeclarativeMacro && findAttribute(macro.item.attrs, "allow_internal_unsafe") !== undefined;
}
