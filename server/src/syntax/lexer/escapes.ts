/** What a quoted literal may hold. */
export type QuoteMode = "char" | "byte" | "string" | "byte-string" | "c-string";

export type EscapeFault =
  | "lone-backslash"
  | "unknown-escape"
  | "bare-carriage-return"
  | "short-hex"
  | "bad-hex-digit"
  | "hex-above-ascii"
  | "unicode-without-brace"
  | "bad-unicode-digit"
  | "empty-unicode"
  | "unclosed-unicode"
  | "overlong-unicode"
  | "not-a-scalar"
  | "unicode-in-bytes"
  | "non-ascii-byte"
  | "nul-in-c-string";

/** Where a quoted literal's content lies in its spelling. */
export interface Quoted {
  readonly mode: QuoteMode;
  readonly isRaw: boolean;
  readonly from: number;
  readonly to: number;
}

/** Receives a literal's content piece by piece, each with the range of its spelling. */
interface ContentSink {
  /** A code point, or the value of a `\x` escape. */
  unit(value: number, start: number, end: number): void;
  fault(fault: EscapeFault, start: number, end: number): void;
}

const SIMPLE_ESCAPES: Readonly<Record<string, number | undefined>> = {
  n: 10,
  r: 13,
  t: 9,
  "0": 0,
  "\\": 92,
  "'": 39,
  '"': 34,
};
const MAX_UNICODE_DIGITS = 6;

/** Decodes the content of a quoted literal. The lexer listens for the faults, everyone else for the units. */
export function readContent(text: string, quoted: Quoted, sink: ContentSink): void {
  const { mode, isRaw, to } = quoted;
  for (let at = quoted.from; at < to;) {
    const code = text.codePointAt(at) ?? 0;
    if (code === 92 && !isRaw) {
      at = readEscape(text, at, quoted, sink);
      continue;
    }
    const isCrLf = code === 13 && at + 1 < to && text.charCodeAt(at + 1) === 10;
    const end = at + (isCrLf || code > 0xffff ? 2 : 1);
    if (isCrLf) sink.unit(10, at, end);
    else if (code === 13) sink.fault("bare-carriage-return", at, end);
    else if (code > 127 && holdsBytes(mode)) sink.fault("non-ascii-byte", at, end);
    else emit(code, at, end, mode, sink);
    at = end;
  }
}

function holdsBytes(mode: QuoteMode): boolean {
  return mode === "byte" || mode === "byte-string";
}

export function holdsOneUnit(mode: QuoteMode): boolean {
  return mode === "char" || mode === "byte";
}

function emit(value: number, start: number, end: number, mode: QuoteMode, sink: ContentSink): void {
  if (value === 0 && mode === "c-string") sink.fault("nul-in-c-string", start, end);
  else sink.unit(value, start, end);
}

/** Returns the offset after the escape, as the two readers below do. */
function readEscape(text: string, start: number, quoted: Quoted, sink: ContentSink): number {
  const { mode, to } = quoted;
  if (start + 1 >= to) {
    sink.fault("lone-backslash", start, to);
    return to;
  }
  const letter = text[start + 1];
  if (letter === "x") return readHexEscape(text, start, quoted, sink);
  if (letter === "u") return readUnicodeEscape(text, start, quoted, sink);
  if (!holdsOneUnit(mode) && (letter === "\n" || text.startsWith("\r\n", start + 1))) {
    let end = start + 2;
    while (end < to && " \t\n\r".includes(text[end])) end++;
    return end;
  }
  const end = afterCharacter(text, start + 1);
  const value = SIMPLE_ESCAPES[letter];
  if (value === undefined) sink.fault("unknown-escape", start + 1, end);
  else emit(value, start, end, mode, sink);
  return end;
}

function readHexEscape(text: string, start: number, { mode, to }: Quoted, sink: ContentSink): number {
  const end = start + 4;
  let value = 0;
  for (let at = start + 2; at < end; at++) {
    if (at >= to) {
      sink.fault("short-hex", start, to);
      return to;
    }
    const digit = parseInt(text[at], 16);
    if (Number.isNaN(digit)) {
      sink.fault("bad-hex-digit", at, afterCharacter(text, at));
      return afterCharacter(text, at);
    }
    value = value * 16 + digit;
  }
  if (value > 127 && (mode === "char" || mode === "string")) sink.fault("hex-above-ascii", start, end);
  else emit(value, start, end, mode, sink);
  return end;
}

function readUnicodeEscape(text: string, start: number, { mode, to }: Quoted, sink: ContentSink): number {
  const fail = (fault: EscapeFault, from: number, end: number): number => {
    sink.fault(fault, from, end);
    return end;
  };
  if (start + 2 >= to) return fail("unicode-without-brace", start, to);
  if (text[start + 2] !== "{") return fail("unicode-without-brace", start, afterCharacter(text, start + 2));
  let value = 0;
  let digits = 0;
  let at = start + 3;
  for (; at < to && text[at] !== "}"; at++) {
    if (text[at] === "_" && digits > 0) continue;
    const digit = parseInt(text[at], 16);
    if (Number.isNaN(digit)) return fail("bad-unicode-digit", at, afterCharacter(text, at));
    value = value * 16 + digit;
    digits++;
  }
  if (at >= to) return fail("unclosed-unicode", start, to);
  const end = at + 1;
  if (digits === 0) return fail("empty-unicode", start, end);
  if (digits > MAX_UNICODE_DIGITS) return fail("overlong-unicode", start, end);
  if (holdsBytes(mode)) return fail("unicode-in-bytes", start, end);
  if (value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff)) return fail("not-a-scalar", start, end);
  emit(value, start, end, mode, sink);
  return end;
}

export function afterCharacter(text: string, at: number): number {
  return at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
}
