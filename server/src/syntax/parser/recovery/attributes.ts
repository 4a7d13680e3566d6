import { error } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { spanOf, type Attribute } from "../../ast";
import type { Cursor } from "../cursor";

export function reportInnerAttribute(p: Cursor, attribute: Attribute, _before: Attribute | undefined): void {
  p.report(
    error(spanOf(attribute), msg("inner-attribute-misplaced"), attribute.kind === "DocComment" ? "E0753" : undefined),
  );
}

export function rejectInnerAttributes(p: Cursor, attrs: readonly Attribute[]): void {
  reportInnerAttribute(p, attrs[attrs.length - 1], undefined);
}

export function reportDanglingAttributes(p: Cursor, attrs: readonly Attribute[], target: string): void {
  if (attrs.length > 0) p.report(error(spanOf(attrs[0]), msg("attribute-dangling", { target })));
}
