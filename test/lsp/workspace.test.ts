import assert from "node:assert/strict";
import fs from "node:fs";
import { FileChangeType } from "vscode-languageserver";
import { findProgram } from "../../server/src/project/programs";
import { cargoManifest, rustProject } from "../support/folders";
import { errorsIn, useEditors } from "../support/lsp";

const broken = (name: string) => `pub fn f() { ${name} }\n`;

describe("workspaces", () => {
  const start = useEditors();

  it("check several folders, and follow their coming and going", async () => {
    const files = Object.fromEntries(
      ["a", "b", "c"].flatMap((name) => [
        [`${name}/rust-project.json`, rustProject("lib.rs")],
        [`${name}/lib.rs`, broken(`in_${name}`)],
      ]),
    );
    const editor = await start({ files, folders: ["a", "b"] });
    await editor.seesErrors("a/lib.rs", "in_a");
    await editor.seesErrors("b/lib.rs", "in_b");
    const [added, removed] = ["c", "a"].map((name) => [{ name, uri: editor.uri(name) }]);
    editor.notify("workspace/didChangeWorkspaceFolders", { event: { added, removed } });
    await editor.seesErrors("c/lib.rs", "in_c");
    await editor.seesErrors("a/lib.rs");
  });

  it("find projects inside a folder, and a nested one when its file is opened", async () => {
    const editor = await start({
      files: {
        "app/Cargo.toml": cargoManifest("app"),
        "app/src/lib.rs": broken("outer"),
        "app/fuzz/Cargo.toml": cargoManifest("fuzz", "[workspace]\n"),
        "app/fuzz/src/lib.rs": "pub mod part;\n",
        "app/fuzz/src/part.rs": broken("crate::nested"),
      },
    });
    await editor.seesErrors("app/src/lib.rs", "outer");
    editor.open("app/fuzz/src/part.rs");
    await editor.seesErrors("app/fuzz/src/part.rs", "nested");
    const progress = () => editor.all<{ value: { kind: string } }>("$/progress").map(({ value }) => value.kind);
    assert.equal(progress()[0], "begin");
    await editor.until(() => progress().at(-1) === "end");
  });

  it("leave a vendored crate alone, unless it is the folder that was opened", async () => {
    const files = {
      "Cargo.toml": cargoManifest("app"),
      "src/lib.rs": "",
      "vendor/dep/Cargo.toml": cargoManifest("dep", "[workspace]\n"),
      "vendor/dep/.cargo-checksum.json": "{}",
      "vendor/dep/src/lib.rs": broken("lost"),
    };
    for (const [folder, count] of [
      ["", 0],
      ["vendor/dep", 1],
    ] as const) {
      const editor = await start({ files, folders: [folder], pull: true });
      editor.open("vendor/dep/src/lib.rs");
      assert.equal((await editor.pull("vendor/dep/src/lib.rs")).length, count);
    }
  });

  it("check an untitled buffer in the edition that the settings name", async () => {
    const editor = await start({ folders: [], settings: { edition: "2015" } });
    editor.open("untitled:Untitled-1", "pub fn f(async: u8) -> u8 { async + lost }");
    await editor.seesErrors("untitled:Untitled-1", "lost");
    editor.configure({ edition: "2021" });
    await editor.pushed("untitled:Untitled-1", (all) =>
      editor.errorTexts("untitled:Untitled-1", all).includes("async"),
    );
    editor.close("untitled:Untitled-1");
    await editor.pushed("untitled:Untitled-1", (all) => all.length === 0);
  });

  it("take a file without a manifest for a module of the main.rs that declares it", async () => {
    const files = {
      "main.rs": "mod part;\nfn help() {}\nfn main() {}",
      "part.rs": "pub fn f() { super::help(); lost }",
    };
    const editor = await start({ files, pull: true });
    editor.open("part.rs");
    assert.deepEqual(editor.errorTexts("part.rs", await editor.pull("part.rs")), ["lost"]);
  });

  it("say that no crate includes a file, check its syntax, and offer the `mod`", async () => {
    const editor = await start({
      files: {
        "rust-project.json": rustProject("lib.rs"),
        "lib.rs": "pub mod old; // first\n\npub fn f() {}\n",
        "old.rs": "",
        "type.rs": "pub fn g() { lost }\nfn h() { let a = 1 let b = 2; }\n",
      },
    });
    editor.open("type.rs");
    const diagnostics = await editor.pushed("type.rs");
    assert.deepEqual(
      diagnostics.map(({ code, range }) => [code, range.start.line]),
      [
        [undefined, 1],
        ["unlinked-file", 0],
      ],
    );
    editor.apply((await editor.actions("type.rs", "pub"))[0]);
    assert.equal(editor.buffer("lib.rs").getText(), "pub mod old; // first\nmod r#type;\n\npub fn f() {}\n");
    await editor.pushed(
      "type.rs",
      (all) => all[0].code === "E0425" && all.every(({ code }) => code !== "unlinked-file"),
    );
  });

  it("watch the disk themselves when the client cannot", async () => {
    const editor = await start({ files: { "rust-project.json": rustProject("lib.rs"), "lib.rs": "pub mod part;" } });
    await editor.seesErrors("lib.rs", "pub mod part;");
    editor.folder.write("part/mod.rs", broken("first"));
    await editor.seesErrors("lib.rs");
    await editor.seesErrors("part/mod.rs", "first");
    editor.folder.remove("part");
    await editor.seesErrors("lib.rs", "pub mod part;");
    editor.folder.write("part/mod.rs", broken("second"));
    await editor.seesErrors("part/mod.rs", "second");
    editor.folder.write("part/mod.rs", broken("the_third"));
    await editor.seesErrors("part/mod.rs", "the_third");
  });

  it("take a client's word for changes, also of a whole folder", async () => {
    const files = {
      "rust-project.json": rustProject("lib.rs"),
      "lib.rs": "pub mod part;",
      "part/mod.rs": broken("lost"),
    };
    const editor = await start({ files, watches: true });
    await editor.seesErrors("part/mod.rs", "lost");
    assert.match(JSON.stringify(editor.all("client/registerCapability")), /didChangeWatchedFiles/);
    editor.folder.remove("part");
    editor.notify("workspace/didChangeWatchedFiles", {
      changes: [{ uri: editor.uri("part"), type: FileChangeType.Deleted }],
    });
    await editor.seesErrors("lib.rs", "pub mod part;");
    await editor.pushed("part/mod.rs", (all) => all.length === 0);
  });

  it("follow features in the manifest and in the settings", async () => {
    const manifest = (defaults: string) => cargoManifest("app", `[features]\ndefault = [${defaults}]\nextra = []\n`);
    const files = { "Cargo.toml": manifest(""), "src/lib.rs": `#[cfg(feature = "extra")]\n${broken("lost")}` };
    const editor = await start({ files });
    editor.open("src/lib.rs");
    await editor.seesErrors("src/lib.rs");
    editor.folder.write("Cargo.toml", manifest('"extra"'));
    await editor.seesErrors("src/lib.rs", "lost");
    editor.configure({ cargo: { noDefaultFeatures: true } });
    await editor.seesErrors("src/lib.rs");
  });

  it("name a broken manifest in the status, and recover when it is mended", async () => {
    const editor = await start({ files: { "rust-project.json": "{ broken", "lib.rs": broken("lost") } });
    editor.open("lib.rs");
    await editor.status("failed", /rust-project\.json/);
    assert.deepEqual(await editor.pushed("lib.rs"), []);
    editor.folder.write("rust-project.json", rustProject("lib.rs"));
    await editor.seesErrors("lib.rs", "lost");
    await editor.status("ready");
    assert.equal(editor.all("window/showMessage").length, 1);
  });

  it("run nothing while untrusted, and load again once trusted", async function () {
    if (!findProgram("cargo")) this.skip();
    const editor = await start({
      isTrusted: false,
      files: {
        "Cargo.toml": cargoManifest("app"),
        "build.rs": 'fn main() { std::fs::write("ran", "").unwrap(); println!("cargo::rustc-cfg=built"); }',
        "src/lib.rs": `pub mod plain { ${broken("lost")} }\n#[cfg(built)]\npub mod later { ${broken("gone")} }`,
      },
    });
    await editor.seesErrors("src/lib.rs", "lost");
    await editor.status("limited", /not trusted/);
    assert.deepEqual(fs.readdirSync(editor.folder.root).sort(), ["Cargo.toml", "build.rs", "src"]);
    editor.notify("spanwise/didChangeTrust", { isTrusted: true });
    await editor.seesErrors("src/lib.rs", "lost", "gone");
    assert.ok(fs.existsSync(editor.folder.path("ran")));
  });

  it("report before a build script has finished", async function () {
    if (!findProgram("cargo")) this.skip();
    const wait =
      'while std::path::Path::new("hold").exists() { std::thread::sleep(std::time::Duration::from_millis(20)) }';
    const files = {
      "Cargo.toml": cargoManifest("app"),
      "build.rs": `fn main() { ${wait} }`,
      hold: "",
      "src/lib.rs": broken("lost"),
    };
    const editor = await start({ files, pull: true });
    editor.open("src/lib.rs");
    assert.equal(errorsIn(await editor.pull("src/lib.rs")).length, 1);
    await editor.status("loading", /build|compiling/);
    const states = editor.all<{ state: string }>("spanwise/status").map(({ state }) => state);
    assert.deepEqual([...new Set(states)], ["loading"], "nothing is called ready between loading and building");
    editor.folder.remove("hold");
    await editor.status("ready");
  });
});
