import assert from "node:assert/strict";
import { Outline } from "../../server/src/ide/outline";
import { SourceMap } from "../../server/src/span/source-map";

const outlineOf = (text: string) => new Outline(new SourceMap("/lib.rs", text, "workspace"), 2024);

describe("the outline of a file", () => {
  it("has the syntax errors of functions at any depth, once each", () => {
    const count = (body: string) =>
      outlineOf(`fn f() { ${body} fn g() { ${body} impl S { fn h() { ${body} } } } }`).syntaxErrors().length;
    assert.equal(count("let a = 1 let b = 2;"), 3);
    assert.equal(count("let a = 1; let b = 2;"), 0);
  });

  it("takes a first line after inner attributes, and never inside a comment", () => {
    for (const [text, expected] of [
      ["", "mod a;\n"],
      ["// empty\n", "// empty\nmod a;\n"],
      ["// empty", "// empty\nmod a;"],
      ["/// Docs.\r\nfn f() {}", "mod a;\r\n/// Docs.\r\nfn f() {}"],
      ["#![no_std] // why\nfn f() {}", "#![no_std] // why\nmod a;\nfn f() {}"],
    ]) {
      const { range, text: inserted } = outlineOf(text).insertAtTop("mod a;");
      assert.equal(text.slice(0, range.start) + inserted + text.slice(range.end), expected);
    }
  });
});
