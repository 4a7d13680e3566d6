import type { Applicability, Diagnostic, Note, Suggestion } from "../../diagnostics/diagnostic";
import { macroSpelling, type Expansion } from "../../span/expansion";
import type { LineColumn, LineIndex, Offset } from "../../span/line-index";
import { locate, sourceText, type Span } from "../../span/span";
import { renderHuman } from "./human";
import { pathIn, type RenderOptions } from "./options";
import { framesOf, isOnDisk, onDisk, placesOf } from "./places";

/** A diagnostic in rustc's JSON format. */
interface JsonDiagnostic {
  readonly $message_type?: "diagnostic";
  readonly message: string;
  readonly code: { readonly code: string; readonly explanation: null } | null;
  readonly level: string;
  readonly spans: readonly JsonSpan[];
  readonly children: readonly JsonDiagnostic[];
  readonly rendered: string | null;
}

/** Lines and columns count from one, and columns count characters. */
interface JsonSpan {
  readonly file_name: string;
  readonly byte_start: number;
  readonly byte_end: number;
  readonly line_start: number;
  readonly line_end: number;
  readonly column_start: number;
  readonly column_end: number;
  readonly is_primary: boolean;
  readonly text: readonly { text: string; highlight_start: number; highlight_end: number }[];
  readonly label: string | null;
  readonly suggested_replacement: string | null;
  readonly suggestion_applicability: string | null;
  readonly expansion: { span: JsonSpan; macro_decl_name: string; def_site_span: JsonSpan | null } | null;
}

const APPLICABILITY: Record<Applicability, string> = {
  "machine-applicable": "MachineApplicable",
  "maybe-incorrect": "MaybeIncorrect",
  "has-placeholders": "HasPlaceholders",
  unspecified: "Unspecified",
};

/** Each frame nests the JSON deeper, and common parsers give up at 128 levels. */
const MAX_FRAMES = 48;

/**
 * As in rustc's JSON, a span in another crate's macro stays there and its `expansion` leads to the call, while
 * `rendered` shows the call. A span in a built-in macro has no file, so it is moved to the call.
 */
export function toRustcJson(diagnostic: Diagnostic, options: RenderOptions): JsonDiagnostic {
  const { translator } = options;
  const code = diagnostic.code ?? diagnostic.lint;
  return {
    $message_type: "diagnostic",
    message: translator.format(diagnostic.message),
    code: code ? { code, explanation: null } : null,
    level: diagnostic.severity,
    spans: placesOf(diagnostic)
      .filter(({ span, isPrimary }) => isPrimary || isOnDisk(onDisk(span)))
      .map(({ span, isPrimary, label }) => ({
        ...tracedSpan(onDisk(span), options),
        is_primary: isPrimary,
        label: label ? translator.format(label) : null,
      })),
    children: [
      ...diagnostic.notes.map((note) => noteChild(note, options)),
      ...diagnostic.suggestions.map((suggestion) => suggestionChild(suggestion, options)),
    ],
    rendered: `${renderHuman(diagnostic, options)}\n`,
  };
}

function noteChild({ kind, message, span }: Note, options: RenderOptions): JsonDiagnostic {
  const shown = span && onDisk(span);
  const spans = shown && isOnDisk(shown) ? [{ ...tracedSpan(shown, options), is_primary: true }] : [];
  return child(kind, options.translator.format(message), spans);
}

function suggestionChild({ message, edits, applicability }: Suggestion, options: RenderOptions): JsonDiagnostic {
  const spans = edits.map((edit) => ({
    ...tracedSpan(edit.span, options),
    is_primary: true,
    suggested_replacement: edit.text,
    suggestion_applicability: APPLICABILITY[applicability],
  }));
  return child("help", options.translator.format(message), spans);
}

function child(level: Note["kind"], message: string, spans: readonly JsonSpan[]): JsonDiagnostic {
  return { message, code: null, level, spans, children: [], rendered: null };
}

function tracedSpan(span: Span, options: RenderOptions): JsonSpan {
  const frames = framesOf(span).filter((frame) => isOnDisk(frame.callSite));
  frames.splice(MAX_FRAMES / 2, frames.length - MAX_FRAMES);
  return jsonSpan(span, frames, options);
}

/** For rustc no line starts at the end of the file, so that offset lies past the last line's newline. */
function positionOf(offset: Offset, lines: LineIndex): LineColumn {
  const position = lines.position(offset, "char");
  if (offset < lines.text.length || position.column > 0 || position.line === 0) return position;
  const line = position.line - 1;
  return { line, column: lines.position(lines.lineEnd(line), "char").column + 1 };
}

function jsonSpan(span: Span, [frame, ...outer]: readonly Expansion[], options: RenderOptions): JsonSpan {
  const { source, start, end } = locate(span);
  const { lines } = source;
  const [from, to] = [positionOf(start, lines), positionOf(end, lines)];
  const text = [];
  for (let line = from.line; line <= to.line; line++) {
    text.push({
      text: lines.lineText(line),
      highlight_start: (line === from.line ? from.column : 0) + 1,
      highlight_end: (line === to.line ? to : lines.position(lines.lineEnd(line), "char")).column + 1,
    });
  }
  const definition = frame?.macro.definition;
  return {
    file_name: pathIn(options, source.path),
    byte_start: lines.byteOffset(start),
    byte_end: lines.byteOffset(end),
    line_start: from.line + 1,
    line_end: to.line + 1,
    column_start: from.column + 1,
    column_end: to.column + 1,
    is_primary: false,
    text,
    label: null,
    suggested_replacement: null,
    suggestion_applicability: null,
    expansion: frame
      ? {
          span: jsonSpan(frame.callSite, outer, options),
          macro_decl_name: writtenName(frame) ?? macroSpelling(frame.macro),
          def_site_span: definition && isOnDisk(definition) ? jsonSpan(definition, [], options) : null,
        }
      : null,
  };
}

/** The path of a call as in `dep::m!`, unless a macro pasted it together. */
function writtenName({ macro, callSite }: Expansion): string | undefined {
  if (macro.kind !== "bang") return undefined;
  return /^(?:\$crate(?=::))?(?:[\p{ID_Continue}#]|::)+!/u.exec(sourceText(callSite))?.[0];
}
