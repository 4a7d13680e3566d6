import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export type Files = Record<string, string | Buffer>;

let scratch: string | undefined;

/** Writes files into a fresh folder, which is removed when the tests end. */
export function folderWith(files: Files = {}) {
  if (!scratch) {
    const base = (scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "spanwise-"))));
    process.on("exit", () => fs.rmSync(base, { recursive: true, force: true }));
  }
  const folder = fs.mkdtempSync(path.join(scratch, "p"));
  write(folder, files);
  return folder;
}

/** A text that starts with `#!/` becomes a program. */
export function write(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content, { mode: String(content).startsWith("#!/") ? 0o755 : 0o644 });
  }
}

export function manifest(name: string, rest = "") {
  return `[package]\nname = "${name}"\nversion = "1.2.3"\nedition = "2021"\n${rest}`;
}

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
