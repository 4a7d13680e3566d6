import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { Folder, cargoManifest } from "../support/lsp-workspace";

describe("Neovim, with the lines from the documentation", () => {
  it("opens the stepper and takes a step", () => {
    const docs = fs.readFileSync(path.join(__dirname, "../../docs/macro-debugging.md"), "utf8");
    const folder = new Folder({
      "Cargo.toml": cargoManifest("app"),
      "src/lib.rs": "macro_rules! pair { ($e:expr) => { ($e, $e) } }\npub fn f() { let _ = pair!(1); }\n",
      "snippet.lua": /```lua\n(.*?)```/s.exec(docs)![1],
    });
    const home = folder.path(".home");
    const env = { XDG_CACHE_HOME: home, XDG_STATE_HOME: home, XDG_DATA_HOME: home, NODE: process.execPath };
    const script = `luafile ${path.join(__dirname, "stepper.lua").replaceAll(" ", "\\ ")}`;
    try {
      const output = execFileSync("nvim", ["--headless", "--clean", "-n", "src/lib.rs", "-c", script], {
        cwd: folder.root,
        env: { ...process.env, ...env, SPANWISE: path.join(__dirname, "../../dist/spanwise.js") },
        encoding: "utf8",
        timeout: 120_000,
      });
      assert.deepEqual(JSON.parse(output), {
        text: "// Step 1: pair!, rule 1 of 1: ($e:expr)\n//   $e = 1\n\n(1, 1)\n",
      });
    } finally {
      folder.remove();
    }
  });
});
