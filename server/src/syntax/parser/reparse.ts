import { lengthOf, leadingTokens, type Item, type ItemContext } from "../ast";
import type { Untouched } from "../source-file";
import type { Tokens } from "../token";
import { Cursor } from "./cursor";
import { parseFile, type FileTokens, type ParsedFile } from "./file";
import { parseItems } from "./items";

const MEMBER_CONTEXTS: Partial<Record<Item["kind"], ItemContext>> = {
  Mod: "module",
  Trait: "trait",
  Impl: "impl",
  ExternBlock: "extern",
};

/** Parses a new version of a file. If the old one was flawless, only the items around the changed tokens are visited. */
export function reparseFile(file: FileTokens, parsed: ParsedFile, untouched: Untouched): ParsedFile {
  const isClean = parsed.isFlawless && parsed.diagnostics.length === 0;
  const items = isClean && new Reparse(file, parsed.length, untouched).list(parsed.items, "module", 0);
  return items ? { ...parsed, items, length: file.tokens.length } : parseFile(file);
}

/** Each method gives nothing if the edit does not lie inside what it was given, or leaves anything to report. */
class Reparse {
  constructor(
    private readonly file: FileTokens,
    private readonly oldLength: number,
    private readonly untouched: Untouched,
  ) {}

  /** The old items lie end to end, and `after` tokens follow the last. */
  list(items: readonly Item[], context: ItemContext, after: number): Item[] | undefined {
    const { file, untouched } = this;
    // The items from `kept` on, and what follows them, take the last `keptLength` tokens.
    let [kept, keptLength] = [items.length, after];
    while (kept > 0 && keptLength + lengthOf(items[kept - 1]) <= untouched.after) keptLength += lengthOf(items[--kept]);
    let [first, start] = [kept, this.oldLength - keptLength];
    while (first > 0 && start >= untouched.before) start -= lengthOf(items[--first]);
    const end = file.tokens.length - keptLength;
    if (start >= untouched.before || start > end) return undefined;

    const container = kept === first + 1 ? this.container(items[first], start, end) : undefined;
    if (container) return items.with(first, container);
    const p = new Cursor(file.tokens, start, end, "file", file.end);
    const fresh = parseItems(p, context);
    return p.errorCount + p.diagnostics.length > 0 ? undefined : items.slice(0, first).concat(fresh, items.slice(kept));
  }

  /** An item that now takes the tokens `start..end`, if only its members differ. */
  private container(old: Item, start: number, end: number): Item | undefined {
    const { tokens } = this.file;
    const context = MEMBER_CONTEXTS[old.kind];
    const after = tokens.length - end + 1;
    if (!context || !("items" in old) || !old.items || after > this.untouched.after) return undefined;
    const brace = leadingTokens(old).findIndex(({ extent }, index) => index + extent === lengthOf(old) - 1);
    if (start + brace >= this.untouched.before || brace + tokens[start + brace].extent !== end - start - 1)
      return undefined;
    const members = this.list(old.items, context, after);
    return members && withMembers(old, tokens.slice(start, start + old.headerLength), members, end - start);
  }
}

/** A copy of a container. Its tokens may be most of the file, so they are put together only when they are asked for. */
function withMembers(old: Item, header: Tokens, items: readonly Item[], length: number): Item {
  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(old)) if (key !== "tokens") copy[key] = old[key as keyof Item];
  copy.items = items;
  copy.edited = { header, length };
  return Object.defineProperty(copy, "tokens", JOINED_TOKENS) as unknown as Item;
}

const joined = new WeakMap<Item, Tokens>();

/** One getter serves all copies, so that they have one class. */
const JOINED_TOKENS = {
  enumerable: true,
  get(this: Item & { readonly items: readonly Item[] }): Tokens {
    let tokens = joined.get(this);
    if (!tokens)
      joined.set(this, (tokens = [leadingTokens(this), ...this.items.map((item) => item.tokens), this.last].flat()));
    return tokens;
  },
};
