import { error, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg, type Message } from "../../diagnostics/message";
import { mostSimilar } from "../../diagnostics/similar";
import type { Expansion } from "../../span/expansion";
import { applyMark, type SyntaxContext, type Transparency } from "../../span/hygiene";
import { withContext, type Span } from "../../span/span";
import { stringValue } from "../../syntax/literal";
import {
  isClosing,
  makeToken,
  PastedToken,
  Token,
  TokenFlag,
  TokenKind,
  type FragmentKind,
  type Tokens,
} from "../../syntax/token";
import { MAX_TOKENS_PER_EXPANSION } from "../limits";
import { Capture, listOf, TreeRun, type Match } from "./captures";
import { pastedKind } from "./matcher";
import type { MetaExpression } from "./meta-expression";
import type { Variable } from "./pieces";
import type { Part, Repeat, Template } from "./template";

type Transcribed =
  | { readonly kind: "tokens"; readonly tokens: Tokens }
  | { readonly kind: "error"; readonly diagnostic: Diagnostic }
  | { readonly kind: "too-long" };

/** Fills a template in. Its own tokens get the expansion's mark; captured ones are passed on as they are. */
export function transcribe(
  template: Template,
  matches: Match[],
  expansion: Expansion,
  transparency: Transparency,
): Transcribed {
  const transcriber = new Transcriber(template, matches, expansion, transparency);
  // The output is kept, and a copy has none of the spare room that `push` reserves.
  if (transcriber.write(template.parts)) return { kind: "tokens", tokens: transcriber.output.slice() };
  return transcriber.failure ? { kind: "error", diagnostic: transcriber.failure } : { kind: "too-long" };
}

interface Round {
  index: number;
  readonly length: number;
}

const LAYOUT = TokenFlag.Spaced | TokenFlag.LineStart;
const IDENTIFIER = /^[\p{XID_Start}_]\p{XID_Continue}*$/u;

/** The methods that write return whether to go on. */
class Transcriber {
  /** By slot, the first `$variable` of the template that pasted a lone `tt`. */
  private readonly firstPastes: (Variable | undefined)[] = [];
  readonly output: Token[] = [];
  failure: Diagnostic | undefined = undefined;
  /** Where the groups that are still open start in `output`. */
  private readonly open: number[] = [];
  private readonly rounds: Round[] = [];
  /** Rounds that write nothing count towards the limit too. */
  private roundsDone = 0;
  private lastContext: SyntaxContext | undefined = undefined;
  private lastMarked: SyntaxContext | undefined = undefined;

  constructor(
    private readonly template: Template,
    /** What each slot holds in the current rounds of the repetitions. */
    private readonly matches: Match[],
    private readonly expansion: Expansion,
    private readonly transparency: Transparency,
  ) {}

