import type { Diagnostic } from "../../diagnostics/diagnostic";
import type { Edition } from "../../span/edition";
import type { Offset } from "../../span/line-index";
import type { Span } from "../../span/span";
import { TokenFlag, TokenKind } from "../token";
import { Char, charAt, IS_NAME_PART, SYMBOL_KIND, SYMBOL_TEXT } from "./characters";
import { scanBlockComment, scanLineComment } from "./comments";
import { scanConflict } from "./conflicts";
import { extendHash, internRange } from "./names";
import { scanNumber } from "./numbers";
import { scanPound, scanQuote, scanString } from "./quotes";
import { RawTokens, type Problem } from "./raw-tokens";
import { scanUnusual, scanWord } from "./words";

const LINE_START = TokenFlag.LineStart | TokenFlag.Spaced;

/** Lexing never nests, so all scanners write to one buffer, each scanner's tokens replacing the last one's. */
const sharedTokens = new RawTokens();

/**
 * Turns text into raw tokens. The loop here handles white space, ASCII names and punctuation; each other kind of token
 * has a `scan…` function that takes its start, pushes it and returns its end.
 */
export class Scanner {
  readonly tokens = sharedTokens;
  readonly problems: Problem[] = [];
  /** What the white space so far says about the next token. */
  pendingFlags: number = LINE_START;
  /** Whether some result depends on distant text, so that no part of the file can be relexed alone. */
  isEntangled = false;
  /** Whether a comment or literal ran to the end of the file, taking closing delimiters with it. */
  isCutShort = false;
  /** The opening quote of a string that found no end. */
  unclosedString: Offset | undefined = undefined;
  private repeats: Map<string, [Offset, Offset][]> | undefined = undefined;

  constructor(
    readonly text: string,
    readonly edition: Edition,
    /** Whether comments and literals are searched for control characters, which few files have. */
    readonly checksControls: boolean,
    /** A quote that an earlier scan found to lack its partner. */
    readonly strayQuote: Offset | undefined,
  ) {
    this.tokens.count = 0;
  }

  /** Scans the tokens and comments that start in `from..limit`, and returns where the last one ends. */
  scan(from: Offset, limit: Offset): Offset {
    const { text, tokens } = this;
    const { length } = text;
    let flags = this.pendingFlags;
    let at = from;
    while (at < limit) {
      const code: Char = text.charCodeAt(at);
      if (code === Char.Space) {
        flags |= TokenFlag.Spaced;
        at++;
        continue;
      }
      if (code === Char.LineFeed) {
        flags |= LINE_START;
        at++;
        continue;
      }
      if (code <= Char.LastAscii) {
        const kind: TokenKind = SYMBOL_KIND[code];
        if (kind >= TokenKind.Semi) {
          const next = charAt(text, at + 1);
          if (!mayStartMore(code, next)) {
            if (next <= Char.LastAscii && isJoinable(text, at + 1, next)) flags |= TokenFlag.Joint;
            tokens.push(kind, SYMBOL_TEXT[kind], flags, at, ++at);
            flags = TokenFlag.None;
            continue;
          }
        } else if (kind >= TokenKind.OpenParen) {
          tokens.push(kind, SYMBOL_TEXT[kind], flags, at, ++at);
          flags = TokenFlag.None;
          continue;
        } else if (code > Char.Nine && IS_NAME_PART[code] === 1) {
          let hash: number = code;
          let end = at + 1;
          let next = Char.Space;
          for (; end < length; end++) {
            next = text.charCodeAt(end);
            if (next > Char.LastAscii || IS_NAME_PART[next] === 0) break;
            hash = extendHash(hash, next);
          }
          if (next <= Char.LastAscii && next !== Char.DoubleQuote && next !== Char.Quote && next !== Char.Pound) {
            tokens.push(TokenKind.Ident, internRange(text, at, end, hash), flags, at, end);
            flags = TokenFlag.None;
            at = end;
            continue;
          }
        }
      }
      this.pendingFlags = flags;
      at = this.scanOther(at, code);
      flags = this.pendingFlags;
    }
    this.pendingFlags = flags;
    return at;
  }

  /** Adds a token and returns its end. */
  push(kind: TokenKind, text: string, start: Offset, end: Offset): Offset {
    this.tokens.push(kind, text, this.pendingFlags, start, end);
    this.pendingFlags = TokenFlag.None;
    return end;
  }

  pushPunctuation(kind: TokenKind, start: Offset, end: Offset): Offset {
    const next = charAt(this.text, end);
    if (next <= Char.LastAscii && isJoinable(this.text, end, next)) this.pendingFlags |= TokenFlag.Joint;
    return this.push(kind, SYMBOL_TEXT[kind], start, end);
  }

  report(offset: Offset, build: Problem["build"]): void {
    this.problems.push({ offset, build });
  }

  /** Reports a mistake once, with all the places that have the same `key`. */
  reportOnce(key: string, start: Offset, end: Offset, build: (first: Span, all: Span[]) => Diagnostic): void {
    this.isEntangled = true;
    this.repeats ??= new Map();
    if (this.repeats.get(key)?.push([start, end])) return;
    const places: [Offset, Offset][] = [[start, end]];
    this.repeats.set(key, places);
    this.report(start, (at) => {
      const spans = places.map(([from, to]) => at(from, to));
      const diagnostic = build(spans[0], spans);
      diagnostic.otherSpans = spans.slice(1);
      return diagnostic;
    });
  }

  private scanOther(at: Offset, code: Char): Offset {
    switch (code) {
      case Char.Slash:
        return charAt(this.text, at + 1) === Char.Slash ? scanLineComment(this, at) : scanBlockComment(this, at);
      case Char.DoubleQuote:
        return scanString(this, at, at, "string");
      case Char.Quote:
        return scanQuote(this, at);
      case Char.Pound:
        return scanPound(this, at);
      case Char.Less:
        return scanConflict(this, at) ?? this.pushPunctuation(TokenKind.Lt, at, at + 1);
      default:
        if (code >= Char.Tab && code <= Char.Return) {
          this.pendingFlags |= TokenFlag.Spaced;
          return at + 1;
        }
        if (code > Char.LastAscii || IS_NAME_PART[code] === 0) return scanUnusual(this, at);
        return code <= Char.Nine ? scanNumber(this, at) : scanWord(this, at);
    }
  }
}

/** Whether two characters may begin a comment, a guarded string or a conflict marker. */
function mayStartMore(code: Char, next: Char): boolean {
  if (code === Char.Slash) return next === Char.Slash || next === Char.Star;
  if (code === Char.Pound) return next === Char.Pound || next === Char.DoubleQuote;
  return code === Char.Less && next === Char.Less;
}

function isJoinable(text: string, offset: Offset, code: Char): boolean {
  const kind: TokenKind = SYMBOL_KIND[code];
  return kind >= TokenKind.Semi && (code !== Char.Slash || !mayStartMore(code, charAt(text, offset + 1)));
}
