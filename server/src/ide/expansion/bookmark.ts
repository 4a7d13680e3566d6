import { changeBetween, type TextChange } from "../../span/edited-text";
import type { Offset } from "../../span/line-index";

/** The start of a word in a file, which moves with the edits around it. */
export class Bookmark {
  constructor(
    readonly path: string,
    private text: string,
    private current: Offset,
  ) {}

  get offset(): Offset {
    return this.current;
  }

  follow({ start, end, text }: TextChange): void {
    const { current } = this;
    if (end <= current) this.current += text.length - (end - start);
    else if (start < current) this.current = start + this.findAgain(start, text);
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
  }

  /** For changes that came without an edit, as on the disk. */
  catchUp(text: string): void {
    if (text !== this.text) this.follow(changeBetween(this.text, text));
  }

  /** A formatter replaces a long stretch with much the same words, so the word keeps its rank among its twins. */
  private findAgain(start: Offset, replacement: string): Offset {
    const [word = ""] = /^[\p{L}\p{N}_]+/u.exec(this.text.slice(this.current)) ?? [];
    if (word === "") return 0;
    const rank = this.text.slice(start, this.current).split(word).length;
    const parts = (replacement + word).split(word);
    return parts.slice(0, Math.min(rank, parts.length - 1)).join(word).length;
  }
}
