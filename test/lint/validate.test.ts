import { checkErrors, checkFix } from "../support/checker";

describe("validation of items", () => {
  it("rejects a visibility that follows from the parent", () => {
    checkErrors(`
pub enum E { A(pub u8), B(#[cfg(false)] pub u8) }
//             ^^^ error[E0449]: a visibility cannot be written here
impl Drop for E { pub(crate) fn drop(&mut self) {} }
//                ^^^^^^^^^^ error[E0449]: a visibility cannot be written here
impl E { pub fn new() {} }
`);
  });

  it("wants a definition everywhere but in traits and extern blocks", () => {
    checkErrors(`
fn f();
//<^^^^ error: the function \`f\` needs a body here
const C: u8;
//<^^^^^^^^^ error: \`C\` needs a value here
#[cfg(false)] static S: u8;
trait T { fn f(); const C: u8; type A: Copy; }
impl T for u8 { type A; }
//              ^^^^^^^ error: \`A\` needs \`=\` and a type here
unsafe extern "C" { fn g() {} static S: u8; }
//                     ^ error: \`g\` is in an \`extern\` block, so it cannot have a body
`);
  });

  it("judges a macro's output by the place of the call", () => {
    checkErrors(`
macro_rules! method { () => { fn m(&self) {} } }
//                                 ^^^^^ error: this function cannot take \`self\`
trait T { method!(); }
method!();
`);
  });

  it("leaves alone what an attribute macro may rewrite", () => {
    checkErrors(`
//- /lib.rs missing-deps:bridge
#[bridge::bind] extern "C" { type A; fn f(&self); }
#[bridge::bind] mod m { extern "Rust" { type B; } fn g(); }
`);
  });

  it("finds a repeated field, unless cfg removes one", () => {
    checkErrors(`
struct S { a: u8, a: u16, #[cfg(false)] b: u8, b: u16 }
//                ^^^^^^ error[E0124]: there is already a field named \`a\`
`);
  });

  it("checks qualifiers", () => {
    checkErrors(`
trait T { const fn f(); async fn g(); }
//        ^^^^^ error[E0379]: a function that belongs to a trait cannot be \`const\`
safe fn f() {}
//<^^^^^^^^^^^ error: only an item in an \`unsafe extern\` block can be \`safe\`
unsafe extern "C" { safe fn g(); async fn h(); }
//                               ^^^^^ error: \`async\` does not apply to a function in an \`extern\` block
extern "cdelc" fn i() {}
//     ^^^^^^^ error[E0703]: there is no calling convention \`"cdelc"\`
`);
  });

  it("keeps unsafe for impls of traits", () => {
    checkErrors(`
struct S;
unsafe impl Send for S {}
unsafe impl S {}
//          ^ error[E0197]: \`unsafe\` applies only to an impl of a trait
`);
  });

  it("allows only names as parameters without a body", () => {
    checkErrors(`
trait T { fn f((a, b): (u8, u8)); fn g((a, b): (u8, u8)) {} }
//             ^^^^^^ error[E0642]: without a body, a parameter can only be a name or \`_\`
unsafe extern "C" { fn h(mut a: u8, _: u8, ...); }
//                       ^^^^^ error[E0130]: in an \`extern\` block, a parameter can only be a name or \`_\`
`);
  });

  it("gates unstable forms by the crate's features", () => {
    checkErrors(`
#![feature(trait_alias)]
trait A = Copy;
auto trait B {}
//<^^^^^^^^^^^^ error[E0658]: an \`auto\` trait is not available in stable Rust
fn f(a: Option<!>, b: fn() -> !) -> ! { loop {} }
//             ^ error[E0658]: \`!\` as anything but a return type is not available in stable Rust
`);
  });
});

describe("validation of generics and types", () => {
  it("orders generic parameters", () => {
    checkErrors(`
struct A<T, 'a>(&'a T);
//          ^^ error: lifetimes come first in a list of generic parameters
struct B<T = u8, U>(T, U);
//       ^ error: a parameter with a default cannot come before one without
struct C<'a, const N: usize, T = u8>(&'a [T; N]);
`);
  });

  it("allows ?Sized only where the parameter is declared", () => {
    checkErrors(`
struct S<T>(Box<T>) where T: ?Sized;
impl<T> S<T> { fn f() where T: ?Sized {} }
//                             ^^^^^^ error: a bound with \`?\` cannot be written here
trait A { type B: ?Sized; }
`);
  });

  it("knows where impl Trait has a meaning", () => {
    checkErrors(`
fn e<T: Into<impl Copy>>(t: T) {}
fn f(a: impl Iterator<Item = impl Copy>, b: Vec<impl Copy>) -> Option<impl Copy> { Some(1) }
fn g(a: impl Into<impl Copy>) {}
//                ^^^^^^^^^ error[E0666]: \`impl Trait\` cannot be a generic argument of another \`impl Trait\`
struct S(impl Copy);
//       ^^^^^^^^^ error[E0562]: \`impl Trait\` has no meaning in this position
`);
  });
});

