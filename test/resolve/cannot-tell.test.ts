import assert from "node:assert/strict";
import { checkErrors, diagnosticsOf } from "../support/checker";
import { analysisOf, parseFixture } from "../support/fixture";

describe("what cannot be told", () => {
  it("is not reported for a crate whose source is missing", () => {
    checkErrors(`
//- /lib.rs missing-deps:absent
use absent::Thing;
mod globbed { use absent::*; fn f() { anything(); } }
mod beside { use super::globbed::*; fn f() { anything(); } }
//                                           ^^^^^^^^ error[E0425]: no function named \`anything\` is in scope here
fn f(_: Thing) { Thing::new(); absent::call!(x); }
fn g() { typo; }
//       ^^^^ error[E0425]: no value named \`typo\` is in scope here
`);
  });

  it("opens only the module of an unknown derive, and accepts its helpers", () => {
    checkErrors(`
//- /lib.rs missing-deps:absent
mod open { #[derive(absent::Builder)] #[builder(x)] pub struct Jar { #[builder(y)] size: u8 } }
fn f() { open::JarBuilder::new(); JarBuilder::new(); }
//                                ^^^^^^^^^^ error[E0433]: no type named \`JarBuilder\` is in scope here
#[derive(Debug)] #[builder(x)] struct Other;
//                 ^^^^^^^ error: no attribute named \`builder\` is in scope here
`);
  });

  it("lets an unknown statement macro bind names in its block alone", () => {
    checkErrors(`
//- /lib.rs missing-deps:absent
fn f() { { absent::bind!(); made; } made; }
//                                  ^^^^ error[E0425]: no value named \`made\` is in scope here
`);
  });

  it("waits for a build script's options", () => {
    checkErrors(`
//- /lib.rs build-script
#[cfg(from_script)] fn either() { inside }
#[cfg(not(from_script))] fn either() {}
#[cfg(windows)] fn never() {}
mod generated { include!(concat!(env!("OUT_DIR"), "/made.rs")); }
fn f() { either(); generated::made(); never(); }
//                                    ^^^^^ error[E0425]: no function named \`never\` is in scope here
`);
  });

  it("counts on nothing that a build script may turn on or off", () => {
    checkErrors(`
//- /lib.rs build-script
union Word { #[cfg(wide)] bits: u64, #[cfg(not(wide))] bits: u32 }
union Empty { #[cfg(false)] bits: u64 }
//<^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error: a union needs at least one field
fn borrow(#[cfg(wide)] a: &u64, #[cfg(not(wide))] a: &u32) -> &u8 { &1 }
fn generic<#[cfg(wide)] T: Copy, #[cfg(not(wide))] T>() {}
struct Pair { a: u8, b: u8 }
fn pick(p: Pair) { let (Pair { #[cfg(wide)] a, #[cfg(not(wide))] b: a, .. } | Pair { a, .. }) = p; }
`);
  });

  it("excuses after a failed call only the names that it mentions", () => {
    checkErrors(`
mod a { nothing!(Meant); }
//      ^^^^^^^ error: no macro named \`nothing\` is in scope here
fn f(_: a::Meant, _: a::Other) {}
//                      ^^^^^ error[E0425]: the module \`a\` has no \`Other\` that fits here
`);
  });

  it("lets a glob of processor intrinsics excuse only names like theirs", () => {
    checkErrors(`
use core::arch::x86_64::*;
fn f(_: __m128i, _: CpuidResult) { _mm_pause(); typo; }
//                                              ^^^^ error[E0425]: no value named \`typo\` is in scope here
`);
  });

  it("covers the names under `std` when the toolchain is newer than the index", () => {
    const fixture = parseFixture(
      "mod a { use std::mem::*; fn f() { fresh(); std::fmt::fresh(); } } fn g() { use std::io::prelude::*; typo; }",
    );
    const errorsWith = (rustVersion: string) => {
      const analysis = analysisOf(fixture);
      analysis.setCrateGraph({ crates: fixture.crates, rustVersion });
      return diagnosticsOf(analysis).filter(({ severity }) => severity === "error").length;
    };
    assert.deepEqual([errorsWith("1.90.0"), errorsWith("1.999.0")], [3, 1]);
  });

  it("leaves to types what needs them", () => {
    checkErrors(`
struct Jar;
enum Lid { On }
fn f<T: Iterator>(_: T::Anything) { Jar::anything(); Lid::anything(); <Jar>::ANY; Jar.field.method(); }
`);
  });
});
