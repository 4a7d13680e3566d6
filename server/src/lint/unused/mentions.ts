import type { ResolvedItem } from "../../resolve/resolved-item";
import { isFromExpansion } from "../../span/span";
import { TokenKind, type Token } from "../../syntax/token";

/**
 * Whether code that we could not follow may use a local or a label. After a syntax error all of a body counts as such
 * code, so a name that is written only in its declarations is still known to be unused.
 */
export function mayBeMentioned(name: Token, declarations: number, { findings, entry }: ResolvedItem): boolean {
  if (!findings.mentioned.has(name.text)) return false;
  if (isFromExpansion(name)) return true;
  const mentions = ({ kind, text }: Token): boolean =>
    kind === TokenKind.Str ? text.includes(name.text) : text === name.text;
  return entry.item.tokens.filter(mentions).length > declarations;
}
