import type { Analysis } from "../analysis/analysis";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { changeBetween } from "../span/edited-text";
import type { SourceMap } from "../span/source-map";
import { finish } from "../span/task";
import { applyChanges, changesOf, chooseFixes } from "./fix-all";
import type { Replacement } from "./fixes";

/** Two fixes that undid each other would go on for ever. */
const MAX_ROUNDS = 10;

/**
 * The one replacement that applies an open file's machine-applicable fixes, and those that they uncover. Each round is
 * tried on the analysis, which gets its text back at the end, so no other task may be under way.
 */
export function fixFile(analysis: Analysis, source: SourceMap): Replacement | undefined {
  const { path, text: original } = source;
  let current = original;
  const setText = (text: string): void => {
    if (text !== current) analysis.editFile(path, changeBetween(current, text));
    current = text;
  };

  let fixed = original;
  try {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const diagnostics = finish(analysis.checkFile(path)).map((diagnostic) => confinedTo(path, diagnostic));
      const [changes] = changesOf(chooseFixes(diagnostics));
      if (!changes) break;
      fixed = applyChanges(...changes);
      setText(fixed);
    }
  } finally {
    setText(original);
  }
  if (fixed === original) return undefined;
  const { start, end } = wholeLines(original, changeBetween(original, fixed));
  return { range: { source, start, end }, text: fixed.slice(start, end + fixed.length - original.length) };
}

/** Saving one file must not change another. */
function confinedTo(path: string, diagnostic: Diagnostic): Diagnostic {
  const copy = diagnostic.copy();
  copy.reviseSuggestions((all) =>
    all.filter(({ edits }) => edits.every(({ span }) => span.anchor.source.path === path)),
  );
  return copy;
}

/** The smallest change may split a surrogate pair or a `\r\n`, where no position can point. */
function wholeLines(text: string, { start, end }: { start: number; end: number }): { start: number; end: number } {
  return {
    start: start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1,
    end: text.indexOf("\n", end) + 1 || text.length,
  };
}
