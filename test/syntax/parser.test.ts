import assert from "node:assert/strict";
import fc from "fast-check";
import type { Edition } from "../../server/src/span/edition";
import { sourceText } from "../../server/src/span/span";
import { workDone } from "../../server/src/span/work-counters";
import { spanOf, type FnItem, type ImplItem, type Node } from "../../server/src/syntax/ast";
import { canBeginFragment, parseFile, parseFragmentAt } from "../../server/src/syntax/parser";
import type { FragmentKind } from "../../server/src/syntax/token";
import { forEachChild } from "../../server/src/syntax/walk";
import { english } from "../support/english";
import { fileOf, parserDiagnostics } from "../support/syntax";

const diagnosticsIn = (text: string, edition?: Edition) => parserDiagnostics(fileOf(text, edition));

const messagesIn = (text: string, edition?: Edition) =>
  diagnosticsIn(text, edition).map(({ message }) => english.format(message));

const statementsOf = (body: string) =>
  (parseFile(fileOf(`fn f() { ${body} }`)).items[0] as FnItem).body!.parse().block.stmts;

/** The text of a node, with brackets around each expression that has operands. */
function bracketed(node: Node): string {
  const text = sourceText(spanOf(node));
  let result = "";
  let from = node.first.start;
  let hasOperands = false;
  forEachChild(node, (child) => {
    hasOperands ||= child.kind.endsWith("Expr");
    result += text.slice(from - node.first.start, child.first.start - node.first.start) + bracketed(child);
    from = child.last.end;
  });
  result += text.slice(from - node.first.start);
  return hasOperands && node.kind.endsWith("Expr") ? `⟨${result}⟩` : result;
}

