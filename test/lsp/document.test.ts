import assert from "node:assert/strict";
import fc from "fast-check";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Document } from "../../server/src/lsp/documents";

const piece = fc.constantFrom("\n", "\r", "\r\n", "a", "bc", "\u{1F980}", "x".repeat(1500));
const text = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(""));
const position = fc.record({ line: fc.nat(8), character: fc.constantFrom(0, 1, 2, 1499, 9000) });

describe("an open document", () => {
  it("has after any edits the text and the positions that the protocol's own library gives", () => {
    const property = fc.property(text, fc.array(fc.tuple(position, position, text)), (first, edits) => {
      const document = new Document("untitled:a", 0, first, "utf-16");
      let expected = first;
      for (const [start, end, inserted] of edits) {
        const reference = TextDocument.create("", "", 0, expected);
        const [from, to] = [reference.offsetAt(start), reference.offsetAt(end)].sort((a, b) => a - b);
        expected = expected.slice(0, from) + inserted + expected.slice(to);
        document.apply({ range: { start, end }, text: inserted });
        assert.equal(document.text, expected);
        const after = TextDocument.create("", "", 0, expected);
        for (const { index } of expected.matchAll(/[^x]|$/g))
          assert.deepEqual(document.positionAt(index), after.positionAt(index));
      }
    });
    fc.assert(property, { seed: 5, numRuns: 300 });
  });
});
