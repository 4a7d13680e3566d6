import type { Crate } from "../crate";
import { NAMESPACES, type Def } from "../def";
import type { Import } from "../import";
import { globClosure } from "../members";
import type { Binding, Module, NameKey } from "../module";

interface GlobState {
  readonly glob: Import;
  readonly target: Module | undefined;
  readonly reach: Import["reach"];
}

interface Snapshot {
  readonly names: readonly ReadonlyMap<NameKey, Binding>[];
  readonly postponed: readonly Import[];
  readonly globs: readonly GlobState[];
  readonly possibleNames: readonly string[];
  readonly isOpen: boolean;
}

/** Stands for every name: a scope was opened, or the prelude was replaced. */
export const ANY_NAME = "*";

/**
 * Compares a crate's table before and after a build. A lookup of a name reads only bindings of that name and the globs
 * on the way, so a result holds as long as none of the names that it looked up is in the answer.
 */
export class ChangedNames {
  private readonly before = new Map<Module, Snapshot>();
  private readonly macrosBefore: Set<Def>;
  private readonly externBefore: ReadonlyMap<string, Binding>;
  private readonly outerGlobsBefore: readonly GlobState[];
  private readonly changed = new Set<string>();

  constructor(
    private readonly crate: Crate,
    macros: readonly Def[],
  ) {
    this.macrosBefore = new Set(macros);
    this.externBefore = crate.externItems;
    this.outerGlobsBefore = crate.outerGlobs.map(globState);
  }

  /** Call before the module is emptied. */
  remember(module: Module): void {
    this.before.set(module, snapshot(module));
  }

  since(macros: readonly Def[]): ReadonlySet<string> {
    for (const [module, before] of this.before) {
      const after = snapshot(module);
      for (const ns of NAMESPACES) this.compareNames(before.names[ns], after.names[ns]);
      for (const leaf of after.postponed)
        if (leaf.name && !before.postponed.includes(leaf)) this.changed.add(leaf.name.text);
      this.compareGlobs(before.globs, after.globs);
      for (const name of after.possibleNames) if (!before.possibleNames.includes(name)) this.changed.add(name);
      if (after.isOpen && !before.isOpen) this.changed.add(ANY_NAME);
    }
    this.compareNames(this.externBefore, this.crate.externItems);
    this.compareGlobs(this.outerGlobsBefore, this.crate.outerGlobs.map(globState));

    for (const def of macros) if (!this.macrosBefore.delete(def)) this.changed.add(def.name);
    for (const def of this.macrosBefore) this.changed.add(def.name);
    return this.changed;
  }

  private compareNames(before: ReadonlyMap<NameKey, Binding>, after: ReadonlyMap<NameKey, Binding>): void {
    let shared = 0;
    for (const [key, binding] of after) {
      const old = before.get(key);
      if (old) shared++;
      if (!sameBinding(old, binding)) this.changed.add(binding.name);
    }
    if (shared < before.size) for (const [key, binding] of before) if (!after.has(key)) this.changed.add(binding.name);
  }

  private compareGlobs(before: readonly GlobState[], after: readonly GlobState[]): void {
    const same = (a: GlobState, b: GlobState): boolean =>
      a.glob === b.glob && a.target === b.target && a.reach === b.reach;
    if (before.length === after.length && before.every((state, index) => same(state, after[index]))) return;
    for (const { target } of [...before, ...after]) {
      // The module may be gone, and with it the knowledge of what it held.
      if (!target || (target.crate === this.crate && !this.before.has(target))) this.changed.add(ANY_NAME);
      else
        for (const source of globClosure(target))
          for (const ns of NAMESPACES) for (const { name } of source.bindings(ns).values()) this.changed.add(name);
    }
  }
}

function snapshot(module: Module): Snapshot {
  return {
    names: NAMESPACES.map((ns) => module.solvedBindings(ns)),
    postponed: module.postponed ?? [],
    globs: module.globs.map(globState),
    possibleNames: [...(module.possibleNames?.keys() ?? [])],
    isOpen: module.openCause !== undefined,
  };
}

function globState(glob: Import): GlobState {
  return { glob, target: glob.target, reach: glob.reach };
}

function sameBinding(a: Binding | undefined, b: Binding | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || a.reach !== b.reach || a.via !== b.via) return false;
  // Whatever met an unknown name is checked again anyway.
  const isSameDef = a.def === b.def || (a.def.kind === "unknown" && b.def.kind === "unknown");
  return isSameDef && sameBinding(a.source, b.source) && sameBinding(a.rival, b.rival);
}
