import { error, insertAfter, insertBefore, remove, type Diagnostic } from "../diagnostics/diagnostic";
import { msg, type Message } from "../diagnostics/message";
import { cover, endOf, type Span } from "../span/span";
import { isPathKeyword, isReserved } from "../syntax/keywords";
import { isLiteral, TokenKind, type Token, type Tokens } from "../syntax/token";
import { describeToken, operatorLength, tokenSpan } from "../syntax/token-text";
import { MAX_SYNTAX_NESTING } from "./limits";

/** `"literal"`, `path`, `path = literal` or `path(list)`: the grammar of `cfg` predicates. */
export type Meta = { readonly first: Token; readonly last: Token } & (
  | { readonly kind: "literal"; readonly literal: Token }
  | { readonly kind: "word"; readonly path: Tokens }
  | { readonly kind: "pair"; readonly path: Tokens; readonly literal: Token }
  | { readonly kind: "list"; readonly path: Tokens; readonly items: readonly Meta[] }
);

export function metaSpan({ first, last }: Meta): Span {
  return cover(first, last);
}

/** Reads `Meta`s from the inside of a group. A method that gives nothing has reported why. */
export class MetaReader {
  private depth = 0;

  constructor(
    private readonly tokens: Tokens,
    public index: number,
    private readonly report: (diagnostic: Diagnostic) => void,
  ) {}

  /** Items separated by commas, up to the closing delimiter at `limit`. */
  list(limit: number): Meta[] | undefined {
    const items: Meta[] = [];
    while (this.index < limit) {
      const item = this.item(limit);
      if (!item) return undefined;
      items.push(item);
      if (this.index === limit) break;
      if (this.tokens[this.index].kind !== TokenKind.Comma) return this.fail(msg("expected-part.comma"), limit);
      this.index++;
    }
    return items;
  }

  item(limit: number): Meta | undefined {
    const first = this.tokens[this.index];
    if (this.depth > MAX_SYNTAX_NESTING) {
      this.report(error(first, msg("cfg-too-nested", { limit: MAX_SYNTAX_NESTING })));
      return undefined;
    }
    const literal = this.literal();
    if (literal) return { kind: "literal", literal, first: literal, last: literal };
    if (first.kind === TokenKind.OpenInvisible && (first.text === "meta" || first.text === "")) {
      return this.inside((close) => {
        const item = this.item(close);
        return item && this.index < close ? this.fail(msg("expected-part.comma"), close) : item;
      });
    }
    const path = this.path(limit);
    if (!path) return undefined;
    const next = this.tokens[this.index];
    if (next.kind === TokenKind.OpenParen) {
      const items = this.inside((close) => this.list(close));
      return items && { kind: "list", path, items, first, last: this.tokens[this.index - 1] };
    }
    if (next.kind !== TokenKind.Eq || operatorLength(this.tokens, this.index) === 2) {
      return { kind: "word", path, first, last: this.tokens[this.index - 1] };
    }
    this.index++;
    const value = this.literal();
    if (!value) return this.failAtValue(limit);
    return { kind: "pair", path, literal: value, first, last: this.tokens[this.index - 1] };
  }

  /** Reports that `expected` is not what comes next. */
  fail(expected: Message, limit: number): undefined {
    this.report(unexpected(this.tokens, this.index, limit, expected));
    return undefined;
  }

  private inside<Result>(read: (close: number) => Result): Result {
    const close = this.index + this.tokens[this.index].extent;
    this.index++;
    this.depth++;
    const result = read(close);
    this.depth--;
    this.index = close + 1;
    return result;
  }

  private literal(): Token | undefined {
    const { extent } = this.tokens[this.index];
    let inner = this.index;
    while (this.tokens[inner].kind === TokenKind.OpenInvisible) inner++;
    const token = this.tokens[inner];
    if (extent !== 2 * (inner - this.index)) return undefined;
    if (!isLiteral(token.kind) && !token.isWord("true") && !token.isWord("false")) return undefined;
    this.index += extent + 1;
    return token;
  }

  /** The names of the path, with the colon of a leading `::`. */
  private path(limit: number): Tokens | undefined {
    const first = this.tokens[this.index];
    if (first.kind === TokenKind.OpenInvisible && (first.text === "path" || first.text === "ty")) {
      return this.inside((close) => this.path(close));
    }
    const path: Token[] = [];
    if (this.acceptPathSeparator()) path.push(first);
    do {
      const name = this.tokens[this.index];
      if (name.kind !== TokenKind.Ident) return this.fail(msg("expected-part.predicate"), limit);
      if (isReserved(name) && !isPathKeyword(name.text)) {
        const diagnostic = unexpected(this.tokens, this.index, limit, msg("expected-part.name"));
        if (name.text !== "_") diagnostic.suggest(msg("cfg-fix.raw"), "maybe-incorrect", insertBefore(name, "r#"));
        this.report(diagnostic);
      }
      path.push(name);
      this.index++;
    } while (this.acceptPathSeparator());
    return path;
  }

  private acceptPathSeparator(): boolean {
    if (this.tokens[this.index].kind !== TokenKind.Colon || operatorLength(this.tokens, this.index) < 2) return false;
    this.index += 2;
    return true;
  }

  private failAtValue(limit: number): undefined {
    const token = this.tokens[this.index];
    const next = this.tokens[Math.min(this.index + 1, limit)];
    if (token.kind === TokenKind.Minus && isLiteral(next.kind)) {
      this.report(error(cover(token, next), msg("cfg-negative-value")).fix(msg("cfg-fix.sign"), remove(token)));
      return undefined;
    }
    if (token.kind === TokenKind.Ident && next.kind === TokenKind.Bang) {
      const open = Math.min(this.index + 2, limit);
      this.report(error(cover(token, this.tokens[open + this.tokens[open].extent]), msg("cfg-macro-value")));
      return undefined;
    }
    const diagnostic = unexpected(this.tokens, this.index, limit, msg("expected-part.quoted-value"));
    if (token.kind === TokenKind.Ident) {
      let last = this.index;
      while (last + 1 < limit && this.tokens[last + 1].kind !== TokenKind.Comma) last++;
      diagnostic.fix(msg("cfg-fix.quote"), insertBefore(token, '"'), insertAfter(this.tokens[last], '"'));
    }
    this.report(diagnostic);
    return undefined;
  }
}

export function isArrow(tokens: Tokens, index: number): boolean {
  return (
    tokens[index].kind === TokenKind.Eq &&
    operatorLength(tokens, index) === 2 &&
    tokens[index + 1].kind === TokenKind.Gt
  );
}

/** The error for the token at `index` of a group that closes at `limit`. */
export function unexpected(tokens: Tokens, index: number, limit: number, expected: Message): Diagnostic {
  if (index >= limit) return error(endOf(tokens[limit - 1]), msg("expected-part.at-end", { expected }));
  return error(tokenSpan(tokens, index), msg("expected-part", { expected, found: describeToken(tokens, index) }));
}
