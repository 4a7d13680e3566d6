import { spawn, type ChildProcess } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { statOf } from "./disk";
import { processEnvironment } from "./environment";
import { endWithThisProcess } from "./watchdog";

interface RunOptions {
  readonly cwd: string;
  readonly env?: Readonly<Record<string, string>>;
  readonly signal?: AbortSignal;
  /** A build in the background must not take the processor from the analysis, or from the editor. */
  readonly priority?: "low";
  /** Sees the standard error stream as it comes. */
  readonly onStderr?: (text: string) => void;
}

export interface Outcome {
  readonly succeeded: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Each child leads a process group, so that ending Cargo ends its build scripts. On Windows Cargo sees to that. */
const HAS_GROUPS = process.platform !== "win32";

const running = new Set<ChildProcess>();

/** Starting a program blocks for up to 20 ms, so each start has its own turn, and messages are read in between. */
let lastTurn = Promise.resolve();

/** Runs a program to its end. Only aborting rejects; a program that cannot start has failed like any other. */
export async function run(program: string, args: readonly string[], options: RunOptions): Promise<Outcome> {
  const { cwd, signal, onStderr } = options;
  await (lastTurn = lastTurn.then(() => nextTurn()));
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const env = { ...process.env, ...options.env };
    const child = spawn(program, args, {
      cwd,
      env,
      stdio: ["ignore", "pipe", "pipe"],
      detached: HAS_GROUPS,
      windowsHide: true,
    });
    if (child.pid !== undefined) child.on("close", endWithThisProcess(-child.pid));
    if (options.priority && child.pid !== undefined) lowerPriority(child.pid);
    const abort = (): void => {
      end(child);
      reject(signal?.reason as Error);
    };
    signal?.addEventListener("abort", abort);
    if (running.size === 0) process.once("exit", endAll);
    running.add(child);
    let stdout = "";
    let stderr = "";
    child.stdout.setEncoding("utf8").on("data", (text: string) => (stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      stderr += text;
      onStderr?.(text);
    });
    child.on("error", (error) => (stderr += error.message));
    child.on("close", (code) => {
      signal?.removeEventListener("abort", abort);
      running.delete(child);
      if (running.size === 0) process.off("exit", endAll);
      resolve({ succeeded: code === 0, stdout, stderr });
    });
  });
}

function lowerPriority(pid: number): void {
  try {
    os.setPriority(pid, os.constants.priority.PRIORITY_LOW);
    // Linux first shares the processor among sessions, and the child has one of its own.
    if (process.platform === "linux")
      fs.writeFileSync(`/proc/${pid}/autogroup`, String(os.constants.priority.PRIORITY_LOW));
  } catch {
    // It has just ended by itself, or this kernel has no such groups.
  }
}

function endAll(): void {
  for (const child of running) end(child);
}

function end(child: ChildProcess): void {
  try {
    if (HAS_GROUPS && child.pid !== undefined) process.kill(-child.pid);
    else child.kill();
  } catch {
    // It has just ended by itself.
  }
}

/** Looks on the `PATH`, then in Cargo's own folder, which an editor started from the desktop often lacks. */
export function findProgram(name: string): string | undefined {
  if (path.isAbsolute(name)) return statOf(name)?.isFile() ? name : undefined;
  const searchPath = process.env.PATH ?? processEnvironment().get("PATH") ?? "";
  const folders = [...searchPath.split(path.delimiter), path.join(cargoHome(), "bin")];
  return folders
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, process.platform === "win32" ? `${name}.exe` : name))
    .find((file) => statOf(file)?.isFile());
}

export function cargoHome(): string {
  return path.resolve(process.env.CARGO_HOME || path.join(os.homedir(), ".cargo"));
}

/** The first error that Cargo or rustc printed with its causes, cut to a few lines. */
export function firstError(stderr: string): string {
  const text = stderr.slice(Math.max(stderr.search(/^error\b/m), 0)).replace(/^error: /, "");
  return text
    .split(/\r?\n/)
    .filter((line) => line.trim())
    .slice(0, 8)
    .join("\n");
}
