import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { runInNeovim } from "./neovim";

describe("Neovim, with the lines from the documentation", () => {
  it("opens the stepper and takes a step", () => {
    const docs = fs.readFileSync(path.join(__dirname, "../../docs/macro-debugging.md"), "utf8");
    const view = runInNeovim("stepper.lua", {
      "src/lib.rs": "macro_rules! pair { ($e:expr) => { ($e, $e) } }\npub fn f() { let _ = pair!(1); }\n",
      "snippet.lua": /```lua\n(.*?)```/s.exec(docs)![1],
    });
    assert.deepEqual(view, {
      text: "// Step 1: pair!, rule 1 of 1: ($e:expr)\n//   $e = 1\n\n(1, 1)\n",
    });
  });
});
