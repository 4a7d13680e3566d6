import assert from "node:assert/strict";
import { runInNeovim } from "./neovim";

describe("Neovim", () => {
  it("gets diagnostics and a hover, and sees an edit clear them", () => {
    const { failure, marked, hover } = runInNeovim("session.lua", {
      "src/lib.rs": 'macro_rules! pair { () => { ("é🦀", lost) } }\npub fn f() { let _ = pair!(); }\n',
    });
    assert.equal(failure, undefined);
    assert.deepEqual(marked, ["lost", "pair!()"]);
    assert.match(hover, /`pair!` · \[called at lib\.rs:2\]/);
  });
});
