import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { spanwise } from "../support/command";
import { folderWith, type Files } from "../support/folders";
import { useEditors } from "../support/lsp";
import { itOnUnix, useScratchCache } from "../support/suites";

/** Checks `lib.rs` in a folder that has these links, each with its target. */
function messagesOf(files: Files, links: Record<string, string> = {}) {
  const folder = folderWith(files);
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(folder, name));
  const { stdout } = spanwise(folder, ["check", "lib.rs", "--message-format=short"]);
  return stdout.replaceAll(folder + path.sep, "").match(/.+/g) ?? [];
}

describe("files reached through links", () => {
  useScratchCache();
  const start = useEditors();
  const LOOPS = { a: ".", b: "." };

  itOnUnix("end a cycle of `include!` at its first turn", () => {
    assert.deepEqual(messagesOf({ "lib.rs": 'include!("a/lib.rs");\ninclude!("b/lib.rs");' }, LOOPS), [
      "lib.rs:1:1: error: `a/lib.rs` would include itself without end",
      "lib.rs:2:1: error: `b/lib.rs` would include itself without end",
    ]);
  });

  itOnUnix("end it in the server too", async () => {
    const editor = await start({ files: { "lib.rs": 'include!("a/lib.rs");\ninclude!("b/lib.rs");' } });
    for (const [name, target] of Object.entries(LOOPS)) fs.symlinkSync(target, editor.folder.path(name));
    editor.open("lib.rs");
    await editor.pushed(
      "lib.rs",
      (all) => all.filter(({ message }) => /include itself/.test(JSON.stringify(message))).length === 2,
    );
  });

  itOnUnix("end a cycle of modules at its first turn", () => {
    assert.deepEqual(messagesOf({ "lib.rs": '#[path = "a/lib.rs"]\nmod x;\n#[path = "b/lib.rs"]\nmod y;' }, LOOPS), [
      "lib.rs:2:1: error: a/lib.rs is a module inside itself",
      "lib.rs:4:1: error: b/lib.rs is a module inside itself",
    ]);
    assert.deepEqual(messagesOf({ "lib.rs": "mod m;", "m/mod.rs": "mod a;" }, { "m/a": "." }), [
      "m/mod.rs:1:1: error: m/a/mod.rs is a module inside itself",
    ]);
  });

  itOnUnix("are no cycle when a file's link lies in another folder", () => {
    const files = { "lib.rs": "pub mod m;", "m/mod.rs": "pub mod m;", "m/m/m.rs": "" };
    assert.deepEqual(messagesOf(files, { "m/m/mod.rs": "../mod.rs" }), []);
  });

  it("are not suspected in nested modules that only have the same text", () => {
    const nested = Array.from({ length: 40 }, (_, depth) => [`${"m/".repeat(depth + 1)}mod.rs`, "pub mod m;"]);
    const files = { "lib.rs": "pub mod m;", ...Object.fromEntries(nested), [`${"m/".repeat(40)}m.rs`]: "" };
    assert.deepEqual(messagesOf(files), []);
  });

  it("are told apart from a chain of files that passes the limit", () => {
    const chain = Array.from({ length: 130 }, (_, n) => [`${n || "lib"}.rs`, `#[path = "${n + 1}.rs"]\npub mod m;`]);
    assert.deepEqual(messagesOf(Object.fromEntries(chain)), [
      "128.rs:2:1: error: this module is not read: it passes the limit of 128 module files inside one another",
    ]);
  });

  itOnUnix("leave the link's target by `..`", () => {
    const files = {
      "lib.rs": "pub mod linked;",
      "far/real/mod.rs": '#[path = "../beside.rs"] pub mod beside;\ninclude!("../beside.rs");',
      "far/beside.rs": "pub fn f() {}",
    };
    assert.deepEqual(messagesOf(files, { linked: "far/real" }), []);
  });
});
