import type { UnknownCause } from "../expand/macro";
import type { Span } from "../span/span";
import type { UseTree } from "../syntax/ast";
import type { Token } from "../syntax/token";
import type { Entry } from "./entry";
import type { Binding, Module, Reach } from "./module";
import type { PathFailure } from "./path";

/** A path without generic arguments. */
export interface SimplePath {
  /** The first colon of a leading `::`. */
  readonly root: Token | undefined;
  readonly names: readonly Token[];
}

/** `stem` is `use path::{}`, which imports nothing but must resolve. */
type ImportKind = "single" | "glob" | "stem" | "extern-crate" | "macro-use";

/** One leaf of a `use` tree, or an `extern crate`. It lives as long as its item; what it found is reset by each build. */
export class Import {
  /** The name that it defines, which may be `_`. */
  name: Token | undefined = undefined;
  /** `{self}` and the path keywords import only a module-like name. */
  isTypeOnly = false;
  /** The leaf; absent for an `extern crate`. */
  tree: UseTree | undefined = undefined;
  /** The one macro of `#[macro_use(name)]`. */
  onlyMacro: Token | undefined = undefined;

  reach: Reach = "public";
  /** The module whose names a glob or a `#[macro_use]` offers. */
  target: Module | undefined = undefined;
  /** Why there is no target. */
  cause: UnknownCause | undefined = undefined;
  /** By namespace, what a single import defined. */
  bindings: (Binding | undefined)[] = [];
  /** A bit for each namespace in which it may still define its name. A glob has them all until it is solved. */
  undecided = 0;
  /** Why it imports nothing. It is kept from the build, because afterwards failed imports would excuse each other. */
  failure: PathFailure | undefined = undefined;
  /** Set while it is postponed: it leads into a crate whose table is not built, and nothing has needed its name yet. */
  resume: (() => void) | undefined = undefined;

  constructor(
    readonly kind: ImportKind,
    readonly entry: Entry,
    /** For a single import, the last name is the imported one. */
    readonly path: SimplePath,
    readonly span: Span,
  ) {}

  get module(): Module {
    return this.entry.place.module;
  }
}
