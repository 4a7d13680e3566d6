import { DeclarativeMacro } from "../expand/declarative";
import { NAMESPACES, type Def } from "../resolve/def";
import type { Entry, TextualScope } from "../resolve/entry";
import type { Import } from "../resolve/import";
import type { Binding, Reach } from "../resolve/module";
import { mayExportMacros } from "../resolve/table/define-macros";
import type { NameTable } from "../resolve/table/name-table";
import { Digest, hashOfPair, sumOf, type Hash } from "./digest";

/**
 * Hashes by which two processes compare their tables of one crate, as `ChangedNames` compares two builds in one process.
 * An entry is known by its header and those around it, and a name by all its bindings.
 */
export class Fingerprints {
  /** For each entry that can be recognised by its own text: that text, its surroundings, and the macros in sight. */
  readonly items = new Map<Entry, Hash>();
  readonly names = new Map<string, Hash>();
  /** The globs and the open scopes, which bear on every name. */
  scopes: Hash = 0;
  /** The crate's entries, modules, imports, macros and rules. */
  readonly ids = new Map<object, Hash>();
  readonly byId = new Map<Hash, object>();
  private readonly twinCounts = new Map<Hash, number>();
  private readonly macroOrders = new Map<TextualScope, Hash>();

  constructor({ root, modules, crate }: NameTable) {
    if (root) this.addEntry(root, 0);
    for (const module of modules) {
      const id = this.idOfReach(module);
      for (const ns of NAMESPACES) {
        for (const binding of module.solvedBindings(ns).values())
          this.addName(binding.name, this.addBinding(new Digest().number(id).number(ns), binding).value);
      }
      for (const name of module.possibleNames?.keys() ?? []) this.addName(name, id);
      for (const glob of module.globs) this.addGlob(glob);
      if (module.openCause) this.scopes = sumOf(this.scopes, id);
    }
    for (const [name, binding] of crate.externItems) this.addName(name, this.addBinding(new Digest(), binding).value);
    // Among these the order counts.
    for (const glob of crate.outerGlobs) this.scopes = hashOfPair(this.scopes, this.ids.get(glob) ?? 0);
  }

  /** Returns the hash of the entry's header, with those around it. */
  private addEntry(entry: Entry, outer: Hash): Hash {
    const { item, state, def, imports, file, children, expansions } = entry;
    const hasInner = children.length + expansions.length > 0;
    const isSplit = hasInner || state.kind === "disabled" || (item.kind === "Fn" && !mayExportMacros(item));
    const headerLength = isSplit ? item.headerLength : item.tokens.length;
    const digest = new Digest().number(outer).text(state.kind).tokens(item.tokens, 0, headerLength);
    if (file) digest.tokens(file.header);
    const header = digest.value;
    const id = this.register(entry, header);
    if (def?.members) this.register(def.members, hashOfPair(id, 0));
    for (const [index, leaf] of imports.entries()) {
      const leafId = this.register(leaf, hashOfPair(id, index));
      // A postponed import has no binding yet.
      if (leaf.name) this.addName(leaf.name.text, leafId);
    }
    if (def?.macro instanceof DeclarativeMacro) {
      const parts = [def, def.macro, ...def.macro.rules.map((rule) => rule.matcher)];
      for (const [index, part] of parts.entries()) this.register(part, hashOfPair(id, index));
      this.addName(def.name, hashOfPair(id, this.macroOrderAt(entry.place.macros)));
    }
    for (const child of children) {
      const member = this.addEntry(child, header);
      // An impl reports the members that clash.
      if (item.kind !== "Mod") digest.number(member);
    }
    for (const { macro, children: output } of expansions) {
      const call = new Digest().number(header).text(macro.identity.crate).value;
      for (const child of output) this.addEntry(child, call);
    }
    if (!hasInner) digest.tokens(item.tokens, headerLength);
    if (expansions.length === 0) this.items.set(entry, digest.number(this.macroOrderAt(entry.place.macros)).value);
    return header;
  }

  /** Things that read the same are told apart by their order. */
  private register(thing: object, hash: Hash): Hash {
    let id = hash;
    if (this.byId.has(hash)) {
      const twins = (this.twinCounts.get(hash) ?? 0) + 1;
      this.twinCounts.set(hash, twins);
      id = hashOfPair(hash, -twins);
    }
    this.byId.set(id, thing);
    this.ids.set(thing, id);
    return id;
  }

  private addName(name: string, hash: Hash): void {
    this.names.set(name, sumOf(this.names.get(name) ?? 0, hash));
  }

  private addGlob(glob: Import): void {
    const digest = new Digest().number(this.ids.get(glob) ?? 0).number(this.idOfReach(glob.reach));
    this.scopes = sumOf(this.scopes, digest.number(glob.target ? this.idOfReach(glob.target) : 0).value);
  }

  private addBinding(digest: Digest, { def, reach, via, source, rival }: Binding): Digest {
    digest.number(this.idOfDef(def)).number(this.idOfReach(reach));
    digest.number((via && this.ids.get(via)) ?? 0);
    if (source) this.addBinding(digest.number(1), source);
    return rival ? this.addBinding(digest.number(2), rival) : digest;
  }

  /** What belongs to another crate is known by its path. */
  private idOfDef(def: Def): Hash {
    const own = def.entry && this.ids.get(def.entry);
    if (own !== undefined) return own;
    const outer = def.owner?.def ? this.idOfDef(def.owner.def) : 0;
    return new Digest()
      .number(outer)
      .text(def.kind)
      .text(def.name)
      .text(def.members?.crate.id ?? "").value;
  }

  private idOfReach(reach: Reach): Hash {
    return reach === "public" || !reach.def ? 0 : (this.ids.get(reach) ?? this.idOfDef(reach.def));
  }

  /** The names of the `macro_rules!` before a point, in their order. */
  private macroOrderAt(scope: TextualScope | undefined): Hash {
    const unknown: TextualScope[] = [];
    let outer = scope;
    for (; outer && !this.macroOrders.has(outer); outer = outer.parent) unknown.push(outer);
    let hash = (outer && this.macroOrders.get(outer)) ?? 0;
    for (const link of unknown.reverse()) {
      if (link.binding ?? link.cause) hash = new Digest().number(hash).text(link.binding?.name ?? "").value;
      this.macroOrders.set(link, hash);
    }
    return hash;
  }
}
