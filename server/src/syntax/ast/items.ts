import type { Diagnostic } from "../../diagnostics/diagnostic";
import type { Token, Tokens } from "../token";
import type { Attributed, MacroCall, NodeOf, Path, Visibility } from "./common";
import type { Block, Expr } from "./expressions";
import type { Pattern } from "./patterns";
import type { Bound, Generics, Type, WhereClause } from "./types";

/** An item that a trait, an impl or an `extern` block cannot hold is reported, and becomes an `ErrorItem`. */
export type Item =
  | FnItem
  | ConstItem
  | StaticItem
  | TypeAliasItem
  | StructItem
  | EnumItem
  | TraitItem
  | TraitAliasItem
  | ImplItem
  | ModItem
  | ExternBlockItem
  | ExternCrateItem
  | UseItem
  | MacroDefItem
  | MacroItem
  | DelegationItem
  /** Tokens that recovery skipped. Any identifier among them may have been meant as a definition. */
  | ItemOf<"ErrorItem">;

/** What holds a list of items. A block counts as a module. */
export type ItemContext = "module" | "trait" | "impl" | "extern";

export interface ItemOf<Kind extends string> extends NodeOf<Kind>, Attributed {
  readonly visibility: Visibility | undefined;
  /** `default` or `final`. */
  readonly defaultness: Token | undefined;
  /** The item's own copy of all its tokens, outer attributes included. */
  readonly tokens: Tokens;
  /**
   * How many of `tokens` come before the contents: a function's statements, the members of a container or the arguments
   * of a macro call. The opening delimiter and inner attributes count. For other items it is all of them.
   */
  readonly headerLength: number;
  /** Of a container whose members were edited, and for which reading `tokens` costs a copy of them all. */
  readonly edited?: { readonly header: Tokens; readonly length: number };
}

export interface FnQualifiers {
  readonly const: Token | undefined;
  readonly async: Token | undefined;
  readonly gen: Token | undefined;
  /** `safe` or `unsafe`. */
  readonly safety: Token | undefined;
  readonly extern: Token | undefined;
  readonly abi: Token | undefined;
}

/** `self` in all its forms is an `IdentPattern`; `&self` has a `ReferenceType` around an `ImplicitSelfType`. */
export interface Param extends NodeOf<"Param">, Attributed {
  /** Absent in `fn(u8)`. */
  readonly pattern: Pattern | undefined;
  /** Absent in `|x|`. */
  readonly type: Type | undefined;
  readonly isSelf: boolean;
}

export interface ParsedBody {
  readonly block: Block;
  readonly diagnostics: readonly Diagnostic[];
}

/** A function's block, parsed on demand: the bodies of dependencies never are. */
export interface FnBody {
  readonly open: Token;
  readonly close: Token;
  /**
   * Parses afresh on each call, so that trees of bodies are not kept. A function inside another body was parsed with
   * it, and gives the same block each time and no diagnostics.
   */
  parse(): ParsedBody;
}

export interface FnItem extends ItemOf<"Fn"> {
  readonly qualifiers: FnQualifiers;
  readonly name: Token;
  readonly generics: Generics;
  readonly params: readonly Param[];
  readonly returnType: Type | undefined;
  /** The last token before the body or the `;`. */
  readonly signatureEnd: Token;
  readonly body: FnBody | undefined;
}

export interface ConstItem extends ItemOf<"Const"> {
  readonly name: Token;
  readonly generics: Generics;
  readonly type: Type;
  readonly value: Expr | undefined;
}

export interface StaticItem extends ItemOf<"Static"> {
  readonly safety: Token | undefined;
  readonly isMutable: boolean;
  readonly name: Token;
  readonly type: Type;
  readonly value: Expr | undefined;
}

export interface TypeAliasItem extends ItemOf<"TypeAlias"> {
  readonly name: Token;
  /** Its `where` is the clause before the `=`. */
  readonly generics: Generics;
  readonly bounds: readonly Bound[];
  readonly type: Type | undefined;
  readonly trailingWhere: WhereClause | undefined;
}

