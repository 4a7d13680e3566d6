import assert from "node:assert/strict";
import { checkLint, checkLintFix, diagnosticsWith, summary } from "./support";

describe("naming lints", () => {
  it("types", () => {
    checkLint(
      "non_camel_case_types",
      "struct «a_b»<«t»>(t); enum E { «A_B», V1_2, _C } #[repr(C)] struct c_type; struct 名前; trait «io» {}",
    );
  });

  it("functions, fields, variables and lifetimes", () => {
    checkLint(
      "non_snake_case",
      `struct S<«'A»> { «aB»: &'A u8 } trait T { fn «doIt»(«X»: u8); } impl T for u8 { fn doIt(_: u8) {} }
      fn «a__b»(S { aB }: S, __c: u8) { let «Total» = 1; let None = Some(1) else { return }; }
      unsafe extern "C" { fn GetLastError(Code: u8); } type F = fn(«Code»: u8);
      #[unsafe(no_mangle)] extern "C" fn DllMain() {}`,
    );
  });

  it("constants", () => {
    checkLint(
      "non_upper_case_globals",
      "const «max»: u8 = 1; const _: () = (); #[unsafe(no_mangle)] static errno: u8 = 0; fn f() { if let «max» = 1 {} }",
    );
  });

  it("suggest a name", () => {
    checkLintFix("non_camel_case_types", "struct line_reader;", "struct LineReader;");
    checkLintFix("non_snake_case", "fn readHTML() {} fn Type() {}", "fn read_html() {} fn r#type() {}");
    checkLintFix("non_upper_case_globals", "const maxDepth: u8 = 1;", "const MAX_DEPTH: u8 = 1;");
  });
});

describe("old syntax", () => {
  const in2015 = (text: string) => `//- /lib.rs edition:2015\n${text}`;

  it("`while true`", () => {
    checkLintFix("while_true", "fn f() { 'a: while (true) {} }", "fn f() { 'a: loop {} }");
    checkLint("while_true", "macro_rules! m { ($c:expr) => { while $c {} } } fn f() { m!(true); while false {} }");
  });

  it("`...` in patterns", () => {
    checkLintFix(
      "ellipsis_inclusive_range_patterns",
      in2015("fn f() { if let (0...1, &2...3) = (0, &2) {} }"),
      in2015("fn f() { if let (0..=1, &(2..=3)) = (0, &2) {} }"),
    );
    assert.deepEqual(diagnosticsWith("fn f() { if let 0...1 = 0 {} }").map(summary), ["error E0783 ..."]);
  });

  it("anonymous parameters", () => {
    checkLintFix(
      "anonymous_parameters",
      in2015("trait T { fn f(&self, fn(u8)); }"),
      in2015("trait T { fn f(&self, _: fn(u8)); }"),
    );
  });

  it("trait objects without `dyn`, before 2021", () => {
    checkLintFix(
      "bare_trait_objects",
      in2015("trait T { fn own(); } fn f(_: &T, _: Box<T + Send>, _: &::T) { T::own(); T::other(); }"),
      in2015(
        "trait T { fn own(); } fn f(_: &dyn T, _: Box<dyn T + Send>, _: &dyn (::T)) { T::own(); <dyn T>::other(); }",
      ),
    );
    checkLint("bare_trait_objects", "fn f(_: &Send) {}");
  });
});

describe("unsafe_code", () => {
  it("covers blocks, items and symbol attributes", () => {
    checkLint(
      "unsafe_code",
      `«unsafe trait T {}» «unsafe impl T for u8 {}» «unsafe fn f() {}» «#[unsafe(no_mangle)]» fn g(_: unsafe fn()) { «unsafe {}» }`,
    );
  });

  it("covers only some symbol attributes on members", () => {
    checkLint(
      "unsafe_code",
      `struct S; impl S { «#[unsafe(no_mangle)]» fn f() {} #[unsafe(link_section = ".a")] fn g() {} }
      trait T { #[unsafe(no_mangle)] fn h() {} }`,
    );
  });
});

describe("deprecated", () => {
  it("follows inheritance, and spares code under the same attribute", () => {
    checkLint(
      "deprecated",
      `#[deprecated] mod old { pub struct S; pub fn f() -> S { S } }
      enum E { #[deprecated] A, B } struct P { #[deprecated] x: u8, y: u8 }
      #[deprecated] macro_rules! m { () => {} }
      use old::«f»;
      fn g() { old::«S»; E::«A»; E::B; P { «x: 1», y: 2 }; «m»!(); }`,
    );
  });

  it("sees the fields of variables whose struct is evident", () => {
    checkLint(
      "deprecated",
      `struct P(u8, #[deprecated] u8); struct Q(u8, u8);
      fn f(p: &P) { «p.1»; p.0; let P(.., «_») = p; let q = P(1, 2); «q.1»; let q = Q(1, 2); q.1; }`,
    );
  });

  it('waits while `since` is "TBD"', () => {
    checkLint(
      "deprecated",
      '#[deprecated(since = "TBD")] fn a() {} #[deprecated(since = "99.0.0")] fn b() {} fn f() { a(); «b»(); }',
    );
  });

  it("knows the standard library, and waits for announced deprecations", () => {
    checkLint("deprecated", "fn f() { std::mem::«uninitialized»::<u8>(); std::u8::MAX; }");
  });
});

describe("glob exports", () => {
  const modules = "mod a { pub struct S; pub struct A; } mod b { pub struct S; pub struct B; }";

  it("are ambiguous only where other crates can see them", () => {
    checkLint("ambiguous_glob_reexports", `${modules} pub use «a::*»; pub use b::*;`);
    checkLint("ambiguous_glob_reexports", `${modules} mod inner { pub use crate::{a::*, b::*}; }`);
  });

  it("are hidden only by private items", () => {
    checkLint("hidden_glob_reexports", `${modules} pub use a::*; «enum S {}»`);
    checkLint("hidden_glob_reexports", `${modules} pub use a::*; pub enum S {}`);
  });
});
