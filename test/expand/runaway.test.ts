import assert from "node:assert/strict";
import fc from "fast-check";
import { budgetOf } from "../../server/src/expand/call-budget";
import { WORK_COST } from "../../server/src/expand/limits";
import { diagnosticsOf, headline } from "../support/checker";
import { analysisOf, parseFixture } from "../support/fixture";
import { SEQUENCES } from "../support/random-edits";
import { sandbox } from "./harness";

const REST = "pub fn rest() { missing; }";
const MISSING = "error[E0425]: no value named `missing` is in scope here";
const TOO_DEEP = "error: `m!` is called more than 128 macros deep, which is the recursion limit";

function headlinesOf(text: string) {
  return diagnosticsOf(analysisOf(parseFixture(text))).map(headline);
}

/** Replaces `old` in an analysis that has answered before, and compares with a fresh one. */
function headlinesAfterEdit(text: string, old: string, replacement: string) {
  const analysis = analysisOf(parseFixture(text));
  analysis.openFile("/lib.rs", text);
  diagnosticsOf(analysis);
  const start = text.indexOf(old);
  analysis.editFile("/lib.rs", { start, end: start + old.length, text: replacement });
  const headlines = diagnosticsOf(analysis).map(headline);
  assert.deepEqual(headlines, headlinesOf(text.replace(old, replacement)));
  return headlines;
}

describe("a macro that passes a limit after much work", () => {
  it("gets one error, and none for the items that it made", () => {
    const macro = `macro_rules! m { () => { ${"struct S(Absent); ".repeat(60)} m!(); } }`;
    assert.deepEqual(headlinesOf(`${macro} m!(); ${REST}`), [TOO_DEEP, MISSING]);
    assert.deepEqual(headlinesOf(`${macro} pub fn f() { m!(); } ${REST}`), [TOO_DEEP, MISSING]);
  });

  it("gets none for the expressions that it made", () => {
    const macro = `macro_rules! m { () => { (${"absent, ".repeat(150)} m!()) } }`;
    assert.deepEqual(headlinesOf(`${macro} pub fn f() { let _ = m!(); missing; }`), [TOO_DEEP, MISSING]);
  });

  it("leaves a glob that it repeats working", () => {
    const macro = `macro_rules! m { () => { ${"use std::fmt::*; ".repeat(60)} m!(); } }`;
    assert.deepEqual(headlinesOf(`mod a { ${macro} m!(); pub trait A: Debug {} } ${REST}`), [TOO_DEEP, MISSING]);
  });

  it("may have defined or used any name that it wrote", () => {
    const text = `use std::fmt::Debug;
macro_rules! m { ($v:ident) => { let $v = 1; ${"let _: &dyn Debug; ".repeat(60)} fn inner() {} m!($v); } }
pub fn f() { m!(bound); bound; inner(); missing; }`;
    assert.deepEqual(headlinesOf(text), [TOO_DEEP, MISSING]);
  });

  it("is checked again when a macro under it is mended", () => {
    const text = `macro_rules! m { () => { ${"const _: u8 = 1; ".repeat(60)} m!(); } }
macro_rules! all { () => { m!(); ${REST} } } all!();`;
    assert.deepEqual(headlinesOf(text), [TOO_DEEP]);
    assert.deepEqual(headlinesAfterEdit(text, " m!(); } }", " } }"), [MISSING]);
  });
});

describe("a macro that passes a limit after little work", () => {
  const text = `macro_rules! m { () => { m!(); } }
macro_rules! id { ($($t:tt)*) => { $($t)* } }
id! { m!(); pub fn f() { absent; } id! { ${REST} } }`;

  it("leaves the items beside it checked", () => {
    assert.deepEqual(headlinesOf(text).toSorted(), [TOO_DEEP, MISSING.replace("missing", "absent")].toSorted());
  });

  it("lets the calls after it through once it is mended", () => {
    assert.ok(headlinesAfterEdit(text, "{ m!(); } }", "{} }").includes(MISSING));
  });

  it("stops the calls after it once it is broken", () => {
    const mended = text.replace("{ m!(); } }", "{} }");
    assert.ok(!headlinesAfterEdit(mended, "{} }", "{ m!(); } }").includes(MISSING));
  });

  it("gives the same answer after an edit beside it", () => {
    assert.ok(headlinesAfterEdit(text, "absent;", 'println!("{absent}");').includes(TOO_DEEP));
  });
});

describe("edits that break and mend macros", () => {
  const long = "const _: u8 = 1; ".repeat(200);
  const bodies = (name: string) => ["", `${name}!();`, `${long} ${name}!();`, `${name}!(); ${name}!();`];
  const statements = ["", "absent;", 'println!("{absent}");', "m!();", "n!(); absent;", "id! { n!(); absent; }"];
  const items = ["", "m!();", "n!();", "id! { fn g() { absent; } }", "use std::fmt::Debug;"];
  const holes = [bodies("m"), bodies("n"), statements, items, statements, items, items, statements];
  const textOf = (choices: number[]) => {
    const parts = holes.map((options, index) => options[choices[index] % options.length]);
    return `#![recursion_limit = "20"]
macro_rules! m { () => { ${parts[0]} } }
macro_rules! n { () => { ${parts[1]} } }
macro_rules! id { ($($t:tt)*) => { $($t)* } }
id! { pub fn e() { ${parts[2]} } ${parts[3]} pub fn f() { ${parts[4]} } ${parts[5]} }
${parts[6]} pub fn h() { ${parts[7]} }`;
  };

  it("give what a fresh analysis gives", function () {
    this.timeout(SEQUENCES * 1000);
    const start = fc.array(fc.nat(), { minLength: holes.length, maxLength: holes.length });
    const steps = fc.array(fc.tuple(fc.nat(holes.length - 1), fc.nat()), { minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(start, steps, ([...choices], edits) => {
        const analysis = analysisOf(parseFixture(textOf(choices)));
        for (const [hole, choice] of edits) {
          diagnosticsOf(analysis);
          choices[hole] = choice;
          analysis.openFile("/lib.rs", textOf(choices));
          assert.deepEqual(diagnosticsOf(analysis).map(headline), headlinesOf(textOf(choices)));
        }
      }),
      { seed: 7, numRuns: SEQUENCES },
    );
  });
});

describe("the cost of an argument", () => {
  const length = 1000;
  const argument = `(${"1, ".repeat(length / 2)})`;

  /** What `inner` costs when `outer` has called it so many times. */
  function costs(inner: string, times: number) {
    const { calls, step } =
      sandbox(`macro_rules! outer { ($t:tt) => { 0 } } macro_rules! inner { ($t:tt) => { ${inner} } }
outer!(${argument}); inner!(${argument});`);
    const { expansion } = step(calls[0], "expr");
    const budget = budgetOf(expansion);
    return Array.from({ length: times }, () => {
      const before = budget.spent;
      step(calls[1], "expr", expansion);
      return Math.floor((budget.spent - before) / length);
    });
  }

  it("is low while it is only passed on", () => {
    assert.deepEqual(costs("other!($t)", 2), [WORK_COST.passedToken, WORK_COST.passedToken]);
  });

  it("is that of a template when it becomes code for the second time", () => {
    assert.deepEqual(costs("$t", 2), [WORK_COST.passedToken, WORK_COST.newToken]);
  });
});
