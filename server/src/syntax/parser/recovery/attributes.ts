import { error, replace } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { sliceOf } from "../../../span/span";
import { spanOf, type Attribute } from "../../ast";
import type { Cursor } from "../cursor";

export function reportInnerAttribute(p: Cursor, attribute: Attribute): void {
  const span = spanOf(attribute);
  const isDoc = attribute.kind === "DocComment";
  const diagnostic = p.report(error(span, msg("inner-attribute-misplaced"), isDoc ? "E0753" : undefined));
  const applicability = "maybe-incorrect";
  if (!isDoc) {
    diagnostic.suggest(msg("inner-attribute-misplaced.outer"), applicability, replace(sliceOf(span, 1, 2), ""));
    return;
  }
  const bang = sliceOf(span, 2, 3);
  diagnostic.suggest(msg("inner-attribute-misplaced.outer"), applicability, replace(bang, attribute.first.text[1]));
  diagnostic.suggest(msg("inner-attribute-misplaced.plain"), applicability, replace(bang, ""));
}

/** Reports attributes that nothing follows, and gives whether there are any. */
export function reportDanglingAttributes(
  p: Cursor,
  attrs: readonly Attribute[],
  place: "item" | "member" | "other",
): boolean {
  const last = attrs.at(-1);
  if (!last) return false;
  const span = spanOf(last);
  if (last.kind === "Attribute") {
    p.report(error(span, msg("attribute-dangling")));
  } else {
    const code = place === "item" ? undefined : place === "member" ? "E0584" : "E0585";
    p.report(error(span, msg("doc-comment-dangling"), code).help(msg("doc-comment-dangling.help")));
  }
  return true;
}
