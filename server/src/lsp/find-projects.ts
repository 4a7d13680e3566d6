import path from "node:path";
import { MANIFEST_NAMES, findManifest } from "../project";
import { ancestorsOf, diskAccess, entriesOf, exists, isInside } from "../project/disk";
import { cargoHome } from "../project/programs";

/** Projects that lie deeper, or are more, load when one of their files is opened. */
const SEARCH_DEPTH = 2;
const MAX_FOUND = 16;
const UNSEARCHED = /^(\.|target$|node_modules$|vendor$)/;

/** How far above a file without a manifest its `main.rs` or `lib.rs` may be. */
const MAX_MODULE_DEPTH = 4;

/** The manifest that a workspace folder belongs to, or else those a little way inside it. */
export function manifestsOfFolder(folder: string): string[] {
  const own = findManifest(folder);
  return own ? [own] : manifestsInside(folder, SEARCH_DEPTH).slice(0, MAX_FOUND);
}

/**
 * What to load for an open document: a manifest or a crate's root file. Nothing is loaded for downloaded or vendored
 * code, unless the user opened its folder.
 */
export function locationOfDocument(file: string, folderManifests: readonly string[]): string | undefined {
  if (!path.isAbsolute(file)) return file;
  const manifest = findManifest(path.dirname(file));
  if (manifest && folderManifests.includes(manifest)) return manifest;
  if (isDownloaded(file) || (manifest && exists(path.join(manifest, "../.cargo-checksum.json")))) return undefined;
  return manifest ?? declaringRoot(file) ?? file;
}

export function isDownloaded(file: string): boolean {
  return isInside(cargoHome(), file) || file.includes(path.join("lib", "rustlib", "src"));
}

export function isManifest(file: string): boolean {
  return MANIFEST_NAMES.includes(path.basename(file));
}

function manifestsInside(folder: string, depth: number): string[] {
  const entries = entriesOf(folder);
  const manifest = MANIFEST_NAMES.find((name) => entries.includes(name));
  if (manifest) return [path.join(folder, manifest)];
  if (depth === 0) return [];
  return entries
    .filter((name) => !UNSEARCHED.test(name))
    .flatMap((name) => manifestsInside(path.join(folder, name), depth - 1));
}

/** A module taken for a crate of its own would have false errors at `crate::` and `super::`. */
function declaringRoot(file: string): string | undefined {
  for (const folder of ancestorsOf(path.dirname(file)).slice(0, MAX_MODULE_DEPTH)) {
    const name = path.parse(path.relative(folder, file).split(path.sep)[0]).name;
    for (const root of ["main.rs", "lib.rs"].map((base) => path.join(folder, base))) {
      const read = diskAccess.readText(root);
      const modules = read.kind === "read" ? [...read.content.matchAll(/\bmod\s+(?:r#)?(\w+)\s*;/g)] : [];
      if (modules.some((match) => match[1] === name)) return root;
    }
  }
  return undefined;
}
