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
    const summary = (diagnostics: Diagnostic[]) =>
      diagnostics.map((each) => `${locate(each.span).start} ${headline(each)}`);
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
});
