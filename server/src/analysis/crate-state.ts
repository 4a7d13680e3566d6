import path from "node:path";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { type FileRead, type Macro } from "../expand/macro";
import { CompiledMacro } from "../expand/procedural/compiled";
import type { MacroRunner } from "../expand/procedural/job";
import { PluginSet } from "../expand/procedural/plugin";
import { LintLevels } from "../lint/levels";
import { Crate, type CrateHost, type LoadedFile } from "../resolve/crate";
import { isInterruption } from "../resolve/interruption";
import { isNewerRelease } from "../resolve/std/release";
import type { StdIndex } from "../resolve/std/std-index";
import type { Focus } from "../resolve/table/focus";
import { DEFAULT_RECURSION_LIMIT } from "../resolve/table/name-table";
import type { CrateId, MacroIdentity } from "../span/expansion";
import type { SourceOrigin } from "../span/source-map";
import type { Span } from "../span/span";
import type { Task } from "../span/task";
import type { Detail, SourceFile } from "../syntax/source-file";
import type { CrateSpec } from "./crate-graph";
import type { Documents } from "./documents";
import { internalError } from "./item-result";
import { TableKeeper } from "./table-keeper";

/** What all crates of one analysis share. */
export interface Surroundings {
  readonly documents: Documents;
  readonly std: Pick<StdIndex, "crate" | "version">;
  /** Each file and key that the table of a crate other than a member has ever rested on. */
  readonly keysOfDependencies: Set<string>;
  rustVersion: string | undefined;
  stateOf(id: CrateId): CrateState | undefined;
  readonly macroRunner: MacroRunner | undefined;
  internalError(error: unknown): void;
}

/** One crate of the graph, as the resolver's host: it answers for the crate's files, dependencies and macros. */
export class CrateState implements CrateHost {
  readonly crate: Crate;
  readonly levels: LintLevels;
  readonly plugins: PluginSet | undefined;
  readonly dependencyNames: readonly string[];
  readonly hasNewerStd: boolean;

  readonly keeper: TableKeeper;

  constructor(
    readonly spec: CrateSpec,
    private readonly surroundings: Surroundings,
    readonly detail: Detail = "all",
    readonly focus?: Focus,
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
    this.levels = new LintLevels(this.crate, spec);
    const nameOf = ({ crate }: MacroIdentity): string => surroundings.stateOf(crate)?.spec.name ?? crate;
    const runner = surroundings.macroRunner;
    this.plugins = spec.plugins && runner && new PluginSet(spec.plugins, runner, nameOf);
    this.dependencyNames = spec.dependencies.map((dependency) => dependency.name);
    this.hasNewerStd = isNewerRelease(this.rustVersion, surroundings.std.version);
    this.keeper = new TableKeeper(
      this.crate,
      this,
      spec.rootFile,
      (error) => surroundings.internalError(error),
      (keys) => {
        if (!spec.isMember) for (const key of keys) surroundings.keysOfDependencies.add(key);
      },
    );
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
    this.keeper.noteModuleFile(file);
    return this.surroundings.documents.loadFile(file, this.spec.edition, this.originOf(file), this.detail);
  }

  prefetch(file: string): Task<void> {
    return this.surroundings.documents.prefetch(file, this.spec.edition, this.originOf(file), this.detail);
  }

  readText(file: string): FileRead<string> {
    return this.surroundings.documents.readText(file);
  }

  checkReadable(file: string): FileRead<undefined> {
    return this.surroundings.documents.checkReadable(file);
  }

  realFolder(folder: string): string {
    return this.surroundings.documents.realFolder(folder);
  }

  contain(fault: unknown, span: Span): Diagnostic {
    if (isInterruption(fault)) throw fault;
    this.surroundings.internalError(fault);
    return internalError(span, fault);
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
