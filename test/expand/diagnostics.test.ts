import { checkDiagnostics, checkErrors, checkFix } from "../support/checker";

describe("checks of a macro's definition", () => {
  it("applies the follow rules, through repetitions", () => {
    checkErrors(`
macro_rules! a { ($e:expr $(;)? + $t:ty) => {} }
//                              ^ error: \`+\` cannot come after \`$e:expr\` in a matcher
macro_rules! b { ($($t:ty)-*) => {} }
//                        ^ error: \`-\` cannot come after \`$t:ty\` in a matcher
macro_rules! fine { ($($e:expr)* ; [$t:ty] $u:ty as $v:vis $n:ident $p:pat_param | x) => {} }
`);
  });

  it("finds mistakes in variables and repetitions", () => {
    checkErrors(`
macro_rules! a { ($x:tt $x:tt) => {} }
//                      ^^^^^ error: this matcher already has a variable \`$x\`
macro_rules! b { ($x) => {} }
//                ^^ error: \`$x\` does not say what it matches, as \`$x:expr\` would
macro_rules! c { ($x:type) => {} }
//                ^^^^^^^ error: \`type\` is not a kind of fragment
macro_rules! d { ($($(a)?)*) => {} }
//                 ^^^^^^^ error: a round of this repetition can match nothing, so it could go on for ever
macro_rules! e { ($(a),?) => {} }
//                    ^ error: \`?\` allows at most one round, so there is nothing to separate
macro_rules! fine { ($($(a)+)* $x:tt) => {}; ($x:tt) => {} }
`);
  });

  it("stays silent about the calls of a broken macro", () => {
    checkErrors(`
macro_rules! m { (a) => 1 }
//                      ^ error: a template in \`()\`, \`[]\` or \`{}\` should come here, not \`1\`
m!(b);
`);
  });

  it("adds the separator between rules", () => {
    checkFix(
      "#[macro_export] macro_rules! m { (a) => {} (b) => {} }",
      "#[macro_export] macro_rules! m { (a) => {}; (b) => {} }",
    );
  });

  it("lints misused variables, but not those of a nested definition", () => {
    checkDiagnostics(`
#![warn(meta_variable_misuse)]
#![allow(unused_macros)]
macro_rules! a { ($($x:tt)*) => { $x $y } }
//                                ^^ warning[meta_variable_misuse]: \`$x\` holds a list here, so it needs another \`$(…)*\` around it
//                                   ^^ warning[meta_variable_misuse]: the matcher has no variable \`$y\`
macro_rules! fine { () => { macro_rules! inner { ($y:tt) => { $y } } } }
`);
  });

  it("keeps the meaning of `pat` across editions", () => {
    const file = (kind: string) =>
      `//- /lib.rs edition:2018\n#![warn(rust_2021_incompatible_or_patterns)] #[macro_export] macro_rules! m { ($p:${kind} | x) => {} }`;
    checkFix(file("pat"), file("pat_param"));
  });
});

describe("errors of a call", () => {
  it("points at the token that no rule takes, and at the place in the matcher", () => {
    checkErrors(`
macro_rules! m { ($k:ident => $v:expr) => {} }
//                         ^^ note: rule 1 takes one token: it wants \`=>\` and finds \`=\`
m!(a = 1);
//   ^ error: no rule of \`m!\` accepts \`=\` here
m!(a => 1);
`);
  });

  it("adds a missing comma", () => {
    checkFix("pub fn f() { vec![1, 2 3]; }", "pub fn f() { vec![1, 2, 3]; }");
  });

  it("reports repetitions that cannot be filled in", () => {
    checkErrors(`
macro_rules! zip { ($($a:tt)*) => {}; }
macro_rules! m { ([$($a:tt)*] [$($b:tt)*]) => { zip!($($a $b)*); } }
//                                                    ^^^^^^^ error: \`$a\` and \`$b\` repeat together here, but their lengths are 1 and 2
m!([1] [2 3]);
m!([1] [2]);
`);
  });
});

