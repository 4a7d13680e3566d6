import type { Links } from "../expand/file-paths";
import type { CfgOptions, FileRead } from "../expand/macro";
import type { MacroHost, Plugin } from "../expand/procedural/job";
import type { LintConfiguration } from "../lint/levels";
import type { Edition } from "../span/edition";
import type { CrateId } from "../span/expansion";

/** One crate in one configuration. The standard crates are always there and are not listed. */
export interface CrateSpec extends LintConfiguration {
  readonly id: CrateId;
  /** As an identifier: with `_` for `-`. */
  readonly name: string;
  readonly rootFile: string;
  readonly edition: Edition;
  readonly cfg: CfgOptions;
  readonly env: ReadonlyMap<string, string>;
  readonly dependencies: readonly Dependency[];
  /** Members are checked. Of other crates only the names are read, when a path first enters them. */
  readonly isMember: boolean;
  readonly isProcMacro: boolean;
  /** The compiled library of a procedural macro crate, once it is built. */
  readonly procMacroLibrary?: string;
  /** Present with the library, if it may be run. */
  readonly procMacroHost?: MacroHost;
  /** Those that apply to the calls in this crate. */
  readonly plugins?: readonly Plugin[];
  /** The crate has a build script whose options, variables and files have not arrived. */
  readonly awaitsBuildScript: boolean;
  /** See `CrateSettings`. */
  readonly buildScriptWords?: string;
  /** Nothing lists this crate's dependencies, as for a lone file in an editor, so any unknown crate may be one. */
  readonly hasUnlistedDependencies: boolean;
}

export interface Dependency {
  /** The name that paths use, which may be a rename. */
  readonly name: string;
  /** Absent when the crate is declared but its source is not to be had. */
  readonly crate: CrateId | undefined;
}

export interface CrateGraph {
  readonly crates: readonly CrateSpec[];
  /** The toolchain's version, such as `1.95.0`; absent without a toolchain. */
  readonly rustVersion?: string;
  /** The `library` folder of the standard library's source. */
  readonly stdSource?: string;
}

/** The analysis does no I/O of its own. */
export interface FileAccess extends Links {
  readText(path: string): FileRead<string>;
  checkReadable(path: string): FileRead<undefined>;
}
