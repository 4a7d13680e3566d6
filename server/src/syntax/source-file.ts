import type { Diagnostic } from "../diagnostics/diagnostic";
import type { TextChange } from "../span/edited-text";
import type { Edition } from "../span/edition";
import { rootContext, type SyntaxContext } from "../span/hygiene";
import type { Offset } from "../span/line-index";
import { Anchor, type SourceMap } from "../span/source-map";
import { endOf, type Span } from "../span/span";
import { workDone } from "../span/work-counters";
import { lexFile } from "./lexer";
import { hasControls } from "./lexer/comments";
import { cutIntoItems, type Cut } from "./lexer/cuts";
import { MAX_DELIMITER_DEPTH, pairDelimiters } from "./lexer/delimiters";
import { checkFutureKeywords } from "./lexer/future-keywords";
import { detach } from "./lexer/names";
import { dropBodies } from "./lexer/outline";
import { scanPreamble } from "./lexer/preamble";
import { Scanner } from "./lexer/scanner";
import { depthChange, isRescanOf, matchSegments, segmentIndexAt, type Segment } from "./segments";
import { Token, TokenFlag, type Tokens } from "./token";

/** How often the relexed window doubles before the whole file is lexed instead. */
const MAX_WIDENINGS = 3;
/** How much of the text after a window the scanner gets, to see where the last token ends. */
const LOOKAHEAD = 512;
const SPACING = TokenFlag.LineStart | TokenFlag.Spaced | TokenFlag.Recovered;

/** How many tokens at each end of a file are the same objects as in an earlier version, but for the braces around the rest. */
export interface Untouched {
  before: number;
  after: number;
}

export type Detail = "all" | "names";

/** The new text of the old segments `from..to`. */
interface Window {
  readonly from: number;
  readonly to: number;
  readonly scanner: Scanner;
  /** Where the scanner's text starts in the file. */
  readonly base: Offset;
  readonly cuts: readonly Cut[];
}

/**
 * A document's tokens, kept in step with its text. They are cut into segments of about one item, each with its own
 * anchor, and an edit keeps every token whose spelling and place in its segment are unchanged.
 */
export class SourceFile {
  /** Grows with each edit that changes a token. */
  version = 0;
  diagnostics: readonly Diagnostic[] = [];
  /** The first has no tokens: it anchors what precedes them. */
  private segments: Segment[];
  private list: Token[] = [];
  private readonly ctx: SyntaxContext;
  private isEntangled = false;
  private untouched: Untouched = { before: 0, after: 0 };

  constructor(
    readonly source: SourceMap,
    readonly edition: Edition,
    /** `names` leaves out the contents of functions and impls. */
    readonly detail: Detail = "all",
  ) {
    this.ctx = rootContext(edition);
    this.segments = [
      { anchor: new Anchor(source, 0), first: 0, count: 0, role: "item", depth: 0, diagnostics: undefined },
    ];
    this.replace(this.lexAll(), 0);
  }

  /** Always balanced. An edit changes the array in place, so whoever keeps it must take a copy. */
  get tokens(): Tokens {
    return this.list;
  }

  /** The empty span at the start of the file. */
  get start(): Span {
    return { anchor: this.segments[0].anchor, start: 0, end: 0, ctx: this.ctx, endAnchor: undefined };
  }

  /** The empty span after the last token. */
  get end(): Span {
    return endOf(this.tokens.at(-1) ?? this.start);
  }

  /** Applies the change to the source as well. */
  edit(change: TextChange): void {
    this.source.apply(change);
    const shift = change.text.length - (change.end - change.start);
    this.replace((this.isEntangled ? undefined : this.lexAround(change, shift)) ?? this.lexAll(), shift);
  }

  /** What the edits since the last call have left alone. */
  takeUntouched(): Untouched {
    const { untouched } = this;
    this.untouched = { before: this.tokens.length, after: this.tokens.length };
    return untouched;
  }

  private lexAll(): Window {
    const scanner = lexFile(this.source.text, this.edition);
    const whole = { from: 0, to: this.segments.length, scanner, base: 0 };
    if (this.detail === "all") return { ...whole, cuts: cutIntoItems(scanner.tokens) };
    dropBodies(scanner.tokens);
    scanner.isEntangled = true;
    // Such a file is hardly ever edited, so an anchor for each item would not earn its memory.
    const { count } = scanner.tokens;
    return { ...whole, cuts: count > 0 ? [{ from: 0, to: count, role: "unfinished" }] : [] };
  }

