import type { Location, Position, Range, TextDocumentContentChangeEvent } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Offset } from "../span/line-index";
import { changeBetween, type SourceMap, type TextChange } from "../span/source-map";
import type { FileRange } from "../span/span";
import { fileUri, pathOf } from "./uri";

type PositionEncoding = "utf-16" | "utf-8";

const BYTE_ORDER_MARK = "\ufeff";

/** A text as the client sees it. Unlike Rust, LSP also ends a line at a lone carriage return. */
export class Document {
  readonly path: string;
  hasBeenChecked = false;
  private readonly content: TextDocument;

  constructor(
    /** As the client spelt it. */
    readonly uri: string,
    public version: number,
    text: string,
    private readonly encoding: PositionEncoding,
  ) {
    this.path = pathOf(uri);
    this.content = TextDocument.create(uri, "rust", version, text);
  }

  get text(): string {
    return this.content.getText();
  }

  /** Applies one of the client's changes, and gives it in offsets. */
  apply(event: TextDocumentContentChangeEvent): TextChange {
    const before = this.text;
    const change =
      "range" in event ? { ...this.offsetsOf(event.range), text: event.text } : changeBetween(before, event.text);
    const { start, end, text } = change;
    // An edit that joins or splits `\r\n` changes a line end outside its own range, so the lines are counted afresh.
    const update =
      before[start - 1] === "\r" || before[end - 1] === "\r" || text.endsWith("\r")
        ? { text: before.slice(0, start) + text + before.slice(end) }
        : { range: { start: this.content.positionAt(start), end: this.content.positionAt(end) }, text };
    TextDocument.update(this.content, [update], this.version);
    return change;
  }

  /** A position outside its line, or outside the text, means the nearest end. */
  offsetAt(position: Position): Offset {
    const [line, character] = [position.line, position.character].map((count) => Math.max(Math.trunc(count) || 0, 0));
    if (this.encoding === "utf-16") return this.content.offsetAt({ line, character });
    // No character has fewer bytes than code units, so the answer lies in this stretch.
    const start = this.content.offsetAt({ line, character: 0 });
    const stretch = this.text.slice(start, this.content.offsetAt({ line, character }));
    return start + new TextEncoder().encodeInto(stretch, new Uint8Array(Math.min(character, 3 * stretch.length))).read;
  }

  offsetsOf(range: Range): { start: Offset; end: Offset } {
    const [a, b] = [this.offsetAt(range.start), this.offsetAt(range.end)];
    return { start: Math.min(a, b), end: Math.max(a, b) };
  }

  positionAt(offset: Offset): Position {
    const { line, character } = this.content.positionAt(offset);
    if (this.encoding === "utf-16") return { line, character };
    const start = this.content.offsetAt({ line, character: 0 });
    return { line, character: Buffer.byteLength(this.text.slice(start, start + character)) };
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
