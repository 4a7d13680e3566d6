import type { Diagnostic } from "../diagnostics/diagnostic";
import { error } from "../diagnostics/diagnostic";
import { msg } from "../diagnostics/message";
import type { UnknownCause } from "../expand/macro";
import { unfulfilled, type Expectation } from "../lint/expectations";
import { placeInRegions } from "../lint/level-regions";
import { lintUnused, mayBeUnused, possibleLints, staysSilent, UNUSED_LINTS } from "../lint/unused/definitions";
import { forEachInnerEntry, type Entry } from "../resolve/entry";
import type { Report } from "../resolve/findings";
import { isAccessible } from "../resolve/module";
import { rootContext } from "../span/hygiene";
import { Anchor, SourceMap } from "../span/source-map";
import type { Task } from "../span/task";
import { filesShowing } from "./by-file";
import type { CrateState } from "./crate-state";
import { internalError } from "./item-result";
import { ResultStore } from "./result-store";
import { judgeSuggestions } from "./suggestions";

/** A file's entries, kept so that a keystroke need not walk them. */
interface View {
  readonly entries: ReadonlySet<Entry>;
  /** Those that are imports or macro definitions. */
  readonly suspects: readonly Entry[];
  /** The suspects that have not been cleared since `Usage.lapses` got this value. */
  doubted?: { readonly lapses: number; readonly suspects: Set<Entry> };
}

/** The verdict on so many imports and macros makes one step of a task. */
const SUSPECTS_PER_STEP = 32;

/** Gathers a member crate's diagnostics, for all of it or for one file, checking only the items that need it. */
export class CrateChecker {
  readonly store: ResultStore;
  private views: { shape: number; byPath: Map<string, View>; suspects?: readonly Entry[] } = {
    shape: -1,
    byPath: new Map(),
  };

  private readonly fileSizes = new Map<string, number>();

  constructor(
    readonly state: CrateState,
    onFault: (error: unknown) => void,
  ) {
    this.store = new ResultStore(state, onFault);
  }

  /** The number of items, as of the last question. */
  get size(): number {
    return this.store.allKnown().size + this.store.unchecked.size;
  }

  /** The number of a file's items when it was last checked. */
  lastSizeOf(path: string): number {
    return this.fileSizes.get(path) ?? 0;
  }

  *checkAll(): Task<Diagnostic[]> {
    const { store, state } = this;
    yield* state.keeper.update();
    const views = this.currentViews();
    for (const entry of store.unchecked) yield* store.check(entry);
    const reports = [
      ...state.keeper.table.reports,
      ...store.globLints,
      ...state.keeper.fileHolders.flatMap((holder) => this.fileReports(holder)),
      ...(yield* this.unfulfilledAmong([...store.expectations.keys()])),
    ];
    views.suspects ??= [...store.allKnown().keys()].filter(mayBeUnused);
    for (const [index, suspect] of views.suspects.entries()) {
      reports.push(...this.unusedIn(suspect));
      if (index % SUSPECTS_PER_STEP === 0) yield;
    }
    return this.finish([...this.crateProblems(), ...this.level(reports), ...[...store.diagnostics.values()].flat()]);
  }

  *checkFile(path: string): Task<Diagnostic[]> {
    const { store, state } = this;
    yield* state.keeper.update();
    const view = this.viewOf(path);
    const { entries } = view;
    if (entries.size === 0) return path === state.spec.rootFile ? this.crateProblems() : [];
    yield* this.checkItemsOf(path);
    const unused = yield* this.unusedAmong(this.doubtedIn(view));
    const reports = [
      ...state.keeper.table.reports,
      ...store.globLints,
      ...state.keeper.holdersOf(path).flatMap((holder) => this.fileReports(holder)),
      ...(yield* this.unfulfilledAmong(inBoth(store.expectations, entries))),
    ];
    const own = [...this.level(reports), ...unused].filter((diagnostic) => filesShowing(diagnostic).has(path));
    return this.finish(own.concat(store.diagnosticsByFile.at(path)));
  }

  /** The items whose text is in a file, with all that their macros made, after the modules that hold it. */
  entriesOf(path: string): Entry[] {
    return [...this.viewOf(path).entries];
  }

  *checkItemsOf(path: string): Task<void> {
    for (const entry of inBoth(this.store.unchecked, this.viewOf(path).entries)) yield* this.store.check(entry);
  }

  /** Why the checked items of a file cannot tell something. */
  causesIn(path: string): UnknownCause[] {
    const { causes } = this.store;
    return inBoth(causes, this.viewOf(path).entries).flatMap((entry) => causes.get(entry) ?? []);
  }

  private currentViews(): CrateChecker["views"] {
    const { store } = this;
    store.refresh();
    if (this.views.shape !== store.shape) this.views = { shape: store.shape, byPath: new Map() };
    return this.views;
  }

  private viewOf(path: string): View {
    const known = this.currentViews().byPath.get(path);
    if (known) return known;
    const entries: Entry[] = [];
    const visit = (entry: Entry): void => {
      entries.push(entry);
      if (!entry.file) forEachInnerEntry(entry, visit);
    };
    for (const holder of this.state.keeper.holdersOf(path)) {
      entries.push(holder);
      forEachInnerEntry(holder, visit);
    }
    const view = { entries: new Set(entries), suspects: entries.filter(mayBeUnused) };
    if (entries.length > 0) this.views.byPath.set(path, view);
    this.fileSizes.set(path, entries.length);
    return view;
  }

  private doubtedIn(view: View): Set<Entry> {
    const { lapses } = this.store.usage;
    if (view.doubted?.lapses !== lapses) view.doubted = { lapses, suspects: new Set(view.suspects) };
    return view.doubted.suspects;
  }

