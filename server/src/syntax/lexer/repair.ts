import { error, insertAfter, remove, replace } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Span } from "../../span/span";
import { isClosing, isOpening, TokenFlag, TokenKind } from "../token";
import { SYMBOL_TEXT } from "./characters";
import { closerOf, MAX_DELIMITER_DEPTH, pairDelimiters, type Pairing } from "./delimiters";
import type { Problem, RawTokens, SpanAt } from "./raw-tokens";
import type { Scanner } from "./scanner";

/** Each repair pairs the whole file again. After this many, the delimiters that still lack a partner are dropped. */
const MAX_REPAIRS = 12;

/**
 * Balances a whole file's delimiters and sets their extents.
 *
 * Counting alone blames the wrong one. Here it finds the `{` of `fn` unclosed:
 *
 *     fn f() {
 *         if x {
 *     }
 *
 * But the `}` is indented like `fn`, not like the `if` that took it. So the blame passes to the `if`, whose block is
 * closed before the first line that is not indented under it.
 */
export function balanceDelimiters(scanner: Scanner): void {
  const { tokens } = scanner;
  let pairing = pairDelimiters(tokens, 0);
  for (let repairs = 0; pairing.misfit !== undefined || pairing.open.length > 0; repairs++) {
    scanner.isEntangled = true;
    if (repairs < MAX_REPAIRS) new Repair(scanner).mend(pairing);
    else dropUnpaired(tokens);
    pairing = pairDelimiters(tokens, 0);
  }
  if (pairing.maxDepth > MAX_DELIMITER_DEPTH) emptyDeepGroups(scanner);
}

class Repair {
  private readonly tokens: RawTokens;

  constructor(private readonly scanner: Scanner) {
    this.tokens = scanner.tokens;
  }

  mend({ open, misfit }: Pairing): void {
    const innermost = open.at(-1);
    if (misfit === undefined) return this.close(open[open.length - 1], this.tokens.count);
    if (innermost === undefined) return this.drop(misfit, undefined);
    const kind = this.tokens.kind(misfit);
    const isSurplus = this.shortageOf(kind) < 0 || !open.some((index) => closerOf(this.tokens.kind(index)) === kind);
    if (!isSurplus) return this.close(innermost, misfit);
    if (this.shortageOf(closerOf(this.tokens.kind(innermost))) > 0) return this.correct(innermost, misfit);
    return this.drop(misfit, innermost);
  }

  /** How many more of this closing delimiter the file needs. */
  private shortageOf(closer: TokenKind): number {
    let shortage = 0;
    for (let index = 0; index < this.tokens.count; index++) {
      const kind = this.tokens.kind(index);
      if (kind === closer) shortage--;
      else if (closerOf(kind) === closer) shortage++;
    }
    return shortage;
  }

  /** Adds the closing delimiter that `unpaired` lacks when `stop` is reached. */
  private close(unpaired: number, stop: number): void {
    const { tokens } = this;
    let [culprit, limit] = [unpaired, stop];
    for (let depth = 0; depth < MAX_DELIMITER_DEPTH; depth++) {
      const thief = this.findThief(culprit, limit);
      if (thief === undefined) break;
      [culprit, limit] = [thief, thief + tokens.extents[thief]];
    }
    const place = this.closingPlace(culprit, limit);
    const kind = closerOf(tokens.kind(culprit));
    const [opener, closer] = [tokens.texts[culprit], SYMBOL_TEXT[kind]];
    const [culpritAt, lastAt] = [this.placeOf(culprit), this.placeOf(place - 1)];
    const found = stop < tokens.count ? tokens.texts[stop] : undefined;
    const stopAt = found === undefined ? this.endOfText() : this.placeOf(stop);
    this.report(culprit, (at) =>
      error(culpritAt(at), msg("delimiter-unclosed", { opener }))
        .alsoAt(stopAt(at))
        .label(stopAt(at), found ? msg("delimiter-unclosed.before", { found }) : msg("delimiter-unclosed.end"))
        .suggest(
          msg("delimiter-unclosed.fix", { delimiter: closer }),
          "maybe-incorrect",
          insertAfter(lastAt(at), closer),
        ),
    );
    tokens.insert(place, kind, closer, TokenFlag.Recovered, tokens.ends[place - 1]);
  }

  /** The group directly inside `opener` whose closing delimiter is indented as if it were `opener`'s. */
  private findThief(opener: number, limit: number): number | undefined {
    const { tokens } = this;
    const indent = this.indentOf(opener);
    for (let index = opener + 1; index < limit; index += tokens.extents[index] + 1) {
      if (this.startsLine(index) && this.endsIndentedBlock(index, indent)) break;
      const closer = index + tokens.extents[index];
      if (tokens.kind(index) !== tokens.kind(opener) || !this.startsLine(closer)) continue;
      if (this.indentOf(closer) > indent) continue;
      if (this.indentOf(index) > indent || this.continuesLine(opener, index, closer, limit)) return index;
    }
    return undefined;
  }

