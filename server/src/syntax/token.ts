import type { SyntaxContext } from "../span/hygiene";
import type { Anchor } from "../span/source-map";
import type { Span } from "../span/span";

export enum TokenKind {
  /** A name, a keyword, `_` or `$crate`. The text is in NFC, without `r#`. */
  Ident,
  /** The text includes the quote, and no `r#`. */
  Lifetime,

  // The text of a literal is its whole spelling, with prefix, quotes and suffix.
  Integer,
  Float,
  Char,
  Byte,
  Str,
  ByteStr,
  CStr,
  /** A literal that was already reported as malformed; later stages stay quiet about it. */
  BadLiteral,

  /** The text is the whole comment. */
  OuterDoc,
  InnerDoc,

  // Each closing delimiter directly follows its opening one in this list.
  OpenParen,
  CloseParen,
  OpenBracket,
  CloseBracket,
  OpenBrace,
  CloseBrace,
  /** Wraps a pasted fragment. Its text is the `FragmentKind` (empty from a procedural macro), its span the `$variable`. */
  OpenInvisible,
  CloseInvisible,

  // Punctuation is one character a token; `Joint` tells `>>` from `> >`.
  Semi,
  Comma,
  Dot,
  At,
  Pound,
  Tilde,
  Question,
  Colon,
  Dollar,
  Eq,
  Bang,
  Lt,
  Gt,
  Minus,
  And,
  Or,
  Plus,
  Star,
  Slash,
  Caret,
  Percent,

  /** Never stored: what a cursor sees past the last token. */
  Eof,
}

export enum TokenFlag {
  None = 0,
  /** Punctuation that the next punctuation follows with nothing between. */
  Joint = 1,
  /** Written with `r#`. */
  Raw = 2,
  /** The first token on its line. */
  LineStart = 4,
  /** White space or a comment comes before it. */
  Spaced = 8,
  /** Made up or corrected by the lexer, which has reported that; errors at this token would only repeat it. */
  Recovered = 16,
}

/** What a `$variable` can capture. */
export type FragmentKind =
  | "block"
  | "expr"
  | "expr_2021"
  | "ident"
  | "item"
  | "lifetime"
  | "literal"
  | "meta"
  | "pat"
  | "pat_param"
  | "path"
  | "stmt"
  | "tt"
  | "ty"
  | "vis";

/**
 * A flat list of tokens whose delimiters are balanced. Tokens are immutable and shared, so a macro passes its arguments
 * on without copying them, and unchanged text is recognised by identity.
 */
export type Tokens = readonly Token[];

/** Together they fill the small integers of every V8. */
const START_BITS = 21;
const LENGTH_BITS = 9;

export class Token implements Span {
  declare readonly endAnchor?: undefined;
  declare readonly pastedAt?: Span;
  /** The `$variable` at which lints show a pasted name. A `tt` has one only from the second place that pastes it. */
  declare readonly namedAt?: Span;
  /** `start` and the length in one small integer, or the two offsets where they do not fit. Tokens are a third of the heap. */
  private readonly range: number | readonly [start: number, end: number];

  constructor(
    readonly kind: TokenKind,
    readonly text: string,
    /** A set of `TokenFlag`s. */
    readonly flags: number,
    /** For an opening delimiter, how many tokens later its partner comes; otherwise 0. */
    readonly extent: number,
    readonly anchor: Anchor,
    start: number,
    end: number,
    readonly ctx: SyntaxContext,
  ) {
    const length = end - start;
    const fits = start >>> START_BITS === 0 && length >>> LENGTH_BITS === 0;
    this.range = fits ? (start << LENGTH_BITS) | length : [start, end];
  }

  get start(): number {
    const { range } = this;
    return typeof range === "number" ? range >> LENGTH_BITS : range[0];
  }

  get end(): number {
    const { range } = this;
    return typeof range === "number" ? (range >> LENGTH_BITS) + (range & ((1 << LENGTH_BITS) - 1)) : range[1];
  }

  has(flag: TokenFlag): boolean {
    return (this.flags & flag) !== 0;
  }

  /** Whether this is `word` without `r#`, be it reserved or not. */
  isWord(word: string): boolean {
    return this.text === word && this.kind === TokenKind.Ident && (this.flags & TokenFlag.Raw) === 0;
  }

  withContext(ctx: SyntaxContext): Token {
    return new Token(this.kind, this.text, this.flags, this.extent, this.anchor, this.start, this.end, ctx);
  }

  withExtent(extent: number): Token {
    return new Token(this.kind, this.text, this.flags, extent, this.anchor, this.start, this.end, this.ctx);
  }

  withFlags(flags: number): Token {
    return new Token(this.kind, this.text, flags, this.extent, this.anchor, this.start, this.end, this.ctx);
  }
}

/** A lone token that a macro pasted; it remembers the `$variable` so that spans around it can be joined. */
export class PastedToken extends Token {
  constructor(
    token: Token,
    override readonly pastedAt: Span,
    override readonly namedAt: Span | undefined,
  ) {
    super(token.kind, token.text, token.flags, 0, token.anchor, token.start, token.end, token.ctx);
  }
}

/** A token that no lexer made. One that stands for several items keeps only the start of that span. */
export function makeToken(
  kind: TokenKind,
  text: string,
  span: Span,
  flags: number = TokenFlag.None,
  extent = 0,
): Token {
  return new Token(
    kind,
    text,
    flags,
    extent,
    span.anchor,
    span.start,
    span.endAnchor ? span.start : span.end,
    span.ctx,
  );
}

export function isLiteral(kind: TokenKind): boolean {
  return kind >= TokenKind.Integer && kind <= TokenKind.BadLiteral;
}

export function isPunctuation(kind: TokenKind): boolean {
  return kind >= TokenKind.Semi && kind <= TokenKind.Percent;
}

export function isDocComment(kind: TokenKind): boolean {
  return kind === TokenKind.OuterDoc || kind === TokenKind.InnerDoc;
}

export function isOpening(kind: TokenKind): boolean {
  return kind >= TokenKind.OpenParen && kind <= TokenKind.CloseInvisible && (kind - TokenKind.OpenParen) % 2 === 0;
}

export function isClosing(kind: TokenKind): boolean {
  return kind >= TokenKind.OpenParen && kind <= TokenKind.CloseInvisible && (kind - TokenKind.OpenParen) % 2 === 1;
}

/** Whether two tokens have the same spelling, place and hygiene. What a delimiter encloses may differ. */
export function sameToken(a: Token, b: Token): boolean {
  return (
    a === b ||
    (a.anchor === b.anchor &&
      a.start === b.start &&
      a.end === b.end &&
      a.ctx === b.ctx &&
      a.kind === b.kind &&
      a.text === b.text &&
      a.flags === b.flags)
  );
}
