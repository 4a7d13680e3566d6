import path from "node:path";
import type { CrateSpec } from "../../analysis/crate-graph";
import { msg, type Message } from "../../diagnostics/message";
import { mostSimilar } from "../../diagnostics/similar";
import type { Plugin } from "../../expand/procedural/job";
import { stampsOf } from "../cache";
import { exists } from "../disk";
import { loadPlugin, type LoadedPlugin } from "../plugins/load";
import type { Project, ProjectOptions, Toolchain } from "../project";
import { loadSettings, type MacroSettings } from "../settings";
import { withLibraryOnlyCrates } from "./library-only";

const HOST_NAME = `rust-analyzer-proc-macro-srv${process.platform === "win32" ? ".exe" : ""}`;

/** Adds to a project what it takes to run its macros: the host of each library, and the plug-ins. */
export async function withMacroSupport(project: Project, { trust }: ProjectOptions): Promise<Project> {
  const { macros: settings } = loadSettings(project.root);
  if (trust === "untrusted") {
    return settings.plugins.length > 0
      ? { ...project, problems: [...project.problems, msg("plugin-untrusted")] }
      : project;
  }
  const loaded = await Promise.all(settings.plugins.map((file) => loadPlugin(file, settings)));
  return complete(project, settings, loaded);
}

async function complete(project: Project, settings: MacroSettings, loaded: readonly LoadedPlugin[]): Promise<Project> {
  const { graph, build } = project;
  const plugins = loaded.flatMap(({ plugin }) => plugin ?? []);
  const crates = graph.crates.map((crate): CrateSpec => {
    const library = crate.procMacroLibrary;
    const withPlugins = crate.isMember && plugins.length > 0 ? { ...crate, plugins } : crate;
    if (library === undefined) return withPlugins;
    const procMacroHost = {
      program: findHost(project.toolchain),
      stamp: stampsOf({ files: [library] }).files[library],
      folder: project.root,
      timeoutSeconds: settings.timeoutSeconds,
    };
    return { ...withPlugins, procMacroHost };
  });
  return {
    ...project,
    graph: { ...graph, crates: project.kind === "rust-project" ? await withLibraryOnlyCrates(crates) : crates },
    watchedFiles: [...project.watchedFiles, ...loaded.flatMap(({ files }) => files)],
    problems: [
      ...project.problems,
      ...loaded.flatMap(({ problems }) => problems),
      ...plugins.flatMap((plugin) => misspeltCrate(plugin, project)),
    ],
    build: build && (async (onProgress) => complete(await build(onProgress), settings, loaded)),
  };
}

/** It loads only libraries that its own compiler built. */
function findHost(toolchain: Toolchain | undefined): string | undefined {
  const { SPANWISE_PROC_MACRO_HOST: named } = process.env;
  if (named) return path.resolve(named);
  return toolchain && ["libexec", "lib"].map((folder) => path.join(toolchain.sysroot, folder, HOST_NAME)).find(exists);
}

/** The command line may have selected only a part of the workspace, so a name that is unlike all others passes. */
function misspeltCrate({ file, crate }: Plugin, { graph }: Project): Message[] {
  const names = graph.crates.map(({ name }) => name);
  const similar = names.includes(crate) ? undefined : mostSimilar(crate, names);
  return similar === undefined ? [] : [msg("plugin-unknown-crate", { file, crate, similar })];
}
