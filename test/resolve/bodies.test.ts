import { checkErrors } from "../support/checker";

describe("names in items and bodies", () => {
  it("ends a local's scope where Rust does", () => {
    checkErrors(`
fn f(list: Option<u8>) {
    let early = early;
//              ^^^^^ error[E0425]: no value named \`early\` is in scope here
    if let Some(a) = list && let b = a { b; } else { a; }
//                                                   ^ error[E0425]: no value named \`a\` is in scope here
    let Some(c) = list else { c; return };
//                            ^ error[E0425]: no value named \`c\` is in scope here
    match list { Some(d) if d > c => d, _ => d };
//                                           ^ error[E0425]: no value named \`d\` is in scope here
    later();
    fn later() {}
}
`);
  });

  it("keeps locals and generics from inner items", () => {
    checkErrors(`
fn f<T>(n: usize) {
    let closure = |_: T| n;
    fn inner(_: T) { n; }
//              ^ error[E0401]: an inner item cannot use \`T\` from the item around it
//                   ^ error[E0434]: an inner item cannot capture the variable \`n\`
    let array = [0; n];
//                  ^ error[E0435]: a constant cannot use the variable \`n\`
    'outer: loop { || { break 'outer }; }
//                            ^^^^^^ error[E0767]: the label \`'outer\` cannot be reached from inside a closure, an async block, a constant or an item
}
fn g<const N: usize>(_: [u8; N], _: [u8; N + 1]) {}
//                                       ^ error: a constant in a type cannot compute with the generic parameter \`N\`
`);
  });

  it("tells a name of the wrong kind from a missing one", () => {
    checkErrors(`
mod place {}
struct Named { x: u8 }
enum Choice { Unit, Pair(u8, u8) }
fn f(_: place, c: Choice) {
//      ^^^^^ error[E0573]: a type is needed here, but this is the module \`place\`
    Named;
//  ^^^^^ error[E0423]: a value is needed here, but this is the struct \`Named\`
    Choice {};
//  ^^^^^^ error[E0574]: a struct, a union or a variant is needed here, but this is the enum \`Choice\`
    let Choice::Pair = c;
//      ^^^^^^^^^^^^ error[E0532]: a constant, a unit struct or a unit variant is needed here, but this is the tuple variant \`Choice::Pair\`
    self;
//  ^^^^ error[E0424]: there is no \`self\` here: only a function with a \`self\` parameter has one
}
impl Named for Choice {}
//   ^^^^^ error[E0404]: a trait is needed here, but this is the struct \`Named\`
fn g(_: Self) { use std::u8; let _: u8 = u8::MAX + u8::from(true); }
//      ^^^^ error[E0411]: \`Self\` means nothing outside an impl, a trait or the definition of a type
`);
  });

  it("tells bindings from constants in patterns", () => {
    checkErrors(`
const LIMIT: u8 = 1;
static SHARED: u8 = 1;
fn f(pair: (u8, u8), o: Option<u8>) {
    let (LIMIT, LIMIT) = pair else { return };
    let (twice, twice) = pair;
//              ^^^^^ error[E0416]: \`twice\` is bound twice
    let SHARED = 1;
//      ^^^^^^ error[E0530]: a binding cannot take the name of the static \`SHARED\`
    match o { Some(x) | None => {} }
//                      ^^^^ error[E0408]: this alternative does not bind \`x\`
    match pair { (y, 0) | (0, y) => {} (z, _) | (_, ref z) => {} }
//                                                      ^ error[E0409]: the alternatives bind \`z\` in different ways
}
fn g(a: u8, a: u8) {}
//          ^ error[E0415]: \`a\` is bound twice
`);
  });

  it("lets an inner item bind the name of a const parameter", () => {
    checkErrors(`
fn f<const N: usize>() { fn g(N: u8) -> u8 { N } let mut N = 1; }
//                                                       ^ error[E0530]: a binding cannot take the name of the const parameter \`N\`
`);
  });

  it("takes a name that a macro gives as a generic argument for a constant", () => {
    checkErrors(`
macro_rules! same { ($name:tt) => { $name } }
struct Array<const N: usize>;
fn f<const N: usize>(_: Array<same!(N)>, _: same!(N)) {}
//                                                ^ error[E0573]: a type is needed here, but this is the const parameter \`N\`
`);
  });

  it("compares the alternatives of each of 20,000 or-patterns", () => {
    const parts = Array.from({ length: 20_000 }, (_, index) => `a${index} @ 0 | a${index},`).join(" ");
    checkErrors(`
fn f() { let (${parts}
    a0 | _) = todo!(); let (b, b | b) = (1, 2); }
//  ^^ error[E0416]: \`a0\` is bound twice
//                             ^ error[E0416]: \`b\` is bound twice
//                                 ^ error[E0416]: \`b\` is bound twice
`);
  });

  it("checks lifetimes and their elision", () => {
    checkErrors(`
struct View<'a>(&'a str);
struct Holder { text: &str, view: View, fine: for<'b> fn(&'b str, View<'static>) }
//                    ^ error[E0106]: this needs a named lifetime
//                                ^^^^ error[E0106]: this needs a named lifetime
fn one(view: View) -> &str { view.0 }
fn two(a: &str, b: &str) -> &str { a }
//                          ^ error[E0106]: this needs a named lifetime
fn undeclared(_: &'a str, _: impl Fn(&str) -> &str) {}
//                ^^ error[E0261]: the lifetime \`'a\` is not declared
impl<'a> View<'a> { fn get(&self, _: &str) -> &str { "" } fn again<'a>() {} }
//                                                                 ^^ error[E0496]: a generic parameter named \`'a\` is already in scope
impl View {}
//   ^^^^ error[E0726]: this path hides a lifetime where it must be written, if only as \`'_\`
fn twice<T, T>() {}
//          ^ error[E0403]: a generic parameter named \`T\` is already in scope
`);
  });

  it("matches the members of an impl with its trait", () => {
    checkErrors(`
trait Shape { type Unit; fn area(); }
impl Shape for u8 { type Unit = u8; fn area() {} fn volume() {} }
//                                               ^^^^^^^^^^^^^^ error[E0407]: the trait \`Shape\` does not declare \`volume\`
impl Iterator for () { type Item = u8; type Extra = u8; fn next(&mut self) -> Option<u8> { None } }
//                                     ^^^^^^^^^^^^^^^^ error[E0437]: the trait \`Iterator\` does not declare \`Extra\`
type A = <u8 as Shape>::Unit;
type B = <u8 as Shape>::Other;
//                      ^^^^^ error[E0576]: the trait \`Shape\` has no type named \`Other\`
`);
  });

  it("walks chains of 20,000 links", () => {
    checkErrors(`
fn f(a: u8) { a${" + a".repeat(20000)}; a${".m(a)".repeat(20000)}; if a {}${" else if a {}".repeat(20000)} }
`);
  });

  it("asks for no lifetime that `cfg` takes from a type", () => {
    checkErrors(`
pub struct Bare<#[cfg(off)] 'a>(u8);
pub struct Tied<#[cfg(not(off))] 'a>(&'a u8);
pub struct Pair(Bare, Tied);
//                    ^^^^ error[E0106]: this needs a named lifetime
`);
  });
});
