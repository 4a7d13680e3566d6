import { resolveItem } from "../resolve/body/items";
import { Def } from "../resolve/def";
import { forEachInnerEntry, type Entry } from "../resolve/entry";
import type { ResolvedItem } from "../resolve/resolved-item";
import type { Offset } from "../span/line-index";
import type { Task } from "../span/task";
import { TokenKind, type Tokens } from "../syntax/token";
import type { CrateChecker } from "./crate-checker";
import { holds } from "./inspection";

export type SearchScope =
  | { readonly kind: "workspace" }
  | { readonly kind: "file"; readonly path: string }
  /** The item in whose own text an offset lies, with its members and all that its macros made. */
  | { readonly kind: "item"; readonly path: string; readonly offset: Offset };

/** Resolves afresh the items in whose text, or in whose macros, one of the names may occur. */
export function* itemsNaming(
  checker: CrateChecker,
  names: readonly string[],
  scope: SearchScope,
): Task<ResolvedItem[]> {
  const spells = (tokens: Tokens): boolean =>
    tokens.some(({ kind, text }) =>
      names.some((name) => (kind === TokenKind.Str ? text.includes(name) : text === name)),
    );
  const macros = new Map<Def, boolean>();
  const isMacroThatSpells = (used: object): boolean => {
    if (!(used instanceof Def)) return false;
    if (!macros.has(used)) macros.set(used, spells(used.entry?.item.tokens ?? []));
    return macros.get(used) === true;
  };

  const items: ResolvedItem[] = [];
  for (const entry of entriesIn(checker, scope)) {
    const { dependencies, uses } = yield* checker.store.check(entry);
    const hasUnreadFiles = entry.item.kind === "Mod" && entry.state.kind !== "active";
    if (
      hasUnreadFiles ||
      spells(ownTokens(entry)) ||
      names.some((name) => dependencies.includes(name)) ||
      uses.used.some(isMacroThatSpells)
    )
      items.push(resolveItem(checker.state, entry));
    yield;
  }
  return items;
}

/** An item's tokens without those of its members, which are items of their own. */
export function ownTokens({ item, children }: Entry): Tokens {
  return children.length > 0 ? item.tokens.slice(0, item.headerLength) : item.tokens;
}

function entriesIn(checker: CrateChecker, scope: SearchScope): Iterable<Entry> {
  if (scope.kind === "file") return checker.entriesOf(scope.path);
  const entries = new Set<Entry>();
  const add = (entry: Entry): void => {
    entries.add(entry);
    forEachInnerEntry(entry, add);
  };
  if (scope.kind === "item") {
    const isAround = (entry: Entry): boolean => holds(entry, scope.path, scope.offset);
    for (const entry of checker.entriesOf(scope.path))
      if (!entries.has(entry) && isAround(entry) && !entry.children.some(isAround)) add(entry);
  } else {
    checker.store.refresh();
    const { root } = checker.state.keeper.table;
    if (root) add(root);
  }
  return entries;
}
