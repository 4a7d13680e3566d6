import { standardMacro } from "../../expand/builtin";
import index from "../../generated/std-index";
import { LATEST_EDITION } from "../../span/edition";
import { Crate } from "../crate";
import { DEF_KINDS, Def, NAMESPACES } from "../def";
import { Binding, Module } from "../module";
import { namespaceOf } from "../table/definer";
import { DEFAULT_RECURSION_LIMIT } from "../table/name-table";
import { decodeRecord, type IndexRecord } from "./index-format";

export const STANDARD_CRATES: readonly string[] = ["core", "alloc", "std", "proc_macro", "test"];

let shared: StdIndex | undefined;

/** The index never changes, so every analysis in the process reads the same one. */
export function standardIndex(): StdIndex {
  return (shared ??= new StdIndex());
}

/** The public names of the standard library, decoded from the shipped index as they are asked for. */
export class StdIndex {
  private readonly lines = index.split("\n");
  private readonly defs = new Map<number, Def>();
  private readonly crates = new Map<string, Crate>();

  /** The release that the index was made from, such as `1.96.0`. */
  get version(): string {
    return this.lines[0];
  }

  /** The crate roots are the first records, in the order of `STANDARD_CRATES`. */
  crate(name: string): Crate | undefined {
    if (!this.crates.has(name) && STANDARD_CRATES.includes(name)) this.def(STANDARD_CRATES.indexOf(name) + 1);
    return this.crates.get(name);
  }

  private def(id: number): Def {
    let def = this.defs.get(id);
    if (def) return def;
    const record = decodeRecord(this.lines[id]);
    def = id <= STANDARD_CRATES.length ? this.rootDef(record.name) : this.innerDef(record);
    const { deprecatedSince, unstableFeature, flags } = record;
    def.std = {
      deprecatedSince,
      unstableFeature,
      isHidden: flags.includes("hidden"),
      isCompilerMacro: flags.includes("compiler"),
    };
    const { members } = def;
    if (members) members.prepare = (): void => this.fill(members, record);
    this.defs.set(id, def);
    return def;
  }

  private rootDef(name: string): Def {
    const settings = {
      id: name,
      name,
      edition: LATEST_EDITION,
      cfg: new Set<string>(),
      env: new Map<string, string>(),
      awaitsBuildScript: false,
      features: new Set<string>(),
      recursionLimit: DEFAULT_RECURSION_LIMIT,
    };
    const crate = new Crate(settings, undefined);
    this.crates.set(name, crate);
    return crate.rootDef;
  }

  private innerDef(record: IndexRecord): Def {
    const owner = this.def(record.owner).members;
    const kind = DEF_KINDS[record.kind];
    const def = new Def(kind, record.name, owner);
    def.lifetimeCount = record.lifetimeCount;
    if (kind === "unknown") def.cause = { reason: "earlier-error", subject: def.name };
    if (!owner) return def;
    if (kind === "module" || kind === "enum" || kind === "trait") {
      def.members = new Module(kind === "module" ? "mod" : kind, owner.crate, owner);
      def.members.def = def;
    }
    if (kind === "macro" || kind === "derive-macro") def.macro = standardMacro(owner.crate.id, def.name);
    return def;
  }

  private fill(module: Module, { members, flags }: IndexRecord): void {
    module.prepare = undefined;
    // Other platforms have other names here. That is no cause to show in the status.
    if (flags.includes("open")) module.openCause = { reason: "earlier-error", subject: module.def?.name ?? "" };
    if (flags.includes("intrinsics")) module.openPrefix = "_";
    for (const { id, rename, isPrivate } of members) {
      const def = this.def(id);
      const name = rename ?? def.name;
      const namespaces = def.kind === "unknown" ? NAMESPACES : [namespaceOf(def.kind)];
      for (const ns of namespaces) module.set(name, ns, new Binding(name, def, isPrivate ? module : "public"));
    }
  }
}