  /** Whether a group opens on `opener`'s line and takes a closing delimiter after which that line's block is over. */
  private continuesLine(opener: number, group: number, closer: number, limit: number): boolean {
    const isLast = closer + 1 === limit || this.startsLine(closer + 1);
    return isLast && this.tokens.kind(opener) === TokenKind.OpenBrace && this.startsLine(group + 1);
  }

  private closingPlace(opener: number, limit: number): number {
    const { tokens } = this;
    const indent = this.indentOf(opener);
    const isCall = tokens.kind(opener) === TokenKind.OpenParen;
    const isParameterList = isCall && this.followsFn(opener);
    for (let index = opener + 1; index < limit; index += tokens.extents[index] + 1) {
      const kind = tokens.kind(index);
      if (isParameterList && (kind === TokenKind.OpenBrace || this.isArrow(index))) return index;
      if (this.startsLine(index) && this.endsIndentedBlock(index, indent)) return index;
      if (tokens.kind(opener) === TokenKind.OpenBrace) continue;
      const endsLine = index + 1 === tokens.count || this.startsLine(index + 1);
      if (kind === TokenKind.Semi && (isCall || endsLine)) return index;
      if (kind === TokenKind.OpenBrace && this.isInCondition(opener)) return index;
    }
    return limit;
  }

  private endsIndentedBlock(index: number, indent: number): boolean {
    const continuesHeader = this.tokens.kind(index) === TokenKind.OpenBrace || this.tokens.texts[index] === "where";
    return !continuesHeader && this.indentOf(index) <= indent;
  }

  private isArrow(index: number): boolean {
    return this.tokens.kind(index) === TokenKind.Minus && this.tokens.kind(index + 1) === TokenKind.Gt;
  }

  private followsFn(opener: number): boolean {
    return this.wordsBefore(opener).includes("fn");
  }

  private isInCondition(opener: number): boolean {
    return this.wordsBefore(opener).some((word) => ["if", "while", "for", "match"].includes(word));
  }

  /** The tokens of the same line, back to the nearest brace. */
  private wordsBefore(index: number): string[] {
    const { tokens } = this;
    let first = index;
    while (first > 0 && !this.startsLine(first) && tokens.kind(first - 1) !== TokenKind.OpenBrace) first--;
    return tokens.texts.slice(first, index);
  }

  /** Drops or opens a closing delimiter: `misfit`, or an earlier one that is indented too deeply for the group it ended. */
  private drop(misfit: number, innermost: number | undefined): void {
    const { tokens } = this;
    let [first, culprit] = [innermost === undefined ? 0 : innermost + 1, misfit];
    for (let depth = 0; depth < MAX_DELIMITER_DEPTH; depth++) {
      const victim = this.findCutGroup(first, culprit);
      if (victim === undefined) break;
      [first, culprit] = [victim + 1, victim + tokens.extents[victim]];
    }
    const [culpritAt, misfitAt] = [this.placeOf(culprit), this.placeOf(misfit)];
    const message = msg("delimiter-surplus", { closer: tokens.texts[culprit] });
    const body = this.findBodyWithoutBrace(first, culprit);
    const headerAt = body === undefined ? undefined : this.placeOf(body - 1);
    this.report(culprit, (at) => {
      const diagnostic = error(culpritAt(at), message);
      if (culprit !== misfit) diagnostic.alsoAt(misfitAt(at)).label(misfitAt(at), msg("delimiter-surplus.left-over"));
      if (!headerAt) return diagnostic.suggest(msg("delimiter-surplus.fix"), "maybe-incorrect", remove(culpritAt(at)));
      const advice = msg("delimiter-unclosed.fix", { delimiter: "{" });
      return diagnostic.suggest(advice, "maybe-incorrect", insertAfter(headerAt(at), " {"));
    });
    if (body !== undefined)
      return tokens.insert(body, TokenKind.OpenBrace, "{", TokenFlag.Recovered, tokens.ends[body - 1]);
    // The next token takes over the line, and with it any complaint about what was dropped.
    if (culprit + 1 < tokens.count) tokens.flags[culprit + 1] |= tokens.flags[culprit] | TokenFlag.Recovered;
    tokens.retain((index) => index !== culprit);
  }

  /** The last group in `first..closer` that is indented like `closer` but was ended on a line indented deeper. */
  private findCutGroup(first: number, closer: number): number | undefined {
    const { tokens } = this;
    if (!this.startsLine(closer)) return undefined;
    const indent = this.indentOf(closer);
    let found: number | undefined;
    for (let index = first; index < closer; index += tokens.extents[index] + 1) {
      if (closerOf(tokens.kind(index)) !== tokens.kind(closer) || this.indentOf(index) !== indent) continue;
      found = this.indentOf(index + tokens.extents[index]) > indent ? index : undefined;
    }
    return found;
  }

