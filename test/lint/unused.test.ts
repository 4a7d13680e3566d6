import assert from "node:assert/strict";
import { finish } from "../../server/src/span/task";
import { analysisOf, parseFixture } from "../support/fixture";
import { checkLint, checkLintFix, diagnosticsWith, summary } from "./support";

describe("unused_imports", () => {
  const LINT = "unused_imports";

  it("reports the unused leaves of a `use` together", () => {
    const text = "use std::{«fmt», mem::{«self», swap}, «io::*», «rc::{}»}; fn f() { swap(&mut 1, &mut 2) }";
    checkLint(LINT, text);
    assert.equal(diagnosticsWith(text.replace(/[«»]/g, "")).length, 1);
  });

  it("tidies commas, braces, attributes and lines", () => {
    const user = "fn f(_: fmt::Error) {}";
    checkLintFix(LINT, `use std::{io, fmt, mem,};\n${user}`, `use std::fmt;\n${user}`);
    checkLintFix(LINT, `use std::fmt::{self, Debug};\n${user}`, `use std::fmt::{self};\n${user}`);
    checkLintFix(LINT, "mod m {\r\n    #[cfg(all())]\r\n    use std::io;\r\n}", "mod m {\r\n}");
  });

  it("leaves the attributes that a macro adds", () => {
    const wrap = "macro_rules! wrap { ($($item:item)*) => { $(#[cfg(all())] $item)* } }";
    checkLintFix(LINT, `${wrap} wrap! { use std::io; }`, `${wrap} wrap! {  }`);
  });

  it("spares exports, and traits whose members are named", () => {
    checkLint(
      LINT,
      `pub use std::{io, fmt::Debug as _, «rc::Rc as _»};
      mod private { pub use «std::mem»; }
      use std::{io::Read, «io::Write»};
      fn f(mut input: &[u8]) { input.read(&mut []); }`,
    );
  });

  it("looks inside bodies", () => {
    checkLint(LINT, "fn f() { use std::{mem, «fmt»}; mem::drop(1); }");
  });

  it("reports `#[macro_use]`, and a glob that exports nothing", () => {
    checkLint(LINT, "#![no_std] #[macro_use(vec, «format»)] extern crate alloc; fn f() { vec![1]; }");
    checkLint(LINT, "mod m { pub(crate) fn f() {} } pub use «m::*»; fn g() { f() }");
  });
});

describe("unused macros", () => {
  it("spares those that are called, exported or marked", () => {
    checkLint(
      "unused_macros",
      `macro_rules! «idle» { () => {} } macro_rules! _kept { () => {} } macro_rules! called { () => {} }
      #[macro_export] macro_rules! exported { () => {} }
      fn f() { called!(); macro_rules! «inner» { () => {} } }`,
    );
  });

  it("reports rules, except those that are meant to fail", () => {
    checkLint(
      "unused_macro_rules",
      `macro_rules! m { (a) => {}; «(b)» => {}; () => { compile_error!("no"); } } m!(a);`,
    );
  });
});

