import assert from "node:assert/strict";
import { budgetOf } from "../../server/src/expand/call-budget";
import { WORK_COST, WORK_PER_OUTERMOST_CALL } from "../../server/src/expand/limits";
import { diagnosticsOf, headline } from "../support/checker";
import { english } from "../support/english";
import { analysisOf, parseFixture } from "../support/fixture";
import { sandbox } from "./harness";

function errorsOf(fixture: string) {
  return diagnosticsOf(analysisOf(parseFixture(fixture)))
    .filter(({ severity }) => severity === "error")
    .map(({ message }) => english.format(message));
}

function headlinesOf(fixture: string) {
  return diagnosticsOf(analysisOf(parseFixture(fixture))).map(headline);
}

function checkLimit(fixture: string, limit: RegExp) {
  const errors = errorsOf(fixture);
  assert.equal(errors.length, 1, errors.join("\n"));
  assert.match(errors[0], limit);
}

describe("limits of expansion", () => {
  const peel = `macro_rules! m { () => {}; (x $($t:tt)*) => { m!($($t)*); } } m!(${"x ".repeat(200)});`;

  it("stops at the recursion limit, which the crate can raise", () => {
    checkLimit(peel, /more than 128 macros deep/);
    assert.deepEqual(errorsOf(`#![recursion_limit = "256"] ${peel}`), []);
  });

  it("caps the recursion limit", () => {
    const { calls, step, reported } = sandbox("macro_rules! m { () => { m!() } } m!();", { recursionLimit: 9_999_999 });
    let last = step(calls[0], "expr");
    while (last.fragment?.kind === "expr" && last.fragment.expr.kind === "MacroExpr")
      last = step(last.fragment.expr.call, "expr", last.expansion);
    assert.equal(reported.length, 1);
    assert.match(english.format(reported[0].message), /more than 2048/);
  });

  it("reports a macro that calls itself twice once", () => {
    checkLimit("macro_rules! m { () => { m!(); m!(); } } fn f() { m!(); }", /limit/);
    checkLimit("macro_rules! m { () => { m!(); m!(); } } m!();", /limit/);
  });

  it("bounds the work of a recursion that is wide but not deep", () => {
    const rules = "() => {}; (x $($t:tt)*) => { m!($($t)*); m!($($t)*); }";
    checkLimit(`macro_rules! m { ${rules} } fn f() { m!(${"x ".repeat(40)}); }`, /units of work/);
  });

  it("doubts the names that a stopped macro may define, and not those that only lead to its imports", () => {
    const rules = "() => { use std::io::{self}; fn late() {} }; (x $($t:tt)*) => { use std::fmt::*; m!($($t)*); }";
    const errors = errorsOf(
      `macro_rules! m { ${rules} } m!(${"x ".repeat(200)}); pub fn f() { late(); io::sink(); lost() }`,
    );
    assert.equal(errors.length, 2, errors.join("\n"));
    assert.match(errors.join(), /`lost`/);
  });

  describe("for a long list, which is given more work,", () => {
    const list = "x ".repeat(WORK_PER_OUTERMOST_CALL.base / WORK_COST.call + 1000);
    const macros = "macro_rules! one { (x) => {} } macro_rules! each { ($($t:tt)*) => { $(one!($t);)* } }";

    it("takes it from the arguments", () => assert.deepEqual(errorsOf(`${macros} each!(${list});`), []));

    it("takes it from a macro further in", () => {
      const source = `${macros} macro_rules! all { () => { each!(${list}); } } macro_rules! go { () => { all!(); } } go!();`;
      assert.deepEqual(errorsOf(source), []);
    });

    it("keeps that when only an inner macro is edited", () => {
      const text = `${macros} each!(${list});`;
      const analysis = analysisOf(parseFixture(text));
      analysis.openFile("/lib.rs", text);
      diagnosticsOf(analysis);
      const start = text.indexOf("{}") + 1;
      analysis.editFile("/lib.rs", { start, end: start, text: " " });
      assert.deepEqual(diagnosticsOf(analysis), []);
    });

    it("still has an end, which is no error since the code is valid", () => {
      const headlines = headlinesOf(`${macros} each!(${list.repeat(5)});`);
      assert.match(headlines.join("\n"), /^warning: [^\n]* 8,000,000 units of work[^\n]*$/);
    });
  });

  it("bounds a macro that doubles its input", () => {
    checkLimit("macro_rules! m { ($($t:tt)*) => { m!($($t)* $($t)*); } } m!(x);", /tokens for one expansion/);
  });

  it("bounds recursion through an argument of a built-in macro", () => {
    const source = `#![recursion_limit = "2000"] macro_rules! m { () => { concat!(m!(), m!()) } } const A: &str = m!();`;
    checkLimit(source, /inside one another/);
  });

  it("counts each derived trait and each `use` as a call", () => {
    const costOf = (output: string) => {
      const { calls, step } = sandbox(`macro_rules! m { () => { ${output} } } m!();`);
      const { expansion } = step(calls[0], "module");
      return step(calls[0], "module", expansion).expansion.cost;
    };
    const deriving = (traits: string) => costOf(`#[derive(${traits})] struct S;`);
    assert.equal(deriving("Clone, Copy,") - deriving("Clone,"), WORK_COST.call + 2 * WORK_COST.newToken);
    assert.equal(costOf("use a;") - costOf("struct A;"), WORK_COST.call);
  });

  it("does not count the work of an item that is checked again", () => {
    const { calls, step, reported } = sandbox("macro_rules! m { () => { m!() } } m!();");
    const { expansion } = step(calls[0], "expr");
    for (let round = 0; round < (2 * WORK_PER_OUTERMOST_CALL.max) / WORK_COST.call; round++)
      budgetOf(expansion).lend(() => step(calls[0], "expr", expansion));
    assert.deepEqual(reported, []);
  });

  it("ends a cycle of `include!`", () => {
    checkLimit(
      `//- /lib.rs\ninclude!("a.rs");\n//- /a.rs\ninclude!("b.rs");\n//- /b.rs\ninclude!("a.rs");`,
      /include itself/,
    );
  });
});
