import type { Expansion } from "./expansion";
import type { SyntaxContext } from "./hygiene";
import type { Offset } from "./line-index";
import type { Anchor, SourceMap } from "./source-map";

/** A place relative to its item, and independently of it a hygiene context. Every token is one. */
export interface Span {
  readonly anchor: Anchor;
  /** UTF-16 code units from the anchor. */
  readonly start: number;
  readonly end: number;
  readonly ctx: SyntaxContext;
  /** What `end` counts from, when the span reaches over nested items. */
  readonly endAnchor?: Anchor;
  /** For a lone token passed to a macro, the `$variable` in the template that pasted it. */
  readonly pastedAt?: Span;
}

/** Where a span is in its document's current text. Valid until the next edit. */
export interface FileRange {
  readonly source: SourceMap;
  readonly start: Offset;
  readonly end: Offset;
}

export function locate(span: Span): FileRange {
  const start = span.anchor.offset + span.start;
  const end = (span.endAnchor ?? span.anchor).offset + span.end;
  return { source: span.anchor.source, start, end: Math.max(start, end) };
}

export function sourceText(span: Span): string {
  const { source, start, end } = locate(span);
  return source.slice(start, end);
}

/** The place of `span` with the hygiene of `other`. */
export function resolvedAt(span: Span, other: Span): Span {
  return withContext(span, other.ctx);
}

/** The hygiene of `span` at the place of `other`. */
export function locatedAt(span: Span, other: Span): Span {
  return withContext(other, span.ctx);
}

export function withContext({ anchor, start, end, endAnchor }: Span, ctx: SyntaxContext): Span {
  return { anchor, start, end, ctx, endAnchor };
}

/** The empty span just before `span`. */
export function startOf({ anchor, start, ctx }: Span): Span {
  return { anchor, start, end: start, ctx, endAnchor: undefined };
}

/** The empty span just after `span`. */
export function endOf({ anchor, endAnchor, end, ctx }: Span): Span {
  return { anchor: endAnchor ?? anchor, start: end, end, ctx, endAnchor: undefined };
}

/** Part of a span's source text; both offsets count from its start. */
export function sliceOf({ anchor, start, ctx }: Span, from: number, to: number): Span {
  return { anchor, start: start + from, end: start + to, ctx, endAnchor: undefined };
}

/** The smallest span that covers both, with the first one's context; absent if they lie in different documents. */
export function join(a: Span, b: Span): Span | undefined {
  if (a.anchor.source !== b.anchor.source) return undefined;
  const [rangeA, rangeB] = [locate(a), locate(b)];
  const first = rangeA.start <= rangeB.start ? a : b;
  const last = rangeA.end > rangeB.end ? a : b;
  const endAnchor = last.endAnchor ?? last.anchor;
  return {
    anchor: first.anchor,
    start: first.start,
    end: last.end,
    ctx: a.ctx,
    endAnchor: endAnchor === first.anchor ? undefined : endAnchor,
  };
}

/**
 * The span of a construct from its first and last token. When a macro put them together from different places, the
 * result lies in the macro's text, as rustc's does.
 */
export function cover(first: Span, last: Span): Span {
  if (first === last) return first;
  if (first.ctx === last.ctx) return join(first, last) ?? first;
  for (const a of [first, first.pastedAt]) {
    for (const b of [last, last.pastedAt]) {
      if (a && b && a.ctx === b.ctx) return join(a, b) ?? a;
    }
  }
  return (last.ctx.expansion?.depth ?? 0) > (first.ctx.expansion?.depth ?? 0) ? last : first;
}

/** The `cover` of a list that is not empty. */
export function coverAll(spans: readonly Span[]): Span {
  return cover(spans[0], spans[spans.length - 1]);
}

/** From the start of `first` up to the start of `next`. */
export function until(first: Span, next: Span): Span {
  return cover(startOf(first), startOf(next));
}

/** The gap between two spans. */
export function between(first: Span, next: Span): Span {
  return cover(endOf(first), startOf(next));
}

export function samePlace(a: Span, b: Span): boolean {
  return a.anchor === b.anchor && a.start === b.start && a.end === b.end && a.endAnchor === b.endAnchor;
}

export function contains(outer: Span, inner: Span): boolean {
  const [a, b] = [locate(outer), locate(inner)];
  return a.source === b.source && a.start <= b.start && b.end <= a.end;
}

export function isFromExpansion(span: Span): boolean {
  return span.ctx.expansion !== undefined;
}

/** The macro calls that led to a span, innermost first. */
export function backtrace(span: Span): Expansion[] {
  const frames: Expansion[] = [];
  for (let frame = span.ctx.expansion; frame; frame = frame.callSite.ctx.expansion) frames.push(frame);
  return frames;
}

/** The span itself or, when its text is not the user's, the nearest call that is. */
export function inWorkspace(span: Span): Span {
  let current = span;
  while (current.anchor.source.origin !== "workspace" && current.ctx.expansion)
    current = current.ctx.expansion.callSite;
  return current;
}

/** The call in plain source that the span came from, or the span itself if no macro made it. */
export function outermostCall(span: Span): Span {
  return backtrace(span).at(-1)?.callSite ?? span;
}
