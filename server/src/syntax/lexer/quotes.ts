import { error, insertAfter, lint, replace } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Offset } from "../../span/line-index";
import { TokenFlag, TokenKind } from "../token";
import { Char, charAt, isDigit, lineEnd, nameEnd, startsName } from "./characters";
import { checkTextDirection } from "./comments";
import { checkContent } from "./content-errors";
import { afterCharacter, type Quoted, type QuoteMode } from "./escapes";
import { intern } from "./names";
import { suffixEnd } from "./numbers";
import type { Scanner } from "./scanner";
import { markRaw, normalName, reportReservedPrefix } from "./words";

type StringMode = "string" | "byte-string" | "c-string";

const MAX_RAW_HASHES = 255;
/** Each `#` of a run looks for the string after it, which would be quadratic. */
const MAX_GUARD_LOOKAHEAD = 1024;
const KIND_OF: Readonly<Record<QuoteMode, TokenKind>> = {
  char: TokenKind.Char,
  byte: TokenKind.Byte,
  string: TokenKind.Str,
  "byte-string": TokenKind.ByteStr,
  "c-string": TokenKind.CStr,
};

/** `start` is where the prefix begins, and `quote` where it ends. */
export function scanString(scanner: Scanner, start: Offset, quote: Offset, mode: StringMode): Offset {
  const { text } = scanner;
  const close = quote === scanner.strayQuote ? undefined : closingQuote(text, quote);
  if (close !== undefined)
    return pushQuoted(scanner, start, close + 1, { mode, isRaw: false, from: quote + 1, to: close });
  const end = lineEnd(text, quote);
  const markedEnd = quote === scanner.strayQuote ? end : text.length;
  if (quote !== scanner.strayQuote) scanner.unclosedString = quote;
  const code = mode === "string" ? "E0765" : "E0766";
  scanner.report(quote, (at) => error(at(quote, markedEnd), msg("unclosed-string"), code));
  return pushUnclosed(scanner, start, end);
}

function closingQuote(text: string, quote: Offset): Offset | undefined {
  for (let close = text.indexOf('"', quote + 1); close >= 0; close = text.indexOf('"', close + 1)) {
    let backslashes = 0;
    while (charAt(text, close - backslashes - 1) === Char.Backslash) backslashes++;
    if (backslashes % 2 === 0) return close;
  }
  return undefined;
}

/** `fence` is where the `#`s or the quote begin. */
export function scanRawString(scanner: Scanner, start: Offset, fence: Offset, mode: StringMode): Offset {
  const { text } = scanner;
  let quote = fence;
  while (charAt(text, quote) === Char.Pound) quote++;
  const count = quote - fence;
  if (charAt(text, quote) !== Char.DoubleQuote) {
    const end = Math.min(afterCharacter(text, quote), text.length);
    scanner.report(start, (at) => error(at(start, end), msg("raw-string-without-quote")));
    return pushUnclosed(scanner, start, lineEnd(text, quote));
  }
  const closer = `"${"#".repeat(count)}`;
  const close = text.indexOf(closer, quote + 1);
  if (close < 0) {
    const nearMiss = count > 1 ? text.indexOf('"#', quote + 1) : -1;
    scanner.report(start, (at) => {
      const diagnostic = error(at(start, start), msg("unclosed-raw-string", { closer }), "E0748");
      if (nearMiss < 0) return diagnostic;
      let end = nearMiss + 1;
      while (charAt(text, end) === Char.Pound) end++;
      return diagnostic.suggest(msg("unclosed-raw-string.fix"), "maybe-incorrect", replace(at(nearMiss, end), closer));
    });
    return pushUnclosed(scanner, start, text.length);
  }
  const end = close + closer.length;
  if (count <= MAX_RAW_HASHES)
    return pushQuoted(scanner, start, end, { mode, isRaw: true, from: quote + 1, to: close });
  scanner.report(start, (at) => error(at(start, end), msg("too-many-hashes", { count, limit: MAX_RAW_HASHES })));
  return scanner.push(TokenKind.BadLiteral, "", start, end);
}

