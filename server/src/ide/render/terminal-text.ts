import { eastAsianWidth } from "get-east-asian-width";

const TAB = "    ";
const ELLIPSIS = "...";
/** A longer line is cut down to the places that matter. */
const MAX_LINE_LENGTH = 140;
const CONTEXT_LENGTH = 40;

/** Control characters, line separators and the controls that reorder text. */
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;

/** One line that a terminal shows as it is: nothing in it can move the cursor or start an escape sequence. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => {
    if (character === "\t") return TAB;
    const code = character.charCodeAt(0);
    if (code < 0x20) return String.fromCharCode(0x2400 + code);
    return code === 0x7f ? "\u2421" : "\ufffd";
  });
}

/** Printable text of several lines, each after the first indented. */
export function printableLines(text: string, indent = 0): string {
  return text
    .split(/\r?\n/)
    .map(printable)
    .join(`\n${" ".repeat(indent)}`);
}

interface DisplayedLine {
  readonly text: string;
  /** The terminal column of each offset that was asked for. */
  readonly columns: ReadonlyMap<number, number>;
}

/** A line of source as a terminal shows it. Of a long line only the surroundings of `offsets` are kept. */
export function displayLine(line: string, offsets: readonly number[]): DisplayedLine {
  const columns = new Map<number, number>();
  let text = "";
  let column = 0;
  let done = 0;
  for (const offset of [...new Set(offsets)].sort((a, b) => a - b)) {
    const piece = shorten(line, done, offset, columns.size === 0 ? 0 : CONTEXT_LENGTH, CONTEXT_LENGTH);
    text += piece;
    column += widthOf(piece);
    columns.set(offset, column);
    done = offset;
  }
  return {
    text: text + shorten(line, done, line.length, columns.size === 0 ? MAX_LINE_LENGTH : CONTEXT_LENGTH, 0),
    columns,
  };
}

/** `from..to` of a line, or if the line is long, `head` units from the start of that part and `tail` from its end. */
function shorten(line: string, from: number, to: number, head: number, tail: number): string {
  if (line.length <= MAX_LINE_LENGTH || to - from <= head + tail + ELLIPSIS.length)
    return printable(line.slice(from, to));
  const start = line.slice(from, from + head).replace(/[\ud800-\udbff]$/, "");
  const end = line.slice(to - tail, to).replace(/^[\udc00-\udfff]/, "");
  return printable(start + ELLIPSIS + end);
}

function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    const code = character.codePointAt(0) ?? 0;
    if (code < 0x300) width += 1;
    else if (!ZERO_WIDTH.test(character)) width += eastAsianWidth(code);
  }
  return width;
}
