import { error, lint, remove } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Offset } from "../../span/line-index";
import { TokenFlag, TokenKind } from "../token";
import { Char, charAt, lineEnd } from "./characters";
import type { Scanner } from "./scanner";

const DIRECTION_CONTROL = /[\u202a-\u202e\u2066-\u2069]/g;
const BARE_RETURN = /\r(?!\n)/g;

/** Whether the text has a character for which comments and literals must be searched. */
export function hasControls(text: string): boolean {
  return text.search(DIRECTION_CONTROL) >= 0 || (text.includes("\r") && text.search(BARE_RETURN) >= 0);
}

export function scanLineComment(scanner: Scanner, start: Offset): Offset {
  const { text } = scanner;
  let end = lineEnd(text, start);
  if (end < text.length && charAt(text, end - 1) === Char.Return) end--;
  const marker = charAt(text, start + 2);
  if (marker === Char.Bang) return pushDoc(scanner, TokenKind.InnerDoc, start, end);
  const isDoc = marker === Char.Slash && charAt(text, start + 3) !== Char.Slash;
  return isDoc ? pushDoc(scanner, TokenKind.OuterDoc, start, end) : skipComment(scanner, start, end);
}

export function scanBlockComment(scanner: Scanner, start: Offset): Offset {
  const { text } = scanner;
  const end = blockCommentEnd(text, start);
  if (end === undefined) {
    scanner.isEntangled = scanner.isCutShort = true;
    const nested = text.indexOf("/*", start + 2);
    scanner.report(start, (at) => {
      const diagnostic = error(at(start, text.length), msg("unclosed-comment"), "E0758");
      return nested < 0 ? diagnostic : diagnostic.label(at(nested, nested + 2), msg("unclosed-comment.nested"));
    });
    return text.length;
  }
  const marker = charAt(text, start + 2);
  if (marker === Char.Bang) return pushDoc(scanner, TokenKind.InnerDoc, start, end);
  const next = charAt(text, start + 3);
  if (marker === Char.Star && next !== Char.Star && next !== Char.Slash) {
    return pushDoc(scanner, TokenKind.OuterDoc, start, end);
  }
  return skipComment(scanner, start, end);
}

/** Absent if the comment is never closed. */
export function blockCommentEnd(text: string, start: Offset): Offset | undefined {
  let depth = 1;
  for (let at = start + 2; at + 1 < text.length; at++) {
    const code = charAt(text, at);
    if (code === Char.Slash && charAt(text, at + 1) === Char.Star) {
      depth++;
      at++;
    } else if (code === Char.Star && charAt(text, at + 1) === Char.Slash) {
      at++;
      if (--depth === 0) return at + 1;
    }
  }
  return undefined;
}

function skipComment(scanner: Scanner, start: Offset, end: Offset): Offset {
  if (scanner.checksControls) checkTextDirection(scanner, "text_direction_codepoint_in_comment", start, end);
  scanner.pendingFlags |= TokenFlag.Spaced;
  return end;
}

function pushDoc(scanner: Scanner, kind: TokenKind, start: Offset, end: Offset): Offset {
  if (scanner.checksControls) {
    checkTextDirection(scanner, "text_direction_codepoint_in_literal", start, end);
    for (const offset of offsetsOf(BARE_RETURN, scanner.text, start, end)) {
      scanner.report(offset, (at) => error(at(offset, offset + 1), msg("carriage-return-in-doc")));
    }
  }
  return scanner.push(kind, "", start, end);
}

export function checkTextDirection(scanner: Scanner, lintName: string, start: Offset, end: Offset): void {
  const { text } = scanner;
  const offsets = offsetsOf(DIRECTION_CONTROL, text, start, end);
  if (offsets.length === 0) return;
  scanner.report(start, (at) => {
    const diagnostic = lint(lintName, at(start, end), msg("text-direction")).note(msg("text-direction.note"));
    for (const offset of offsets) {
      const code = text.charCodeAt(offset).toString(16).toUpperCase();
      diagnostic.label(at(offset, offset + 1), msg("text-direction.label", { code }));
    }
    const edits = offsets.map((offset) => remove(at(offset, offset + 1)));
    diagnostic.suggestions.push({ message: msg("text-direction.fix"), applicability: "machine-applicable", edits });
    return diagnostic;
  });
}

function offsetsOf(pattern: RegExp, text: string, start: Offset, end: Offset): Offset[] {
  return Array.from(text.slice(start, end).matchAll(pattern), (match) => start + match.index);
}
