import { error, featureGate } from "../../diagnostics/diagnostic";
import { msg, type Message } from "../../diagnostics/message";
import type { Offset } from "../../span/line-index";
import { Char, charAt, lineEnd, matchEnd } from "./characters";
import { blockCommentEnd } from "./comments";
import type { Scanner } from "./scanner";

const SPACE = /\s*/y;
const DASHES = /-*/y;
const PLAIN_LINE_COMMENT = /\/\/(?!!|\/(?!\/)).*/y;
const PLAIN_BLOCK_COMMENT = /\/\*(?!!|\*[^*/])/y;
const MIN_FENCE = 3;
const MAX_FENCE = 255;

/** Skips what may precede a file's tokens: a byte order mark, a shebang line and frontmatter. */
export function scanPreamble(scanner: Scanner): Offset {
  const { text } = scanner;
  let offset = charAt(text, 0) === Char.ByteOrderMark ? 1 : 0;
  if (text.startsWith("#!", offset) && text.charAt(skipTrivia(text, offset + 2)) !== "[") {
    // Only text further on tells `#!` and a comment from the start of an inner attribute.
    if (skipTrivia(text, offset + 2) > offset + 2) scanner.isEntangled = true;
    offset = lineEnd(text, offset);
  }
  const fence = matchEnd(SPACE, text, offset);
  return text.startsWith("---", fence) ? scanFrontmatter(scanner, fence) : offset;
}

function skipTrivia(text: string, start: Offset): Offset {
  for (let offset = start; ;) {
    let next = matchEnd(PLAIN_LINE_COMMENT, text, matchEnd(SPACE, text, offset));
    if (matchEnd(PLAIN_BLOCK_COMMENT, text, next) > next) next = blockCommentEnd(text, next) ?? text.length;
    if (next === offset) return offset;
    offset = next;
  }
}

function scanFrontmatter(scanner: Scanner, start: Offset): Offset {
  const { text } = scanner;
  const fail = (from: Offset, to: Offset, message: Message): void =>
    scanner.report(from, (at) => error(at(from, to), message));
  scanner.isEntangled = true;
  const openEnd = matchEnd(DASHES, text, start);
  const width = openEnd - start;
  const firstLineEnd = lineEnd(text, start);
  const lineStart = Math.max(text.lastIndexOf("\n", start) + 1, charAt(text, 0) === Char.ByteOrderMark ? 1 : 0);
  if (lineStart < start) fail(lineStart, openEnd, msg("frontmatter.indented"));
  if (width > MAX_FENCE) fail(start, openEnd, msg("frontmatter.too-wide", { limit: MAX_FENCE }));
  if (!/^\s*(?:[a-zA-Z_\u0080-\uffff][\w.\u0080-\uffff-]*)?\s*$/.test(text.slice(openEnd, firstLineEnd))) {
    fail(openEnd, firstLineEnd, msg("frontmatter.language"));
  }

  const body = text.slice(firstLineEnd);
  let found = body.indexOf(`\n${"-".repeat(width)}`);
  if (found < 0) found = body.search(/\n[ \t]*---/);
  if (found < 0) {
    const code = body.search(/\n(?:use |fn |\/\/!|#!\[)/);
    const end = code < 0 ? text.length : firstLineEnd + code;
    fail(start, end, msg("frontmatter.unclosed", { fence: "-".repeat(Math.max(width, MIN_FENCE)) }));
    return end;
  }
  const closeLine = firstLineEnd + found + 1;
  const closeStart = matchEnd(SPACE, text, closeLine);
  const closeEnd = matchEnd(DASHES, text, closeStart);
  const end = lineEnd(text, closeEnd);
  if (closeStart > closeLine) fail(closeLine, end, msg("frontmatter.indented"));
  if (closeEnd - closeStart !== width) {
    const message = msg("frontmatter.widths", { opening: width, closing: closeEnd - closeStart });
    scanner.report(start, (at) => error(at(start, openEnd), message).alsoAt(at(closeStart, closeEnd)));
  }
  if (text.slice(closeEnd, end).trim() !== "") fail(closeLine, end, msg("frontmatter.trailing"));
  scanner.report(start, (at) => featureGate("frontmatter", at(start, end), msg("frontmatter")));
  return end;
}