describe("conditions", () => {
  it("reports malformed ones with their codes", () => {
    checkErrors(`
   #[cfg(a = 1)] struct A;
// ^^^^^^^^^^^^^ error[E0539]: this condition is malformed: an option's value must be a string
   #[cfg(a, b)] struct B;
// ^^^^^^^^^^^^ error[E0805]: this condition is malformed: \`cfg\` takes exactly one condition; combine several with \`all(…)\` or \`any(…)\`
   #[cfg(none(a))] struct C;
//       ^^^^^^^ error[E0537]: \`none(…)\` is not a condition; the operators are \`all\`, \`any\` and \`not\`
   #[cfg(all(a = "1", not(b), true,),)] struct D;
`);
  });

  it("applies nested `cfg_attr` and pasted conditions", () => {
    checkErrors(`
macro_rules! when { ($c:meta) => { #[cfg_attr(true, cfg_attr(all(), cfg($c)))] compile_error!("on"); } }
//                                                                             ^^^^^^^^^^^^^^^^^^^^ error: on
when!(any());
when!(not(any()));
`);
  });

  it("keeps an item under `cfg_accessible` only if the path names something", () => {
    checkErrors(`
#![feature(cfg_accessible)]
struct S;
#[cfg_accessible(S)] const A: u8 = 0;
#[cfg_accessible(Absent)] const A: u8 = 1;
#[cfg_accessible(S::new)] const B: u8 = 2;
//               ^^^^^^ error: whether a type or a trait has this member is not known until after macros are expanded
const C: u8 = A;
`);
  });

  it("quotes a bare value", () => {
    checkFix("#[cfg(feature = fast)] pub struct A;", '#[cfg(feature = "fast")] pub struct A;');
  });
});

describe("format strings", () => {
  it("points inside the string, through escapes", () => {
    checkErrors(String.raw`
fn f(a: u8) {
    println!("\t\u{7b}} {{}}");
//              ^^^^^^^ error: the format string needs one argument, but none is given
    println!("{0} {2:.1$}", a, 1);
//                 ^ error: there is no argument 2: they count from 0, and only 2 are given
    println!("{}", a, 2);
//                    ^ error: the format string has no placeholder for this argument
    println!("{a:>+#010.3e} {:é^w$.*?} {0:x?}", 1, a, w = 2);
}
`);
  });

  it("captures variables only in a string that is written out", () => {
    checkErrors(`
fn f(a: u8) {
    println!(concat!("{a}"));
//           ^^^^^^^^^^^^^^ error: no argument is named \`a\`
    println!("{a}");
}
`);
  });

  it("repairs habits from other languages", () => {
    const call = (args: string) => `pub fn f(p: (u8,)) { println!(${args}); }`;
    checkFix(call('"{p.0} {}", p.0'), call('"{1} {}", p.0, p.0'));
    checkFix(call('"{p?}"'), call('"{p:?}"'));
    checkFix(call('"%05d", p.0'), call('"{:05}", p.0'));
    checkFix(call('"{:?}". p'), call('"{:?}", p'));
  });
});

describe("built-in derives", () => {
  it("needs exactly one unit variant as the default", () => {
    checkErrors(`
#[derive(Default)] enum A { X }
//       ^^^^^^^ error[E0665]: to derive \`Default\`, one variant of \`A\` must be marked \`#[default]\`
#[derive(Default)] enum B { #[default] X(u8) }
//                                     ^ error: the \`#[default]\` variant cannot have fields
#[derive(Default)] enum Fine { #[default] X, #[cfg(false)] #[default] Y }
`);
  });

  it("derives only some traits for a union", () => {
    checkErrors(`
#[derive(Clone, Copy, Debug)] union U { a: u8 }
//                    ^^^^^ error: \`Debug\` cannot be derived for a union, since nothing tells which field is in use
`);
  });
});
