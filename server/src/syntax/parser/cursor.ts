import { error, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { cover, type Span } from "../../span/span";
import { makeToken, TokenFlag, TokenKind, type FragmentKind, type Token, type Tokens } from "../token";
import { lexemeAt, widthOf, type Lexeme } from "./lexeme";

/** Groups and recursive constructs inside one another. It keeps this and every later walk within the stack. */
const MAX_NESTING = 800;

/** How many tokens recovery may read on trial in one parse, so that many errors do not take quadratic time. */
const TRIAL_BUDGET = 200_000;

/** What would have been accepted: a lexeme, or a whole construct. */
export type Expectation = Lexeme | "operator" | "expression" | "pattern" | "type name" | "path" | "item";

/** A state to go back to. */
interface Checkpoint {
  readonly pos: number;
  readonly limit: number;
  readonly depth: number;
  readonly diagnosticCount: number;
  readonly errorCount: number;
  readonly errorPos: number;
  readonly lostNames: number;
  readonly expected: readonly Expectation[];
}

/**
 * A position in a token list, which cannot pass the end of the group that it is in.
 *
 * After an error that it cannot repair, the cursor is *stuck*: it shows `end` and reports nothing, so the grammar
 * unwinds without a check at each step. Whoever resumes, at the end of the group or at the next statement or item,
 * replaces what was built meanwhile with an error node.
 */
export class Cursor {
  pos = 0;
  /** The index of the enclosing group's closing delimiter. */
  limit: number;
  lexeme: Lexeme = "end";
  /** The first token of `lexeme`. */
  token: Token;
  /** The error at which the cursor is stuck. */
  failure: Diagnostic | undefined = undefined;
  readonly diagnostics: Diagnostic[] = [];
  /** Syntax errors so far, those kept quiet included; lints and feature gates do not count. */
  errorCount = 0;
  /** Grows whenever recovery drops tokens that may have declared a name in the current block. */
  lostNames = 0;
  /** How many blocks enclose the cursor. */
  blockDepth = 0;
  private depth = 0;
  /** Where the cursor stood at the last error. */
  private errorPos = -Infinity;
  private lastError: Diagnostic | undefined = undefined;
  private readonly expected: Expectation[] = [];
  private expectedCount = 0;
  private trialBudget = TRIAL_BUDGET;
  private isOnTrial = false;
  private endToken: Token | undefined = undefined;

  constructor(
    readonly tokens: Tokens,
    readonly inputStart: number,
    limit: number,
    /** What the tokens are, which decides how their end is named. */
    readonly input: "file" | "fragment" | "macro arguments" | "expansion",
    /** Stands for the place after the last token. */
    private readonly end: Span,
  ) {
    this.limit = limit;
    this.token = tokens[inputStart];
    this.moveTo(inputStart);
  }

  moveTo(pos: number): void {
    this.pos = pos;
    this.expectedCount = 0;
    if (pos < this.limit) {
      this.token = this.tokens[pos];
      this.lexeme = lexemeAt(this.tokens, pos);
    } else {
      this.token = this.tokenAt(pos);
      this.lexeme = "end";
    }
  }

  /** The last token taken. */
  get previous(): Token {
    return this.pos > 0 ? this.tokens[this.pos - 1] : this.token;
  }

  /** The whole current lexeme; of a group, the opening delimiter. */
  get span(): Span {
    return this.spanAt(this.pos);
  }

  /** From `first` to the last token taken. */
  spanFrom(first: Span): Span {
    return cover(first, this.previous);
  }

  /** Takes the lexeme, or a whole group, and gives its first token. */
  bump(): Token {
    const token = this.token;
    if (this.lexeme !== "end") this.moveTo(this.pos + widthOf(this.lexeme, token));
    return token;
  }

  /** Unlike `check`, this leaves no trace in error messages. */
  at(lexeme: Lexeme): boolean {
    return this.lexeme === lexeme;
  }

  check(lexeme: Lexeme): boolean {
    if (this.lexeme === lexeme) return true;
    this.expected[this.expectedCount++] = lexeme;
    return false;
  }

  eat(lexeme: Lexeme): Token | undefined {
    if (this.lexeme === lexeme) return this.bump();
    this.expected[this.expectedCount++] = lexeme;
    return undefined;
  }

  /** Like `eat`, for rare or unstable syntax that an error message should not propose. */
  accept(lexeme: Lexeme): Token | undefined {
    return this.lexeme === lexeme ? this.bump() : undefined;
  }

  /** Takes one character off the front of the punctuation, as `>` off `>>=`. */
  eatPart(character: "<" | ">" | "&" | "|" | "+"): Token | undefined {
    const token = this.token;
    if (token.kind >= TokenKind.Semi && this.lexeme[0] === character) {
      this.moveTo(this.pos + 1);
      return token;
    }
    this.expected[this.expectedCount++] = character;
    return undefined;
  }

  /** Whether this is a contextual keyword. */
  atWord(word: string): boolean {
    return this.lexeme === "name" && this.token.isWord(word);
  }

  atFragment(kind: FragmentKind | ""): boolean {
    return this.lexeme === "fragment" && this.token.text === kind;
  }

  wouldAccept(expectation: Expectation): void {
    this.expected[this.expectedCount++] = expectation;
  }

  get expectations(): Expectation[] {
    return [...new Set(this.expected.slice(0, this.expectedCount))];
  }

  tokenAt(index: number): Token {
    return index < this.tokens.length ? this.tokens[index] : (this.endToken ??= makeToken(TokenKind.Eof, "", this.end));
  }

  lexemeAt(index: number): Lexeme {
    return index < this.limit && !this.failure ? lexemeAt(this.tokens, index) : "end";
  }

  spanAt(index: number): Span {
    const token = this.tokenAt(index);
    if (token.kind < TokenKind.Semi || token.kind === TokenKind.Eof) return token;
    return cover(token, this.tokens[index + lexemeAt(this.tokens, index).length - 1]);
  }

  /** The index after the lexeme or group at `index`. */
  after(index: number): number {
    const lexeme = this.lexemeAt(index);
    return lexeme === "end" ? index : index + widthOf(lexeme, this.tokens[index]);
  }

  /** Looks ahead; a group counts as one. */
  peek(distance = 1): Lexeme {
    let index = this.pos;
    for (let step = 0; step < distance; step++) index = this.after(index);
    return this.lexemeAt(index);
  }

  /** Takes the group at the cursor, with its delimiters. */
  takeGroup(): Tokens {
    const start = this.pos;
    this.bump();
    return this.tokens.slice(start, this.pos);
  }

  /** Steps into the group at the cursor. The result is for `leave`. */
  enter(): number {
    const outer = this.limit;
    this.limit = this.pos + this.token.extent;
    this.moveTo(this.pos + 1);
    this.descend();
    return outer;
  }

  /** Steps out of the group, past whatever is left of it, and resumes. */
  leave(outer: number): void {
    const next = this.limit + 1;
    this.depth--;
    this.limit = outer;
    this.failure = undefined;
    this.moveTo(next);
  }

  /** Every recursion that enters no group goes between this and `ascend`. */
  descend(): void {
    if (++this.depth <= MAX_NESTING || this.failure) return;
    this.fail(error(this.span, msg("syntax-too-deep", { limit: String(MAX_NESTING) })));
    this.trialBudget = 0;
  }

  ascend(): void {
    this.depth--;
  }

  /** Reports an error that the caller repairs. */
  report(diagnostic: Diagnostic): Diagnostic {
    if (this.failure) return diagnostic;
    this.errorCount++;
    this.errorPos = this.pos;
    this.lastError = diagnostic;
    if (!this.isNearLexicalError()) this.diagnostics.push(diagnostic);
    return diagnostic;
  }

  /** Reports a lint or a feature gate, which leave the tree sound. */
  remark(diagnostic: Diagnostic): void {
    if (!this.failure) this.diagnostics.push(diagnostic);
  }

  /** Reports an error and gets stuck. Right after a repair, it only shows that the repair was a wrong guess. */
  fail(diagnostic: Diagnostic): Diagnostic {
    if (this.pos - this.errorPos > 1 || this.pos < this.errorPos) this.report(diagnostic);
    else this.errorCount++;
    this.stall(diagnostic);
    return diagnostic;
  }

  /** Gets stuck at an error that is already reported. */
  stall(diagnostic: Diagnostic): void {
    this.failure ??= diagnostic;
    this.lexeme = "end";
  }

  /** Gets stuck again at an error that a group has contained. */
  relapse(): void {
    if (this.lastError) this.stall(this.lastError);
  }

  resume(): void {
    this.failure = undefined;
    this.moveTo(this.pos);
  }

  checkpoint(): Checkpoint {
    const { pos, limit, depth, errorCount, errorPos, lostNames, expectations } = this;
    const diagnosticCount = this.diagnostics.length;
    return { pos, limit, depth, diagnosticCount, errorCount, errorPos, lostNames, expected: expectations };
  }

  rewind(to: Checkpoint): void {
    this.spend(Math.abs(this.pos - to.pos) + 1);
    this.limit = to.limit;
    this.depth = to.depth;
    this.diagnostics.length = to.diagnosticCount;
    this.errorCount = to.errorCount;
    this.errorPos = to.errorPos;
    this.lostNames = to.lostNames;
    this.failure = undefined;
    this.moveTo(to.pos);
    for (const expectation of to.expected) this.wouldAccept(expectation);
  }

  /** Takes from the budget of recovery, and gives whether there was enough. */
  spend(tokenCount: number): boolean {
    return (this.trialBudget -= tokenCount) > 0;
  }

  /** Whether to guess at what follows a complete construct. After a fragment, the matcher has its own use for that. */
  get mayRecover(): boolean {
    return this.input !== "fragment";
  }

  /** Whether recovery may try another reading. Trials do not nest, which would take exponential time. */
  get mayTry(): boolean {
    return !this.isOnTrial && !this.failure && this.trialBudget > 0;
  }

  /** Keeps what `parse` does if it gives a result without an error; otherwise nothing has happened. */
  attempt<Result>(parse: () => Result | undefined): Result | undefined {
    if (!this.mayTry) return undefined;
    const start = this.checkpoint();
    this.isOnTrial = true;
    const result = parse();
    this.isOnTrial = false;
    if (result !== undefined && this.errorCount === start.errorCount) return result;
    this.rewind(start);
    return undefined;
  }

  /** Whether `parse` would give something true without an error. Nothing happens either way. */
  wouldParse(parse: () => unknown): boolean {
    let isParsed = false;
    const errorCount = this.errorCount;
    this.attempt(() => void (isParsed = Boolean(parse()) && this.errorCount === errorCount));
    return isParsed;
  }

  /** A cursor over a corrected copy of the rest of the group, and its closing delimiter. */
  fork(tokens: Tokens): Cursor {
    const fork = new Cursor(tokens, 0, this.limit - this.pos, this.input, this.tokenAt(this.limit));
    fork.depth = this.depth;
    fork.blockDepth = this.blockDepth;
    fork.trialBudget = this.trialBudget / 2;
    return fork;
  }

  private isNearLexicalError(): boolean {
    return isSuspect(this.token) || isSuspect(this.previous) || isSuspect(this.tokenAt(this.limit));
  }
}

function isSuspect(token: Token): boolean {
  return token.kind === TokenKind.BadLiteral || token.has(TokenFlag.Recovered);
}
