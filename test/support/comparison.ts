import assert from "node:assert/strict";
import type { Diagnostic, Suggestion } from "../../server/src/diagnostics/diagnostic";
import { backtrace, locate, type Span } from "../../server/src/span/span";
import { headline } from "./checker";
import { english } from "./english";

/** All that a user can see of a diagnostic, as text. Fails if one of its spans lies outside its file. */
export function everythingAbout(diagnostic: Diagnostic, suggestions: readonly Suggestion[]) {
  const place = (span: Span) => {
    const { source, start, end } = locate(span);
    assert.ok(start >= 0 && end <= source.text.length, `${headline(diagnostic)} points outside ${source.path}`);
    return `${source.path}:${start}-${end}`;
  };
  return [
    `${place(diagnostic.span)} ${headline(diagnostic)}`,
    ...[...diagnostic.otherSpans, ...backtrace(diagnostic.span).map(({ callSite }) => callSite)].map(place),
    ...[...diagnostic.labels, ...diagnostic.notes].map(
      ({ span, message }) => `${span ? place(span) : ""} ${english.format(message)}`,
    ),
    ...suggestions.map(
      ({ edits, applicability }) => `${applicability} ${edits.map(({ span, text }) => place(span) + text)}`,
    ),
  ].join(" | ");
}
