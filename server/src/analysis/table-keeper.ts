import path from "node:path";
import { POSITION_KEY } from "../expand/macro";
import type { Crate, CrateHost } from "../resolve/crate";
import { forEachInnerEntry, releaseExpansions, type Entry } from "../resolve/entry";
import { needTable } from "../resolve/interruption";
import { ANY_NAME } from "../resolve/table/changed-names";
import { NameTable } from "../resolve/table/name-table";
import { Patch } from "../resolve/table/patch";
import { finish, type Task } from "../span/task";

/** Hears what the edits did to a crate's entries. */
export interface TableListener {
  /** Entries have new contents under the same headers. */
  patched(patch: Pick<Patch, "changed" | "enclosing">): void;
  /** These names, files or keys may mean something else now. */
  changed(keys: Iterable<string>): void;
  /** Entries may have come or gone. */
  rebuilt(): void;
}

/** Keeps one crate's name table in step with its files. It is built when first needed, and patched where it can be. */
export class TableKeeper {
  /** Set when building the table threw. */
  fault: unknown = undefined;
  listener: TableListener | undefined = undefined;
  dependencies: readonly TableKeeper[] = [];
  private readonly dependents = new Set<TableKeeper>();
  private nameTable: NameTable;
  private status: "unbuilt" | "current" | "outdated" = "unbuilt";
  /** A build goes on from where its last caller left it, even after an edit: what that changed is dealt with next. */
  private build: { readonly steps: Task<void>; isRunning: boolean; isOutdated: boolean } | undefined;
  /** The items that hold each file's items: its `mod`, or an `include!`. */
  private holders = new Map<string, Entry[]>();
  /** The files that the table tried to load as modules, and the keys that its macros depend on. */
  private moduleFiles = new Set<string>();
  private macroKeys = new Set<string>();
  private changedKeys = new Set<string>();
  private readonly prepare = (): void => needTable(() => this.update());

  constructor(
    private readonly crate: Crate,
    private readonly host: CrateHost,
    private readonly rootFile: string,
    private readonly onFault: (error: unknown) => void,
    /** Gets the files and keys that the table rests on. */
    private readonly onBuilt: (keys: readonly string[]) => void,
  ) {
    crate.root.prepare = this.prepare;
    this.nameTable = new NameTable(crate, host, rootFile);
  }

  get table(): NameTable {
    if (this.status !== "current") finish(this.update());
    return this.nameTable;
  }

  get isBuilt(): boolean {
    return this.status !== "unbuilt";
  }

  get isCurrent(): boolean {
    return this.status === "current";
  }

  get isBuilding(): boolean {
    return this.build !== undefined;
  }

  get files(): string[] {
    return this.table.root ? [...this.holders.keys()] : [];
  }

  /** The `mod` or `include!` of each file. */
  get fileHolders(): Entry[] {
    return this.table.root ? [...this.holders.values()].flat() : [];
  }

  get inputs(): string[] {
    return [...this.moduleFiles, ...this.macroKeys].filter((key) => path.isAbsolute(key));
  }

  holdersOf(file: string): readonly Entry[] {
    return (this.table.root && this.holders.get(file)) || [];
  }

  /** Without building the table: whether the file is the root, or was in the crate when that was last built. */
  held(file: string): boolean {
    return file === this.rootFile || this.holders.has(file);
  }

  /** Whether a build might add the file, judging by where a crate's files nearly always lie. */
  mayComeToHold(file: string): boolean {
    return this.status !== "current" && file.startsWith(path.dirname(this.rootFile));
  }

  dependOn(dependencies: readonly TableKeeper[]): void {
    for (const dependency of this.dependencies) dependency.dependents.delete(this);
    this.dependencies = dependencies;
    for (const dependency of dependencies) dependency.dependents.add(this);
  }

  noteModuleFile(file: string): void {
    if (this.build?.isRunning) this.moduleFiles.add(file);
  }

  /** Notes that files or keys have changed, and returns whether the table may rest on one. The work waits for a question. */
  invalidate(keys: ReadonlySet<string>): boolean {
    if (!this.isBuilt && !this.build) return false;
    this.listener?.changed(keys);
    let isTouched = false;
    for (const key of keys) {
      if (!this.build && !this.moduleFiles.has(key) && !this.macroKeys.has(key)) continue;
      this.changedKeys.add(key);
      isTouched = true;
    }
    return isTouched;
  }

