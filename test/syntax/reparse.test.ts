import assert from "node:assert/strict";
import fc from "fast-check";
import { workDone } from "../../server/src/span/work-counters";
import type { FnItem, Item } from "../../server/src/syntax/ast";
import { parseFile, reparseFile } from "../../server/src/syntax/parser";
import { fileOf } from "../support/syntax";

const NESTED = `use a::b;
#[cfg(on)] mod outer { #![allow(unused)]
    fn one() { 1 }
    impl S<{ 2 }> { fn two() { 2 } const C: u8 = 3; fn three() { 3 } }
    trait T { fn four(); fn five() { 5 } }
    extern "C" { fn six(); fn seven(); }
    mod empty {}
}
fn last() {}
`;

const PIECES = [
  "",
  "1",
  "{",
  "}",
  ";",
  "fn g() {}",
  "} impl X {",
  "} mod y {",
  "#![a]",
  "#[a]",
  "pub",
  "use c;",
  "m! {}",
];

/** The kinds of the items, and their very tokens. */
function outline(items: readonly Item[]): unknown[] {
  return items.map((item) => [
    [item.kind, item.headerLength, item.attrs.length, ...item.tokens, item.first, item.last],
    "items" in item && item.items && outline(item.items),
  ]);
}

function isSame(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((each, index) => isSame(each, b[index]));
}

describe("parsing again", () => {
  it("visits only the edited member of nested containers", () => {
    const file = fileOf(NESTED);
    const parsed = parseFile(file);
    file.takeUntouched();
    const [start, before] = [NESTED.indexOf("{ 3 }") + 2, workDone.itemsParsed];
    file.edit({ start, end: start, text: "1 + " });
    reparseFile(file, parsed, file.takeUntouched());
    assert.equal(workDone.itemsParsed - before, 1);
  });

  it("keeps the signature of a function whose body is edited", () => {
    const file = fileOf("fn f(a: u8) { a }");
    const parsed = parseFile(file);
    file.takeUntouched();
    file.edit({ start: 13, end: 13, text: "#![a] 1 + " });
    const [[old], [edited]] = [parsed.items, reparseFile(file, parsed, file.takeUntouched()).items] as FnItem[][];
    assert.equal(edited.params, old.params);
    assert.ok(isSame(outline([edited]), outline(parseFile(file).items)));
  });

  it("gives after any edits the tree of a whole parse", () => {
    const edit = fc.record({
      place: fc.noBias(fc.nat(1000)),
      text: fc.noBias(fc.constantFrom(...PIECES)),
      replacesWord: fc.boolean(),
      isParsed: fc.boolean(),
    });
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 6 }), (edits) => {
      const file = fileOf(NESTED);
      let parsed = parseFile(file);
      file.takeUntouched();
      for (const { place, text, replacesWord, isParsed } of edits) {
        const words = [...file.source.text.matchAll(/\S+/g)];
        const { index: start, 0: word } = words[place % words.length];
        const removed = replacesWord ? word : "";
        file.edit({ start, end: start + removed.length, text: `${text} ` });
        // A broken file is parsed whole, which would leave little to test.
        if (!parseFile(file).isFlawless) file.edit({ start, end: start + text.length + 1, text: removed });
        if (!isParsed) continue;
        parsed = reparseFile(file, parsed, file.takeUntouched());
        const whole = parseFile(file);
        assert.ok(isSame([parsed.attrs.length, outline(parsed.items)], [whole.attrs.length, outline(whole.items)]));
      }
    });
    fc.assert(property, { seed: 8, numRuns: Number(process.env.EDIT_SEQUENCES ?? 1500) });
  });
});
