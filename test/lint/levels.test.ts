import assert from "node:assert/strict";
import { lint } from "../../server/src/diagnostics/diagnostic";
import { verbatim } from "../../server/src/diagnostics/message";
import { LintLevels, type LintConfiguration } from "../../server/src/lint/levels";
import { finish } from "../../server/src/span/task";
import { workDone } from "../../server/src/span/work-counters";
import { checkDiagnostics } from "../support/checker";
import { english } from "../support/english";
import { analysisOf, parseFixture } from "../support/fixture";
import { checkLint, checkLintFix, diagnosticsWith, summary } from "./support";

function check(text: string, expected: string[], configuration?: Partial<LintConfiguration>) {
  assert.deepEqual(diagnosticsWith(text, configuration).map(summary), expected);
}

describe("lint levels", () => {
  it("come from the nearest attribute, group or not", () => {
    check(
      `#![deny(unused)]
      fn f(a: u8, #[allow(unused_variables)] b: u8) { #[warn(unused)] let c = 1; }`,
      ["error unused_variables a", "warning unused_variables c"],
    );
  });

  it("`warnings` changes only what would warn", () => {
    check("#![deny(warnings)] fn f(a: u8) { unsafe {} }", ["error unused_variables a"]);
    check("#![allow(warnings)] #[deny(while_true)] fn f(a: u8) { while true {} }", ["error while_true while true"]);
  });

  it("say where they came from, and why", () => {
    checkDiagnostics(`
#[deny(unused, reason = "keep it tidy")]
//     ^^^^^^ note: \`deny(unused)\` sets the level of \`unused_variables\`
fn f(a: u8) {}
//   ^ error[unused_variables]: nothing reads \`a\`
//   ^ note: keep it tidy
`);
    const [{ notes }] = diagnosticsWith("fn f(a: u8) {}", {
      lintLevels: [{ name: "unused", level: "deny", origin: "Cargo.toml" }],
    });
    assert.equal(
      english.format(notes[0].message),
      '`unused = "deny"` in Cargo.toml sets the level of `unused_variables`',
    );
  });

  it("take settings in order, under attributes and the cap", () => {
    const lintLevels = [
      { name: "unused", level: "deny", origin: "Cargo.toml" },
      { name: "unused_labels", level: "allow", origin: "command-line" },
    ] as const;
    const text = "fn f(a: u8, #[allow(unused)] b: u8) { 'l: loop {} }";
    check(text, ["error unused_variables a"], { lintLevels });
    check(text, ["warning unused_variables a"], { lintLevels, lintCap: "warn" });
    check(text, [], { lintLevels, lintCap: "allow" });
  });

  it("`forbid` cannot be relaxed, unless it named a group", () => {
    check("#![forbid(unused_variables)] #[allow(unused)] fn f(a: u8) {} #[deny(unused)] fn g() {}", [
      "error E0453 unused",
      "error unused_variables a",
    ]);
    check("#![forbid(unused)] #[allow(unused_variables)] fn f(a: u8) {}", []);
  });

  it("are not set by the attributes of a macro call, so those relax nothing", () => {
    const text = `#![forbid(while_true)] macro_rules! m { () => {} }
      #[allow(while_true, nonsense)] m!();
      fn f() { #[allow(while_true, clipy::all)] m!(); }`;
    check(text, ["error E0710 clipy"]);
  });

  it("are not set for the output or the arguments of a call", () => {
    const text = `macro_rules! m { () => { { let a = 1; #[allow(unused_labels)] 'l: {} } } }
      fn f() { #[deny(unused_variables)] #[forbid(unused_labels)] m!(); }
      fn g() { let _ = [#[allow(named_arguments_used_positionally)] format!("{}", n = 1)]; }
      fn h() { #[allow(unused_variables)] m!().clone(); }`;
    check(text, ["warning unused_variables a", "warning named_arguments_used_positionally n"]);
    check("#[deprecated] macro_rules! old { () => {} } #[deny(warnings)] /** Lost. */ old!();", [
      "warning unused_doc_comments /** Lost. */",
      "warning deprecated old",
    ]);
  });

  it("are set by a call for a lint that precedes expansion", () => {
    checkLint(
      "keyword_idents_2024",
      `//- /lib.rs edition:2021
      fn f() { #[allow(keyword_idents)] stringify!(gen); stringify!(«gen»); }
      macro_rules! m { ($name:ident) => {} } #[allow(keyword_idents)] m!(gen);`,
    );
  });

  it("take effect in order, however many one node has", () => {
    const attrs = `#[allow(while_true)] #[forbid(while_true)] ${"#[deny(unused_labels)] ".repeat(20_000)}`;
    check(`${attrs} #[warn(while_true)] fn f() {}`, ["error E0453 while_true"]);
  });

  it("have a default that may change with the crate's edition", () => {
    const severitiesIn = (edition: number, attribute = "") => {
      const analysis = analysisOf(parseFixture(`//- /lib.rs edition:${edition}\n${attribute} fn f() {}`));
      const [spec] = analysis.members();
      const { place, attributes, item } = analysis.rootOf(spec.id)!.children[0];
      const levels = new LintLevels(place.module.crate, spec);
      return ["unsafe_op_in_unsafe_fn", "static_mut_refs"].map(
        (name) => levels.apply([{ diagnostic: lint(name, item.first, verbatim("")), attributes }]).at(0)?.severity,
      );
    };
    assert.deepEqual(severitiesIn(2021), [undefined, "warning"]);
    assert.deepEqual(severitiesIn(2024), ["warning", "error"]);
    assert.deepEqual(severitiesIn(2024, "#[allow(warnings)]"), [undefined, "error"]);
    assert.deepEqual(severitiesIn(2024, "#[warn(static_mut_refs)]"), ["warning", "warning"]);
  });

  it("apply inside expansions, and spare other crates' macros", () => {
    checkLint(
      "unused_variables",
      `//- /lib.rs deps:other
      macro_rules! own { () => { let «a» = 1; #[allow(unused)] let b = 1; } }
      fn f() { own!(); other::foreign!(c); }
      //- /other.rs crate:other external
      #[macro_export] macro_rules! foreign { ($name:ident) => { let a = 1; let $name = 1; } }`,
    );
  });

  it("reach the lexer's lints by position", () => {
    checkLint(
      "keyword_idents_2024",
      `//- /lib.rs edition:2021
      #[allow(keyword_idents)] fn gen() {}
      mod m { fn f() { #[allow(keyword_idents)] let gen = 1; let «gen» = 2; } }`,
    );
  });

  it("reject malformed attributes and unknown tools", () => {
    check(`#[allow(unused = "x", reason = "early", clippy::all, rustdoc::all, clipy::all, reason = 1)] fn f() {}`, [
      'error E0452 unused = "x"',
      'error E0452 reason = "early"',
      "error E0710 clipy",
      "error E0452 1",
    ]);
  });

  it("know rustc's names, old and new", () => {
    checkLint("unknown_lints", "#![allow(dead_code, bad_style, «dead_cod», «must_not_suspend», const_err)]");
    checkLint("renamed_and_removed_lints", "#![allow(dead_code, «const_err», «unused_doc_comment»)]");
    checkLintFix("renamed_and_removed_lints", "#![allow(static_mut_ref)]", "#![allow(static_mut_refs)]");
  });
});

