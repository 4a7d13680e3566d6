import type { UnknownCause } from "../expand/macro";
import type { Expansion } from "../span/expansion";
import { UNMARKED, type SyntaxContext } from "../span/hygiene";
import type { Span } from "../span/span";
import type { Crate } from "./crate";
import { UNREAD_EXPORTS, type Def, type Namespace } from "./def";
import type { Entry } from "./entry";
import type { Import } from "./import";
import type { Lookup } from "./lookup";

/** From where a name can be used: anywhere, or inside one module. */
export type Reach = Module | "public";

/** A name's text and, when a `macro` made it, its opaque marks. */
export type NameKey = string;

export function nameKey(name: string, ctx: SyntaxContext): NameKey {
  return ctx.forItems === UNMARKED ? name : `${name}#${ctx.forItems.id}`;
}

/** A name in a scope: a definition, or an import of another binding. */
export class Binding {
  readonly kind = "found";
  /** A different definition that another glob offers under the same name. */
  rival: Binding | undefined = undefined;
  /** The same definition from other globs, any of which rustc may regard as the one in use. */
  twins: Binding[] | undefined = undefined;

  constructor(
    readonly name: string,
    readonly def: Def,
    readonly reach: Reach,
    /** The head of the item, or the imported part of a `use`. */
    readonly span?: Span,
    /** The expansion that made the item or the import. */
    readonly expansion?: Expansion,
    readonly via?: Import,
    /** What `via` found. */
    readonly source?: Binding,
  ) {}

  get isFromGlob(): boolean {
    return this.via?.kind === "glob";
  }
}

type Tables<Value> = [Map<NameKey, Value>?, Map<NameKey, Value>?, Map<NameKey, Value>?];

const NO_NAMES: ReadonlyMap<NameKey, Binding> = new Map();

/** A scope of names: a `mod`, a block with items, or the members of an enum or a trait. */
export class Module {
  /** The `mod` that this is or lies in: what `self` means, and the reach of a private name. */
  readonly mod: Module;
  def: Def | undefined = undefined;
  hasPrelude: boolean;
  /** Fills the module on first use: it reads the standard index, or builds a crate's name table. */
  prepare: (() => void) | undefined = undefined;

  private names: Tables<Binding> = [];
  /** Globs are searched on lookup, never copied. Once the module is settled, the answers are kept here. */
  globAnswers: Tables<Lookup> = [];
  globs: Import[] = [];
  /** The single imports of each name, which may still define it. */
  imports: Map<NameKey, Import[]> | undefined = undefined;
  /** Those of `imports` that are solved only when their name is needed. */
  postponed: Import[] | undefined = undefined;
  /** Macro calls that are not expanded yet and may add names. */
  waitingCalls = 0;
  isSettled = true;
  /** Something we could not see may add any name. */
  openCause: UnknownCause | undefined = undefined;
  /** What it adds has names that start so. */
  openPrefix = "";
  /** Something we could not see may add these names. */
  possibleNames: Map<string, UnknownCause> | undefined = undefined;
  /** Items that `cfg` turned off, for help. */
  disabled: Entry[] = [];
  /** Whether it has had a name that hygiene hides. */
  hasMarkedNames = false;

  constructor(
    readonly kind: "mod" | "block" | "enum" | "trait",
    readonly crate: Crate,
    readonly parent: Module | undefined,
    readonly expansion: Expansion | undefined = undefined,
    /** The opaque marks on the item that made it. */
    readonly ctx: SyntaxContext = UNMARKED,
  ) {
    this.mod = kind === "mod" || !parent ? this : parent.mod;
    this.hasPrelude = parent?.hasPrelude ?? true;
  }

  get(key: NameKey, ns: Namespace): Binding | undefined {
    return this.names[ns]?.get(key);
  }

  set(key: NameKey, ns: Namespace, binding: Binding): void {
    (this.names[ns] ??= new Map()).set(key, binding);
    if (key !== binding.name) this.hasMarkedNames = true;
  }

  delete(key: NameKey, ns: Namespace): void {
    this.names[ns]?.delete(key);
  }

  /** Its own items and single imports. */
  bindings(ns: Namespace): ReadonlyMap<NameKey, Binding> {
    this.prepare?.();
    if (this.postponed) for (const leaf of this.postponed) leaf.resume?.();
    return this.solvedBindings(ns);
  }

  /** Without the imports that are postponed, so that no other crate is read. */
  solvedBindings(ns: Namespace): ReadonlyMap<NameKey, Binding> {
    return this.names[ns] ?? NO_NAMES;
  }

  get isEmpty(): boolean {
    return (
      this.names.length + this.globs.length + this.disabled.length === 0 &&
      !this.imports &&
      !this.openCause &&
      !this.possibleNames
    );
  }

  mayDefine(name: string, cause: UnknownCause): void {
    const names = (this.possibleNames ??= new Map<string, UnknownCause>());
    if (cause !== UNREAD_EXPORTS || !names.has(name)) names.set(name, cause);
  }

  /** Empties the module for a new round of collection. It keeps its identity, so results that name it stay valid. */
  reset(): void {
    this.names = [];
    this.globAnswers = [];
    this.globs = [];
    this.imports = undefined;
    this.postponed = undefined;
    this.waitingCalls = 0;
    this.isSettled = false;
    this.openCause = undefined;
    this.possibleNames = undefined;
    this.disabled = [];
  }
}

export function isAccessible(reach: Reach, from: Module): boolean {
  if (reach === "public") return true;
  let module: Module | undefined = from;
  while (module && module !== reach) module = module.parent;
  return module !== undefined;
}

export function reachesAsFar(reach: Reach, other: Reach): boolean {
  return other === "public" ? reach === "public" : isAccessible(reach, other);
}

export function narrower(a: Reach, b: Reach): Reach {
  return reachesAsFar(a, b) ? b : a;
}

/** The names of the modules from the crate root down to this one; blocks have none. */
export function pathOf(module: Module): string[] {
  if (!module.parent) return [];
  return module.def ? [...pathOf(module.parent), module.def.name] : pathOf(module.parent);
}
