import { lint, replace } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { cover, endOf, isFromExpansion, locate, until } from "../../span/span";
import { spanOf, type NodeOf } from "../../syntax/ast";
import type { PassContext } from "../pass";

const WORD = /[\p{L}\p{N}_]/u;

/** Reports the first and the last token of `outer`, with the space between them and `inner`. */
export function reportDelimiters(
  name: "unused_parens" | "unused_braces",
  outer: NodeOf<string>,
  inner: NodeOf<string> | undefined,
  cx: PassContext,
): void {
  const message = name === "unused_parens" ? msg("unused-delimiters.parens") : msg("unused-delimiters.braces");
  const { first, last } = outer;
  if (isFromExpansion(first)) return cx.report(lint(name, spanOf(outer), message));
  const isPlain = inner !== undefined && !isFromExpansion(inner.first) && !isFromExpansion(inner.last);
  const [open, close] = isPlain ? [until(first, inner.first), cover(endOf(inner.last), last)] : [first, last];
  const { source, start, end } = locate(spanOf(outer));
  // A comment beside a delimiter stays, and a word beside one must not run into its neighbour.
  const edits = [open, close].map((span, side) => {
    const range = locate(span);
    const hasComment = source.slice(range.start, range.end).includes("/");
    const neighbour = side === 0 ? source.slice(start - 1, start) : source.slice(end, end + 1);
    return replace(hasComment ? [first, last][side] : span, WORD.test(neighbour) ? " " : "");
  });
  const diagnostic = lint(name, open, message).alsoAt(close).tagged("unnecessary");
  cx.report(diagnostic.fix(msg("unused-delimiters.fix"), ...edits));
}
