import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { spanwise } from "../support/command";
import { cargoManifest, folderWith } from "../support/folders";
import { describeWith, itOnUnix, useScratchCache } from "../support/suites";

const BEFORE = "pub fn f() { while true {} }\n";
const AFTER = "pub fn f() { loop {} }\n";

const read = (folder: string, name: string) => fs.readFileSync(path.join(folder, name), "utf8");

describe("spanwise check --fix", () => {
  useScratchCache();

  it("applies fixes and reports what is left", () => {
    const rest = "pub fn g() { missing; }\n";
    const folder = folderWith({ "a.rs": BEFORE + rest });
    const { status, stdout, stderr } = spanwise(folder, ["check", "a.rs", "--fix"]);
    assert.deepEqual([status, stderr, read(folder, "a.rs")], [1, "note: applied 1 fix to `a.rs`\n", AFTER + rest]);
    assert.match(stdout, /found 1 error\n/);
  });

  it("repeats until none is left", () => {
    const folder = folderWith({ "a.rs": "mod m { use std::fmt; use std::io;use std::mem; }\n" });
    assert.equal(spanwise(folder, ["check", "a.rs", "--fix"]).stdout, "");
    assert.match(read(folder, "a.rs"), /^mod m \{\s*\}\n$/);
  });

  itOnUnix("keeps the byte order mark, line ends, the mode and links", () => {
    const dress = (text: string) => `\ufeff// é\r\n${text.replace("\n", "\r\n")}// mixed\n`;
    const folder = folderWith({ "real.rs": dress(BEFORE) });
    fs.chmodSync(path.join(folder, "real.rs"), 0o767);
    fs.symlinkSync("real.rs", path.join(folder, "link.rs"));
    spanwise(folder, ["check", "link.rs", "--fix"]);
    assert.equal(read(folder, "real.rs"), dress(AFTER));
    assert.equal(fs.statSync(path.join(folder, "real.rs")).mode & 0o777, 0o767);
    assert.ok(fs.lstatSync(path.join(folder, "link.rs")).isSymbolicLink());
    assert.deepEqual(fs.readdirSync(folder).sort(), ["link.rs", "real.rs"]);
  });

  it("undoes a fix that breaks the tests, and keeps the others", () => {
    const needed = "use std::mem::swap;\n#[cfg(test)] pub fn g() { swap(&mut 1, &mut 2); }\n";
    const folder = folderWith({ "Cargo.toml": cargoManifest("app"), "src/lib.rs": needed + BEFORE });
    const { status, stderr } = spanwise(folder, ["check", "--fix", "--untrusted"]);
    assert.deepEqual([status, read(folder, "src/lib.rs")], [0, needed + AFTER]);
    assert.match(stderr, /was undone, because it caused a new error/);
  });

  it("changes only the selected packages", () => {
    const folder = folderWith({
      "Cargo.toml": cargoManifest("app", `[workspace]\n[dependencies]\nutil.path = "util"`),
      "src/lib.rs": BEFORE,
      "util/Cargo.toml": cargoManifest("util"),
      "util/src/lib.rs": BEFORE,
    });
    spanwise(folder, ["check", "--fix", "--untrusted"]);
    assert.deepEqual([read(folder, "src/lib.rs"), read(folder, "util/src/lib.rs")], [AFTER, BEFORE]);
  });
});

describeWith("git", "spanwise check --fix, in a repository", () => {
  useScratchCache();

  function repository() {
    const folder = folderWith({ "Cargo.toml": cargoManifest("app"), "src/lib.rs": BEFORE });
    const settings = ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false"];
    for (const args of [["init"], ["add", "."], ["commit", "--no-verify", "-m", "Start"]]) {
      execFileSync("git", [...settings, ...args], { cwd: folder, stdio: "ignore" });
    }
    return folder;
  }

  it("fixes committed work", () => {
    const folder = repository();
    assert.deepEqual([spanwise(folder, ["check", "--fix"]).status, read(folder, "src/lib.rs")], [0, AFTER]);
  });

  it("wants --allow-dirty for uncommitted work", () => {
    const folder = repository();
    fs.appendFileSync(path.join(folder, "src/lib.rs"), "\n");
    for (const args of [[], ["--untrusted"]]) {
      const { status, stderr } = spanwise(folder, ["check", "--fix", ...args]);
      assert.deepEqual([status, read(folder, "src/lib.rs")], [2, `${BEFORE}\n`]);
      assert.match(stderr, /--allow-dirty/);
    }
    spanwise(folder, ["check", "--fix", "--allow-dirty"]);
    assert.equal(read(folder, "src/lib.rs"), `${AFTER}\n`);
  });
});