  /** Patches the table, or marks it and those of its dependents as outdated. */
  absorbChanges(): void {
    if (this.status !== "current" || this.changedKeys.size === 0) return;
    const keys = [...this.changedKeys].filter((key) => this.moduleFiles.has(key) || this.macroKeys.has(key));
    if (keys.every((key) => this.patch(key))) this.changedKeys.clear();
    else this.markOutdated();
  }

  /** Makes the table current, unless this is asked from inside its own build: crates can form a cycle. */
  *update(): Task<void> {
    while (this.status !== "current" && !this.build?.isRunning) {
      const build = (this.build ??= { steps: this.rebuild(), isRunning: false, isOutdated: false });
      [build.isRunning, this.crate.root.prepare] = [true, undefined];
      const { done } = build.steps.next();
      build.isRunning = false;
      if (!done) {
        this.crate.root.prepare = this.prepare;
        yield;
        continue;
      }
      [this.build, this.status] = [undefined, "current"];
      if (build.isOutdated) this.markOutdated();
      else this.absorbChanges();
    }
  }

  private *rebuild(): Task<void> {
    const { crate, changedKeys } = this;
    this.changedKeys = new Set();
    // Our results rest on their names even if our own table does not.
    for (const dependency of this.dependencies) if (dependency.status === "outdated") yield* dependency.update();
    this.moduleFiles = new Set();
    this.fault = undefined;
    crate.budget.restart();
    let changed: ReadonlySet<string>;
    try {
      changed = yield* this.nameTable.build((key) => changedKeys.has(key));
    } catch (error) {
      this.onFault((this.fault = error));
      changed = new Set([ANY_NAME]);
      this.nameTable = new NameTable(crate, this.host, this.rootFile);
      crate.root.reset();
      crate.root.isSettled = true;
      crate.root.openCause = { reason: "missing-crate", subject: crate.settings.name };
    }
    this.indexFiles();
    this.onBuilt([...this.moduleFiles, ...this.macroKeys]);
    if (this.host.detail === "names" && this.nameTable.root) {
      releaseExpansions(this.nameTable.root);
      // Without its expansions, the table cannot be patched.
      this.holders.clear();
    }
    this.listener?.rebuilt();
    if (changed.size > 0) this.announce(changed, new Set());
  }

  private patch(file: string): boolean {
    const holders = this.holders.get(file);
    const read = holders && !this.macroKeys.has(file) ? this.host.loadFile(file) : undefined;
    if (!holders || read?.kind !== "read") return false;
    const patch = new Patch(this.host);
    let isCurrent = false;
    try {
      isCurrent = holders.every((module) => patch.takeFile(module, read.content));
    } catch (error) {
      this.onFault(error);
    }
    this.listener?.patched(patch);
    if (!patch.names) return isCurrent;
    this.takeNames(patch.names, new Set());
    // An item that went may have been one of two with the same name.
    return isCurrent && this.nameTable.reports.length === 0;
  }

  /** Items of these names came or went without a build, here or in a crate that this one depends on. */
  private takeNames(names: ReadonlySet<string>, told: Set<TableKeeper>): void {
    if (told.has(this)) return;
    told.add(this);
    this.nameTable.forgetGlobAnswers();
    this.listener?.changed(names);
    this.listener?.rebuilt();
    for (const dependent of this.dependents) {
      dependent.takeNames(names, told);
      if (dependent.build || [...names].some((name) => dependent.crate.namesInPaths.has(name)))
        dependent.markOutdated();
    }
  }

  markOutdated(): void {
    if (this.build) this.build.isOutdated = true;
    if (this.status !== "current") return;
    this.status = "outdated";
    this.crate.root.prepare = this.prepare;
    for (const dependent of this.dependents) dependent.markOutdated();
  }

  private announce(names: Iterable<string>, told: Set<TableKeeper>): void {
    if (told.has(this)) return;
    told.add(this);
    this.listener?.changed(names);
    for (const dependent of this.dependents) dependent.announce(names, told);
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
}
