import type { Diagnostic } from "../diagnostics/diagnostic";
import type { CrateSettings } from "../expand/macro";
import { forEachInnerEntry, type AttributeScope, type Entry } from "../resolve/entry";
import type { Report } from "../resolve/findings";
import type { ResolvedItem } from "../resolve/resolved-item";
import { isItem, type Attribute, type Item, type MacroCall, type Node } from "../syntax/ast";
import type { Token } from "../syntax/token";
import { forEachChild } from "../syntax/walk";
import type { LintLevels } from "./levels";
import type { Pass, PassContext } from "./pass";

type Hook = "attributes" | "removed" | "start" | "finish";
type Handler = (node: Node, cx: PassContext) => void;

/** Passes, indexed by the kinds of node that they handle. */
export class PassSet {
  readonly handlers = new Map<string, Handler[]>();
  readonly hooks: { readonly [Name in Hook]: readonly NonNullable<Pass[Name]>[] };

  constructor(passes: readonly Pass[]) {
    this.hooks = {
      attributes: passes.flatMap(({ attributes }) => attributes ?? []),
      removed: passes.flatMap(({ removed }) => removed ?? []),
      start: passes.flatMap(({ start }) => start ?? []),
      finish: passes.flatMap(({ finish }) => finish ?? []),
    };
    for (const pass of passes) {
      for (const [kind, handler] of Object.entries(pass)) {
        if (!(kind in this.hooks)) this.handlers.set(kind, [...(this.handlers.get(kind) ?? []), handler as Handler]);
      }
    }
  }

  run(resolved: ResolvedItem, levels: LintLevels, fulfil: (expectation: Token) => void): Report[] {
    for (const start of this.hooks.start) start();
    const walk = new Walk(this, resolved, levels, fulfil);
    walk.run();
    for (const finish of this.hooks.finish) finish(walk);
    return walk.reports;
  }
}

/** Restores the walk's state when a node's children are done. */
interface Exit {
  readonly kind: "Exit";
  readonly entry: Entry;
  readonly attributes: AttributeScope | undefined;
}

const EXIT = { kind: "Exit" } as const;

/** A loop over a stack, since chains of operators nest deeper than the call stack may. */
class Walk implements PassContext {
  readonly crate: CrateSettings;
  readonly ancestors: Node[] = [];
  readonly reports: Report[] = [];
  entry: Entry;
  attributes: AttributeScope | undefined;
  private readonly pending: (Node | Exit | typeof EXIT)[] = [];
  private readonly push = (node: Node): void => void this.pending.push(node);

  constructor(
    private readonly set: PassSet,
    readonly resolved: ResolvedItem,
    readonly levels: LintLevels,
    private readonly fulfil: (expectation: Token) => void,
  ) {
    this.entry = resolved.entry;
    this.attributes = resolved.entry.attributes;
    this.crate = resolved.entry.place.module.crate.settings;
  }

  report(diagnostic: Diagnostic, attributes = this.attributes): void {
    this.reports.push({ diagnostic, attributes });
  }

  suspect(lint: string, attributes: AttributeScope | undefined): void {
    const expectation = this.levels.expectationOf(lint, attributes);
    if (expectation) this.fulfil(expectation);
  }

  run(): void {
    const { pending } = this;
    pending.push(this.entry.item);
    for (let next = pending.pop(); next; next = pending.pop()) {
      if (next.kind !== "Exit") this.enter(next);
      else {
        this.ancestors.pop();
        if ("entry" in next) [this.entry, this.attributes] = [next.entry, next.attributes];
      }
    }
  }

  private enter(node: Node): void {
    const { pending, resolved } = this;
    let exit: Exit | typeof EXIT = EXIT;
    let attrs: readonly Attribute[] | undefined;
    const item = isItem(node) ? node : undefined;
    if (item) {
      const entry = item === resolved.entry.item ? resolved.entry : resolved.entries.get(item);
      if (!entry || entry.state.kind === "disabled" || entry.state.kind === "unknown") return;
      exit = { kind: "Exit", entry: this.entry, attributes: this.attributes };
      [this.entry, this.attributes, attrs] = [entry, entry.attributes, entry.attrs];
    } else if ("attrs" in node && node.attrs.length > 0) {
      const scope = resolved.attributes.get(node);
      if (scope === "removed" || !scope) return this.pushReplacement(node);
      exit = { kind: "Exit", entry: this.entry, attributes: this.attributes };
      [this.attributes, attrs] = [scope, scope.attrs];
    }
    const isReplaced = item !== undefined && this.entry.state.kind === "replaced";
    if (!isReplaced) this.visit(node, attrs);
    this.ancestors.push(node);
    const start = pending.push(exit);
    if (item) this.pushItemChildren(item, isReplaced ? "output" : "all");
    else {
      forEachChild(node, this.push);
      if ("call" in node) this.pushOutput(node.call);
    }
    for (let low = start, high = pending.length - 1; low < high; low++, high--)
      [pending[low], pending[high]] = [pending[high], pending[low]];
  }

  private visit(node: Node, attrs: readonly Attribute[] | undefined): void {
    if (attrs && attrs.length > 0) for (const hook of this.set.hooks.attributes) hook(attrs, node, this);
    const handlers = this.set.handlers.get(node.kind);
    if (handlers) for (const handler of handlers) handler(node, this);
  }

  /** The members of the outermost item, and the output of its macros, are checked as items of their own. */
  private pushItemChildren(item: Item, which: "all" | "output"): void {
    if (which === "all") {
      forEachChild(item, (child) => void (isItem(child) || this.pending.push(child)));
      const body = item.kind === "Fn" ? this.resolved.bodies.get(item) : undefined;
      if (body) this.pending.push(body);
    }
    if (this.entry !== this.resolved.entry) forEachInnerEntry(this.entry, (inner) => this.push(inner.item));
  }

  private pushReplacement(node: Node): void {
    for (const hook of this.set.hooks.removed) hook(node, this);
    const fragment = this.resolved.replacements.get(node)?.fragment;
    if (fragment?.kind === "expr") this.push(fragment.expr);
    else if (fragment?.kind === "stmts") fragment.stmts.toReversed().forEach(this.push);
  }

  private pushOutput(call: MacroCall): void {
    const fragment = this.resolved.expansions.get(call)?.fragment;
    if (fragment?.kind === "expr") this.push(fragment.expr);
    else if (fragment?.kind === "pattern") this.push(fragment.pattern);
    else if (fragment?.kind === "type") this.push(fragment.type);
    else if (fragment?.kind === "stmts") fragment.stmts.forEach(this.push);
  }
}
