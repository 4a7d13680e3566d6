import assert from "node:assert/strict";
import { findDefinitions } from "../../server/src/ide/navigation/definition";
import { describeName, type NameCoverage } from "../../server/src/ide/navigation/describe";
import { findHighlights, findReferences } from "../../server/src/ide/navigation/references";
import { rename } from "../../server/src/ide/navigation/rename";
import { documentSymbols, type DocumentSymbol } from "../../server/src/ide/navigation/symbols";
import { cursorAt, encloses } from "../../server/src/ide/ranges";
import type { Inline } from "../../server/src/ide/rich-text";
import type { FileRange } from "../../server/src/span/span";
import { finish } from "../../server/src/span/task";
import { diagnosticsOf, headline } from "../support/checker";
import { english } from "../support/english";
import { analysisOf, parseFixture } from "../support/fixture";

/**
 * In these fixtures `§` is the cursor, and `«…»` marks each range of the answer. Files under `/std` are the standard
 * library's source.
 */
function open(marked: string) {
  const fixture = parseFixture(marked);
  const marks: { path: string; start: number; end: number }[] = [];
  let cursor = { path: fixture.crates[0].rootFile, offset: 0 };
  for (const [path, text] of fixture.files) {
    let plain = "";
    for (const character of text) {
      if (character === "§") cursor = { path, offset: plain.length };
      else if (character === "«") marks.push({ path, start: plain.length, end: plain.length });
      else if (character === "»") marks[marks.length - 1].end = plain.length;
      else plain += character;
    }
    fixture.files.set(path, plain);
  }
  const analysis = analysisOf(fixture);
  analysis.setCrateGraph({ crates: fixture.crates, stdSource: "/std" });
  analysis.onInternalError = (error) => assert.fail(error as Error);
  finish(analysis.checkFile(cursor.path));
  return { fixture, analysis, marks, cursor: cursorAt(analysis.sourceOf(cursor.path)!, cursor.offset) };
}

function assertMarked({ marks, fixture }: ReturnType<typeof open>, ranges: FileRange[]) {
  const show = ({ path, start, end }: (typeof marks)[number]) => {
    const text = fixture.files.get(path)!;
    return `${path}@${start} ${text.slice(Math.max(start - 12, 0), start)}«${text.slice(start, end)}»`;
  };
  const found = ranges.map(({ source, start, end }) => show({ path: source.path, start, end }));
  assert.deepEqual(found.sort(), marks.map(show).sort());
}

export function checkDefinition(marked: string) {
  const opened = open(marked);
  assertMarked(opened, finish(findDefinitions(opened.analysis, opened.cursor)));
}

/** Also checks that the highlights are the references in the cursor's file. */
export function checkReferences(marked: string) {
  const opened = open(marked);
  const { analysis, cursor, marks } = opened;
  const rangesOf = (find: typeof findReferences) => finish(find(analysis, cursor)).map(({ range }) => range);
  assertMarked(opened, rangesOf(findReferences));
  assertMarked({ ...opened, marks: marks.filter(({ path }) => path === cursor.source.path) }, rangesOf(findHighlights));
}

/** Each marked range must become `name`, or what `texts` has at its index, and nothing else may change. */
export function checkRename(name: string, marked: string, texts: string[] = []) {
  const { outcome, fixture, marks } = tryRename(name, marked);
  if (outcome.kind === "refused") assert.fail(english.format(outcome.reason));
  const applied = (edits: { path: string; start: number; end: number; text: string }[]) => {
    const files = new Map(fixture.files);
    for (const { path, start, end, text } of edits.sort((a, b) => b.start - a.start))
      files.set(path, files.get(path)!.slice(0, start) + text + files.get(path)!.slice(end));
    return files;
  };
  assert.deepEqual(
    applied(outcome.replacements.map(({ range, text }) => ({ ...range, path: range.source.path, text }))),
    applied(marks.map((mark, index) => ({ ...mark, text: texts[index] ?? name }))),
  );
}

export function checkRefusal(name: string, marked: string, reason: RegExp) {
  const { outcome } = tryRename(name, marked);
  assert.match(outcome.kind === "refused" ? english.format(outcome.reason) : "it was renamed", reason);
}

/** Whatever the outcome, and also if the task is dropped while it tries its edits, the analysis must be left as it was. */
function tryRename(name: string, marked: string) {
  const opened = open(marked);
  const { analysis, cursor, fixture } = opened;
  const assertUnchanged = () => {
    for (const [path, text] of fixture.files) assert.equal(analysis.sourceOf(path)?.text ?? text, text);
  };
  const dropped = rename(analysis, cursor, name);
  while (!dropped.next().done && cursor.source.text === fixture.files.get(cursor.source.path));
  dropped.return(undefined as never);
  assertUnchanged();
  const outcome = finish(rename(analysis, cursor, name));
  assertUnchanged();
  assert.deepEqual(diagnosticsOf(analysis).map(headline), diagnosticsOf(analysisOf(fixture)).map(headline));
  return { ...opened, outcome };
}

/** The hover on a name as plain text, a block on each line. */
export function checkHover(marked: string, expected: string[], coverage: NameCoverage = "all") {
  const { analysis, cursor } = open(marked);
  const line = (parts: readonly Inline[]) =>
    parts.map((part) => (part.kind === "code" ? part.text : english.format(part.message))).join(" · ");
  const blocks = describeName(analysis, analysis.itemsAt(cursor.source.path, cursor.start), cursor, coverage).flat();
  assert.deepEqual(
    blocks.flatMap((block) => {
      if (block.kind === "list") return block.items.map((parts) => `- ${line(parts).trim()}`);
      return block.kind === "rust" ? block.text : line(block.parts);
    }),
    expected,
  );
}

/** A line for each symbol: its kind, its name, the text that selects it if that differs, and its macro. */
export function checkSymbols(marked: string, expected: string[]) {
  const { analysis, cursor } = open(marked);
  const lines = (symbols: readonly DocumentSymbol[], indent = "", outer?: FileRange): string[] =>
    symbols.flatMap(({ kind, name, madeBy, range, selection, children }) => {
      assert.ok(encloses(range, selection) && encloses(outer ?? range, range), name);
      const text = selection.source.text.slice(selection.start, selection.end);
      const own = `${indent}${kind} ${name}${text === name ? "" : ` at ${text}`}${madeBy ? ` from ${madeBy}` : ""}`;
      return [own, ...lines(children, `${indent}  `, range)];
    });
  assert.deepEqual(lines(documentSymbols(analysis, cursor.source)), expected);
}
