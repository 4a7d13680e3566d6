import type { EditedText, TextChange } from "../span/edited-text";
import { lastAtOrBefore, type Offset } from "../span/line-index";

/** The lines of a text as the client counts them. Unlike Rust, LSP also ends a line at a lone carriage return. */
export class ClientLines {
  private starts: Offset[];

  constructor(private readonly text: EditedText) {
    this.starts = [0, ...this.startsIn(0, text.length)];
  }

  lineOf(offset: Offset): number {
    return lastAtOrBefore(this.starts, offset);
  }

  /** Where a line's text starts and ends. Past the last line, both are the end of the text. */
  extentOf(line: number): { start: Offset; end: Offset } {
    const { starts, text } = this;
    if (line + 1 >= starts.length) return { start: starts[line] ?? text.length, end: text.length };
    const next = starts[line + 1];
    return { start: starts[line], end: next - (text.slice(next - 2, next) === "\r\n" ? 2 : 1) };
  }

  /** Call after the change is made to the text. */
  follow({ start, end, text }: TextChange): void {
    const { starts } = this;
    const shift = text.length - (end - start);
    // The change may join or split a `\r\n` at either of its ends.
    const first = this.lineOf(start - 1);
    const next = this.lineOf(end + 1) + 1;
    const fresh = this.startsIn(starts[first], end + shift + 1);
    for (let line = next; line < starts.length; line++) starts[line] += shift;
    if (fresh.length !== next - first - 1) this.starts = starts.slice(0, first + 1).concat(fresh, starts.slice(next));
    else for (const [index, offset] of fresh.entries()) starts[first + 1 + index] = offset;
  }

  /** The lines that start after `from`, and not after `to`. */
  private startsIn(from: Offset, to: Offset): Offset[] {
    const text = this.text.slice(from, to + 1);
    const starts: Offset[] = [];
    for (let index = 0; index < to - from; index++) {
      if (text[index] === "\n" || (text[index] === "\r" && text[index + 1] !== "\n")) starts.push(from + index + 1);
    }
    return starts;
  }
}
