// A small workspace, and random edits of the kinds that change what its names mean.
import fc from "fast-check";

export const WORKSPACE = `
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
    "use crate::twice;",
    "#[macro_export] macro_rules! twice { () => {}; }",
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
    "#![macro_use]",
    "#[macro_use] ",
    "#[expect(unused)] ",
    "while true {}",
  ],
];

export const edit = fc.record({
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

export function changeFor(text: string, { at, action, text: inserted }: Edit) {
  const ranges = [...text.matchAll(action.endsWith("line") ? /^.*$/gm : /\w+|[^\w\s]/g)];
  const range = ranges[at % ranges.length];
  const [start, end] = range ? [range.index, range.index + range[0].length] : [0, 0];
  if (action.startsWith("insert")) return { start, end: start, text: action === "insert" ? inserted : `${inserted}\n` };
  return action === "rename" ? { start: end, end, text: "2" } : { start, end, text: "" };
}

export const SEQUENCES = Number(process.env.EDIT_SEQUENCES ?? 150);

/** Makes one edit to one of `paths`. */
export function applyEdit(files: Map<string, string>, paths: string[], step: Edit) {
  const path = paths[step.file % paths.length];
  const text = files.get(path)!;
  const change = changeFor(text, step);
  files.set(path, text.slice(0, change.start) + change.text + text.slice(change.end));
}
