import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Configured } from "../expand/cfg";
import type { UnknownCause } from "../expand/macro";
import type { Expansion } from "../span/expansion";
import type { Span } from "../span/span";
import type { Attribute, Item, ItemContext, Path } from "../syntax/ast";
import type { ResolvedDerive } from "./attributes";
import type { LoadedFile } from "./crate";
import type { Def } from "./def";
import type { ExpandedCall } from "./expanded-call";
import type { Import } from "./import";
import type { Binding, Module } from "./module";
import type { ItemCall } from "./table/item-expansion";

/** The `macro_rules!` definitions before a point, nearest first. */
export interface TextualScope {
  /** A call that is expanded late puts what it defined here. */
  parent: TextualScope | undefined;
  binding: Binding | undefined;
  /** A call that we could not expand stands here, and may have defined any macro. */
  cause: UnknownCause | undefined;
}

/** The attributes on the nodes around a point, nearest first. Lint levels are read from it. */
export interface AttributeScope {
  /** With `cfg_attr` applied. */
  readonly attrs: readonly Attribute[];
  readonly parent: AttributeScope | undefined;
}

/** Where `mod name;` looks for its file. */
export interface Directory {
  readonly path: string;
  /** The stem of a file that is not a `mod.rs`: its modules lie in a folder of that name. */
  readonly stem: string | undefined;
  readonly isInBlock: boolean;
}

/** Everything about a point in the code that decides what a name written there means, locals aside. */
export interface Place {
  readonly module: Module;
  readonly macros: TextualScope | undefined;
  /** The expansion whose output holds this point. */
  readonly expansion: Expansion | undefined;
  readonly context: ItemContext;
  /** The trait, impl or extern block around it. */
  readonly container: Entry | undefined;
  readonly attributes: AttributeScope | undefined;
  /** The attributes that derives allow here; `any` when a derive is unknown. */
  readonly helpers: readonly string[] | "any";
  readonly directory: Directory;
}

/** One expansion in item position, kept from build to build while its call and its macro are unchanged. */
export interface ItemExpansion extends ExpandedCall {
  readonly source: ItemCall;
  /** The version of the item that it was made from. */
  readonly item: Item;
  readonly diagnostics: readonly Diagnostic[];
  /** The keys given to `MacroEnv.dependOn`, and the files read. */
  readonly dependencies: readonly string[];
  /** The macros that a built-in expanded inside its arguments. */
  readonly eagerCalls: readonly Path[];
  children: readonly Entry[];
}

type EntryState =
  | { readonly kind: "active" }
  // `cfg` turned it off, or it is a test outside a test build.
  | { readonly kind: "disabled"; readonly condition: Span }
  // An attribute macro put its output in its place.
  | { readonly kind: "replaced" }
  // An attribute macro or a condition that we cannot evaluate decides what it is.
  | { readonly kind: "unknown"; readonly cause: UnknownCause };

export const ACTIVE: EntryState = { kind: "active" };

export const NONE: readonly never[] = [];

/**
 * An item in one crate, with all that was derived from it. An entry survives edits for as long as the item's header is
 * the same, and takes its definitions, expansions and contexts with it when it goes.
 */
export class Entry {
  state: EntryState = ACTIVE;
  /** With `cfg_attr` applied, and for a file module with the file's inner attributes. */
  attrs: readonly Attribute[] = NONE;
  /** The attributes around its contents. */
  attributes: AttributeScope | undefined = undefined;
  /** What `cfg` said of it; absent until it is first collected. */
  configured: Configured | undefined = undefined;
  /** Errors in its header that collection found. */
  diagnostics: readonly Diagnostic[] = NONE;
  def: Def | undefined = undefined;
  /** A struct's constructor, an enum's variants, the macro of a `#[proc_macro]` function. */
  otherDefs: readonly Def[] = NONE;
  imports: readonly Import[] = NONE;
  /** The members of a module, a trait, an impl or an extern block. */
  children: readonly Entry[] = NONE;
  expansions: readonly ItemExpansion[] = NONE;
  derives: readonly ResolvedDerive[] = NONE;
  /** The node that a `macro_rules!` added to the textual scope. */
  definedMacro: TextualScope | undefined = undefined;
  /** The version of the item that was found to export no macro from its body. */
  scanned: Item | undefined = undefined;
  /** The file of `mod name;`. */
  file: LoadedFile | undefined = undefined;

  constructor(
    public item: Item,
    /** The container, or the item whose expansion made it. */
    public parent: Entry | undefined,
    public place: Place,
  ) {}
}

/** The entries directly inside one: its members and the output of its macros. */
export function forEachInnerEntry(entry: Entry, visit: (inner: Entry) => void): void {
  const { children, expansions } = entry;
  if (children !== NONE) for (const child of children) visit(child);
  if (expansions !== NONE) for (const expansion of expansions) for (const child of expansion.children) visit(child);
}

/** The enabled members of a container, with macro calls replaced by what they made. */
export function membersOf(container: Entry): Entry[] {
  const members: Entry[] = [];
  const add = (entry: Entry): void => {
    if (entry.state.kind === "active" && entry.item.kind !== "MacroItem") members.push(entry);
    for (const expansion of entry.expansions) expansion.children.forEach(add);
  };
  container.children.forEach(add);
  return members;
}

/** The scope inside a node that has these attributes. Doc comments decide no levels. */
export function withAttributes(
  parent: AttributeScope | undefined,
  attrs: readonly Attribute[],
): AttributeScope | undefined {
  return attrs.some((attr) => attr.kind === "Attribute") ? { attrs, parent } : parent;
}

/** The scope that an item at this place defines its name in. */
export function scopeOfNames({ context, container, module }: Place): Module {
  return (context === "trait" && container?.def?.members) || module;
}

/**
 * Lets go of the expansions under an entry, and of all that they made that no name leads to. It is for crates that are
 * not checked and hardly ever change: the next build expands everything again.
 */
export function releaseExpansions(entry: Entry): void {
  forEachInnerEntry(entry, releaseExpansions);
  for (const { children } of entry.expansions) for (const child of children) child.parent = undefined;
  entry.expansions = NONE;
}
