import assert from "node:assert/strict";
import { DiagnosticSeverity, DiagnosticTag, type WorkspaceDiagnosticReport } from "vscode-languageserver";
import { rustProject } from "../support/folders";
import { errorsIn, useEditors } from "../support/lsp";

const BROKEN = "pub fn f() -> u8 {\n    missing\n}\n";

const SPLIT_CRATE = {
  "rust-project.json": rustProject("lib.rs"),
  "lib.rs": "#[macro_use]\nmod macros;\npub mod user;\n",
  "macros.rs": "macro_rules! inner { () => { lost } }\nmacro_rules! outer { () => { inner!() } }\n",
  "user.rs": "pub fn f() -> u8 { outer!() }\n",
};

describe("diagnostics over LSP", () => {
  const start = useEditors();

  it("come and go with edits that are never saved", async () => {
    const editor = await start({ files: { "a.rs": "" } });
    editor.open("a.rs", BROKEN);
    const [error] = errorsIn(await editor.pushed("a.rs"));
    assert.deepEqual([error.code, error.source, error.range], ["E0425", "spanwise", editor.rangeOf("a.rs", "missing")]);
    assert.match(error.codeDescription?.href ?? "", /^https:.*E0425/);
    editor.replace("a.rs", "missing", "1");
    await editor.seesErrors("a.rs");
    editor.replace("a.rs", "1", "again");
    await editor.seesErrors("a.rs", "again");
  });

  it("are not pushed for a document that the client pulls", async () => {
    const editor = await start({ pull: true });
    assert.ok(editor.capabilities.diagnosticProvider);
    editor.open("a.rs", BROKEN);
    const params = { textDocument: { uri: editor.uri("a.rs") } };
    const { resultId } = await editor.request<{ resultId: string }>("textDocument/diagnostic", params);
    const again = () =>
      editor.request<{ kind: string }>("textDocument/diagnostic", { ...params, previousResultId: resultId });
    assert.equal((await again()).kind, "unchanged");
    editor.replace("a.rs", "missing", "other");
    assert.equal((await again()).kind, "full");
    assert.deepEqual(editor.errorTexts("a.rs", await editor.pull("a.rs")), ["other"]);
    assert.deepEqual(editor.publications("a.rs"), []);
  });

  it("show an error in a macro at its token and at the call, in closed files too", async () => {
    const editor = await start({ files: SPLIT_CRATE });
    await editor.seesErrors("macros.rs", "lost");
    await editor.seesErrors("user.rs", "outer!()");
    const [atCall] = errorsIn(await editor.pushed("user.rs"));
    assert.deepEqual(
      atCall.relatedInformation
        ?.filter(({ message }) => /macro|call/.test(message))
        .map(({ location, message }) => [location, message]),
      [
        [
          { uri: editor.uri("macros.rs"), range: editor.rangeOf("macros.rs", "lost") },
          "the cause is here, inside the macro",
        ],
        [
          { uri: editor.uri("macros.rs"), range: editor.rangeOf("macros.rs", "inner!()") },
          "reached through this call of `inner!`",
        ],
        [
          { uri: editor.uri("user.rs"), range: editor.rangeOf("user.rs", "outer!()") },
          "reached through this call of `outer!`",
        ],
      ],
    );

    editor.open("macros.rs");
    await editor.seesErrors("macros.rs", "lost");
    editor.replace("macros.rs", "lost", "1");
    await editor.seesErrors("user.rs");
    editor.close("macros.rs");
    await editor.seesErrors("user.rs", "outer!()");
  });

  it("draw a macro's mistake once, however many calls reach it", async () => {
    const editor = await start();
    editor.open("a.rs", "macro_rules! m { () => { lost } }\npub fn f() -> u8 { m!() + m![] }\n");
    assert.deepEqual(editor.errorTexts("a.rs", await editor.pull("a.rs")).sort(), ["lost", "m!()", "m![]"]);
  });

  it("show an error in another crate's macro only at the call", async () => {
    const crates = [
      { root_module: "dep/lib.rs", edition: "2021", deps: [], is_workspace_member: false },
      { root_module: "app/lib.rs", edition: "2021", deps: [{ crate: 0, name: "dep" }] },
    ];
    const editor = await start({
      files: {
        "rust-project.json": JSON.stringify({ crates }),
        "dep/lib.rs": "#[macro_export]\nmacro_rules! m { () => { lost } }\n",
        "app/lib.rs": "pub fn f() -> u8 { dep::m!() }\n",
      },
    });
    await editor.seesErrors("app/lib.rs", "dep::m!()");
    const [error] = errorsIn(await editor.pushed("app/lib.rs"));
    assert.equal(error.relatedInformation?.[0].location.uri, editor.uri("dep/lib.rs"));
    editor.open("dep/lib.rs");
    assert.deepEqual(await editor.pushed("dep/lib.rs"), []);
  });

  it("ask a pulling client to pull again when another file's edit changes them", async () => {
    const editor = await start({ files: SPLIT_CRATE, pull: true });
    editor.open("user.rs");
    editor.open("macros.rs");
    assert.equal(errorsIn(await editor.pull("user.rs")).length, 1);
    editor.replace("macros.rs", "lost", "1");
    await editor.until(() => editor.all("workspace/diagnostic/refresh").length > 0);
    assert.deepEqual(errorsIn(await editor.pull("user.rs")), []);
  });

  it("of closed files are pushed to a pulling client until it opens them or pulls for the workspace", async () => {
    const editor = await start({ files: SPLIT_CRATE, pull: true });
    await editor.seesErrors("user.rs", "outer!()");
    editor.open("user.rs");
    await editor.seesErrors("user.rs");

    const first = await editor.request<WorkspaceDiagnosticReport>("workspace/diagnostic", { previousResultIds: [] });
    assert.deepEqual(first.items.map(({ uri }) => uri).sort(), [editor.uri("macros.rs"), editor.uri("user.rs")]);
    await editor.seesErrors("macros.rs");

    const previousResultIds = first.items.map(({ uri, resultId }) => ({ uri, value: resultId }));
    const next = editor.request<WorkspaceDiagnosticReport>("workspace/diagnostic", { previousResultIds });
    editor.open("macros.rs");
    editor.replace("macros.rs", "lost", "1");
    assert.deepEqual(
      (await next).items.map((item) => "items" in item && item.items),
      [[], []],
    );
  });

  it("wait for a pause in typing when a delay is set", async () => {
    const editor = await start({ settings: { diagnostics: { delay: 10_000 } } });
    editor.open("a.rs", BROKEN);
    await editor.actions("a.rs", "missing");
    editor.replace("a.rs", "missing", "other");
    await editor.actions("a.rs", "other");
    assert.deepEqual(editor.publications("a.rs"), []);
    editor.configure({ diagnostics: { delay: 0 } });
    await editor.seesErrors("a.rs", "other");
  });

  it("fade unused code and strike through deprecated names", async () => {
    const editor = await start();
    editor.open("a.rs", "use std::fmt;\n#[deprecated]\npub fn old() {}\npub fn f() { old() }\n");
    const diagnostics = await editor.pushed("a.rs", (all) => all.length === 2);
    assert.deepEqual(
      diagnostics.map(({ code, tags }) => [code, tags]),
      [
        ["unused_imports", [DiagnosticTag.Unnecessary]],
        ["deprecated", [DiagnosticTag.Deprecated]],
      ],
    );
  });

  it("dim what cfg turns off, following the settings", async () => {
    const editor = await start();
    editor.open("a.rs", "#[cfg(loom)]\npub fn off() { missing }\npub fn on() {}\n");
    const hintsIn = async () =>
      (await editor.pull("a.rs")).filter(({ severity }) => severity === DiagnosticSeverity.Hint);
    const [hint, ...others] = await hintsIn();
    assert.deepEqual(
      [hint.code, hint.tags, hint.range.end, others],
      ["inactive-code", [1], { line: 1, character: 24 }, []],
    );
    assert.match(hint.message, /loom/);
    editor.configure({ diagnostics: { dimInactiveCode: false } });
    assert.deepEqual(await hintsIn(), []);
    editor.configure({ cfg: ["loom"] });
    await editor.seesErrors("a.rs", "missing");
  });

  it("are in the client's language where a translation has the message", async () => {
    const files = { "words/de.ftl": "ide-related-cause = die Ursache liegt hier\n" };
    const editor = await start({ files, locale: "de-AT" });
    editor.open("a.rs", "macro_rules! m { () => { lost } }\npub fn f() -> u8 { m!() }\n");
    const related = async () => JSON.stringify((await editor.pull("a.rs")).map((error) => error.relatedInformation));
    assert.doesNotMatch(await related(), /Ursache/);
    editor.configure({ translations: "words" });
    assert.match(await related(), /die Ursache liegt hier.*reached through/);
  });
});
