import { LineIndex, type Offset } from "./line-index";

/** The replacement of `start..end`, in offsets of the text before the change. */
export interface TextChange {
  readonly start: Offset;
  readonly end: Offset;
  readonly text: string;
}

/**
 * Whose text a document is. Fixes touch only `workspace` text, and errors in other text are shown at the call.
 * `builtin` text ships with the product and has no file on disk.
 */
export type SourceOrigin = "workspace" | "dependency" | "builtin";

/** The stable identity of an item's text. Spans count from it, so they survive edits elsewhere in the file. */
export class Anchor {
  constructor(
    readonly source: SourceMap,
    /** Where the item is now. Only the code that applies edits to the document moves it; read it through `locate`. */
    public offset: Offset,
  ) {}
}

/** One document: its current text, and through its anchors the current place of each of its items. */
export class SourceMap {
  private lineIndex: LineIndex | undefined;

  constructor(
    /** An absolute path, or the URI of a buffer that has no file. */
    readonly path: string,
    private currentText: string,
    public origin: SourceOrigin,
  ) {}

  get text(): string {
    return this.currentText;
  }

  get lines(): LineIndex {
    return (this.lineIndex ??= new LineIndex(this.currentText));
  }

  /** Changes the text. The caller moves the anchors that follow the change. */
  apply({ start, end, text }: TextChange): void {
    this.currentText = this.currentText.slice(0, start) + text + this.currentText.slice(end);
    this.lineIndex = undefined;
  }
}

/** The one change that turns `before` into `after`, as small as their common ends allow. */
export function changeBetween(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  let kept = 0;
  while (
    kept < shorter - start &&
    before.charCodeAt(before.length - kept - 1) === after.charCodeAt(after.length - kept - 1)
  )
    kept++;
  return { start, end: before.length - kept, text: after.slice(start, after.length - kept) };
}
