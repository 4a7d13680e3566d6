import { LATEST_EDITION } from "../../span/edition";
import { isReservedWord, KEYWORDS } from "../keywords";
import { TokenFlag, TokenKind, type Token, type Tokens } from "../token";

/**
 * One Rust token as the grammar sees it: a keyword of the token's own edition, punctuation glued as far as it goes, an
 * opening delimiter, or a category. Contextual keywords are names. `end` is a closing delimiter or the end of input.
 */
export type Lexeme = Keyword | Punctuation | "(" | "[" | "{" | Category;

type Category = "name" | "lifetime" | "literal" | "doc" | "fragment" | "end";
type Keyword = (typeof KEYWORDS)[number];
type Punctuation = (typeof SINGLE)[number] | (typeof WITH_EQUALS)[keyof typeof WITH_EQUALS] | Compound;
type Compound = "::" | "->" | "<-" | "=>" | ".." | "..." | "..=" | "&&" | "||" | "<<" | ">>" | "<<=" | ">>=";

// prettier-ignore
/** In the order of `TokenKind`. */
const SINGLE = [
  ";", ",", ".", "@", "#", "~", "?", ":", "$", "=", "!", "<", ">", "-", "&", "|", "+", "*", "/", "^", "%",
] as const;

// prettier-ignore
const WITH_EQUALS = {
  "=": "==", "!": "!=", "<": "<=", ">": ">=", "-": "-=", "&": "&=", "|": "|=", "+": "+=", "*": "*=", "/": "/=",
  "^": "^=", "%": "%=",
} as const;

/** Gives the literal strings of `KEYWORDS`, which compare by identity. */
const KEYWORD_BY_TEXT = new Map<string, Keyword>(KEYWORDS.map((word) => [word, word]));

export function lexemeAt(tokens: Tokens, index: number): Lexeme {
  const token = tokens[index];
  const kind = token.kind;
  if (kind >= TokenKind.Semi) {
    const single = SINGLE[kind - TokenKind.Semi];
    return token.flags & TokenFlag.Joint && index + 1 < tokens.length ? glue(single, tokens, index) : single;
  }
  switch (kind) {
    case TokenKind.Ident: {
      const keyword = KEYWORD_BY_TEXT.get(token.text);
      if (keyword === undefined || token.flags & TokenFlag.Raw) return "name";
      const { edition } = token.ctx;
      return edition === LATEST_EDITION || isReservedWord(keyword, edition) ? keyword : "name";
    }
    case TokenKind.OpenParen:
      return "(";
    case TokenKind.OpenBrace:
      return "{";
    case TokenKind.OpenBracket:
      return "[";
    case TokenKind.OpenInvisible:
      return "fragment";
    case TokenKind.Lifetime:
      return "lifetime";
    case TokenKind.OuterDoc:
    case TokenKind.InnerDoc:
      return "doc";
    default:
      return kind <= TokenKind.BadLiteral ? "literal" : "end";
  }
}

/** How many tokens the lexeme that starts with `token` takes; for an opening delimiter, its whole group. */
export function widthOf(lexeme: Lexeme, token: Token): number {
  return token.kind >= TokenKind.Semi ? lexeme.length : token.extent + 1;
}

function glue(single: (typeof SINGLE)[number], tokens: Tokens, index: number): Punctuation {
  const second = tokens[index + 1];
  if (second.kind === TokenKind.Eq) {
    return single in WITH_EQUALS ? WITH_EQUALS[single as keyof typeof WITH_EQUALS] : single;
  }
  if (second.kind === TokenKind.Gt && single !== ">") return single === "-" ? "->" : single === "=" ? "=>" : single;
  if (second.kind !== tokens[index].kind) return single === "<" && second.kind === TokenKind.Minus ? "<-" : single;
  const third = second.flags & TokenFlag.Joint ? tokens.at(index + 2)?.kind : undefined;
  switch (single) {
    case ":":
      return "::";
    case ".":
      return third === TokenKind.Dot ? "..." : third === TokenKind.Eq ? "..=" : "..";
    case "&":
      return "&&";
    case "|":
      return "||";
    case "<":
      return third === TokenKind.Eq ? "<<=" : "<<";
    case ">":
      return third === TokenKind.Eq ? ">>=" : ">>";
    default:
      return single;
  }
}
