import path from "node:path";
import { cacheFolder, digest } from "../cache";
import { isInside } from "../disk";
import { firstError, run, type Outcome } from "../programs";
import { BuildInputs } from "./build-inputs";
import type { Side } from "./features";
import type { PackageId, Workspace } from "./workspace";

export interface BuildResults {
  readonly scripts: readonly ScriptOutput[];
  /** The compiled library of each procedural macro package. */
  readonly libraries: Readonly<Record<PackageId, string>>;
}

export interface ScriptOutput {
  readonly packageId: PackageId;
  /** Absent when both sides share it. */
  readonly side: Side | undefined;
  readonly cfg: readonly string[];
  readonly env: readonly (readonly [string, string])[];
  readonly outFolder: string;
}

interface BuildRequest {
  readonly cargo: string;
  readonly manifestPath: string;
  readonly workspace: Workspace;
  /** Those that select packages, targets and features. */
  readonly flags: readonly string[];
  /** With a triple, even the host's own, Cargo keeps the outputs of the two sides apart. */
  readonly triple: string | undefined;
  readonly priority: "low" | undefined;
  readonly signal: AbortSignal | undefined;
  readonly onProgress: ((packageName: string) => void) | undefined;
}

interface Build {
  readonly results: BuildResults;
  readonly inputs: BuildInputs;
  /** Cargo's words, if something could not be built. */
  readonly failure: string | undefined;
}

/** One line of `cargo check --message-format=json`. */
type CargoMessage =
  | { reason: "build-script-executed"; package_id: string; cfgs: string[]; env: [string, string][]; out_dir: string }
  | { reason: "compiler-artifact"; package_id: string; target: { kind: string[] }; filenames: string[] }
  | { reason: "compiler-message" | "build-finished" };

/** Runs the build scripts and compiles the procedural macros, in a folder of our own so that no user's build waits. */
export async function build(request: BuildRequest): Promise<Build> {
  const { workspace, triple } = request;
  const targetFolder = ownTargetFolder(workspace);
  const outcome = await runCargo(request, targetFolder);

  const scripts: ScriptOutput[] = [];
  const libraries: Record<PackageId, string> = {};
  const inputs = new BuildInputs(workspace.root, targetFolder);
  const localPackages = new Map(workspace.packages.filter(({ isLocal }) => isLocal).map((local) => [local.id, local]));
  for (const message of messagesIn(outcome.stdout)) {
    if (message.reason === "build-script-executed") {
      const { package_id: packageId, cfgs: cfg, env, out_dir: outFolder } = message;
      const isForTarget = triple && isInside(path.join(targetFolder, path.basename(triple, ".json")), outFolder);
      scripts.push({ packageId, side: triple ? (isForTarget ? "target" : "host") : undefined, cfg, env, outFolder });
      const local = localPackages.get(packageId);
      if (local) inputs.addDeclaredBy(outFolder, path.dirname(local.manifestPath));
    } else if (message.reason === "compiler-artifact") {
      // What was only checked is no part of any script or macro.
      const compiled = message.filenames.filter((file) => !file.endsWith(".rmeta"));
      const library = compiled.find((file) => /\.(so|dylib|dll)$/.test(file));
      if (library && message.target.kind.includes("proc-macro")) libraries[message.package_id] = library;
      if (compiled.length > 0 && localPackages.has(message.package_id)) inputs.addSourcesOf(compiled[0]);
    }
  }
  return {
    results: { scripts, libraries },
    inputs,
    failure: outcome.succeeded ? undefined : firstError(outcome.stderr),
  };
}

export function ownTargetFolder({ root }: Workspace): string {
  return path.join(cacheFolder(), "target", `${path.basename(root)}-${digest(root)}`);
}

/**
 * `--compile-time-deps` builds scripts and macros and checks nothing else. The flag is unstable, and the variable that
 * unlocks it affects Cargo alone, whereas `RUSTC_BOOTSTRAP` would change what scripts find out about the compiler.
 * Where Cargo refuses the flag, a whole `cargo check` gives the same messages more slowly.
 */
async function runCargo(request: BuildRequest, targetFolder: string): Promise<Outcome> {
  const { cargo, manifestPath, triple, signal, priority, onProgress } = request;
  const args = ["check", "--message-format=json", "--color=never", "--keep-going", `--manifest-path=${manifestPath}`];
  args.push(...request.flags, ...(triple ? [`--target=${triple}`] : []));
  const env = { CARGO_TARGET_DIR: targetFolder, CARGO_BUILD_BUILD_DIR: targetFolder };
  const onStderr = (text: string): void => {
    for (const [, name] of text.matchAll(/^ *(?:Compiling|Checking) (\S+)/gm)) onProgress?.(name);
  };
  const options = { cwd: path.dirname(manifestPath), env, signal, onStderr, priority };
  const unlocked = { ...options, env: { ...env, __CARGO_TEST_CHANNEL_OVERRIDE_DO_NOT_USE_THIS: "nightly" } };
  const quick = await run(cargo, [...args, "--compile-time-deps", "-Zunstable-options"], unlocked);
  return quick.stdout.includes('"build-finished"') ? quick : run(cargo, args, options);
}

function messagesIn(stdout: string): CargoMessage[] {
  return stdout.split("\n").flatMap((line) => {
    try {
      return line.startsWith('{"reason":') ? [JSON.parse(line) as CargoMessage] : [];
    } catch {
      // A procedural macro can print anything into this stream.
      return [];
    }
  });
}
