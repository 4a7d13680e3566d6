import type { Analysis } from "../../analysis/analysis";
import { resolveItem } from "../../resolve/body/items";
import { forEachInnerEntry, type Entry } from "../../resolve/entry";
import { macroSpelling, type Expansion } from "../../span/expansion";
import type { SourceMap } from "../../span/source-map";
import { locate, type FileRange } from "../../span/span";
import { isItem, spanOf, type Field, type Item, type Node, type Variant } from "../../syntax/ast";
import type { Token } from "../../syntax/token";
import { spell, tokensToText } from "../../syntax/token-text";
import { rangeOfItem } from "../outline";
import { encloses } from "../ranges";

/** Only a body with one of these words is expanded to look for items: an outline is asked for after every edit. */
const ITEM_WORDS = new Set("fn struct enum union trait impl mod const static type macro_rules macro".split(" "));

export type SymbolKind = Exclude<(Item | Field | Variant)["kind"], NamelessKind> | "Method";

type NamelessKind = "ExternBlock" | "ExternCrate" | "Use" | "MacroItem" | "Delegation" | "ErrorItem";

export interface DocumentSymbol {
  readonly name: string;
  readonly kind: SymbolKind;
  /** The macro that made it, as it is called. */
  readonly madeBy: string | undefined;
  readonly range: FileRange;
  /** Its name; that of the macro when the call does not spell it. */
  readonly selection: FileRange;
  readonly children: readonly DocumentSymbol[];
}

/** The items of a member crate's file, those that macros make and those that `cfg` turns off included. */
export function documentSymbols(analysis: Analysis, source: SourceMap): DocumentSymbol[] {
  const holder = analysis.holderOf(source.path);
  return holder ? inTextOrder(innerEntries(holder).flatMap((entry) => ofEntry(entry, source))) : [];
}

/** For items that are in no crate, or not expanded for another reason. */
export function writtenSymbols(items: readonly Item[], origin?: Origin): DocumentSymbol[] {
  return items.flatMap((item) =>
    symbolsOf(item, origin, writtenSymbols(("items" in item && item.items) || [], origin)),
  );
}

/** The call in the file that made an item. */
interface Origin {
  readonly range: FileRange;
  readonly head: FileRange;
  readonly expansion: Expansion;
}

/** `nested` has the items at any depth in the body around the entry. */
function ofEntry(entry: Entry, source: SourceMap, nested?: readonly Entry[]): DocumentSymbol[] {
  const { item, state, file, expansions } = entry;
  const origin = originOf(entry, source);
  // What an `include!` brings is listed in its own file.
  if (!origin && item.first.anchor.source.path !== source.path) return [];
  if (origin && isIncluded(entry, source)) return [];
  if (state.kind === "disabled" || state.kind === "unknown") return writtenSymbols([item], origin);
  const inBodies = nested ?? itemsInBody(entry);
  const below = (entries: readonly Entry[]): DocumentSymbol[] =>
    entries.flatMap((inner) => ofEntry(inner, source, inBodies));
  const made = below(expansions.flatMap(({ children }) => children));
  if (state.kind === "replaced") return made;
  const inner = item.kind === "Fn" ? inBodies?.filter(({ parent }) => parent === entry) : entry.children;
  return [...symbolsOf(item, origin, below((!file && inner) || [])), ...made];
}

function itemsInBody(entry: Entry): Entry[] | undefined {
  const { item, place } = entry;
  const { host } = place.module.crate;
  const mayHoldItems =
    item.kind === "Fn" && item.tokens.some(({ text }, index) => index >= item.headerLength && ITEM_WORDS.has(text));
  return host && mayHoldItems ? [...resolveItem(host, entry).entries.values()] : undefined;
}

function symbolsOf(item: Item, origin: Origin | undefined, inner: readonly DocumentSymbol[]): DocumentSymbol[] {
  const make = (
    node: Node,
    kind: SymbolKind,
    name: string,
    head: Token,
    children: readonly DocumentSymbol[],
  ): DocumentSymbol => {
    const [written, own] = [locate(head), isItem(node) ? rangeOfItem(node) : locate(spanOf(node))];
    const isInPlace = encloses(own, written) && (!origin || encloses(origin.range, own));
    const range = isInPlace ? own : (origin?.range ?? written);
    const selection = encloses(range, written) ? written : (origin?.head ?? range);
    const madeBy = origin && node === item && !isInPlace ? macroSpelling(origin.expansion.macro) : undefined;
    const inside = children.map((child) => (encloses(range, child.range) ? child : confined(child, selection)));
    return { name, kind, madeBy, range, selection, children: inTextOrder(inside) };
  };
  const fieldsOf = ({ fields }: { fields: readonly Field[] }): DocumentSymbol[] =>
    fields.flatMap((field) => (field.name ? make(field, "Field", spell(field.name), field.name, []) : []));
  const named = (kind: SymbolKind, name: Token, children = inner): DocumentSymbol[] =>
    name.text === "" || (name.text === "_" && origin) ? [] : [make(item, kind, spell(name), name, children)];

  switch (item.kind) {
    case "Fn":
      return named(item.params.at(0)?.isSelf ? "Method" : "Fn", item.name);
    case "Struct":
    case "Union":
      return named(item.kind, item.name, fieldsOf(item));
    case "Enum": {
      const variants = item.variants.map((each) => make(each, "Variant", spell(each.name), each.name, fieldsOf(each)));
      return named("Enum", item.name, variants);
    }
    case "Impl": {
      const { tokens, trait, negation, selfType } = item;
      const start = tokens.indexOf(negation ?? trait?.first ?? selfType.first);
      const header = tokensToText(tokens.slice(start, tokens.indexOf(selfType.last, start) + 1));
      return [make(item, "Impl", `impl ${header}`.trim(), selfType.first, inner)];
    }
    case "Const":
    case "Static":
    case "TypeAlias":
    case "Trait":
    case "TraitAlias":
    case "Mod":
    case "MacroDef":
      return named(item.kind, item.name);
    default:
      return [...inner];
  }
}

/** A symbol must lie within its parent, wherever a macro took its text from. */
function confined(symbol: DocumentSymbol, range: FileRange): DocumentSymbol {
  return { ...symbol, range, selection: range, children: symbol.children.map((child) => confined(child, range)) };
}

function originOf({ place, parent }: Entry, source: SourceMap): Origin | undefined {
  let origin: Origin | undefined;
  for (let expansion = place.expansion; expansion; expansion = expansion.parent) {
    const head = locate(expansion.callSite);
    if (head.source.path === source.path) origin = { range: head, head, expansion };
  }
  if (!origin) return undefined;
  // An attribute's output lies in the item that it is on.
  let outer = parent;
  while (outer && !outer.expansions.some(({ expansion }) => expansion === origin.expansion)) outer = outer.parent;
  if (!outer) return origin;
  const head = outer.item.kind === "MacroItem" ? locate(spanOf(outer.item.call.path)) : origin.head;
  const range = rangeOfItem(outer.item);
  return encloses(range, head) ? { ...origin, range, head } : origin;
}

function isIncluded({ place: { expansion }, item }: Entry, source: SourceMap): boolean {
  return (
    expansion?.macro.isStandard === true &&
    expansion.macro.name === "include" &&
    item.first.anchor.source.path !== source.path
  );
}

function innerEntries(entry: Entry): Entry[] {
  const entries: Entry[] = [];
  forEachInnerEntry(entry, (inner) => entries.push(inner));
  return entries;
}

function inTextOrder(symbols: DocumentSymbol[]): DocumentSymbol[] {
  return symbols.sort((a, b) => a.range.start - b.range.start);
}
