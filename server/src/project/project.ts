import type { CrateGraph } from "../analysis/crate-graph";
import type { Message } from "../diagnostics/message";
import type { ConfiguredLevel } from "../lint/declarations";
import type { LintSetting } from "../lint/levels";
import type { Edition } from "../span/edition";
import type { CrateId } from "../span/expansion";

/** A snapshot of what there is to check. When one of `watchedFiles` changes, load it again. */
export interface Project {
  readonly kind: "cargo" | "rust-project" | "lone-file";
  /** The workspace's folder, or that of a lone file. */
  readonly root: string;
  readonly graph: CrateGraph;
  /** How Cargo's messages name each member crate. */
  readonly targets: ReadonlyMap<CrateId, TargetDescription>;
  /**
   * Manifests, the lock file, settings, and the inputs of build scripts and procedural macros. Some may not exist
   * yet.
   */
  readonly watchedFiles: readonly string[];
  /** Where targets and members are discovered: load again when one of these, or a direct child, appears or goes. */
  readonly watchedLayout: readonly string[];
  /** What is missing from this project and why. Say each once. */
  readonly problems: readonly Message[];
  readonly toolchain: Toolchain | undefined;
  /**
   * Present while the results of build scripts or the libraries of procedural macros are not known. It has Cargo make
   * them and gives the project with them; a failed build is one of that project's `problems`.
   */
  readonly build?: (onProgress?: (packageName: string) => void) => Promise<Project>;
}

export interface ProjectOptions {
  /** `editor` takes every target of every member, with `cfg(test)` on and each library once. */
  readonly purpose: "command-line" | "editor";
  /** For an untrusted project no program is started at all. */
  readonly trust: "trusted" | "untrusted";
  readonly cargo?: CargoSelection;
  /** Of a lone file. */
  readonly edition?: Edition;
  /** Further options for members, as `--cfg` takes them. */
  readonly cfg?: readonly string[];
  /** Applied after those of `Cargo.toml` and `spanwise.toml`. */
  readonly lintLevels?: readonly LintSetting[];
  readonly lintCap?: ConfiguredLevel;
  /** Aborting ends the child processes of the load and of `build`, whose promises are then rejected. */
  readonly signal?: AbortSignal;
}

export type TargetKind = "lib" | "bin" | "example" | "test" | "bench";

/** Cargo's flags of the same names. */
export interface CargoSelection {
  readonly packages?: readonly string[];
  readonly workspace?: boolean;
  readonly exclude?: readonly string[];
  /** By default, libraries and binaries. Without a name, every target of the kind. */
  readonly targets?: readonly { readonly kind: TargetKind; readonly name?: string }[];
  readonly features?: readonly string[];
  readonly allFeatures?: boolean;
  readonly noDefaultFeatures?: boolean;
  /** The platform's triple. */
  readonly target?: string;
  readonly release?: boolean;
  readonly offline?: boolean;
  readonly locked?: boolean;
}

export interface TargetDescription {
  readonly packageId: string;
  readonly manifestPath: string;
  readonly name: string;
  readonly kinds: readonly string[];
  readonly crateTypes: readonly string[];
  /** Otherwise its package is checked only because a selected one depends on it. */
  readonly isSelected: boolean;
}

export interface Toolchain {
  /** Such as `1.95.0`. */
  readonly version: string;
  readonly sysroot: string;
  /** The triple of the platform that it runs on. */
  readonly host: string;
}

/** The project cannot be loaded. `reason` names the file, the line where one is known, and the cause. */
export class ProjectError extends Error {
  constructor(
    readonly reason: Message,
    /** The broken file, and the line in it counted from one. */
    readonly place?: { readonly file: string; readonly line: number },
  ) {
    super(reason.slug);
  }
}
