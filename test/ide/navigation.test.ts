import { checkDefinition, checkHover, checkReferences, checkSymbols } from "./navigation-checker";

const STD = `
//- /std/core/src/lib.rs
pub mod option;
#[macro_use] mod macros;
//- /std/core/src/macros/mod.rs
/// Stops here.
macro_rules! todo { () => {}; ($($arg:tt)+) => {}; }
//- /std/core/src/option.rs
/// Maybe a value.
pub enum Option<T> { None, `;

describe("go to definition", () => {
  it("tells a macro's local from the caller's", () => {
    const macro = (x: string, use: string) => `macro_rules! m { ($e:expr) => {{ let ${x} = 1; ${use} + $e }} }`;
    checkDefinition(`${macro("x", "x")} fn f() { let «x» = 2; m!(§x); }`);
    checkDefinition(`${macro("«x»", "§x")} fn f() { let x = 2; m!(x); }`);
  });

  it("follows a name in a macro to the local at its definition", () => {
    checkDefinition(`fn f() { let «x» = 1; macro_rules! m { () => { §x } } let x = 2; m!(); }`);
  });

  it("gives a name in a macro the meaning of each call, in any file or crate", () => {
    checkDefinition(`
//- /lib.rs crate:base
#[macro_export] macro_rules! m { () => { §helper() } }
mod a;
//- /a.rs
fn «helper»() { m!() }
//- /app/lib.rs crate:app deps:base
fn «helper»() { base::m!() }
mod unrelated { fn helper() {} }`);
  });

  it("reads format strings", () => {
    checkDefinition(`fn f(«width»: usize, x: u8) { println!("\\u{e9} {x:>wi§dth$}"); }`);
  });

  it("picks the macro that is in scope", () => {
    checkDefinition(`macro_rules! m { () => {} } macro_rules! «m» { () => {} } §m!(); macro_rules! m { () => {} }`);
  });

  it("gives each alternative of an or-pattern", () => {
    checkDefinition(`fn f(r: Result<u8, u8>) { let (Ok(«n») | Err(«n»)) = r; §n; }`);
  });

  it("goes through imports, into dependencies and to files", () => {
    const dependency = (start: string, name: string) =>
      `\n//- /dep/lib.rs crate:dep external\n${start}pub fn ${name}() {}`;
    checkDefinition(`//- /lib.rs deps:dep\nuse dep::go as run; fn f() { §run() }${dependency("", "«go»")}`);
    checkDefinition(`//- /lib.rs deps:dep\nuse §dep::go;${dependency("«»", "go")}`);
    checkDefinition(`//- /lib.rs\nmod §a;\n//- /a.rs\n«»fn f() {}`);
  });

  it("resolves `Self`, its variants, and the members of a trait's impl", () => {
    checkDefinition(`enum «E» { A } impl E { fn f() -> §Self { Self::A } }`);
    checkDefinition(`enum E { «A» } type F = E; impl F { fn f() -> Self { Self::§A } }`);
    checkDefinition(`trait T { fn «f»(); } impl T for u8 { fn §f() {} }`);
  });

  it("enters the standard library's source", () => {
    checkDefinition(`//- /lib.rs\nfn f() { §Some(1); }${STD}«Some»(T) }`);
    checkDefinition(`//- /lib.rs\nfn f() { §todo!() }${STD.replace("todo", "«todo»")} }`);
    checkDefinition(`fn f() { §Some(1); }`);
  });

  it("has no answer for what needs types", () => {
    checkDefinition(`struct S { x: u8 } fn f(s: S, x: u8) { s.§x; }`);
  });
});

describe("references and highlights", () => {
  it("keep apart what hygiene keeps apart", () => {
    checkReferences(`macro_rules! m { ($e:expr) => {{ let x = 1; x + $e }} }
      fn f() { let «§x» = 2; m!(«x»); println!("{«x»} {0:.«x»$}", 1.0); let x = «x»; x; }`);
    checkReferences(`macro_rules! m { ($b:block) => { 'a: loop { $b; continue 'a } } }
      fn f() { «§'a»: loop { m!({ break «'a» }) } }`);
  });

  it("follow aliases and macros across crates", () => {
    checkReferences(`
//- /lib.rs crate:base
pub struct «§Point»(pub u8);
pub use «Point» as «P»;
#[macro_export] macro_rules! origin { () => { $crate::«Point»(0) } }
fn f() { origin!(); }
//- /app/lib.rs crate:app deps:base
use base::«P» as «Q»;
fn f(«Q»(_): «Q») { struct Point; Point; }`);
  });

  it("cover generic parameters in the members of an impl", () => {
    checkReferences(`struct S<'a, T>(&'a T); impl<'a, «T»> S<'a, «T»> { fn f(_: «§T») {} fn g(_: &'a «T») {} }`);
    checkReferences(`fn f<«§'a»>(x: &«'a» u8) -> &«'a» u8 { x } fn g<'a>(_: &'a u8) {}`);
  });

  it("cover the variables of one rule, with no call", () => {
    checkReferences(`macro_rules! m { ($($«x»:expr),*) => { $(§$«x» + x;)* }; ($x:ty) => { $x } }`);
  });
});

