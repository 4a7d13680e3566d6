import { checkRefusal, checkRename } from "./navigation-checker";

const SWAP = "macro_rules! swap { ($a:ident, $b:ident) => { let tmp = $a; $a = $b; $b = tmp; } }";

describe("rename", () => {
  it("changes the caller's name and not the macro's, and the reverse", () => {
    checkRename("left", `${SWAP} fn f(mut «§tmp»: u8, mut b: u8) { swap!(«tmp», b); println!("{«tmp»:«tmp»$} tmp"); }`);
    checkRename(
      "held",
      `${SWAP.replace("tmp =", "«§tmp» =").replace("tmp;", "«tmp»;")} fn f(mut tmp: u8, mut b: u8) { swap!(tmp, b); }`,
    );
  });

  it("may take a name that hygiene keeps apart", () => {
    checkRename("tmp", `${SWAP} fn f(mut «§a»: u8, mut b: u8) { swap!(«a», b); }`);
  });

  it("changes an item in macros, imports and other crates, but not its aliases", () => {
    checkRename(
      "start",
      `
//- /lib.rs crate:base
pub fn «§go»() {}
#[macro_export] macro_rules! run { () => { $crate::«go»() } }
//- /app/lib.rs crate:app deps:base
use base::{«go», «go» as other};
fn f() { base::run!(); «go»(); other(); let go = 1; go; }`,
    );
  });

  it("changes an alias and not what it stands for", () => {
    checkRename("Map", `use std::collections::HashMap as «H»; mod a { use super::«H»; fn f(_: «§H»<u8, u8>) {} }`);
    checkRename("c", `extern crate core as «b»; use «§b»::mem;`);
    checkRename("c", `mod a { pub fn f() {} } use a::{self as «§b»}; fn g() { «b»::f() }`);
  });

  it("changes a module, one of two macros, and a name given to a macro", () => {
    checkRename("b", `mod «§a» { pub(in crate::«a») fn f() {} } mod c { use crate::«a»::{self}; use «a»::*; }`);
    checkRename("n", `macro_rules! m { () => {} } m!(); macro_rules! «m» { () => {}; (a) => { «m»!(); } } «§m»!(a);`);
    checkRename("B", `macro_rules! unit { ($n:ident) => { struct $n; impl $n {} } } unit!(«A»); fn f() { «§A»; }`);
  });

  it("changes or-patterns, labels, lifetimes and generic parameters", () => {
    checkRename("v", `fn f(r: Result<u8, u8>) { let (Ok(«n») | Err(«§n»)) = r; «n»; }`);
    checkRename("outer", `fn f<'a>(_: &'a u8) { «§'a»: loop { break «'a» } }`, ["'outer", "'outer"]);
    checkRename("'b", `struct S<'a>(&'a u8); impl<«'a»> S<«'a»> { fn f(_: &«§'a» u8) {} }`);
    checkRename("LEN", `fn f<const «§N»: usize>() -> [u8; «N»] { [0; «N»] }`);
  });

  it("changes a variant that is reached through `Self` or a plain alias", () => {
    checkRename(
      "B",
      `enum E { «§A» } enum F { A } type G = E; impl E { fn f() { Self::«A»; G::«A»; } } impl F { fn f() { Self::A; } }`,
    );
  });

  it("changes a trait's member when every use names the trait", () => {
    checkRename("g", `trait T { fn «f»(); } impl T for u8 { fn «§f»() {} } fn h() { <u8 as T>::«f»(); }`);
  });

  it("spells a shorthand field out", () => {
    checkRename("y", `struct S { x: u8 } fn f(S { «ref mut §x» }: S) { «x»; }`, ["x: ref mut y"]);
    checkRename("y", `struct S { x: u8 } fn f(«§x»: u8) { vec![S { «x» }]; }`, ["y", "x: y"]);
  });

  it("writes keywords raw, by edition and not in format strings", () => {
    checkRename("type", `fn f(«§x»: u8) { println!("{«x»}"); }`, ["r#type", "type"]);
    checkRename("kind", `fn f(«r#§type»: u8) { println!("{«type»}"); }`);
    checkRename("r#gen", `//- /lib.rs edition:2021\nfn «§f»() {}`, ["gen"]);
  });

  it("changes a macro's variable", () => {
    checkRename("$v", `macro_rules! m { ($«§e»:expr) => { e + $«e» }; ($e:ty) => {} }`, ["v", "v"]);
    checkRefusal("b", `macro_rules! m { ($§a:expr, $b:expr) => {} }`, /already has a `\$b`/);
  });

  it("is not stopped by an error that was there, nor by code that cannot mean the name", () => {
    checkRename("longer", `fn f(«§x»: u8) { «x» + lost; }`);
    checkRename("y", `fn f(«x»: u8) { macro_rules! m { () => { «§x» } } m!(); } #[cfg(off)] fn g(x: u8) {}`);
    checkRename("y", `struct S; impl S { fn f(«§x»: u8) {} #[cfg(off)] fn g(x: u8) {} }`);
    checkRename("g", `mod a { fn «§f»() {} } #[cfg(off)] fn other() { f() }`);
    checkRename("g", `fn «§f»() {} #[cfg(off)] fn other(s: S) { s.f() }`);
    checkRename("y", `macro_rules! unused { () => { x } } fn f(«§x»: u8) { println!("{x}", x = «x»); }`);
  });

  it("covers code that is on in one of the crates that share a file", () => {
    const text = `fn «§f»() {} #[cfg(test)] mod tests { fn t() { super::«f»() } }`;
    checkRename("g", `//- /lib.rs\n//- /lib.rs crate:tests cfg:test\n${text}`);
  });
});

