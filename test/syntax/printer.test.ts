import assert from "node:assert/strict";
import fc from "fast-check";
import { locate } from "../../server/src/span/span";
import type { Expr, Node, WrapperExpr } from "../../server/src/syntax/ast";
import { parseFile } from "../../server/src/syntax/parser";
import { printItems, View } from "../../server/src/syntax/printer";
import { parseWithoutParentheses } from "../support/shape";
import { fileOf } from "../support/syntax";

/** In a template, E, T and P stand for an expression, a type and a pattern in parentheses, and C for a condition. */
const TEMPLATES = {
  E: [
    ...["+", "-", "*", "<<", ">>", "&", "^", "|", "<", "<=", "==", "&&", "||", "=", "+="].map((sign) => `E ${sign} E`),
    ...`-E; !E; *E; &E; &mut E; &raw const E; E..E; E..; ..E; ..=E; E as T; E(); f(E, E); E.f; E.0; E.m(); E.m::<T>(E);
      E[E]; E?; E.await; (E,); [E, E]; S { f: E }; S { ..E }; { E }; 'a: { E }; unsafe { E }; async { E }; const { E };
      if C { E }; if C { E } else { E }; while C {}; 'a: loop {}; for P in E {}; match E { P if C => E, P => E };
      || E; |P| E; move |P: T| E; || -> T { E }; return E; break E; break 'a E; yield E; become E`.split(/;\s+/),
    ...["[E; E]", "{ E; E }", "{ let P = E; }", "{ let P: T = E else { E }; }"],
  ],
  T: `&T; &'a mut T; *const T; [T]; (T,); A<T>; fn(T) -> T; dyn Fn() -> T; dyn Fn() -> T + Send; <T>::A`.split("; "),
  P: `&P; &mut P; box P; x @ P; P | P; (P, P); [P, ..]; A(P); S { f: P }`.split("; "),
  C: ["E", "let P = E", "E && let P = E && E"],
};
const LEAVES = {
  E: `x; 1; 1.; ..; return; break; continue; S {}; {}; loop {}; m!(); m! {}; <A>::b`.split("; "),
  T: `A; A<B>; _; (); dyn A; dyn A + B; impl A; impl A + 'a; fn(); m! {}`.split("; "),
  P: `x; mut x; ref x; _; -1; 1..=2; ..=2; A::B`.split("; "),
  C: ["x"],
};

function code(sort: keyof typeof TEMPLATES, depth: number): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...LEAVES[sort]);
  if (depth <= 0) return leaf;
  const branch = fc.constantFrom(...TEMPLATES[sort]).chain((template) => {
    const parts = template.split(/\b([ETPC])\b/).map((part, index) => {
      if (index % 2 === 0) return fc.constant(part);
      return part === "C" ? code(part, depth) : code(part as typeof sort, depth - 1).map((text) => `(${text})`);
    });
    return fc.tuple(...parts).map((texts) => texts.join(""));
  });
  return fc.oneof({ arbitrary: leaf, weight: 1 }, { arbitrary: branch, weight: 5 });
}

/** After a range the parser drops back to the enclosing operator, so that `a & .. + b` is a sum. We do not rely on that. */
function endsInRange(pair: Node) {
  for (let node: Expr | undefined = (pair as WrapperExpr).operand; node && node.kind !== "ParenExpr";) {
    if (node.kind === "RangeExpr") return node !== (pair as WrapperExpr).operand || !node.start;
    const operands = node as Partial<Record<"right" | "operand" | "value" | "body", Expr>>;
    const last = operands.right ?? operands.operand ?? operands.value ?? operands.body;
    node = last?.last === node.last ? last : undefined;
  }
  return false;
}

function print(text: string, origins: "names" | "all") {
  const view = new View();
  const { items } = parseFile(fileOf(text));
  return printItems(
    [],
    items.flatMap((item) => view.items(item)),
    { edition: 2024, origins },
    view,
  );
}

/** Drops every pair of parentheses and prints what is left. */
const reprinted = (text: string) => parseWithoutParentheses(text).print().text;

