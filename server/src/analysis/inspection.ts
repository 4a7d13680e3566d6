import { resolveItem } from "../resolve/body/items";
import { forEachInnerEntry, type Entry } from "../resolve/entry";
import type { ResolvedItem } from "../resolve/resolved-item";
import type { Offset } from "../span/line-index";
import type { Token } from "../syntax/token";
import type { CrateChecker } from "./crate-checker";

/** How many users of a macro stand for all of them, when a question is about its definition. */
const MAX_USERS = 20;

/** Resolves afresh the items whose text holds an offset, outermost first. Results keep no trees, so that they stay small. */
export function itemsAt(checker: CrateChecker, path: string, offset: Offset): ResolvedItem[] {
  const entries = new Set(checker.entriesOf(path).filter((entry) => holds(entry, path, offset)));
  for (const entry of [...entries]) {
    const { item, def } = entry;
    if (item.kind === "MacroItem" && spans(item.call.path.first, item.call.args[0], path, offset))
      addOutput(entry, entries);
    if (item.kind !== "MacroDef" || !def) continue;
    const users = [...checker.store.allKnown()].filter(([, { uses }]) => uses.used.includes(def));
    for (const [user] of users.slice(0, MAX_USERS)) addOutput(user, entries);
  }
  return [...entries].map((entry) => resolveItem(checker.state, entry));
}

function addOutput(entry: Entry, entries: Set<Entry>): void {
  entries.add(entry);
  if (!entry.file && (entry.expansions.length > 0 || entry.place.expansion))
    forEachInnerEntry(entry, (inner) => addOutput(inner, entries));
}

export function holds({ item: { tokens }, place }: Entry, path: string, offset: Offset): boolean {
  if (tokens.length === 0) return false;
  // What a macro put together is not one stretch of text.
  if (place.expansion) return tokens.some((token) => spans(token, token, path, offset));
  return spans(tokens[0], tokens[tokens.length - 1], path, offset);
}

function spans(first: Token, last: Token, path: string, offset: Offset): boolean {
  const { anchor } = first;
  // Without `locate`, since a hover asks this of every token that a macro in the file has made.
  return (
    anchor.offset + first.start <= offset && offset <= last.anchor.offset + last.end && anchor.source.path === path
  );
}
