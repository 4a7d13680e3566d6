import assert from "node:assert/strict";
import fc from "fast-check";
import { Document } from "../../server/src/lsp/documents";
import { rustProject } from "../support/folders";
import { errorsIn, useEditors } from "../support/lsp";

const range = (line: number, from: number, to: number) => ({
  start: { line, character: from },
  end: { line, character: to },
});

describe("positions and URIs", () => {
  const start = useEditors();
  const WIDE = 'pub fn f() { let _ = ("é🦀", lost); }';

  for (const [encoding, column] of [
    ["utf-16", 29],
    ["utf-8", 32],
  ] as const) {
    it(`count columns in ${encoding}, both ways`, async () => {
      const editor = await start({ encoding, pull: true });
      assert.equal(editor.capabilities.positionEncoding, encoding);
      const ranges = async () => errorsIn(await editor.pull("a.rs")).map((error) => error.range);
      editor.open("a.rs", WIDE);
      assert.deepEqual(await ranges(), [range(0, column, column + 4)]);
      editor.change("a.rs", { range: range(0, column, column + 4), text: "größe" });
      assert.deepEqual(await ranges(), [range(0, column, column + (encoding === "utf-8" ? 7 : 5))]);
    });
  }

  it("end a line at CRLF, at LF and at a lone CR", async () => {
    const editor = await start({ pull: true });
    editor.open("a.rs", "pub fn f() {\r\n\tlet _ = 1;\r\tlet _ = 2;\n\tlost\r\n}");
    assert.deepEqual(errorsIn(await editor.pull("a.rs"))[0].range, range(3, 1, 5));
    editor.change("a.rs", { range: range(2, 9, 10), text: "gone" });
    assert.deepEqual(editor.errorTexts("a.rs", await editor.pull("a.rs")), ["gone", "lost"]);
  });

  it("skip the byte order mark of a closed file, and count one that the client sends", async () => {
    const text = "\ufeffpub fn f() { lost }";
    const editor = await start({ files: { "rust-project.json": rustProject("lib.rs"), "lib.rs": text } });
    assert.deepEqual((await editor.pushed("lib.rs"))[0].range, range(0, 13, 17));
    editor.open("lib.rs", text);
    assert.deepEqual((await editor.pushed("lib.rs"))[0].range, range(0, 14, 18));
  });

  it("take paths with spaces and accents, however the client escapes them", async () => {
    const files = {
      "rust-project.json": rustProject("lib.rs"),
      "lib.rs": '#[path = "é (1).rs"]\npub mod m;',
      "é (1).rs": "",
    };
    const editor = await start({ files, folderPrefix: "spanwise café #1 " });
    const uri = editor.uri("é (1).rs").replaceAll("%C3%A9", "%c3%a9");
    editor.open(uri, "pub fn f() { lost }");
    await editor.seesErrors(uri, "lost");
    assert.equal(editor.publications(uri).at(-1)?.uri, uri);
    assert.equal((await editor.pull("é (1).rs"))[0].code, "E0425");
  });

  it("take both spellings of a drive letter for one document", async () => {
    const editor = await start({ pull: true });
    editor.open("file:///c%3A/no%20such/a.rs", "pub fn f() { lost }");
    assert.deepEqual(errorsIn(await editor.pull("file:///C:/no%20such/a.rs"))[0].range, range(0, 13, 17));
  });

  it("are the same after any edits as in a document opened with the result", () => {
    const text = fc
      .array(fc.constantFrom("a", "é", "🦀", "\r", "\n", "\r\n"), { maxLength: 8 })
      .map((parts) => parts.join(""));
    const position = fc.record({ line: fc.integer({ min: -1, max: 5 }), character: fc.integer({ min: -1, max: 9 }) });
    const change = fc.record({ range: fc.record({ start: position, end: position }), text });
    const property = fc.property(text, fc.array(change), (initial, changes) => {
      const edited = new Document("untitled:a", 1, initial, "utf-8");
      let expected = initial;
      for (const event of changes) {
        const { start, end, text } = edited.apply(event);
        expected = expected.slice(0, start) + text + expected.slice(end);
      }
      assert.equal(edited.text, expected);
      assert.doesNotMatch(expected, /\p{Surrogate}/u);
      const fresh = new Document("untitled:a", 1, expected, "utf-8");
      for (let at = 0; at <= expected.length; at++) assert.deepEqual(edited.positionAt(at), fresh.positionAt(at));
    });
    fc.assert(property, { seed: 7, numRuns: 500 });
  });
});
