import assert from "node:assert/strict";
import fc from "fast-check";
import { changeBetween } from "../../server/src/span/edited-text";
import { EDITIONS, type Edition } from "../../server/src/span/edition";
import { locate, type Span } from "../../server/src/span/span";
import { workDone } from "../../server/src/span/work-counters";
import { SourceFile } from "../../server/src/syntax/source-file";
import { isClosing, isOpening, type Token } from "../../server/src/syntax/token";
import { english } from "../support/english";
import { fileOf } from "../support/syntax";

const SAMPLE = `//! About.
#![allow(unused)]
use std::{fmt, io};

/// One.
#[inline]
pub fn one(a: u8) -> Vec<u8> {
    let text = "a\\n{b}"; // note
    if a > 0x1f { return vec![a, b'x']; }
    /* block */ r#"raw"#.into()
}

impl<'a> Show for Grid<'a, { 1 + 2 }> {
    const N: Pair = Pair { a: 1.5e3, b: '"' };

    fn two(&self) {}
    fn three() { gen(async, dyn); }
}

when_fast! {
    if #[cfg(a)] { mod inner { struct S; } } else { extern "C" { fn four(); } }
}
macro_rules! five { ($a:tt) => { $a }; }
`;

const PIECES = [
  ..."{}()[]\"'#!;/*\\<>=.-_ \n\r\tax1é；“🦀\u202e",
  ...["", "", "", "//", "/*", "*/", "///", "pub ", "\npub", "mod m {", "fn f() {}", "r#", "#![a]", "dyn", "---\n"],
  ...["\n<<<<<<< a\n", "\n=======\n", "\n>>>>>>> b\n", "'a b'", "m! {", "} impl X {"],
];

function open(text: string, edition: Edition = 2021) {
  return fileOf(text, edition);
}

function snapshot(file: SourceFile) {
  const range = (span: Span) => `${locate(span).start}..${locate(span).end}`;
  return {
    tokens: file.tokens.map((token, index) => {
      const startsSegment = token.anchor !== file.tokens[index - 1]?.anchor;
      return [token.kind, token.text, token.flags, token.extent, range(token), token.start, startsSegment].join(" ");
    }),
    diagnostics: file.diagnostics.map(({ span, otherSpans, message, suggestions }) =>
      [span, ...otherSpans, ...suggestions.flatMap(({ edits }) => edits.map((edit) => edit.span))]
        .map(range)
        .concat(english.format(message))
        .join(" "),
    ),
  };
}

function assertBalanced({ tokens }: SourceFile) {
  const open: number[] = [];
  tokens.forEach((token, index) => {
    if (isOpening(token.kind)) open.push(index);
    if (!isClosing(token.kind)) return;
    const opener = open.pop()!;
    assert.deepEqual([tokens[opener].kind + 1, opener + tokens[opener].extent], [token.kind, index]);
  });
  assert.deepEqual(open, []);
}

function rewrite(file: SourceFile, from: string, to: string) {
  const before = [...file.tokens];
  file.edit(changeBetween(file.source.text, file.source.text.replace(from, to)));
  return file.tokens.filter((token) => !before.includes(token));
}

const spelling = (tokens: readonly Token[]) => tokens.map((token) => token.text).join(" ");

describe("a source file", () => {
  it("gives each item an anchor, inside containers but not inside bodies", () => {
    const { tokens } = open("#[a] mod m { fn f() { fn g() {} } const C: T = T {}; } m! { impl X<{ 1 }> { fn h(); } }");
    const anchors = [...new Set(tokens.map((token) => token.anchor))];
    assert.deepEqual(
      anchors.map((anchor) => spelling(tokens.filter((token) => token.anchor === anchor))),
      [
        "# [ a ] mod m {",
        "fn f ( ) { fn g ( ) { } }",
        "const C : T = T { } ;",
        "}",
        "m ! {",
        "impl X < { 1 } > {",
        "fn h ( ) ;",
        "}",
        "}",
      ],
    );
  });

  it("keeps its version when only the space between items changes", () => {
    const file = open(SAMPLE);
    const { version } = file;
    rewrite(file, "impl<", "// why\n\nimpl<");
    rewrite(file, "    const N", "\n    const N");
    assert.equal(file.version, version);
    assert.deepEqual(snapshot(file), snapshot(open(file.source.text)));
  });

  it("relexes only the edited item, and keeps its anchor and its earlier tokens", () => {
    const file = open(SAMPLE);
    const { anchor } = file.tokens.find((token) => token.text === "two")!;
    const lexed = workDone.tokensLexed;
    const fresh = rewrite(file, "(&self) {}", "(&self) { x }");
    assert.equal(workDone.tokensLexed - lexed, 9);
    assert.equal(spelling(fresh), "{ { x }");
    assert.equal(fresh[2].anchor, anchor);
  });

  it("keeps the other items while a brace is unclosed", () => {
    const file = open(SAMPLE);
    assert.equal(spelling(rewrite(file, ".into()", ".into(); if a {")), "{ ; if a { } }");
    assert.equal(spelling(rewrite(file, "if a {\n", "if a {}\n")), "} }");
  });

  it("keeps unchanged items through a replacement of the whole text", () => {
    const file = open("fn a() {}\nfn b() { 1 }\nfn c() {}\n");
    const before = [...file.tokens];
    file.edit({ start: 0, end: file.source.text.length, text: "struct S;\nfn b() { 1 }\nfn a() {}\nenum E {}\n" });
    assert.equal(spelling(file.tokens.filter((token) => before.includes(token))), "fn b ( ) { 1 } fn a ( ) { }");
  });

  it("is repaired in the same way whatever was lexed before it", () => {
    const [first, second] = ["fn f(a: F -> R)", "fn f(a: F - R)"].map((earlier) => {
      open(earlier);
      return spelling(open("fn f(a: F -").tokens);
    });
    assert.deepEqual([first, second], ["fn f ( a : F - )", "fn f ( a : F - )"]);
  });

  it("equals a fresh one after any edits, each undone or not", () => {
    const edit = fc.record({
      place: fc.noBias(fc.nat(2000)),
      length: fc.constantFrom(0, 0, 0, 1, 1, 2, 9, 60),
      text: fc.noBias(fc.constantFrom(...PIECES)),
      isUndone: fc.boolean(),
    });
    const property = fc.property(fc.constantFrom(...EDITIONS), fc.array(edit, { maxLength: 8 }), (edition, edits) => {
      const file = open(edition === 2015 ? SAMPLE.replace(", dyn", "") : SAMPLE, edition);
      const apply = (start: number, end: number, text: string) => {
        const [before, version] = [[...file.tokens], file.version];
        file.edit({ start, end, text });
        const isSame =
          before.length === file.tokens.length && before.every((token, index) => token === file.tokens[index]);
        assert.equal(file.version === version, isSame);
        assert.deepEqual(snapshot(file), snapshot(open(file.source.text, edition)));
        assertBalanced(file);
      };
      for (const { place, length, text, isUndone } of edits) {
        const start = place % (file.source.text.length + 1);
        const removed = file.source.text.slice(start, start + length);
        apply(start, start + removed.length, text);
        if (isUndone) apply(start, start + text.length, removed);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 400 });
  });
});
