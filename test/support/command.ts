import { spawnSync } from "node:child_process";
import path from "node:path";

export const REPOSITORY = path.join(__dirname, "../..");
export const COMMAND = path.join(REPOSITORY, "dist/spanwise.js");

/** Runs the built command in a folder. */
export function spanwise(folder: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const options = { cwd: folder, env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], options);
  return { status, stdout, stderr };
}

/** Each diagnostic as `file:line:column level[code]`. */
export function findings(folder: string, args: string[] = [], env: NodeJS.ProcessEnv = {}) {
  const { stdout } = spanwise(folder, ["check", "--message-format=short", ...args], env);
  return stdout
    .split("\n")
    .filter(Boolean)
    .map((line) => line.split(": ").slice(0, 2).join(" "));
}
