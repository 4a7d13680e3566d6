import assert from "node:assert/strict";
import { locate } from "../../server/src/span/span";
import { finish } from "../../server/src/span/task";
import { workDone } from "../../server/src/span/work-counters";
import { diagnosticsOf, headline } from "../support/checker";
import { analysisOf, parseFixture } from "../support/fixture";

const CRATE = `
macro_rules! one { () => { 1 }; }
macro_rules! two { () => { 2 }; }
macro_rules! wrap { ($($item:item)*) => { $(#[inline] $item)* }; }
pub fn first() -> u32 { one!() + one!() }
pub fn second() -> u32 { let b = two!(); b }
pub fn third() -> u32 { first() + missing }
pub struct Point;
impl Point {
    pub fn left() -> u32 { one!() }
    pub fn right() -> u32 { let r = two!(); r }
}
wrap! {
    pub fn inner() -> u32 { let i = two!(); i }
    pub fn other() -> u32 { one!() }
}
`;

/** Replaces the first `old`, and counts the work of checking the whole crate again. */
function workOf(old: string, text: string) {
  const fixture = parseFixture(CRATE);
  const source = fixture.files.get("/lib.rs")!;
  const analysis = analysisOf(fixture);
  analysis.openFile("/lib.rs", source);
  diagnosticsOf(analysis);
  const before = { ...workDone };
  const start = source.indexOf(old);
  analysis.editFile("/lib.rs", { start, end: start + old.length, text });
  const diagnostics = diagnosticsOf(analysis);
  const spent = (counter: keyof typeof workDone) => workDone[counter] - before[counter];
  const work = { bodies: spent("bodiesParsed"), expansions: spent("macrosExpanded"), tables: spent("nameTablesBuilt") };
  return {
    work,
    items: spent("itemsParsed"),
    tokens: spent("tokensLexed"),
    checked: spent("itemsChecked"),
    diagnostics,
    edited: analysis.sourceOf("/lib.rs")!.text,
  };
}

describe("the work of an edit", () => {
  it("inside a function is that function alone", () => {
    const { work, items, tokens } = workOf("b }", "b + 1 }");
    assert.deepEqual(work, { bodies: 1, expansions: 1, tables: 0 });
    assert.equal(items, 1);
    assert.ok(tokens < 60, `${tokens} tokens were lexed`);
  });

  it("inside a method leaves the other members alone", () => {
    const { work, items, checked } = workOf("r }", "r + 1 }");
    assert.equal(checked, 1);
    assert.deepEqual(work, { bodies: 1, expansions: 1, tables: 0 });
    assert.equal(items, 1);
  });

  it("inside a macro's argument expands that call again, and checks only the function", () => {
    assert.deepEqual(workOf("i }", "i + 1 }").work, { bodies: 1, expansions: 2, tables: 0 });
  });

  it("above an item is none, and its error moves with it", () => {
    const { work, items, diagnostics, edited } = workOf("pub fn first", "\n\n// a remark\npub fn first");
    assert.deepEqual({ ...work, items }, { bodies: 0, expansions: 0, tables: 0, items: 0 });
    assert.deepEqual(
      diagnostics.map(({ span }) => locate(span).start),
      [edited.indexOf("missing")],
    );
  });

  it("of an item's name checks it and the items that looked the name up", () => {
    const { work, diagnostics } = workOf("fn first", "fn earliest");
    assert.deepEqual(work, { bodies: 2, expansions: 2, tables: 0 });
    assert.ok(diagnostics.map(headline).includes("error[E0425]: no function named `first` is in scope here"));
  });

  it("of a macro expands only its own calls, and those in items with errors", () => {
    assert.deepEqual(workOf("{ 2 }", "{ 22 }").work, { bodies: 4, expansions: 3, tables: 0 });
  });

  it("of an item macro builds the table again from the kept trees, and checks what that macro made", () => {
    assert.deepEqual(workOf("#[inline]", "#[cold]").work, { bodies: 3, expansions: 3, tables: 1 });
  });

  it("for one file's diagnostics leaves the bodies of other files unread", () => {
    const analysis = analysisOf(
      parseFixture("//- /lib.rs\npub mod a;\npub fn f() { a::g() }\n//- /a.rs\npub fn g() {}\npub fn h() {}"),
    );
    const before = workDone.bodiesParsed;
    assert.deepEqual(finish(analysis.checkFile("/lib.rs")), []);
    assert.equal(workDone.bodiesParsed - before, 1);
  });
});
