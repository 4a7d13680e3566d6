import type { ResolvedItem } from "../../resolve/resolved-item";
import { isFromExpansion } from "../../span/span";
import { TokenKind, type Token } from "../../syntax/token";

/** Whether a local or a label is written only where it is declared, so that not even broken code can be using it. */
export function isOnlyDeclared(name: Token, declarations: number, { entry }: ResolvedItem): boolean {
  const mentions = ({ kind, text }: Token): boolean =>
    kind === TokenKind.Str ? text.includes(name.text) : text === name.text;
  return !isFromExpansion(name) && entry.item.tokens.filter(mentions).length <= declarations;
}