export interface Field extends NodeOf<"Field">, Attributed {
  readonly visibility: Visibility | undefined;
  readonly unsafe: Token | undefined;
  /** Absent in a tuple. */
  readonly name: Token | undefined;
  readonly type: Type;
  readonly default: Expr | undefined;
}

export interface FieldList {
  readonly shape: "named" | "tuple" | "unit";
  readonly fields: readonly Field[];
}

export interface StructItem extends ItemOf<"Struct" | "Union">, FieldList {
  readonly name: Token;
  readonly generics: Generics;
}

export interface Variant extends NodeOf<"Variant">, Attributed, FieldList {
  readonly visibility: Visibility | undefined;
  readonly name: Token;
  readonly discriminant: Expr | undefined;
}

export interface EnumItem extends ItemOf<"Enum"> {
  readonly name: Token;
  readonly generics: Generics;
  readonly variants: readonly Variant[];
  /** A syntax error may have swallowed variants. */
  readonly isRecovered: boolean;
}

export interface TraitItem extends ItemOf<"Trait"> {
  readonly const: Token | undefined;
  readonly unsafe: Token | undefined;
  readonly auto: Token | undefined;
  readonly name: Token;
  readonly generics: Generics;
  readonly bounds: readonly Bound[];
  readonly items: readonly Item[];
}

export interface TraitAliasItem extends ItemOf<"TraitAlias"> {
  readonly name: Token;
  readonly generics: Generics;
  readonly bounds: readonly Bound[];
}

export interface ImplItem extends ItemOf<"Impl"> {
  readonly const: Token | undefined;
  readonly unsafe: Token | undefined;
  readonly generics: Generics;
  /** The `!` of a negative impl. */
  readonly negation: Token | undefined;
  readonly trait: Path | undefined;
  readonly selfType: Type;
  readonly items: readonly Item[];
}

export interface ModItem extends ItemOf<"Mod"> {
  readonly unsafe: Token | undefined;
  readonly name: Token;
  /** Absent in `mod name;`. */
  readonly items: readonly Item[] | undefined;
}

export interface ExternBlockItem extends ItemOf<"ExternBlock"> {
  readonly unsafe: Token | undefined;
  readonly extern: Token;
  readonly abi: Token | undefined;
  readonly items: readonly Item[];
}

export interface ExternCrateItem extends ItemOf<"ExternCrate"> {
  readonly name: Token;
  readonly rename: Token | undefined;
}

/** `prefix`, `prefix as rename`, `prefix::*` or `prefix::{children}`. The prefix of the last two may be empty. */
export interface UseTree extends NodeOf<"UseTree"> {
  readonly form: "single" | "glob" | "nested";
  /** The first colon of a leading `::`. */
  readonly root: Token | undefined;
  readonly prefix: readonly Token[];
  readonly rename: Token | undefined;
  /** The `{` of a nested tree. */
  readonly open: Token | undefined;
  readonly children: readonly UseTree[];
}

export interface UseItem extends ItemOf<"Use"> {
  readonly tree: UseTree;
}

export interface MacroDefItem extends ItemOf<"MacroDef"> {
  readonly style: "macro_rules" | "macro";
  readonly name: Token;
  /** The `(…)` of `macro name(…) { … }`, whose `body` is then one template and not a list of rules. */
  readonly params: Tokens | undefined;
  /** The delimited group, with its delimiters. */
  readonly body: Tokens;
}

export interface MacroItem extends ItemOf<"MacroItem"> {
  readonly call: MacroCall;
}

export interface DelegatedName {
  readonly name: Token;
  readonly rename: Token | undefined;
}

/** `reuse path as rename { body }`, `reuse path::{names}` or `reuse path::*`. */
export interface DelegationItem extends ItemOf<"Delegation"> {
  readonly form: "single" | "glob" | "list";
  readonly path: Path;
  /** For a single delegation, the path's last segment. */
  readonly names: readonly DelegatedName[];
  readonly body: Block | undefined;
}
