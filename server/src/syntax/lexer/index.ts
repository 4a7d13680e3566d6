import type { Edition } from "../../span/edition";
import type { Offset } from "../../span/line-index";
import type { Span } from "../../span/span";
import { workDone } from "../../span/work-counters";
import { makeToken, TokenKind, type Token, type Tokens } from "../token";
import { hasControls } from "./comments";
import { checkFutureKeywords } from "./future-keywords";
import { scanPreamble } from "./preamble";
import { balanceDelimiters } from "./repair";
import { Scanner } from "./scanner";

/** Scans a whole file and balances its delimiters. The result is valid until the next scan. */
export function lexFile(text: string, edition: Edition): Scanner {
  const checksControls = hasControls(text);
  const scan = (strayQuote: Offset | undefined): Scanner => {
    const scanner = new Scanner(text, edition, checksControls, strayQuote);
    scanner.scan(scanPreamble(scanner), text.length);
    workDone.tokensLexed += scanner.tokens.count;
    return scanner;
  };
  let scanner = scan(undefined);
  const strayQuote = scanner.unclosedString === undefined ? undefined : findStrayQuote(scanner);
  if (strayQuote !== undefined) {
    scanner = scan(strayQuote);
    if (scanner.unclosedString !== undefined) scanner = scan(undefined);
  }
  balanceDelimiters(scanner);
  checkFutureKeywords(scanner);
  return scanner;
}

/**
 * One missing quote turns every later string inside out, and only the last is seen to be unclosed. The mistake is at
 * the first string that runs over a line end and stops where a string would start.
 */
function findStrayQuote({ text, tokens, unclosedString }: Scanner): Offset | undefined {
  for (let index = 0; index < tokens.count; index++) {
    const kind = tokens.kind(index);
    const start = tokens.starts[index];
    if ((kind !== TokenKind.Str && kind !== TokenKind.BadLiteral) || text[start] !== '"') continue;
    if (start === unclosedString) break;
    const written = text.slice(start, tokens.ends[index]);
    const isFollowedWell = written.endsWith('"') && /^\s*[,;.)\]}]/.test(text.substring(start + written.length));
    if (written.includes("\n") && !isFollowedWell) return start;
  }
  return undefined;
}

/** The balanced tokens of `text`, all at `span` and lexed by its edition. Mistakes in the text are not reported. */
export function lexSnippet(text: string, span: Span): Tokens {
  const scanner = new Scanner(text, span.ctx.edition, false, undefined);
  scanner.pendingFlags = 0;
  scanner.scan(0, text.length);
  balanceDelimiters(scanner);
  const { count, kinds, texts, starts, ends, flags, extents } = scanner.tokens;
  const tokens: Token[] = [];
  for (let index = 0; index < count; index++) {
    const spelling = texts[index] || text.slice(starts[index], ends[index]);
    tokens.push(makeToken(kinds[index], spelling, span, flags[index], extents[index]));
  }
  return tokens;
}
