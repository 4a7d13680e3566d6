import assert from "node:assert/strict";
import { toLabel } from "../../server/src/lsp/label";
import { rustProject } from "../support/folders";
import { useEditors } from "../support/lsp";

describe("users' text in an editor's labels", () => {
  const start = useEditors();

  it("makes no link, icon, line break or escape sequence", () => {
    assert.equal(toLabel("[a](command:b) $(sync~spin)\r\n\x1b[2J\u202e"), "[a] (command:b) $ (sync~spin) ␛[2J\ufffd");
  });

  it("stays as it is where it only looks like those", () => {
    assert.equal(toLabel("calls[0](x) in $($x),*"), "calls[0](x) in $($x),*");
  });

  it("is text in the progress bar, the log and the title of a quick fix", async () => {
    const root = "$(zap)\x1b.rs";
    const files = { "rust-project.json": rustProject(root), [root]: "", "stray.rs": "" };
    const editor = await start({ files, folderPrefix: "[a](command:b)\x1b" });
    editor.open("stray.rs", "// stray");
    await editor.pushed("stray.rs", (all) => all.length > 0);
    assert.equal((await editor.actions("stray.rs", "//"))[0].title, "add `mod stray;` to $ (zap)␛.rs");
    const begin = await editor.until(() => editor.all<{ value: { message: string } }>("$/progress").at(0));
    assert.match(begin.value.message, /\[a\] \(command:b\)␛/);
    assert.match(editor.all<{ message: string }>("window/logMessage")[0].message, /command:b\)␛/);
  });
});
