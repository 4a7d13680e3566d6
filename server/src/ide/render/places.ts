import type { Diagnostic } from "../../diagnostics/diagnostic";
import type { Message } from "../../diagnostics/message";
import type { Expansion } from "../../span/expansion";
import { backtrace, locate, type FileRange, type Span } from "../../span/span";
import { pathIn, type RenderOptions } from "./options";

/** A span of a diagnostic with its caption. */
export interface Place {
  readonly span: Span;
  readonly isPrimary: boolean;
  readonly label: Message | undefined;
}

/** The primary spans and the labels, the main span first. */
export function placesOf({ span, otherSpans, labels }: Diagnostic): Place[] {
  const primary = [span, ...otherSpans];
  const captioned = primary.flatMap((own): Place[] => {
    const captions = labels.filter((label) => sameRange(label.span, own));
    if (captions.length === 0) return [{ span: own, isPrimary: true, label: undefined }];
    return captions.map((caption) => ({ span: own, isPrimary: true, label: caption.message }));
  });
  const others = labels.filter((label) => !primary.some((own) => sameRange(label.span, own)));
  return [...captioned, ...others.map((label) => ({ span: label.span, isPrimary: false, label: label.message }))];
}

function sameRange(a: Span, b: Span): boolean {
  const [first, second] = [locate(a), locate(b)];
  return first.source === second.source && first.start === second.start && first.end === second.end;
}

/** The span itself or, when its text ships with the product and has no file, the nearest call that has one. */
export function onDisk(span: Span): Span {
  let current = span;
  while (!isOnDisk(current) && current.ctx.expansion) current = current.ctx.expansion.callSite;
  return current;
}

export function isOnDisk(span: Span): boolean {
  return span.anchor.source.origin !== "builtin";
}

/** The calls that led to a span, innermost first. As in rustc's output, a recursion keeps only two of its frames. */
export function framesOf(span: Span): Expansion[] {
  const frames = backtrace(span);
  const trail = [span, ...frames.map((frame) => frame.callSite)];
  return frames.filter((frame, index) => index === 0 || !sameRange(frame.callSite, trail[index - 1]));
}

/** `file:line:column`, counted from one. */
export function locationText({ source, start }: FileRange, options: RenderOptions): string {
  const { line, column } = source.lines.position(start, "char");
  return `${pathIn(options, source.path)}:${line + 1}:${column + 1}`;
}
