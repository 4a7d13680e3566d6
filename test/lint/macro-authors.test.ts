import { checkLint, checkLintFix } from "./support";

const exported = (template: string, matcher = "") =>
  `#[macro_export] macro_rules! m { (${matcher}) => { ${template} } }`;

describe("spanwise::missing_dollar_crate", () => {
  const LINT = "spanwise::missing_dollar_crate";
  const items =
    "pub fn log() {} pub struct Level; pub mod sink { pub fn flush() {} } #[macro_export] macro_rules! aid { () => {} }";

  it("reports `crate::` and bare names of the crate's items", () => {
    checkLint(LINT, items + exported("«crate»::log(); «log»(); «sink»::flush(); let _ = «Level»; «aid»!();"));
  });

  it("spares what works in callers", () => {
    checkLint(
      LINT,
      items +
        exported(
          "$crate::log(); x.log(); crate::callers_own(); stringify!(Level); m!(); pub(in crate::sink) struct A;",
        ),
    );
    checkLint(LINT, items + exported("use $crate::{sink, Level}; fn log() {} log(); sink::flush(); Level;"));
    checkLint(LINT, items + exported("use $crate::*; log();"));
    checkLint(LINT, `${items} macro_rules! local { () => { crate::log(); log() } }`);
  });

  it("adds `$crate`", () => {
    checkLintFix(LINT, items + exported("crate::log(); log();"), items + exported("$crate::log(); $crate::log();"));
    const inModule = (template: string) => `pub mod m { pub fn f() {} ${exported(template)} }`;
    checkLintFix(LINT, inModule("f()"), inModule("$crate::m::f()"));
  });
});

describe("spanwise::shadowable_prelude_name", () => {
  const LINT = "spanwise::shadowable_prelude_name";

  it("reports only names that start a path", () => {
    checkLint(LINT, exported("«Ok»(«Vec»::new()); ::core::option::Option::None; #[derive(Clone)] enum E { Err }"));
  });

  it("writes the full path", () => {
    checkLintFix(LINT, exported("Some(1)"), exported("::core::option::Option::Some(1)"));
  });
});

describe("spanwise::repeated_evaluation", () => {
  const LINT = "spanwise::repeated_evaluation";

  it("reports a second paste on the same path", () => {
    checkLint(LINT, exported("if $e > 0 { «$e» } else { 0 }", "$e:expr"));
  });

  it("spares branches, quoting and other fragments", () => {
    checkLint(LINT, exported("if c { $e } else { $e }", "$e:expr"));
    checkLint(LINT, exported("match c { 0 => $e, _ => f($e) }", "$e:expr"));
    checkLint(LINT, exported("f(stringify!($e), $e, $i, $i)", "$e:expr, $i:ident"));
  });

  it("follows nested branches, and 20,000 arms", () => {
    checkLint(LINT, exported("match c { 0 => { if d { f($e) } else { $e } } _ => { g(($e, 1), «$e») } }", "$e:expr"));
    checkLint(LINT, exported(`match c { ${"_ => $e, ".repeat(20_000)} }; «$e»`, "$e:expr"));
  });

  it("binds the value once", () => {
    checkLintFix(
      LINT,
      exported("$e * $e", "$e:expr"),
      "#[macro_export] macro_rules! m { ($e:expr) => {{ let e = $e; e * e }} }",
    );
  });
});
