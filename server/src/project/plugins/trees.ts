import { punctuationKind } from "../../expand/procedural/job";
import { cover, type Span as InnerSpan } from "../../span/span";
import { lexSnippet } from "../../syntax/lexer";
import { literalValue, stringLiteral, subspan } from "../../syntax/literal";
import { isClosing, isLiteral, isOpening, makeToken, Token, TokenFlag, TokenKind } from "../../syntax/token";
import type { Tokens } from "../../syntax/token";
import { spell } from "../../syntax/token-text";
import type * as Api from "./public-api";
import { innerOf, Span } from "./span";

export type TokenTree = Group | Ident | Lifetime | Literal | Punct;

const DELIMITERS: Record<Api.Delimiter, readonly [opening: TokenKind, open: string, close: string]> = {
  "()": [TokenKind.OpenParen, "(", ")"],
  "[]": [TokenKind.OpenBracket, "[", "]"],
  "{}": [TokenKind.OpenBrace, "{", "}"],
  none: [TokenKind.OpenInvisible, "", ""],
};

export class Group implements Api.Group {
  readonly kind = "group";
  readonly trees: readonly TokenTree[];
  readonly spanOpen: Span;
  readonly spanClose: Span;

  constructor(
    readonly delimiter: Api.Delimiter,
    trees: Api.Quotable,
    spanOpen: Api.Span = Span.callSite(),
    spanClose: Api.Span = spanOpen,
  ) {
    if (!Object.hasOwn(DELIMITERS, delimiter)) throw new TypeError(`\`${delimiter}\` is not a delimiter`);
    this.trees = treesOf(trees);
    this.spanOpen = new Span(innerOf(spanOpen));
    this.spanClose = new Span(innerOf(spanClose));
  }

  get span(): Span {
    return new Span(cover(this.spanOpen.inner, this.spanClose.inner));
  }

  withSpan(span: Api.Span): Group {
    return new Group(this.delimiter, this.trees, span);
  }
}

/** Holds a real token. The constructors also take one, which is then not checked again. */
abstract class Leaf {
  constructor(readonly token: Token) {}

  get span(): Span {
    return new Span(this.token);
  }

  protected at(span: Api.Span): Token {
    return makeToken(this.token.kind, this.token.text, innerOf(span), this.token.flags);
  }
}

export class Ident extends Leaf implements Api.Ident {
  readonly kind = "ident";
  readonly name = this.token.text;
  readonly isRaw = this.token.has(TokenFlag.Raw);

  constructor(name: string | Token, span?: Api.Span) {
    super(
      name === "$crate"
        ? makeToken(TokenKind.Ident, name, placeOf(span))
        : lexOne(name, span, "an identifier", (kind) => kind === TokenKind.Ident),
    );
  }

  withSpan(span: Api.Span): Ident {
    return new Ident(this.at(span));
  }
}

export class Lifetime extends Leaf implements Api.Lifetime {
  readonly kind = "lifetime";
  readonly name = this.token.text;

  constructor(name: string | Token, span?: Api.Span) {
    super(lexOne(name, span, "a lifetime", (kind) => kind === TokenKind.Lifetime));
  }

  withSpan(span: Api.Span): Lifetime {
    return new Lifetime(this.at(span));
  }
}

export class Punct extends Leaf implements Api.Punct {
  readonly kind = "punct";
  readonly character = this.token.text;
  readonly spacing = this.token.has(TokenFlag.Joint) ? "joint" : "alone";

  constructor(character: string | Token, spacing: "alone" | "joint" = "alone", span?: Api.Span) {
    super(character instanceof Token ? character : punctuation(character, spacing, placeOf(span)));
  }

  withSpan(span: Api.Span): Punct {
    return new Punct(this.at(span));
  }
}

export class Literal extends Leaf implements Api.Literal {
  readonly kind = "literal";
  readonly text = this.token.text;
  readonly type: Api.Literal["type"];
  readonly value: Api.Literal["value"];
  readonly suffix: string;

  constructor(text: string | Token, span?: Api.Span) {
    super(lexOne(text, span, "a literal", isLiteral));
    const literal = literalValue(this.token);
    if (literal.kind === "bad") throw new TypeError(`\`${this.text}\` is not a literal`);
    const { kind, value, suffix } = literal;
    this.type = kind;
    this.value = kind === "float" ? Number(value) : typeof value === "object" ? Uint8Array.from(value) : value;
    this.suffix = suffix;
  }

  static string(value: string, span?: Api.Span): Literal {
    return new Literal(stringLiteral(value, placeOf(span)));
  }

