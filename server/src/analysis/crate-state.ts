import path from "node:path";
import { POSITION_KEY, type FileRead, type Macro } from "../expand/macro";
import { CompiledMacro } from "../expand/procedural/compiled";
import type { MacroRunner } from "../expand/procedural/job";
import { PluginSet } from "../expand/procedural/plugin";
import { LintLevels } from "../lint/levels";
import { Crate, type CrateHost, type LoadedFile } from "../resolve/crate";
import { forEachInnerEntry, type Entry } from "../resolve/entry";
import { isNewerRelease } from "../resolve/std/release";
import type { StdIndex } from "../resolve/std/std-index";
import { ANY_NAME } from "../resolve/table/changed-names";
import { DEFAULT_RECURSION_LIMIT, NameTable } from "../resolve/table/name-table";
import { patchModule } from "../resolve/table/patch";
import type { CrateId, MacroIdentity } from "../span/expansion";
import type { SourceOrigin } from "../span/source-map";
import type { SourceFile } from "../syntax/source-file";
import type { CrateSpec } from "./crate-graph";
import type { Documents } from "./documents";

/** What all crates of one analysis share. */
export interface Surroundings {
  readonly documents: Documents;
  readonly std: Pick<StdIndex, "crate" | "version">;
  rustVersion: string | undefined;
  stateOf(id: CrateId): CrateState | undefined;
  readonly macroRunner: MacroRunner | undefined;
  internalError(error: unknown): void;
}

/** Hears what the edits did to a crate's entries. */
export interface TableListener {
  /** These entries have new contents; all names stand. */
  patched(entries: readonly Entry[]): void;
  /** These names, files or keys may mean something else now. */
  changed(keys: Iterable<string>): void;
  rebuilt(): void;
}

/** One crate's name table, kept in step with its files. It is built when first needed, and patched where it can be. */
export class CrateState implements CrateHost {
  readonly crate: Crate;
  readonly levels: LintLevels;
  readonly plugins: PluginSet | undefined;
  readonly dependencyNames: readonly string[];
  /** Set when building the table threw. */
  fault: unknown = undefined;
  listener: TableListener | undefined = undefined;
  /** The crates that depend on this one directly. */
  dependents: CrateState[] = [];
  private nameTable: NameTable;
  private status: "unbuilt" | "current" | "building" | "outdated" = "unbuilt";
  /** The items that hold each file's items: its `mod`, or an `include!`. */
  private holders = new Map<string, Entry[]>();
  /** The files that the table tried to load as modules, and the keys that its macros depend on. */
  private moduleFiles = new Set<string>();
  private macroKeys = new Set<string>();
  private readonly changedKeys = new Set<string>();

  constructor(
    readonly spec: CrateSpec,
    private readonly surroundings: Surroundings,
  ) {
    const { id, name, edition, cfg, env, awaitsBuildScript, buildScriptWords } = spec;
    this.crate = new Crate(
      {
        id,
        name,
        edition,
        cfg,
        env,
        awaitsBuildScript,
        buildScriptWords,
        features: new Set(),
        recursionLimit: DEFAULT_RECURSION_LIMIT,
      },
      this,
    );
    this.crate.root.prepare = (): void => this.update();
    this.levels = new LintLevels(this.crate, spec);
    const nameOf = ({ crate }: MacroIdentity): string => surroundings.stateOf(crate)?.spec.name ?? crate;
    const runner = surroundings.macroRunner;
    this.plugins = spec.plugins && runner && new PluginSet(spec.plugins, runner, nameOf);
    this.dependencyNames = spec.dependencies.map((dependency) => dependency.name);
    this.nameTable = new NameTable(this.crate, this, spec.rootFile);
  }

  get table(): NameTable {
    this.update();
    return this.nameTable;
  }

  get files(): string[] {
    this.update();
    return [...this.holders.keys()];
  }

  holdersOf(file: string): readonly Entry[] {
    this.update();
    return this.holders.get(file) ?? [];
  }

  /** Without building the table: whether it held the file when last built, or the file lies under the root's folder. */
  mayHold(file: string): boolean {
    return (
      this.holders.has(file) ||
      file === this.spec.rootFile ||
      (this.status !== "current" && file.startsWith(path.dirname(this.spec.rootFile)))
    );
  }

  /** Notes that a file or a key has changed. The work waits until an answer is asked for. */
  invalidate(key: string): void {
    this.listener?.changed([key]);
    if (this.status === "unbuilt") return;
    if (this.moduleFiles.has(key) || this.macroKeys.has(key)) this.changedKeys.add(key);
  }

  /** Patches the table, or marks it and those of its dependents as outdated. */
  absorbChanges(): void {
    if (this.status !== "current" || this.changedKeys.size === 0) return;
    if ([...this.changedKeys].every((key) => this.patch(key))) this.changedKeys.clear();
    else this.markOutdated();
  }