describe("unused_variables", () => {
  const LINT = "unused_variables";

  it("covers every kind of binding", () => {
    checkLint(
      LINT,
      `fn f(«a»: u8, _b: u8, c: u8) { let «mut d» = 1; for «e» in 0..c {} let _ = |«g»: u8| (); let h = 1; println!("{h}"); }
      trait T { fn required(a: u8); fn provided(&self) {} }`,
    );
  });

  it("tells writing from reading where types do not matter", () => {
    checkLint(
      LINT,
      `fn f(mut text: String, place: &mut (u8,)) {
        let «mut a» = 0; a += 1;
        let («b», «c»); (b, c) = (1, 2);
        let mut captured = 0; let _ = || captured = 1;
        text += "x"; place.0 = 1;
      }`,
    );
  });

  it("ignores unreachable code", () => {
    checkLint(LINT, "fn f(«a»: u8) { todo!(); let b = a; } fn g() { std::process::exit(1); let c = 1; }");
    checkLint(LINT, "fn f(a: bool, b: u8) -> u8 { if a { return 0; } loop { break; } b }");
  });

  it("ignores the branches after a head that never ends", () => {
    checkLint(LINT, "fn f(«a»: u8) { match todo!() { x => { let y = a; } } } fn g() { for x in { return; 0..1 } {} }");
    checkLint(LINT, "fn f() { if let Some::<u8>(x) = todo!() { let y = 1; } else { let z = 1; } }");
    checkLint(LINT, "fn f() { let Some::<u8>(x) = todo!() else { return }; } fn g() { let «x»: u8 = todo!(); }");
    checkLint(LINT, "fn f() { let (a, b): (u8, u8) = todo!(); } fn g() { let «c» = (todo!(), 1); let d = 1; }");
  });

  it("knows which branch a diverging condition shuts", () => {
    checkLint(LINT, "fn f(a: bool) { if a && todo!() { let b = 1; } else { let «c» = 1; } }");
    checkLint(LINT, "fn f(a: bool) { if a || todo!() { let «b» = 1; } else { let c = 1; } }");
    checkLint(LINT, "fn f(a: u8) { match a { 0 if todo!() => { let b = 1; } _ => { let «c» = 1; } } }");
    checkLint(LINT, "fn f() { 'a: { return; } let b = 1; } fn g() { 'a: { break 'a; } let «b» = 1; }");
  });

  it("follows the order in which operands are evaluated", () => {
    checkLint(LINT, "fn f(a: u8, «b»: u8) { a.max(todo!()).min(b); let c = 1; }");
    checkLint(LINT, "fn f(a: u8, «b»: u8) { (a, return, b, { let c = 1; }); }");
    checkLint(LINT, "fn f(«a»: &mut u8) { *a = todo!(); } fn g(a: &mut [u8], b: u8) { a[todo!() as usize] += b; }");
    checkLint(LINT, "fn f(a: bool, b: u8) { a || return; drop(b); let «c» = 1; }");
    checkLint(LINT, "struct S { a: u8 } fn f(b: u8) { S { #[cfg(false)] a: return, a: b }; let «c» = 1; }");
    checkLint(LINT, "fn f(a: u8) { match a { «x» => return } }");
  });

  it("allows for variants of another crate's `#[non_exhaustive]` enum", () => {
    checkLint(
      LINT,
      `//- /lib.rs deps:dep
      fn f(a: u8, «b»: u8) { dep::open(); drop(a); dep::closed(); drop(b); }
      //- /dep.rs crate:dep external
      #[non_exhaustive] pub enum Open {} pub enum Closed {}
      pub fn open() -> Open { loop {} } pub fn closed() -> Closed { loop {} }`,
    );
  });

  it("notices that an empty enum has gained a variant", () => {
    const text = "enum E {}\nfn make() -> E { loop {} }\nfn f(a: u8) { make(); drop(a); }";
    const analysis = analysisOf(parseFixture(text));
    const now = () => finish(analysis.checkFile("/lib.rs")).map(summary);
    analysis.openFile("/lib.rs", text);
    assert.deepEqual(now(), ["warning unused_variables a"]);
    analysis.editFile("/lib.rs", { start: text.indexOf("}"), end: text.indexOf("}"), text: "A" });
    assert.deepEqual(now(), []);
  });

  it("does not take reachable code for unreachable", () => {
    checkLint(LINT, "fn f(a: u8) { loop { for _ in { break; 0..1 } {} } drop(a); }");
    checkLint(LINT, "fn f(«a»: u8) { loop { for _ in 0..1 { break; } } drop(a); }");
    const functions = "enum T {} fn make<T: Default>() -> T { T::default() } fn never() -> T { loop {} }";
    checkLint(LINT, `${functions} fn f(a: u8, «b»: u8) { make::<u8>(); drop(a); never(); drop(b); }`);
  });

  it("counts a capture that the closure never reaches", () => {
    checkLint(LINT, "fn f(a: u8, «b»: u8) { let _ = |«c»: u8| { todo!(); drop((a, c)) }; return; let _ = || b; }");
  });

  it("stays silent beside errors and unknown macros", () => {
    assert.deepEqual(diagnosticsWith("fn f(value: u8) -> u8 { valeu }").map(summary), ["error E0425 valeu"]);
    checkLint(LINT, "//- /lib.rs missing-deps:absent\nfn f(a: u8) { absent::log!(a); }");
  });

  it("fixes shorthand fields and alternatives", () => {
    const type = "enum E { A { x: u8 }, B(u8) }";
    checkLintFix(
      LINT,
      `${type} fn f(e: E, mut n: u8) { let (E::A { x } | E::B(x)) = e; }`,
      `${type} fn f(e: E, _n: u8) { let (E::A { x: _ } | E::B(_)) = e; }`,
    );
  });
});

describe("unused delimiters", () => {
  it("reports parentheses around expressions only where the meaning stays", () => {
    checkLint(
      "unused_parens",
      `struct S { a: bool }
      fn f(a: bool) -> u8 {
        if «(»a«)» {} if (S { a }.a) {} if let true = (a && a) {} while (return 1) {}
        let _ = «(»1 + 2«)»; let _ = (1 + 2) * 3; let true = (a || a) else { return «(»0«)» };
        (match a { _ => 1 } + 1)
      }`,
    );
  });

  it("reports parentheses around patterns and types", () => {
    checkLint(
      "unused_parens",
      `fn f(«(»_«)»: «(»u8«)», &(mut _a): &u8, _: &«(»dyn Send«)», _: &(dyn Send + Sync), _: Box<dyn (Fn() -> u8) + Send>) {
        let (0 | _) = 1; match &1 { &(0..=5) => {} «(»7 | _«)» => {} } let _ = 1 as (u8) < 2;
      }`,
    );
  });

  it("spares what a macro wrote or may need", () => {
    checkLint("unused_parens", "macro_rules! m { ($e:expr) => { drop(($e)); $e } } fn f() { m!((1)); }");
    checkLint("unused_braces", "macro_rules! m { ($b:block) => { fn f() -> u8 { $b } } } m!({ 1 });");
  });

  it("reports braces around one expression on one line", () => {
    checkLint(
      "unused_braces",
      `struct A<const N: u8>; const N: u8 = 1;
      fn f(_: A<«{ »1« }»>, _: A<{ N + 1 }>) { drop(«{ »1« }»); let _ = { 1 }; drop(unsafe { 1 }); drop({
        1 }); }`,
    );
  });

  it("keeps words apart, and keeps comments", () => {
    checkLintFix(
      "unused_parens",
      "fn f(a: bool) { if(a) {} drop((/* why */ a)); }",
      "fn f(a: bool) { if a {} drop(/* why */ a); }",
    );
  });
});

describe("other clutter", () => {
  it("labels", () => {
    checkLint("unused_labels", "fn f() { 'a: loop { «'b»: loop { break 'a; } } '_c: {} }");
  });

  it("semicolons", () => {
    checkLint("redundant_semicolons", "fn f() { let _a = 1;«;;» if true {}; struct S {}«;» }");
  });

  it("doc comments", () => {
    checkLint(
      "unused_doc_comments",
      `/// Fine.
      fn f() {
        «/// One,
        /// two.»
        let _a = 1;
        /// Fine.
        struct S;
        «/** A call. */» println!();
        #[doc(hidden)] println!();
      }`,
    );
  });
});
