import { checkErrors, checkFix } from "../support/checker";

describe("help for names", () => {
  it("points at the condition that turned an item off, through `cfg_attr` too", () => {
    checkErrors(`
//- /lib.rs cfg:on
mod a { #[cfg(feature = "extra")] pub fn extra() {} }
//            ^^^^^^^^^^^^^^^^^ note: the condition \`feature = "extra"\` does not hold
//                                       ^^^^^ note: \`extra\` exists here, but \`cfg\` turned it off
#[cfg_attr(on, cfg(off))] fn gone() {}
//                 ^^^ note: the condition \`off\` does not hold
fn f() { a::extra(); gone(); }
//          ^^^^^ error[E0425]: the module \`a\` has no \`extra\` that fits here
//                   ^^^^ error[E0425]: no function named \`gone\` is in scope here
`);
  });

  it("names a module by its path only when its last name is not enough", () => {
    checkErrors(`
mod a { pub mod util {} pub mod only {} }
mod b { pub mod util {} }
fn f() { a::util::x; a::only::x; }
//                ^ error[E0425]: the module \`crate::a::util\` has no \`x\` that fits here
//                            ^ error[E0425]: the module \`only\` has no \`x\` that fits here
`);
  });

  it("corrects a misspelt local", () => {
    checkFix(`pub fn f(_count: u8) -> u8 { _cuont }`, `pub fn f(_count: u8) -> u8 { _count }`);
  });

  it("corrects a misspelt macro", () => {
    checkFix(`pub fn f() { pritnln!("") }`, `pub fn f() { println!("") }`);
  });

  it("imports from `std` by the shortest public path", () => {
    checkFix(
      `pub fn f(_: HashMap<u8, u8>) {}`,
      `use std::collections::HashMap;
pub fn f(_: HashMap<u8, u8>) {}`,
    );
  });

  it("imports from a dependency through its re-export", () => {
    checkFix(
      `
//- /lib.rs deps:dep
pub mod a {
    pub fn f(_: Gear) {}
}
//- /dep.rs crate:dep external
mod private { pub struct Gear; }
pub mod long { pub mod way { pub use crate::private::Gear; } }
pub mod parts { pub use crate::private::Gear; }
`,
      `
//- /lib.rs deps:dep
pub mod a {
    use dep::parts::Gear;
    pub fn f(_: Gear) {}
}
//- /dep.rs crate:dep external
mod private { pub struct Gear; }
pub mod long { pub mod way { pub use crate::private::Gear; } }
pub mod parts { pub use crate::private::Gear; }
`,
    );
  });

  it("adds a forgotten `self.` to a field", () => {
    checkFix(
      `pub struct Jar { size: u8 } impl Jar { fn f(&self) -> u8 { size } }`,
      `pub struct Jar { size: u8 } impl Jar { fn f(&self) -> u8 { self.size } }`,
    );
  });

  it("adds a forgotten `self.` to a method", () => {
    checkFix(
      `pub struct Jar; impl Jar { fn f(&self) { g() } } impl Jar { fn g(&self) {} }`,
      `pub struct Jar; impl Jar { fn f(&self) { self.g() } } impl Jar { fn g(&self) {} }`,
    );
  });

  it("adds a forgotten `Self::` between commas outside any delimiter", () => {
    checkFix(
      `pub struct Three<A, B, C>(A, B, C); pub trait Jar { type Lid; fn f() -> Three<u8, Lid, u8>; }`,
      `pub struct Three<A, B, C>(A, B, C); pub trait Jar { type Lid; fn f() -> Three<u8, Self::Lid, u8>; }`,
    );
  });

  it("declares a lifetime", () => {
    checkFix(`pub struct View(&str);`, `pub struct View<'a>(&'a str);`);
  });
});
