import { error, insertAfter, lint, replace } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Offset } from "../../span/line-index";
import { isPathKeyword } from "../keywords";
import { TokenFlag, TokenKind } from "../token";
import { emojiNameEnd, isWideSpace, nameEnd, startsName } from "./characters";
import { lookAlikeOf, scanForeign } from "./foreign-characters";
import { intern } from "./names";
import { scanCharacter, scanRawString, scanString } from "./quotes";
import type { Scanner } from "./scanner";

/** A name that goes beyond ASCII or is followed by `"`, `'` or `#`, and so may be the prefix of a literal. */
export function scanWord(scanner: Scanner, start: Offset): Offset {
  const { text } = scanner;
  const end = nameEnd(text, start);
  if (emojiNameEnd(text, end) > end) return pushEmojiName(scanner, start, emojiNameEnd(text, end));
  const next = text.charAt(end);
  if (next === '"' || next === "'" || next === "#") {
    const literalEnd = scanPrefixed(scanner, start, end);
    if (literalEnd !== undefined) return literalEnd;
    reportReservedPrefix(scanner, start, end);
  }
  return scanner.push(TokenKind.Ident, normalName(text, start, end), start, end);
}

/** A character that starts none of the ASCII tokens. */
export function scanUnusual(scanner: Scanner, start: Offset): Offset {
  const { text } = scanner;
  if (isWideSpace(text.charCodeAt(start))) {
    scanner.pendingFlags |= TokenFlag.Spaced;
    return start + 1;
  }
  if (startsName(text, start)) return scanWord(scanner, start);
  const end = lookAlikeOf(text[start]) === undefined ? emojiNameEnd(text, start) : start;
  return end > start ? pushEmojiName(scanner, start, end) : scanForeign(scanner, start);
}

export function normalName(text: string, start: Offset, end: Offset): string {
  return intern(text.slice(start, end).normalize("NFC"));
}

/** Absent if the word is no prefix that this edition knows. */
function scanPrefixed(scanner: Scanner, start: Offset, end: Offset): Offset | undefined {
  const { text, edition } = scanner;
  switch (text.slice(start, end + 1)) {
    case "b'":
      return scanCharacter(scanner, start, end, "byte");
    case 'b"':
      return scanString(scanner, start, end, "byte-string");
    case 'c"':
      return edition >= 2021 ? scanString(scanner, start, end, "c-string") : undefined;
    case "r#":
      return startsName(text, end + 1) ? scanRawName(scanner, start) : scanRawString(scanner, start, end, "string");
    case 'r"':
      return scanRawString(scanner, start, end, "string");
    case "br#":
    case 'br"':
      return scanRawString(scanner, start, end, "byte-string");
    case "cr#":
    case 'cr"':
      return edition >= 2021 ? scanRawString(scanner, start, end, "c-string") : undefined;
    default:
      return undefined;
  }
}

function scanRawName(scanner: Scanner, start: Offset): Offset {
  const end = nameEnd(scanner.text, start + 2);
  const name = normalName(scanner.text, start + 2, end);
  markRaw(scanner, name, start, end);
  return scanner.push(TokenKind.Ident, name, start, end);
}

/** Flags the next token as raw or, if `name` has no raw form, as recovered. */
export function markRaw(scanner: Scanner, name: string, start: Offset, end: Offset): void {
  const isAllowed = name !== "_" && !isPathKeyword(name);
  scanner.pendingFlags |= isAllowed ? TokenFlag.Raw : TokenFlag.Raw | TokenFlag.Recovered;
  if (!isAllowed) scanner.report(start, (at) => error(at(start, end), msg("name-cannot-be-raw", { name })));
}

/** Since 2021, any word directly before `"`, `'` or `#` is reserved as a prefix. */
export function reportReservedPrefix(scanner: Scanner, start: Offset, end: Offset): void {
  const prefix = scanner.text.slice(start, end);
  const { edition } = scanner;
  scanner.report(start, (at) => {
    const span = at(start, end);
    const space = insertAfter(span, " ");
    if (edition < 2021) {
      const message = msg("reserved-prefix.migration", { prefix });
      return lint("rust_2021_prefixes_incompatible_syntax", span, message).fix(msg("separate-with-space"), space);
    }
    const diagnostic = error(span, msg("reserved-prefix", { prefix }));
    if (prefix !== "rb" && prefix !== "rc") {
      return diagnostic.suggest(msg("separate-with-space"), "maybe-incorrect", space);
    }
    const text = `${prefix[1]}r`;
    return diagnostic.suggest(msg("write-instead", { text }), "maybe-incorrect", replace(span, text));
  });
}

function pushEmojiName(scanner: Scanner, start: Offset, end: Offset): Offset {
  const name = normalName(scanner.text, start, end);
  scanner.reportOnce(name, start, end, (span) => error(span, msg("emoji-in-name", { name })));
  return scanner.push(TokenKind.Ident, name, start, end);
}
