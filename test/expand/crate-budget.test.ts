import assert from "node:assert/strict";
import { diagnosticsOf, headline } from "../support/checker";
import { analysisOf, parseFixture } from "../support/fixture";

function errorsWith(calls: number, depth = 12) {
  const fixture = `macro_rules! fork { () => {}; (x $($t:tt)*) => { fork!($($t)*); fork!($($t)*); } }
${`fork!(${"x ".repeat(depth)});\n`.repeat(calls)}pub fn rest() { println!("{missing}"); }`;
  return [...new Set(diagnosticsOf(analysisOf(parseFixture(fixture))).map(headline))];
}

describe("the limit on a crate's macro work", () => {
  const missing = "error[E0425]: no value named `missing` is in scope here";

  it("stops calls that each stay under their own limit, and leaves the rest of the file analysed", () => {
    assert.deepEqual(errorsWith(12), [
      "error: `fork!` is not expanded: the macros of this crate have passed the limit on their total work",
      missing,
    ]);
  });

  it("lets a few such calls through", () => {
    assert.deepEqual(errorsWith(2, 11), [missing]);
  });
});
