import type { Diagnostic } from "../../diagnostics/diagnostic";
import type { Span } from "../../span/span";
import { NO_ATTRIBUTES, type Attribute, type Item } from "../ast";
import type { Tokens } from "../token";
import { parseInnerAttributes } from "./attributes";
import { Cursor } from "./cursor";
import { parseItems } from "./items";

export { parseExpansion, type Fragment, type Position } from "./expansion";
export { withImpliedFeatures } from "./gates";
export {
  canBeginFragment,
  parseAttributeAt,
  parseExprAt,
  parseFragmentAt,
  parseTypeAt,
  type Parsed,
} from "./fragments";

export interface ParsedFile {
  /** The inner attributes at the top. */
  readonly attrs: readonly Attribute[];
  readonly items: readonly Item[];
  /** Without those of function bodies, which are parsed on demand. */
  readonly diagnostics: readonly Diagnostic[];
}

export function parseFile({ tokens, end }: { readonly tokens: Tokens; readonly end: Span }): ParsedFile {
  const p = new Cursor(tokens, 0, tokens.length, "file", end);
  const attrs = parseInnerAttributes(p, NO_ATTRIBUTES);
  if (p.failure) p.resume();
  return { attrs, items: parseItems(p, "module"), diagnostics: p.diagnostics };
}
