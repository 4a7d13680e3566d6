import type { Expansion } from "../../span/expansion";
import { applyMark, Transparency, UNMARKED } from "../../span/hygiene";
import { withContext, type Span } from "../../span/span";
import { lexSnippet } from "../../syntax/lexer";
import { stringLiteral } from "../../syntax/literal";
import { makeToken, TokenFlag, TokenKind, type Token, type Tokens } from "../../syntax/token";
import type { MacroOutput } from "../macro";

type Opening = TokenKind.OpenParen | TokenKind.OpenBracket | TokenKind.OpenBrace | TokenKind.OpenInvisible;

const DELIMITERS: Record<Opening, readonly [string, string, TokenKind]> = {
  [TokenKind.OpenParen]: ["(", ")", TokenKind.CloseParen],
  [TokenKind.OpenBracket]: ["[", "]", TokenKind.CloseBracket],
  [TokenKind.OpenBrace]: ["{", "}", TokenKind.CloseBrace],
  [TokenKind.OpenInvisible]: ["expr", "expr", TokenKind.CloseInvisible],
};

/** Builds the output of a built-in macro. What it makes up lies at the call and resolves at the definition. */
export class Output {
  readonly span: Span;
  private readonly tokens: Token[] = [];

  constructor(expansion: Expansion) {
    this.span = withContext(expansion.callSite, applyMark(UNMARKED, expansion, Transparency.Opaque));
  }

  token(kind: TokenKind, text: string, flags: number = TokenFlag.None): this {
    this.tokens.push(makeToken(kind, text, this.span, flags));
    return this;
  }

  word(text: string): this {
    return this.token(TokenKind.Ident, text, TokenFlag.Spaced);
  }

  comma(): this {
    return this.token(TokenKind.Comma, ",");
  }

  string(value: string): this {
    this.tokens.push(stringLiteral(value, this.span));
    return this;
  }

  /** Rust text with balanced delimiters. */
  code(text: string): this {
    return this.copy(lexSnippet(text, this.span));
  }

  /** `$crate::a::b`, which no name of the caller's can shadow. */
  standardPath(...segments: string[]): this {
    this.word("$crate");
    for (const segment of segments) {
      this.token(TokenKind.Colon, ":", TokenFlag.Joint).token(TokenKind.Colon, ":").token(TokenKind.Ident, segment);
    }
    return this;
  }

  copy(tokens: Tokens, start = 0, end = tokens.length): this {
    for (let i = start; i < end; i++) this.tokens.push(tokens[i]);
    return this;
  }

  group(kind: Opening, writeInside: () => unknown): this {
    const [open, close, closeKind] = DELIMITERS[kind];
    const at = this.tokens.length;
    // The closing delimiter keeps the opening one's place until the extent is known.
    this.token(closeKind, close);
    writeInside();
    const flags = kind === TokenKind.OpenBrace ? TokenFlag.Spaced : TokenFlag.None;
    this.tokens.push(this.tokens[at]);
    this.tokens[at] = makeToken(kind, open, this.span, flags, this.tokens.length - 1 - at);
    return this;
  }

  /** `builtin # name(…)`: an operation of the compiler, whose arguments are expressions. */
  builtin(name: string, writeArguments: () => unknown): this {
    this.word("builtin").token(TokenKind.Pound, "#", TokenFlag.Spaced).word(name);
    return this.group(TokenKind.OpenParen, writeArguments);
  }

  finish(): MacroOutput {
    return { kind: "tokens", tokens: this.tokens };
  }
}
