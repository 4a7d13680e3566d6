import assert from "node:assert/strict";
import fc from "fast-check";
import { finish } from "../../server/src/span/task";
import { diagnosticsOf, headline } from "../support/checker";
import { everythingAbout } from "../support/comparison";
import { analysisOf, parseFixture } from "../support/fixture";
import { SEQUENCES, WORKSPACE, changeFor, edit } from "../support/random-edits";

describe("incremental analysis", () => {
  it("starts from a workspace without errors", () => {
    const errors = diagnosticsOf(analysisOf(parseFixture(WORKSPACE))).filter(({ severity }) => severity === "error");
    assert.deepEqual(errors.map(headline), []);
  });

  it("agrees with a fresh analysis when the derive below a broken import goes", () => {
    const [imports, derive, item] = ["use std::cmp;\nuse std:::fmt;\n", "#[derive(Clone)]\n", "pub struct Jar;\n"];
    const analysis = analysisOf(parseFixture(""));
    analysis.openFile("/lib.rs", imports + derive + item);
    diagnosticsOf(analysis);
    analysis.editFile("/lib.rs", { start: imports.length, end: imports.length + derive.length, text: "" });
    assert.deepEqual(
      diagnosticsOf(analysis).map(headline),
      diagnosticsOf(analysisOf(parseFixture(imports + item))).map(headline),
    );
  });

  it("points at the first of two disabled items of a name, also after an edit to it", () => {
    const text = "#[cfg(unix)]\nconst A: u8 = 1;\n#[cfg(windows)]\nconst A: u8 = 2;\npub const B: u8 = A;\n";
    const analysis = analysisOf(parseFixture(""));
    analysis.openFile("/lib.rs", text);
    diagnosticsOf(analysis);
    analysis.openFile("/lib.rs", text.replace("u8 = 1", "u16 = 1"));
    const answers = diagnosticsOf(analysis).map((each) => everythingAbout(each, []));
    assert.match(answers.join(), /the condition `unix` does not hold/);
  });

  for (const [use, definition, user] of [
    ["a name", "use std::mem::swap;", "swap(a, a)"],
    ["a method", "use std::io::Write;", "a.flush()"],
    ["a call", "macro_rules! m { () => {} }", "m!()"],
    ["a mention in broken code", "use std::mem::swap;", "lost!(swap)"],
  ]) {
    it(`calls a definition unused in its file when ${use} that was its last use goes`, () => {
      const analysis = analysisOf(parseFixture(""));
      const lintsWith = (body: string) => {
        analysis.openFile("/lib.rs", `${definition}\npub fn f(a: u8) { a; ${body}; }`);
        return finish(analysis.checkFile("/lib.rs")).filter(({ lint }) => lint?.startsWith("unused_")).length;
      };
      assert.deepEqual([user, `${user}; 1`, "2", user].map(lintsWith), [0, 0, 1, 0]);
    });
  }

  it("gives after any edits what a fresh analysis gives", function () {
    this.timeout(SEQUENCES * 1000);
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 8 }), (edits) => {
        const fixture = parseFixture(WORKSPACE);
        const analysis = analysisOf(parseFixture(WORKSPACE));
        const paths = [...fixture.files.keys()];
        for (const path of paths) analysis.openFile(path, fixture.files.get(path)!);
        if (edits[0].file % 4 > 0) diagnosticsOf(analysis);
        const history: { path: string; change: { start: number; end: number; text: string } }[] = [];
        for (const [index, step] of edits.entries()) {
          const undone = step.action === "undo" ? history.pop() : undefined;
          const path = undone?.path ?? paths[step.file % paths.length];
          const text = fixture.files.get(path)!;
          const change = undone?.change ?? changeFor(text, step);
          const { start, end } = change;
          if (!undone)
            history.push({ path, change: { start, end: start + change.text.length, text: text.slice(start, end) } });
          fixture.files.set(path, text.slice(0, start) + change.text + text.slice(end));
          analysis.editFile(path, change);
          if (step.question === "file") finish(analysis.checkFile(path));
          if (step.question === "abandoned") {
            const task = analysis.checkCrate("app");
            for (let slices = step.at % 12; slices >= 0; slices--) task.next();
          }
          if (step.question !== "all" && index < edits.length - 1) continue;
          const answersOf = (asked: typeof analysis) =>
            [diagnosticsOf(asked), finish(asked.checkFile(path))].map((diagnostics) =>
              diagnostics.map((each) => everythingAbout(each, each.suggestions)),
            );
          assert.deepEqual(answersOf(analysis), answersOf(analysisOf(fixture)));
        }
      }),
      { seed: 20, numRuns: SEQUENCES },
    );
  });
});
