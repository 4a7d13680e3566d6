import path from "node:path";
import type { CrateSpec, Dependency } from "../analysis/crate-graph";
import { msg } from "../diagnostics/message";
import { STANDARD_CRATES } from "../resolve/std/std-index";
import { EDITIONS } from "../span/edition";
import { normalizeCfg } from "./cfg";
import { crateName } from "./crate-name";
import { readJson, type Value } from "./document";
import { processEnvironment } from "./environment";
import type { Project, ProjectOptions } from "./project";
import { loadSettings } from "./settings";
import { findStdSource, loadPlatform } from "./toolchain";

/** Reads a `rust-project.json`, the description of a crate graph that build systems other than Cargo write. */
export async function loadRustProject(file: string, options: ProjectOptions): Promise<Project> {
  const root = path.dirname(file);
  const document = readJson(file);
  const settings = loadSettings(root);
  if (!document.get("crates").isPresent) throw document.get("crates").mistyped(msg("project-type.list"));
  const entries = document.get("crates").items();
  const pathAt = (value: Value): string | undefined =>
    value.isPresent ? path.resolve(root, value.requiredString()) : undefined;

  const tripleOf = (entry: Value): string | undefined => entry.get("target").string() ?? options.cargo?.target;
  const triples = [...new Set([options.cargo?.target, ...entries.map(tripleOf)])];
  const platforms = await Promise.all(triples.map((triple) => loadPlatform(root, triple, [], options)));
  const { toolchain } = platforms[0];
  const environment = processEnvironment();

  const rootFiles = entries.map((entry) => path.resolve(root, entry.get("root_module").requiredString()));
  const names = entries.map((entry, i) =>
    crateName(entry.get("display_name").string() ?? path.parse(rootFiles[i]).name),
  );
  const ids = names.map((name, index) => `${name}#${index}`);
  // The standard crates are always there, also when a project lists them.
  const isStandard = (index: number): boolean =>
    STANDARD_CRATES.includes(names[index]) && entries[index].get("is_workspace_member").boolean() === false;
  const graph = entries.map((entry) =>
    entry
      .get("deps")
      .items()
      .map((dep) => readDependency(dep, entries.length)),
  );
  rejectCycles(graph);

  const crates = entries.flatMap((entry, index): CrateSpec[] => {
    if (isStandard(index)) return [];
    const isMember = entry.get("is_workspace_member").boolean() ?? true;
    const groups = entry.get("cfg_groups").strings();
    const cfg = [
      ...platforms[triples.indexOf(tripleOf(entry))].cfg,
      ...groups.flatMap((group) => document.get("cfg_groups").get(group).strings()),
      ...entry.get("cfg").strings(),
      ...(isMember ? (options.cfg ?? []) : []),
    ];
    const variables = entry
      .get("env")
      .entries()
      .map(([name, value]) => [name, value.requiredString()] as const);
    const isProcMacro = entry.get("is_proc_macro").boolean() ?? entry.get("proc_macro_dylib_path").isPresent;
    return [
      {
        id: ids[index],
        name: names[index],
        rootFile: rootFiles[index],
        edition: entry.get("edition").oneOf(EDITIONS),
        cfg: new Set([...cfg.map(normalizeCfg), ...(isProcMacro ? ["proc_macro"] : [])]),
        env: variables.length > 0 ? new Map([...environment, ...variables]) : environment,
        dependencies: graph[index].map(({ name, target }): Dependency => ({
          name,
          crate: isStandard(target) ? names[target] : ids[target],
        })),
        isMember,
        isProcMacro,
        procMacroLibrary: options.trust === "trusted" ? pathAt(entry.get("proc_macro_dylib_path")) : undefined,
        awaitsBuildScript: false,
        hasUnlistedDependencies: false,
        lintLevels: [...settings.lintLevels, ...(options.lintLevels ?? [])],
        lintCap: options.lintCap,
      },
    ];
  });
  const stdSource = findStdSource(
    pathAt(document.get("sysroot")) ?? toolchain?.sysroot,
    pathAt(document.get("sysroot_src")),
  );
  return {
    kind: "rust-project",
    root,
    graph: { crates, rustVersion: toolchain?.version, stdSource },
    targets: new Map(
      crates.map(({ id, name, isProcMacro }) => {
        const kinds = [isProcMacro ? "proc-macro" : "lib"];
        return [id, { packageId: id, manifestPath: file, name, kinds, crateTypes: kinds, isSelected: true }];
      }),
    ),
    watchedFiles: [file, settings.file, ...crates.flatMap((crate) => crate.procMacroLibrary ?? [])],
    watchedLayout: [],
    problems: platforms.flatMap((platform) => platform.problems),
    toolchain,
  };
}

interface Edge {
  readonly name: string;
  /** An index into `crates`. */
  readonly target: number;
  readonly value: Value;
}

function readDependency(value: Value, crateCount: number): Edge {
  const target = value.get("crate").integer() ?? -1;
  if (target < 0 || target >= crateCount)
    throw value.get("crate").mistyped(msg("project-type.index", { last: crateCount - 1 }));
  return { name: crateName(value.get("name").requiredString()), target, value };
}

function rejectCycles(graph: readonly (readonly Edge[])[]): void {
  const states: ("open" | "done" | undefined)[] = [];
  const visit = (index: number): void => {
    if (states[index]) return;
    states[index] = "open";
    for (const { name, target, value } of graph[index]) {
      if (states[target] === "open") throw value.error(msg("project-dependency-cycle", { name }));
      visit(target);
    }
    states[index] = "done";
  };
  graph.forEach((_, index) => visit(index));
}