  private patch(file: string): boolean {
    const holders = this.holders.get(file);
    const read = holders && !this.macroKeys.has(file) ? this.loadFile(file) : undefined;
    if (!holders || read?.kind !== "read") return false;
    return holders.every((module) => {
      const changed = module.file === read.content ? [] : this.guard(() => patchModule(this, module, read.content));
      if (changed) this.listener?.patched(changed);
      return changed !== undefined;
    });
  }

  private markOutdated(): void {
    if (this.status !== "current") return;
    this.status = "outdated";
    this.crate.root.prepare = (): void => this.update();
    for (const dependent of this.dependents) dependent.markOutdated();
  }

  private update(): void {
    if (this.status === "current" || this.status === "building") return;
    this.status = "building";
    this.crate.root.prepare = undefined;
    // Our results rest on their names even if our own table does not.
    for (const { crate } of this.spec.dependencies) {
      const dependency = crate === undefined ? undefined : this.surroundings.stateOf(crate);
      if (dependency?.status === "outdated") dependency.update();
    }
    this.moduleFiles = new Set();
    this.fault = undefined;
    this.crate.budget.restart();
    const changed = this.guard(() => this.nameTable.build((key) => this.changedKeys.has(key)));
    if (!changed) {
      this.nameTable = new NameTable(this.crate, this, this.spec.rootFile);
      this.crate.root.reset();
      this.crate.root.isSettled = true;
      this.crate.root.openCause = { reason: "missing-crate", subject: this.spec.name };
    }
    this.changedKeys.clear();
    this.indexFiles();
    this.status = "current";
    this.listener?.rebuilt();
    if (changed?.size !== 0) this.announce(changed ?? [ANY_NAME], new Set());
  }

  private announce(names: Iterable<string>, told: Set<CrateState>): void {
    if (told.has(this)) return;
    told.add(this);
    this.listener?.changed(names);
    for (const dependent of this.dependents) dependent.announce(names, told);
  }

  private guard<Result>(action: () => Result): Result | undefined {
    try {
      return action();
    } catch (error) {
      this.fault = error;
      this.surroundings.internalError(error);
      return undefined;
    }
  }

  private indexFiles(): void {
    const holders = (this.holders = new Map<string, Entry[]>());
    const keys = (this.macroKeys = new Set<string>());
    const hold = (file: string, entry: Entry): void => void holders.set(file, [...(holders.get(file) ?? []), entry]);
    const visit = (entry: Entry): void => {
      if (entry.file) hold(entry.file.file.source.path, entry);
      for (const { dependencies, diagnostics, children } of entry.expansions) {
        // Where a call stands matters only through the words of an error.
        for (const key of dependencies) if (key !== POSITION_KEY || diagnostics.length > 0) keys.add(key);
        const included = dependencies.length > 0 ? children.at(0)?.item.first.anchor.source.path : undefined;
        if (included !== undefined && dependencies.includes(included)) hold(included, entry);
      }
      forEachInnerEntry(entry, visit);
    };
    if (this.nameTable.root) visit(this.nameTable.root);
  }

  get isMember(): boolean {
    return this.spec.isMember;
  }

  get isProcMacro(): boolean {
    return this.spec.isProcMacro;
  }

  get hasUnlistedDependencies(): boolean {
    return this.spec.hasUnlistedDependencies;
  }

  get hasNewerStd(): boolean {
    const { rustVersion, std } = this.surroundings;
    return rustVersion !== undefined && isNewerRelease(rustVersion, std.version);
  }

  get rustVersion(): string {
    return this.surroundings.rustVersion ?? this.surroundings.std.version;
  }

  dependency(name: string): Crate | undefined {
    const id = this.spec.dependencies[this.dependencyNames.indexOf(name)].crate;
    return id === undefined ? undefined : (this.surroundings.stateOf(id)?.crate ?? this.standardCrate(id));
  }

  standardCrate(name: string): Crate | undefined {
    return this.surroundings.std.crate(name);
  }

  readFile(file: string): FileRead<SourceFile> {
    return this.surroundings.documents.readFile(file, this.spec.edition, this.originOf(file));
  }

  loadFile(file: string): FileRead<LoadedFile> {
    if (this.status === "building") this.moduleFiles.add(file);
    return this.surroundings.documents.loadFile(file, this.spec.edition, this.originOf(file));
  }

  readText(file: string): FileRead<string> {
    return this.surroundings.documents.readText(file);
  }

  checkReadable(file: string): FileRead<undefined> {
    return this.surroundings.documents.checkReadable(file);
  }

  proceduralMacro(identity: MacroIdentity, helperAttributes: readonly string[]): Macro {
    const { procMacroLibrary: path, procMacroHost: host } = this.spec;
    const runner = this.surroundings.macroRunner;
    return new CompiledMacro(identity, helperAttributes, path && host && runner ? { path, host, runner } : undefined);
  }

  /** What a build script wrote is not the user's to edit. */
  private originOf(file: string): SourceOrigin {
    const generated = this.spec.env.get("OUT_DIR");
    return this.spec.isMember && !(generated && file.startsWith(generated + path.sep)) ? "workspace" : "dependency";
  }
}
