import path from "node:path";
import { allOf, msg, quoted, type Message, type MessageList } from "../../diagnostics/message";
import { CacheEntry, cacheFolder, inputsOf, markUsed, stampsOf, type Inputs } from "../cache";
import { matchesPlatform } from "../cfg";
import { isInside } from "../disk";
import { processEnvironment } from "../environment";
import { findProgram } from "../programs";
import type { Project, ProjectOptions, Toolchain } from "../project";
import { loadSettings } from "../settings";
import { findStdSource, loadPlatform, toolchainFiles } from "../toolchain";
import { BorrowedScripts } from "./borrowed";
import { build, ownTargetFolder, type BuildResults } from "./build";
import { CargoConfig } from "./config";
import { describeWorkspace, type Description } from "./describe";
import { FeatureResolution, type Side } from "./features";
import { CargoGraph, type Plan } from "./graph";
import { configurePlatforms } from "./platforms";
import { featureFlags, networkFlags, selectPackages, selectUnits, usesDevDependencies } from "./selection";
import { buildScriptOf, isProcMacro, libraryOf, type Package } from "./workspace";

/** How many names a message lists before it only counts the rest. */
const MAX_LISTED = 5;

export async function loadCargoProject(manifestPath: string, options: ProjectOptions): Promise<Project> {
  const folder = path.dirname(manifestPath);
  const cargo = options.trust === "trusted" ? findProgram(process.env.CARGO || "cargo") : undefined;
  const config = new CargoConfig(folder);
  const triple = options.cargo?.target ?? config.target;
  const hostLoad = loadPlatform(folder, undefined, [], options);
  const [description, host, target] = await Promise.all([
    describeWorkspace({ manifestPath, cargo, config, triple, host: hostLoad, options }),
    hostLoad,
    triple ? loadPlatform(folder, triple, [], options) : hostLoad,
  ]);
  const { workspace } = description;
  const { toolchain } = host;
  const settings = loadSettings(workspace.root);

  const { flags, ...platforms } = await configurePlatforms(
    { host, target },
    { folder, workspace, config, triple, options },
  );
  const cfg = { target: new Set(platforms.target.cfg), host: new Set(platforms.host.cfg) };

  const requests = selectPackages(workspace, options);
  const packages = requests.map((request) => request.package);
  const features = new FeatureResolution(
    {
      workspace,
      devDependencies: usesDevDependencies(options) ? "used" : "unused",
      isOnPlatform: (platform, side) => matchesPlatform(platform, platforms[side].triple, cfg[side]),
    },
    requests,
  );
  const plan: Plan = {
    workspace,
    features,
    units: selectUnits(packages, features, options),
    cfg,
    environment: config.environment(processEnvironment()).set("CARGO", cargo ?? "cargo"),
    lintLevels: [...settings.lintLevels, ...flags.lintLevels, ...(options.lintLevels ?? [])],
    lintCap: options.lintCap ?? flags.lintCap,
    options,
  };

  const assemble = (graph: CargoGraph, buildInputs: Inputs | undefined, problems: readonly Message[]): Project => {
    const scripts = workspace.packages.flatMap((local) => (local.isLocal && buildScriptOf(local)?.rootFile) || []);
    const downloads = new Set(workspace.packages.flatMap((entry) => (entry.isLocal ? [] : entry.manifestPath)));
    const layout = [...(description.inputs.layout ?? []), ...(buildInputs?.layout ?? [])];
    return {
      kind: "cargo",
      root: workspace.root,
      graph: { crates: graph.crates, rustVersion: toolchain?.version, stdSource: findStdSource(toolchain?.sysroot) },
      targets: graph.targets,
      watchedFiles: [
        ...new Set([...description.inputs.files, settings.file, ...scripts, ...(buildInputs?.files ?? [])]),
      ],
      watchedLayout: layout.filter((location) => !downloads.has(location) && !isInside(cacheFolder(), location)),
      problems: [...platforms.target.problems, ...problems],
      toolchain,
    };
  };

  const buildFlags = selectionFlags(packages, manifestPath, options);
  const entry = new CacheEntry<BuildResults>("build", [description.key, toolchain, buildFlags]);
  const canBuild = cargo !== undefined && description.source.kind === "cargo";
  if (canBuild) markUsed(ownTargetFolder(workspace));
  const remembered = canBuild ? entry.read() : undefined;
  const borrowed = options.purpose === "editor" ? borrowScripts(plan, config, triple, toolchain) : undefined;
  const graph = new CargoGraph(plan, remembered?.content, borrowed);
  const borrowedInputs = { files: borrowed?.watchedFiles ?? [] };
  if (!canBuild) return assemble(graph, borrowedInputs, whatIsMissing(graph, borrowed, description, options));
  if (remembered || graph.unbuilt.size === 0) return assemble(graph, remembered && inputsOf(remembered.stamps), []);

  return {
    ...assemble(graph, borrowedInputs, []),
    async build(onProgress) {
      const started = Date.now();
      const { results, inputs, failure } = await build({
        cargo,
        manifestPath,
        workspace,
        flags: [...buildFlags, ...networkFlags(options.cargo ?? {})],
        triple: triple ?? (scriptsDifferBySide(graph, features) ? host.triple : undefined),
        priority: options.purpose === "editor" ? "low" : undefined,
        signal: options.signal,
        onProgress,
      });
      const built = new CargoGraph(plan, borrowed?.keptIn(results) ?? results);
      if (failure !== undefined && built.unbuilt.size > 0) {
        const names = listOf([...built.unbuilt].map(({ name }) => name));
        return assemble(built, withSourcesOf(built.unbuilt, inputs), [
          msg("project-build-failed", { packages: names, detail: failure }),
        ]);
      }
      const all = {
        files: [...description.inputs.files, ...inputs.files, ...(toolchain ? toolchainFiles(toolchain) : [])],
        layout: [
          ...inputs.layout,
          ...results.scripts.map(({ outFolder }) => outFolder),
          ...Object.values(results.libraries),
        ],
        variables: [...(description.inputs.variables ?? []), ...inputs.variables],
      };
      entry.write({ content: results, stamps: stampsOf(all, started) });
      return assemble(built, inputs, []);
    },
  };
}

