import assert from "node:assert/strict";
import type * as lsp from "vscode-languageserver";
import { rustProject } from "../support/folders";
import { useEditors, type Editor } from "../support/lsp";

const FILES = {
  "rust-project.json": rustProject("lib.rs"),
  "lib.rs": "mod other;\npub fn größe(side: u8) -> u8 { side }\n",
  "other.rs": '\ufeffpub fn f() { let _ = ("😀", crate::größe(1)); }\n',
};

describe("navigation", () => {
  const start = useEditors();
  const definition = (editor: Editor, needle: string) =>
    editor.request<lsp.Location[] | null>("textDocument/definition", editor.at("lib.rs", needle));

  it("finds definitions, references and highlights, in closed files too", async () => {
    const editor = await start({ files: FILES, pull: true });
    editor.open("lib.rs");
    const side = editor.rangeOf("lib.rs", "side");
    assert.deepEqual(await definition(editor, "side }"), [{ uri: editor.uri("lib.rs"), range: side }]);
    const highlights = await editor.request<lsp.DocumentHighlight[]>(
      "textDocument/documentHighlight",
      editor.at("lib.rs", "side }"),
    );
    assert.deepEqual(
      highlights.map(({ range, kind }) => [range.start.character, kind]),
      [
        [13, 3],
        [31, 1],
      ],
    );
    const references = await editor.request("textDocument/references", {
      ...editor.at("lib.rs", "größe"),
      context: { includeDeclaration: false },
    });
    const range = { start: { line: 0, character: 35 }, end: { line: 0, character: 40 } };
    assert.deepEqual(references, [{ uri: editor.uri("other.rs"), range }]);
  });

  it("renames with edits that name their versions, and leaves its own text as it was", async () => {
    const editor = await start({ files: { ...FILES, "other.rs": FILES["other.rs"].slice(1) }, pull: true });
    editor.open("lib.rs");
    const at = editor.at("lib.rs", "größe");
    assert.deepEqual(await editor.request("textDocument/prepareRename", at), {
      range: editor.rangeOf("lib.rs", "größe"),
      placeholder: "größe",
    });
    const edit = await editor.request<lsp.WorkspaceEdit>("textDocument/rename", { ...at, newName: "size" });
    assert.deepEqual(await editor.request("textDocument/rename", { ...at, newName: "size" }), edit);
    editor.apply({ title: "rename", edit });
    assert.match(editor.buffer("lib.rs").getText(), /fn size\(/);
    assert.match(editor.buffer("other.rs").getText(), /crate::size\(1\)/);
    assert.deepEqual(editor.errorTexts("other.rs", await editor.pull("other.rs")), []);
  });

  it("refuses a rename with the reason", async () => {
    const editor = await start({ files: FILES, pull: true });
    editor.open("lib.rs");
    await assert.rejects(
      editor.request("textDocument/prepareRename", editor.at("lib.rs", "other")),
      /file of that name/,
    );
    await assert.rejects(
      editor.request("textDocument/rename", { ...editor.at("lib.rs", "side"), newName: "None" }),
      /would mean the unit variant `None`/,
    );
  });

  it("lists symbols, also of a file that is in no crate", async () => {
    const editor = await start({ files: FILES, pull: true });
    const names = async (name: string, text?: string) => {
      editor.open(name, text);
      const textDocument = { uri: editor.uri(name) };
      const symbols = await editor.request<lsp.SymbolInformation[]>("textDocument/documentSymbol", { textDocument });
      return symbols.map(({ name, containerName }) => [containerName, name].join("/"));
    };
    assert.deepEqual(await names("lib.rs"), ["/other", "/größe"]);
    assert.deepEqual(await names("stray.rs", "struct S { x: u8 }"), ["/S", "S/x"]);
  });

  it("keeps documentation as text", async () => {
    const editor = await start({ pull: true });
    editor.open("a.rs", "/// <img src=x> [run](command:a) [b](command:c(1)) `[d](e)`\n/// ~~~\n/// ```\npub fn f() {}");
    const markdown = (await editor.hover("a.rs", "f()")) ?? "";
    assert.ok(markdown.includes("\\<img src=x\\> run \\[b\\](command:c(1)) "), markdown);
  });

  it("gives way to rust-analyzer, unless the setting says otherwise", async () => {
    const editor = await start({ files: FILES, pull: true });
    editor.open("lib.rs");
    const isOn = async () => (await definition(editor, "side }")) !== null;
    editor.notify("spanwise/didChangeRustAnalyzer", { hasRustAnalyzer: true });
    assert.equal(await isOn(), false);
    assert.equal(await editor.hover("lib.rs", "side }"), undefined);
    editor.configure({ navigation: "on" });
    assert.equal(await isOn(), true);
    editor.configure({ navigation: "off" });
    editor.notify("spanwise/didChangeRustAnalyzer", { hasRustAnalyzer: false });
    assert.equal(await isOn(), false);
    editor.configure({ navigation: "auto" });
    assert.equal(await isOn(), true);
  });
});
