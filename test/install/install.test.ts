import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { REPOSITORY } from "../support/command";
import { Folder } from "../support/folders";
import { useEditors } from "../support/lsp";

const BROKEN = "pub fn f() { lost }\n";

const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });

/** Each gives what `npm install` takes, and may use a scratch folder. */
const SOURCES: Record<string, (scratch: string) => string> = {
  "a tarball": (scratch) => {
    run(REPOSITORY, "npm", "pack", "--pack-destination", scratch);
    return path.join(scratch, fs.readdirSync(scratch)[0]);
  },
  // A repository of the working tree as it is, so that uncommitted changes are tested too.
  "a git URL": (scratch) => {
    const files = run(REPOSITORY, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
    for (const file of files.filter((name) => name && fs.existsSync(path.join(REPOSITORY, name)))) {
      fs.cpSync(path.join(REPOSITORY, file), path.join(scratch, file));
    }
    run(scratch, "git", "init");
    run(scratch, "git", "add", ".");
    run(scratch, "git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-m", "Snapshot");
    return `git+${pathToFileURL(scratch).href}`;
  },
};

for (const [name, prepare] of Object.entries(SOURCES)) {
  describe(`the npm package, installed from ${name}`, () => {
    const start = useEditors();
    let scratch: Folder;
    let user: Folder;
    const program = () => user.path("node_modules/.bin/spanwise");

    before(() => {
      scratch = new Folder();
      user = new Folder({ "package.json": "{}", "good.rs": "pub fn f() {}\n", "bad.rs": BROKEN });
      run(user.root, "npm", "install", "--no-audit", "--no-fund", prepare(scratch.root));
    });
    after(() => [scratch, user].forEach((folder) => folder.remove()));

    it("checks a file", () => {
      const check = (file: string) => spawnSync(program(), ["check", file], { cwd: user.root, encoding: "utf8" });
      assert.equal(check("good.rs").status, 0);
      const { status, stdout, stderr } = check("bad.rs");
      assert.match(stdout + stderr, /error\[E0425\]/);
      assert.equal(status, 1);
    });

    it("expands a file", () => {
      user.write("macro.rs", "macro_rules! two { () => { 1 + 1 } }\nconst A: u8 = two!() * 3;\n");
      assert.match(run(user.root, program(), "expand", "macro.rs"), /const A: u8 = \(1 \+ 1\) \* 3;/);
    });

    it("serves LSP", async () => {
      const editor = await start({ server: program() });
      editor.open("a.rs", BROKEN);
      await editor.seesErrors("a.rs", "lost");
    });
  });
}
