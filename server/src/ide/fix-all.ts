import type { Diagnostic, Suggestion } from "../diagnostics/diagnostic";
import type { TextChange } from "../span/edited-text";
import type { SourceMap } from "../span/source-map";
import { locate, sourceText, type FileRange } from "../span/span";

/**
 * The machine-applicable suggestions that can be applied together: at most one for each diagnostic, earlier
 * diagnostics first. One that overlaps or touches a chosen one is left for the next round.
 */
export function chooseFixes(diagnostics: readonly Diagnostic[]): Suggestion[] {
  const chosen: Suggestion[] = [];
  const taken = new Map<SourceMap, FileRange[]>();
  for (const diagnostic of diagnostics) {
    const suggestion = diagnostic.suggestions.find(isAutomatic);
    if (!suggestion) continue;
    const ranges = suggestion.edits.map((edit) => locate(edit.span));
    if (ranges.some((range) => touchesAny(taken.get(range.source) ?? [], range))) continue;
    for (const range of ranges) {
      const sorted = taken.get(range.source) ?? [];
      taken.set(range.source, sorted);
      sorted.splice(firstEndingAtOrAfter(sorted, range.end), 0, range);
    }
    chosen.push(suggestion);
  }
  return chosen;
}

/** The edits of some suggestions by document, in the order of the text. */
export function changesOf(suggestions: readonly Suggestion[]): Map<SourceMap, TextChange[]> {
  const changes = new Map<SourceMap, TextChange[]>();
  for (const { span, text } of suggestions.flatMap((suggestion) => suggestion.edits)) {
    const { source, start, end } = locate(span);
    const list = changes.get(source) ?? [];
    changes.set(source, list);
    list.push({ start, end, text });
  }
  for (const list of changes.values()) list.sort((a, b) => a.start - b.start || a.end - b.end);
  return changes;
}

/** The text of a document after ordered changes. A new line ends like the line that it is put into. */
export function applyChanges({ text, lines }: SourceMap, changes: readonly TextChange[]): string {
  let result = "";
  let done = 0;
  for (const change of changes) {
    const line = Math.max(Math.min(lines.lineOf(change.start), lines.lineCount - 2), 0);
    const usesCrlf = text[lines.lineEnd(line)] === "\r";
    result += text.slice(done, change.start) + (usesCrlf ? change.text.replace(/\r?\n/g, "\r\n") : change.text);
    done = Math.max(done, change.end);
  }
  return result + text.slice(done);
}

function isAutomatic(suggestion: Suggestion): boolean {
  if (suggestion.applicability !== "machine-applicable") return false;
  if (suggestion.edits.every((edit) => sourceText(edit.span) === edit.text)) return false;
  return [...changesOf([suggestion])].every(
    ([source, changes]) =>
      source.origin === "workspace" && changes.every((change, i) => i === 0 || changes[i - 1].end <= change.start),
  );
}

function touchesAny(sorted: readonly FileRange[], range: FileRange): boolean {
  const index = firstEndingAtOrAfter(sorted, range.start);
  return index < sorted.length && sorted[index].start <= range.end;
}

function firstEndingAtOrAfter(sorted: readonly FileRange[], offset: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle].end < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
