import assert from "node:assert/strict";
import { spanwise } from "../support/command";
import { folderWith } from "../support/folders";
import { describeWith, useScratchCache } from "../support/suites";
import { check, errorsOfRustc, marked, primaryOf, usingFixture, type Finding } from "./support";

/** The exact place and the macros behind it. An error without a code is the fixture's, whose words must agree too. */
function summary(finding: Finding) {
  const span = primaryOf(finding);
  const macros = [];
  for (let frame = span.expansion; frame; frame = frame.span.expansion)
    macros.push(frame.macro_decl_name.replace("fixture::", ""));
  const place = `${span.line_start}:${span.column_start}-${span.line_end}:${span.column_end}`;
  return `${place} ${finding.code?.code ?? finding.message} [${macros.join(" in ")}]`;
}

/** Expects the same errors as rustc's, and gives them. */
function compareWithRustc(code: string) {
  const folder = folderWith(usingFixture(code));
  const errors = check(folder).found.filter(({ level }) => level === "error");
  assert.deepEqual(errors.map(summary).sort(), errorsOfRustc(folder).map(summary).sort());
  return errors;
}

describeWith("rustc", "compiled macros, compared with rustc", () => {
  useScratchCache();

  it("resolves names at the call site, the mixed site and the definition", () => {
    const errors = compareWithRustc(`
use fixture::{at, located_at, resolved_at};
at!(call fn by_call() {});
at!(mixed fn by_mixed() {});
at!(def fn by_def() {});
pub fn f(local: u8) {
    by_call(); by_mixed(); by_def();
    at!(call local);
    at!(mixed local);
    at!(mixed by_call());
    at!(call let shared = 1;);
    at!(mixed let hidden = 1;);
    (shared, hidden);
    'outer: loop { at!(call break 'outer); at!(mixed break 'outer); }
    resolved_at!(call local);
    resolved_at!(mixed local);
    located_at!(local elsewhere);
    located_at!(absent elsewhere);
}`);
    assert.deepEqual(errors.map(marked), [
      "E0425 by_def",
      "E0425 at!(mixed local)",
      "E0425 hidden",
      "E0426 at!(mixed break 'outer)",
      "E0425 local",
      "E0425 elsewhere",
    ]);
  });

  it("places joined spans, subspans and delimiters", () => {
    const errors = compareWithRustc(`
fixture::join!(a b + [c] d);
fixture::subspan!("é😀\\n here!");
fixture::subspan!(br#"over here"#);
fixture::delimiters!([ a, b ]);`);
    const expected = ["b + [c]", "here", "here", "[", "[ a, b ]", "]"].map((text) => `error ${text}`);
    assert.deepEqual(errors.map(marked).sort(), expected.sort());
  });

  it("keeps `$crate`, hygiene, lifetimes, fragments and editions on the way through", () => {
    const errors = compareWithRustc(`
pub const OWN: u8 = 1;
macro_rules! through { ($e:expr, $t:ty) => {{
    let local = 1;
    fixture::echo! { let _: $t = $e * 2 + $crate::OWN + local; }
    fixture::echo!($crate::ABSENT)
}} }
fixture::echo! {
    /// Documented.
    pub fn f<'a, 'r#b>(r#fn: &'a u8, _: &'b u8) -> Vec<Vec<&'c u8>> { through!(r#fn + local, u8); todo!() }
}
fixture::reparse! { /** Documented. */ pub fn g<'a>(_: &'a u8) -> f32 { let _ = (b'a', c"x", r##"y"##, 0xffu8); -1.5e3 } }
pub fn h(r#true: u8) { fixture::old_names!(); fixture::made_up!(); g(&1); }`);
    assert.deepEqual(errors.map(marked).sort(), ["E0261 'c", "E0425 ABSENT", "E0425 local"]);
  });

  it("gives a macro the tokens that rustc gives it", () => {
    const errors = compareWithRustc(`#![feature(proc_macro_hygiene, stmt_expr_attributes)]
use fixture::{keep, show, shown, Show};
show!(a::<b>>=c 'x &'y r#type _ 1.0e3f32 0x1F_u8 "s\\n"x br#"r"# b'\\'' c"c" [{}] /** "doc" */ /*! inner */);
macro_rules! pass { ($e:expr, $i:ident, $t:ty) => { show!($e * $i $t $crate); } }
pass!(1 + 2, name, Vec<u8>);
fixture::variable!(GREETING);
/// First.
#[cfg(all())] #[inline] #[shown(a, b = 1)] #[cfg_attr(all(), cold, must_use)] #[cfg_attr(any(), no)] #[keep]
fn f() { #![cfg_attr(all(), allow(unused))] #[cfg(any())] let x = 1; }
#[keep] #[allow(unused)] #[shown] mod m {}
#[derive(Clone)] #[repr(C)] #[cfg_attr(all(), derive(Show), helper(1))] #[derive(Debug)]
struct S< #[cfg(any())] T, U> {
    #[cfg(all())] #[cfg_attr(all(), helper(2))] a: U,
    /// Gone.
    #[cfg(any())] pub b: Result<u8, u8>,
    c: [u8; { #[cfg(any())] let x = 1; 2 }],
}
#[derive(Show)] enum E { #[cfg(any())] A(u8) = 1, B(#[cfg(any())] u8, #[helper] i8), #[cfg(any())] C }
macro_rules! fields { ($($(#[$m:meta])* $f:ident)*) => { #[derive(Show)] struct F { $(#[helper] $(#[$m])* $f: u8,)* } } }
fields!(a #[cfg(any())] b c);
fn g(a: u8, b: u8) {
    #[allow(unused)] #[shown] #[keep] let x = 1;
    #[shown] f();
    #[shown] println!("{a}");
    #[shown(left)] a + #[shown(right)] #[keep] b;
    let _ = [b, #[shown] a.pow(2)];
}`);
    assert.equal(errors.length, 14);
  });

  it("prints what attribute macros make of statements and expressions", () => {
    const folder = folderWith(
      usingFixture(`#![feature(proc_macro_hygiene, stmt_expr_attributes)]
pub fn f() -> [u8; 1] {
    #[fixture::replace(let made = 1;)] let written = 1;
    #[fixture::replace()] gone();
    [2 * #[fixture::replace(made + 1)] unseen, #[fixture::replace()] dropped]
}`),
    );
    const expand = (...args: string[]) => spanwise(folder, ["expand", ...args]).stdout;
    assert.equal(expand("--item=f"), "pub fn f() -> [u8; 1] {\n    let made = 1;\n    [2 * (made + 1)]\n}\n");
    assert.equal(expand("--at=lib.rs:3:8"), "let made = 1;\n");
    assert.equal(expand("--at=lib.rs:5:13"), "made + 1\n");
    assert.match(expand("--at=lib.rs:3:8", "--steps=0"), /replace.*\nlet written = 1;/);
  });

  it("resolves what derives and attribute macros make, on items, statements and expressions", () => {
    const errors = compareWithRustc(`#![feature(proc_macro_hygiene, stmt_expr_attributes)]
use fixture::{keep, replace, Builder};
#[derive(Builder)] #[helper] pub struct Point { #[helper(x)] x: u8 }
#[replace(fn new() {})] fn old() { never_looked_at }
pub struct S;
impl S { #[keep] pub fn method(&self) { self.method(); in_method } }
pub fn f() {
    let _ = (PointBuilder, PointBuildr, new, old, late);
    #[replace(let made = 1; fn late() {})] let written = 1;
    #[keep] let kept = made + written;
    #[replace()] gone();
    #[keep] kept + #[replace(operand)] unseen;
}`);
    const names = ["in_method", "PointBuildr", "old", "written", "operand"];
    assert.deepEqual(
      errors.map(marked),
      names.map((name) => `E0425 ${name}`),
    );
  });

  it("needs a feature for an attribute macro on a statement", () => {
    const errors = compareWithRustc("pub fn f() { #[fixture::keep] let _x = 1; #[fixture::keep] fn g() {} g() }");
    assert.deepEqual(errors.map(marked), ["E0658 #[fixture::keep]"]);
  });

  it("puts a panic where rustc does", () => {
    const folder = folderWith(usingFixture("fixture::panics!(a b);"));
    const place = (finding: Finding) => summary(finding).split(" ")[0];
    assert.deepEqual(check(folder).found.map(place), errorsOfRustc(folder).map(place));
  });
});
