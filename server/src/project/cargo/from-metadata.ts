import path from "node:path";
import { LATEST_EDITION, parseEdition } from "../../span/edition";
import { readToml } from "../document";
import { readLints, readWorkspaceSettings } from "./manifest";
import { DESCRIPTIVE_KEYS, type DeclaredDependency, type Package, type Target, type Workspace } from "./workspace";

/** The parts of the output of `cargo metadata` that are used. */
interface Metadata {
  readonly packages: readonly MetadataPackage[];
  readonly workspace_members: readonly string[];
  readonly workspace_default_members?: readonly string[];
  readonly workspace_root: string;
  readonly target_directory: string;
  readonly resolve: { readonly root: string | null; readonly nodes: readonly { id: string; deps: readonly Edge[] }[] };
}

interface MetadataPackage {
  readonly id: string;
  readonly name: string;
  readonly version: string;
  readonly source: string | null;
  readonly manifest_path: string;
  readonly authors: readonly string[];
  readonly features: Record<string, string[]>;
  readonly targets: readonly MetadataTarget[];
  readonly dependencies: readonly MetadataDependency[];
  readonly [descriptiveKey: string]: unknown;
}

interface MetadataTarget {
  readonly kind: readonly string[];
  readonly crate_types: readonly string[];
  readonly name: string;
  readonly src_path: string;
  readonly edition: string;
  readonly "required-features"?: readonly string[];
  readonly test: boolean;
}

interface MetadataDependency {
  readonly name: string;
  readonly rename: string | null;
  readonly kind: "dev" | "build" | null;
  readonly target: string | null;
  readonly optional: boolean;
  readonly uses_default_features: boolean;
  readonly features: readonly string[];
}

interface Edge {
  /** The name in paths. */
  readonly name: string;
  readonly pkg: string;
  readonly dep_kinds: readonly Pick<MetadataDependency, "kind" | "target">[];
}

const OTHER_KINDS = ["bin", "example", "test", "bench", "custom-build"] as const;

/** Lints, profiles and the resolver are not in the metadata, so the members' manifests are read too. */
export function workspaceFromMetadata(json: string): Workspace {
  const metadata = JSON.parse(json.slice(json.search(/^\{/m))) as Metadata;
  const root = readToml(path.join(metadata.workspace_root, "Cargo.toml"));
  const names = new Map(metadata.packages.map(({ id, name }) => [id, name]));
  const edges = new Map(metadata.resolve.nodes.map(({ id, deps }) => [id, deps]));
  const members = metadata.workspace_members;

  const packages = metadata.packages.map((entry): Package => {
    const description: Record<string, string> = { authors: entry.authors.join(":") };
    for (const key of DESCRIPTIVE_KEYS) {
      const value = entry[key.replace("-", "_")];
      if (typeof value === "string") description[key] = value;
    }
    const isMember = members.includes(entry.id);
    const candidates = (name: string): Edge[] =>
      (edges.get(entry.id) ?? []).filter(({ pkg }) => names.get(pkg) === name);
    return {
      id: entry.id,
      name: entry.name,
      version: entry.version,
      manifestPath: entry.manifest_path,
      isLocal: entry.source === null,
      targets: entry.targets.map(toTarget).filter(({ kind }) => isMember || kind === "lib" || kind === "custom-build"),
      features: entry.features,
      dependencies: entry.dependencies
        .filter(({ kind }) => isMember || kind !== "dev")
        .map((dependency) => toDependency(dependency, entry, candidates(dependency.name))),
      description,
      lints: isMember ? readLints(entry.manifest_path === root.file ? root : readToml(entry.manifest_path), root) : [],
    };
  });
  return {
    ...readWorkspaceSettings(root),
    root: metadata.workspace_root,
    packages,
    members,
    defaultMembers: metadata.workspace_default_members ?? (metadata.resolve.root ? [metadata.resolve.root] : members),
    targetFolder: metadata.target_directory,
  };
}

function toTarget(target: MetadataTarget): Target {
  return {
    kind: OTHER_KINDS.find((kind) => target.kind.includes(kind)) ?? "lib",
    name: target.name,
    rootFile: path.normalize(target.src_path),
    edition: parseEdition(target.edition) ?? LATEST_EDITION,
    crateTypes: target.crate_types,
    requiredFeatures: target["required-features"] ?? [],
    isTested: target.test,
  };
}

/** `edges` lead to the packages of the dependency's name; there are several when it is used in several versions. */
function toDependency(
  declared: MetadataDependency,
  owner: MetadataPackage,
  edges: readonly Edge[],
): DeclaredDependency {
  const renames = ({ rename }: MetadataDependency, edge: Edge): boolean => rename?.replaceAll("-", "_") === edge.name;
  const fit = (edge: Edge): number => {
    const isNamed = declared.rename
      ? renames(declared, edge)
      : !owner.dependencies.some((other) => renames(other, edge));
    const isPlaced = edge.dep_kinds.some(({ kind, target }) => kind === declared.kind && target === declared.target);
    return 2 * Number(isNamed) + Number(isPlaced);
  };
  return {
    key: declared.rename ?? declared.name,
    isRenamed: declared.rename !== null,
    kind: declared.kind ?? "normal",
    platform: declared.target ?? undefined,
    isOptional: declared.optional,
    usesDefaultFeatures: declared.uses_default_features,
    features: declared.features,
    packageId: edges.toSorted((a, b) => fit(b) - fit(a)).at(0)?.pkg,
  };
}
