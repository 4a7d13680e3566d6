import path from "node:path";
import { msg } from "../../diagnostics/message";
import { ancestorsOf, exists, isInside } from "../disk";
import { readToml, type Value } from "../document";
import { expandFolders, isPattern } from "./glob";
import { localPackageId, readPackage, readWorkspaceSettings } from "./manifest";
import type { Package, PackageId, Workspace } from "./workspace";

/** The workspace as its manifests alone describe it: its members and their path dependencies. Runs nothing. */
export function workspaceFromManifests(manifestPath: string): Workspace {
  const documents = new Map<string, Value>();
  const read = (file: string): Value => {
    const document = documents.get(file) ?? readToml(file);
    documents.set(file, document);
    return document;
  };
  const start = read(manifestPath);
  const root = rootManifestOf(start, read);
  const folder = path.dirname(root.file);
  const table = root.get("workspace");
  if (!start.get("package").isPresent && root.file !== start.file) throw start.error(msg("project-empty-manifest"));
  if (!root.get("package").isPresent && !table.isPresent) throw root.error(msg("project-empty-manifest"));

  const listed = (key: string): string[] =>
    table
      .get(key)
      .items()
      .flatMap((item) => {
        const pattern = item.requiredString();
        const files = expandFolders(folder, pattern).map((member) => path.join(member, "Cargo.toml"));
        if (isPattern(pattern)) return files.filter((file) => exists(file) && !isExcluded(root, file));
        if (!exists(files[0])) throw item.error(msg("project-missing-member", { member: pattern }));
        return files;
      });
  const own = [root, start].filter((manifest) => manifest.get("package").isPresent).map(({ file }) => file);
  const members = new Set([...own, ...listed("members")]);

  const packages = new Map<PackageId, Package>();
  const pending = new Set(members);
  for (const file of pending) {
    const manifest = read(file);
    const found = readPackage(manifest, members.has(file) ? root : rootManifestOf(manifest, read));
    packages.set(found.package.id, found.package);
    for (const dependency of found.pathDependencies.values()) {
      pending.add(dependency);
      if (table.isPresent && isInside(folder, dependency) && !isExcluded(root, dependency)) members.add(dependency);
    }
  }

  let defaults = start.get("package").isPresent ? [start.file] : [...members];
  if (start === root && table.get("default-members").isPresent) defaults = listed("default-members");
  return {
    ...readWorkspaceSettings(root),
    root: folder,
    packages: [...packages.values()],
    members: [...members].map(localPackageId),
    defaultMembers: defaults.map(localPackageId),
    targetFolder: path.join(folder, "target"),
  };
}

function rootManifestOf(manifest: Value, read: (file: string) => Value): Value {
  if (manifest.get("workspace").isPresent) return manifest;
  const folder = path.dirname(manifest.file);
  const named = manifest.get("package").get("workspace").string();
  if (named !== undefined) return read(path.resolve(folder, named, "Cargo.toml"));
  for (const file of ancestorsOf(folder).map((ancestor) => path.join(ancestor, "Cargo.toml"))) {
    if (exists(file) && read(file).get("workspace").isPresent && !isExcluded(read(file), manifest.file))
      return read(file);
  }
  return manifest;
}

function isExcluded(root: Value, file: string): boolean {
  const covers = (key: string): boolean =>
    root
      .get("workspace")
      .get(key)
      .strings()
      .some((folder) => isInside(path.resolve(root.file, "..", folder), file));
  return covers("exclude") && !covers("members");
}