  write(parts: readonly Part[]): boolean {
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      switch (part.kind) {
        case "verbatim":
          this.writeOwn(part.tokens);
          break;
        case "paste":
          if (!this.paste(part.variable, part.slot)) return false;
          break;
        case "repeat":
          if (!this.repeat(part)) return false;
          break;
        case "expression":
          if (!this.evaluate(part.expression)) return false;
      }
      if (this.output.length > MAX_TOKENS_PER_EXPANSION) return false;
    }
    return true;
  }

  private mark(context: SyntaxContext): SyntaxContext {
    if (context === this.lastContext && this.lastMarked) return this.lastMarked;
    this.lastContext = context;
    return (this.lastMarked = applyMark(context, this.expansion, this.transparency));
  }

  private marked(span: Span): Span {
    return withContext(span, this.mark(span.ctx));
  }

  private writeOwn(tokens: Tokens): void {
    const { output, open } = this;
    for (let i = 0; i < tokens.length; i++) {
      const token = tokens[i];
      if (token.extent > 0) {
        // It is marked when its partner comes, and its extent is known.
        open.push(output.length);
        output.push(token);
        continue;
      }
      if (isClosing(token.kind)) {
        const at = open.pop() ?? 0;
        const { kind, text, flags, anchor, start, end, ctx } = output[at];
        output[at] = new Token(kind, text, flags, output.length - at, anchor, start, end, this.mark(ctx));
      }
      output.push(token.withContext(this.mark(token.ctx)));
    }
  }

  private copy(tokens: Tokens, start: number, end: number): void {
    if (start === end) return;
    const { output } = this;
    for (let i = start; i < end - 1; i++) output.push(tokens[i]);
    output.push(unjoined(tokens[end - 1]));
  }

  private paste(variable: Variable, slot: number): boolean {
    const match = this.matches[slot];
    if (!(match instanceof Capture)) return this.failStillRepeating(variable.span, slot);
    const { tokens, start, end } = match;
    const { fragment } = this.template.slots[slot].variable;
    if (fragment !== "tt" && fragment !== "ident" && fragment !== "lifetime") {
      this.pasteFragment(variable, pastedKind(fragment), match);
    } else if (end - start === 1) {
      const [token, span] = [tokens[start], this.marked(variable.span)];
      const isFirstPlace = fragment === "tt" && (this.firstPastes[slot] ??= variable) === variable;
      this.output.push(new PastedToken(unjoined(token), span, isFirstPlace ? token.namedAt : span));
    } else {
      this.copy(tokens, start, end);
    }
    return true;
  }

  private pasteFragment({ span, dollar }: Variable, kind: FragmentKind, { tokens, start, end }: Capture): void {
    const first = tokens[start];
    const isWrapped = first.kind === TokenKind.OpenInvisible && start + first.extent + 1 === end;
    // An expression that stands as a pattern or a statement would read differently without its own delimiters.
    const skip = isWrapped && (first.text === kind || (kind !== "pat" && kind !== "stmt")) ? 1 : 0;
    const { anchor, start: from } = span;
    const to = span.endAnchor ? from : span.end;
    const ctx = this.mark(span.ctx);
    const extent = end - start - 2 * skip + 1;
    this.output.push(new Token(TokenKind.OpenInvisible, kind, dollar.flags & LAYOUT, extent, anchor, from, to, ctx));
    this.copy(tokens, start + skip, end - skip);
    this.output.push(new Token(TokenKind.CloseInvisible, kind, TokenFlag.None, 0, anchor, from, to, ctx));
  }

  private repeat(repeat: Repeat): boolean {
    const { matches } = this;
    const { repetition, slots, parts } = repeat;
    if (repeat.isBare) {
      const run = matches[slots[0]];
      if (run instanceof TreeRun) {
        this.copy(run.tokens, run.start, run.end);
        return true;
      }
    }

    const drivers: number[] = [];
    const lists: Match[][] = [];
    const saved: Match[] = [];
    for (const slot of slots) {
      const list = listOf(matches[slot]);
      if (!list) continue;
      if (lists.length > 0 && list.length !== lists[0].length) {
        const [name, other] = [this.nameOf(drivers[0]), this.nameOf(slot)];
        const counts = { name, count: lists[0].length, other, otherCount: list.length };
        return this.fail(repetition.span, msg("repetition-counts-differ", counts));
      }
      drivers.push(slot);
      lists.push(list);
      saved.push(matches[slot]);
    }
    if (lists.length === 0) return this.failWithoutDriver(repeat);
    const round: Round = { index: 0, length: lists[0].length };
    if (round.length === 0 && repetition.operator === "+") {
      return this.fail(repetition.span, msg("repetition-needs-one", { name: this.nameOf(drivers[0]) }));
    }

    this.rounds.push(round);
    for (; round.index < round.length; round.index++) {
      if (round.index > 0 && repetition.separator) this.writeOwn(repetition.separator);
      for (let i = 0; i < drivers.length; i++) matches[drivers[i]] = lists[i][round.index];
      if (!this.write(parts) || ++this.roundsDone > MAX_TOKENS_PER_EXPANSION) return false;
    }
    this.rounds.pop();
    for (let i = 0; i < drivers.length; i++) matches[drivers[i]] = saved[i];
    return true;
  }

  private evaluate(expression: MetaExpression): boolean {
    switch (expression.kind) {
      case "ignore":
        return this.slotOf(expression.name) !== undefined;
      case "index":
      case "len": {
        const round = this.rounds.at(-1 - expression.depth);
        if (!round) return this.failTooDeep(expression, this.rounds.length);
        return this.writeNumber(expression.kind === "index" ? round.index : round.length, expression.span);
      }
      case "count": {
        const slot = this.slotOf(expression.name);
        if (slot === undefined) return false;
        const levels = this.template.slots[slot].repetitions.length - this.rounds.length;
        if (levels <= 0) return this.fail(expression.span, msg("meta-expression.nothing-to-count"));
        if (expression.depth >= levels) return this.failTooDeep(expression, levels);
        return this.writeNumber(countAt(this.matches[slot], levels - expression.depth), expression.span);
      }
      case "concat": {
        let text = "";
        for (const part of expression.parts) {
          const piece = typeof part === "string" ? part : this.textOf(part);
          if (piece === undefined) return false;
          text += piece;
        }
        const span = this.marked(expression.span);
        if (!IDENTIFIER.test(text)) return this.fail(span, msg("meta-expression.not-a-name", { text }));
        this.output.push(makeToken(TokenKind.Ident, text.normalize("NFC"), span, TokenFlag.Spaced));
        return true;
      }
    }
  }

  private writeNumber(value: number, span: Span): boolean {
    this.output.push(makeToken(TokenKind.Integer, String(value), this.marked(span), TokenFlag.Spaced));
    return true;
  }

  /** What a variable adds to a name made by `concat`. */
  private textOf(name: Token): string | undefined {
    const slot = this.slotOf(name);
    if (slot === undefined) return undefined;
    const match = this.matches[slot];
    if (!(match instanceof Capture)) return void this.failStillRepeating(name, slot);
    const { fragment } = this.template.slots[slot].variable;
    const isWrapped = fragment === "literal" && match.tokens[match.start].kind === TokenKind.OpenInvisible;
    const token = match.tokens[match.start + (isWrapped ? 1 : 0)];
    let text: string | undefined;
    if (fragment === "ident" || fragment === "tt" || fragment === "literal") {
      if (token.kind === TokenKind.Ident) text = token.has(TokenFlag.Raw) ? undefined : token.text;
      else if (token.kind === TokenKind.Integer) text = /[iu](\d+|size)$/.test(token.text) ? undefined : token.text;
      else text = stringValue(token);
    }
    if (text !== undefined) return text;
    const found = token.has(TokenFlag.Raw)
      ? "raw"
      : token.kind === TokenKind.Integer
        ? "suffix"
        : token.kind === TokenKind.Float && fragment === "literal"
          ? "float"
          : "other";
    return void this.fail(name, msg("meta-expression.concat-value", { name: name.text, found }));
  }

  private slotOf(name: Token): number | undefined {
    const slot = this.template.slotOf(name);
    if (slot === undefined) this.fail(name, msg("variable-unknown", { name: name.text }));
    return slot;
  }

  private nameOf(slot: number): string {
    return this.template.slots[slot].variable.name.text;
  }

  private fail(span: Span, message: Message): false {
    this.failure = error(span, message);
    return false;
  }

  private failTooDeep({ span, kind }: MetaExpression, levels: number): false {
    return this.fail(span, msg("meta-expression.too-deep", { name: kind, levels }));
  }

  private failStillRepeating(span: Span, slot: number): false {
    const { variable, repetitions } = this.template.slots[slot];
    this.failure = error(span, msg("variable-still-repeats", { name: variable.name.text }))
      .label(variable.span, msg("variable-still-repeats.declared", { depth: repetitions.length }))
      .label(this.expansion.callSite, msg("while-expanding"));
    return false;
  }

  private failWithoutDriver({ repetition }: Repeat): false {
    this.failure = error(repetition.span, msg("repetition-without-variable"));
    this.failure.label(this.expansion.callSite, msg("while-expanding"));
    const names = this.template.slots.map(({ variable }) => variable.name.text);
    for (const piece of repetition.pieces) {
      if (piece.kind !== "variable" || this.template.slotOf(piece.name) !== undefined) continue;
      const name = mostSimilar(piece.name.text, names);
      if (name)
        this.failure.suggest(msg("variable-unknown.fix", { name }), "maybe-incorrect", {
          span: piece.name,
          text: name,
        });
    }
    return false;
  }
}

/** A pasted `>` and a `>` of the template do not make `>>`. */
function unjoined(token: Token): Token {
  return token.flags & TokenFlag.Joint ? token.withFlags(token.flags & ~TokenFlag.Joint) : token;
}

/** How many elements lie `levels` lists down. */
function countAt(match: Match, levels: number): number {
  const list = listOf(match) ?? [];
  return levels === 1 ? list.length : list.reduce((sum: number, inner) => sum + countAt(inner, levels - 1), 0);
}
