import { execFileSync } from "node:child_process";
import path from "node:path";
import { COMMAND } from "../support/command";
import { Folder, cargoManifest, type Files } from "../support/folders";

/** Opens `src/lib.rs` of a package in a headless Neovim, runs a script from this folder and reads the JSON it prints. */
export function runInNeovim(script: string, files: Files) {
  const folder = new Folder({ "Cargo.toml": cargoManifest("app"), ...files });
  const home = folder.path(".home");
  const env = { XDG_CACHE_HOME: home, XDG_STATE_HOME: home, XDG_DATA_HOME: home, NODE: process.execPath };
  const command = `luafile ${path.join(__dirname, script).replaceAll(" ", "\\ ")}`;
  try {
    const output = execFileSync("nvim", ["--headless", "--clean", "-n", "src/lib.rs", "-c", command], {
      cwd: folder.root,
      env: { ...process.env, ...env, SPANWISE: COMMAND },
      encoding: "utf8",
      timeout: 120_000,
    });
    return JSON.parse(output);
  } finally {
    folder.remove();
  }
}
