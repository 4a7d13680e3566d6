import { msg, type Message } from "../diagnostics/message";
import { cover, type Span } from "../span/span";
import { isReserved } from "./keywords";
import {
  isClosing,
  isDocComment,
  isLiteral,
  isOpening,
  isPunctuation,
  TokenFlag,
  TokenKind,
  type Token,
  type Tokens,
} from "./token";

/** How many punctuation tokens from `index` on make one token of Rust's grammar, such as `>>=`; otherwise 1. */
export function operatorLength(tokens: Tokens, index: number): number {
  const second = joinedKind(tokens, index);
  if (second === TokenKind.Eof) return 1;
  const first = tokens[index].kind;
  switch (first) {
    case TokenKind.Dot: {
      if (second !== TokenKind.Dot) return 1;
      const third = joinedKind(tokens, index + 1);
      return third === TokenKind.Dot || third === TokenKind.Eq ? 3 : 2;
    }
    case TokenKind.Lt:
    case TokenKind.Gt:
      if (second === first) return joinedKind(tokens, index + 1) === TokenKind.Eq ? 3 : 2;
      return second === TokenKind.Eq || (first === TokenKind.Lt && second === TokenKind.Minus) ? 2 : 1;
    case TokenKind.Colon:
      return second === TokenKind.Colon ? 2 : 1;
    case TokenKind.Eq:
    case TokenKind.Minus:
      return second === TokenKind.Eq || second === TokenKind.Gt ? 2 : 1;
    case TokenKind.And:
    case TokenKind.Or:
      return second === TokenKind.Eq || second === first ? 2 : 1;
    case TokenKind.Bang:
    case TokenKind.Plus:
    case TokenKind.Star:
    case TokenKind.Slash:
    case TokenKind.Caret:
    case TokenKind.Percent:
      return second === TokenKind.Eq ? 2 : 1;
    default:
      return 1;
  }
}

function joinedKind(tokens: Tokens, index: number): TokenKind {
  const isJoint = index + 1 < tokens.length && (tokens[index].flags & TokenFlag.Joint) !== 0;
  return isJoint ? tokens[index + 1].kind : TokenKind.Eof;
}

/** The index after the one `tt` that starts at `index`. */
export function treeEnd(tokens: Tokens, index: number): number {
  const { extent } = tokens[index];
  return extent > 0 ? index + extent + 1 : index + operatorLength(tokens, index);
}

/** The span of the token at `index`, or of the whole operator that starts there. */
export function tokenSpan(tokens: Tokens, index: number): Span {
  return cover(tokens[index], tokens[index + operatorLength(tokens, index) - 1]);
}

/** Names the token at `index` for a message, as in "found keyword `fn`". */
export function describeToken(tokens: Tokens, index: number): Message {
  if (index >= tokens.length) return msg("token-description.end");
  const token = tokens[index];
  switch (token.kind) {
    case TokenKind.OuterDoc:
    case TokenKind.InnerDoc:
      return msg("token-description.doc");
    case TokenKind.OpenInvisible: {
      const kind = token.text;
      if (kind === "") return msg("token-description.group");
      return /^[ei]/.test(kind)
        ? msg("token-description.fragment-an", { kind })
        : msg("token-description.fragment-a", { kind });
    }
    case TokenKind.CloseInvisible:
      return msg("token-description.fragment-end");
    default: {
      if (isKeyword(token)) return msg("token-description.keyword", { text: token.text });
      const operator = tokens.slice(index, index + operatorLength(tokens, index));
      return msg("token-description.plain", { text: abridge(operator.map(spell).join("")) });
    }
  }
}

const MAX_QUOTED_LENGTH = 40;

function abridge(text: string): string {
  const [line] = text.slice(0, MAX_QUOTED_LENGTH).split(/[\r\n]/);
  return line.length < text.length ? `${line}…` : text;
}

function isKeyword(token: Token): boolean {
  return isReserved(token) && token.text !== "_" && token.text !== "$crate";
}

/** The token as it is written. An invisible delimiter is written as nothing. */
export function spell({ kind, text, flags }: Token): string {
  if (kind === TokenKind.OpenInvisible || kind === TokenKind.CloseInvisible) return "";
  if ((flags & TokenFlag.Raw) === 0) return text;
  if (kind === TokenKind.Lifetime) return `'r#${text.slice(1)}`;
  return kind === TokenKind.Ident ? `r#${text}` : text;
}

/** The tokens on one line. Neighbours in the source keep their spacing, as they do in `stringify!`. */
export function tokensToText(tokens: Tokens): string {
  let text = "";
  let previous: Token | undefined;
  // The outermost `$variable` that starts here knows whether the template had a space before it.
  let lead: Token | undefined;
  for (const token of tokens) {
    if (token.kind === TokenKind.CloseInvisible) continue;
    lead ??= token;
    if (token.kind === TokenKind.OpenInvisible) continue;
    if (previous && isSpaceBetween(previous, token, lead)) text += " ";
    text += isLineDoc(token) ? asBlockDoc(token.text) : spell(token);
    previous = token;
    lead = undefined;
  }
  return text;
}

/** `lead` is `right`, or the outermost invisible delimiter just before it. */
export function isSpaceBetween(left: Token, right: Token, lead: Token): boolean {
  if (left.kind === TokenKind.OpenParen || left.kind === TokenKind.OpenBracket) return false;
  if (right.kind === TokenKind.CloseParen || right.kind === TokenKind.CloseBracket) return false;
  if (left.kind === TokenKind.OpenBrace && right.kind === TokenKind.CloseBrace) return false;
  if (isPunctuation(left.kind) && isPunctuation(right.kind)) {
    if (left.has(TokenFlag.Joint) && lead === right) return false;
    if (right.kind !== TokenKind.Comma && right.kind !== TokenKind.Semi) return true;
  }
  if (isWordLike(left) && isWordLike(right)) return true;
  if (right.kind === TokenKind.Comma || right.kind === TokenKind.Semi) return false;
  if (left.kind === TokenKind.Dollar && right.kind === TokenKind.Ident) return false;
  if (left.kind === TokenKind.Pound && right.kind === TokenKind.OpenBracket) return false;
  if (left.kind === TokenKind.Ident && right.kind === TokenKind.OpenParen && !isKeyword(left)) return false;
  if (left.kind === TokenKind.Dot && (isWordLike(right) || isOpening(right.kind))) return false;
  if (right.kind === TokenKind.Dot && (isWordLike(left) || isClosing(left.kind))) return false;
  return lead.has(TokenFlag.Spaced | TokenFlag.LineStart);
}

function isWordLike({ kind }: Token): boolean {
  return kind === TokenKind.Ident || kind === TokenKind.Lifetime || isLiteral(kind);
}

export function isLineDoc({ kind, text }: Token): boolean {
  return isDocComment(kind) && text[1] === "/";
}

/** A line comment would swallow the rest of the line. */
function asBlockDoc(text: string): string {
  return `/*${text[2] === "!" ? "!" : "*"}${text.slice(3)} */`;
}