  /** The first token of the indented lines that `closer` ends, if the line before them looks like their header. */
  private findBodyWithoutBrace(first: number, closer: number): number | undefined {
    const { tokens } = this;
    if (tokens.kind(closer) !== TokenKind.CloseBrace || !this.startsLine(closer)) return undefined;
    const indent = this.indentOf(closer);
    let hasHeader = false;
    let body: number | undefined;
    for (let index = first; index < closer; index += tokens.extents[index] + 1) {
      if (!this.startsLine(index)) continue;
      const lineIndent = this.indentOf(index);
      if (lineIndent <= indent)
        [hasHeader, body] = [lineIndent === indent && tokens.texts[index] !== "where", undefined];
      else if (hasHeader && tokens.kind(index) !== TokenKind.Dot) body ??= index;
    }
    return body === undefined || /^[;,}]$/.test(tokens.texts[body - 1]) ? undefined : body;
  }

  /** Replaces a closing delimiter of the wrong kind. */
  private correct(opener: number, misfit: number): void {
    const { tokens } = this;
    const kind = closerOf(tokens.kind(opener));
    const closer = SYMBOL_TEXT[kind];
    const message = msg("delimiter-mismatch", { opener: tokens.texts[opener], found: tokens.texts[misfit] });
    const [openerAt, misfitAt] = [this.placeOf(opener), this.placeOf(misfit)];
    this.report(misfit, (at) =>
      error(misfitAt(at), message)
        .alsoAt(openerAt(at))
        .label(openerAt(at), msg("delimiter-mismatch.opened"))
        .suggest(msg("write-instead", { text: closer }), "maybe-incorrect", replace(misfitAt(at), closer)),
    );
    tokens.kinds[misfit] = kind;
    tokens.texts[misfit] = closer;
    tokens.flags[misfit] |= TokenFlag.Recovered;
  }

  private report(index: number, build: Problem["build"]): void {
    // An unclosed literal or comment has swallowed delimiters, and is the one mistake to report.
    if (!this.scanner.isCutShort) this.scanner.report(this.tokens.starts[index], build);
  }

  /** Tokens move while they are repaired, so the offsets are read now. */
  private placeOf(index: number): (at: SpanAt) => Span {
    const [start, end] = [this.tokens.starts[index], this.tokens.ends[index]];
    return (at) => at(start, end);
  }

  private endOfText(): (at: SpanAt) => Span {
    const { length } = this.scanner.text;
    return (at) => at(length, length);
  }

  private startsLine(index: number): boolean {
    return index < this.tokens.count && (this.tokens.flags[index] & TokenFlag.LineStart) !== 0;
  }

  /** The indentation of the line that the token is on. */
  private indentOf(index: number): number {
    const { text } = this.scanner;
    const lineStart = text.lastIndexOf("\n", this.tokens.starts[index] - 1) + 1;
    let end = lineStart;
    while (text[end] === " " || text[end] === "\t") end++;
    return end - lineStart;
  }
}

function dropUnpaired(tokens: RawTokens): void {
  const open: number[] = [];
  const unpaired = new Set<number>();
  for (let index = 0; index < tokens.count; index++) {
    const kind = tokens.kind(index);
    if (isOpening(kind)) open.push(index);
    else if (open.length > 0 && closerOf(tokens.kind(open[open.length - 1])) === kind) open.pop();
    else if (isClosing(kind)) unpaired.add(index);
  }
  for (const index of open) unpaired.add(index);
  tokens.retain((index) => !unpaired.has(index));
}

function emptyDeepGroups(scanner: Scanner): void {
  const { tokens } = scanner;
  let depth = 0;
  let isReported = false;
  scanner.isEntangled = true;
  tokens.retain((index) => {
    const kind = tokens.kind(index);
    if (isClosing(kind)) depth--;
    const isKept = depth <= MAX_DELIMITER_DEPTH;
    const isEdge = depth === MAX_DELIMITER_DEPTH && (isOpening(kind) || isClosing(kind));
    if (isOpening(kind)) depth++;
    if (isEdge) tokens.flags[index] |= TokenFlag.Recovered;
    if (isEdge && !isReported) {
      const [start, end] = [tokens.starts[index], tokens.ends[index]];
      scanner.report(start, (at) => error(at(start, end), msg("delimiters-too-deep", { limit: MAX_DELIMITER_DEPTH })));
      isReported = true;
    }
    return isKept;
  });
  pairDelimiters(tokens, 0);
}
