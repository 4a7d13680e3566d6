import { checkErrors } from "../support/checker";

describe("validation of signatures", () => {
  it("infers `_` only in bodies", () => {
    checkErrors(`
fn f() -> Vec<_> { let v: Vec<_> = (|x: _| x)(vec![1]); v }
//            ^ error[E0121]: \`_\` is inferred only inside a body, so this type must be written out
const A: [u8; 1 as _] = [1 as _];
`);
  });

  it("keeps parentheses for traits, and `dyn` for traits", () => {
    checkErrors(`
type A = (Vec(u8), Box<dyn Fn(u8)>);
//        ^^^^^^^ error[E0214]: only a trait such as \`Fn\` takes its arguments in parentheses; write them in \`<…>\`
type B = dyn 'static +;
//       ^^^^^^^^^^^^^ error[E0224]: \`dyn\` needs a trait among its bounds
`);
  });

  it("limits foreign functions", () => {
    checkErrors(`
unsafe extern "C" { fn f<T>(); fn g<'a>(a: &'a u8, ...); }
//                  ^^^^^^^^^^ error[E0044]: a function in an \`extern\` block can be generic over lifetimes only
type F = fn(u8, ...);
//       ^^^^^^^^^^^ error[E0045]: the calling convention \`"Rust"\` cannot pass \`...\`
`);
  });

  it("finds lifetimes that cannot be left out", () => {
    checkErrors(`
fn f(_: impl Into<&'_ u8>, _: impl Fn(&u8)) {}
//                 ^^ error[E0658]: a lifetime left out inside a parameter's \`impl Trait\` is not available in stable Rust
async fn g(_: impl Into<&'_ u8>) {}
thread_local! { static A: &str = ""; static B: &str = const { "" }; }
//                        ^ error[E0106]: this needs a named lifetime
`);
  });

  it("captures only generic parameters", () => {
    checkErrors(`
fn f<T, const N: usize>(x: u8) -> impl Sized + use<T, N, U, f> {}
//                                                       ^ error[E0800]: \`use<…>\` lists generic parameters, and \`U\` is not one
//                                                          ^ error[E0799]: \`use<…>\` lists generic parameters, and \`f\` is not one
`);
  });

  it("gates the unstable floats, but not their names", () => {
    checkErrors(`
struct f128;
fn f(_: f16, _: f128) {}
//      ^^^ error[E0658]: the type \`f16\` is not available in stable Rust
`);
  });
});

describe("validation of where attributes stand", () => {
  it("keeps `cfg` from removing an operand", () => {
    checkErrors(`
#![feature(stmt_expr_attributes)]
fn f() { let _ = #[cfg(false)] 1; [#[cfg(false)] 1]; #[cfg(false)] f(); }
//               ^^^^^^^^^^^^^ error: \`cfg\` turns this expression off, but the code around it needs one here
`);
  });

  it("matches a representation to its type", () => {
    checkErrors(`
#[repr(C, u8)] struct S(u8);
//        ^^ error[E0517]: \`repr(u8)\` applies only to enums
#[repr(C, u8)] enum E { #[non_exhaustive] A(u8), #[inline] B }
//                                               ^^^^^^^^^ error: \`#[inline]\` applies only to functions
`);
  });

  it("tolerates `#[target_feature]` on a `let`, but not `#[inline]`", () => {
    checkErrors(`
fn f() { #[target_feature(enable = "sse2")] let a = 1; #[inline] let b = 1; }
//                                                     ^^^^^^^^^ error: \`#[inline]\` applies only to functions
`);
  });

  it("lets a macro call repeat an attribute", () => {
    checkErrors("macro_rules! m { () => {} } #[deprecated] #[deprecated] m!();");
  });

  it("puts `#[test]` on free functions", () => {
    checkErrors(`
struct S;
impl S { #[test] fn f() {} }
//       ^^^^^^^ error: \`#[test]\` applies only to a function outside any trait or impl
#[test] fn g() {}
`);
  });
});

describe("validation of rare forms", () => {
  it("tells a misspelt internal attribute from an unstable one", () => {
    checkErrors(`
#[rustc_dumy] fn f() {}
//<^^^^^^^^^ error: names of attributes that start with \`rustc\` belong to the compiler
//<^^^^^^^^^ error: no attribute named \`rustc_dumy\` is in scope here
#[rustc_dummy] fn g() {}
//<^^^^^^^^^^^ error[E0658]: \`#[rustc_dummy]\` is not available in stable Rust
`);
  });

  it("rejects what says nothing, or says it twice", () => {
    checkErrors(`
#![feature(negative_impls)]
struct S<T: ?Sized + ?Sized, U: ?Sized>(Box<T>, Box<U>);
//          ^^^^^^ error[E0203]: this bound is taken back more than once
impl !Clone for Self { fn clone() {} }
//              ^^^^ error: \`Self\` means the type that this impl is for, so it cannot be part of that type
//                     ^^^^^^^^^^^^^ error[E0749]: a negative impl implements nothing, so it must be empty
#[deprecated] #[deprecated] fn f() { static || 1; move || 1; }
//            ^^^^^^^^^^^^^ error: \`#[deprecated]\` can be written only once here
//                                   ^^^^^^ error[E0658]: a \`static\` closure is not available in stable Rust
//                                   ^^^^^^^^^ error[E0697]: \`static\` does not apply to a closure
`);
  });
});
