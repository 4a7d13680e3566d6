import { TokenKind, type Token, type Tokens } from "../token";

/**
 * Follows the printer through the tokens that a tree was parsed from. The tree keeps names and literals but few keywords
 * and little punctuation, and this finds the token behind each of those.
 */
export class Trail {
  private index = 0;

  constructor(private readonly tokens: Tokens) {}

  /** Moves to just before a token, over whatever was left out. */
  seek(token: Token): boolean {
    for (let index = this.index; index < this.tokens.length; index++) {
      if (!sameSpot(this.tokens[index], token)) continue;
      this.index = index;
      return true;
    }
    return false;
  }

  pass(token: Token): void {
    if (this.seek(token)) this.index++;
  }

  passGroup(open: Token): void {
    if (this.seek(open)) this.index += this.tokens[this.index].extent + 1;
  }

  /** The next token, if it has this text. */
  take(text: string): Token | undefined {
    for (let index = this.index; index < this.tokens.length; index++) {
      const token = this.tokens[index];
      if (token.kind === TokenKind.OpenInvisible || token.kind === TokenKind.CloseInvisible) continue;
      if (token.text === text) {
        this.index = index + 1;
        return token;
      }
      if (!isOptional(token.kind)) break;
    }
    return undefined;
  }
}

/** Whether two tokens are copies of one: a macro makes a new object of a token that it pastes alone. */
export function sameSpot(a: Token, b: Token): boolean {
  return a.start === b.start && a.anchor === b.anchor && a.ctx === b.ctx && a.kind === b.kind && a.text === b.text;
}

/** Separators that may be written where the printer writes none. */
function isOptional(kind: TokenKind): boolean {
  return kind === TokenKind.Comma || kind === TokenKind.Semi || kind === TokenKind.Plus || kind === TokenKind.Colon;
}
