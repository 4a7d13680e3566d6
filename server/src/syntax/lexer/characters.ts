import { TokenKind } from "../token";

export enum Char {
  Tab = 9,
  LineFeed = 10,
  Return = 13,
  Space = 32,
  Bang = 33,
  DoubleQuote = 34,
  Pound = 35,
  Quote = 39,
  Star = 42,
  Plus = 43,
  Minus = 45,
  Dot = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Less = 60,
  UpperE = 69,
  Backslash = 92,
  Underscore = 95,
  LowerE = 101,
  LastAscii = 127,
  FirstHighSurrogate = 0xd800,
  LastHighSurrogate = 0xdbff,
  ByteOrderMark = 0xfeff,
}

/** The code unit at an offset, or 0 past the end: a `NaN` would push the optimised loops off small integers. */
export function charAt(text: string, offset: number): Char {
  return offset < text.length ? text.charCodeAt(offset) : (0 as Char);
}

/** The spellings of the kinds from `OpenParen` to `Percent`, with blanks for the invisible delimiters. */
const SYMBOLS = "()[]{}  ;,.@#~?:$=!<>-&|+*/^%";

/** The text of each kind that has only one spelling. */
export const SYMBOL_TEXT: readonly string[] = [...Array<string>(TokenKind.OpenParen).fill(""), ...SYMBOLS];

/** For each ASCII code, the kind of the delimiter or punctuation that it spells, or 0. */
export const SYMBOL_KIND = new Uint8Array(128);
for (let index = 0; index < SYMBOLS.length; index++) {
  if (SYMBOLS[index] !== " ") SYMBOL_KIND[SYMBOLS.charCodeAt(index)] = TokenKind.OpenParen + index;
}

/** For each ASCII code, 1 if it can continue a name. */
export const IS_NAME_PART = new Uint8Array(128).fill(1, 48, 58).fill(1, 65, 91).fill(1, 95, 96).fill(1, 97, 123);

export function isDigit(code: Char): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

/** The white space beyond ASCII that Rust allows between tokens. */
export function isWideSpace(code: number): boolean {
  return code === 0x85 || code === 0x200e || code === 0x200f || code === 0x2028 || code === 0x2029;
}

// Built from strings on first use: V8 checks a literal's Unicode properties while it parses the file.
let unicodePatterns: { start: RegExp; rest: RegExp; emoji: RegExp } | undefined;

function patterns(): NonNullable<typeof unicodePatterns> {
  const emoji = String.raw`(?![\0-\x7f])\p{Emoji}`;
  return (unicodePatterns ??= {
    start: new RegExp(String.raw`\p{XID_Start}`, "uy"),
    rest: new RegExp(String.raw`\p{XID_Continue}*`, "uy"),
    emoji: new RegExp(String.raw`${emoji}(?:${emoji}|[\p{XID_Continue}\u200d])*`, "uy"),
  });
}

/** The offset after what a sticky pattern matches at `offset`; `offset` itself if it does not match. */
export function matchEnd(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

export function startsName(text: string, offset: number): boolean {
  const code = charAt(text, offset);
  if (code <= Char.LastAscii) return IS_NAME_PART[code] === 1 && !isDigit(code);
  return matchEnd(patterns().start, text, offset) > offset;
}

/** The end of the run of name characters at `offset`. */
export function nameEnd(text: string, offset: number): number {
  for (let at = offset; ; at++) {
    const code = charAt(text, at);
    if (code > Char.LastAscii) return matchEnd(patterns().rest, text, at);
    if (IS_NAME_PART[code] === 0) return at;
  }
}

/** If an emoji is at `offset`, the end of the would-be name that it is part of; otherwise `offset`. */
export function emojiNameEnd(text: string, offset: number): number {
  return charAt(text, offset) > Char.LastAscii ? matchEnd(patterns().emoji, text, offset) : offset;
}

/** The offset of the next `\n`, or the end of the text. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}
