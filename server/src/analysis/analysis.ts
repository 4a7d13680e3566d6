import type { Diagnostic } from "../diagnostics/diagnostic";
import { POSITION_KEY, type UnknownCause } from "../expand/macro";
import type { MacroRunner } from "../expand/procedural/job";
import type { PluginLints } from "../lint/plugin-lints";
import type { Def } from "../resolve/def";
import type { Entry } from "../resolve/entry";
import type { InactiveCode, ResolvedItem } from "../resolve/resolved-item";
import { standardIndex } from "../resolve/std/std-index";
import type { TextChange } from "../span/edited-text";
import type { CrateId } from "../span/expansion";
import type { Offset } from "../span/line-index";
import type { SourceMap } from "../span/source-map";
import { finish, type Task } from "../span/task";
import { CrateChecker } from "./crate-checker";
import type { CrateGraph, CrateSpec, FileAccess } from "./crate-graph";
import { CrateState, type Surroundings } from "./crate-state";
import { Documents } from "./documents";
import { unchangedCrates } from "./graph-changes";
import { inactiveInAll } from "./inactive-code";
import { itemsAt } from "./inspection";
import { inOrder } from "./ordering";
import { Previews, type FilePreview } from "./previews";
import { ResultArchive } from "./saved-results";
import { itemsNaming, type SearchScope } from "./search";
import { findInStdSource, type DefSource } from "./std-source";
import type { TableKeeper } from "./table-keeper";

/** Edits in, answers out. After any sequence of edits, the answers equal those of a fresh analysis of the same text. */
export class Analysis {
  /** Hears of a fault of our own. It is also reported, on the item that met it. */
  onInternalError: (error: unknown) => void = () => undefined;
  private readonly surroundings: Surroundings;
  private states = new Map<CrateId, CrateState>();
  private keepers: readonly TableKeeper[] = [];
  private checkers = new Map<CrateId, CrateChecker>();
  private readonly previews: Previews;
  private stdSource: string | undefined = undefined;
  private changedKeys = new Set<string>();

  /** Without a runner, we cannot tell what compiled macros mean, and plug-ins are not used. */
  constructor(files: FileAccess, macroRunner?: MacroRunner) {
    this.surroundings = {
      documents: new Documents(files),
      std: standardIndex(),
      keysOfDependencies: new Set(),
      rustVersion: undefined,
      stateOf: (id) => this.states.get(id),
      macroRunner,
      internalError: (error) => this.onInternalError(error),
    };
    this.previews = new Previews(this.surroundings);
  }

  /** A crate keeps its results if neither it nor anything it depends on is described differently. */
  setCrateGraph({ crates, rustVersion, stdSource }: CrateGraph): void {
    this.stdSource = stdSource;
    const { surroundings, states, checkers } = this;
    const kept = unchangedCrates(
      rustVersion === surroundings.rustVersion ? [...states.values()].map(({ spec }) => spec) : [],
      crates,
    );
    surroundings.rustVersion = rustVersion;
    // A library that is checked with `cfg(test)` shares its tokens with the plain one that others use.
    const checkedRoots = new Set(crates.flatMap(({ isMember, rootFile }) => (isMember ? [rootFile] : [])));
    this.previews.clear();
    for (const { keeper } of states.values()) keeper.dependOn([]);
    this.states = new Map();
    this.checkers = new Map();
    for (const spec of crates) {
      const state =
        (kept.has(spec.id) && states.get(spec.id)) ||
        new CrateState(spec, surroundings, checkedRoots.has(spec.rootFile) ? "all" : "names");
      this.states.set(spec.id, state);
      if (!spec.isMember) continue;
      this.checkers.set(
        spec.id,
        (kept.has(spec.id) && checkers.get(spec.id)) || new CrateChecker(state, (error) => this.onInternalError(error)),
      );
    }
    this.keepers = [...this.states.values()].map(({ keeper }) => keeper);
    for (const { keeper, spec } of this.states.values()) {
      keeper.dependOn(
        spec.dependencies.flatMap(({ crate }) => (crate !== undefined && this.states.get(crate)?.keeper) || []),
      );
    }
  }

  members(): readonly CrateSpec[] {
    return [...this.checkers.values()].map(({ state }) => state.spec);
  }

  openFile(path: string, text: string): void {
    if (this.surroundings.documents.open(path, text)) this.noteEdit(path);
  }

  editFile(path: string, change: TextChange): void {
    if (this.surroundings.documents.edit(path, change)) this.noteEdit(path);
  }

  closeFile(path: string): void {
    if (this.surroundings.documents.close(path)) this.noteEdit(path);
  }

  /** The file was created, changed or deleted on disk. */
  fileChanged(path: string): void {
    if (this.surroundings.documents.reload(path)) this.noteEdit(path);
  }

  /** Expands again the macro calls that gave this key to `MacroEnv.dependOn`. */
  invalidate(key: string): void {
    this.changedKeys.add(key);
  }

  sourceOf(path: string): SourceMap | undefined {
    return this.surroundings.documents.sourceOf(path);
  }

  *checkCrate(id: CrateId): Task<Diagnostic[]> {
    this.absorbChanges();
    const checker = this.checkers.get(id);
    return checker ? inOrder(yield* checker.checkAll()) : [];
  }

  /**
   * Checks the items of one file, in each member that holds it. The answer has what they produced, also in the macros of
   * other files, and what is already known of other files' items that points here.
   */
  *checkFile(path: string): Task<Diagnostic[]> {
    const diagnostics: Diagnostic[][] = [];
    for (const checker of yield* this.checkersNear(path)) diagnostics.push(yield* checker.checkFile(path));
    return inOrder(diagnostics.flat());
  }

