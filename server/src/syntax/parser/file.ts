import type { Diagnostic } from "../../diagnostics/diagnostic";
import type { Span } from "../../span/span";
import { finish, type Task } from "../../span/task";
import { NO_ATTRIBUTES, type Attribute, type Item } from "../ast";
import type { Tokens } from "../token";
import { parseInnerAttributes } from "./attributes";
import { Cursor } from "./cursor";
import { parseNextItem } from "./items";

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
  /** What follows the last edit, in each list of items around it. */
  readonly lastEdit: readonly ListTail[];
}

/** The items from the index `kept` on, which take `length` tokens. */
export interface ListTail {
  readonly items: readonly Item[];
  readonly kept: number;
  readonly length: number;
}

export interface FileTokens {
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
  return {
    attrs,
    items,
    diagnostics: p.diagnostics,
    isFlawless: p.errorCount === 0,
    length: tokens.length,
    lastEdit: [],
  };
}
