import { msg } from "../../diagnostics/message";
import { ProjectError, type CargoSelection, type ProjectOptions } from "../project";
import { sideOf, type FeatureRequest, type FeatureResolution } from "./features";
import { matchesPattern } from "./glob";
import type { Package, Target, Workspace } from "./workspace";

/** A target in one configuration; `test` has `cfg(test)` and the dev-dependencies. */
export interface Unit {
  readonly package: Package;
  readonly target: Target;
  readonly mode: "plain" | "test";
}

export const ALL_TARGETS = (["lib", "bin", "example", "test", "bench"] as const).map((kind) => ({ kind }));

/** The selected packages, each with the features that the flags turn on. */
export function selectPackages(workspace: Workspace, { purpose, cargo = {} }: ProjectOptions): FeatureRequest[] {
  const members = workspace.packages.filter(({ id }) => workspace.members.includes(id));
  const named = (spec: string): Package[] =>
    members.filter(({ id, name, version }) => matchesPattern(spec, name) || [id, `${name}@${version}`].includes(spec));
  const unknown = cargo.packages?.find((spec) => named(spec).length === 0);
  if (unknown !== undefined) throw new ProjectError(msg("project-unknown-package", { name: unknown }));

  let packages = members;
  if (!cargo.workspace && cargo.packages?.length) packages = [...new Set(cargo.packages.flatMap(named))];
  else if (!cargo.workspace && purpose === "command-line")
    packages = members.filter(({ id }) => workspace.defaultMembers.includes(id));
  const excluded = cargo.exclude?.flatMap(named) ?? [];
  packages = packages.filter((candidate) => !excluded.includes(candidate));

  const flags = cargo.features ?? [];
  const stray = flags.find((flag) => packages.every((candidate) => featureIn(candidate, flag).length === 0));
  // An editor's settings serve all its workspaces, so there a feature may be meant for another.
  if (stray !== undefined && purpose === "command-line")
    throw new ProjectError(msg("project-unknown-feature", { name: stray }));
  return packages.map((selected) => ({
    package: selected,
    features: [
      ...(cargo.noDefaultFeatures ? [] : ["default"]),
      ...(cargo.allFeatures ? Object.keys(selected.features) : []),
      ...flags.flatMap((flag) => featureIn(selected, flag)),
    ],
  }));
}

export function usesDevDependencies({ purpose, cargo }: ProjectOptions): boolean {
  return purpose === "editor" || (cargo?.targets ?? []).some(({ kind }) => kind !== "lib" && kind !== "bin");
}

export function selectUnits(
  packages: readonly Package[],
  features: FeatureResolution,
  options: ProjectOptions,
): Unit[] {
  const filters: Filters = options.cargo?.targets?.length ? options.cargo.targets : [{ kind: "lib" }, { kind: "bin" }];
  const units: Unit[] = [];
  for (const owner of packages) {
    for (const target of owner.targets) {
      const missing = target.requiredFeatures.find((feature) => !hasFeature(owner, feature, features));
      if (missing === undefined) {
        const modes = options.purpose === "editor" ? [editorMode(target)] : modesOf(target, filters);
        for (const mode of new Set(modes)) units.push({ package: owner, target, mode });
      } else if (filters.some(({ kind, name }) => kind === target.kind && name === target.name)) {
        throw new ProjectError(msg("project-target-needs-feature", { name: target.name, feature: missing }));
      }
    }
  }
  for (const { kind, name } of filters) {
    if (name === undefined || units.some(({ target }) => target.kind === kind && matchesPattern(name, target.name)))
      continue;
    throw new ProjectError(msg("project-unknown-target", { kind, name }));
  }
  return units;
}

/**
 * The flags that make Cargo choose the selection's features in these packages. A feature is given with its package's
 * name, except for the package at `manifestPath`, for which resolver 1 does not accept that.
 */
export function featureFlags(packages: readonly Package[], manifestPath: string, selection: CargoSelection): string[] {
  const features = packages.flatMap((owner) =>
    (selection.features ?? [])
      .flatMap((flag) => featureIn(owner, flag))
      .map((name) => (name.includes("/") || owner.manifestPath === manifestPath ? name : `${owner.name}/${name}`)),
  );
  return [
    ...features.map((feature) => `--features=${feature}`),
    ...(selection.allFeatures ? ["--all-features"] : []),
    ...(selection.noDefaultFeatures ? ["--no-default-features"] : []),
  ];
}

export function networkFlags({ offline, locked }: CargoSelection): string[] {
  return [...(offline ? ["--offline"] : []), ...(locked ? ["--locked"] : [])];
}

type Filters = NonNullable<CargoSelection["targets"]>;

function modesOf(target: Target, filters: Filters): Unit["mode"][] {
  if (target.kind === "custom-build") return ["plain"];
  const ownMode = target.kind === "test" || target.kind === "bench" ? "test" : "plain";
  return filters.flatMap(({ kind, name }): Unit["mode"][] => {
    if (name === undefined && kind === "test") return target.isTested ? ["test"] : [];
    if (name === undefined && kind === "bench") return ["lib", "bin", "bench"].includes(target.kind) ? ["test"] : [];
    return kind === target.kind && matchesPattern(name ?? "*", target.name) ? [ownMode] : [];
  });
}

/** A library that opts out of tests, as one for a bare machine does, may not compile with `cfg(test)`. */
function editorMode({ kind, isTested }: Target): Unit["mode"] {
  return isTested || kind === "test" || kind === "bench" ? "test" : "plain";
}

/** What `--features flag` turns on in a package, if anything. */
function featureIn({ name, features, dependencies }: Package, flag: string): string[] {
  const [, prefix, feature] = /^(?:(.*?)\??\/)?(.*)$/s.exec(flag) ?? [];
  if (dependencies.some(({ key }) => key === prefix)) return [flag];
  return (prefix ?? name) === name && Object.hasOwn(features, feature) ? [feature] : [];
}

function hasFeature(owner: Package, required: string, features: FeatureResolution): boolean {
  const side = sideOf(owner, "target");
  const [key, inner] = required.split("/");
  if (inner === undefined) return features.featuresOf(owner, side).has(key);
  return features.dependenciesOf(owner, side).some((dependency) => {
    const destination = dependency.key === key && features.follow(dependency, side);
    return destination && features.featuresOf(...destination).has(inner);
  });
}
