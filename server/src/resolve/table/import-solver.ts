import type { UnknownCause } from "../../expand/macro";
import { UNMARKED } from "../../span/hygiene";
import type { Task } from "../../span/task";
import type { Token } from "../../syntax/token";
import { notePath, type CrateHost } from "../crate";
import { NAMESPACES, Namespace, earlierError, unknownDef } from "../def";
import type { Import } from "../import";
import {
  ALL_NAMESPACES,
  isImportable,
  resolveImportModule,
  resolveSingleImport,
  type ImportedNames,
} from "../import-resolution";
import { withTables } from "../interruption";
import { lookupInGlobs, Patience, Query } from "../lookup";
import { Binding, isAccessible, nameKey, narrower, reachesAsFar } from "../module";
import type { Definer } from "./definer";

/** How often early answers are revised; imports that keep changing each other are left as they stand. */
const MAX_REVISIONS = 8;
const IMPORTS_PER_STEP = 64;
const MANY_GLOBS = 32;

/** Solves the imports of a crate or a block, step by step, while macros add more. */
export class ImportSolver {
  private unsolved: Import[] = [];
  /** Solved while their scopes were incomplete, or solved to nothing. */
  private provisional = new Set<Import>();
  private readonly postponed: Import[] = [];
  private revisions = 0;

  constructor(
    private readonly host: CrateHost,
    private readonly definer: Definer,
  ) {}

  add(leaf: Import): void {
    leaf.bindings = [undefined, undefined, undefined];
    leaf.target = leaf.cause = leaf.failure = leaf.resume = undefined;
    leaf.undecided = leaf.isTypeOnly ? 1 << Namespace.Type : ALL_NAMESPACES;
    const { module, name } = leaf;
    notePath(module, name ? [...leaf.path.names, name] : leaf.path.names);
    if (leaf.kind === "glob" && leaf !== module.crate.preludeImport && !isRepeatedGlob(leaf)) module.globs.push(leaf);
    if (name) {
      const key = nameKey(name.text, name.ctx);
      const others = (module.imports ??= new Map<string, Import[]>()).get(key);
      if (others) others.push(leaf);
      else module.imports.set(key, [leaf]);
    }
    this.unsolved.push(leaf);
  }

  get hasWork(): boolean {
    return this.unsolved.length + this.provisional.size > 0;
  }

  /** One pass over what is unsolved. Returns whether anything was decided. */
  *advance(patience: Patience): Task<boolean> {
    let hasProgressed = false;
    yield* this.forEach(this.unsolved, (leaf) => {
      const before = leaf.undecided;
      if (before !== 0 && !this.postpone(leaf, patience)) this.attempt(leaf, before, patience);
      hasProgressed ||= leaf.undecided !== before || before === 0;
    });
    this.unsolved = this.unsolved.filter((leaf) => leaf.undecided !== 0);
    return hasProgressed;
  }

  /** A visit that meets an unbuilt table is abandoned and repeated. One that throws costs only its import. */
  private *forEach(leaves: readonly Import[], visit: (leaf: Import) => void): Task<void> {
    let index = 0;
    while (index < leaves.length) {
      if (index > 0) yield;
      const end = Math.min(index + IMPORTS_PER_STEP, leaves.length);
      yield* withTables(() => {
        for (; index < end; index++) {
          const leaf = leaves[index];
          try {
            visit(leaf);
          } catch (fault) {
            this.definer.report(this.host.contain(fault, leaf.span), leaf.entry);
            this.provisional.delete(leaf);
            leaf.bindings = [];
            this.makeUnknown(leaf, earlierError("use"));
          }
        }
      });
    }
  }

  /**
   * Puts off an import from a crate that has not been read. Most of a dependency's own imports are never needed, and for a
   * first answer about one file, neither are most of the crate's.
   */
  private postpone(leaf: Import, patience: Patience): boolean {
    const { module, name, path } = leaf;
    if (
      !name ||
      name.text === "_" ||
      path.names.length < 2 ||
      !module.crate.host?.dependencyNames.includes(path.names[0].text)
    )
      return false;
    const first = resolveImportModule(leaf, new Query(patience, undefined, leaf), 1);
    if (first.kind !== "mod" || !first.prepare || !first.crate.host) return false;
    leaf.undecided = 0;
    leaf.resume = (): void => {
      const { resume } = leaf;
      leaf.resume = undefined;
      try {
        this.attempt(leaf, ALL_NAMESPACES, Patience.None);
      } catch (error) {
        // Meeting an unbuilt table may abandon the step, which is then repeated.
        leaf.resume = resume;
        throw error;
      }
      leaf.undecided = 0;
      if (leaf.cause || leaf.bindings.some(Boolean)) return;
      this.fail(leaf);
    };
    (module.postponed ??= []).push(leaf);
    this.postponed.push(leaf);
    return true;
  }

