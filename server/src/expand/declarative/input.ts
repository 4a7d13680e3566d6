import { docText } from "../../syntax/literal";
import {
  isClosing,
  isDocComment,
  isOpening,
  makeToken,
  TokenFlag,
  TokenKind,
  type Token,
  type Tokens,
} from "../../syntax/token";

/** Whether a matcher sees something else in the place of this token. */
export function isSugar({ kind, text }: Token): boolean {
  return isDocComment(kind) || (kind === TokenKind.OpenInvisible && text === "");
}

/** The tokens as a matcher sees them: doc comments as attributes, and no invisible groups of procedural macros. */
export function withoutSugar(tokens: Tokens): Tokens {
  if (!tokens.some(isSugar)) return tokens;
  const plain: Token[] = [];
  /** Where each open group starts in `plain`; -1 for one that is dropped. */
  const open: number[] = [];
  for (const token of tokens) {
    if (isDocComment(token.kind)) {
      plain.push(...asAttribute(token));
    } else if (isOpening(token.kind)) {
      open.push(isSugar(token) ? -1 : plain.push(token) - 1);
    } else if (isClosing(token.kind)) {
      const start = open.pop() ?? -1;
      if (start < 0) continue;
      if (plain[start].extent !== plain.length - start) plain[start] = plain[start].withExtent(plain.length - start);
      plain.push(token);
    } else {
      plain.push(token);
    }
  }
  return plain;
}

function asAttribute(comment: Token): Token[] {
  const text = docText(comment);
  let hashes = "";
  while (text.includes(`"${hashes}`)) hashes += "#";
  return [
    makeToken(TokenKind.Pound, "#", comment, comment.flags),
    ...(comment.kind === TokenKind.InnerDoc ? [makeToken(TokenKind.Bang, "!", comment)] : []),
    makeToken(TokenKind.OpenBracket, "[", comment, TokenFlag.None, 4),
    makeToken(TokenKind.Ident, "doc", comment),
    makeToken(TokenKind.Eq, "=", comment, TokenFlag.Spaced),
    makeToken(TokenKind.Str, `r${hashes}"${text}"${hashes}`, comment, TokenFlag.Spaced),
    makeToken(TokenKind.CloseBracket, "]", comment),
  ];
}