describe("a refused rename", () => {
  it("has an invalid name", () => {
    for (const name of ["", "1a", "a b", "_", "self", "r#crate", "'a"])
      checkRefusal(name, `fn f(§x: u8) {}`, /cannot be used as a name/);
    checkRefusal("static", `fn f<§'a>() {}`, /cannot be used as a name/);
    checkRefusal("this", `struct S; impl S { fn f(§self) {} }`, /keyword/);
  });

  it("is not on a name", () => {
    for (const literal of ['"a§("', 'r#"a§("#', 'br#"§{"#', "§1"])
      checkRefusal("y", `fn f() { ${literal}; }`, /no name here/);
  });

  it("needs types", () => {
    checkRefusal("y", `struct S { §x: u8 }`, /is a field, and finding its uses needs types/);
    checkRefusal("g", `struct S; impl S { fn §f(&self) {} }\nfn h(s: S) { s.f() }`, /lib.rs:2 .* only types/);
    checkRefusal(
      "g",
      `struct S; impl S { fn §f() {}\nfn g() {} }`,
      /only types could tell it from the `g` at lib.rs:2/,
    );
    checkRefusal("B", `enum E { §A } fn f<T: Tr>() { T::Out::A; }`, /only types/);
    checkRefusal("U", `trait I { type §T; } fn f(_: impl I<T = u8>) {}`, /only types/);
    checkRefusal(
      "y",
      `struct S { x: u8 } macro_rules! m { ($f:ident) => { S { $f } } } fn f(§x: u8) { m!(x); }`,
      /is a field/,
    );
  });

  it("would change what is not the workspace's", () => {
    const dependency = `\n//- /dep.rs crate:dep external\npub fn go() {} #[macro_export] macro_rules! m { () => { hook() } }`;
    checkRefusal("x", `//- /lib.rs deps:dep\nuse dep::§go;${dependency}`, /not defined in the workspace/);
    checkRefusal("x", `//- /lib.rs deps:dep\nfn §hook() { dep::m!() }${dependency}`, /also written at dep.rs:1/);
    checkRefusal("x", `//- /lib.rs deps:dep\nuse §dep::go;${dependency}`, /manifest/);
    checkRefusal("x", `fn f(_: §Vec<u8>) {}`, /not defined in the workspace/);
    checkRefusal("b", `//- /lib.rs\nmod §a;\n//- /a.rs\n`, /file of that name/);
    checkRefusal("g", `unsafe extern "C" { fn §f(); }`, /linker/);
  });

  it("is mentioned in code that is off", () => {
    checkRefusal("g", `fn §f() {}\n#[cfg(off)] fn h() { f() }`, /lib.rs:2 .* `cfg` turns off/);
    checkRefusal("y", `fn f(§x: u8) { #[cfg(off)] println!("{x}"); }`, /`cfg` turns off/);
    checkRefusal("y", `macro_rules! m { ($e:expr) => { #[cfg(off)] let _ = $e; } } fn f(§x: u8) { m!(x); }`, /`cfg`/);
    checkRefusal(
      "g",
      `//- /lib.rs\nfn §f() {} #[cfg(off)] mod a;\n//- /a.rs\nmod b;\n//- /a/b.rs\nuse crate::f;`,
      /b.rs:1 .* `cfg` turns off/,
    );
    checkRefusal("g", `#[cfg(off)] fn §f() {}`, /`cfg` turns off/);
  });

  it("is mentioned in code that is not expanded", () => {
    checkRefusal(
      "y",
      `//- /lib.rs missing-deps:log\nfn f(§x: u8) { log::info!("{x}"); }`,
      /could not be read or expanded/,
    );
    checkRefusal("g", `fn §f() {} macro_rules! m { (a) => {}; (b) => { f() } } m!(a);`, /no call expands/);
    checkRefusal("T", `//- /lib.rs missing-deps:dep\n#[derive(dep::Builder)] struct §S;`, /derive that could not/);
    checkRefusal("g", `fn f() {} macro_rules! m { () => { §f() } }`, /no call expands/);
    checkRefusal("y", `macro_rules! trace { ($($t:tt)*) => {} } fn f(§x: u8) { trace!(x); }`, /drops it/);
  });

  it("shares its text with another name", () => {
    checkRefusal(
      "g",
      `macro_rules! m { () => { f() } } fn §f() { m!() } mod a { fn f() { m!() } }`,
      /something else at another of its calls/,
    );
    checkRefusal(
      "U",
      `macro_rules! m { () => { T } } fn f<§T>(_: m!()) {} fn g<T>(_: m!()) {}`,
      /another of its calls/,
    );
    checkRefusal("g", `mod a { pub fn §f() {} pub mod f {} } use a::f;`, /also stands for the module `f`/);
  });

  it("would capture or be captured", () => {
    checkRefusal("y", `fn f(y: u8) { let §x = 1;\ny; }`, /would capture the `y` at lib.rs:2/);
    checkRefusal("y", `fn f(§x: u8) { let y = 1;\nx; }`, /at lib.rs:2, `y` would mean the variable `y`/);
    checkRefusal("drop", `fn §f(_: u8) {} fn g() { drop(1) }`, /would capture the `drop`/);
    checkRefusal("None", `fn f(o: Option<u8>) { match o { §x => {} } }`, /would mean the unit variant `None`/);
    checkRefusal("n", `const §N: u8 = 0; fn f(v: u8) { match v { n => {} } }`, /would capture the `n`/);
    checkRefusal("g", `macro_rules! m { () => { g() } } fn g() {} fn h() { fn §f() {} m!() }`, /would capture the `g`/);
    checkRefusal("y", `fn f(y: u8) { let §x = 1; #[cfg(off)] g(y); }`, /the `y` .* `cfg` turns off/);
    checkRefusal("S", `#[derive(Clone)] struct S<§T>(T);`, /would capture the `S`/);
    checkRefusal("b", `fn f() { 'b: loop { §'a: loop { break 'b } } }`, /would capture the `'b`/);
    checkRefusal("y", `fn f(§x: u8) { println!("{x} {y}", y = 1); }`, /would no longer refer to it/);
  });

  it("would cause an error", () => {
    checkRefusal("g", `fn §f() {}\nfn g() {}`, /would cause an error at lib.rs:2/);
    checkRefusal("b", `//- /lib.rs\nmod §a { mod c; }\n//- /a/c.rs\n`, /would cause an error/);
  });
});
