import { insertBefore, type Suggestion } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Path } from "../../syntax/ast";
import { TokenKind, type Token } from "../../syntax/token";
import type { PathSource } from "../body/expectations";
import { scopesFrom, type Rib } from "../body/scopes";
import { Namespace, type Def } from "../def";
import { forEachInnerEntry, membersOf, type Entry } from "../entry";
import { Patience, Query } from "../lookup";
import { simplePath } from "../macro-path";
import { resolvePath } from "../path";
import { enabledFields } from "../reach";

/** A field or an associated item that was written without `self.` or `Self::`. */
export function memberSuggestions(token: Token, source: PathSource, entry: Entry, rib: Rib | undefined): Suggestion[] {
  const { container } = entry.place;
  if (!container || entry.place.context === "extern") return [];
  const isValue = source === "value" || source === "callee";
  const hasSelf = (): boolean =>
    [...scopesFrom(rib)].some(
      (scope) => scope.kind === "locals" && scope.locals.some((local) => local.token.text === "self"),
    );
  const type = selfTypeOf(container);
  const prefix = (text: string): Suggestion[] => {
    // In `Point { x }` and in a format string the name is more than an expression.
    const isPlain = entry.item.tokens.some((own, index, all) => own === token && !isShorthand(all, index));
    const message = msg("forgotten-self", { text: text + token.text });
    return isPlain ? [{ message, edits: [insertBefore(token, text)], applicability: "machine-applicable" }] : [];
  };
  if (source === "value" && type && enabledFields(type).some(({ name }) => name?.text === token.text) && hasSelf())
    return prefix("self.");
  const trait =
    container.item.kind === "Impl" && container.item.trait
      ? typeNamed(container.item.trait, container)?.entry
      : undefined;
  const member = [...containersOf(container, type), ...(trait ? [trait] : [])]
    .flatMap(membersOf)
    .find(({ def }) => def?.name === token.text)?.item;
  if (!member || (member.kind === "TypeAlias") === isValue || (!isValue && source !== "type")) return [];
  const isMethod = member.kind === "Fn" && member.params.at(0)?.isSelf === true;
  return prefix(isMethod && source === "callee" && hasSelf() ? "self." : "Self::");
}

function isShorthand(tokens: readonly Token[], index: number): boolean {
  const [before, after] = [tokens.at(index - 1)?.kind, tokens.at(index + 1)?.kind];
  if (
    (before !== TokenKind.Comma && before !== TokenKind.OpenBrace) ||
    (after !== TokenKind.Comma && after !== TokenKind.CloseBrace)
  )
    return false;
  const open = tokens.findLastIndex((token, at) => at < index && at + token.extent > index);
  return (
    open >= 2 &&
    tokens[open].kind === TokenKind.OpenBrace &&
    /^\p{Lu}/u.test(tokens[open - 1].text) &&
    tokens[open - 2].text !== ">"
  );
}

function selfTypeOf(impl: Entry): Def | undefined {
  const { item } = impl;
  return item.kind === "Impl" && item.selfType.kind === "PathType" ? typeNamed(item.selfType.path, impl) : undefined;
}

function typeNamed(path: Path, { place }: Entry): Def | undefined {
  if (path.qself) return undefined;
  const outcome = resolvePath(
    { path: simplePath(path), ns: Namespace.Type, place, use: "code" },
    new Query(Patience.None),
  );
  return outcome.kind === "found" && outcome.rest === 0 ? outcome.def : undefined;
}

/** The container, and the other impls of its type beside it. */
function containersOf(container: Entry, type: Def | undefined): Entry[] {
  const containers = [container];
  if (!type || !container.parent) return containers;
  forEachInnerEntry(container.parent, (other) => {
    const isImplOfType =
      other.item.kind === "Impl" && other.item.selfType.first.text === type.name && selfTypeOf(other) === type;
    if (other !== container && isImplOfType) containers.push(other);
  });
  return containers;
}
