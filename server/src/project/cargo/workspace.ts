import type { LintSetting } from "../../lint/levels";
import type { Edition } from "../../span/edition";
import type { TargetKind } from "../project";

/** A Cargo workspace with all it depends on, from `cargo metadata` or from the manifests. It is stored as JSON. */
export interface Workspace extends WorkspaceSettings {
  readonly root: string;
  readonly packages: readonly Package[];
  readonly members: readonly PackageId[];
  /** What Cargo works on when no package is named. */
  readonly defaultMembers: readonly PackageId[];
  readonly targetFolder: string;
}

export interface WorkspaceSettings {
  /** Resolver 1 gives a package one set of features; later ones keep tests, build scripts and platforms apart. */
  readonly unifiesFeatures: boolean;
  readonly profiles: Readonly<Record<"dev" | "release", Profile>>;
}

export interface Profile {
  readonly debugAssertions: boolean;
  readonly panic: string | undefined;
}

export type PackageId = string;

export interface Package {
  readonly id: PackageId;
  readonly name: string;
  readonly version: string;
  readonly manifestPath: string;
  /** A path package, which can change, rather than a download. */
  readonly isLocal: boolean;
  readonly targets: readonly Target[];
  /** The implicit features of optional dependencies included. */
  readonly features: Readonly<Record<string, readonly string[]>>;
  readonly dependencies: readonly DeclaredDependency[];
  /** By their keys in the manifest, the values of `DESCRIPTIVE_KEYS` and `authors`. */
  readonly description: Readonly<Record<string, string>>;
  readonly lints: readonly LintSetting[];
}

export const DESCRIPTIVE_KEYS = [
  "description",
  "homepage",
  "repository",
  "license",
  "license-file",
  "rust-version",
  "readme",
];

export interface Target {
  readonly kind: TargetKind | "custom-build";
  readonly name: string;
  readonly rootFile: string;
  readonly edition: Edition;
  readonly crateTypes: readonly string[];
  readonly requiredFeatures: readonly string[];
  /** Whether `--tests` takes it. */
  readonly isTested: boolean;
}

export type DependencyKind = "normal" | "dev" | "build";

export interface DeclaredDependency {
  /** The key in the manifest, by which features name it. */
  readonly key: string;
  readonly isRenamed: boolean;
  readonly kind: DependencyKind;
  /** A triple or a `cfg(…)`. */
  readonly platform: string | undefined;
  readonly isOptional: boolean;
  readonly usesDefaultFeatures: boolean;
  readonly features: readonly string[];
  /** Absent when it is not in use or its source is not to be had. */
  readonly packageId: PackageId | undefined;
}

export function libraryOf({ targets }: Package): Target | undefined {
  return targets.find((target) => target.kind === "lib");
}

export function buildScriptOf({ targets }: Package): Target | undefined {
  return targets.find((target) => target.kind === "custom-build");
}

export function isProcMacro(target: Target | undefined): boolean {
  return target?.crateTypes.includes("proc-macro") ?? false;
}
