import assert from "node:assert/strict";
import fc from "fast-check";
import type { Diagnostic } from "../../server/src/diagnostics/diagnostic";
import { locate } from "../../server/src/span/span";
import { finish } from "../../server/src/span/task";
import { headline } from "../support/checker";
import { analysisOf, parseFixture } from "../support/fixture";
import { SEQUENCES, WORKSPACE, applyEdit, edit } from "../support/random-edits";

const CRATE = `
//- /lib.rs
mod early;
pub mod far;
pub mod idle;
pub mod open;
//- /early.rs
//- /far.rs
mod inner;
mod other;
pub use inner::Thing;
//- /far/inner.rs
pub struct Thing;
//- /far/other.rs
//- /idle.rs
//- /open.rs
`;

function analysisWith(files: Record<string, string>) {
  const fixture = parseFixture(CRATE);
  for (const [path, text] of Object.entries(files)) fixture.files.set(path, text);
  return analysisOf(fixture);
}

const codes = (diagnostics: Diagnostic[] | undefined) => diagnostics?.map(({ code, lint }) => code ?? lint ?? "error");
const summary = (diagnostics: Diagnostic[]) =>
  diagnostics.map((each) => `${locate(each.span).start} ${headline(each)}`);
const BULK = Array.from({ length: 4000 }, (_, n) => `pub const C${n}: u8 = 0;`).join("\n");
const preview = (files: Record<string, string>) =>
  codes(finish(analysisWith(files).previewFile("/open.rs"))?.diagnostics);

describe("the preview of a file", () => {
  it("follows re-exports, and leaves the other modules unread", () => {
    const analysis = analysisWith({ "/open.rs": "use super::far::Thing;\npub fn f() { Thing; nothing; }" });
    assert.deepEqual(codes(finish(analysis.previewFile("/open.rs"))?.diagnostics), ["E0425"]);
    const isRead = (path: string) => analysis.sourceOf(path) !== undefined;
    assert.deepEqual(["/far/inner.rs", "/far/other.rs", "/idle.rs"].map(isRead), [true, false, false]);
  });

  it("finds what another module lacks, also from a body", () => {
    assert.deepEqual(preview({ "/open.rs": "pub fn f() { super::far::Thing; super::idle::gone(); }" }), ["E0425"]);
  });

  it("follows edits", () => {
    const analysis = analysisWith({});
    analysis.openFile("/open.rs", "pub fn f() { crate::idle::g() }");
    assert.deepEqual(codes(finish(analysis.previewFile("/open.rs"))?.diagnostics), ["E0425"]);
    analysis.openFile("/idle.rs", "pub fn g() {}");
    assert.deepEqual(finish(analysis.previewFile("/open.rs"))?.diagnostics, []);
  });

  it("sees the macros that an inner attribute hands on", () => {
    const early = "#![macro_use]\nmacro_rules! m { () => { nothing }; }";
    assert.deepEqual(preview({ "/early.rs": early, "/open.rs": "pub fn f() { m!() }" }), ["E0425"]);
  });

  it("is withheld when an unread module may export the macro", () => {
    const idle = "#[macro_export] macro_rules! m { () => {}; }";
    assert.equal(preview({ "/idle.rs": idle, "/open.rs": "pub fn f() { crate::m!(); }" }), undefined);
  });

  it("calls an import unused only if no unread module can use it", () => {
    assert.deepEqual(preview({ "/open.rs": "use std::fmt;" }), ["unused_imports"]);
    assert.equal(preview({ "/open.rs": "pub(crate) use std::fmt;" }), undefined);
  });

  it("gives way to the whole table", () => {
    const analysis = analysisWith({});
    assert.ok(finish(analysis.previewFile("/open.rs")));
    finish(analysis.checkCrate("app"));
    assert.equal(finish(analysis.previewFile("/open.rs")), undefined);
  });

  it("has the errors and lints of a whole check", function () {
    this.timeout(SEQUENCES * 1000);
    let compared = 0;
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
        const fixture = parseFixture(WORKSPACE);
        const paths = [...fixture.files.keys()];
        for (const step of edits) applyEdit(fixture.files, paths, step);
        for (const path of ["/app/shapes.rs", "/app/report.rs", "/util/scale.rs"]) {
          const early = finish(analysisOf(fixture).previewFile(path));
          if (!early) continue;
          compared++;
          assert.deepEqual(summary(early.diagnostics), summary(finish(analysisOf(fixture).checkFile(path))));
        }
      }),
      { seed: 22, numRuns: SEQUENCES },
    );
    assert.ok(compared > SEQUENCES);
  });

  it("stands in again while the table of a large crate is outdated", () => {
    for (const [idle, expected] of [
      [BULK, ["E0432"]],
      ["", undefined],
    ] as const) {
      const analysis = analysisWith({ "/idle.rs": idle });
      finish(analysis.checkCrate("app"));
      analysis.openFile("/open.rs", "pub use crate::far::Gone;");
      assert.deepEqual(codes(finish(analysis.previewFile("/open.rs"))?.diagnostics), expected);
    }
  });

  it("keeps in step with edits, whether it is asked or the whole table is", function () {
    this.timeout(SEQUENCES * 1000);
    const withBulk = (bulk: string) => {
      const fixture = parseFixture(WORKSPACE.replace("mod shapes;", "mod shapes; pub mod bulk;"));
      fixture.files.set("/app/bulk.rs", bulk);
      return fixture;
    };
    let compared = 0;
    fc.assert(
      fc.property(fc.array(edit, { minLength: 12, maxLength: 12 }), (edits) => {
        const [fixture, analysis] = [withBulk(""), analysisOf(withBulk(BULK))];
        const paths = [...fixture.files.keys()].filter((path) => !path.endsWith("bulk.rs"));
        finish(analysis.checkFile("/app/lib.rs"));
        for (const step of edits) {
          const before = new Map(fixture.files);
          applyEdit(fixture.files, paths, step);
          for (const path of paths) analysis.openFile(path, fixture.files.get(path)!);
          for (const path of ["/app/shapes.rs", "/app/report.rs"]) {
            if (step.question === "file") finish(analysis.checkFile(path));
            const early = step.question === "nothing" ? undefined : finish(analysis.previewFile(path));
            if (!early) continue;
            compared++;
            // What is known of other files' items may point here too.
            const own = (diagnostics: Diagnostic[]) => summary(diagnostics.filter(({ span }) => !span.ctx.expansion));
            assert.deepEqual(own(early.diagnostics), own(finish(analysisOf(fixture).checkFile(path))));
          }
          if (step.at % 3 > 0) for (const [path, text] of before) fixture.files.set(path, text);
        }
      }),
      { seed: 23, numRuns: Math.ceil(SEQUENCES / 10) },
    );
    assert.ok(compared > SEQUENCES / 2);
  });
});
