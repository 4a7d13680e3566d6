import type { Diagnostic, Note, Severity } from "../../diagnostics/diagnostic";
import { msg, type Message } from "../../diagnostics/message";
import { macroSpelling } from "../../span/expansion";
import { contains, inWorkspace, locate, type Span } from "../../span/span";
import { drawDiff } from "./diff";
import type { RenderOptions } from "./options";
import { Page } from "./page";
import { painterFor, type Style } from "./palette";
import { framesOf, isOnDisk, locationText, onDisk, placesOf } from "./places";
import { drawSnippets, type Annotation } from "./snippet";
import { printable, printableLines } from "./terminal-text";

/** A diagnostic in rustc's layout, ending with a line break. */
export function renderHuman(diagnostic: Diagnostic, options: RenderOptions): string {
  const page = new Page(painterFor(options));
  const format = (message: Message): string => options.translator.format(message);
  const shown = (span: Span): Span => (options.backtrace === "full" ? onDisk(span) : inWorkspace(span));
  const annotate = (span: Span, style: Style, label: Message | undefined): Annotation[] =>
    isOnDisk(span) ? [{ range: locate(span), style, label: label ? format(label) : "" }] : [];
  const main = shown(diagnostic.span);

  page.free(renderHeadline(diagnostic.severity, diagnostic.code, format(diagnostic.message), options));
  const annotations = [
    ...placesOf(diagnostic).flatMap(({ span, isPrimary, label }) =>
      isPrimary ? annotate(shown(span), diagnostic.severity, label) : annotate(onDisk(span), "secondary", label),
    ),
    ...callLabels(main, options).flatMap(({ span, label }) => annotate(span, "secondary", label)),
  ];
  drawSnippets(page, annotations, options);

  const notes = [...diagnostic.notes, ...originNote(diagnostic.span, options)];
  let followsSnippet = true;
  for (const { kind, message, span } of notes) {
    const own = span ? annotate(onDisk(span), kind, undefined) : [];
    if (followsSnippet) page.unnumbered();
    followsSnippet = own.length > 0;
    if (own.length > 0) {
      page.free(childHeadline(page, kind, format(message)));
      drawSnippets(page, own, options);
    } else {
      const [first, ...rest] = printableLines(format(message), kind.length + 2).split("\n");
      page.unnumbered(`${page.paint("strong", kind)}: ${first}`, page.paint("secondary", "="));
      for (const row of rest) page.unnumbered(row, " ");
    }
  }
  if (followsSnippet && diagnostic.suggestions.length > 0) page.unnumbered();
  for (const suggestion of diagnostic.suggestions) {
    page.free(childHeadline(page, "help", format(suggestion.message)));
    drawDiff(page, suggestion, main.anchor.source, options);
  }
  return page.toString();
}

/** One line: `file:line:column: level[code]: message`. */
export function renderShort(diagnostic: Diagnostic, options: RenderOptions): string {
  const place = printable(locationText(locate(inWorkspace(diagnostic.span)), options));
  const text = options.translator.format(diagnostic.message).replace(/\s*\n\s*/g, " ");
  return `${place}: ${renderHeadline(diagnostic.severity, diagnostic.code ?? diagnostic.lint, text, options)}\n`;
}

/** `level[code]: text`, without a line break. */
export function renderHeadline(
  level: Severity,
  code: string | undefined,
  text: string,
  options: RenderOptions,
): string {
  const paint = painterFor(options);
  const title = code ? `${level}[${printable(code)}]` : level;
  return paint(level, title) + paint("strong", `: ${printableLines(text, title.length + 2)}`);
}

function childHeadline(page: Page, kind: Note["kind"], text: string): string {
  return `${page.paint(kind, kind)}: ${printableLines(text, kind.length + 2)}`;
}

/** The calls that led to a span: the outermost one, or all with their definitions, numbered from the outside. */
function callLabels(span: Span, options: RenderOptions): { span: Span; label: Message }[] {
  const frames = framesOf(span).reverse();
  if (options.backtrace !== "full") {
    const outermost = frames.at(0);
    if (!outermost || contains(outermost.callSite, span)) return [];
    return [{ span: outermost.callSite, label: msg("render-call", { name: macroSpelling(outermost.macro) }) }];
  }
  return frames.flatMap(({ callSite, macro }, index) => {
    const args = { name: macroSpelling(macro), number: index + 1 };
    const call = { span: callSite, label: msg("render-numbered-call", args) };
    return macro.definition
      ? [call, { span: macro.definition, label: msg("render-numbered-definition", args) }]
      : [call];
  });
}

/** Says which macro wrote the code when the snippet does not show it all. */
function originNote(span: Span, options: RenderOptions): Note[] {
  const frames = framesOf(span).filter((frame) => !frame.macro.isStandard);
  if (options.backtrace === "full" || frames.length === 0) return [];
  if (frames.length === 1 && inWorkspace(span) === span && !contains(frames[0].callSite, span)) return [];
  return [{ kind: "note", message: msg("render-origin", { name: macroSpelling(frames[0].macro) }), span: undefined }];
}
