import type { Offset } from "./line-index";

/** The replacement of `start..end`, in offsets of the text before the change. */
export interface TextChange {
  readonly start: Offset;
  readonly end: Offset;
  readonly text: string;
}

/** How far the part that is being typed in reaches around the first change, and how long it may grow. */
const MARGIN = 1024;
const MAX_MIDDLE = 32 * MARGIN;

/**
 * A text that is being typed in. Reading a string that was joined from parts copies all of it, so the stretch around the
 * latest changes is kept apart from the rest, and `slice` does not join them.
 */
export class EditedText {
  private head = "";
  private middle = "";
  private tail: string;

  constructor(private joined: string) {
    this.tail = joined;
  }

  /** Looking inside it costs a copy after each change. */
  get whole(): string {
    return this.joined;
  }

  get length(): number {
    return this.joined.length;
  }

  /** Offsets outside the text mean its ends. */
  slice(start: Offset, end: Offset): string {
    const { head, middle, tail } = this;
    const tailStart = head.length + middle.length;
    if (end <= start) return "";
    return (
      head.substring(start, end) +
      middle.substring(start - head.length, end - head.length) +
      tail.substring(start - tailStart, end - tailStart)
    );
  }

  apply({ start, end, text }: TextChange): void {
    if (start < this.head.length || end > this.length - this.tail.length || this.middle.length > MAX_MIDDLE) {
      const [from, to] = [Math.max(start - MARGIN, 0), end + MARGIN];
      [this.head, this.middle, this.tail] = [
        this.joined.slice(0, from),
        this.joined.slice(from, to),
        this.joined.slice(to),
      ];
    }
    const { head, middle } = this;
    this.middle = middle.slice(0, start - head.length) + text + middle.slice(end - head.length);
    this.joined = head + this.middle + this.tail;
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
