import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { LSPErrorCodes, type Position, type ResponseError } from "vscode-languageserver";
import { cargoManifest, Folder } from "../support/folders";
import { errorsIn, useEditors, type Editor } from "../support/lsp";

const BROKEN = "pub fn f() { lost }\n";

const METHODS = [
  ..."hover definition references documentHighlight prepareRename rename".split(" "),
  ..."documentSymbol completion codeAction codeLens inlayHint".split(" "),
]
  .map((name) => `textDocument/${name}`)
  .concat("spanwise/explain", "spanwise/renderDiagnostics");

/** The answers to the requests about a place, but for the empty ones. A rename may be refused, and nothing may fail. */
async function answersAt(editor: Editor, uri: string, position: Position) {
  const range = { start: position, end: position };
  const params = { textDocument: { uri }, position, range, context: { diagnostics: [] }, newName: "other" };
  const answers: Record<string, unknown> = {};
  for (const method of METHODS) {
    const answer = await editor.request(method, params).catch(({ code, message }: ResponseError) => {
      assert.equal(code, LSPErrorCodes.RequestFailed, message);
      return message;
    });
    if (answer !== null && !(Array.isArray(answer) && answer.length === 0)) answers[method] = answer;
  }
  return answers;
}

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
    const sound = { range: editor.rangeOf("a.rs", "pub "), text: "" };
    editor.notify("textDocument/didChange", { textDocument, contentChanges: [sound, { range: null, text: "x" }] });
    editor.notify("textDocument/didOpen", {});
    for (const method of ["textDocument/hover", "textDocument/codeAction", "textDocument/completion", "no/such"]) {
      await assert.rejects(editor.request(method, { textDocument }), method);
      await assert.rejects(editor.request(method), method);
    }
    assert.deepEqual(editor.errorTexts("a.rs", await editor.pull("a.rs")), ["lost"]);
    editor.replace("a.rs", "lost", "gone");
    assert.deepEqual(editor.errorTexts("a.rs", await editor.pull("a.rs")), ["gone"]);
  });

  it("takes a position out of range for the nearest end", async () => {
    const editor = await start({ pull: true });
    editor.open("a.rs", BROKEN);
    const far = { line: 99, character: 99 };
    editor.change("a.rs", { range: { start: far, end: far }, text: "pub fn g() { gone }" });
    assert.deepEqual(editor.errorTexts("a.rs", await editor.pull("a.rs")), ["lost", "gone"]);
    const answers = (line: number, character: number) => answersAt(editor, editor.uri("a.rs"), { line, character });
    assert.deepEqual(await answers(99, 99), await answers(1, "pub fn g() { gone }".length));
    assert.deepEqual(await answers(0, 99), await answers(0, BROKEN.trimEnd().length));
    assert.deepEqual(await answers(-1, -1), await answers(0, 0));
  });

  it("has nothing to say of closed and deleted files", async () => {
    const editor = await start({ files: { "a.rs": BROKEN }, pull: true });
    editor.open("a.rs");
    const place = editor.at("a.rs", "lost");
    editor.folder.remove("a.rs");
    assert.equal(errorsIn(await editor.pull("a.rs")).length, 1);
    editor.close("a.rs");
    editor.notify("textDocument/didChange", { ...place, contentChanges: [{ text: "" }] });
    for (const name of ["a.rs", "never/there.rs"]) {
      assert.deepEqual(await answersAt(editor, editor.uri(name), place.position), {});
      assert.deepEqual(await editor.pull(name), []);
    }
  });

  it("answers in a view of the stepper out of range, and after its file has gone", async () => {
    const editor = await start({ files: { "a.rs": "macro_rules! m { () => {} }\nm!();\n" }, pull: true });
    editor.open("a.rs");
    const command = (name: string, ...args: unknown[]) =>
      editor.request<string>("workspace/executeCommand", { command: `spanwise.stepper.${name}`, arguments: args });
    const uri = await command("open", editor.at("a.rs", "m!()"));
    const answered = async () => Object.keys(await answersAt(editor, uri, { line: 99, character: 99 }));
    assert.deepEqual(await answered(), ["textDocument/codeAction", "textDocument/codeLens"]);
    editor.folder.remove("a.rs");
    editor.close("a.rs");
    await command("step", uri);
    assert.deepEqual(await answered(), []);
    assert.match(JSON.stringify(await editor.request("workspace/textDocumentContent", { uri })), /No macro is called/);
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

  it("exits when the editor's process has gone and its pipe is still open", async () => {
    const editor = await start({ processId: spawnSync(process.execPath, ["--version"]).pid });
    assert.equal((await once(editor.process, "exit"))[0], 1);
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
