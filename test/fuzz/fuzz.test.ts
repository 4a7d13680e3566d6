import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { CRATES, missingCrates } from "../support/debian-crates";
import { fuzz, samplesUnder } from "./fuzzer";

const ROOT = path.join(__dirname, "../..");

describe("damaged Rust", () => {
  const survives = (folders: string[], inputs: number) =>
    assert.deepEqual([...fuzz(samplesUnder(folders), inputs, 1)], []);

  it("from our own examples is analysed without a fault, and edits agree with a fresh analysis", () => {
    survives(
      [path.join(ROOT, "examples"), path.join(ROOT, "server/src/expand"), path.join(ROOT, "test/cli/programs")],
      400,
    );
  });

  (missingCrates ? it.skip : it)(`from real crates likewise${missingCrates ? ` (${missingCrates})` : ""}`, () => {
    const names = fs.readdirSync(CRATES).filter((name) => /^(serde|syn|tokio)-\d/.test(name));
    survives(
      names.map((name) => path.join(CRATES, name, "src")),
      1000,
    );
  });
});
