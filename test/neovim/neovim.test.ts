import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import path from "node:path";
import { Folder, cargoManifest } from "../support/lsp-workspace";

describe("Neovim", () => {
  it("gets diagnostics and a hover, and sees an edit clear them", () => {
    const folder = new Folder({
      "Cargo.toml": cargoManifest("app"),
      "src/lib.rs": 'macro_rules! pair { () => { ("é🦀", lost) } }\npub fn f() { let _ = pair!(); }\n',
    });
    const home = { XDG_CACHE_HOME: folder.path(".home"), XDG_STATE_HOME: folder.path(".home") };
    const script = `luafile ${path.join(__dirname, "session.lua").replaceAll(" ", "\\ ")}`;
    try {
      const output = execFileSync("nvim", ["--headless", "--clean", "-n", "src/lib.rs", "-c", script], {
        cwd: folder.root,
        env: {
          ...process.env,
          ...home,
          NODE: process.execPath,
          SPANWISE: path.join(__dirname, "../../dist/spanwise.js"),
        },
        encoding: "utf8",
        timeout: 120_000,
      });
      const { failure, marked, hover } = JSON.parse(output);
      assert.equal(failure, undefined);
      assert.deepEqual(marked, ["lost", "pair!()"]);
      assert.match(hover, /`pair!` · \[called at lib\.rs:2\]/);
    } finally {
      folder.remove();
    }
  });
});
