import { NAMESPACES, Namespace, UNREAD_EXPORTS, type Def } from "./def";
import type { Import } from "./import";
import { globClosure, visibleBindings } from "./members";
import { isAccessible, type Binding, type Module } from "./module";
import type { ResolvedItem } from "./resolved-item";

/** What one item uses. Lints about things that nothing uses fold these over the crate. */
export interface UseSummary {
  /** Imports, macros, and once for each expansion the matcher of its rule. */
  readonly used: readonly object[];
  /** The item's module, then the modules whose traits its inner globs bring in. */
  readonly modules: readonly Module[];
  readonly memberNames: readonly string[];
  readonly mentioned: readonly string[];
  readonly hasUnseenCode: boolean;
}

export function summarizeUses({ entry, findings }: ResolvedItem): UseSummary {
  const rules = findings.calls.flatMap(({ expansion: { rule, macro } }) =>
    rule && !macro.isStandard ? [rule.matcher] : [],
  );
  return {
    used: [...findings.used, ...rules],
    modules: [entry.place.module, ...findings.globTargets],
    memberNames: [...findings.memberNames],
    mentioned: [...findings.mentioned],
    hasUnseenCode: findings.unseenIn.size > 0,
  };
}

/** Stands for any name, in code that a procedural macro may have written. */
const ANY = "*";

/** The sum of the summaries of a crate's items, kept up to date as they come and go. It errs towards "used". */
export class Usage {
  private lostUses = 0;
  private readonly counts = new Map<object, number>();
  private readonly members = new NameCounts();
  private readonly mentions = new NameCounts();
  private facts: TableFacts | undefined;

  /** For the imports and macros inside one item's bodies, which nothing else can use. */
  static within(item: ResolvedItem): Usage {
    const usage = new Usage();
    usage.count(summarizeUses(item), 1);
    return usage;
  }

  /** Grows whenever something that was found used may be so no longer. */
  get lapses(): number {
    return this.lostUses + this.members.lapses + this.mentions.lapses;
  }

  /** Call after each build of the crate's table. */
  setModules(modules: readonly Module[]): void {
    this.facts = new TableFacts(modules);
  }

  count({ used, modules, memberNames, mentioned, hasUnseenCode }: UseSummary, change: 1 | -1): void {
    const { size } = this.counts;
    for (const thing of used) adjustCount(this.counts, thing, change);
    if (this.counts.size < size) this.lostUses++;
    for (const module of modules) {
      for (const name of memberNames) this.members.adjust(name, module, change);
      if (hasUnseenCode) this.members.adjust(ANY, module, change);
    }
    for (const name of mentioned) this.mentions.adjust(name, modules[0], change);
    if (hasUnseenCode) this.mentions.adjust(ANY, modules[0], change);
  }

  timesUsed(thing: object): number {
    return this.counts.get(thing) ?? 0;
  }

  isMacroUsed(def: Def): boolean {
    return this.counts.has(def) || this.mentions.some(def.name, () => true) || this.mentions.some(ANY, () => true);
  }

  /** Whether calls that we did not see expanded may have taken any of the macro's rules. */
  mayUseAnyRule(def: Def): boolean {
    return (
      (def.macro !== undefined && this.counts.has(def.macro)) ||
      this.mentions.some(def.name, () => true) ||
      this.mentions.some(ANY, () => true)
    );
  }

  isImportUsed(leaf: Import): boolean {
    if (this.counts.has(leaf)) return true;
    leaf.resume?.();
    if (leaf.cause || leaf.bindings.some((binding) => binding?.def.kind === "unknown")) return true;
    const { facts } = this;
    const canReach = (module: Module): boolean => !facts || isAccessible(leaf.reach, module);
    const sees = (module: Module): boolean => !facts || (canReach(module) && facts.closureOf(module).has(leaf.module));
    if (leaf.reach === "public" && isOfUseToOthers(leaf) && facts?.isExported(leaf)) return true;
    // Code that a macro wrote may name a private import of its own module, or take any path to a public one.
    if (this.members.some(ANY, leaf.reach === leaf.module && leaf.kind !== "macro-use" ? sees : canReach)) return true;
    const offer = facts?.offerOf(leaf) ?? offerOf(leaf);
    if (offer.isOpen) return true;
    if (this.mentions.size > 0 && offer.names().some((name) => this.mentions.some(name, canReach))) return true;
    // Which trait a method call takes needs types, so any trait with a member of that name may be the one.
    return offer.traitMembers.some((name) => this.members.some(name, sees));
  }
}

/** Only a trait is of use without a name, and what is less than public cannot be exported. */
function isOfUseToOthers({ kind, name, bindings }: Import): boolean {
  const isUsable = ({ reach, def }: Binding): boolean =>
    reach === "public" && (name?.text !== "_" || def.kind === "trait" || def.kind === "trait-alias");
  return kind !== "single" || bindings.some((binding) => binding && isUsable(binding));
}

/** What an import brings into scope. */
interface Offer {
  names(): readonly string[];
  readonly traitMembers: readonly string[];
  /** It may bring more than we can see. */
  readonly isOpen: boolean;
}

