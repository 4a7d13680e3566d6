import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { cargoManifest, Folder } from "../support/folders";
import { errorsIn, useEditors } from "../support/lsp";

const BROKEN = "pub fn f() { lost }\n";

describe("the server under stress", () => {
  const start = useEditors();

  it("answers malformed requests with errors, and goes on", async () => {
    const editor = await start();
    editor.open("a.rs", BROKEN);
    const textDocument = { uri: editor.uri("a.rs"), version: 1 };
    await editor.pull("a.rs");
    editor.process.stdin.write("Content-Length: 8\r\n\r\nnot json");
    editor.notify("textDocument/didChange", { textDocument, contentChanges: [{ text: 5 }] });
    editor.notify("textDocument/didChange", { textDocument, contentChanges: [{ range: {}, text: "x" }] });
    editor.notify("textDocument/didOpen", {});
    for (const method of ["textDocument/hover", "textDocument/codeAction", "textDocument/completion", "no/such"]) {
      await assert.rejects(editor.request(method, { textDocument }), method);
      await assert.rejects(editor.request(method), method);
    }
    assert.deepEqual(editor.errorTexts("a.rs", await editor.pull("a.rs")), ["lost"]);
  });

  it("takes a position out of range for the nearest end", async () => {
    const editor = await start({ pull: true });
    editor.open("a.rs", BROKEN);
    const far = { line: 99, character: 99 };
    editor.change("a.rs", { range: { start: far, end: far }, text: "pub fn g() { gone }" });
    assert.deepEqual(editor.errorTexts("a.rs", await editor.pull("a.rs")), ["lost", "gone"]);
    for (const position of [far, { line: -1, character: -1 }]) {
      assert.equal(
        await editor.request("textDocument/hover", { textDocument: { uri: editor.uri("a.rs") }, position }),
        null,
      );
    }
  });

  it("has nothing to say of closed and deleted files", async () => {
    const editor = await start({ files: { "a.rs": BROKEN }, pull: true });
    editor.open("a.rs");
    const place = editor.at("a.rs", "lost");
    editor.folder.remove("a.rs");
    assert.equal(errorsIn(await editor.pull("a.rs")).length, 1);
    editor.close("a.rs");
    editor.notify("textDocument/didChange", { ...place, contentChanges: [{ text: "" }] });
    assert.equal(await editor.request("textDocument/hover", place), null);
    assert.deepEqual(await editor.pull("a.rs"), []);
    assert.deepEqual(await editor.pull("never/there.rs"), []);
  });

  it("publishes only what is true of the version that it names, through a flood of edits", async () => {
    const editor = await start();
    editor.open("a.rs", "pub fn f() { v1 }\n");
    await editor.pushed("a.rs");
    for (let version = 2; version <= 1000; version++) editor.replace("a.rs", `v${version - 1}`, `v${version}`);
    await editor.seesErrors("a.rs", "v1000");
    const publications = editor.publications("a.rs");
    for (const { version, diagnostics } of publications)
      assert.match(diagnostics[0].message as string, RegExp(`\`v${version}\``));
    const versions = publications.map(({ version }) => version ?? 0);
    assert.deepEqual(
      versions,
      versions.toSorted((a, b) => a - b),
    );
  });

  it("outlives endless macros, deep nesting and noise", async () => {
    const editor = await start({ pull: true });
    editor.open("a.rs", "");
    for (const text of [
      "macro_rules! m { () => { m!(); } }\nm!();",
      "macro_rules! m { ($($t:tt)*) => { m!($($t)* $($t)*); } }\nm!(x);",
      `fn f() { ${"(".repeat(20_000)} }`,
      "\0\ud800 'r#\"/*",
    ]) {
      editor.change("a.rs", { text });
      assert.notDeepEqual(errorsIn(await editor.pull("a.rs")), []);
    }
    editor.change("a.rs", { text: BROKEN });
    assert.deepEqual(editor.errorTexts("a.rs", await editor.pull("a.rs")), ["lost"]);
  });

  it("exits with 0 after a shutdown, and with 1 when the client vanishes", async () => {
    const [polite, abrupt] = [await start(), await start()];
    await polite.request("shutdown");
    void polite.connection.sendNotification("exit");
    assert.equal((await once(polite.process, "exit"))[0], 0);
    await abrupt.pull("a.rs");
    abrupt.process.stdin.end();
    assert.equal((await once(abrupt.process, "exit"))[0], 1);
  });

  it("works from the manifests while Cargo hangs, and takes Cargo with it when it ends", async function () {
    if (process.platform !== "linux") this.skip();
    const tools = new Folder({ cargo: '#!/bin/sh\necho $$ > "$0.pid"\nexec sleep 600\n' });
    const editor = await start({
      files: { "Cargo.toml": cargoManifest("app"), "src/lib.rs": BROKEN },
      env: { PATH: tools.root + path.delimiter + process.env.PATH, CARGO: tools.path("cargo") },
    });
    editor.open("src/lib.rs");
    assert.match(
      JSON.stringify(await editor.request("textDocument/hover", editor.at("src/lib.rs", "lost"))),
      /still loading/,
    );
    await editor.seesErrors("src/lib.rs", "lost");

    const commandLine = `/proc/${tools.read("cargo.pid").trim()}/cmdline`;
    const isRunning = () => fs.promises.readFile(commandLine, "utf8").then(Boolean, () => false);
    assert.ok(await isRunning());
    editor.process.kill();
    while (await isRunning()) await sleep(10);
    tools.remove();
  });
});
