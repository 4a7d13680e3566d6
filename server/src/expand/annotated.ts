import type { Attribute } from "../syntax/ast";
import { makeToken, TokenFlag, TokenKind, type Token, type Tokens } from "../syntax/token";

/** An item's tokens with `attributes` in the place of the outer attributes that it is written with. */
export function withAttributes(item: Tokens, attributes: readonly Attribute[]): Tokens {
  let start = 0;
  for (;;) {
    if (item[start].kind === TokenKind.OuterDoc) start++;
    else if (item[start].kind === TokenKind.Pound) start += item[start + 1].extent + 2;
    else break;
  }
  const written = item.slice(0, start);
  return [...attributes.flatMap((attribute) => tokensOf(attribute, written)), ...item.slice(start)];
}

function tokensOf({ kind, first, last }: Attribute, written: Tokens): Token[] {
  const start = written.indexOf(first);
  if (start < 0) return [];
  const own = written.slice(start, written.indexOf(last, start) + 1);
  if (kind === "DocComment" || first.kind === TokenKind.Pound) return own;
  // It came out of a `cfg_attr`.
  return [
    makeToken(TokenKind.Pound, "#", first),
    makeToken(TokenKind.OpenBracket, "[", first, TokenFlag.None, own.length + 1),
    ...own,
    makeToken(TokenKind.CloseBracket, "]", last),
  ];
}