function offerOf(leaf: Import): Offer {
  const sources = leaf.target && leaf.kind !== "stem" ? [...globClosure(leaf.target)] : [];
  const own = leaf.bindings[Namespace.Type];
  const hidden = sources
    .flatMap((module) => [...(module.imports?.values() ?? [])].filter(([other]) => other?.name?.text === "_").flat())
    .map((other) => other.bindings[Namespace.Type]);
  const offered =
    leaf.kind === "glob" && leaf.target ? [...visibleBindings(leaf.target, Namespace.Type), ...hidden] : [own];
  const types = offered.flatMap((binding) =>
    binding && (binding === own || isAccessible(binding.reach, leaf.module)) ? [binding.def] : [],
  );
  const traits = types.flatMap(({ kind, members }) => (kind === "trait" && members ? [members] : []));
  const namesOf = (module: Module): string[] =>
    NAMESPACES.flatMap((ns) => [...module.bindings(ns).values()].map(({ name }) => name));
  const possible = leaf.name && leaf.module.possibleNames?.get(leaf.name.text);
  let names: string[] | undefined;
  return {
    names: () => (names ??= leaf.name ? [leaf.name.text] : sources.flatMap(namesOf)),
    traitMembers: traits.flatMap(namesOf),
    isOpen:
      types.some(({ kind }) => kind === "unknown" || kind === "trait-alias") ||
      [...sources, ...traits].some((module) => module.openCause || module.globs.some(({ cause }) => cause)) ||
      (possible !== undefined && possible !== UNREAD_EXPORTS),
  };
}

/** What follows from the name table alone, worked out when first asked for. */
class TableFacts {
  private exported: Set<Import> | undefined;
  private readonly closures = new Map<Module, Set<Module>>();
  private readonly offers = new Map<Import, Offer>();

  constructor(private readonly modules: readonly Module[]) {}

  closureOf(module: Module): Set<Module> {
    let closure = this.closures.get(module);
    if (!closure) this.closures.set(module, (closure = globClosure(module)));
    return closure;
  }

  offerOf(leaf: Import): Offer {
    let offer = this.offers.get(leaf);
    if (!offer) this.offers.set(leaf, (offer = offerOf(leaf)));
    return offer;
  }

  isExported(leaf: Import): boolean {
    return (this.exported ??= exportedImports(this.modules[0])).has(leaf);
  }
}

/** The imports through which other crates can name something. */
export function exportedImports(root: Module): Set<Import> {
  const imports = new Set<Import>();
  const mark = (binding: Binding | undefined): void => {
    for (let link = binding; link?.via; link = link.source) {
      imports.add(link.via);
      for (const twin of link.twins ?? []) if (!comesThrough(twin, link.via)) mark(twin);
    }
  };
  for (const module of exportedModules(root)) {
    for (const ns of NAMESPACES)
      for (const binding of visibleBindings(module, ns)) if (binding.reach === "public") mark(binding);
    for (const leaves of module.imports?.values() ?? [])
      for (const leaf of leaves) if (leaf.reach === "public") leaf.bindings.forEach(mark);
    for (const source of globClosure(module))
      for (const leaf of source.imports?.get("_") ?? []) if (leaf.reach === "public") imports.add(leaf);
  }
  return imports;
}

/** A glob that only brings a name back round a cycle exports nothing by that. */
function comesThrough(binding: Binding | undefined, via: Import): boolean {
  return binding !== undefined && (binding.via === via || comesThrough(binding.source, via));
}

/** The crate's modules that other crates can name. */
function exportedModules(root: Module): Set<Module> {
  const modules = new Set([root]);
  for (const module of modules) {
    for (const { reach, def } of visibleBindings(module, Namespace.Type)) {
      if (reach === "public" && def.kind === "module" && def.members?.crate === root.crate) modules.add(def.members);
    }
  }
  return modules;
}

/** How many items of each module have a name. */
class NameCounts {
  /** Grows when a module loses a name that `some` has found. Most of the names that come and go are never asked for. */
  lapses = 0;
  private readonly found = new Set<string>();
  private readonly byName = new Map<string, Map<Module, number>>();

  get size(): number {
    return this.byName.size;
  }

  adjust(name: string, module: Module, change: number): void {
    let counts = this.byName.get(name);
    if (!counts) this.byName.set(name, (counts = new Map<Module, number>()));
    adjustCount(counts, module, change);
    if (change < 0 && !counts.has(module) && this.found.has(name)) this.lapses++;
    if (counts.size === 0) this.byName.delete(name);
  }

  some(name: string, test: (module: Module) => boolean): boolean {
    for (const module of this.byName.get(name)?.keys() ?? []) {
      if (!test(module)) continue;
      this.found.add(name);
      return true;
    }
    return false;
  }
}

function adjustCount<Key>(counts: Map<Key, number>, key: Key, change: number): void {
  const count = (counts.get(key) ?? 0) + change;
  if (count > 0) counts.set(key, count);
  else counts.delete(key);
}
