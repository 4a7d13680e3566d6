import assert from "node:assert/strict";
import { Expansion } from "../../server/src/span/expansion";
import { parseExpansion, type Position } from "../../server/src/syntax/parser";
import { makeToken, TokenKind } from "../../server/src/syntax/token";
import { checkErrors } from "../support/checker";
import { fileOf } from "../support/syntax";

describe("the parser, in a macro's output", () => {
  it("takes each kind of fragment where it can stand", () => {
    checkErrors(`
pub trait Tr {}
pub struct S(u8);
macro_rules! all {
    ($v:vis, $t:ty, $p:path, $e:expr, $l:literal, $abi:literal, $m:meta, $b:block, $s:stmt, $q:pat, $i:item) => {
        #[$m] #[doc = $abi] $v extern $abi fn f() -> u8 $b
        #[$m] $i
        impl $t for $p {}
        $v struct T<const N: i8 = $l>($v [u8; $e]);
        fn g(x: $p) where $p: Sized {
            $s $s;
            let $p(_) = $p(1);
            match $e { $l..=$e | $q if true => $b _ => if true $b else $b };
        }
    };
}
all!(, Tr, S, 1, -1, "C", allow(unused), { 1 }, let _ = 1, 2 | 3, fn h() {});
`);
  });

  it("takes a type for no bound and no expression", () => {
    checkErrors(`
macro_rules! bound { ($t:ty) => { fn f<T: $t>() {} }; }
bound!(Copy);
//     ^^^^ error: a bound names a trait, and this is a type
macro_rules! make { ($t:ty) => { $t::default() }; }
//                               ^^ error: this type needs \`<\` and \`>\` around it to start a path
const A: u8 = make!(u8);
`);
  });

  it("needs no item after a visibility that is empty", () => {
    checkErrors(`
macro_rules! lone { ($v:vis,) => { $v; }; }
fn f() { lone!(,); }
fn g() { lone!(pub,); }
//             ^^^ error: an item must follow this
`);
  });

  it("lets a later rule match a type that is no bound", () => {
    checkErrors(`macro_rules! m { ($t:ty) => { m!(impl $t); }; (impl $t:ty) => {}; }\nm!(u8);`);
  });

  it("expands a pasted call before a semicolon as statements", () => {
    checkErrors(`
macro_rules! two { () => { struct A; struct B; }; }
macro_rules! run { ($e:expr) => { $e; }; }
fn f() { run!(two!()); }
`);
  });

  it("follows the edition of the macro that wrote a keyword or a parameter", () => {
    checkErrors(`
//- /lib.rs deps:old
old::define!(method);
//- /old.rs crate:old edition:2015 external
#[macro_export]
macro_rules! define { ($name:ident) => { trait A { fn $name(u8); } fn async() {} }; }
`);
  });

  it("reports what is left over", () => {
    checkErrors(`
macro_rules! pair { () => { 1, 2 }; }
//                           ^ error: the output of \`pair!\` is complete before \`,\`, which is left over
const A: u8 = pair!();
`);
  });

  it("reports a mistake in a repetition once", () => {
    checkErrors(`
macro_rules! each { ($($e:expr),*) => { $(let _ = $e)*; }; }
//                                        ^^^ error: an operator, \`else\` or \`;\` should come here, not keyword \`let\`
fn f() { each!(1, 2, 3); }
`);
  });

  describe("with the invisible groups of a procedural macro, here in square brackets,", () => {
    const parse = (position: Position, text: string) => {
      const tokens = fileOf(text).tokens.map((token) => {
        if (token.kind === TokenKind.CloseBracket) return makeToken(TokenKind.CloseInvisible, "", token);
        if (token.kind !== TokenKind.OpenBracket) return token;
        return makeToken(TokenKind.OpenInvisible, "", token, token.flags, token.extent);
      });
      const macro = {
        name: "m",
        kind: "bang",
        crate: "m",
        edition: 2024,
        definition: undefined,
        isStandard: false,
      } as const;
      const { fragment, diagnostics } = parseExpansion(position, tokens, new Expansion(macro, tokens[0], undefined));
      assert.deepEqual(diagnostics, []);
      return fragment;
    };

    it("keeps precedence", () => {
      const fragment = parse("expr", "[1 + 2] * 3");
      assert.ok(fragment.kind === "expr" && fragment.expr.kind === "BinaryExpr");
      assert.equal(fragment.expr.operator.text, "*");
    });

    it("sees through the rest", () => {
      const fragment = parse("module", "[pub fn] f<T: [A + B] + C>([a: &[T]]) { [] } [struct S];");
      assert.ok(fragment.kind === "items");
      assert.deepEqual(
        fragment.items.map(({ kind }) => kind),
        ["Fn", "Struct"],
      );
    });
  });
});

describe("after a syntax error", () => {
  it("names that the skipped code may define are not reported", () => {
    checkErrors(`
struct Broken<;
//            ^ error: a lifetime, \`const\`, a name or \`>\` should come here, not \`;\`
fn f(_: Broken) {
    let a = 1 +;
//             ^ error: an expression should come here, not \`;\`
    a;
}
`);
  });

  it("other names still are, where the mistake was repaired", () => {
    checkErrors(`
fn f() {
    let a = 1
//           ^ error: \`;\` is missing here
    let _ = a + b;
//              ^ error[E0425]: no value named \`b\` is in scope here
}
`);
  });
});

describe("the gate of yield", () => {
  it("is also opened by the features that build on it", () => {
    checkErrors(`#![feature(gen_blocks)]\nfn f() { gen { yield 1 }; }`);
  });
});
