import { error } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { cover, type Span } from "../../../span/span";
import { NO_ATTRIBUTES, spanOf, type Item, type ItemContext } from "../../ast";
import { TokenKind } from "../../token";
import type { Cursor } from "../cursor";
import { fixByWriting } from "./fixes";

/** Any item parses in a trait, an impl or an `extern` block. One that cannot be there is reported and replaced. */
export function checkMember(p: Cursor, item: Item, context: ItemContext): Item {
  switch (item.kind) {
    case "Fn":
    case "TypeAlias":
    case "MacroItem":
    case "ErrorItem":
      return item;
    case "Const": {
      if (context !== "extern") return item;
      const diagnostic = p.report(error(item.name, msg("foreign-const")));
      const keyword = item.tokens[item.tokens.indexOf(item.name) - 1];
      if (keyword?.isWord("const")) fixByWriting(diagnostic, keyword, "static");
      break;
    }
    case "Static":
      if (context === "extern") return item;
      p.report(error(spanOf(item), msg("associated-static")));
      break;
    default:
      if (item.kind === "Delegation" && context !== "extern") return item;
      p.report(error(headOf(item), msg("member-misplaced", { context })));
  }
  const { first, last, tokens } = item;
  const absent = { attrs: NO_ATTRIBUTES, visibility: undefined, defaultness: undefined };
  return { kind: "ErrorItem", first, last, ...absent, tokens, headerLength: tokens.length };
}

/** The item up to its first brace. */
export function headOf({ first, last, tokens }: Item): Span {
  const start = tokens.indexOf(first);
  const brace = tokens.findIndex((token, index) => index > start && token.kind === TokenKind.OpenBrace);
  return cover(first, brace > 0 ? tokens[brace - 1] : last);
}
