import { formatLayoutOf } from "../../expand/builtin";
import { configure } from "../../expand/cfg";
import type { Entry } from "../../resolve/entry";
import type { ExpandedCall } from "../../resolve/expanded-call";
import type { ResolvedItem } from "../../resolve/resolved-item";
import type { Attribute, Attributed, Block, BuiltinExpr, FnItem, Item, MacroCall, Node, Path } from "../../syntax/ast";
import { parseFile } from "../../syntax/parser";
import { View, type Arguments, type Replacement, type ShownItem } from "../../syntax/printer";
import { withoutDerives } from "./derives";
import { foldedArguments } from "./folded-arguments";
import type { Located, Resolutions } from "./resolutions";

/** What all the views of one printing share. */
export interface Policy {
  readonly resolutions: Resolutions;
  /** What becomes of `mod name;`. */
  readonly fileModules: "inlined" | "declared";
  /** What to show in place of a call; absent to show the call. */
  outputOf(call: ExpandedCall): Replacement | undefined;
  viewOf(located: Located): ExpandedView;
}

/** Shows one item with `cfg` applied, modules inlined, and the calls that the policy chooses expanded. */
export class ExpandedView extends View implements Located {
  readonly entry: Entry;
  readonly resolved: ResolvedItem;
  /** The helper attributes of the derives that are expanded, which nothing would declare any more. */
  private spentHelpers: readonly string[] = [];

  constructor(
    readonly policy: Policy,
    { entry, resolved }: Located,
  ) {
    super();
    this.entry = entry;
    this.resolved = resolved;
  }

  /** What stands in the place of this view's item. */
  shown(): readonly ShownItem[] {
    const { entry, policy } = this;
    const { item, state } = entry;
    if (state.kind === "disabled") return [];
    const derived = new Map<Path, ShownItem[]>();
    let replacement: ShownItem[] | undefined;
    for (const expansion of entry.expansions) {
      const output = policy.outputOf(expansion);
      if (!output) continue;
      const items: ShownItem[] = output.fragment
        ? this.shownInside(expansion.children)
        : [{ kind: "tokens", tokens: output.tokens }];
      const { attributePath, attribute } = expansion.source;
      if (attributePath && !attribute) derived.set(attributePath, items);
      else replacement = items;
    }
    for (const [path, call] of policy.resolutions.standardDerives(entry)) {
      // An attribute macro's output has lost the derives that came before it.
      const fragment = replacement ? call.fragment : policy.outputOf(call)?.fragment;
      if (fragment?.kind !== "items") continue;
      derived.set(path, [...fragment.items.flatMap((made) => super.items(made))]);
    }
    const impls = entry.derives.flatMap(({ path }) => derived.get(path) ?? []);
    if (replacement) return [...replacement, ...impls];
    if (state.kind !== "active" || (entry.file && policy.fileModules === "declared")) return super.items(item);
    this.spentHelpers = this.helpersOf((path) => derived.has(path));
    const attrs = withoutDerives(this.ownAttributes(), [...derived.keys()]);
    const members = entry.file || ("items" in item && item.items) ? this.shownInside(entry.children) : undefined;
    return [{ kind: "item", item, attrs, members, view: this }, ...impls];
  }

  shownInside(entries: readonly Entry[]): ShownItem[] {
    return entries.flatMap((inner) => this.viewInside(inner).shown());
  }

  viewInside(inner: Entry): ExpandedView {
    return this.policy.viewOf(this.policy.resolutions.locateInside(this, inner));
  }

  /** The view of an item in a body. */
  viewOfItem(item: Item): ExpandedView | undefined {
    const entry = this.resolved.entries.get(item);
    return entry && this.policy.viewOf({ entry, resolved: this.resolved });
  }

  ownAttributes(): readonly Attribute[] {
    const { attrs, file } = this.entry;
    if (!file) return this.stillNeeded(attrs);
    const docs = parseFile(file.file).attrs.filter(({ kind }) => kind === "DocComment");
    return [...docs, ...this.stillNeeded(attrs).filter((attr) => attr.kind !== "Attribute" || attr.name !== "path")];
  }

  override items(item: Item): readonly ShownItem[] {
    return this.viewOfItem(item)?.shown() ?? super.items(item);
  }

  override body(item: FnItem): Block | undefined {
    return this.resolved.bodies.get(item) ?? super.body(item);
  }

  override attributes({ attrs }: Node & Attributed): readonly Attribute[] | undefined {
    if (attrs.length === 0) return attrs;
    const configured = configure(attrs, this.entry.place.module.crate.settings, () => undefined);
    if (configured.kind === "disabled") return undefined;
    return configured.kind === "unknown" ? attrs : this.stillNeeded(configured.attrs);
  }

  override replacement(call: MacroCall): Replacement | undefined {
    const expanded = this.resolved.expansions.get(call);
    return expanded && this.policy.outputOf(expanded);
  }

  override substitute(node: Node): Replacement | undefined {
    const expanded = this.resolved.replacements.get(node);
    return expanded && this.policy.outputOf(expanded);
  }

  override arguments(call: MacroCall): Arguments | undefined {
    const expanded = this.expansionOf(call);
    if (!expanded?.macro.identity.isStandard) return undefined;
    return expanded.macro.identity.name === "stringify" ? "verbatim" : foldedArguments(this, expanded);
  }

  override callArguments({ name, args }: BuiltinExpr): readonly (string | undefined)[] | undefined {
    const { expansion } = name.ctx;
    if (!expansion || !/^(format_args|include_)/.test(name.text)) return undefined;
    return formatLayoutOf(expansion)?.names ?? args.slice(1).map(() => undefined);
  }

  expansionOf(call: MacroCall): ExpandedCall | undefined {
    const { item, expansions } = this.entry;
    return item.kind === "MacroItem" && item.call === call ? expansions.at(0) : this.resolved.expansions.get(call);
  }

  private helpersOf(isExpanded: (path: Path) => boolean): string[] {
    const remaining = this.entry.derives.filter(({ path }) => !isExpanded(path));
    // A derive that we could not run may want any of them.
    if (remaining.some(({ macro }) => !macro)) return [];
    return this.entry.derives
      .flatMap(({ macro }) => macro?.helperAttributes ?? [])
      .filter((name) => !remaining.some(({ macro }) => macro?.helperAttributes?.includes(name)));
  }

  private stillNeeded(attrs: readonly Attribute[]): readonly Attribute[] {
    return attrs.filter(
      (attr) => attr.kind === "DocComment" || (attr.name !== "cfg" && !this.spentHelpers.includes(attr.name)),
    );
  }
}
