import assert from "node:assert/strict";
import fc from "fast-check";
import { capturesOf, type CapturedTokens } from "../../server/src/expand/declarative";
import { Transparency } from "../../server/src/span/hygiene";
import { sourceText } from "../../server/src/span/span";
import { tokensToText } from "../../server/src/syntax/token-text";
import { expansionsOf, notesOf, sandbox, text } from "./harness";

/** The output of each call of a macro with these rules, without white space. */
function run(rules: string, ...calls: string[]) {
  const source = `macro_rules! m { ${rules} } ${calls.map((call) => `m!{${call}}`).join("\n")}`;
  return expansionsOf(source).map((output) => (output.startsWith("error") ? output : output.replaceAll(" ", "")));
}

describe("matching and transcribing", () => {
  it("takes the first rule that fits", () => {
    assert.deepEqual(run("(a) => {1}; ($x:ident) => {2}; ($x:tt) => {3}", "a", "b", "r#a", "_"), ["1", "2", "2", "3"]);
  });

  it("captures each kind of fragment", () => {
    const samples = {
      block: "{ a }",
      expr: "a + b * c",
      item: "#[a] pub fn f() {}",
      lifetime: "'a",
      literal: "-1",
      meta: "a::b(c)",
      pat: "A | B(_)",
      path: "a::B<c>",
      stmt: "let a = 1",
      ty: "&'a Vec<Vec<u8>>",
      vis: "pub(crate)",
    };
    for (const [kind, sample] of Object.entries(samples)) {
      assert.deepEqual(run(`($x:${kind}, end) => { $x }`, `${sample}, end`), [sample.replaceAll(" ", "")], kind);
    }
  });

  it("reads `pat` and `expr` by the edition of the specifier", () => {
    const source = "macro_rules! m { ($a:expr) => {1}; ($a:pat) => {2}; ($($a:tt)*) => {3} } m!(_); m!(ref a | b);";
    assert.deepEqual(expansionsOf(source, { edition: 2018 }), ["2", "3"]);
    assert.deepEqual(expansionsOf(source, { edition: 2024 }), ["1", "2"]);
  });

  it("pairs nested repetitions, and repeats what does not repeat", () => {
    const rules = "($p:ident $($k:ident: $($v:literal)*),* $(,)?) => { [$($(($p, $k, $v),)*)*] }";
    assert.deepEqual(run(rules, "f a: 1 2, b:, c: 3,", "f"), ["[(f,a,1),(f,a,2),(f,c,3),]", "[]"]);
  });

  it("treats an operator as one tree", () => {
    assert.deepEqual(run("($($t:tt)*) => { ${count($t)} }", ">>= => :: ..= <-", "> >", "&&&"), ["5", "2", "2"]);
  });

  it("does not join punctuation across a seam", () => {
    const { calls, step, find } = sandbox(`
      macro_rules! outer { ($a:tt $b:tt) => { m!{$a> >$b} } }
      macro_rules! m { (> > > ,) => {} }
      outer!(>,);`);
    const { fragment } = step(calls[0], "module");
    assert.ok(fragment?.kind === "items" && fragment.items[0].kind === "MacroItem");
    assert.ok(capturesOf(find("m"), fragment.items[0].call.args));
  });

  it("keeps a pasted expression whole and opaque, and wraps it only once", () => {
    const { calls, step } = sandbox(`
      macro_rules! first { ($e:expr) => { second!($e) } }
      macro_rules! second { (1 + 2) => { 0 }; ($e:expr) => { $e * 3 } }
      first!(1 + 2);`);
    const outer = step(calls[0], "expr");
    assert.ok(outer.fragment?.kind === "expr" && outer.fragment.expr.kind === "MacroExpr");
    const { fragment, output, expansion } = step(outer.fragment.expr.call, "expr", outer.expansion);
    assert.ok(fragment?.kind === "expr" && fragment.expr.kind === "BinaryExpr" && output.kind === "tokens");
    assert.deepEqual([expansion.rule?.index, fragment.expr.operator.text, output.tokens.length], [1, "*", 7]);
  });

  it("shows a doc comment to a matcher as an attribute", () => {
    assert.deepEqual(run("(#[doc = $d:literal]) => { $d }", '/**a"b*/'), ['r#"a"b"#']);
    assert.deepEqual(run("($($t:tt)*) => { ${count($t)} }", "/** a */", "/*! a */"), ["2", "3"]);
  });

  it("marks the template's tokens, and passes the arguments on untouched", () => {
    const { calls, step } = sandbox("macro_rules! a { ($($t:tt)*) => { x + $($t)* } } macro b() { x } a!(y); b!();");
    const [first, second] = calls.map((call) => step(call, "expr").output);
    assert.ok(first.kind === "tokens" && second.kind === "tokens");
    assert.equal(first.tokens[0].ctx.transparency, Transparency.SemiOpaque);
    assert.equal(first.tokens[2], calls[0].args[1]);
    assert.equal(second.tokens[0].ctx.transparency, Transparency.Opaque);
  });

  it("keeps the contexts of a call that is expanded again", () => {
    const { calls, step } = sandbox("macro_rules! m { () => { x } } m!();");
    const before = step(calls[0], "expr");
    const after = step(calls[0], "expr", undefined, before.expansion);
    assert.ok(before.output.kind === "tokens" && after.output.kind === "tokens");
    assert.equal(after.output.tokens[0].ctx, before.output.tokens[0].ctx);
  });

  it("evaluates `${…}`", () => {
    const rules =
      "($($($x:ident)*),*) => { [${count($x)}, ${count($x, 1)}, $($(${ignore($x)} (${index(1)}, ${len()}),)*)*] }";
    assert.deepEqual(run(rules, "a b, c"), ["[3,2,(0,2),(0,2),(1,1),]"]);
    assert.deepEqual(run('($x:ident $n:literal) => { ${concat(get_, $x, "_", $n)} }', "a 1"), ["get_a_1"]);
  });

  it("refuses to guess between a fragment and a token", () => {
    assert.deepEqual(run("($($x:ident)* end) => {}", "a end"), ["error: `m!` cannot decide how to take `end`"]);
    assert.deepEqual(run("($($x:ident)* ; end) => {}", "a ; end"), [""]);
    assert.deepEqual(run("($(a)* $(a)*) => {}", "a"), ["error: this call fits one rule of `m!` in more than one way"]);
  });

  it("tries no other rule once a fragment has begun", () => {
    assert.match(run("($e:expr) => {}; (a +) => {}", "a +")[0], /^error/);
    assert.deepEqual(run("(a +) => {1}; ($e:expr) => {}", "a +"), ["1"]);
  });

  it("explains each rule's failure at its place, closest first", () => {
    const { calls, step, reported } = sandbox(
      "macro_rules! m { () => {}; ($k:ident => $v:expr) => {}; (k) => {} } m!(k => 1; 2);",
    );
    step(calls[0], "stmts");
    assert.deepEqual(reported.map(text), ["no rule of `m!` accepts `;` here"]);
    assert.deepEqual(notesOf(reported[0]), [
      "rule 2 takes 3 tokens: it wants the end of the call and finds `;`",
      "rule 3 takes one token: it wants the end of the call and finds `=>`",
      "rule 1 stops at once: it wants the end of the call and finds `k`",
    ]);
    assert.deepEqual(
      reported[0].notes.map(({ span }) => sourceText(span!)),
      ["($k:ident => $v:expr)", "(k)", "()"],
    );
  });

  it("lists what each variable captured", () => {
    const { calls, find } = sandbox(
      "macro_rules! m { () => {}; ($($k:ident = $($v:expr),*);*) => {} } m!(a = 1 + 2, 3; b =);",
    );
    const show = (matches: CapturedTokens): unknown =>
      "tokens" in matches ? tokensToText(matches.tokens) : matches.map(show);
    const { rule, captures } = capturesOf(find("m"), calls[0].args)!;
    assert.equal(rule.index, 1);
    assert.deepEqual(
      captures.map(({ name, kind, matches }) => [name, kind, show(matches)]),
      [
        ["k", "ident", ["a", "b"]],
        ["v", "expr", [["1 + 2", "3"], []]],
      ],
    );
  });

  it("gives back any trees that it takes apart and puts together", () => {
    const { trees } = fc.letrec<{ trees: string; tree: string }>((tie) => ({
      trees: fc.array(tie("tree"), { maxLength: 4 }).map((parts) => parts.join(" ")),
      tree: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("a", "1", "'a", ">>=", "::", "$", ",", "#"),
        tie("trees").map((inner) => `[${inner}]`),
      ),
    }));
    const rules = "($(($($t:tt)*))*) => { n!{ $(($($t)*) ($([$t])*))* } }";
    fc.assert(
      fc.property(trees, (input) => {
        const [output] = run(rules, `(${input})`);
        const plain = input.replaceAll(" ", "");
        assert.ok(output.startsWith(`n!{(${plain})(`), output);
        assert.equal(output.slice(plain.length + 6, -2).replace(/[[\]]/g, ""), plain.replace(/[[\]]/g, ""));
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});
