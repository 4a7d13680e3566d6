import { error, featureGate, replace, type Diagnostic } from "../diagnostics/diagnostic";
import { anyOf, msg, quoted } from "../diagnostics/message";
import { sliceOf, sourceText, type Span } from "../span/span";
import { readContent, type QuoteMode, type Quoted } from "./lexer/escapes";
import { makeToken, TokenKind, type Token } from "./token";

/** The suffix is empty when there is none. A C string's bytes leave out the final NUL. */
export type LiteralValue =
  | { readonly kind: "string" | "char"; readonly value: string; readonly suffix: string }
  | { readonly kind: "byte-string" | "c-string"; readonly value: readonly number[]; readonly suffix: string }
  | { readonly kind: "byte"; readonly value: number; readonly suffix: string }
  | { readonly kind: "integer"; readonly value: bigint; readonly suffix: string }
  // The digits as written, without underscores. `1f32` is a float.
  | { readonly kind: "float"; readonly value: string; readonly suffix: string }
  | { readonly kind: "bad" };

const INTEGER_SUFFIXES = "i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize".split(" ");
const FLOAT_SUFFIXES = ["f16", "f32", "f64", "f128"];
const INTEGER = /^-?(?:0x[\da-fA-F_]+|0o[0-7_]+|0b[01_]+|\d[\d_]*)/;
const FLOAT = /^-?\d[\d_]*(?:\.[\d_]*)?(?:[eE][+-]?[\d_]+)?/;
/** No integer of at most this many characters is too large for 128 bits. */
const SURELY_SMALL_LENGTH = 34;

/** What a literal token means; `bad` for any other token. */
export function literalValue(token: Token): LiteralValue {
  const { text } = token;
  if (token.kind === TokenKind.Integer || token.kind === TokenKind.Float) return numberValue(token);
  const content = contentOf(token);
  if (!content) return { kind: "bad" };
  const suffix = suffixOf(text, content);
  switch (content.mode) {
    case "string":
    case "char":
      return { kind: content.mode, value: decodeText(text, content), suffix };
    case "byte":
      return { kind: "byte", value: decodeBytes(text, content)[0] ?? 0, suffix };
    case "byte-string":
    case "c-string":
      return { kind: content.mode, value: decodeBytes(text, content), suffix };
  }
}

/** The value of a plain or raw string that has no suffix. */
export function stringValue(token: Token): string | undefined {
  const content = token.kind === TokenKind.Str ? contentOf(token) : undefined;
  return content && suffixOf(token.text, content) === "" ? decodeText(token.text, content) : undefined;
}

/**
 * Where a range of a literal's value is written, rounded outward to whole characters: in `"hel\u{6c}o"`, 2..4 covers
 * `l\u{6c}`. Absent when the range is outside the value, or the token's span is not its own spelling.
 */
export function subspan(token: Token, from: number, to: number): Span | undefined {
  const content = contentOf(token);
  if (!content || from < 0 || to < from || sourceText(token) !== token.text) return undefined;
  if (isVerbatim(token.text, content)) {
    return content.from + to <= content.to ? sliceOf(token, content.from + from, content.from + to) : undefined;
  }
  let start = content.to;
  let end = content.from;
  let length = 0;
  readContent(token.text, content, {
    unit(value, unitStart, unitEnd) {
      const next = length + (value > 0xffff ? 2 : 1);
      if (length <= from && from < next) start = unitStart;
      if (length < to) end = unitEnd;
      length = next;
    },
    fault() {},
  });
  return to <= length ? sliceOf(token, start, from === to ? start : end) : undefined;
}

