import type { Span } from "../span/span";
import type { Attribute, Block, FnItem, IdentPattern, Item, MacroCall, Node, Path } from "../syntax/ast";
import type { AttributeScope, Entry } from "./entry";
import type { ExpandedCall } from "./expanded-call";
import { Findings } from "./findings";
import type { Label, Local, PathResolution, Resolution } from "./resolution";

/** Code that `cfg` turns off. */
export interface InactiveCode {
  readonly span: Span;
  readonly condition: Span;
}

/** The attributes of a macro call. rustc drops them when it expands it, so they set no level of its lints. */
export class CallAttributes implements AttributeScope {
  constructor(
    readonly attrs: readonly Attribute[],
    readonly parent: AttributeScope | undefined,
  ) {}
}

/**
 * One item outside any body, expanded and resolved: side tables over its unchanged tree. Members of a container and the
 * output of an item macro are items of their own; what lies in a body belongs to the item around it.
 */
export class ResolvedItem {
  readonly findings: Findings;
  /** For each node below an item that has attributes: the scope they open, or that the node is not part of the crate. */
  readonly attributes = new Map<Node, AttributeScope | "removed">();
  /** A call that is absent, or has no fragment, could not be expanded. */
  readonly expansions = new Map<MacroCall, ExpandedCall>();
  /** The output of the attribute macro on a statement or an expression, which counts as removed. */
  readonly replacements = new Map<Node, ExpandedCall>();
  /** A path that is absent did not resolve, or we cannot tell. */
  readonly paths = new Map<Path, PathResolution>();
  /** The local that a name in a pattern binds, or the constant that it stands for. */
  readonly patterns = new Map<IdentPattern, Resolution>();
  readonly bodies = new Map<FnItem, Block>();
  /** The items inside bodies, at any depth. */
  readonly entries = new Map<Item, Entry>();
  readonly locals: Local[] = [];
  readonly labels: Label[] = [];
  readonly inactive: InactiveCode[] = [];

  constructor(readonly entry: Entry) {
    this.findings = new Findings(entry.attributes);
  }
}
