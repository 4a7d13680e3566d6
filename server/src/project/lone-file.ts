import path from "node:path";
import type { CrateSpec } from "../analysis/crate-graph";
import { LATEST_EDITION } from "../span/edition";
import { builtInHostCfg, normalizeCfg } from "./cfg";
import { crateName } from "./crate-name";
import { readRequiredText } from "./disk";
import { processEnvironment } from "./environment";
import type { Project, ProjectOptions } from "./project";
import { loadSettings } from "./settings";
import { findStdSource, loadPlatform } from "./toolchain";

export async function loadLoneFile(file: string, options: ProjectOptions): Promise<Project> {
  // In an editor the text may come from a buffer, whatever is on the disk.
  if (options.purpose === "command-line") readRequiredText(file);
  const root = path.dirname(file);
  const settings = loadSettings(root);
  const { toolchain, cfg, problems } = await loadPlatform(root, options.cargo?.target, [], options);
  const crate = loneCrate(
    file,
    { ...options, lintLevels: [...settings.lintLevels, ...(options.lintLevels ?? [])] },
    cfg,
  );
  const target = {
    packageId: crate.name,
    manifestPath: file,
    name: crate.name,
    kinds: ["lib"],
    crateTypes: ["lib"],
    isSelected: true,
  };
  return {
    kind: "lone-file",
    root,
    graph: { crates: [crate], rustVersion: toolchain?.version, stdSource: findStdSource(toolchain?.sysroot) },
    targets: new Map([[crate.id, target]]),
    watchedFiles: [settings.file],
    watchedLayout: [],
    problems,
    toolchain,
  };
}

/** The crate of a file that belongs to no project. It does no I/O, so `file` may be the URI of an untitled buffer. */
export function loneCrate(file: string, options: ProjectOptions, cfg: readonly string[] = builtInHostCfg()): CrateSpec {
  const isInEditor = options.purpose === "editor";
  return {
    id: `file:${file}`,
    name: crateName(path.parse(file).name),
    rootFile: file,
    edition: options.edition ?? LATEST_EDITION,
    cfg: new Set([...cfg, ...(isInEditor ? ["test"] : []), ...(options.cfg ?? []).map(normalizeCfg)]),
    env: processEnvironment(),
    dependencies: [],
    isMember: true,
    isProcMacro: false,
    awaitsBuildScript: false,
    hasUnlistedDependencies: isInEditor,
    lintLevels: options.lintLevels ?? [],
    lintCap: options.lintCap,
  };
}
