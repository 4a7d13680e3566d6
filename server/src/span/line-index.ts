/** UTF-16 code units from the start of the file, carriage returns and any byte order mark included. */
export type Offset = number;

/** What a column counts: LSP uses the first two, rustc's output the last. */
type ColumnUnit = "utf-16" | "utf-8" | "char";

/** Both are counted from zero. */
export interface LineColumn {
  readonly line: number;
  readonly column: number;
}

/** The one place where offsets become lines, columns and bytes. A line ends at `\n`. */
export class LineIndex {
  private byteStarts: number[] | undefined;

  private readonly starts: Offset[] = [0];

  constructor(readonly text: string) {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.starts.push(at + 1);
  }

  get lineCount(): number {
    return this.starts.length;
  }

  lineOf(offset: Offset): number {
    return lastAtOrBefore(this.starts, offset);
  }

  /** A byte order mark takes no column. */
  lineStart(line: number): Offset {
    return line === 0 && this.text.charCodeAt(0) === 0xfeff ? 1 : (this.starts[line] ?? this.text.length);
  }

  /** Where the line's text ends, before `\n` or `\r\n`. */
  lineEnd(line: number): Offset {
    if (line + 1 >= this.starts.length) return this.text.length;
    const newline = this.starts[line + 1] - 1;
    return newline > this.starts[line] && this.text[newline - 1] === "\r" ? newline - 1 : newline;
  }

  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineEnd(line));
  }

  position(offset: Offset, unit: ColumnUnit): LineColumn {
    const line = this.lineOf(offset);
    return { line, column: this.width(this.lineStart(line), Math.min(offset, this.text.length), unit) };
  }

  /** A position past the end of its line, or of the text, means that end. */
  offset({ line, column }: LineColumn, unit: ColumnUnit): Offset {
    if (line < 0) return 0;
    if (line >= this.starts.length) return this.text.length;
    const end = this.lineEnd(line);
    let offset = this.lineStart(line);
    if (unit === "utf-16") return Math.min(offset + Math.max(column, 0), end);
    for (let seen = 0; offset < end; offset++) {
      const width = widthOf(this.text.charCodeAt(offset), unit);
      if (seen >= column && width > 0) break;
      seen += width;
    }
    return offset;
  }

  /** The offset in the file's UTF-8 bytes. */
  byteOffset(offset: Offset): number {
    if (!this.byteStarts) {
      this.byteStarts = [0];
      for (let line = 1; line < this.starts.length; line++) {
        this.byteStarts.push(this.byteStarts[line - 1] + this.width(this.starts[line - 1], this.starts[line], "utf-8"));
      }
    }
    const line = this.lineOf(offset);
    return this.byteStarts[line] + this.width(this.starts[line], Math.min(offset, this.text.length), "utf-8");
  }

  private width(start: Offset, end: Offset, unit: ColumnUnit): number {
    if (unit === "utf-16") return Math.max(end - start, 0);
    let width = 0;
    for (let offset = start; offset < end; offset++) width += widthOf(this.text.charCodeAt(offset), unit);
    return width;
  }
}

/** The index of the last offset that is not after `offset`, or 0. */
export function lastAtOrBefore(ascending: readonly Offset[], offset: Offset): number {
  let low = 0;
  let high = ascending.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (ascending[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The first half of a surrogate pair carries the width of the whole character. */
function widthOf(code: number, unit: "utf-8" | "char"): number {
  if (code >= 0xdc00 && code <= 0xdfff) return 0;
  if (unit === "char" || code < 0x80) return 1;
  if (code < 0x800) return 2;
  return code >= 0xd800 && code <= 0xdbff ? 4 : 3;
}