describe("expectations", () => {
  const LINT = "unfulfilled_lint_expectations";

  it("are fulfilled by what they silence", () => {
    check("#[expect(unused_variables)] fn f(a: u8) {}", []);
    checkLint(LINT, "#[expect(«unused_variables», while_true)] fn f(#[allow(unused)] a: u8) { while true {} }");
  });

  it("may be fulfilled by the parentheses of a bound that a macro wrote", () => {
    const expecting = (lint: string, bound: string) =>
      `macro_rules! m { () => { #[expect(${lint})] fn f(_: &dyn ${bound}) {} } } m!();`;
    checkLint(LINT, expecting("unused_parens", "(Send)"));
    checkLint(LINT, expecting("«unused_parens»", "Send"));
  });

  it("fold over the items of a module", () => {
    checkLint(
      LINT,
      `#![expect(unused_macros, «unused_labels»)]
      #[expect(unused_imports)] mod a { use std::mem; }
      #[expect(«unused_imports»)] mod b { use std::mem; fn f() { mem::drop(1); } }
      macro_rules! idle { () => {} }`,
    );
  });

  it("are left alone when we cannot tell", () => {
    checkLint(
      LINT,
      `//- /lib.rs missing-deps:absent
      #[expect(dead_code, unused, clippy::all)] fn f() {}
      #[expect(unused_variables)] fn g() { absent::declare!(); }
      #[expect(unused_imports)] use std::fmt::Write;
      fn h(out: &mut std::fs::File) { out.write_fmt(format_args!("")); }`,
    );
  });

  it("allow for rustc's lint on the name of the crate", () => {
    checkLint(LINT, '#![expect(non_snake_case)] #![crate_name = "Tool"]');
    checkLint(LINT, '#![expect(«non_snake_case»)] #![crate_name = "tool"]');
  });

  it("follow edits, at the cost of the edited item", () => {
    const text = "#![expect(while_true)]\nmod other;\nfn f() { while true {} }";
    const analysis = analysisOf(parseFixture(`//- /lib.rs\n${text}\n//- /other.rs\nfn g(a: u8) {}`));
    const now = (file: string) => finish(analysis.checkFile(file)).map(summary);
    const edit = (word: string, replacement: string) => {
      const start = analysis.sourceOf("/lib.rs")!.text.lastIndexOf(word);
      analysis.editFile("/lib.rs", { start, end: start + word.length, text: replacement });
    };
    analysis.openFile("/lib.rs", text);
    assert.deepEqual([now("/lib.rs"), now("/other.rs")], [[], ["warning unused_variables a"]]);
    const before = workDone.itemsChecked;
    edit("true", "false");
    assert.deepEqual(now("/lib.rs"), [`warning ${LINT} while_true`]);
    assert.equal(workDone.itemsChecked - before, 1);
    edit("while_true", "unused_variables");
    assert.deepEqual([now("/lib.rs"), now("/other.rs")], [[], []]);
  });
});
