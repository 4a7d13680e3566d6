import assert from "node:assert/strict";
import { foldedFrames } from "../../server/src/ide/backtrace";
import { Expansion } from "../../server/src/span/expansion";
import { Transparency, applyMark, rootContext } from "../../server/src/span/hygiene";
import { Anchor, SourceMap } from "../../server/src/span/source-map";
import { backtrace, type Span } from "../../server/src/span/span";

/** Folds a chain of calls given outermost first. A name that starts with `std` is the standard library's. */
function folded(chain: string) {
  const root = rootContext(2024);
  let span: Span = { anchor: new Anchor(new SourceMap("/lib.rs", "", "workspace"), 0), start: 0, end: 0, ctx: root };
  for (const name of chain.split(" ")) {
    const isStandard = name.startsWith("std");
    const macro = { name, kind: "bang", crate: "app", edition: 2024, definition: undefined, isStandard } as const;
    span = { ...span, ctx: applyMark(root, new Expansion(macro, span, span.ctx.expansion), Transparency.SemiOpaque) };
  }
  return foldedFrames(backtrace(span))
    .map((frame) => (frame.kind === "call" ? frame.expansion.macro.name : `${frame.kind}:${frame.count}`))
    .join(" ");
}

describe("folding a backtrace", () => {
  it("keeps the standard macro that the user called, and counts those that it called", () => {
    assert.equal(folded("own std1 std2 std3"), "standard:2 std1 own");
    assert.equal(folded("own std1"), "std1 own");
  });

  it("hides the middle only when that saves a line", () => {
    assert.equal(folded("a b c d e f g h i"), "i h g f e d c b a");
    assert.equal(folded("a b c d e f g h i j"), "j i h g middle:2 d c b a");
  });
});
