import assert from "node:assert/strict";
import { Analysis } from "../../server/src/analysis/analysis";
import type { FileRead } from "../../server/src/expand/macro";
import { Definer } from "../../server/src/resolve/table/definer";
import { changeBetween } from "../../server/src/span/edited-text";
import { locate } from "../../server/src/span/span";
import { finish } from "../../server/src/span/task";
import type { Token } from "../../server/src/syntax/token";
import { diagnosticsOf } from "../support/checker";
import { analysisOf, parseFixture } from "../support/fixture";

const ROOT = "/lib.rs";

/** Reading any file but the root throws, which no stage expects. */
function withFaultyDisk(text: string) {
  const read = <Content>(path: string, content: Content): FileRead<Content> => {
    if (path !== ROOT) throw new Error("planted");
    return { kind: "read", content };
  };
  const analysis = new Analysis({
    readText: (path) => read(path, text),
    checkReadable: (path) => read(path, undefined),
    realFolder: (folder) => folder,
  });
  const logged: unknown[] = [];
  analysis.onInternalError = (error) => void logged.push(error);
  analysis.setCrateGraph({ crates: parseFixture(`//- ${ROOT}\n`).crates });
  analysis.openFile(ROOT, text);
  const errors = () =>
    finish(analysis.checkFile(ROOT))
      .filter(({ severity }) => severity === "error")
      .map(({ code, message, span }) => {
        const { source, start } = locate(span);
        return `${source.lines.lineOf(start) + 1} ${code ?? message.slug}`;
      });
  return { analysis, logged, errors };
}

describe("an exported macro in a body that lacks its name or its `!`", () => {
  for (const broken of [
    "macro_rules! ((a) => (b););",
    "macro_rules (a (b), c);",
    "{ #[macro_export] macro_rules! } (a);",
  ]) {
    it(`is no fault: ${broken}`, () => {
      const analysis = analysisOf(parseFixture(`pub fn f() { #[macro_export] ${broken} }\npub fn g() { lost }`));
      analysis.onInternalError = assert.ifError;
      assert.ok(diagnosticsOf(analysis).some(({ code }) => code === "E0425"));
    });
  }
});

describe("an internal error", () => {
  const items = {
    "in a body": 'pub fn faulty() { include_str!("bad"); }',
    "in an item's macro": 'include!("bad");',
    "in loading a module": "pub mod bad;",
    "in a block's item": 'pub fn faulty() { #[path = "bad"] mod bad; }',
  };
  for (const [place, item] of Object.entries(items)) {
    it(`${place} is logged and reported there, spares the other items, and goes with the next edit`, () => {
      const text = `pub fn before() { 'a: loop { break 'b } }\n${item}\npub fn after() { 'a: loop { break 'c } }\n`;
      const { analysis, logged, errors } = withFaultyDisk(text);
      assert.deepEqual(errors(), ["1 E0426", "2 internal-error", "3 E0426"]);
      assert.match(String(logged[0]), /planted/);
      analysis.editFile(ROOT, changeBetween(text, text.replace(item, "pub fn mended() { lost }")));
      assert.deepEqual(errors(), ["1 E0426", "2 E0425", "3 E0426"]);
    });
  }

  const stages = {
    "defining an item": { owner: Definer.prototype, method: "defineItem", item: "pub struct Bad;" },
    "defining an item with a derive": {
      owner: Definer.prototype,
      method: "defineItem",
      item: "#[derive(Clone)] pub struct Bad;",
    },
    "solving an import": { owner: Definer.prototype, method: "define", item: "pub use std::fmt::Error as Bad;" },
  } as const;
  for (const [stage, { owner, method, item }] of Object.entries(stages)) {
    it(`in ${stage} is reported there, and spares the other items and the users of its name`, () => {
      const original = owner[method] as (...args: unknown[]) => void;
      let isPlanted = true;
      owner[method] = function (this: unknown, ...args: [{ item?: { name?: Token } }, Token?]) {
        if (isPlanted && (args[0].item?.name ?? args[1])?.text === "Bad") {
          isPlanted = false;
          throw new Error("planted");
        }
        original.apply(this, args);
      } as never;
      try {
        const { errors } = withFaultyDisk(`pub fn before(_: Bad) { 'a: loop { break 'b } }\n${item}\n`);
        assert.deepEqual(errors(), ["1 E0426", "2 internal-error"]);
      } finally {
        owner[method] = original;
      }
    });
  }
});