  /** Whether two bindings of a name clash depends on their namespaces, so such an import cannot wait. */
  resumeRivals(): void {
    for (const { module, name, resume } of this.postponed) {
      const key = name && nameKey(name.text, name.ctx);
      if (key && (module.imports?.get(key)?.length !== 1 || NAMESPACES.some((ns) => module.get(key, ns)))) resume?.();
    }
  }

  /** Asks again what was answered early. Returns whether an answer changed. */
  *revise(): Task<boolean> {
    if (this.revisions >= MAX_REVISIONS) return false;
    let hasChanged = false;
    yield* this.forEach([...this.provisional], (leaf) => {
      const [target, bindings] = [leaf.target, [...leaf.bindings]];
      this.attempt(leaf, ALL_NAMESPACES, Patience.None);
      hasChanged ||= target !== leaf.target || NAMESPACES.some((ns) => bindings[ns]?.def !== leaf.bindings[ns]?.def);
    });
    if (hasChanged) this.revisions++;
    return hasChanged;
  }

  /** Ends the imports that found nothing. Their names stand for unknown things, so that uses add no errors. */
  giveUp(): boolean {
    const isEmpty = (leaf: Import): boolean => !leaf.target && !leaf.cause && !leaf.bindings.some(Boolean);
    const failing = [...this.unsolved, ...[...this.provisional].filter((leaf) => leaf.undecided === 0)].filter(isEmpty);
    for (const leaf of this.unsolved) leaf.undecided = 0;
    this.unsolved = [];
    for (const leaf of failing) leaf.undecided = ALL_NAMESPACES;
    // An import of a failed import has no error of its own, and a cycle has one.
    for (let left = failing; left.length > 0; left = left.filter((leaf) => leaf.undecided !== 0)) {
      const causes = left.filter((leaf) => !isBlocked(leaf));
      for (const leaf of causes.length > 0 ? causes : [blamedInCycle(left)]) {
        this.provisional.delete(leaf);
        leaf.undecided = 0;
        this.fail(leaf);
      }
    }
    for (const leaf of failing) if (leaf.failure) leaf.cause = earlierError("use");
    return failing.length > 0;
  }

  private fail(leaf: Import): void {
    const query = new Query(Patience.None, undefined, leaf);
    const outcome = resolveImport(leaf, ALL_NAMESPACES, query);
    if (outcome.kind === "names") {
      // What is there but private is imported all the same, and reported with the item.
      for (const ns of NAMESPACES) {
        const answer = outcome.answers[ns];
        if (answer.kind === "found") this.bind(leaf, ns, answer);
      }
      if (leaf.bindings.some(Boolean)) return;
    }
    const unknown = outcome.kind === "names" ? outcome.answers.find((answer) => answer.kind === "unknown") : outcome;
    const cause = unknown?.kind === "unknown" ? unknown.cause : query.doubt;
    if (outcome.kind === "failed" && !cause) leaf.failure = outcome;
    else if (outcome.kind === "names" && !cause) {
      leaf.failure = { kind: "failed", reason: "missing", index: leaf.path.names.length - 1, within: outcome.within };
    }
    if (leaf.kind === "single" || !leaf.failure) this.makeUnknown(leaf, cause ?? earlierError("use"));
  }

  private attempt(leaf: Import, wanted: number, patience: Patience): void {
    const query = new Query(patience, undefined, leaf);
    const outcome = resolveImport(leaf, wanted, query);
    switch (outcome.kind) {
      case "waiting":
      case "failed":
        return;
      case "unknown":
        if (!leaf.target && !leaf.bindings.some(Boolean)) this.makeUnknown(leaf, outcome.cause);
        break;
      case "names":
        this.takeNames(leaf, outcome, wanted, query);
        break;
      default:
        leaf.target = outcome;
        leaf.undecided = 0;
    }
    if (query.isProvisional) this.provisional.add(leaf);
  }

