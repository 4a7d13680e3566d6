import { ownTokens } from "../../analysis/search";
import { splitRules } from "../../expand/declarative/rules";
import { Entry } from "../../resolve/entry";
import type { ResolvedItem } from "../../resolve/resolved-item";
import { inlineDirectory, loadModuleFile } from "../../resolve/table/module-files";
import { locate, type Span } from "../../span/span";
import { finish } from "../../span/task";
import type { Item } from "../../syntax/ast";
import { TokenKind, type Token, type Tokens } from "../../syntax/token";
import { entriesOf, startKey } from "./occurrences";

/** Text that spells a name where no resolution says what it means. */
export interface BlindSpot {
  readonly reason: "inactive" | "unexpanded" | "discarded" | "uncalled";
  readonly token: Token;
  /** It follows a `.`, so it can only be a field or a method. */
  readonly isAfterDot: boolean;
  readonly item: ResolvedItem;
}

/** A place that is blind in one crate or in one expansion may be resolved in another; the caller knows those. */
export function blindSpotsIn(items: readonly ResolvedItem[], name: string): BlindSpot[] {
  // A format string may capture it as `{name}` or `name$`, and an attribute may take a path in a string.
  const inString = new RegExp(`\\{${name}\\s*[:}]|[:.<^>]${name}\\$|(^"|::)${name}"$`, "u");
  const spells = ({ kind, text }: Token): boolean => (kind === TokenKind.Str ? inString.test(text) : text === name);
  const transcribed = new Set<string>();
  for (const { expansion, output } of items.flatMap(({ findings }) => findings.calls)) {
    const { definition } = expansion.macro;
    if (!definition || output.kind !== "tokens") continue;
    for (const token of output.tokens) if (spells(token)) transcribed.add(templateKey(definition, token));
  }

  const spots: BlindSpot[] = [];
  for (const item of items) {
    const scan = (reason: BlindSpot["reason"], tokens: Tokens, isBlind?: (token: Token) => boolean): void =>
      tokens.forEach((token, index) => {
        const before = tokens[index - 1]?.kind;
        if (!spells(token) || before === TokenKind.Dollar || isBlind?.(token) === false) return;
        const isAfterDot = before === TokenKind.Dot && tokens[index - 2]?.kind !== TokenKind.Dot;
        spots.push({ reason, token, isAfterDot, item });
      });
    const { calls, mentioned } = item.findings;
    const code = [
      ownTokens(item.entry),
      // What an item's own macros made is in entries of its own.
      ...calls.flatMap(({ output, fragment }) =>
        output.kind === "tokens" && fragment?.kind !== "items" ? [output.tokens] : [],
      ),
    ];

    for (const entry of entriesOf(item)) {
      const { item: written, state } = entry;
      if (state.kind === "disabled" || state.kind === "unknown") {
        const reason = state.kind === "disabled" ? "inactive" : "unexpanded";
        for (const tokens of [written.tokens, ...unreadFiles(entry)]) scan(reason, tokens);
      } else if (written.kind === "MacroDef") {
        const { definition } = entry.def?.macro?.identity ?? {};
        for (const { templateTokens } of splitRules(written).rules)
          scan("uncalled", templateTokens, (token) => !definition || !transcribed.has(templateKey(definition, token)));
      }
    }
    if (mentioned.has(name)) for (const tokens of code) scan("unexpanded", tokens);
    for (const [{ first, last }, scope] of item.attributes) {
      for (const tokens of scope === "removed" ? code : []) {
        const start = tokens.indexOf(first);
        if (start >= 0) scan("inactive", tokens.slice(start, tokens.indexOf(last, start) + 1 || undefined));
      }
    }
    for (const { macro, call, output } of calls) {
      if (macro.identity.isStandard && macro.identity.name === "cfg_select") scan("inactive", call.tokens);
      // Under another `cfg`, such a macro usually has a twin that does use its arguments.
      else if (macro.identity.kind === "bang" && output.kind === "tokens" && output.tokens.every(isFiller))
        scan("discarded", call.tokens);
    }
  }
  return spots;
}

function isFiller({ kind }: Token): boolean {
  return kind >= TokenKind.OpenParen && kind <= TokenKind.Semi;
}

function templateKey(definition: Span, token: Token): string {
  return `${startKey(locate(definition))} ${startKey(locate(token))}`;
}

/** The tokens of the files that a module would have, were it part of the crate. */
function unreadFiles(entry: Entry): Tokens[] {
  const { item, place } = entry;
  const { host } = place.module.crate;
  if (item.kind !== "Mod" || !host) return [];
  const inside = (items: readonly Item[], parent: Entry, directory: typeof place.directory): Tokens[] =>
    items.flatMap((inner) => {
      const child = new Entry(inner, parent, { ...place, directory });
      child.attrs = inner.attrs;
      return unreadFiles(child);
    });
  if (item.items) return inside(item.items, entry, inlineDirectory(entry, item));
  const loaded = finish(loadModuleFile(host, entry, item));
  if (loaded.kind === "failed") return [];
  // A stand-in that has the file lets the loader notice a cycle.
  const holder = new Entry(item, entry.parent, place);
  holder.file = loaded.file;
  return [loaded.file.file.tokens, ...inside(loaded.file.items, holder, loaded.directory)];
}
