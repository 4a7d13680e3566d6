import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { findings } from "../support/command";
import { Folder } from "../support/folders";

const PROJECT = JSON.stringify({
  crates: [
    { root_module: "dep.rs", edition: "2021", deps: [], is_workspace_member: false },
    { root_module: "lib.rs", edition: "2021", deps: [{ crate: 0, name: "dep" }] },
  ],
});

const FILES = {
  "rust-project.json": PROJECT,
  "dep.rs": "pub fn far() {}\n",
  // Only a crate of some size is remembered.
  "lib.rs": `use std::fmt::Write;
use std::mem::swap;
macro_rules! one { () => { 1 }; }
pub mod other;
pub fn near() {}
${"// padding\n".repeat(10_000)}`,
  "other.rs": `use super::*;
pub fn text(s: &mut String) { s.write_str("").ok(); }
pub fn swapper(a: &mut u8) { swap(a, &mut one!()); }
pub fn caller() { near(); dep::far(); }
pub fn reader() -> &'static str { env!("FLAVOUR") }
`,
};

describe("what `check` remembers between runs", () => {
  let [folder, cache] = [] as Folder[];
  const check = (env: NodeJS.ProcessEnv = { FLAVOUR: "mint" }) =>
    findings(folder.root, [], { SPANWISE_CACHE_DIR: cache.root, ...env });
  const edit = (file: string, old: string, text: string) => folder.write(file, folder.read(file).replace(old, text));
  const entriesOf = (kind: string) => fs.readdirSync(cache.path(kind)).map((name) => path.join(cache.path(kind), name));

  beforeEach(() => {
    [folder, cache] = [new Folder(FILES), new Folder()];
    assert.deepEqual(check(), []);
  });
  afterEach(() => [folder, cache].forEach((each) => each.remove()));

  it("stands while nothing changes, with all that the skipped items use", () => {
    const [entry] = entriesOf("results");
    const written = fs.statSync(entry).ino;
    assert.deepEqual(check(), []);
    assert.equal(fs.statSync(entry).ino, written);
  });

  it("does not hide an edit of a body, nor what that leaves unused", () => {
    edit("other.rs", "swap(a, &mut one!());", "swop(a);");
    const expected = [
      "lib.rs:2:5 warning[unused_imports]",
      "lib.rs:3:14 warning[unused_macros]",
      "other.rs:3:30 error[E0425]",
    ];
    assert.deepEqual([check(), check()], [expected, expected]);
  });

  it("goes with a change to an item, a macro, a dependency or a variable", () => {
    const lines = (env?: NodeJS.ProcessEnv) => check(env).map((finding) => finding.split(" ")[0]);
    assert.deepEqual(lines({}), ["other.rs:5:35"]);
    edit("dep.rs", "far", "farther");
    assert.deepEqual(lines(), ["other.rs:4:32"]);
    edit("lib.rs", "fn near", "fn nearer");
    assert.deepEqual(lines(), ["other.rs:4:19", "other.rs:4:32"]);
    edit("lib.rs", "{ 1 }", "{ uno }");
    assert.deepEqual(lines(), ["lib.rs:3:28", "other.rs:4:19", "other.rs:4:32"]);
  });

  it("is made again when it is damaged", () => {
    fs.mkdirSync(cache.path("code"), { recursive: true });
    for (const entry of [...entriesOf("results"), ...entriesOf("code")])
      fs.writeFileSync(entry, fs.readFileSync(entry).fill(7, 200, 300));
    edit("other.rs", "near();", "nowhere();");
    assert.deepEqual(check(), ["other.rs:4:19 error[E0425]"]);
  });
});