describe("the parser", () => {
  describe("groups operators", () => {
    for (const expected of [
      "⟨a + ⟨b * c⟩⟩",
      "⟨⟨a - b⟩ - c⟩",
      "⟨a = ⟨b += c⟩⟩",
      "⟨⟨⟨-a⟩ as u8⟩ * b⟩",
      "⟨!⟨⟨a.b()⟩?⟩⟩",
      "⟨⟨a | ⟨b ^ ⟨c & ⟨d << e⟩⟩⟩⟩ == f⟩",
      "⟨⟨a || ⟨b && c⟩⟩..⟨d + 1⟩⟩",
      "⟨&⟨&mut ⟨*a⟩⟩⟩",
      "⟨|x| ⟨x + 1⟩⟩",
      "⟨a + ⟨return ⟨b + c⟩⟩⟩",
      "⟨⟨⟨t.0⟩.1⟩.2⟩",
      "⟨a - ⟨-b⟩⟩",
      "⟨f::<Vec<u8>>>=g⟩",
      "⟨if ⟨⟨let A = ⟨a == b⟩⟩ && c⟩ {}⟩",
    ]) {
      it(expected, () => assert.deepEqual(statementsOf(expected.replace(/[⟨⟩]/g, "")).map(bracketed), [expected]));
    }
  });

  it("ends a statement at its block, unless a dot follows", () => {
    assert.deepEqual(statementsOf("match a {} -1").map(bracketed), ["⟨match a {}⟩", "⟨-1⟩"]);
    assert.deepEqual(statementsOf("{} (a)").map(bracketed), ["{}", "⟨(a)⟩"]);
    assert.deepEqual(statementsOf("{}.a - 1").map(bracketed), ["⟨⟨{}.a⟩ - 1⟩"]);
  });

  it("tells a macro statement from a macro expression", () => {
    const kinds = statementsOf("a!(); b! {} c! {}.d(); e!()").map(({ kind }) => kind);
    assert.deepEqual(kinds, ["MacroStmt", "MacroStmt", "ExprStmt", "ExprStmt"]);
  });

  describe("accepts", () => {
    const valid: [string, Edition?][] = [
      ["use ::a::{self as _, b::*, {c}, ::d}; use *; pub(in crate::a) extern crate self as me;"],
      ["struct A<'a: 'b +, T: ?Sized + (for<'c> B<'c>) = u8, const N: i8 = -1>(pub (u8, u8), pub(crate) T) where T:;"],
      ["enum E { #[a] A = 1 << 2, B(u8,) = 3, C { a: [u8; 2] }, } union union { union: u8 }"],
      ['unsafe extern "C" { pub safe static A: u8; safe fn f(a: u8, ...); type T; m!(); }'],
      ["impl<T> !A for <T as B>::C where for<'a> &'a T: D<E<'a>: F, G = u8> {} impl dyn A + {} impl ! {}"],
      ["trait A: B + 'static { const C: u8; type D<'a>: E where Self: 'a; async unsafe fn f(&'a mut self); }"],
      ["type A = for<'a> unsafe extern \"C\" fn(_: &'a u8, *const u8, ...) -> !; type B = C<<D as E>::F, -1, { 2 }>;"],
      ["fn f(mut self: Box<Self>, (a, b): (u8, u8), &[c, ..]: &[u8]) -> impl Fn() -> u8 + use<'a, T> {}"],
      ["fn f() { let (A | B): Vec<u8>= x else { return }; let c @ (..=1 | -2..3 | 4..) = &raw const y; }"],
      ["fn f() { match a { | S { ref mut b, 0: c, .. } if let D = e && g => {}, _ => {} <T>::U | &&V(..) => (), } }"],
      ["fn f() { 'a: for x in 0.. { break 'a } while (S { a }).b {} async move || -> u8 { 1 }; const { 1 }; }"],
      ["fn f() { let (auto, default, union, safe, var, not, and, raw) = x; default as u8; union(not - 1, &raw); }"],
      ["fn f() { a as usize <= b; a as Vec<u8> < b; x.0.await?.1. c; || |a||b| a; [a, .., _] = b; S { ..b }; }"],
      ["trait A { fn f(u8, &str, a: u8); } fn async(dyn: dyn, a: &dyn A, b: dyn::B) { await.await; try!(a); }", 2015],
      ["fn gen() { let gen = gen(); }", 2021],
    ];
    for (const [text, edition] of valid) it(text, () => assert.deepEqual(messagesIn(text, edition), []));
  });

  describe("asks only for a feature", () => {
    const unstable = {
      async_for_loop: "fn f() { for await a in b {} }",
      builtin_syntax: "fn f() { builtin # offset_of(A, b.0.1); }",
      closure_lifetime_binder: "fn f() { for<'a> |a: &'a u8| a; }",
      const_trait_impl: "fn f<T: [const] A>() {}",
      default_field_values: "struct A { b: u8 = 1 }",
      ergonomic_clones: "fn f() { a.use; }",
      explicit_tail_calls: "fn f() { become g() }",
      fn_delegation: "reuse <A as B>::{c, d as e} { self.0 }",
      gen_blocks: "fn f() { async gen move {}; }",
      generic_const_items: "const A<T>: u8 = 1;",
      guard_patterns: "fn f() { let (a if b) = c; }",
      min_generic_const_args: "type const A: u8 = 1;",
      never_patterns: "fn f() { match a { Err(!), Ok(b) => b } }",
      pin_ergonomics: "fn f(&pin mut self) {}",
      postfix_match: "fn f() { a.match { _ => 1 }.b }",
      return_type_notation: "fn f<T: A<b(..): Send>>() {}",
      super_let: "fn f() { super let a = 1; }",
      unsafe_binders: "type A = unsafe<'a> &'a u8;",
      yeet_expr: "fn f() { do yeet 1 }",
    };
    for (const [feature, text] of Object.entries(unstable)) {
      it(feature, () =>
        assert.deepEqual(
          diagnosticsIn(text).map((found) => found.feature),
          [feature],
        ),
      );
    }
  });

  describe("for a matcher", () => {
    const matched = (kind: FragmentKind, text: string) => {
      const { tokens } = fileOf(`(${text})`);
      if (!canBeginFragment(kind, tokens, 1)) return undefined;
      const { end, diagnostics } = parseFragmentAt(kind, tokens, 1, tokens.length - 1);
      assert.deepEqual(diagnostics, []);
      return text.slice(0, tokens[end - 1].end - 1);
    };
    const cases: [FragmentKind, string, string | undefined][] = [
      ["expr", "a + b => c", "a + b"],
      ["expr", "a and b", "a"],
      ["expr", "let a = b", undefined],
      ["expr", "become a", undefined],
      ["expr", "return a", "return a"],
      ["expr", "const {}", "const {}"],
      ["expr_2021", "const {}", undefined],
      ["ty", "Vec<u8>> a", "Vec<u8>"],
      ["ty", "&u8 ?Sized", "&u8"],
      ["pat", "| A | B if c", "| A | B"],
      ["pat", "..=1", undefined],
      ["pat", "..1", "..1"],
      ["pat_param", "A | B", "A"],
      ["stmt", "let a = 1; b", "let a = 1"],
      ["item", "struct A; b", "struct A;"],
      ["vis", "struct A;", ""],
      ["vis", "pub (u8)", "pub"],
      ["literal", "-1 + 2", "-1"],
      ["meta", "a::b = 1, c", "a::b = 1"],
      ["ident", "_", undefined],
    ];
    for (const [kind, text, taken] of cases) it(`${kind} of ${text}`, () => assert.equal(matched(kind, text), taken));
  });

  describe("after an edit", () => {
    it("parses only the items around it, and no body", () => {
      const text = "struct A;\nimpl A {\n    fn f() { 1 }\n    fn g() { 2 }\n}\n";
      const file = fileOf(text);
      const before = parseFile(file).items;
      file.edit({ start: text.indexOf("2"), end: text.indexOf("2") + 1, text: "2 + 3" });
      const { itemsParsed, bodiesParsed } = workDone;
      const after = parseFile(file).items;
      assert.deepEqual([workDone.itemsParsed - itemsParsed, workDone.bodiesParsed - bodiesParsed], [2, 0]);
      assert.equal(after[0], before[0]);
      assert.equal((after[1] as ImplItem).items[0], (before[1] as ImplItem).items[0]);
      assert.notEqual((after[1] as ImplItem).items[1], (before[1] as ImplItem).items[1]);
    });

    it("repeats the gates of a kept item, and the errors of a broken one", () => {
      const file = fileOf("const A<T>: u8 = 1;\nstruct B { c }\n");
      const [first, second] = [parseFile(file), parseFile(file)];
      assert.equal(second.items[0], first.items[0]);
      assert.equal(first.diagnostics.length, 2);
      assert.deepEqual(second.diagnostics, first.diagnostics);
    });
  });

  describe("stays within the stack", () => {
    for (const link of [" + 1", ".a()", "?", " as u8"]) {
      it(`on a chain of ${link}`, () => assert.deepEqual(messagesIn(`fn f() { a${link.repeat(20_000)} }`), []));
    }
    it("on a chain of else if", () =>
      assert.deepEqual(messagesIn(`fn f() { ${"if a {} else ".repeat(20_000)}{} }`), []));

    // The lexer limits delimiters.
    const nestings = [["-"], ["a = "], ["|| "], ["return "], ["A::<", ">"], ["if ", " {}"]];
    for (const [open, close = ""] of nestings) {
      it(`on nested ${open}`, () => {
        const nested = (depth: number) => messagesIn(`fn f() { ${open.repeat(depth)}a${close.repeat(depth)} }`);
        assert.deepEqual(nested(200), []);
        assert.deepEqual(nested(5000), ["this code passes the limit of 800 constructs inside one another"]);
      });
    }
  });

  it("comes to an end on any tokens, and never skips one without an error", () => {
    const words =
      `a B Fn Unsafe self 'a 1 0.1 "s" _ fn pub const unsafe async extern struct enum impl trait use mod type
      static let mut ref if else match for in loop while break where as dyn move box not and var default union reuse
      macro_rules , ; : :: . .. ..= ... = == => -> < > + ++ - * & | || ! ? # @ /**d*/`.split(/\s+/);
    const { soup } = fc.letrec<{ soup: string; tree: string }>((tie) => ({
      soup: fc.array(tie("tree"), { maxLength: 7 }).map((trees) => trees.join(" ")),
      tree: fc.oneof(
        { maxDepth: 3 },
        { weight: 4, arbitrary: fc.constantFrom(...words) },
        fc.tuple(fc.constantFrom("()", "[]", "{}"), tie("soup")).map(([pair, inner]) => pair[0] + inner + pair[1]),
      ),
    }));
    const frames = ["§", "fn f() { § }", "fn f(§) {}", "struct S { § }", "type A = B<§>;", "fn f() { match a { § } }"];
    const property = fc.property(fc.constantFrom(...frames), soup, (frame, inner) => {
      const text = frame.replace("§", inner);
      const hasErrorItem = parseFile(fileOf(text)).items.some(({ kind }) => kind === "ErrorItem");
      return messagesIn(text).length > 0 || !hasErrorItem || fileOf(text).diagnostics.length > 0;
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