  private lexAround(change: TextChange, shift: number): Window | undefined {
    const { segments } = this;
    let from = segmentIndexAt(segments, change.start);
    // A segment's first token decides where the one before it ends, and the file's first may become a shebang.
    if (from > 0 && change.start <= segments[from].anchor.offset + this.tokens[segments[from].first].end) from--;
    if (from === 1) from = 0;
    let to = segmentIndexAt(segments, change.end) + 1;
    for (let widenings = 0; widenings <= MAX_WIDENINGS; widenings++) {
      const window = this.lexWindow(from, to, shift);
      if (window || to === segments.length) return window;
      to = Math.min(to + 2 ** widenings, segments.length);
    }
    return undefined;
  }

  /** Absent unless the new tokens end in step with the old ones: at the same place, depth and item boundary. */
  private lexWindow(from: number, to: number, shift: number): Window | undefined {
    const { anchor, first, depth } = this.segments[from];
    const next = this.segments.at(to);
    const limit = next ? next.anchor.offset + shift : this.source.text.length;
    // The flag may stem from the first token itself or from the text before it.
    if (from > 0 && this.tokens[first].has(TokenFlag.Recovered)) return undefined;
    const scan = (text: string, base: Offset): Scanner | undefined => {
      const [start, end] = [anchor.offset - base, limit - base];
      const scanner = new Scanner(text, this.edition, hasControls(text.slice(start, end)), undefined);
      if (from > 0) scanner.pendingFlags = this.tokens[first].flags & SPACING;
      const isInStep = scanner.scan(from > 0 ? start : scanPreamble(scanner), end) === end;
      workDone.tokensLexed += scanner.tokens.count;
      return isInStep ? scanner : undefined;
    };
    // Only the preamble, and the search for what a mistake meant, look further than the line after the window.
    const isLocal = from > 0 && (!next || this.source.slice(limit, limit + LOOKAHEAD).includes("\n"));
    let base = isLocal ? Math.max(anchor.offset - 1, 0) : 0;
    let scanner = scan(isLocal ? this.source.slice(base, limit + LOOKAHEAD) : this.source.text, base);
    if (isLocal && scanner?.problems.length) scanner = scan(this.source.text, (base = 0));
    if (!scanner || (next && scanner.pendingFlags !== (this.tokens[next.first].flags & SPACING))) return undefined;

    const { open, misfit, maxDepth } = pairDelimiters(scanner.tokens, depth);
    if (misfit !== undefined || maxDepth > MAX_DELIMITER_DEPTH) return undefined;
    checkFutureKeywords(scanner);
    const cuts = cutIntoItems(scanner.tokens);
    const headers = new Set(cuts.filter((cut) => cut.role === "header").map((cut) => cut.to - 1));
    if (scanner.isEntangled || !open.every((index) => headers.has(index))) return undefined;
    if (next && cuts.at(-1)?.role === "unfinished") return undefined;
    const endDepth = cuts.reduce((sum, cut) => sum + depthChange(cut.role), depth);
    return endDepth === (next?.depth ?? 0) ? { from, to, scanner, base, cuts } : undefined;
  }