  /**
   * The errors and lints of `checkFile`, from only the modules that the file needs; help that takes a search of the crate
   * may be missing. Absent when the crate's own table is the sooner way to the answer, or the only one.
   */
  *previewFile(path: string): Task<FilePreview | undefined> {
    this.absorbChanges();
    return yield* this.previews.checkFile(path, this.likelyCheckers(path));
  }

  /** The members whose modules or `include!`s hold a file. */
  cratesOf(path: string): CrateSpec[] {
    return this.checkersOf(path).map(({ state }) => state.spec);
  }

  /** The lints of plug-ins, as each member that holds the file names them. Without plug-ins this costs nothing. */
  pluginLintsAt(path: string): PluginLints[] {
    if (!this.members().some(({ plugins }) => plugins)) return [];
    return this.quickestCheckersOf(path).map(({ state }) => state.levels.plugins);
  }

  /** The item that holds a crate's other items; absent if the root file cannot be read. */
  rootOf(id: CrateId): Entry | undefined {
    this.absorbChanges();
    return this.states.get(id)?.keeper.table.root;
  }

  filesOf(id: CrateId): string[] {
    this.absorbChanges();
    return this.states.get(id)?.keeper.files ?? [];
  }

  /** The files that the crate's table has asked for so far, those that were not there included. */
  inputsOf(id: CrateId): string[] {
    return this.states.get(id)?.keeper.inputs ?? [];
  }

  /** For carrying a member's results from one process to the next. No edit may follow a restore. */
  archiveOf(id: CrateId): ResultArchive | undefined {
    this.absorbChanges();
    const checker = this.checkers.get(id);
    checker?.store.refresh();
    return checker && new ResultArchive(checker.state.keeper.table, checker.store);
  }

  /** What `cfg` turns off in every crate that holds the file. */
  *inactiveCode(path: string): Task<InactiveCode[]> {
    return yield* inactiveInAll(this.checkersOf(path), path);
  }

  /** Why some of the answers so far are "cannot tell". */
  unknownCauses(): UnknownCause[] {
    const causes = [...this.checkers.values()].flatMap(({ store }) => [...store.causes.values()].flat());
    return [...new Map(causes.map((cause) => [`${cause.reason} ${cause.subject}`, cause])).values()];
  }

  /** The items at an offset, expanded and resolved; in a macro's definition, also some of the items known to use it. */
  itemsAt(path: string, offset: Offset): ResolvedItem[] {
    for (const checker of this.quickestCheckersOf(path)) {
      const items = itemsAt(checker, path, offset);
      if (items.some(({ entry }) => entry.state.kind !== "disabled")) return items;
    }
    return [];
  }

  /** The items in which one of the names may occur, expanded and resolved in each member that has them. */
  *itemsNaming(names: readonly string[], scope: SearchScope): Task<ResolvedItem[]> {
    this.absorbChanges();
    const checkers = scope.kind === "workspace" ? [...this.checkers.values()] : this.checkersOf(scope.path);
    const items: ResolvedItem[][] = [];
    for (const checker of checkers) items.push(yield* itemsNaming(checker, names, scope));
    return items.flat();
  }

  /** The `mod` or the `include!` of a file, in the member that has most options of `cfg` on. */
  holderOf(path: string): Entry | undefined {
    const states = this.checkersOf(path).map(({ state }) => state);
    return states.sort((a, b) => b.spec.cfg.size - a.spec.cfg.size)[0]?.keeper.holdersOf(path)[0];
  }

  findInStdSource(def: Def): DefSource | undefined {
    return this.stdSource === undefined ? undefined : findInStdSource(def, this.stdSource, this.surroundings.documents);
  }

  private quickestCheckersOf(path: string): readonly CrateChecker[] {
    this.absorbChanges();
    return this.previews.checkersOf(path) ?? this.checkersOf(path);
  }

  private checkersOf(path: string): CrateChecker[] {
    return finish(this.checkersNear(path)).filter(({ state }) => state.keeper.holdersOf(path).length > 0);
  }

  /**
   * The members that may hold a file. A crate's files nearly always lie under the folder of its root, so the tables of
   * the others are built only if none of those holds it.
   */
  private *checkersNear(path: string): Task<CrateChecker[]> {
    this.absorbChanges();
    const near = this.likelyCheckers(path);
    for (const { state } of near) yield* state.keeper.update();
    return near.some(({ state }) => state.keeper.holdersOf(path).length > 0) ? near : [...this.checkers.values()];
  }

  private likelyCheckers(path: string): CrateChecker[] {
    const all = [...this.checkers.values()];
    // Each file of a `tests` folder is a root, and has no need of the others.
    const isRoot = all.some(({ state }) => state.spec.rootFile === path);
    return all.filter(({ state: { keeper } }) => keeper.held(path) || (!isRoot && keeper.mayComeToHold(path)));
  }

  private noteEdit(path: string): void {
    this.changedKeys.add(path).add(POSITION_KEY);
  }

  /** Every question starts here. */
  private absorbChanges(): void {
    const { changedKeys, keepers } = this;
    for (const { state } of this.checkers.values()) state.crate.budget.restart();
    if (changedKeys.size === 0) return this.previews.absorb(changedKeys);
    // Most edits concern only members, and a workspace may have hundreds of other crates.
    const concernsAll = [...changedKeys].some((key) => this.surroundings.keysOfDependencies.has(key));
    const touched = keepers.filter(
      (keeper) => (concernsAll || keeper.listener || keeper.isBuilding) && keeper.invalidate(changedKeys),
    );
    for (const keeper of touched) keeper.absorbChanges();
    this.previews.absorb(changedKeys);
    this.changedKeys = new Set();
  }
}
