import type { Diagnostic } from "../../diagnostics/diagnostic";
import type { Span } from "../../span/span";
import { finish, type Task } from "../../span/task";
import { NO_ATTRIBUTES, type Attribute, type Item } from "../ast";
import type { Untouched } from "../source-file";
import type { Tokens } from "../token";
import { parseInnerAttributes } from "./attributes";
import { Cursor } from "./cursor";
import { parseItems, parseNextItem } from "./items";

export { nodesOf, parseExpansion, type Fragment, type Position } from "./expansion";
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
  /** There was no syntax error, not even one that was kept quiet. */
  readonly isFlawless: boolean;
  /** The number of tokens. */
  readonly length: number;
}

interface FileTokens {
  readonly tokens: Tokens;
  readonly end: Span;
}

const TOKENS_PER_STEP = 4000;

export function parseFile(file: FileTokens): ParsedFile {
  return finish(parseFileInSteps(file));
}

export function* parseFileInSteps({ tokens, end }: FileTokens): Task<ParsedFile> {
  const p = new Cursor(tokens, 0, tokens.length, "file", end);
  const attrs = parseInnerAttributes(p, NO_ATTRIBUTES);
  if (p.failure) p.resume();
  const items: Item[] = [];
  for (let pause = TOKENS_PER_STEP; p.lexeme !== "end";) {
    parseNextItem(p, "module", items);
    if (p.pos < pause) continue;
    pause = p.pos + TOKENS_PER_STEP;
    yield;
  }
  return { attrs, items, diagnostics: p.diagnostics, isFlawless: p.errorCount === 0, length: tokens.length };
}

/** Parses a new version of a file. If the old one was flawless, only the items around the changed tokens are visited. */
export function reparseFile(file: FileTokens, parsed: ParsedFile, untouched: Untouched): ParsedFile {
  const { tokens } = file;
  const { attrs, items } = parsed;
  if (parsed.diagnostics.length > 0 || !parsed.isFlawless) return parseFile(file);
  const { before: sameBefore, after: sameAfter } = untouched;

  // The items lie end to end up to the end of the file. Those from `kept` on take the last `keptLength` tokens.
  let [kept, keptLength] = [items.length, 0];
  while (kept > 0 && keptLength + items[kept - 1].tokens.length <= sameAfter) keptLength += items[--kept].tokens.length;
  let [first, start] = [kept, parsed.length - keptLength];
  while (first > 0 && start >= sameBefore) start -= items[--first].tokens.length;
  if (start >= sameBefore || start > tokens.length - keptLength) return parseFile(file);

  const p = new Cursor(tokens, start, tokens.length - keptLength, "file", file.end);
  const fresh = parseItems(p, "module");
  if (p.errorCount > 0 || p.diagnostics.length > 0) return parseFile(file);
  return {
    attrs,
    items: items.slice(0, first).concat(fresh, items.slice(kept)),
    diagnostics: parsed.diagnostics,
    isFlawless: true,
    length: tokens.length,
  };
}