/** A `'` starts a lifetime or a character. */
export function scanQuote(scanner: Scanner, start: Offset): Offset {
  const { text } = scanner;
  const first = charAt(text, start + 1);
  // Tables hold thousands of these, and to ask whether one is a letter would take the Unicode patterns.
  const width = first >= Char.FirstHighSurrogate && first <= Char.LastHighSurrogate ? 2 : 1;
  if (first > Char.LastAscii && charAt(text, start + 1 + width) === Char.Quote)
    return scanCharacter(scanner, start, start, "char");
  const startsWithDigit = isDigit(first);
  if (!startsWithDigit && !startsName(text, start + 1)) return scanCharacter(scanner, start, start, "char");
  const end = nameEnd(text, start + 1);
  const next = charAt(text, end);
  if (next === Char.Quote) {
    return pushQuoted(scanner, start, end + 1, { mode: "char", isRaw: false, from: start + 1, to: end });
  }
  if (startsWithDigit) {
    scanner.report(start, (at) => error(at(start, end), msg("lifetime-starts-with-digit")));
    scanner.pendingFlags |= TokenFlag.Recovered;
  } else if (next === Char.Pound) {
    if (scanner.edition >= 2021 && text.startsWith("'r#", start) && startsName(text, end + 1)) {
      const rawEnd = nameEnd(text, end + 1);
      const name = normalName(text, end + 1, rawEnd);
      markRaw(scanner, name, start, rawEnd);
      return scanner.push(TokenKind.Lifetime, intern(`'${name}`), start, rawEnd);
    }
    reportReservedPrefix(scanner, start, end);
  }
  return scanner.push(TokenKind.Lifetime, normalName(text, start, end), start, end);
}

export function scanCharacter(scanner: Scanner, start: Offset, quote: Offset, mode: "char" | "byte"): Offset {
  const { text } = scanner;
  const stop = characterStop(text, quote);
  if (charAt(text, stop) === Char.Quote) {
    if (stop > quote + 2 && mode === "char" && endsQuotedWords(scanner, quote, stop)) {
      return pushQuotedWords(scanner, quote, quote + 1);
    }
    return pushQuoted(scanner, start, stop + 1, { mode, isRaw: false, from: quote + 1, to: stop });
  }
  if (mode === "char" && openingLifetime(scanner, quote) !== undefined) return pushQuotedWords(scanner, quote, stop);
  const code = mode === "char" ? "E0762" : "E0763";
  scanner.report(quote, (at) => error(at(quote, stop), msg("unclosed-character"), code));
  return pushUnclosed(scanner, start, stop);
}

/** The closing quote or, failing that, where the line ends or a comment may begin. */
function characterStop(text: string, quote: Offset): Offset {
  const second = afterCharacter(text, quote + 1);
  if (charAt(text, second) === Char.Quote && charAt(text, quote + 1) !== Char.Backslash) return second;
  for (let at = quote + 1; at < text.length; at++) {
    const code = charAt(text, at);
    if (code === Char.Quote || code === Char.Slash) return at;
    if (code === Char.LineFeed && charAt(text, at + 1) !== Char.Quote) return at;
    if (code === Char.Backslash) at++;
  }
  return text.length;
}

/** In `f('a b', 'c d')`, the second quote ends the first string; it does not open the character `', '`. */
function endsQuotedWords(scanner: Scanner, quote: Offset, stop: Offset): boolean {
  const { text } = scanner;
  if (charAt(text, quote + 1) === Char.Backslash || afterCharacter(text, quote + 1) === stop) return false;
  scanner.isEntangled = true;
  return /\w/.test(text.charAt(quote - 1)) && openingLifetime(scanner, quote) !== undefined;
}

