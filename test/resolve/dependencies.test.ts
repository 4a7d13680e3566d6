import { checkErrors } from "../support/checker";

describe("a dependency", () => {
  it("keeps every name although its bodies are left out", () => {
    checkErrors(`
//- /lib.rs deps:dep
struct Mine;
impl dep::Shape for Mine { fn area() {} }
fn f() { dep::hidden_export!(); dep::made(); dep::inner::deep(); dep::gated(); }
//                                                                    ^^^^^ error[E0425]: the crate \`dep\` has no \`gated\` that fits here
//- /dep.rs crate:dep external
pub fn outer() { #[macro_export] macro_rules! hidden_export { () => {} } }
macro_rules! unwrap { (fn wrapper() { $name:ident }) => { pub fn $name() {} } }
unwrap! { fn wrapper() { made } }
pub fn gated() { #![cfg(off)] }
pub trait Shape { fn area() { let body = 1; } }
impl Shape for u8 { fn area() {} }
pub mod inner { pub const unsafe extern "C" fn deep() -> [u8; { 1 }] { [0] } }
`);
  });

  it("keeps its constants and statics although their values are left out", () => {
    checkErrors(`
//- /lib.rs deps:dep
use dep::{AFTER, BOUND, LIST, in_value};
use dep::INNER;
//  ^^^^^^^^^^ error[E0432]: there is nothing to import at \`dep::INNER\`
//- /dep.rs crate:dep external
pub const BOUND: Option<&dyn Iterator<Item = fn() -> u8>> = None;
pub static mut LIST: [u8; 2] = { pub const INNER: u8 = 1; [INNER, 2] };
const _: () = { #[macro_export] macro_rules! in_value { () => {} } };
pub const AFTER: bool = 1 < 2;
`);
  });

  it("passes on names from a further crate, and their absence", () => {
    checkErrors(`
//- /lib.rs deps:middle
use middle::Far;
use bottom::Absent;
//  ^^^^^^^^^^^^^^ error[E0432]: there is nothing to import at \`bottom::Absent\`
use middle::bottom;
fn f(_: Far) { Far; }
//             ^^^ error[E0423]: a value is needed here, but this is the struct \`Far\`
//- /middle.rs crate:middle deps:bottom external
pub use bottom::{self, Far};
//- /bottom.rs crate:bottom external
pub struct Far {}
`);
  });
});