  private takeNames(leaf: Import, { within, answers }: ImportedNames, wanted: number, query: Query): void {
    let cause: UnknownCause | undefined;
    for (const ns of NAMESPACES) {
      const answer = answers[ns];
      if (!(wanted & (1 << ns)) || answer.kind === "waiting" || answer.kind === "blocked") continue;
      leaf.undecided &= ~(1 << ns);
      if (answer.kind === "unknown") cause ??= answer.cause;
      else if (answer.kind === "found" && isImportable(leaf, within, answer)) this.bind(leaf, ns, widest(answer, ns));
    }
    const hasBindings = leaf.bindings.some(Boolean);
    if (cause && !hasBindings && leaf.undecided === 0) this.makeUnknown(leaf, cause);
    else if (cause && leaf.name) leaf.module.mayDefine(leaf.name.text, cause);
    // Any expansion may still export a macro to the crate root.
    const mayGrow = typeof within !== "object" || (!within.parent && !within.isSettled);
    query.isProvisional ||= mayGrow || !hasBindings;
  }

  private bind(leaf: Import, ns: Namespace, source: Binding): void {
    const { name, module } = leaf;
    if (!name) return;
    const isCapped =
      source.def.kind !== "unknown" && source.via?.kind !== "extern-crate" && isAccessible(source.reach, module);
    const reach = isCapped ? narrower(leaf.reach, source.reach) : leaf.reach;
    const binding = new Binding(name.text, source.def, reach, leaf.span, leaf.entry.place.expansion, leaf, source);
    const previous = leaf.bindings[ns];
    // A macro's private import of the same thing does not take back what a glob gave.
    if (previous?.def === source.def && !reachesAsFar(reach, previous.reach)) return;
    leaf.bindings[ns] = binding;
    if (!previous) this.definer.define(module, name, ns, binding);
    else if (module.get(nameKey(name.text, name.ctx), ns) === previous)
      module.set(nameKey(name.text, name.ctx), ns, binding);
  }

  /** A single import of something unknown hides no item of the same name, which may be in another namespace. */
  private makeUnknown(leaf: Import, cause: UnknownCause): void {
    leaf.undecided = 0;
    leaf.cause = cause;
    const { name, module } = leaf;
    if (!name) return;
    const source = new Binding(name.text, unknownDef(name.text, cause), "public");
    for (const ns of leaf.isTypeOnly ? [Namespace.Type] : NAMESPACES) {
      if (!module.get(nameKey(name.text, name.ctx), ns)) this.bind(leaf, ns, source);
    }
  }
}

/** Each import searches all the globs of its module, and a recursive macro can write the same one without end. */
function isRepeatedGlob(leaf: Import): boolean {
  const { module, path, entry } = leaf;
  if (module.globs.length < MANY_GLOBS || !entry.place.expansion || path.names[0]?.text === "$crate") return false;
  const isSameName = ({ text, ctx }: Token, index: number): boolean =>
    text === path.names[index].text &&
    ctx.forItems === path.names[index].ctx.forItems &&
    ctx.edition === path.names[index].ctx.edition;
  return module.globs.some(
    (other) =>
      other.reach === leaf.reach &&
      other.span.ctx.forItems === leaf.span.ctx.forItems &&
      !other.path.root === !path.root &&
      other.path.names.length === path.names.length &&
      other.path.names.every(isSameName),
  );
}

function resolveImport(
  leaf: Import,
  wanted: number,
  query: Query,
): ReturnType<typeof resolveSingleImport | typeof resolveImportModule> {
  return leaf.kind === "single" ? resolveSingleImport(leaf, wanted, query) : resolveImportModule(leaf, query);
}

function isBlocked(leaf: Import): boolean {
  const outcome = resolveImport(leaf, ALL_NAMESPACES, new Query(Patience.Imports, undefined, leaf));
  return (outcome.kind === "names" ? outcome.answers : [outcome]).some(
    ({ kind }) => kind === "blocked" || kind === "waiting",
  );
}

/** As rustc does: the last of a cycle of re-exports between modules, and otherwise the first. */
function blamedInCycle(cycle: readonly Import[]): Import {
  const crossesModules = cycle.some(({ module }) => module !== cycle[0].module);
  return crossesModules && cycle.some(({ entry }) => entry.item.visibility) ? cycle[cycle.length - 1] : cycle[0];
}

/** Where a macro has imported what a glob gives too, rustc may have taken the name from the glob before. */
function widest(binding: Binding, ns: Namespace): Binding {
  const { via, expansion, name, def, reach } = binding;
  if (!expansion || via?.kind !== "single" || reach === "public") return binding;
  const glob = lookupInGlobs(via.module, name, UNMARKED, ns, new Query(Patience.None));
  return glob.kind === "found" && glob.def === def && !reachesAsFar(reach, glob.reach) ? glob : binding;
}