function borrowScripts(
  { workspace, features, options }: Plan,
  config: CargoConfig,
  triple: string | undefined,
  toolchain: Toolchain | undefined,
): BorrowedScripts {
  const base = config.buildFolder ?? workspace.targetFolder;
  const profile = options.cargo?.release ? "release" : "debug";
  return new BorrowedScripts({
    workspaceRoot: workspace.root,
    folders: { host: path.join(base, profile), target: path.join(base, path.basename(triple ?? "", ".json"), profile) },
    features,
    sharedInputs: [...config.files, ...(toolchain ? toolchainFiles(toolchain) : [])],
  });
}

/** What failed to compile left no list of its sources, so its root files stand in for it. */
function withSourcesOf(packages: ReadonlySet<Package>, inputs: Inputs): Inputs {
  const roots = [...packages].flatMap((failed) => {
    const library = libraryOf(failed);
    return failed.isLocal && library && isProcMacro(library) ? [library.rootFile] : [];
  });
  return { ...inputs, files: [...inputs.files, ...roots] };
}

function selectionFlags(packages: readonly Package[], manifestPath: string, options: ProjectOptions): string[] {
  return [
    ...packages.map(({ id }) => `--package=${id}`),
    ...featureFlags(packages, manifestPath, options.cargo ?? {}),
    ...(usesDevDependencies(options) ? ["--all-targets"] : []),
    ...(options.cargo?.release ? ["--release"] : []),
  ];
}

/** Cargo's messages do not say which of two runs of one script is which. */
function scriptsDifferBySide(graph: CargoGraph, features: FeatureResolution): boolean {
  const featuresOn = (owner: Package, side: Side): string => [...features.featuresOf(owner, side)].sort().join();
  return [...graph.scriptSides].some(
    ([owner, sides]) => sides.size > 1 && featuresOn(owner, "host") !== featuresOn(owner, "target"),
  );
}

/** One message for all that reading the manifests alone leaves out. */
function whatIsMissing(
  graph: CargoGraph,
  borrowed: BorrowedScripts | undefined,
  { source }: Description,
  { trust }: ProjectOptions,
): Message[] {
  const failure = source.kind === "manifests" ? source.failure : undefined;
  const gaps: Message[] = [];
  if (graph.missing.size > 0) gaps.push(msg("project-gap.dependencies", { names: listOf([...graph.missing]) }));
  const unbuilt = [...graph.unbuilt].filter((owner) => isProcMacro(libraryOf(owner)) || !borrowed?.packages.has(owner));
  if (unbuilt.length > 0) gaps.push(msg("project-gap.builds", { names: listOf(unbuilt.map(({ name }) => name)) }));
  if (gaps.length === 0) return failure ? [msg("project-manifests-only.complete", { cause: failure })] : [];
  const cause = failure ?? (trust === "trusted" ? msg("project-no-cargo") : msg("project-untrusted"));
  return [msg("project-manifests-only", { gaps: allOf(gaps), cause })];
}

function listOf(names: readonly string[]): MessageList {
  const shown = names.slice(0, MAX_LISTED).map(quoted);
  return allOf(
    names.length > MAX_LISTED ? [...shown, msg("project-more", { count: names.length - MAX_LISTED })] : shown,
  );
}
