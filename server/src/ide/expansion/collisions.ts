// Finds the locals and labels that only hygiene keeps apart. It walks the expanded tree as a reader without hygiene
// would: wherever a name passes a binding of the same spelling on the way to its own, one of the two needs a new name.
import { forEachInnerEntry, type Entry } from "../../resolve/entry";
import type { Label, Local } from "../../resolve/resolution";
import type { ResolvedItem } from "../../resolve/resolved-item";
import { isItem, type IdentPattern, type Node, type Path } from "../../syntax/ast";
import { nodesOf } from "../../syntax/parser";
import type { Token } from "../../syntax/token";
import { forEachChild } from "../../syntax/walk";

export type Binder = Local | Label;

/** A node to visit, or something to do at that point of the walk. */
type Step = Node | (() => void) | undefined;

/** The bindings that need a new name, in the order in which they were found. */
export function findCollisions(resolved: ResolvedItem): ReadonlySet<Binder> {
  const walk = new Walk(resolved);
  if (resolved.findings.calls.some(({ macro }) => !macro.identity.isStandard) || resolved.entry.place.expansion)
    walk.run();
  return walk.renamed;
}

/** The label that each token names. A token that was pasted twice gives one of two labels of the same hygiene. */
export function labelsByToken({ findings }: ResolvedItem): Map<Token, Label> {
  const labels = new Map<Token, Label>();
  for (const { token, target } of findings.references) if (target.kind === "label") labels.set(token, target);
  return labels;
}

class Walk {
  readonly renamed = new Set<Binder>();
  private readonly inScope = new Map<string, Binder[]>();
  /** All that is in scope, outermost first. */
  private readonly bound: Binder[] = [];
  /** Where in `bound` the current pattern, or list of parameters, begins. */
  private patternStart = 0;
  private labels: Map<Token, Label> | undefined;

  constructor(private readonly resolved: ResolvedItem) {}

  /** A loop over a stack, since chains of operators nest deeper than the call stack may. */
  run(): void {
    const pending = this.stepsOfItem(this.resolved.entry).reverse();
    while (pending.length > 0) {
      const step = pending.pop();
      if (typeof step === "function") step();
      else if (step) for (const next of this.stepsOf(step).reverse()) pending.push(next);
    }
  }

  private stepsOf(node: Node): Step[] {
    const { resolved } = this;
    if (resolved.attributes.get(node) === "removed") return [];
    if (isItem(node)) {
      const entry = resolved.entries.get(node);
      return entry ? this.stepsOfItem(entry) : [];
    }
    const startPattern = (): void => void (this.patternStart = this.bound.length);
    const label = (): void => this.declareLabel("label" in node ? node.label : undefined);
    switch (node.kind) {
      case "MacroCall":
        return [...nodesOf(resolved.expansions.get(node)?.fragment)];
      case "PathExpr":
      case "PathPattern":
      case "TupleStructPattern":
        this.useValue(node.path);
        return childrenOf(node);
      case "IdentPattern":
        this.bindLocal(node);
        return [node.subpattern];
      case "BreakExpr":
      case "ContinueExpr":
        this.useLabel(node.label);
        return [node.value];
      case "LetStmt":
        return [node.type, node.value, node.else, startPattern, node.pattern];
      case "LetExpr":
        return [node.value, startPattern, node.pattern];
      case "Block":
        return this.scope(node.stmts);
      case "IfExpr":
        return [...this.scope([node.condition, node.then]), node.else];
      case "ForExpr":
        return [node.iterable, ...this.scope([startPattern, node.pattern, label, node.body])];
      case "BlockExpr":
      case "LoopExpr":
      case "WhileExpr":
        return this.scope([label, ...childrenOf(node)]);
      case "Arm":
      case "ClosureExpr":
        return this.scope([startPattern, ...childrenOf(node)]);
      default:
        return childrenOf(node);
    }
  }

  private stepsOfItem(entry: Entry): Step[] {
    const { item, state } = entry;
    const steps: Step[] = [() => void (this.patternStart = this.bound.length)];
    if (state.kind === "active") {
      forEachChild(item, (child) => void (isItem(child) || steps.push(child)));
      if (item.kind === "Fn") steps.push(this.resolved.bodies.get(item));
    }
    if (entry !== this.resolved.entry) forEachInnerEntry(entry, (inner) => void steps.push(inner.item));
    return this.scope(steps);
  }

  private scope(steps: readonly Step[]): Step[] {
    let depth = 0;
    const leave = (): void => {
      for (const { token } of this.bound.splice(depth)) this.inScope.get(token.text)?.pop();
    };
    return [() => void (depth = this.bound.length), ...steps, leave];
  }

  private bind(binder: Binder): void {
    this.bound.push(binder);
    if (!this.inScope.get(binder.token.text)?.push(binder)) this.inScope.set(binder.token.text, [binder]);
  }

  private bindLocal(pattern: IdentPattern): void {
    const local = this.resolved.patterns.get(pattern);
    if (local?.kind !== "local") return;
    // One pattern cannot bind a name twice.
    for (let index = this.patternStart; index < this.bound.length; index++) {
      const other = this.bound[index];
      if (other.token.text === local.token.text && !haveSameHygiene(other.token, local.token))
        this.separate(local, other);
    }
    this.bind(local);
  }

  private useValue(path: Path): void {
    if (path.segments.length !== 1 || path.root || path.qself) return;
    const target = this.resolved.paths.get(path)?.target;
    this.use(path.segments[0].name, target?.kind === "local" ? target : undefined);
  }

  private labelAt(token: Token | undefined): Label | undefined {
    return token && (this.labels ??= labelsByToken(this.resolved)).get(token);
  }

  private declareLabel(token: Token | undefined): void {
    const label = this.labelAt(token);
    if (label) this.bind(label);
  }

  private useLabel(token: Token | undefined): void {
    if (token) this.use(token, this.labelAt(token));
  }

  private use(token: Token, target: Binder | undefined): void {
    const candidates = this.inScope.get(token.text) ?? [];
    for (let index = candidates.length - 1; index >= 0; index--) {
      const passed = candidates[index];
      if (passed === target || (target && this.renamed.has(target))) return;
      // If the name could see this binding and means something else, an item in a nearer block hides it.
      if (haveSameHygiene(passed.token, token)) return;
      this.separate(passed, target);
    }
  }

  /** The user's names are kept where there is a choice, and then those of the outer macro. */
  private separate(inner: Binder, outer: Binder | undefined): void {
    if (this.renamed.has(inner) || (outer && this.renamed.has(outer))) return;
    const chosen = outer && depthOf(outer) > depthOf(inner) ? outer : inner;
    if (chosen.token.text !== "self") this.renamed.add(chosen);
  }
}

function childrenOf(node: Node): Step[] {
  const children: Step[] = [];
  forEachChild(node, (child) => children.push(child));
  return children;
}

function haveSameHygiene(a: Token, b: Token): boolean {
  return a.ctx.forLocals === b.ctx.forLocals;
}

function depthOf({ token }: Binder): number {
  return token.ctx.forLocals.expansion?.depth ?? 0;
}
