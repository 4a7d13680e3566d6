import assert from "node:assert/strict";
import type { Diagnostic } from "../../server/src/diagnostics/diagnostic";
import type { LintConfiguration } from "../../server/src/lint/levels";
import { locate, sourceText } from "../../server/src/span/span";
import { diagnosticsOf } from "../support/checker";
import { analysisOf, parseFixture } from "../support/fixture";

export function diagnosticsWith(text: string, configuration: Partial<LintConfiguration> = {}) {
  const { files, crates } = parseFixture(text);
  return diagnosticsOf(analysisOf({ files, crates: crates.map((crate) => ({ ...crate, ...configuration })) }));
}

/**
 * Checks that, with a lint set to warn, its primary spans in a crate without errors are exactly the ranges between `«`
 * and `»`. Everything unmarked is a near miss.
 */
export function checkLint(name: string, marked: string) {
  const diagnostics = findings(name, marked.replace(/[«»]/g, ""));
  const marks = diagnostics
    .flatMap(({ span, otherSpans }) => [span, ...otherSpans].map(locate))
    .flatMap(({ start, end }) => [
      { start, end: start, text: "«" },
      { start: end, end, text: "»" },
    ]);
  assert.equal(applied(rootText(marked).replace(/[«»]/g, ""), marks), rootText(marked));
}

/** Applies the first suggestion of each of a lint's diagnostics, and checks that this leaves none. */
export function checkLintFix(name: string, before: string, after: string) {
  const edits = findings(name, before)
    .flatMap(({ suggestions }) => suggestions.at(0)?.edits ?? [])
    .map(({ span, text }) => ({ ...locate(span), text }));
  assert.equal(applied(rootText(before), edits), rootText(after));
  assert.deepEqual(findings(name, after).map(summary), []);
}

export function summary({ severity, code, lint, span }: Diagnostic) {
  return `${severity} ${code ?? lint} ${sourceText(span)}`;
}

function findings(name: string, text: string) {
  const diagnostics = diagnosticsWith(text, { lintLevels: [{ name, level: "warn", origin: "spanwise.toml" }] });
  assert.deepEqual(diagnostics.filter(({ severity }) => severity === "error").map(summary), []);
  return diagnostics.filter(({ lint }) => lint === name);
}

function rootText(fixture: string) {
  return parseFixture(fixture).files.get("/lib.rs")!;
}

function applied(text: string, edits: readonly { start: number; end: number; text: string }[]) {
  return edits
    .toSorted((a, b) => a.start - b.start)
    .reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}