describe("validation of expressions and patterns", () => {
  it("wants .await inside something async", () => {
    checkErrors(`
async fn f() { f().await; || f().await; async || f().await; }
//                               ^^^^^ error[E0728]: \`.await\` needs an \`async\` function, block or closure around it
fn g() { async { assert!(f().await == ()) }; }
`);
  });

  it("allows _ only where nothing is read", () => {
    checkErrors(`
fn f(mut a: u8) { (a, _) = (1, 2); let b: [u8; _] = [0; 2]; a = _; }
//                                                              ^ error: \`_\` has no value; it can only be assigned to
`);
  });

  it("allows one .. in a list of patterns", () => {
    checkErrors(`
fn f(a: [u8; 3]) { let [b @ .., _] = a; let [.., _, ..] = a; }
//                                                  ^^ error: this list of patterns already has a \`..\`
fn g(a: (u8, u8)) { let (b @ .., _) = a; }
//                       ^^^^^^ error: \`name @ ..\` works only in a slice pattern
`);
  });

  it("checks a literal only when it is an expression", () => {
    checkErrors(`
macro_rules! ignore { ($a:tt) => {} }
fn f() { ignore!(1px); 1px; 1u8; 1f32; }
//                     ^^^ error: \`px\` is not a suffix that this number can have
const A: u128 = 0x1_0000_0000_0000_0000_0000_0000_0000_0000;
//              ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error: this integer does not fit in 128 bits
`);
  });

  it("gates attributes on operands, but not on statements or elements", () => {
    checkErrors(`
fn f() { #[allow(unused)] f(); [#[cfg(false)] 1, 2]; let a = #[allow(unused)] 1; }
//                                                           ^^^^^^^^^^^^^^^^ error[E0658]: an attribute on an expression in this position is not available in stable Rust
`);
  });
});

describe("validation of attributes", () => {
  it("checks their form", () => {
    checkErrors(`
#[inline(often)] fn a() {}
//<^^^^^^^^^^^^^ error[E0539]: this is not a form that \`#[inline]\` takes
#[cold = "yes"] fn b() {}
//<^^^^^^^^^^^^ error[E0565]: this is not a form that \`#[cold]\` takes
#[inline(always)] #[deprecated(note = "old")] #[doc = concat!("a")] fn c() {}
#[repr(C, align(3))] struct S;
//              ^ error[E0589]: an alignment is a power of two up to 2²⁹, written without a suffix
`);
  });

  it("takes the edition from the attribute's name, not from its brackets", () => {
    checkErrors(`
//- /lib.rs edition:2021 deps:util
util::define!(no_mangle);
//- /util.rs crate:util external
#[macro_export] macro_rules! define { ($m:meta) => { #[$m] pub fn f() {} } }
`);
  });

  it("checks their target and their safety", () => {
    checkErrors(`
#[inline] struct S;
//<^^^^^^ error: \`#[inline]\` applies only to functions
#[no_mangle] fn f() {}
//<^^^^^^^^ error: \`no_mangle\` can break the program's safety, so it is written inside \`unsafe(…)\`
#[unsafe(no_mangle)] fn g() {}
`);
  });
});

describe("validation's fixes", () => {
  it("add what edition 2024 requires", () => {
    checkFix('extern "C" {}', 'unsafe extern "C" {}');
    checkFix('#[export_name = "g"] pub fn f() {}', '#[unsafe(export_name = "g")] pub fn f() {}');
  });

  it("name the ABI", () => {
    checkFix("pub extern fn f() {}", 'pub extern "C" fn f() {}');
  });

  it("put generics and where clauses in order", () => {
    checkFix("pub struct S<T: Copy, 'a>(pub &'a T);", "pub struct S<'a, T: Copy>(pub &'a T);");
    checkFix(
      "pub trait T { type A<B>; } impl T for u8 { type A<B> where u8: Copy = B; }",
      "pub trait T { type A<B>; } impl T for u8 { type A<B>  = B where u8: Copy; }",
    );
  });
});
