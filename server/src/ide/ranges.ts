import path from "node:path";
import type { Offset } from "../span/line-index";
import type { SourceMap } from "../span/source-map";
import type { FileRange } from "../span/span";

/** The empty range at a cursor. */
export function cursorAt(source: SourceMap, offset: Offset): FileRange {
  return { source, start: offset, end: offset };
}

export function encloses(outer: FileRange, inner: FileRange): boolean {
  return outer.source.path === inner.source.path && outer.start <= inner.start && inner.end <= outer.end;
}

/** Ends count, since a cursor just after a word is on it. */
export function touches(a: FileRange, b: FileRange): boolean {
  return a.source.path === b.source.path && a.start <= b.end && b.start <= a.end;
}

/** A short name for a place, such as `lib.rs:12`. */
export function placeName({ source, start }: FileRange): string {
  return `${path.basename(source.path)}:${source.lines.lineOf(start) + 1}`;
}