  private replace({ from, to, scanner, base, cuts }: Window, shift: number): void {
    const { segments, tokens: oldTokens } = this;
    const { first, depth } = segments[from];
    const oldEnd = segments.at(to)?.first ?? oldTokens.length;
    const old = segments.slice(Math.max(from, 1), to);
    const matches = old.length > 0 ? matchSegments(scanner, cuts, old, oldTokens) : [];

    const tokens: Token[] = [];
    const fresh: Segment[] = from === 0 ? [{ ...segments[0], diagnostics: undefined }] : [];
    for (let index = 0, level = depth; index < cuts.length; index++) {
      const cut = cuts[index];
      const match = matches.at(index);
      const anchor = match?.anchor ?? new Anchor(this.source, 0);
      anchor.offset = base + scanner.tokens.starts[cut.from];
      const count = cut.to - cut.from;
      fresh.push({ anchor, first: first + cut.from, count, role: cut.role, depth: level, diagnostics: undefined });
      level += depthChange(cut.role);
      this.makeTokens(scanner, cut, anchor, match, tokens);
    }

    const growth = tokens.length - (oldEnd - first);
    for (let index = to; index < segments.length; index++) {
      segments[index].anchor.offset += shift;
      segments[index].first += growth;
    }
    this.segments = splice(segments, from, to, fresh);
    this.isEntangled = scanner.isEntangled;
    if (oldTokens.length === 0) {
      this.list = tokens.slice();
      if (tokens.length > 0) this.version++;
    } else if (growth !== 0 || tokens.some((token, index) => token !== oldTokens[first + index])) {
      const { untouched } = this;
      const firstNew = tokens.findIndex((token, index) => token !== oldTokens[first + index]);
      untouched.before = Math.min(untouched.before, first + (firstNew < 0 ? tokens.length : firstNew));
      untouched.after = Math.min(untouched.after, oldTokens.length - oldEnd);
      this.list = splice(this.list, first, oldEnd, tokens);
      this.version++;
      this.correctHeaderExtents(from, from + fresh.length);
    }
    if (scanner.problems.length > 0 || this.diagnostics.length > 0) this.placeProblems(scanner, base);
  }

  private makeTokens(scanner: Scanner, cut: Cut, anchor: Anchor, old: Segment | undefined, into: Token[]): void {
    const { kinds, texts, flags, extents, starts, ends } = scanner.tokens;
    const { ctx, tokens: oldTokens } = this;
    const base = starts[cut.from];
    for (let index = cut.from; index < cut.to; index++) {
      const extent = extents[index];
      if (old && index - cut.from < old.count) {
        const known = oldTokens[old.first + index - cut.from];
        if (isRescanOf(known, scanner, index, base)) {
          // A header that closes outside the window has no extent yet; `correctHeaderExtents` corrects it.
          into.push(extent === 0 || extent === known.extent ? known : known.withExtent(extent));
          continue;
        }
      }
      let text = texts[index];
      if (text === "") {
        text = scanner.text.slice(starts[index], ends[index]);
        if (oldTokens.length > 0) text = detach(text);
      }
      into.push(
        new Token(kinds[index], text, flags[index], extent, anchor, starts[index] - base, ends[index] - base, ctx),
      );
    }
  }

  /** Visits the outermost items that hold the segments `from..to`. */
  private correctHeaderExtents(from: number, to: number): void {
    const { segments, list: tokens } = this;
    let start = Math.min(from, segments.length - 1);
    while (segments[start].depth > 0) start--;
    const open: number[] = [];
    for (let index = start; index < segments.length && (index < to || segments[index].depth > 0); index++) {
      const { role, first, count } = segments[index];
      if (role === "header") open.push(first + count - 1);
      if (role !== "closer") continue;
      const brace = open.pop() ?? 0;
      if (tokens[brace].extent === first - brace) continue;
      tokens[brace] = tokens[brace].withExtent(first - brace);
    }
  }

  private placeProblems({ problems }: Scanner, base: Offset): void {
    const { segments, ctx } = this;
    const spanAt = (start: Offset, end: Offset): Span => {
      const { anchor } = segments[segmentIndexAt(segments, base + start)];
      const origin = anchor.offset - base;
      return { anchor, start: start - origin, end: end - origin, ctx, endAnchor: undefined };
    };
    for (const { offset, build } of problems.sort((a, b) => a.offset - b.offset)) {
      (segments[segmentIndexAt(segments, base + offset)].diagnostics ??= []).push(build(spanAt));
    }
    this.diagnostics = segments.flatMap((segment) => segment.diagnostics ?? []);
  }
}

/** A call can take only so many arguments. */
const MAX_SPREAD = 5000;

/** In place where it can, since copying a long list costs more than the rest of an edit. */
function splice<Element>(list: Element[], from: number, to: number, fresh: readonly Element[]): Element[] {
  if (fresh.length >= MAX_SPREAD) return list.slice(0, from).concat(fresh, list.slice(to));
  list.splice(from, to - from, ...fresh);
  return list;
}
