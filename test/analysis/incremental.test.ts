import assert from "node:assert/strict";
import fc from "fast-check";
import { finish } from "../../server/src/span/task";
import { diagnosticsOf, headline } from "../support/checker";
import { everythingAbout } from "../support/comparison";
import { analysisOf, parseFixture } from "../support/fixture";

const WORKSPACE = `
//- /app/lib.rs crate:app deps:util edition:2021 cfg:on
#![warn(unused_macro_rules)]
#[macro_use]
mod macros;
mod shapes;
pub mod report;
use shapes::*;
use util::{double, Scale as _};
pub use report::Line as Row;

gated! {
    pub struct Canvas { width: u32 }
    impl Canvas {
        pub fn area(&self, extra: u32) -> u32 { let base = square!(self.width); double(base) + extra }
        pub fn shape(&self) -> Shape { Shape::Dot }
    }
}
constant!(LIMIT, 3);
const TABLE: [u32; 2] = include!("table.rs");
pub fn total(shape: Shape) -> u32 {
    let mut sum = LIMIT.scale() + TABLE[0];
    'outer: for step in 0..util::sizes::MAX {
        if step > 2 { break 'outer; }
        sum += util::twice!(step);
    }
    match shape { Shape::Dot => sum, Shape::Box(side) => square!(side) }
}
//- /app/table.rs
[LIMIT, 2]
//- /app/macros.rs
macro_rules! square {
    ($value:expr) => {{ let side = $value; side * side }};
    () => { 0 };
}
macro_rules! constant { ($name:ident, $value:expr) => { const $name: u32 = $value; }; }
macro_rules! gated { ($($item:item)*) => { $(#[cfg(on)] $item)* }; }
//- /app/shapes.rs
#[derive(Debug, Clone)]
pub enum Shape { Dot, Box(u32) }
pub(crate) trait Named { fn name(&self) -> &str; }
impl Named for Shape {
    fn name(&self) -> &str { "shape" }
}
#[cfg(off)]
pub fn hidden() {}
//- /app/report.rs
use super::*;
use crate::shapes::Named;
pub struct Line<'a>(pub &'a str);
fn width() -> u32 { util::spare(); util::origin(); util::Metre; square!(2) }
pub fn describe(shape: &Shape) -> String {
    fn inner(line: Line) -> usize { line.0.len() }
    let name = shape.name();
    format!("{name}: {} {} {}", width(), total(shape.clone()), inner(Line(name)))
}
//- /util/lib.rs crate:util deps:base edition:2018
pub mod sizes { pub const MAX: u32 = 9; }
mod scale;
pub use scale::*;
pub fn spare() -> Spare { Spare(1) }
pub struct Spare(u8);
pub fn double(value: u32) -> u32 { value * 2 }
#[macro_export]
macro_rules! twice { ($value:expr) => { $crate::double($value) }; }
pub use base::*;
//- /base/lib.rs crate:base external
macro_rules! unit { ($name:ident) => { pub struct $name; }; }
unit!(Metre);
pub fn origin() -> Metre { Metre }
//- /util/scale.rs
pub trait Scale { fn scale(self) -> u32; }
impl Scale for u32 { fn scale(self) -> u32 { super::double(self) } }
`;

const INSERTIONS = [
  ...[
    "{",
    "}",
    "(",
    ")",
    ";",
    ",",
    "!",
    "$",
    "x",
    " ",
    "\n",
    '"',
    "/*",
    "//",
    "::",
    "pub ",
    "#[cfg(off)] ",
    "#[allow(unused)] ",
  ],
  ...[
    "use crate::shapes::*;",
    "use util::*;",
    "use util::double as LIMIT;",
    "use missing::*;",
    "use super::Row;",
    "mod shapes;",
  ],
  ...[
    "fn double() {}",
    "fn width() {}",
    "pub fn spare() {}",
    "#[derive(Clone)] enum Line { A }",
    "impl Canvas { fn new() {} }",
    "struct Shape;",
    "const side: u32 = 1;",
    "pub fn hidden() {}",
    "let unused = 1;",
    "hidden();",
    "square!();",
  ],
  ...[
    "macro_rules! square { ($a:expr) => { $a }; }",
    "macro_rules! format { () => {}; }",
    "constant!(MAX, 1);",
    "unknown! { sum }",
  ],
  ...[
    "#[derive(Missing)] ",
    "#[deprecated] ",
    "#![allow(unused)]",
    "#[macro_use] ",
    "#[expect(unused)] ",
    "while true {}",
  ],
];

const edit = fc.record({
  file: fc.nat(),
  at: fc.nat(),
  action: fc.constantFrom(
    "insert",
    "insert-line",
    "insert-line",
    "delete-word",
    "delete-line",
    "rename",
    "undo",
    "undo",
  ),
  text: fc.constantFrom(...INSERTIONS),
  // What is asked between two edits decides which results are there to be reused.
  question: fc.constantFrom("nothing", "file", "abandoned", "abandoned", "all", "all"),
});
type Edit = typeof edit extends fc.Arbitrary<infer Value> ? Value : never;

function changeFor(text: string, { at, action, text: inserted }: Edit) {
  const ranges = [...text.matchAll(action.endsWith("line") ? /^.*$/gm : /\w+|[^\w\s]/g)];
  const range = ranges[at % ranges.length];
  const [start, end] = range ? [range.index, range.index + range[0].length] : [0, 0];
  if (action.startsWith("insert")) return { start, end: start, text: action === "insert" ? inserted : `${inserted}\n` };
  return action === "rename" ? { start: end, end, text: "2" } : { start, end, text: "" };
}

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

  it("gives after any edits what a fresh analysis gives", function () {
    const numRuns = Number(process.env.EDIT_SEQUENCES ?? 150);
    this.timeout(numRuns * 1000);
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
          assert.deepEqual(
            diagnosticsOf(analysis).map((each) => everythingAbout(each, each.suggestions)),
            diagnosticsOf(analysisOf(fixture)).map((each) => everythingAbout(each, each.suggestions)),
          );
        }
      }),
      { seed: 20, numRuns },
    );
  });
});
