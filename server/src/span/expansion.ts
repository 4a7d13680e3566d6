import type { Edition } from "./edition";
import type { SyntaxContext } from "./hygiene";
import type { Span } from "./span";

/** Names a crate in the crate graph. The standard crates are `core`, `alloc`, `std`, `proc_macro` and `test`. */
export type CrateId = string;

export type MacroKind = "bang" | "attribute" | "derive";

/** What every expansion of one macro definition has in common. Compared by identity. */
export interface MacroIdentity {
  readonly name: string;
  readonly kind: MacroKind;
  readonly crate: CrateId;
  readonly edition: Edition;
  /** The definition's head, `macro_rules! name`; absent for a macro that has no source. */
  readonly definition: Span | undefined;
  /** Part of the standard library or of the compiler: folded in backtraces, and free to use unstable syntax. */
  readonly isStandard: boolean;
  /** `#[macro_export(local_inner_macros)]`: a one-segment macro path in the template means `$crate::name`. */
  readonly localInnerMacros?: boolean;
  /** The features named by `#[allow_internal_unstable]`. */
  readonly unstableFeatures?: readonly string[];
}

/** A macro as it is called: `name!`, `#[name]` or `#[derive(Name)]`. */
export function macroSpelling({ kind, name }: MacroIdentity): string {
  switch (kind) {
    case "bang":
      return `${name}!`;
    case "attribute":
      return `#[${name}]`;
    case "derive":
      return `#[derive(${name})]`;
  }
}

/** The rule of a declarative macro that an expansion used. */
interface MatchedRule {
  /** Counted from zero. */
  readonly index: number;
  readonly matcher: Span;
}

/** One call of a macro. The contexts it makes hang off it, so they are freed with the item that holds it. */
export class Expansion {
  /** What its output counts towards the limits on work. */
  cost = 0;
  readonly depth: number;
  rule: MatchedRule | undefined = undefined;
  /** The interned contexts whose outermost mark is this expansion. */
  readonly contexts: SyntaxContext[] = [];

  constructor(
    readonly macro: MacroIdentity,
    /** The whole call. It is moved when an edit inside the arguments expands the same call again. */
    public callSite: Span,
    /** The expansion whose output held the call; absent for a call in plain source. */
    readonly parent: Expansion | undefined,
  ) {
    this.depth = (parent?.depth ?? 0) + 1;
  }
}

/** Whether `expansion` is `ancestor` or came out of it. `undefined` is plain source, the ancestor of all. */
export function descendsFrom(expansion: Expansion | undefined, ancestor: Expansion | undefined): boolean {
  if (!ancestor) return true;
  let current = expansion;
  while (current && current.depth > ancestor.depth) current = current.parent;
  return current === ancestor;
}
