import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Message } from "../diagnostics/message";
import { locate, type FileRange } from "../span/span";

export interface Replacement {
  readonly range: FileRange;
  readonly text: string;
}

/** Something that the editor offers to do; its replacements apply together. */
export interface Fix {
  readonly title: Message;
  readonly replacements: readonly Replacement[];
  readonly isPreferred: boolean;
}

/** A diagnostic's suggestions, but for any that would change text outside the workspace. */
export function suggestedFixes({ suggestions }: Diagnostic): Fix[] {
  return suggestions
    .map(({ message, edits, applicability }) => ({
      title: message,
      replacements: edits.map(({ span, text }) => ({ range: locate(span), text })),
      isPreferred: applicability === "machine-applicable",
    }))
    .filter(({ replacements }) => replacements.every(({ range }) => range.source.origin === "workspace"));
}

/** Puts `line` above the code that starts at `at`, with that code's indentation and the file's line ends. */
export function insertLineBefore(at: FileRange, line: string): Replacement {
  const { source, start } = at;
  const lead = source.text.slice(source.lines.lineStart(source.lines.lineOf(start)), start);
  const separator = lead.trim() === "" ? lineEndOf(at) + lead : " ";
  return { range: { source, start, end: start }, text: line + separator };
}

/** Puts `line` on a line of its own after the line where `at` ends. */
export function insertLineAfter(at: FileRange, line: string): Replacement {
  const { source } = at;
  const lineEnd = source.lines.lineEnd(source.lines.lineOf(at.end));
  const end = /^\s*(\/\/.*)?$/.test(source.text.slice(at.end, lineEnd)) ? lineEnd : at.end;
  return { range: { source, start: end, end }, text: lineEndOf(at) + line };
}

function lineEndOf({ source }: FileRange): string {
  return source.text[source.lines.lineEnd(0)] === "\r" ? "\r\n" : "\n";
}