/** A string token with this value. */
export function stringLiteral(value: string, span: Span): Token {
  const escaped = value.replace(/["\\\p{Cc}]/gu, (character) => escapeCharacter(character));
  return makeToken(TokenKind.Str, `"${escaped}"`, span);
}

/** How one character is written as an escape. */
export function escapeCharacter(character: string): string {
  const index = "\n\r\t\0\\\"'".indexOf(character);
  return index >= 0 ? `\\${"nrt0\\\"'"[index]}` : `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`;
}

/** A doc comment without its markers: the value of the `doc` attribute that it stands for. */
export function docText({ text }: Token): string {
  return text[1] === "/" ? text.slice(3) : text.slice(3, -2).replaceAll("\r\n", "\n");
}

/** The checks that apply only to a literal used as an expression: a macro may take `1px` or `"a"b` apart. */
export function checkLiteral(token: Token, report: (diagnostic: Diagnostic) => void): void {
  const { kind, text } = token;
  const last = text[text.length - 1];
  if (last === '"' || last === "'") return;
  if (kind === TokenKind.Integer && text.length <= SURELY_SMALL_LENGTH && /^\d+$/.test(text)) return;
  const literal = literalValue(token);
  if (literal.kind === "bad") return;
  const { suffix } = literal;
  if (literal.kind === "integer") {
    if (suffix !== "" && !INTEGER_SUFFIXES.includes(suffix)) report(badIntegerSuffix(token, suffix));
    else if (literal.value >> 128n > 0n) report(error(token, msg("integer-too-large")));
  } else if (literal.kind === "float") {
    if (suffix === "f16" || suffix === "f128") report(featureGate(suffix, token, msg("float-type", { suffix })));
    else if (suffix !== "" && !FLOAT_SUFFIXES.includes(suffix)) report(badNumberSuffix(token, suffix, ["f32", "f64"]));
  } else if (suffix !== "") {
    report(error(token, msg("suffix-on-quoted-literal", { suffix })));
  }
}

function badIntegerSuffix(token: Token, suffix: string): Diagnostic {
  if (FLOAT_SUFFIXES.includes(suffix)) return error(token, msg("float-not-decimal"));
  if (/^0(?:X[\da-fA-F_]+|O[0-7_]+|B[01_]+)(?:[iu]\w+)?$/.test(token.text)) {
    const text = `0${suffix[0].toLowerCase()}${suffix.slice(1)}`;
    const edit = replace(token, text);
    return error(token, msg("upper-case-base")).suggest(msg("write-instead", { text }), "maybe-incorrect", edit);
  }
  const family = [...INTEGER_SUFFIXES, "f32", "f64"].filter((known) => known[0] === suffix[0]);
  return badNumberSuffix(token, suffix, family.length > 0 ? family : ["i32", "u8", "usize", "f64"]);
}

function badNumberSuffix(token: Token, suffix: string, examples: readonly string[]): Diagnostic {
  const help = msg("unknown-number-suffix.help", { examples: anyOf(examples.map(quoted)) });
  return error(token, msg("unknown-number-suffix", { suffix })).help(help);
}

function numberValue({ kind, text }: Token): LiteralValue {
  const written = (kind === TokenKind.Integer ? INTEGER : FLOAT).exec(text)?.[0];
  if (written === undefined) return { kind: "bad" };
  const suffix = text.slice(written.length);
  const digits = written.replaceAll("_", "");
  if (kind === TokenKind.Float || (FLOAT_SUFFIXES.includes(suffix) && !/[xob]/.test(digits))) {
    return { kind: "float", value: digits, suffix };
  }
  if (/[xo]$|^-?0b$/.test(digits)) return { kind: "bad" };
  // Only a procedural macro can put a sign in the token.
  return { kind: "integer", value: digits[0] === "-" ? -BigInt(digits.slice(1)) : BigInt(digits), suffix };
}

function quoteModeOf(kind: TokenKind): QuoteMode | undefined {
  switch (kind) {
    case TokenKind.Str:
      return "string";
    case TokenKind.Char:
      return "char";
    case TokenKind.Byte:
      return "byte";
    case TokenKind.ByteStr:
      return "byte-string";
    case TokenKind.CStr:
      return "c-string";
    default:
      return undefined;
  }
}

function contentOf({ kind, text }: Token): Quoted | undefined {
  const mode = quoteModeOf(kind);
  if (!mode) return undefined;
  const quote = mode === "char" || mode === "byte" ? "'" : '"';
  const open = text.indexOf(quote);
  const isRaw = open > 0 && (text[open - 1] === "r" || text[open - 1] === "#");
  return { mode, isRaw, from: open + 1, to: text.lastIndexOf(quote) };
}

function suffixOf(text: string, { to }: Quoted): string {
  let start = to + 1;
  while (start < text.length && text[start] === "#") start++;
  return text.slice(start);
}

/** Whether each unit of the value is one unit of the spelling. */
function isVerbatim(text: string, { isRaw }: Quoted): boolean {
  return (isRaw || !text.includes("\\")) && !text.includes("\r");
}

function decodeText(text: string, content: Quoted): string {
  if (isVerbatim(text, content)) return text.slice(content.from, content.to);
  let value = "";
  readContent(text, content, { unit: (code) => (value += String.fromCodePoint(code)), fault() {} });
  return value;
}

function decodeBytes(text: string, content: Quoted): number[] {
  const bytes: number[] = [];
  readContent(text, content, {
    unit(code, start) {
      if (code < 128 || text.startsWith("\\x", start)) bytes.push(code);
      else bytes.push(...new TextEncoder().encode(String.fromCodePoint(code)));
    },
    fault() {},
  });
  return bytes;
}
