import path from "node:path";
import { msg } from "../diagnostics/message";
import { loadCargoProject } from "./cargo/load";
import { ancestorsOf, exists, readRequiredText, statOf } from "./disk";
import { loadLoneFile } from "./lone-file";
import { withMacroSupport } from "./proc-macros";
import { ProjectError, type Project, type ProjectOptions } from "./project";
import { loadRustProject } from "./rust-project";

export { diskAccess } from "./disk";
export { loneCrate } from "./lone-file";
export { ProcessRunner } from "./proc-macros/runner";
export { ProjectError, type CargoSelection, type Project, type ProjectOptions, type Toolchain } from "./project";
export { loadTranslator } from "./translations";

/** In the order in which they win within one folder. */
export const MANIFEST_NAMES = ["rust-project.json", ".rust-project.json", "Cargo.toml"];

/**
 * Loads a manifest, the project that a folder belongs to, or any other file as a crate of its own. It never waits for
 * a compile: see `Project.build`. A project that cannot be loaded at all is a `ProjectError`.
 */
export async function loadProject(location: string, options: ProjectOptions): Promise<Project> {
  const start = path.resolve(location);
  const file = statOf(start)?.isDirectory() ? findManifest(start) : start;
  if (!file) throw new ProjectError(msg("project-no-manifest", { folder: start }));
  if (path.basename(file) === "Cargo.toml") {
    readRequiredText(file);
    return withMacroSupport(await loadCargoProject(file, options), options);
  }
  const load = file.endsWith(".json") ? loadRustProject : loadLoneFile;
  return withMacroSupport(await load(file, options), options);
}

/** The nearest manifest in or above a folder. */
export function findManifest(folder: string): string | undefined {
  return ancestorsOf(folder)
    .flatMap((ancestor) => MANIFEST_NAMES.map((name) => path.join(ancestor, name)))
    .find(exists);
}
