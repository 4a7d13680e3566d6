import { DeclarativeMacro } from "../expand/declarative";
import { forEachInnerEntry, type Entry } from "../resolve/entry";
import { mayExportMacros } from "../resolve/table/define-macros";
import { isFromExpansion } from "../span/span";
import { Token, TokenKind, type Tokens } from "../syntax/token";
import { plainResult, type ItemResult } from "./item-result";
import type { ResultStore } from "./result-store";
import type { TableKeeper } from "./table-keeper";

/**
 * What one process leaves for the next about a crate: which items had nothing to report, and what they use. It holds while
 * the crate's dependencies and all of its own text outside function bodies are the same.
 */
export interface SavedResults {
  readonly headers: string;
  /** In the order of the crate's entries; `null` for one that is always checked. */
  readonly items: readonly (SavedItem | null)[];
}

const STATES = ["active", "disabled", "replaced", "unknown"];

type SavedItem = readonly [
  text: string,
  used: readonly number[],
  modules: readonly number[],
  memberNames: readonly string[],
];

/** A crate's entries, and all that they can use, numbered in the same way by every process that sees the same headers. */
export class CrateOutline {
  private readonly headers = new Digest();
  private readonly entries: Entry[] = [];
  private readonly texts: string[] = [];
  private readonly usable: object[] = [];

  constructor(
    private readonly keeper: TableKeeper,
    private readonly store: ResultStore,
  ) {
    const { root } = keeper.table;
    if (root) this.add(root);
  }

  /** Gives the store the results that still hold. Returns whether there is nothing new to save. */
  restore({ headers, items }: SavedResults): boolean {
    if (headers !== this.headers.toString() || items.length !== this.entries.length) return false;
    const { modules } = this.keeper.table;
    let isComplete = true;
    for (let index = 0; index < items.length; index++) {
      const saved = items[index];
      if (saved?.[0] !== this.texts[index]) {
        isComplete &&= saved === null;
        continue;
      }
      const uses = {
        used: saved[1].map((id) => this.usable[id]),
        modules: saved[2].map((id) => modules[id]),
        memberNames: saved[3],
        mentioned: [],
        hasUnseenCode: false,
      };
      this.store.adopt(this.entries[index], plainResult(this.entries[index], uses));
    }
    return isComplete;
  }

  /** Call once every item is checked. */
  save(): SavedResults {
    const ids = new Map(this.usable.map((thing, id) => [thing, id]));
    const moduleIds = new Map(this.keeper.table.modules.map((module, id) => [module, id]));
    // What has no number belongs to another crate or to the item's own body, and does not count here.
    const numbered = <Thing>(things: readonly Thing[], known: Map<Thing, number>): number[] =>
      things.flatMap((thing) => known.get(thing) ?? []);
    const items = this.entries.map((entry, index): SavedItem | null => {
      const result = this.store.known(entry);
      if (!result || entry.expansions.length > 0 || !isWorthSaving(result)) return null;
      const { used, modules, memberNames } = result.uses;
      return [this.texts[index], numbered(used, ids), numbered(modules, moduleIds), memberNames];
    });
    return { headers: this.headers.toString(), items };
  }

  private add(entry: Entry): void {
    const { item, state, def, imports, file } = entry;
    const { tokens } = item;
    const { headers, usable } = this;
    const isSplit =
      (item.kind === "Fn" && !mayExportMacros(item)) ||
      entry.children.length > 0 ||
      entry.expansions.length > 0 ||
      state.kind === "disabled";
    headers.mark(STATES.indexOf(state.kind));
    headers.add(tokens, 0, isSplit ? item.headerLength : tokens.length);
    if (file) headers.add(file.header, 0, file.header.length);
    // Members are entries of their own, but a container reports those that clash.
    const text = new Digest();
    if (isSplit && entry.children.length + entry.expansions.length === 0)
      text.add(tokens, item.headerLength, tokens.length);
    this.entries.push(entry);
    this.texts.push(text.toString());
    for (const leaf of imports) usable.push(leaf);
    if (def?.macro instanceof DeclarativeMacro)
      usable.push(def, def.macro, ...def.macro.rules.map((rule) => rule.matcher));
    forEachInnerEntry(entry, this.addInner);
    headers.mark(STATES.length);
  }

  private readonly addInner = (entry: Entry): void => this.add(entry);
}

function isWorthSaving({ isRepeatable, diagnostics, causes, expectations, regions, uses }: ItemResult): boolean {
  const isPlain =
    diagnostics.length + causes.length + expectations.length + uses.mentioned.length === 0 &&
    regions.every(({ span }) => isFromExpansion(span));
  // A token among the uses is an expectation that the item fulfils.
  return (
    isRepeatable &&
    isPlain &&
    !uses.hasUnseenCode &&
    !uses.used.some((thing) => thing instanceof Token && thing.extent === 0)
  );
}

/** Two independent 32-bit hashes. It guards against accidents only. */
class Digest {
  private low = 0x1505;
  private high = 0x2545f491;

  add(tokens: Tokens, from: number, to: number): void {
    let { low, high } = this;
    for (let index = from; index < to; index++) {
      const { kind, flags, text } = tokens[index];
      // Names and literals come first among the kinds; the text of the others says nothing more.
      const length = kind < TokenKind.OuterDoc ? text.length : 0;
      for (let at = 0; at <= length; at++) {
        const value = at < length ? text.charCodeAt(at) : (kind << 24) | flags;
        low = Math.imul(low ^ value, 0x01000193);
        high = (Math.imul(high, 0x5bd1e995) + value) ^ (high >>> 15);
      }
    }
    this.low = low;
    this.high = high;
  }

  mark(value: number): void {
    this.low = Math.imul(this.low ^ ~value, 0x01000193);
  }

  toString(): string {
    return `${this.low} ${this.high}`;
  }
}