describe("hover on a name", () => {
  it("gives the kind, path, signature and docs", () => {
    checkHover(
      `mod m {
        /// Adds [\`one\`], [quickly](https://example.com).
        ///
        /// - *first*
        /// - \`*a* [b](c)\`
        /// \`\`\`
        /// # hidden();
        /// add(1);
        /// \`\`\`
        pub fn add(
            n: u8,
        ) -> u8 { n + 1 }
      }
      fn f() { m::§add(1); }`,
      [
        "the function `app::m::add` · declared at lib.rs:10",
        "pub fn add(\n    n: u8,\n) -> u8",
        "Adds `one`, quickly.",
        "- first",
        "- `*a* [b](c)`",
        "add(1);",
      ],
    );
    checkHover(`//- /lib.rs\nmod §a;\n//- /a.rs\n//! About a.\nmod b { //! Not about a.\n}`, [
      "the module `app::a` · declared at lib.rs:1",
      "mod a;",
      "About a.",
    ]);
  });

  it("takes the stars off a block comment, and not off its list", () => {
    const heading = ["the function `app::f` · declared at lib.rs:5", "fn f()"];
    checkHover("/**\n * One\n * line.\n */\nfn §f() {}", [...heading, "One\nline."]);
    checkHover("/**\nAll:\n* one\n*/\nfn §f() {}", [...heading, "All:", "- one"]);
  });

  it("gives a macro's forms, first step and docs", () => {
    checkHover(
      `/// Doubles.\nmacro_rules! twice { () => { 0 }; ($e:expr) => { 2 * $e + twice!() } }\nfn f() { §twice!(1 + 1); }`,
      [
        "the macro `twice` · declared at lib.rs:2",
        "It accepts:",
        "twice!()\ntwice!($e:expr)",
        "The first step of this call:",
        "2 * (1 + 1) + twice!()",
        "Doubles.",
      ],
    );
  });

  it("marks the names in a first step that hygiene keeps apart", () => {
    checkHover(`macro_rules! m { ($e:expr) => { let x = 1; let y = x + $e; } }\nfn f(x: u8) { §m!(x); }`, [
      "the macro `m` · declared at lib.rs:1",
      "It accepts:",
      "m!($e:expr)",
      "The first step of this call, with ₁ on the macro's own names:",
      "let x₁ = 1;\nlet y = x₁ + x;",
    ]);
  });

  it("reads the standard library's docs", () => {
    checkHover(`//- /lib.rs\nfn f(_: §Option<u8>) {}${STD} }`, [
      "the enum `core::option::Option` · declared at option.rs:2",
      "pub enum Option<T>",
      "Maybe a value.",
    ]);
  });

  it("says which expansion declared a name", () => {
    checkHover(`macro_rules! make { ($n:ident) => { fn $n(a: u8) {} } }\nmake!(go);\nfn f() { §go(1) }`, [
      "the function `app::go` · declared at lib.rs:2",
      "fn go(a: u8)",
      "`make!` declares it, with a name that its caller gave · called at lib.rs:2",
    ]);
  });

  it("says at which site a name resolved", () => {
    checkHover(`fn f(x: u8) {\nmacro_rules! m { () => { §x } }\nm!(); }`, [
      "the variable `x` · declared at lib.rs:1",
      "`m!` wrote this name, so hygiene resolves it where the macro is defined · called at lib.rs:3",
    ]);
    checkHover(`macro_rules! m { () => { §g() } }\nfn g() { m!() }`, [
      "the function `app::g` · declared at lib.rs:2",
      "fn g()",
      "`m!` wrote this name, but hygiene does not cover its kind, so it resolves where the macro is called · called at lib.rs:2",
    ]);
    checkHover(`macro_rules! m { ($e:expr) => { let x = 1; $e } }\nfn f(x: u8) { m!(§x); }`, [
      "the variable `x` · declared at lib.rs:2",
      "It is an argument of `m!`, so it resolves here, where it is written · called at lib.rs:2",
      "Hygiene keeps it apart from the `x` of `m!` · declared at lib.rs:1",
    ]);
  });

  it("can leave plain names to another server", () => {
    checkHover(`fn f(x: u8) { §x; }`, [], "macros");
    checkHover(
      `macro_rules! m { ($e:expr) => { §$e } }`,
      ["$e:expr", "a variable of this rule · declared at lib.rs:1"],
      "macros",
    );
  });
});

describe("document symbols", () => {
  it("nest, and include inner and inactive items", () => {
    checkSymbols(
      `mod a { struct S { x: u8 } impl Clone for S { fn clone(&self) -> S { enum E { V } } } }
      #[cfg(off)] mod b { const C: u8 = 0; }`,
      [
        "Mod a",
        "  Struct S",
        "    Field x",
        "  Impl impl Clone for S at S",
        "    Method clone",
        "      Enum E",
        "        Variant V",
        "Mod b",
        "  Const C",
      ],
    );
  });

  it("include what macros make, at their calls", () => {
    checkSymbols(
      `macro_rules! unit { ($n:ident) => { struct $n; impl $n { fn new() {} } } }
      macro_rules! keep { ($($i:item)*) => { $($i)* } }
      unit!(Meter);
      keep! { fn kept() {} }`,
      [
        "MacroDef unit",
        "MacroDef keep",
        "Struct Meter from unit!",
        "Impl impl Meter at Meter from unit!",
        "  Fn new at unit from unit!",
        "Fn kept",
      ],
    );
  });
});
