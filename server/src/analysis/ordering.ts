import type { Diagnostic } from "../diagnostics/diagnostic";
import { backtrace, locate, outermostCall } from "../span/span";
import { placeKey } from "./suggestions";

/** Sorts diagnostics by where the user meets them, and drops those that say the same thing about the same code. */
export function inOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  if (diagnostics.length < 2) return [...diagnostics];
  const distinct = new Map<
    string,
    { diagnostic: Diagnostic; key: string; path: string; call: number; start: number }
  >();
  for (const diagnostic of diagnostics) {
    const { span, code, lint, message } = diagnostic;
    const places = [span, ...backtrace(span).map(({ callSite }) => callSite)].map(placeKey);
    const key = JSON.stringify([code ?? lint, message, places]);
    const call = locate(outermostCall(span));
    if (!distinct.has(key))
      distinct.set(key, { diagnostic, key, path: call.source.path, call: call.start, start: locate(span).start });
  }
  const compareText = (a: string, b: string): number => Number(a > b) - Number(a < b);
  return [...distinct.values()]
    .sort((a, b) => compareText(a.path, b.path) || a.call - b.call || a.start - b.start || compareText(a.key, b.key))
    .map(({ diagnostic }) => diagnostic);
}
