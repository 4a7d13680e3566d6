import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { entriesOf, statOf } from "../disk";
import type { BuildResults, ScriptOutput } from "./build";
import { BuildInputs, linesOf } from "./build-inputs";
import type { FeatureResolution, Side } from "./features";
import { buildScriptOf, type Package } from "./workspace";

/** What a script leaves behind when it probes the compiler or builds a native library. No source includes these. */
const COMPILER_OUTPUT = /\.(ll|d|o|obj|a|lib|rlib|rmeta)$/;

interface UserBuild {
  readonly workspaceRoot: string;
  /** Such as `target/debug`. Scripts are compiled in the host's, and run in that of their package's side. */
  readonly folders: Readonly<Record<Side, string>>;
  readonly features: FeatureResolution;
  /** Results older than one of these are stale, whatever their package. */
  readonly sharedInputs: readonly string[];
}

/** The results of build scripts that the user's own `cargo build` left behind. They serve until ours arrive. */
export class BorrowedScripts {
  readonly packages = new Set<Package>();
  /** These change or go when Cargo rewrites or removes generated files that are in use. */
  readonly watchedFiles: string[] = [];
  private readonly taken: ScriptOutput[] = [];
  private readonly listings = new Map<string, string[]>();

  constructor(private readonly build: UserBuild) {}

  /** Absent unless every fresh run of this script with our features says the same. */
  find(owner: Package, side: Side): ScriptOutput | undefined {
    const known = this.taken.find((script) => script.packageId === owner.id && script.side === side);
    if (known) return known;
    const runs = this.freshRuns(owner, side).map((folder) => readRun(folder, owner, side));
    if (runs.length === 0 || !runs.every((run) => saysTheSame(run, runs[0]))) return undefined;
    this.taken.push(runs[0]);
    this.packages.add(owner);
    if (hasGeneratedFiles(runs[0])) this.watchedFiles.push(path.join(runs[0].outFolder, "../output"));
    return runs[0];
  }

  /** Our own results, but with the borrowed script where only an unused `OUT_DIR` differs: its crate keeps its analysis. */
  keptIn(results: BuildResults): BuildResults {
    const scripts = results.scripts.flatMap((own) => {
      const twins = this.taken.filter(
        (borrowed) =>
          borrowed.packageId === own.packageId &&
          borrowed.side === (own.side ?? borrowed.side) &&
          saysTheSame(borrowed, own) &&
          ![borrowed, own].some(hasGeneratedFiles),
      );
      return [...twins, own];
    });
    return { ...results, scripts };
  }

  /** The folders of the runs, newest first. */
  private freshRuns(owner: Package, side: Side): string[] {
    const { folders, workspaceRoot, sharedInputs } = this.build;
    const compiled = this.unitsOf(owner, folders.host).flatMap((unit) => this.compiledScript(owner, side, unit) ?? []);
    const runs = this.unitsOf(owner, folders[side]).flatMap((unit) => {
      const record = fingerprintOf(folders[side], unit, "run-build-script-");
      const script = compiled.find(({ hash }) => record?.json.includes(`,${hash}]`));
      const folder = path.join(folders[side], "build", unit);
      const time = script && statOf(path.join(folder, "output"))?.mtimeMs;
      if (!script || time === undefined) return [];
      const declared = new BuildInputs(workspaceRoot, folders[side]);
      if (owner.isLocal) declared.addDeclaredBy(path.join(folder, "out"), path.dirname(owner.manifestPath));
      const inputs = [owner.manifestPath, ...script.sources, ...sharedInputs, ...declared.files, ...declared.layout];
      return inputs.every((file) => (statOf(file)?.mtimeMs ?? 0) <= time) ? { folder, time } : [];
    });
    return runs.sort((a, b) => b.time - a.time).map(({ folder }) => folder);
  }

  /** If this unit is the package's script with our features: its sources, and the number by which its runs name it. */
  private compiledScript(owner: Package, side: Side, unit: string): { hash: bigint; sources: string[] } | undefined {
    const { folders, features, workspaceRoot } = this.build;
    const record = fingerprintOf(folders.host, unit, "build-script-");
    const list = record && /"features":"\[(.*?)\]"/.exec(record.json)?.[1];
    if (!record || list === undefined) return undefined;
    const recorded = new Set([...list.matchAll(/\\"(.*?)\\"/g)].map((match) => match[1]));
    if (!isDeepStrictEqual(recorded, new Set(features.featuresOf(owner, side)))) return undefined;
    const folder = path.join(folders.host, "build", unit);
    const sources = new BuildInputs(workspaceRoot, folders.host);
    for (const name of entriesOf(folder)) if (name.endsWith(".d")) sources.addSourcesOf(path.join(folder, name));
    // Another version of the package has the same name.
    const isOwn = sources.files.includes(buildScriptOf(owner)?.rootFile ?? "");
    return isOwn ? { hash: record.hash, sources: sources.files } : undefined;
  }

  private unitsOf({ name }: Package, folder: string): string[] {
    let listing = this.listings.get(folder);
    if (!listing) this.listings.set(folder, (listing = entriesOf(path.join(folder, "build"))));
    return listing.filter((unit) => unit.slice(0, unit.lastIndexOf("-")) === name);
  }
}

/** Cargo empties the hash when it starts on a unit, so one that failed or is under way has none. */
function fingerprintOf(folder: string, unit: string, prefix: string): { hash: bigint; json: string } | undefined {
  const records = path.join(folder, ".fingerprint", unit);
  const name = entriesOf(records).find((entry) => entry.startsWith(prefix));
  const hash = name && linesOf(path.join(records, name))[0];
  if (!hash || !/^[0-9a-f]{16}$/.test(hash)) return undefined;
  return {
    hash: Buffer.from(hash, "hex").readBigUInt64LE(),
    json: linesOf(path.join(records, `${name}.json`)).join(""),
  };
}

function readRun(folder: string, owner: Package, side: Side): ScriptOutput {
  const cfg: string[] = [];
  const env: [string, string][] = [];
  for (const line of linesOf(path.join(folder, "output"))) {
    const match = /^cargo::?rustc-(?:cfg=(.+)|env=(.*?)=(.*))/.exec(line.trim());
    if (match?.[1]) cfg.push(match[1]);
    else if (match) env.push([match[2], match[3]]);
  }
  return { packageId: owner.id, side, cfg, env, outFolder: path.join(folder, "out") };
}

function saysTheSame(a: ScriptOutput, b: ScriptOutput): boolean {
  return isDeepStrictEqual([new Set(a.cfg), new Map(a.env)], [new Set(b.cfg), new Map(b.env)]);
}

function hasGeneratedFiles({ outFolder }: ScriptOutput): boolean {
  return entriesOf(outFolder).some((name) => !COMPILER_OUTPUT.test(name));
}
