import path from "node:path";
import { pathToFileURL } from "node:url";
import { msg } from "../../diagnostics/message";
import type { LintSetting } from "../../lint/levels";
import { EDITIONS } from "../../span/edition";
import { exists } from "../disk";
import type { Value } from "../document";
import { lintSettings } from "../settings";
import { discoverTargets } from "./discovery";
import {
  DESCRIPTIVE_KEYS,
  type DeclaredDependency,
  type DependencyKind,
  type Package,
  type PackageId,
  type Profile,
  type WorkspaceSettings,
} from "./workspace";

const DEPENDENCY_TABLES: readonly (readonly [string, DependencyKind])[] = [
  ["dependencies", "normal"],
  ["dev-dependencies", "dev"],
  ["dev_dependencies", "dev"],
  ["build-dependencies", "build"],
  ["build_dependencies", "build"],
];

/** A package and, by their ids, the manifests of its path dependencies. */
interface ReadPackage {
  readonly package: Package;
  readonly pathDependencies: ReadonlyMap<PackageId, string>;
}

/** Reads one package's manifest; `root` is that of its workspace, from which it may inherit. */
export function readPackage(manifest: Value, root: Value): ReadPackage {
  const name = manifest.get("package").get("name").requiredString();
  const field = (key: string): Value =>
    inherit(manifest.get("package").get(key), root.get("workspace").get("package").get(key), key);
  const edition = field("edition").isPresent ? field("edition").oneOf(EDITIONS) : 2015;
  const description: Record<string, string> = { authors: field("authors").strings().join(":") };
  for (const key of DESCRIPTIVE_KEYS) {
    const { raw } = field(key);
    if (typeof raw === "string") description[key] = raw;
  }
  if (!field("readme").isPresent && exists(path.join(manifest.file, "../README.md"))) description.readme = "README.md";

  const pathDependencies = new Map<PackageId, string>();
  const scopes: [string | undefined, Value][] = [[undefined, manifest], ...manifest.get("target").entries()];
  const dependencies = scopes.flatMap(([platform, scope]) =>
    DEPENDENCY_TABLES.flatMap(([table, kind]) =>
      scope
        .get(table)
        .entries()
        .map(([key, value]): DeclaredDependency => {
          const { manifestPath, ...details } = readDependency(key, value, root);
          if (manifestPath) pathDependencies.set(localPackageId(manifestPath), manifestPath);
          return { key, kind, platform, ...details, packageId: manifestPath && localPackageId(manifestPath) };
        }),
    ),
  );
  return {
    package: {
      id: localPackageId(manifest.file),
      name,
      version: field("version").string() ?? "0.0.0",
      manifestPath: manifest.file,
      isLocal: true,
      targets: discoverTargets(manifest, name, edition),
      features: readFeatures(manifest.get("features"), dependencies),
      dependencies,
      description,
      lints: readLints(manifest, root),
    },
    pathDependencies,
  };
}

export function localPackageId(manifestPath: string): PackageId {
  return `path+${pathToFileURL(path.dirname(manifestPath)).href}`;
}

export function readLints(manifest: Value, root: Value): LintSetting[] {
  const lints = inherit(manifest.get("lints"), root.get("workspace").get("lints"), "lints");
  return lintSettings(lints.get("rust").entries(), "Cargo.toml");
}

export function readWorkspaceSettings(root: Value): WorkspaceSettings {
  const own = root.get("package");
  const edition = inherit(own.get("edition"), root.get("workspace").get("package").get("edition"), "edition").string();
  const resolver = root.get("workspace").get("resolver").string() ?? own.get("resolver").string();
  const profile = (name: "dev" | "release"): Profile => ({
    debugAssertions: root.get("profile").get(name).get("debug-assertions").boolean() ?? name === "dev",
    panic: root.get("profile").get(name).get("panic").string(),
  });
  return {
    unifiesFeatures: resolver ? resolver === "1" : Number(edition ?? 2015) < 2021,
    profiles: { dev: profile("dev"), release: profile("release") },
  };
}

/** `own`, or if that says `workspace = true`, the workspace's value. */
function inherit(own: Value, shared: Value, key: string): Value {
  if (!own.isTable || own.get("workspace").boolean() !== true) return own;
  if (!shared.isPresent) throw own.error(msg("project-nothing-to-inherit", { key }));
  return shared;
}

type DependencyDetails = Pick<DeclaredDependency, "isRenamed" | "isOptional" | "usesDefaultFeatures" | "features">;

function readDependency(
  key: string,
  own: Value,
  root: Value,
): DependencyDetails & { manifestPath: string | undefined } {
  const source = inherit(own, root.get("workspace").get("dependencies").get(key), key);
  const detail = (table: Value, name: string): Value | undefined =>
    typeof table.raw === "string" ? undefined : table.get(name);
  const defaults = (table: Value): boolean | undefined =>
    detail(table, "default-features")?.boolean() ?? detail(table, "default_features")?.boolean();
  const folder = detail(source, "path")?.string();
  const manifestPath = folder === undefined ? undefined : path.resolve(source.file, "..", folder, "Cargo.toml");
  return {
    isRenamed: detail(source, "package")?.isPresent ?? false,
    isOptional: detail(own, "optional")?.boolean() ?? false,
    usesDefaultFeatures: defaults(source) !== false || defaults(own) === true,
    features: [...new Set([source, own].flatMap((table) => detail(table, "features")?.strings() ?? []))],
    manifestPath: manifestPath && exists(manifestPath) ? manifestPath : undefined,
  };
}

/** An optional dependency is a feature too, unless some feature names it with `dep:`. */
function readFeatures(table: Value, dependencies: readonly DeclaredDependency[]): Package["features"] {
  const declared = table.entries().map(([name, value]) => [name, value.strings()] as const);
  const mentioned = new Set(declared.flatMap(([, values]) => values));
  const implicit = dependencies.filter(({ key, isOptional }) => isOptional && !mentioned.has(`dep:${key}`));
  const entries = implicit.map(({ key }): [string, string[]] => [key, [`dep:${key}`]]);
  return { ...Object.fromEntries(entries), ...Object.fromEntries(declared) };
}
