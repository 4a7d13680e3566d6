import { checkErrors } from "../support/checker";

describe("hygiene", () => {
  it("hides a macro's local from its caller, and says how to share it", () => {
    checkErrors(`
macro_rules! bind { () => { let n = 1; } }
//                              ^ label: this \`n\` belongs to one expansion of \`bind!\`, and hygiene hides it from other code
macro_rules! share { ($name:ident) => { let $name = 1; } }
fn f() { bind!(); n; }
//       ^^^^^^^ note: that expansion comes from this call of \`bind!\`
//                ^ error[E0425]: no value named \`n\` is in scope here
//                ^ help: to share the name, pass it in: give \`bind!\` a \`$name:ident\` parameter and call it with \`n\`
fn g() { share!(n); n; }
`);
  });

  it("hides a caller's local from the macro, but not one from before its definition", () => {
    checkErrors(`
macro_rules! read { () => { n } }
//                          ^ error[E0425]: no value named \`n\` is in scope here
fn f() { let n = 1; read!(); }
//           ^ label: this \`n\` belongs to the caller, and hygiene hides it from the text of \`read!\`
fn g() { let m = 1; macro_rules! early { () => { m } } let m = 2; early!(); }
`);
  });

  it("keeps apart the locals of 20,000 calls", () => {
    checkErrors(`
macro_rules! bind { ($e:expr) => { let n = $e; n; } }
fn f(a: u8) { ${"bind!(a); ".repeat(20_000)}
    n; let n = 1; bind!(n);
//  ^ error[E0425]: no value named \`n\` is in scope here
}
`);
  });

  it("keeps labels apart", () => {
    checkErrors(`
macro_rules! leave { () => { break 'outer } }
//                                 ^^^^^^ error[E0426]: no loop or block around this has the label \`'outer\`
macro_rules! leave_by { ($label:lifetime) => { break $label } }
fn f() { 'outer: loop { leave!(); leave_by!('outer); } }
//       ^^^^^^ label: this \`'outer\` belongs to the caller, and hygiene hides it from the text of \`leave!\`
`);
  });

  it("lets `macro_rules!` define items for its caller, and `macro` not", () => {
    checkErrors(`
#![feature(decl_macro)]
macro_rules! loose { () => { fn shared() {} } }
macro tight() { fn own() {} fn user() { own() } }
loose!();
tight!();
tight!();
fn f() { shared(); own(); }
//                 ^^^ error[E0425]: no function named \`own\` is in scope here
`);
  });

  it("keeps a `macro`'s generic parameters and lifetimes its own", () => {
    checkErrors(`
#![feature(decl_macro)]
macro make($param:ident, $life:lifetime, $used:ty) { fn f<$life, 'a, $param, T>(_: &'a T, _: $used) {} }
make!(T, 'a, &'a T);
make!(U, 'b, T);
//           ^ error[E0425]: no type named \`T\` is in scope here
`);
  });

  it("judges privacy at a `macro`'s definition, but not for names passed in", () => {
    checkErrors(`
//- /lib.rs deps:dep
fn f() {
    dep::inner::own!();
    dep::inner::call_ident!(secret);
//                          ^^^^^^ error[E0603]: the function \`secret\` is not visible from here
    dep::inner::call_path!(dep::inner::secret);
//                                     ^^^^^^ error[E0603]: the function \`secret\` is not visible from here
    dep::inner::call_expr!(dep::inner::secret);
//                                     ^^^^^^ error[E0603]: the function \`secret\` is not visible from here
}
//- /dep.rs crate:dep external
#![feature(decl_macro)]
#[macro_export] macro_rules! relay { ($e:expr) => { $e } }
pub mod inner {
    fn secret() {}
    pub(crate) use crate::relay;
    pub macro own() { relay!(self::secret()); secret() }
    pub macro call_ident($name:ident) { self::$name() }
    pub macro call_path($path:path) { $path() }
    pub macro call_expr($callee:expr) { $callee() }
}
`);
  });

  it("says when a field is refused only because of where its token resolves", () => {
    checkErrors(`
#![feature(decl_macro)]
macro build($type:ident) { $type { size: 1 } }
//                                 ^^^^ error[E0451]: the field \`size\` of \`Jar\` is not visible from here
//                                 ^^^^ note: the field is visible at the call, and is refused only because its name resolves at the definition of \`build!\`
macro build_with($type:ident, $field:ident) { $type { $field: 1 } }
mod shelf {
    pub struct Jar { size: u8 }
    fn f() { super::build!(Jar); super::build_with!(Jar, size); }
}
`);
  });

  it("gives a glob in a `macro` only to that macro", () => {
    checkErrors(`
#![feature(decl_macro)]
mod tools { pub fn saw() {} }
macro work($e:expr) { use tools::*; fn a() { saw() } fn b() { $e } }
work!(saw());
//    ^^^ error[E0425]: no function named \`saw\` is in scope here
`);
  });

  it("takes `$crate` to the defining crate, through a macro that defines a macro", () => {
    checkErrors(`
//- /lib.rs deps:dep
dep::define!(get);
fn f() { get!(); dep::inner_call!(); dep::broken!(); }
//                                   ^^^^^^^^^^^^^^ error[E0425]: no function named \`helper\` is in scope here
//- /dep.rs crate:dep external
pub fn helper() {}
#[macro_export] macro_rules! define { ($name:ident) => { macro_rules! $name { () => { $crate::helper() } } } }
#[macro_export(local_inner_macros)] macro_rules! inner_call { () => { nothing!() } }
#[macro_export] macro_rules! nothing { () => {} }
#[macro_export] macro_rules! broken { () => { helper() } }
`);
  });

  it("reads a path by the edition of its token", () => {
    checkErrors(`
//- /lib.rs deps:old edition:2021
mod top { pub struct Thing; }
mod a { old::import!(); }
mod b { use top::Thing; }
//          ^^^ error[E0432]: there is nothing to import at \`top\`
//- /old.rs crate:old external edition:2015
#[macro_export] macro_rules! import { () => { use top::Thing; use std::mem; } }
`);
  });
});
