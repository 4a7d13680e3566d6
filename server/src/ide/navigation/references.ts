import type { Analysis } from "../../analysis/analysis";
import type { SearchScope } from "../../analysis/search";
import { nameOf } from "../../resolve/help/describe";
import { locate, type FileRange } from "../../span/span";
import type { Task } from "../../span/task";
import { isPathKeyword } from "../../syntax/keywords";
import { distinctRanges } from "./definition";
import type { MacroVariable } from "./macro-variables";
import {
  declaringToken,
  isSpelledInSource,
  occurrencesIn,
  startKey,
  targetKey,
  tokenKey,
  type Occurrence,
} from "./occurrences";
import { scopeOf, subjectAmong, subjectAt } from "./subject";

interface Mention {
  readonly range: FileRange;
  readonly isDeclaration: boolean;
}

/** Every place in the workspace that means what the name at the cursor means, under any alias. */
export function* findReferences(analysis: Analysis, cursor: FileRange): Task<Mention[]> {
  const subject = yield* subjectAt(analysis, cursor);
  if (subject.kind === "macro-variable") return mentionsOfVariable(subject.variable);
  const { occurrences } = subject;
  return mentionsOf(yield* search(analysis, occurrences, scopeOf(occurrences)));
}

/** The references in the cursor's file. It is asked at each move of the cursor, so it checks no other file. */
export function* findHighlights(analysis: Analysis, cursor: FileRange): Task<Mention[]> {
  const { path } = cursor.source;
  const subject = subjectAmong(analysis.itemsAt(path, cursor.start), cursor);
  if (subject.kind === "macro-variable") return mentionsOfVariable(subject.variable);
  const { occurrences, items } = subject;
  const scope = scopeOf(occurrences);
  const keys = keysOf(occurrences);
  const found = [
    ...items.flatMap((item) => occurrencesIn(item, () => true)).filter(({ target }) => keys.has(targetKey(target))),
    ...(yield* search(analysis, occurrences, scope.kind === "item" ? scope : { kind: "file", path })),
  ];
  return mentionsOf(found).filter(({ range }) => range.source.path === path);
}

function* search(analysis: Analysis, seeds: readonly Occurrence[], scope: SearchScope): Task<Occurrence[]> {
  const keys = keysOf(seeds);
  const searched = new Set<string>();
  const found = [...seeds];
  // Each round may meet an `as` that gives the target another name.
  for (let names = seeds.flatMap(({ token, target }) => [token.text, nameOf(target)]); names.length > 0;) {
    for (const name of names) searched.add(name);
    for (const item of yield* analysis.itemsNaming([...new Set(names)], scope)) {
      for (const each of occurrencesIn(item, ({ text }) => searched.has(text) || !isPathKeyword(text)))
        if (keys.has(targetKey(each.target))) found.push(each);
      yield;
    }
    names = found.map(({ token }) => token.text).filter((name) => name !== "_" && !searched.has(name));
  }
  return found;
}

function keysOf(occurrences: readonly Occurrence[]): Set<string> {
  return new Set(occurrences.map(({ target }) => targetKey(target)));
}

function mentionsOf(occurrences: readonly Occurrence[]): Mention[] {
  const declarations = occurrences.flatMap(({ target }) =>
    target.kind === "local" ? target.patterns.map(({ name }) => name) : (declaringToken(target) ?? []),
  );
  const declared = [...new Map(declarations.map((token) => [tokenKey(token), token])).values()];
  const places = new Set(declared.map((token) => startKey(locate(token))));
  const tokens = [...declared, ...occurrences.map(({ token }) => token)].filter(isSpelledInSource);
  return distinctRanges(tokens.map(locate)).map((range) => ({ range, isDeclaration: places.has(startKey(range)) }));
}

function mentionsOfVariable({ uses, declaration }: MacroVariable): Mention[] {
  return uses.map((token) => ({ range: locate(token), isDeclaration: token === declaration }));
}
