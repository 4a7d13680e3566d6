import type { Diagnostic } from "../diagnostics/diagnostic";
import { CrateBudget } from "../expand/crate-budget";
import type { Links } from "../expand/file-paths";
import type { CrateSettings, FileRead, Macro, MacroEnv } from "../expand/macro";
import type { CrateId, Expansion, MacroIdentity } from "../span/expansion";
import type { Span } from "../span/span";
import type { Task } from "../span/task";
import type { Attribute, Item } from "../syntax/ast";
import type { Detail, SourceFile } from "../syntax/source-file";
import type { Tokens } from "../syntax/token";
import { Def } from "./def";
import type { Import } from "./import";
import { Module, type Binding } from "./module";
import type { Focus } from "./table/focus";

/** A file's current tokens and tree. */
export interface LoadedFile {
  readonly file: SourceFile;
  /** Its inner attributes, without doc comments. */
  readonly attrs: readonly Attribute[];
  /** The tokens of `attrs`. */
  readonly header: Tokens;
  readonly items: readonly Item[];
  /** The parser's. */
  readonly diagnostics: readonly Diagnostic[];
}

/** What resolving one crate needs from outside it. */
export interface CrateHost extends Links {
  readonly isMember: boolean;
  /** How much of its files is read: for a plain dependency, only the names. */
  readonly detail: Detail;
  readonly isProcMacro: boolean;
  readonly hasUnlistedDependencies: boolean;
  /** The toolchain's library may have names that our index lacks. */
  readonly hasNewerStd: boolean;
  /** The toolchain's, or without one that of our index. */
  readonly rustVersion: string;
  readonly dependencyNames: readonly string[];
  readonly plugins?: MacroEnv["plugins"];
  /** Present when only some of the modules are to be read. */
  readonly focus?: Focus;
  /** Absent when the crate is declared but its source is not to be had. */
  dependency(name: string): Crate | undefined;
  /** `core`, `alloc`, `std`, `proc_macro` or `test`. */
  standardCrate(name: string): Crate | undefined;
  readFile(path: string): FileRead<SourceFile>;
  loadFile(path: string): FileRead<LoadedFile>;
  /** Does the work of a first `loadFile` in slices. */
  prefetch(path: string): Task<void>;
  readText(path: string): FileRead<string>;
  checkReadable(path: string): FileRead<undefined>;
  /** The macro that a `#[proc_macro…]` function of this crate defines. */
  proceduralMacro(identity: MacroIdentity, helperAttributes: readonly string[]): Macro;
  /** Logs an exception, and gives the error to show on the item that met it. An interruption is thrown on. */
  contain(fault: unknown, span: Span): Diagnostic;
}

/** A crate's root module and the scopes that lie outside all of its modules. */
export class Crate {
  readonly root: Module;
  readonly rootDef: Def;
  readonly budget = new CrateBudget();
  /** What `extern crate` items in the root add to the names of other crates. */
  externItems = new Map<string, Binding>();
  /** `#[macro_use] extern crate`, in source order. */
  macroImports: Import[] = [];
  /** Every name that a `macro_rules!` of the crate has, so that other names skip the textual scope. */
  textualNames = new Set<string>();
  /** The names in its imports and in the paths of its item macros: the table depends on what they mean. */
  namesInPaths = new Set<string>();
  /** The standard crate that `#![no_std]` and `#![no_core]` leave. */
  standardName: "std" | "core" | undefined = "std";
  /** A `#[prelude_import]`, which takes the place of the standard prelude. */
  preludeImport: Import | undefined = undefined;
  /** From `#![register_tool]`. */
  tools: readonly string[] = [];
  hasUnreadModules = false;

  constructor(
    public settings: CrateSettings,
    /** Absent for a crate of the standard index. */
    readonly host: CrateHost | undefined,
  ) {
    this.root = new Module("mod", this, undefined);
    this.rootDef = new Def("module", settings.name, undefined);
    this.rootDef.members = this.root;
    this.root.def = this.rootDef;
  }

  /** The globs that lie outside all of its modules, in their order. */
  get outerGlobs(): readonly Import[] {
    return this.preludeImport ? [...this.macroImports, this.preludeImport] : this.macroImports;
  }

  get id(): CrateId {
    return this.settings.id;
  }
}

const macroHomes = new WeakMap<MacroIdentity, Module>();

export function setMacroHome(identity: MacroIdentity, home: Module): void {
  macroHomes.set(identity, home);
}

/** The scope that holds the definition of an expansion's macro. */
export function macroHome({ macro }: Expansion, from: Module): Module {
  return macroHomes.get(macro) ?? (from.crate.host?.standardCrate(macro.crate) ?? from.crate).root;
}

/** Records a path that the table is built from. What a block holds is no part of the table. */
export function notePath(from: Module, names: Tokens): void {
  if (from.kind !== "block") for (const { text } of names) from.crate.namesInPaths.add(text);
}
