import { lengthOf, leadingTokens, type Item, type ItemContext } from "../ast";
import type { Untouched } from "../source-file";
import { TokenKind, type Tokens } from "../token";
import { Cursor } from "./cursor";
import { parseFile, type FileTokens, type ListTail, type ParsedFile } from "./file";
import { parseNewBody } from "./functions";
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
  const reparse = new Reparse(file, parsed, untouched);
  const items = isClean && reparse.list(parsed.items, "module", 0);
  if (!items) return parseFile(file);
  const { attrs, diagnostics } = parsed;
  return { attrs, items, diagnostics, isFlawless: true, length: file.tokens.length, lastEdit: reparse.tails };
}

/** Each method gives nothing if the edit does not lie inside what it was given, or leaves anything to report. */
class Reparse {
  readonly tails: ListTail[] = [];

  constructor(
    private readonly file: FileTokens,
    private readonly old: ParsedFile,
    private readonly untouched: Untouched,
  ) {}

  /** The old items lie end to end, and `after` tokens follow the last. */
  list(items: readonly Item[], context: ItemContext, after: number): Item[] | undefined {
    const { file, untouched } = this;
    const { kept, length } = this.untouchedTail(items, untouched.after - after);
    let [first, start] = [kept, this.old.length - after - length];
    while (first > 0 && start >= untouched.before) start -= lengthOf(items[--first]);
    const end = file.tokens.length - after - length;
    if (start >= untouched.before || start > end) return undefined;

    const same = kept === first + 1 ? this.withNewContents(items[first], start, end) : undefined;
    const fresh = same ? [same] : this.parse(start, end, (p) => parseItems(p, context));
    if (!fresh) return undefined;
    const list = same ? items.with(first, same) : items.slice(0, first).concat(fresh, items.slice(kept));
    this.tails.push({ items: list, kept: first + fresh.length, length });
    return list;
  }

  /** As many last items as fit in `room` tokens. The search starts at the last edit, where the next one mostly is. */
  private untouchedTail(items: readonly Item[], room: number): ListTail {
    let { kept, length } = this.old.lastEdit.find((tail) => tail.items === items) ?? { kept: items.length, length: 0 };
    while (kept < items.length && length > room) length -= lengthOf(items[kept++]);
    while (kept > 0 && length + lengthOf(items[kept - 1]) <= room) length += lengthOf(items[--kept]);
    return { items, kept, length };
  }

  private parse<Result>(start: number, end: number, grammar: (p: Cursor) => Result): Result | undefined {
    const p = new Cursor(this.file.tokens, start, end, "file", this.file.end);
    const result = grammar(p);
    return p.errorCount + p.diagnostics.length > 0 ? undefined : result;
  }

  /** An item that now takes the tokens `start..end`, if only its statements or its members differ. */
  private withNewContents(old: Item, start: number, end: number): Item | undefined {
    if (old.kind !== "Fn") return this.container(old, start, end);
    const brace = old.body ? start + old.tokens.length - 1 - old.body.open.extent : Infinity;
    const open = brace <= this.untouched.before ? this.file.tokens.at(brace) : undefined;
    if (open?.kind !== TokenKind.OpenBrace || brace + open.extent !== end - 1) return undefined;
    return this.parse(brace, end, (p) => parseNewBody(p, old, start));
  }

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
