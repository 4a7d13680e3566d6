import assert from "node:assert/strict";
import type { Analysis } from "../../server/src/analysis/analysis";
import type { Diagnostic } from "../../server/src/diagnostics/diagnostic";
import { inWorkspace, locate, type Span } from "../../server/src/span/span";
import { finish } from "../../server/src/span/task";
import { english } from "./english";
import { analysisOf, parseFixture } from "./fixture";

const MARK = /^( *\/\/ *)(\^+|<\^*)(\.\.\.)? (.*)$/;
const DETAIL = /^(label|note|help): /;

/**
 * Checks that a fixture has exactly the marked diagnostics, with their ranges and full text:
 *
 *     fn f() { missing; }
 *     //       ^^^^^^^ error[E0425]: no value named `missing` is in scope here
 *
 * A mark refers to the nearest line above that is not a mark. `//<^^` starts at the line's first column, an empty range
 * is drawn as one caret, and `^...` is a range that starts there and ends on a later line. Marks that begin with
 * `label:`, `note:` or `help:` must be present, but need not be complete.
 */
export function checkDiagnostics(fixture: string) {
  compare(fixture, () => true);
}

/** Like `checkDiagnostics`, but blind to warnings, for snippets that leave things unused. */
export function checkErrors(fixture: string) {
  compare(fixture, (diagnostic) => diagnostic.severity === "error");
}

/** Applies the first suggestion of the first diagnostic that has one, and checks that this problem is then gone. */
export function checkFix(before: string, after: string) {
  const fixture = parseFixture(before);
  const diagnostics = diagnosticsOf(analysisOf(fixture));
  const target = diagnostics.find((diagnostic) => diagnostic.suggestions.length > 0);
  assert.ok(target, `nothing has a suggestion:\n${diagnostics.map(headline).join("\n")}`);
  const edits = target.suggestions[0].edits.map((edit) => ({ ...locate(edit.span), text: edit.text }));
  for (const { source, start, end, text } of edits.reverse().sort((a, b) => b.start - a.start)) {
    const old = fixture.files.get(source.path)!;
    fixture.files.set(source.path, old.slice(0, start) + text + old.slice(end));
  }
  assert.deepEqual(fixture.files, parseFixture(after).files);
  const count = (list: Diagnostic[]) => list.filter((other) => headline(other) === headline(target)).length;
  assert.ok(count(diagnosticsOf(analysisOf(fixture))) < count(diagnostics), "the fix leaves its problem in place");
}

export function diagnosticsOf(analysis: Analysis) {
  return analysis.members().flatMap((crate) => finish(analysis.checkCrate(crate.id)));
}

export function headline({ severity, code, lint, message }: Diagnostic) {
  const id = code ?? lint;
  return `${severity}${id ? `[${id}]` : ""}: ${english.format(message)}`;
}

function compare(text: string, isWanted: (diagnostic: Diagnostic) => boolean) {
  const fixture = parseFixture(text);
  const diagnostics = diagnosticsOf(analysisOf(fixture)).filter(isWanted);
  const marks = [...fixture.files].flatMap(([path, content]) => marksIn(path, content));
  const surplus = diagnostics.map((diagnostic) => `${placeOf(diagnostic.span)} ${headline(diagnostic)}`);
  const details = diagnostics.flatMap(({ labels, notes, span }) => [
    ...labels.map((label) => `${placeOf(label.span)} label: ${english.format(label.message)}`),
    ...notes.map((note) => `${placeOf(note.span ?? span)} ${note.kind}: ${english.format(note.message)}`),
  ]);
  const missing = marks.flatMap(({ place, text }) => {
    const pool = DETAIL.test(text) ? details : surplus;
    const index = pool.indexOf(`${place} ${text}`);
    if (index < 0) return [`${place} ${text}`];
    pool.splice(index, 1);
    return [];
  });
  if (missing.length + surplus.length === 0) return;
  const section = (title: string, rows: string[]) => (rows.length > 0 ? `\n${title}:\n  ${rows.join("\n  ")}` : "");
  assert.fail(section("missing", missing) + section("surplus", surplus) + section("unmarked details", details));
}

function marksIn(path: string, content: string) {
  let target = 0;
  return content.split("\n").flatMap((row, line) => {
    const match = MARK.exec(row);
    if (!match) {
      target = line;
      return [];
    }
    const [, lead, carets, continues, text] = match;
    const start = carets.startsWith("<") ? 0 : lead.length;
    return [{ place: describe(path, target, start, continues ? undefined : lead.length + carets.length), text }];
  });
}

function placeOf(span: Span) {
  const { source, start, end } = locate(inWorkspace(span));
  const [from, to] = [source.lines.position(start, "utf-16"), source.lines.position(end, "utf-16")];
  return describe(
    source.path,
    from.line,
    from.column,
    to.line > from.line ? undefined : Math.max(to.column, from.column + 1),
  );
}

/** `//<` is three columns wide, so it also stands for any shorter range at the start of a line. */
function describe(path: string, line: number, start: number, end: number | undefined) {
  const range = start < 3 && end !== undefined && end <= 3 ? "0..3" : `${start < 3 ? 0 : start}..${end ?? ""}`;
  return `${path}:${line + 1}:${range}`;
}
