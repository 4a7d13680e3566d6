import os from "node:os";
import path from "node:path";
import { msg, type Message } from "../diagnostics/message";
import { CacheEntry, stampsOf } from "./cache";
import { builtInHostCfg, builtInHostTriple } from "./cfg";
import { ancestorsOf, diskAccess, exists } from "./disk";
import { findProgram, firstError, run } from "./programs";
import { ProjectError, type ProjectOptions, type Toolchain } from "./project";

/** What code is compiled for, and by what. */
export interface Platform {
  readonly toolchain: Toolchain | undefined;
  readonly triple: string;
  readonly cfg: readonly string[];
  /** Why `cfg` is only our guess for this machine, unless it is simply that there is no rustc to ask. */
  readonly problems: readonly Message[];
}

/** Asks the rustc that is in force in `folder`, or remembers its answer. `flags` are those that bear on `cfg`. */
export async function loadPlatform(
  folder: string,
  triple: string | undefined,
  flags: readonly string[],
  { trust, signal }: ProjectOptions,
): Promise<Platform> {
  const guess = (...problems: Message[]): Platform => ({
    toolchain: undefined,
    triple: builtInHostTriple(),
    cfg: builtInHostCfg(),
    problems,
  });
  // Even rustc can be a program of the project's choice, through `rust-toolchain.toml`.
  const rustc = trust === "trusted" ? findProgram(process.env.RUSTC || "rustc") : undefined;
  if (!rustc) return triple ? guess(msg("project-target-ignored", { triple })) : guess();

  const choice = toolchainChoice(folder);
  const entry = new CacheEntry<Platform>("platform", [rustc, choice.key, triple, flags]);
  const remembered = entry.read();
  if (remembered) return remembered.content;

  const queries = ["--print=sysroot", "--print=cfg", ...(triple ? [`--target=${triple}`] : []), ...flags];
  const [about, printed] = await Promise.all(
    [["-vV"], queries].map((args) => run(rustc, args, { cwd: folder, signal })),
  );
  const field = (name: string): string => new RegExp(`^${name}: (\\S+)`, "m").exec(about.stdout)?.[1] ?? "";
  if (triple && about.succeeded && !printed.succeeded) {
    throw new ProjectError(msg("project-bad-target", { triple, detail: firstError(printed.stderr) }));
  }
  if (!printed.succeeded || !field("host"))
    return guess(msg("project-rustc-failed", { detail: firstError(printed.stderr) }));
  const [sysroot, ...cfg] = printed.stdout.trim().split(/\r?\n/);
  const toolchain = { version: field("release").replace(/-.*/, ""), sysroot, host: field("host") };
  const content = { toolchain, triple: triple ?? toolchain.host, cfg, problems: [] };
  entry.write({ content, stamps: stampsOf({ files: [rustc, ...choice.files, ...toolchainFiles(toolchain)] }) });
  return content;
}

/** What makes rustup pick a toolchain in a folder. */
export function toolchainChoice(folder: string): { key: unknown; files: string[] } {
  const { RUSTUP_HOME, RUSTUP_TOOLCHAIN, RUSTC } = process.env;
  const settings = path.join(RUSTUP_HOME || path.join(os.homedir(), ".rustup"), "settings.toml");
  const read = diskAccess.readText(settings);
  const overrides = read.kind === "read" ? read.content.replaceAll("\\\\", "\\").replaceAll("'", '"') : "";
  const folders = ancestorsOf(folder);
  const pins = folders.flatMap((at) => ["rust-toolchain", "rust-toolchain.toml"].map((name) => path.join(at, name)));
  const files = [settings, ...pins.filter(exists)];
  return { key: [RUSTUP_TOOLCHAIN, RUSTC, files, folders.filter((at) => overrides.includes(`${at}"`))], files };
}

/** They change when the toolchain is updated in place. */
export function toolchainFiles({ sysroot }: Toolchain): string[] {
  return [path.join(sysroot, "bin", process.platform === "win32" ? "rustc.exe" : "rustc")];
}

/** The `library` folder of the standard library's source, if it is installed. */
export function findStdSource(sysroot: string | undefined, named?: string): string | undefined {
  const candidates = [named, process.env.RUST_SRC_PATH, sysroot && path.join(sysroot, "lib/rustlib/src/rust/library")];
  const found = candidates.find((folder) => folder && exists(path.join(folder, "core/src/lib.rs")));
  return found && path.resolve(found);
}
