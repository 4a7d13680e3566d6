import type { Location, Position, Range, TextDocumentContentChangeEvent } from "vscode-languageserver";
import { EditedText, changeBetween, type TextChange } from "../span/edited-text";
import type { Offset } from "../span/line-index";
import type { SourceMap } from "../span/source-map";
import type { FileRange } from "../span/span";
import { ClientLines } from "./client-lines";
import { fileUri, pathOf } from "./uri";

type PositionEncoding = "utf-16" | "utf-8";

const BYTE_ORDER_MARK = "\ufeff";

/** A text as the client sees it. */
export class Document {
  readonly path: string;
  /** Against its whole crate, since the crates were last described. */
  hasBeenChecked = false;
  private readonly content: EditedText;
  private readonly lines: ClientLines;

  constructor(
    /** As the client spelt it. */
    readonly uri: string,
    public version: number,
    text: string,
    private readonly encoding: PositionEncoding,
  ) {
    this.path = pathOf(uri);
    this.content = new EditedText(text);
    this.lines = new ClientLines(this.content);
  }

  get text(): string {
    return this.content.whole;
  }

  /** Applies one of the client's changes, and gives it in offsets. */
  apply(event: TextDocumentContentChangeEvent): TextChange {
    const change = "range" in event ? this.changeOf(event.range, event.text) : changeBetween(this.text, event.text);
    this.content.apply(change);
    this.lines.follow(change);
    return change;
  }

  private changeOf(range: Range, text: string): TextChange {
    const { start, end } = this.offsetsOf(range);
    return { start, end, text };
  }

  /** A position outside its line, or outside the text, means the nearest end. */
  offsetAt(position: Position): Offset {
    const [line, character] = [position.line, position.character].map((count) => Math.max(Math.trunc(count) || 0, 0));
    const { start, end } = this.lines.extentOf(line);
    const limit = Math.min(start + character, end);
    if (this.encoding === "utf-16") return limit;
    // No character has fewer bytes than code units, so the answer lies in this stretch.
    const stretch = this.content.slice(start, limit);
    return start + new TextEncoder().encodeInto(stretch, new Uint8Array(Math.min(character, 3 * stretch.length))).read;
  }

  offsetsOf(range: Range): { start: Offset; end: Offset } {
    const [a, b] = [this.offsetAt(range.start), this.offsetAt(range.end)];
    return { start: Math.min(a, b), end: Math.max(a, b) };
  }

  positionAt(offset: Offset): Position {
    const line = this.lines.lineOf(offset);
    const { start, end } = this.lines.extentOf(line);
    const limit = Math.max(Math.min(offset, end), start);
    return {
      line,
      character: this.encoding === "utf-16" ? limit - start : Buffer.byteLength(this.content.slice(start, limit)),
    };
  }

  rangeAt(start: Offset, end: Offset): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }
}

/** The open documents by path, and the client's view of any place in any file. */
export class Documents {
  readonly open = new Map<string, Document>();
  private readonly closed = new WeakMap<SourceMap, { readonly text: string; readonly document: Document }>();

  constructor(readonly encoding: PositionEncoding) {}

  find(uri: string): Document | undefined {
    return this.open.get(pathOf(uri));
  }

  uriOf(path: string): string {
    return this.open.get(path)?.uri ?? fileUri(path);
  }

  locationOf({ source, start, end }: FileRange): Location {
    const open = this.open.get(source.path);
    if (open) return { uri: open.uri, range: open.rangeAt(start, end) };
    // An editor drops the byte order mark when it opens a file.
    const hidden = source.text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    let known = this.closed.get(source);
    if (known?.text !== source.text) {
      const document = new Document(fileUri(source.path), 0, source.text.slice(hidden), this.encoding);
      this.closed.set(source, (known = { text: source.text, document }));
    }
    return { uri: known.document.uri, range: known.document.rangeAt(start - hidden, end - hidden) };
  }
}
