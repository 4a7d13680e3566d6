import type { ResolvedItem } from "../../resolve/resolved-item";
import { isFromExpansion } from "../../span/span";
import { TokenKind, type Token, type Tokens } from "../../syntax/token";

/** What an item's text holds: how often each word, and its strings, which may capture a variable. */
interface Mentions {
  readonly counts: ReadonlyMap<string, number>;
  readonly strings: string;
}

const known = new WeakMap<ResolvedItem, Mentions>();

/** Whether a local or a label is written only where it is declared, so that not even broken code can be using it. */
export function isOnlyDeclared(name: Token, declarations: number, item: ResolvedItem): boolean {
  if (isFromExpansion(name)) return false;
  let mentions = known.get(item);
  if (!mentions) known.set(item, (mentions = mentionsIn(item.entry.item.tokens)));
  return (mentions.counts.get(name.text) ?? 0) <= declarations && !mentions.strings.includes(name.text);
}

function mentionsIn(tokens: Tokens): Mentions {
  const counts = new Map<string, number>();
  let strings = "";
  for (const { kind, text } of tokens) {
    if (kind === TokenKind.Str) strings += text;
    else counts.set(text, (counts.get(text) ?? 0) + 1);
  }
  return { counts, strings };
}
