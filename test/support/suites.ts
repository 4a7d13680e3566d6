import { spawnSync } from "node:child_process";
import { folderWith } from "./folders";

/** Gives the tests of a suite a cache of their own, and keeps Cargo off the network. */
export function useScratchCache() {
  const saved = { ...process.env };
  before(() => Object.assign(process.env, { SPANWISE_CACHE_DIR: folderWith(), CARGO_NET_OFFLINE: "true" }));
  after(() => {
    for (const name of ["SPANWISE_CACHE_DIR", "CARGO_NET_OFFLINE"]) {
      if (saved[name] === undefined) delete process.env[name];
      else process.env[name] = saved[name];
    }
  });
}

/** A suite that needs a program. It is skipped where the program is missing, but never in CI. */
export function describeWith(program: string, title: string, body: () => void) {
  if (process.env.CI || spawnSync(program, ["--version"]).status === 0) describe(title, body);
  else describe.skip(`${title} (skipped: ${program} is not installed)`, body);
}

/** For tests that use shell scripts, pipes, links or file modes. */
export const itOnUnix = process.platform === "win32" ? it.skip : it;