  /**
   * An import or a macro is unused only if no item that can see it uses it. Those are checked until one does. A suspect
   * that is cleared leaves the set.
   */
  private *unusedAmong(suspects: Set<Entry>): Task<Diagnostic[]> {
    const unused: Diagnostic[] = [];
    for (const suspect of suspects) {
      let reports = this.verdictOn(suspect);
      for (const witness of reports.length > 0 ? this.witnessesOf(suspect) : []) {
        yield* this.store.check(witness);
        reports = this.verdictOn(suspect);
        if (reports.length === 0) break;
      }
      if (reports.length > 0) unused.push(...this.level(reports));
      else if (staysSilent(suspect, this.store.usage)) suspects.delete(suspect);
    }
    return unused;
  }

  /** The lints that an import or a macro gets if no unchecked item uses it. */
  verdictOn(suspect: Entry): Report[] {
    const { levels } = this.state;
    return this.unusedIn(suspect).filter(({ diagnostic }) => levels.isOn(diagnostic.lint ?? "", suspect.attributes));
  }

  /** The unchecked items that could use an import or a macro; first those that have its name in them. */
  private witnessesOf({ imports, def }: Entry): Entry[] {
    // A `macro` uses the names at its definition from wherever it is called.
    const isUnbounded = imports.length === 0 || this.state.crate.settings.features.has("decl_macro");
    const reach = isUnbounded || imports.some(({ kind }) => kind === "extern-crate") ? "public" : imports[0].reach;
    const names = new Set([
      def?.name,
      ...imports.filter((leaf) => this.store.usage.timesUsed(leaf) === 0).map(({ name }) => name?.text),
    ]);
    const [likely, others]: Entry[][] = [[], []];
    for (const entry of this.store.unchecked) {
      if (!isAccessible(reach, entry.place.module)) continue;
      const isLikely = entry.children.length === 0 && entry.item.tokens.some(({ text }) => names.has(text));
      (isLikely ? likely : others).push(entry);
    }
    return likely.concat(others);
  }

  private unusedIn(entry: Entry): Report[] {
    return mayBeUnused(entry) ? lintUnused(entry, this.store.usage, this.state.levels) : [];
  }

  private *unfulfilledAmong(entries: readonly Entry[]): Task<Report[]> {
    const reports: Report[] = [];
    for (const entry of entries) {
      for (const expectation of this.store.known(entry)?.expectations ?? [])
        if (!(yield* this.mayBeFulfilled(expectation, entry))) reports.push(unfulfilled(expectation));
    }
    return reports;
  }

  /** The items under an `expect` are checked only until one of them fulfils it. */
  private *mayBeFulfilled({ request }: Expectation, holder: Entry): Task<boolean> {
    const { store, state } = this;
    const covered = [holder];
    for (const entry of covered) {
      if (!store.known(entry)) {
        yield* store.check(entry);
      }
      if (store.usage.timesUsed(request.token) > 0) return true;
      forEachInnerEntry(entry, (inner) => covered.push(inner));
    }
    const fulfils = (lint: string | undefined, { attributes }: Pick<Report, "attributes">): boolean =>
      lint !== undefined && state.levels.expectationOf(lint, attributes) === request.token;
    const suspects = covered.filter((entry) => mayBeUnused(entry) && UNUSED_LINTS.some((lint) => fulfils(lint, entry)));
    // Finding the users of each suspect settles what is known of it.
    yield* this.unusedAmong(new Set(suspects));
    const reports = [...store.globLints, ...suspects.flatMap((entry) => this.unusedIn(entry))];
    return (
      reports.some((report) => fulfils(report.diagnostic.lint, report)) ||
      suspects.some((entry) => possibleLints(entry, store.usage).some((lint) => fulfils(lint, entry)))
    );
  }

  /** What the lexer and the parser said of a module's file, outside function bodies. */
  private fileReports(holder: Entry): Report[] {
    const { file, attributes } = holder;
    if (!file) return [];
    const reports = [...file.file.diagnostics, ...file.diagnostics].map((diagnostic) => ({ diagnostic, attributes }));
    if (!reports.some(({ diagnostic }) => diagnostic.lint)) return reports;
    const regions = this.entriesOf(file.file.source.path).flatMap((entry) =>
      entry === holder ? [] : (this.store.known(entry)?.regions ?? []),
    );
    return reports.map((report) => placeInRegions(report, regions));
  }

  private level(reports: readonly Report[]): Diagnostic[] {
    return this.state.levels.apply(reports);
  }

  private finish(diagnostics: Diagnostic[]): Diagnostic[] {
    const { usage, unchecked } = this.store;
    return judgeSuggestions(diagnostics, this.state.spec.id, (rule) =>
      unchecked.size === 0 ? usage.timesUsed(rule) : undefined,
    );
  }

  /** What keeps the whole crate from being checked. */
  private crateProblems(): Diagnostic[] {
    const { spec, keeper } = this.state;
    const { table, fault } = keeper;
    if (table.root) return [];
    const anchor = new Anchor(new SourceMap(spec.rootFile, "", "workspace"), 0);
    const span = { anchor, start: 0, end: 0, ctx: rootContext(spec.edition) };
    if (!table.rootFailure) return [internalError(span, fault)];
    const { reason, detail } = table.rootFailure;
    return [
      error(span, msg("unreadable-module", { file: spec.rootFile, reason, detail })).note(
        msg("unreadable-crate-root", { name: spec.name }),
      ),
    ];
  }
}

type Entries = ReadonlySet<Entry> | ReadonlyMap<Entry, unknown>;

function inBoth(a: Entries, b: Entries): Entry[] {
  return a.size <= b.size ? [...a.keys()].filter((entry) => b.has(entry)) : inBoth(b, a);
}
