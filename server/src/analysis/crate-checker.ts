import type { Diagnostic } from "../diagnostics/diagnostic";
import { lintUnused } from "../lint/passes";
import { forEachInnerEntry, type Entry } from "../resolve/entry";
import type { Report } from "../resolve/findings";
import { isAccessible } from "../resolve/module";
import { rootContext } from "../span/hygiene";
import { Anchor, SourceMap } from "../span/source-map";
import { backtrace } from "../span/span";
import { error } from "../diagnostics/diagnostic";
import { msg } from "../diagnostics/message";
import type { CrateState } from "./crate-state";
import { internalError } from "./item-result";
import { ResultStore } from "./result-store";
import { judgeSuggestions } from "./suggestions";
import type { Task } from "./task";

/** Gathers a member crate's diagnostics, for all of it or for one file, checking only the items that need it. */
export class CrateChecker {
  readonly store: ResultStore;

  constructor(
    readonly state: CrateState,
    onFault: (error: unknown) => void,
  ) {
    this.store = new ResultStore(state, onFault);
  }

  *checkAll(): Task<Diagnostic[]> {
    const { store, state } = this;
    store.refresh();
    for (const entry of store.unchecked) {
      store.check(entry);
      yield;
    }
    const entries = [...store.allKnown().keys()];
    const reports = [
      ...state.table.reports,
      ...entries.flatMap(fileReports),
      ...entries.flatMap((entry) => this.unusedIn(entry)),
    ];
    return this.finish([...this.crateProblems(), ...this.level(reports), ...this.knownDiagnostics()]);
  }

  *checkFile(path: string): Task<Diagnostic[]> {
    const { store, state } = this;
    const entries = this.entriesOf(path);
    if (entries.length === 0) return path === state.spec.rootFile ? this.crateProblems() : [];
    for (const entry of entries) {
      if (store.known(entry)) continue;
      store.check(entry);
      yield;
    }
    const unused = yield* this.unusedAmong(entries);
    const reports = [...state.table.reports, ...state.holdersOf(path).flatMap(fileReports)];
    return this.finish(
      [...this.level(reports), ...unused, ...this.knownDiagnostics()].filter((diagnostic) => touches(diagnostic, path)),
    );
  }

  /** The items whose text is in a file, with all that their macros made, after the modules that hold it. */
  entriesOf(path: string): Entry[] {
    this.store.refresh();
    const entries: Entry[] = [];
    const visit = (entry: Entry): void => {
      entries.push(entry);
      if (!entry.file) forEachInnerEntry(entry, visit);
    };
    for (const holder of this.state.holdersOf(path)) {
      entries.push(holder);
      forEachInnerEntry(holder, visit);
    }
    return entries;
  }

  /** An import or a macro is unused only if no item that can see it uses it. Those are checked until one does. */
  private *unusedAmong(entries: readonly Entry[]): Task<Diagnostic[]> {
    const { store } = this;
    const unused: Diagnostic[] = [];
    for (const suspect of entries) {
      const verdict = (): Diagnostic[] => this.level(this.unusedIn(suspect));
      let diagnostics = mayBeUnused(suspect) ? verdict() : [];
      for (const witness of diagnostics.length > 0 ? this.witnessesOf(suspect) : []) {
        store.check(witness);
        yield;
        diagnostics = verdict();
        if (diagnostics.length === 0) break;
      }
      unused.push(...diagnostics);
    }
    return unused;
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
    return mayBeUnused(entry) ? lintUnused(entry, this.store.usage) : [];
  }

  private knownDiagnostics(): Diagnostic[] {
    return [...this.store.notable].flatMap((entry) => this.store.known(entry)?.diagnostics ?? []);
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
    const { table, fault, spec } = this.state;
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

function mayBeUnused({ item, state }: Entry): boolean {
  return state.kind === "active" && (item.kind === "Use" || item.kind === "ExternCrate" || item.kind === "MacroDef");
}

/** What the lexer and the parser said of a module's file, outside function bodies. */
function fileReports({ file, attributes }: Entry): Report[] {
  return file ? [...file.file.diagnostics, ...file.diagnostics].map((diagnostic) => ({ diagnostic, attributes })) : [];
}

function touches({ span }: Diagnostic, path: string): boolean {
  return (
    span.anchor.source.path === path || backtrace(span).some(({ callSite }) => callSite.anchor.source.path === path)
  );
}
