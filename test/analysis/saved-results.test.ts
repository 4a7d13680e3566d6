import assert from "node:assert/strict";
import fc from "fast-check";
import type { SavedResults } from "../../server/src/analysis/saved-results";
import { finish } from "../../server/src/span/task";
import { workDone } from "../../server/src/span/work-counters";
import { headline } from "../support/checker";
import { everythingAbout } from "../support/comparison";
import { analysisOf, parseFixture } from "../support/fixture";
import { SEQUENCES, WORKSPACE, applyEdit, edit } from "../support/random-edits";

/** One process: it takes over what the last one saved, checks `app`, and saves for the next. */
function run(fixture: ReturnType<typeof parseFixture>, earlier?: SavedResults) {
  const analysis = analysisOf(fixture);
  const archive = analysis.archiveOf("app")!;
  if (earlier) archive.restore(JSON.parse(JSON.stringify(earlier)) as SavedResults);
  const before = workDone.itemsChecked;
  const diagnostics = finish(analysis.checkCrate("app"));
  return { diagnostics, checked: workDone.itemsChecked - before, saved: archive.save() ?? earlier };
}

function afterChange(before: string, after: string) {
  const { diagnostics, checked } = run(parseFixture(after), run(parseFixture(before)).saved);
  return { checked, problems: diagnostics.map(headline).map((line) => line.split(":")[0]) };
}

describe("results saved by an earlier process", () => {
  const items = "pub fn a() {}\npub fn b() { a() }\npub fn c() {}\n";

  it("leave only a new item to check", () => {
    assert.deepEqual(afterChange(items, `pub struct New;\n${items}`), { checked: 1, problems: [] });
  });

  it("go for a changed item and those that name it", () => {
    const problems = ["warning[deprecated]"];
    assert.deepEqual(afterChange(items, `#[deprecated] ${items}`), { checked: 2, problems });
  });

  it("go for an item that moves above its macro", () => {
    const [definition, user] = ["macro_rules! m { () => {}; }\n", "pub fn f() { m!(); }\n"];
    assert.deepEqual(afterChange(definition + user, user + definition).problems, ["error", "warning[unused_macros]"]);
  });

  it("go when an import leads elsewhere through an alias", () => {
    const text = (module: string) =>
      `pub mod a { pub fn f() {} } pub mod b { #[deprecated] pub fn f() {} }
       use ${module} as chosen; #[allow(deprecated)] use chosen::f; pub fn g() { f() }`;
    assert.deepEqual(afterChange(text("a"), text("b")).problems, ["warning[deprecated]"]);
  });

  it("go for a call when a macro under it runs away", () => {
    const text = (last: string) =>
      `macro_rules! m { () => { ${"const _: u8 = 1; ".repeat(60)} ${last} } } macro_rules! all { () => { m!(); } } all!();`;
    assert.deepEqual(afterChange(text(""), text("m!();")).problems, ["error"]);
  });

  it("give after any edits what a fresh analysis gives", function () {
    this.timeout(SEQUENCES * 1000);
    const first = run(parseFixture(WORKSPACE)).saved;
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
        const fixture = parseFixture(WORKSPACE);
        const paths = [...fixture.files.keys()].filter((path) => path.startsWith("/app/"));
        let saved = first;
        for (const step of edits) {
          applyEdit(fixture.files, paths, step);
          const [resumed, fresh] = [run(fixture, saved), run(fixture)].map((result, index) => {
            if (index === 0) saved = result.saved;
            return result.diagnostics.map((each) => everythingAbout(each, each.readySuggestions));
          });
          assert.deepEqual(resumed, fresh);
        }
      }),
      { seed: 21, numRuns: SEQUENCES },
    );
  });
});
