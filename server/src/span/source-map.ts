import { EditedText, type TextChange } from "./edited-text";
import { LineIndex, type Offset } from "./line-index";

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
  private readonly content: EditedText;
  private lineIndex: LineIndex | undefined;

  constructor(
    /** An absolute path, or the URI of a buffer that has no file. */
    readonly path: string,
    text: string,
    public origin: SourceOrigin,
  ) {
    this.content = new EditedText(text);
  }

  /** After an edit, looking inside it copies all of it, which `slice` does not. */
  get text(): string {
    return this.content.whole;
  }

  slice(start: Offset, end: Offset): string {
    return this.content.slice(start, end);
  }

  get lines(): LineIndex {
    return (this.lineIndex ??= new LineIndex(this.text));
  }

  /** Changes the text. The caller moves the anchors that follow the change. */
  apply(change: TextChange): void {
    this.content.apply(change);
    this.lineIndex = undefined;
  }
}
