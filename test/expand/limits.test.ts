import assert from "node:assert/strict";
import { diagnosticsOf, english } from "../support/checker";
import { analysisOf, parseFixture } from "../support/fixture";

function errorsOf(fixture: string) {
  return diagnosticsOf(analysisOf(parseFixture(fixture)))
    .filter(({ severity }) => severity === "error")
    .map(({ message }) => english.format(message));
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
    checkLimit(`#![recursion_limit = "9999999"] macro_rules! m { () => { m!() } } fn f() { m!() }`, /more than 2048/);
  });

  it("reports a macro that calls itself twice once", () => {
    checkLimit("macro_rules! m { () => { m!(); m!(); } } fn f() { m!(); }", /limit/);
    checkLimit("macro_rules! m { () => { m!(); m!(); } } m!();", /limit/);
  });

  it("bounds the work of a recursion that is wide but not deep", () => {
    const rules = "() => {}; (x $($t:tt)*) => { m!($($t)*); m!($($t)*); }";
    checkLimit(`macro_rules! m { ${rules} } fn f() { m!(${"x ".repeat(40)}); }`, /units of work/);
  });

  it("bounds a macro that doubles its input", () => {
    checkLimit("macro_rules! m { ($($t:tt)*) => { m!($($t)* $($t)*); } } m!(x);", /tokens for one expansion/);
  });

  it("bounds recursion through an argument of a built-in macro", () => {
    const source = `#![recursion_limit = "2000"] macro_rules! m { () => { concat!(m!(), m!()) } } const A: &str = m!();`;
    checkLimit(source, /inside one another/);
  });

  it("ends a cycle of `include!`", () => {
    checkLimit(
      `//- /lib.rs\ninclude!("a.rs");\n//- /a.rs\ninclude!("b.rs");\n//- /b.rs\ninclude!("a.rs");`,
      /include itself/,
    );
  });
});