/** The index of the nearest lifetime on the quote's line: in `'hello world'`, what `'hello` was taken for. */
function openingLifetime({ text, tokens }: Scanner, quote: Offset): number | undefined {
  const lineStart = text.lastIndexOf("\n", quote);
  for (let index = tokens.count - 1; index >= 0 && tokens.starts[index] > lineStart; index--) {
    const kind = tokens.kind(index);
    if (kind === TokenKind.BadLiteral) break;
    if (kind !== TokenKind.Lifetime) continue;
    const before = index > 0 ? tokens.kind(index - 1) : TokenKind.Eof;
    return before === TokenKind.And || before === TokenKind.Lt ? undefined : index;
  }
  return undefined;
}

/** Makes one literal of a string in single quotes, and takes back what was said about the words in it. */
function pushQuotedWords(scanner: Scanner, quote: Offset, markedEnd: Offset): Offset {
  const { tokens, problems } = scanner;
  const index = openingLifetime(scanner, quote) ?? 0;
  const start = tokens.starts[index];
  tokens.count = index;
  scanner.pendingFlags = tokens.flags[index];
  scanner.isEntangled = true;
  while ((problems.at(-1)?.offset ?? -1) >= start) problems.pop();
  scanner.report(quote, (at) =>
    error(at(quote, markedEnd), msg("string-in-single-quotes"), "E0762")
      .label(at(start, start + 1), msg("string-in-single-quotes.start"))
      .fix(msg("use-double-quotes"), replace(at(start, start + 1), '"'), replace(at(quote, quote + 1), '"')),
  );
  return scanner.push(TokenKind.BadLiteral, "", start, quote + 1);
}

/** `##` and `#"…"#` are reserved since 2024. */
export function scanPound(scanner: Scanner, start: Offset): Offset {
  const { text, edition } = scanner;
  let quote = start;
  while (charAt(text, quote) === Char.Pound && quote - start < MAX_GUARD_LOOKAHEAD) quote++;
  const close = charAt(text, quote) === Char.DoubleQuote ? closingQuote(text, quote) : undefined;
  let end = close === undefined ? start + 2 : close + 1;
  if (close === undefined && charAt(text, quote) === Char.DoubleQuote) scanner.isEntangled = true;
  while (close !== undefined && charAt(text, end) === Char.Pound && end - close <= quote - start) end++;
  const form = close === undefined ? "##" : '#"…"#';
  scanner.report(start, (at) => {
    const space = insertAfter(at(start, start + 1), " ");
    if (edition >= 2024) {
      const message = msg("reserved-guard", { text: form });
      return error(at(start, end), message).suggest(msg("separate-with-space"), "maybe-incorrect", space);
    }
    const message = msg("reserved-guard.migration", { text: form });
    return lint("rust_2024_guarded_string_incompatible_syntax", at(start, end), message).fix(
      msg("separate-with-space"),
      space,
    );
  });
  if (edition >= 2024) return scanner.push(TokenKind.BadLiteral, "", start, end);
  return scanner.pushPunctuation(TokenKind.Pound, start, start + 1);
}

/** `end` is where the suffix would start. */
function pushQuoted(scanner: Scanner, start: Offset, end: Offset, content: Quoted): Offset {
  const { text } = scanner;
  const tokenEnd = suffixEnd(text, end);
  let isValid = checkContent(scanner, start, content);
  if (tokenEnd === end + 1 && charAt(text, end) === Char.Underscore) {
    scanner.report(end, (at) => error(at(end, tokenEnd), msg("underscore-suffix")));
    isValid = false;
  }
  // Bytes cannot hold these characters at all, which is reported already.
  if (scanner.checksControls && content.mode !== "byte" && content.mode !== "byte-string") {
    checkTextDirection(scanner, "text_direction_codepoint_in_literal", start, tokenEnd);
  }
  return scanner.push(isValid ? KIND_OF[content.mode] : TokenKind.BadLiteral, "", start, tokenEnd);
}

function pushUnclosed(scanner: Scanner, start: Offset, end: Offset): Offset {
  scanner.isEntangled = scanner.isCutShort = true;
  scanner.push(TokenKind.BadLiteral, "", start, end);
  // The literal has probably swallowed a `;` or `,`.
  scanner.pendingFlags = TokenFlag.Recovered;
  return end;
}
