import path from "node:path";
import { msg, type Message } from "../../diagnostics/message";
import { CacheEntry, inputsOf, stampsOf, type Inputs } from "../cache";
import { ancestorsOf } from "../disk";
import { readToml } from "../document";
import { firstError, run, type Outcome } from "../programs";
import type { ProjectOptions } from "../project";
import { toolchainChoice, type Platform } from "../toolchain";
import { configVariables, type CargoConfig } from "./config";
import { discoveryLayout } from "./discovery";
import { workspaceFromManifests } from "./from-manifests";
import { workspaceFromMetadata } from "./from-metadata";
import { expandFolders } from "./glob";
import { featureFlags, networkFlags, selectPackages } from "./selection";
import type { Workspace } from "./workspace";

export interface Description {
  readonly workspace: Workspace;
  readonly inputs: Inputs;
  /** What else the description depends on, for the keys of what is derived from it. */
  readonly key: unknown;
  readonly source: { readonly kind: "cargo" } | { readonly kind: "manifests"; readonly failure: Message | undefined };
}

interface DescribeRequest {
  readonly manifestPath: string;
  /** Absent when there is none or it must not be run. */
  readonly cargo: string | undefined;
  readonly config: CargoConfig;
  readonly triple: string | undefined;
  /** Awaited only if this Cargo does not know `host-tuple`. */
  readonly host: Promise<Platform>;
  readonly options: ProjectOptions;
}

/** The workspace as remembered, or else as Cargo describes it, or else as its manifests do. */
export async function describeWorkspace(request: DescribeRequest): Promise<Description> {
  const { manifestPath, cargo, triple } = request;
  const choice = toolchainChoice(path.dirname(manifestPath));
  const variables = configVariables();
  const { features, allFeatures, noDefaultFeatures, packages, exclude, workspace: all } = request.options.cargo ?? {};
  const named = features?.length ? [features, packages, exclude, all, request.options.purpose] : [];
  const key = [manifestPath, cargo, choice.key, variables, triple, !!allFeatures, !!noDefaultFeatures, named];
  const fromManifests = (failure: Message | undefined): Description => {
    const workspace = workspaceFromManifests(manifestPath);
    return { workspace, inputs: inputsFor(workspace, request), key, source: { kind: "manifests", failure } };
  };
  if (!cargo) return fromManifests(undefined);

  const entry = new CacheEntry<Workspace>("workspace", key);
  const remembered = entry.read();
  if (remembered)
    return { workspace: remembered.content, inputs: inputsOf(remembered.stamps), key, source: { kind: "cargo" } };

  const started = Date.now();
  const outcome = await runMetadata(cargo, request);
  if (!outcome.succeeded) return fromManifests(msg("project-cargo-failed", { detail: firstError(outcome.stderr) }));
  const workspace = workspaceFromMetadata(outcome.stdout);
  const own = inputsFor(workspace, request);
  const inputs = { ...own, files: [...own.files, cargo, ...choice.files], variables };
  entry.write({ content: workspace, stamps: stampsOf(inputs, started) });
  return { workspace, inputs, key, source: { kind: "cargo" } };
}

/** Without a filter Cargo would download the dependencies of every platform. */
async function runMetadata(cargo: string, request: DescribeRequest): Promise<Outcome> {
  const { manifestPath, options } = request;
  const args = [
    "metadata",
    "--format-version=1",
    "--color=never",
    `--manifest-path=${manifestPath}`,
    ...metadataFlags(request),
  ];
  const attempt = (host: string): Promise<Outcome> =>
    run(cargo, [...args, `--filter-platform=${host}`], {
      cwd: path.dirname(manifestPath),
      signal: options.signal,
    });
  const outcome = await attempt("host-tuple");
  if (outcome.succeeded || !outcome.stderr.includes("host-tuple")) return outcome;
  return attempt((await request.host).triple);
}

/** `cargo metadata` takes no `--package`, so the manifests have to say whose features are meant. */
function metadataFlags({ manifestPath, triple, options }: DescribeRequest): string[] {
  const selection = options.cargo ?? {};
  const requests = selection.features?.length ? selectPackages(workspaceFromManifests(manifestPath), options) : [];
  return [
    ...featureFlags(
      requests.map((request) => request.package),
      manifestPath,
      selection,
    ),
    ...networkFlags(selection),
    ...(triple ? [`--filter-platform=${triple}`] : []),
  ];
}

function inputsFor(workspace: Workspace, { manifestPath, config }: DescribeRequest): Inputs {
  const inFolder = (folder: string): string => path.join(folder, "Cargo.toml");
  const local = workspace.packages.filter(({ isLocal }) => isLocal).map((entry) => entry.manifestPath);
  const downloaded = workspace.packages.filter(({ isLocal }) => !isLocal).map((entry) => entry.manifestPath);
  const listed: string[] = [];
  const patterns = readToml(inFolder(workspace.root)).get("workspace").get("members").strings();
  const candidates = patterns.flatMap((pattern) => expandFolders(workspace.root, pattern, listed)).map(inFolder);
  const enclosing = [workspace.root, ...ancestorsOf(path.dirname(manifestPath))].map(inFolder);
  return {
    files: [
      ...new Set([...local, ...candidates, ...enclosing, path.join(workspace.root, "Cargo.lock"), ...config.files]),
    ],
    layout: [...listed, ...local.flatMap((file) => discoveryLayout(path.dirname(file))), ...downloaded],
  };
}
