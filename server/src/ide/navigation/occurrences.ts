import { Namespace, type Def } from "../../resolve/def";
import type { Entry } from "../../resolve/entry";
import type { Import } from "../../resolve/import";
import { Patience, Query } from "../../resolve/lookup";
import { simplePath } from "../../resolve/macro-path";
import { pathOf, type Binding } from "../../resolve/module";
import { lookupMember, resolvePath } from "../../resolve/path";
import type { Resolution } from "../../resolve/resolution";
import type { ResolvedItem } from "../../resolve/resolved-item";
import { locate, sourceText, type FileRange } from "../../span/span";
import type { Token } from "../../syntax/token";
import { touches } from "../ranges";

/** Aliases may form a cycle. */
const MAX_ALIAS_DEPTH = 16;

/** One name in the expanded code. A macro can make many of them from one piece of text. */
export interface Occurrence {
  readonly token: Token;
  readonly range: FileRange;
  readonly target: Resolution;
  /** The name after the `as` through which it reaches its target. */
  readonly alias: Token | undefined;
  readonly item: ResolvedItem;
}

/** The resolved names of an item that `isWanted` picks, declarations included. */
export function occurrencesIn(item: ResolvedItem, isWanted: (token: Token) => boolean): Occurrence[] {
  const found: Occurrence[] = [];
  const add = (token: Token, target: Resolution, binding?: Binding): void =>
    void found.push({ token, range: locate(token), target, alias: aliasOn(binding), item });

  for (const { token, target, binding } of item.findings.references) {
    if (!isWanted(token)) continue;
    // A member of a trait's impl is declared, and then found in the trait: it stands for the trait's member.
    const last = found.at(-1);
    if (last?.token === token && isInTraitImpl(last.target) && binding?.def.owner?.kind === "trait") found.pop();
    add(token, target, binding);
  }
  for (const leaf of entriesOf(item).flatMap(({ imports }) => imports)) {
    const alias = aliasOf(leaf);
    if (!alias || !isWanted(alias) || found.some(({ token }) => token === alias)) continue;
    for (const binding of leaf.bindings) if (binding) add(alias, binding.def, binding);
  }
  for (const [{ segments }, { target, unresolvedSegments }] of item.paths) {
    const { name } = segments[segments.length - 1];
    const members = unresolvedSegments === 1 && isWanted(name) ? typeBehind(target)?.members : undefined;
    const answer = members?.kind === "enum" && lookupMember(members, name, Namespace.Type, new Query(Patience.None));
    if (answer && answer.kind === "found") add(name, answer.def);
  }
  return found;
}

/** The meanings of the name under the cursor: one for each expansion that uses its text. */
export function occurrencesAt(items: readonly ResolvedItem[], cursor: FileRange): Occurrence[] {
  return items.flatMap((item) =>
    occurrencesIn(item, (token) => touches(locate(token), cursor) && isSpelledInSource(token)),
  );
}

/** The item itself, and the items in its body. */
export function entriesOf({ entry, entries }: ResolvedItem): Entry[] {
  return [entry, ...entries.values()];
}

/** Whether the source spells this name at the token's place. A procedural macro can put any name anywhere. */
export function isSpelledInSource(token: Token): boolean {
  return sourceText(token).replace("r#", "").normalize("NFC") === token.text;
}

export function declaringToken(target: Resolution): Token | undefined {
  if (target.kind !== "self-type") return target.token;
  const { item } = target.entry;
  return item.kind === "Impl" ? item.selfType.first : "name" in item ? item.name : undefined;
}

/**
 * A target is known by the text that declares it. That holds across resolutions of an item, across the crates that
 * share a file, and for a struct and its constructor.
 */
export function targetKey(target: Resolution): string {
  const token = declaringToken(target);
  return token ? tokenKey(token) : "owner" in target ? qualifiedName(target) : "Self";
}

export function tokenKey(token: Token): string {
  return `${startKey(locate(token))} ${token.text}`;
}

export function startKey({ source, start }: FileRange): string {
  return `${source.path}:${start}`;
}

export function qualifiedName({ owner, name }: Def): string {
  return owner ? [owner.crate.settings.name, ...pathOf(owner), name].join("::") : name;
}

export function isInTraitImpl(target: Resolution): boolean {
  const container = "owner" in target ? target.entry?.place.container?.item : undefined;
  return container?.kind === "Impl" && container.trait !== undefined;
}

/** The definition that a type, `Self` or an alias stands for, where a plain path says so. */
export function typeBehind(target: Resolution, depth = 0): Def | undefined {
  if (target.kind !== "self-type" && target.kind !== "type-alias") return "owner" in target ? target : undefined;
  if (!target.entry || depth > MAX_ALIAS_DEPTH) return undefined;
  const { item, place, def } = target.entry;
  if (item.kind !== "Impl" && item.kind !== "TypeAlias") return item.kind === "Trait" ? undefined : def;
  const type = item.kind === "Impl" ? item.selfType : item.type;
  if (type?.kind !== "PathType" || type.path.qself) return undefined;
  const path = simplePath(type.path);
  if (item.generics.params.some(({ name }) => name.text === path.names.at(0)?.text)) return undefined;
  const outcome = resolvePath({ path, ns: Namespace.Type, place, use: "code" }, new Query(Patience.None));
  return outcome.kind === "found" && outcome.rest === 0 ? typeBehind(outcome.def, depth + 1) : undefined;
}

function aliasOn(binding: Binding | undefined): Token | undefined {
  for (let link = binding; link?.via; link = link.source) {
    const alias = aliasOf(link.via);
    if (alias) return alias;
  }
  return undefined;
}

function aliasOf({ kind, tree, entry: { item } }: Import): Token | undefined {
  return kind === "extern-crate" && item.kind === "ExternCrate" ? item.rename : tree?.rename;
}