describe("the printer", () => {
  it("gives text with the same tree, from which no pair of parentheses can be removed", function () {
    this.timeout(60_000);
    const property = fc.property(code("E", 3), (expr) => {
      const original = parseWithoutParentheses(`fn f() { (${expr}); }`);
      assert.deepEqual(original.errors, []);
      const { text } = original.print();
      const printed = parseWithoutParentheses(text);
      assert.ok(printed.errors.length === 0 && printed.shape === original.shape, `misread:\n${text}`);
      for (const { first, last } of printed.parentheses.filter((pair) => !endsInRange(pair))) {
        const [open, close] = [locate(first).start, locate(last).start];
        const without = text.slice(0, open) + text.slice(open + 1, close) + text.slice(close + 1);
        const { errors, shape } = parseWithoutParentheses(without);
        assert.ok(errors.length > 0 || shape !== original.shape, `needless pair:\n${text}\n${without}`);
      }
    });
    fc.assert(property, { seed: 6, numRuns: 1500 });
  });

  for (const statement of [
    "(a + b) * c - (d - e);",
    "break ('a: loop {}) + 1;",
    "if (S { a: 1 }) == b {}",
    "(a as T) < b;",
    "a as Vec<T> < b;",
    "let x = (S {}) else { return };",
    "let x = (a || b) else { return };",
    "(self.f)() + self.0();",
    "(x.await)();",
    "({ 1 }) - 1;",
    "{ 1 }.f() - 1;",
    "a = || b;",
    "(|| a) = b;",
    "(return) - 1;",
    "return + 1;",
    "let &(mut a): &(dyn A + B);",
    "let (A | B) = c;",
  ]) {
    it(`prints ${statement}`, () => {
      assert.equal(reprinted(`fn f() { ${statement} }`), `fn f() {\n    ${statement}\n}`);
    });
  }

  const FORMATTED = `#![no_std]

use a::{self, b::*, c as d};
use ::e;

/// Docs.
#[derive(Clone)]
pub(crate) struct S<'a, T: ?Sized = u8, const N: usize = 3>
where
    for<'b> &'b T: Copy,
{
    pub(in a::b) field: &'a [T; N],
}

enum E {
    A(u8),
    B { x: u8 } = 3,
}

unsafe impl<T> Trait<Item = T> for S<T> {
    type A<'a>: Copy = <T as U>::V<'a>;

    const unsafe extern "C" fn f(&'a mut self, (a, b): (u8, u8)) -> impl Fn(u8) -> u8 + use<> {
        let short = if a { b } else { c };
        items.iter().for_each(|item| {
            visit(item);
        });
        some_collection_with_a_long_name
            .iter()
            .filter(|element| element.is_wanted())
            .map(Element::name)
            .collect::<Vec<_>>();
        call_with_many_arguments(
            the_first_of_the_arguments,
            the_second_of_the_arguments,
            the_third_of_the_arguments,
        );
        match x {
            A { a, .. } | B(a) if a > 0 => ({ 1 }) - 1,
            _ => {}
        }
    }
}

macro_rules! m {
    ($($a:expr),*) => {
        $(f($a);)*
    };
}

m!(a, [b, c]);`;

  it("indents, and breaks long lines", () => {
    assert.equal(reprinted(FORMATTED), FORMATTED);
  });

  it("knows the token behind all that it did not add", () => {
    const { text, tokens } = print(FORMATTED.slice(FORMATTED.indexOf("use")), "all");
    let rest = text;
    for (const { origin, start, end } of tokens) {
      assert.equal(text.slice(start, end), origin.text);
      assert.equal(locate(origin).start, start, `${origin.text} after ${text.slice(start - 20, start)}`);
      rest = rest.slice(0, start) + " ".repeat(end - start) + rest.slice(end);
    }
    assert.match(rest, /^[\s,]*$/);
  });

  it("prints long chains without deep recursion", () => {
    const chains = ["a" + " + a".repeat(50_000), "a" + ".f()".repeat(50_000), "if a {} else ".repeat(50_000) + "{}"];
    const source = `fn f() { ${chains.join("; ")} }`;
    assert.equal(print(source, "names").text.replace(/\s/g, ""), source.replace(/\s/g, ""));
  });
});