  subspan(from: number, to: number): Span | undefined {
    const part = Number.isInteger(from) && Number.isInteger(to) ? subspan(this.token, from, to) : undefined;
    return part && new Span(part);
  }

  withSpan(span: Api.Span): Literal {
    return new Literal(this.at(span));
  }
}

export function split(
  trees: readonly Api.TokenTree[],
  separator: string,
  angles: "nested" | "plain" = "plain",
): Api.TokenTree[][] {
  const runs: Api.TokenTree[][] = [[]];
  let depth = 0;
  let previous = "";
  for (const tree of trees) {
    const character = tree.kind === "punct" ? tree.character : "";
    if (character === separator && depth === 0) runs.push([]);
    else runs[runs.length - 1].push(tree);
    if (angles === "nested" && character === "<") depth++;
    if (depth > 0 && character === ">" && previous !== "-") depth--;
    previous = character;
  }
  return runs[runs.length - 1].length > 0 ? runs : runs.slice(0, -1);
}

/** Values that are not yet tokens get `span`. */
export function treesOf(value: Api.Quotable, span?: Api.Span): TokenTree[] {
  if (Array.isArray(value)) return (value as readonly Api.Quotable[]).flatMap((part) => treesOf(part, span));
  if (value instanceof Group || value instanceof Leaf) return [value as TokenTree];
  if (value === undefined || value === null) return [];
  if (typeof value === "string") return [Literal.string(value, span)];
  if (typeof value === "boolean") return [new Ident(String(value), span)];
  if (typeof value === "number" || typeof value === "bigint") {
    return value < 0 ? [new Punct("-", "alone", span), ...treesOf(-value, span)] : [new Literal(String(value), span)];
  }
  throw new TypeError(`expected tokens, but got ${value instanceof Promise ? "a promise" : typeof value}`);
}

/** Nests balanced tokens. `replace` may give other trees for a token that is no delimiter. */
export function nest(tokens: Tokens, replace?: (index: number) => TokenTree[] | undefined): TokenTree[] {
  const outer: { open: Token; siblings: TokenTree[] }[] = [];
  let trees: TokenTree[] = [];
  tokens.forEach((token, index) => {
    const group = isClosing(token.kind) ? outer.pop() : undefined;
    if (group) {
      const delimiter = Object.entries(DELIMITERS).find(([, [opening]]) => opening === group.open.kind)?.[0];
      group.siblings.push(new Group(delimiter as Api.Delimiter, trees, new Span(group.open), new Span(token)));
      trees = group.siblings;
    } else if (isOpening(token.kind)) {
      outer.push({ open: token, siblings: trees });
      trees = [];
    } else for (const tree of replace?.(index) ?? [leafOf(token)]) trees.push(tree);
  });
  return trees;
}

export function forEachToken(trees: readonly TokenTree[], visit: (token: Token) => void): void {
  for (const tree of trees) {
    if (tree.kind !== "group") {
      visit(tree.token);
      continue;
    }
    const [opening, open, close] = DELIMITERS[tree.delimiter];
    visit(makeToken(opening, open, tree.spanOpen.inner));
    forEachToken(tree.trees, visit);
    visit(makeToken(opening + 1, close, tree.spanClose.inner));
  }
}

function leafOf(token: Token): TokenTree {
  if (token.kind === TokenKind.Ident) return new Ident(token);
  if (token.kind === TokenKind.Lifetime) return new Lifetime(token);
  return isLiteral(token.kind) ? new Literal(token) : new Punct(token);
}

function placeOf(span: Api.Span = Span.callSite()): InnerSpan {
  return innerOf(span);
}

function punctuation(character: string, spacing: "alone" | "joint", span: InnerSpan): Token {
  const kind = punctuationKind(character);
  if (kind === undefined) throw new TypeError(`\`${character}\` is not one character of punctuation`);
  return makeToken(kind, character, span, spacing === "joint" ? TokenFlag.Joint : TokenFlag.None);
}

function lexOne(
  text: string | Token,
  span: Api.Span | undefined,
  what: string,
  fits: (kind: TokenKind) => boolean,
): Token {
  if (text instanceof Token) return text;
  const [token, ...rest] = lexSnippet(String(text), placeOf(span));
  const isWhole = token && rest.length === 0 && spell(token).normalize() === String(text).normalize();
  if (!isWhole || !fits(token.kind) || token.has(TokenFlag.Recovered))
    throw new TypeError(`\`${text}\` is not ${what}`);
  return token;
}
