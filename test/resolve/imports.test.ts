import { checkErrors } from "../support/checker";

describe("imports", () => {
  it("solves imports, globs and macros to a fixed point", () => {
    checkErrors(`
use made::Thing as Renamed;
use tools::*;
make!();
mod tools { pub(crate) use crate::deep::make; pub use super::*; }
mod deep { macro_rules! make { () => { mod made { pub struct Thing; } } } pub(crate) use make; }
fn f() { Renamed; Thing; }
//                ^^^^^ error[E0425]: no value named \`Thing\` is in scope here
`);
  });

  it("finds a name through a cycle of globs", () => {
    checkErrors(`
mod top { pub use crate::a::*; pub use crate::x::*; }
mod a { use crate::hub::*; }
mod hub { pub use crate::x::*; pub use crate::leaf::*; }
mod x { pub use crate::hub::*; }
mod leaf { pub fn found() {} }
fn f() { top::found(); top::lost(); }
//                          ^^^^ error[E0425]: the module \`top\` has no \`lost\` that fits here
`);
  });

  it("reports an unresolved import once, and not its uses or its re-imports", () => {
    checkErrors(`
use self::Gone as Again;
use std::collections::Gone;
//  ^^^^^^^^^^^^^^^^^^^^^^ error[E0432]: there is nothing to import at \`std::collections::Gone\`
use nowhere::deep::Item;
//  ^^^^^^^ error[E0433]: no module or crate named \`nowhere\` is in scope here
use std::collections::{self, HashMap};
fn f(_: Gone, _: Again, _: Item, _: HashMap<u8, collections::BTreeSet<u8>>) {}
`);
  });

  it("reports a cycle of imports once", () => {
    checkErrors(`
mod hen { pub use super::egg::Origin; }
mod egg { pub use super::hen::Origin; }
//                ^^^^^^^^^^^^^^^^^^ error[E0432]: there is nothing to import at \`super::hen::Origin\`
`);
  });

  it("keeps the three namespaces apart", () => {
    checkErrors(`
mod thing {}
fn thing() {}
macro_rules! thing { () => {} }
struct Twice;
mod pad { pub fn Twice() {} }
use pad::Twice;
//  ^^^^^^^^^^ error[E0255]: \`Twice\` is already defined in this scope
mod both { use std::fmt::Result; use std::io::Result; use std::fmt::Write as _; use std::io::Write as _; }
//                                   ^^^^^^^^^^^^^^^ error[E0252]: \`Result\` is already defined in this scope
mod items { fn same() {} fn same() {} }
//                       ^^^^^^^^^ error[E0428]: \`same\` is already defined in this scope
`);
  });

  it("objects to two globs only where the name is used and they differ", () => {
    checkErrors(`
mod a { pub fn pick() {} pub fn unused() {} pub fn same() {} }
mod b { pub fn pick() {} pub fn unused() {} pub use crate::a::same; }
use a::*;
use b::*;
fn f() { pick(); same(); }
//       ^^^^ error[E0659]: two glob imports give \`pick\` different meanings
`);
  });

  it("does not let a glob or a macro hide an outer macro", () => {
    checkErrors(`
mod mine { macro_rules! quiet { () => {} } pub(crate) use quiet as todo; }
mod by_glob { use crate::mine::*; fn f() { todo!(); } }
//                                         ^^^^ error[E0659]: \`todo\` has two meanings here
mod by_name { use crate::mine::todo; fn f() { todo!(); } }
`);
  });

  it("scopes `macro_rules!` by the text", () => {
    checkErrors(`
fn early() { later!(); }
//           ^^^^^ error: no macro named \`later\` is in scope here
macro_rules! later { () => {} }
//           ^^^^^ note: it is defined further down, and a \`macro_rules!\` is visible only after its definition
mod closed { macro_rules! inside { () => {} } }
#[macro_use] mod open { macro_rules! leaked { () => {} } }
fn f() { later!(); leaked!(); inside!(); crate::exported!(); }
//                            ^^^^^^ error: no macro named \`inside\` is in scope here
fn g() { #[macro_export] macro_rules! exported { () => {} } }
`);
  });

  it("loads macros with `#[macro_use] extern crate`", () => {
    checkErrors(`
//- /lib.rs deps:dep edition:2015
#[macro_use(one, three)] extern crate dep;
//               ^^^^^ error[E0469]: that crate exports no macro named \`three\`
mod a { extern crate absent; }
//      ^^^^^^^^^^^^^^^^^^^^ error[E0463]: this crate has no dependency named \`absent\`
fn f() { one!(); two!(); }
//               ^^^ error: no macro named \`two\` is in scope here
//- /dep.rs crate:dep external
#[macro_export] macro_rules! one { () => {} }
#[macro_export] macro_rules! two { () => {} }
`);
  });

  it("gives each edition its prelude, and `no_std` only `core`", () => {
    checkErrors(`
//- /new.rs crate:new edition:2021
fn f<T: TryFrom<u8>>(_: Vec<T>) {}
//- /old.rs crate:old edition:2018
fn f<T: TryFrom<u8>>() {}
//      ^^^^^^^ error[E0405]: no trait named \`TryFrom\` is in scope here
//- /bare.rs crate:bare
#![no_std]
extern crate alloc;
fn f(_: Option<alloc::vec::Vec<u8>>, _: Vec<u8>) {}
//                                      ^^^ error[E0425]: no type named \`Vec\` is in scope here
`);
  });

  it("checks privacy along a path and in re-exports", () => {
    checkErrors(`
mod a {
    mod hidden { pub fn f() {} }
    pub(crate) struct Wrapper(u8);
    pub(crate) fn inside() {}
    pub(in crate::a) fn near() {}
    pub struct Jar { pub lid: u8, size: u8 }
    mod child { fn g() { super::hidden::f(); super::near(); super::Wrapper(1); } }
}
pub use a::inside;
//      ^^^^^^^^^ error[E0364]: the function \`inside\` is less visible than this re-export of it
pub(crate) use a::inside as fine;
fn f(jar: a::Jar) {
    a::hidden::f();
//     ^^^^^^ error[E0603]: the module \`hidden\` is not visible from here
    a::near();
//     ^^^^ error[E0603]: the function \`near\` is not visible from here
    a::Wrapper(1);
//     ^^^^^^^ error[E0603]: the constructor \`Wrapper\` is not visible from here
    let a::Jar { lid, .. } = jar;
    let a::Jar { size, .. } = jar;
//               ^^^^ error[E0451]: the field \`size\` of \`Jar\` is not visible from here
}
`);
  });

  it("finds the files of modules", () => {
    checkErrors(`
//- /src/lib.rs
mod flat;
mod nested;
#[path = "odd/name.rs"] mod custom;
mod inline { mod absent; }
//           ^^^^^^^^^^^ error[E0583]: the module \`absent\` has no file
fn f() { flat::child::f(); nested::child::f(); custom::child::f(); inline::absent::anything(); }
//- /src/flat.rs
pub mod child;
//- /src/flat/child.rs
pub fn f() {}
//- /src/nested/mod.rs
pub mod child;
//- /src/nested/child.rs
pub fn f() {}
#[path = "mod.rs"] mod again;
//                 ^^^^^^^^^^ error: /src/nested/mod.rs is a module inside itself
//- /src/odd/name.rs
pub mod child;
//- /src/odd/child.rs
pub fn f() {}
`);
  });
});
