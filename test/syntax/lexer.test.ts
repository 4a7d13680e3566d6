import assert from "node:assert/strict";
import type { Edition } from "../../server/src/span/edition";
import { locate, sourceText } from "../../server/src/span/span";
import { lexSnippet } from "../../server/src/syntax/lexer";
import { docText, literalValue, stringLiteral, stringValue, subspan } from "../../server/src/syntax/literal";
import { TokenFlag, TokenKind } from "../../server/src/syntax/token";
import { describeToken, spell, tokensToText, treeEnd } from "../../server/src/syntax/token-text";
import { english } from "../support/english";
import { fileOf } from "../support/syntax";

function checkTokens(text: string, expected: string, edition?: Edition) {
  const { tokens, diagnostics } = fileOf(text, edition);
  assert.equal(tokens.map((token) => `${TokenKind[token.kind]}:${spell(token)}`).join(" "), expected);
  assert.equal(diagnostics.filter((diagnostic) => !diagnostic.lint).length, 0);
}

/** The text has one diagnostic, at the range between `«` and `»`. */
function checkProblem(marked: string, expected: string, edition?: Edition) {
  const actual = fileOf(marked.replace(/[«»]/g, ""), edition).diagnostics.map(({ span, code, lint, message }) => {
    const { source, start, end } = locate(span);
    const place = `${source.text.slice(0, start)}«${sourceText(span)}»${source.text.slice(end)}`;
    return [place, [code ?? lint, english.format(message)].filter(Boolean).join(": ")];
  });
  assert.deepEqual(actual, [[marked, expected]]);
}

function checkFixed(text: string, expected: string, edition?: Edition) {
  const { edits } = fileOf(text, edition).diagnostics[0].suggestions[0];
  const fixed = edits.reduceRight((result, edit) => {
    const { start, end } = locate(edit.span);
    return result.slice(0, start) + edit.text + result.slice(end);
  }, text);
  assert.equal(fixed, expected);
  assert.deepEqual(fileOf(fixed, edition).diagnostics, []);
}

describe("the lexer", () => {
  it("tells numbers from ranges and method calls", () => {
    checkTokens("1. 1..2 1.e 1e3f32", "Float:1. Integer:1 Dot:. Dot:. Integer:2 Integer:1 Dot:. Ident:e Float:1e3f32");
    checkTokens("0x1e+1 1_u8", "Integer:0x1e Plus:+ Integer:1 Integer:1_u8");
  });

  it("tells lifetimes from characters", () => {
    checkTokens("'a 'a' '\\'' '🦀' b'/' 'r#fn", "Lifetime:'a Char:'a' Char:'\\'' Char:'🦀' Byte:b'/' Lifetime:'r#fn");
  });

  it("follows the edition", () => {
    checkTokens('c"a" cr#"b"#', 'CStr:c"a" CStr:cr#"b"#', 2021);
    checkTokens('c"a" \'r#a', 'Ident:c Str:"a" Lifetime:\'r Pound:# Ident:a', 2018);
    checkProblem('«k»"a"', "`k` is read as a prefix here, and there is no such prefix");
    checkProblem('«#"a"#»', '`#"…"#` is set aside for future syntax in edition 2024');
    checkFixed('k"a"', 'k "a"', 2018);
    checkFixed('#"a"', '# "a"', 2021);
  });

  it("lints names that become keywords", () => {
    checkProblem("m!(«gen», r#gen, $gen)", "keyword_idents_2024: `gen` cannot be a name from edition 2024 on", 2021);
    checkFixed("fn dyn(a: &dyn A) { m!(dyn); }", "fn r#dyn(a: &dyn A) { m!(dyn); }", 2015);
    assert.deepEqual(fileOf("macro m() { a::dyn } macro_rules! n { () => (dyn) }", 2015).diagnostics, []);
  });

  it("keeps doc comments and skips the rest", () => {
    checkTokens("/// a\r\n//// b\n/**/ /***/ /* /* */ */ /*! c */", "OuterDoc:/// a InnerDoc:/*! c */");
    checkProblem("/// a«\r»b", "a doc comment may have a carriage return only before a line feed");
    checkProblem("{ «/* /* */ }»", "E0758: this comment is never closed with `*/`");
    checkFixed("// a\u202eb", "// ab");
  });

  it("skips a byte order mark, a shebang and frontmatter", () => {
    checkTokens("\ufeff#!/bin/run\na", "Ident:a");
    checkTokens("#! /* */ [a]", "Pound:# Bang:! OpenBracket:[ Ident:a CloseBracket:]");
    checkProblem("«---cargo\n'\n---»\na", "E0658: frontmatter is not available in stable Rust");
  });

  it("normalises names", () => {
    checkTokens("e\u0301 r#\u212a", "Ident:é Ident:r#K");
    checkProblem("«r#self»", "`self` has no raw form with `r#`");
    checkProblem("«a🦀» a🦀", "the name `a🦀` has an emoji in it, which names may not");
  });

  it("joins only punctuation that touches", () => {
    const joints = fileOf(">>= > >// a\n&'a").tokens.map((token) => token.has(TokenFlag.Joint));
    assert.deepEqual(joints, [true, true, false, false, false, false, false]);
  });

  it("points into a bad literal", () => {
    checkProblem('"a\\«q»"', "`\\q` is not an escape");
    checkProblem('b"\\xff" "«\\xff»"', "outside bytes, `\\x` goes only up to `\\x7f`");
    checkProblem("'«\\u{d800}»'", "`\\u{d800}` is not a Unicode character");
    checkProblem('br"«é»"', "`é` is not ASCII, so it cannot stand for a byte");
    checkProblem('c"a«\\0»"', "a C string cannot hold a zero byte, which would end it");
    checkProblem("0b1«2»", "`2` is not a digit in base 2");
    checkProblem("«0x»u8", "E0768: this number has no digits after its base");
    checkProblem('«»r##"a"#', 'E0748: this raw string is never closed with `"##`');
  });

  it("blames the string that lacks its quote, not the last one", () => {
    checkProblem('f(«"a);»\ng("b");\n', 'E0765: this string is never closed with `"`');
  });

  it("repairs quotes and look-alikes", () => {
    checkFixed("f('hello world');", 'f("hello world");');
    checkFixed("f('\"b');", 'f("\\"b");');
    checkFixed("f('ab', 'c');", "f(\"ab\", 'c');");
    checkFixed("f(“a”);", 'f("a");');
    checkFixed("f(a）", "f(a)");
    checkFixed("\u00a0\u00a0a\u00a0b", "  a b");
  });

  it("keeps the first side of a merge conflict", () => {
    const text = "<<<<<<< ours\nfn a() {\n=======\nfn b() {\n>>>>>>> theirs\n}";
    assert.equal(tokensToText(fileOf(text).tokens), "fn a() {}");
    checkProblem(text.replace("<<<<<<<", "«$&»"), "this merge conflict is not resolved");
  });
});

describe("delimiter repair", () => {
  it("blames the brace that indentation points at", () => {
    const text = "impl A {\n  fn f() {\n    if a «{»\n      b\n  }\n  fn g() {}\n}\n";
    checkProblem(text, "this `{` is never closed");
    checkFixed(text.replace(/[«»]/g, ""), "impl A {\n  fn f() {\n    if a {\n      b}\n  }\n  fn g() {}\n}\n");
    checkProblem("fn f() {\n  if a\n    b\n  «}»\n  c\n}\n", "this `}` has nothing to close");
  });

  it("closes a group before the next item, statement or body", () => {
    checkFixed("fn f() {\nfn g() {}", "fn f() {}\nfn g() {}");
    checkFixed("fn f() {\n  g(a;\n  b\n}", "fn f() {\n  g(a);\n  b\n}");
    checkFixed("fn f(a: A -> B {\n  a\n}", "fn f(a: A) -> B {\n  a\n}");
    checkFixed("fn f() {\n  if g(a {\n  }\n}", "fn f() {\n  if g(a) {\n  }\n}");
  });

  it("opens a block whose brace is missing", () => {
    checkFixed("impl A\n  fn f() {}\n}\n", "impl A {\n  fn f() {}\n}\n");
    checkFixed("fn f() {\n  a;\n  }\n}\n", "fn f() {\n  a;\n  \n}\n");
  });

  it("corrects or drops a delimiter that fits nothing", () => {
    checkProblem("{ f(a«]» }", "`]` cannot close `(`");
    checkFixed("{ f(a)) }", "{ f(a) }");
  });

  it("empties groups that nest too deeply", () => {
    const { tokens, diagnostics } = fileOf("(".repeat(50_000) + ")".repeat(50_000));
    assert.deepEqual([tokens.length, tokens[0].extent, diagnostics.length], [514, 513, 1]);
    assert.deepEqual(fileOf("(".repeat(256) + ")".repeat(256)).diagnostics, []);
  });
});

describe("literals", () => {
  const token = (text: string) => fileOf(text).tokens[0];

  it("are decoded", () => {
    assert.equal(stringValue(token('"a\\x41\\u{1F980}\\\n   b\r\n"')), "aA🦀b\n");
    assert.equal(stringValue(token('r#"\\n""#')), '\\n"');
    assert.equal(stringValue(token('"a"x')), undefined);
    assert.deepEqual(literalValue(token('c"é\\xff"')), { kind: "c-string", value: [195, 169, 255], suffix: "" });
    assert.deepEqual(literalValue(token("0x1_fu8")), { kind: "integer", value: 31n, suffix: "u8" });
    assert.deepEqual(literalValue(token("1_0f32")), { kind: "float", value: "10", suffix: "f32" });
    assert.equal(docText(token("/** a */")), " a ");
  });

  it("survive being written and read again", () => {
    const value = 'a"\\\n\r\0\u007f🦀';
    assert.equal(stringValue(token(stringLiteral(value, token("a")).text)), value);
  });

  it("find a range of their value in the source", () => {
    const written = (text: string, from: number, to: number) => sourceText(subspan(token(text), from, to)!);
    assert.equal(written('"hel\\u{6c}o"', 2, 4), "l\\u{6c}");
    assert.equal(written('r##"abc"##', 1, 3), "bc");
    assert.equal(written('"a\\u{1F980}"', 2, 3), "\\u{1F980}");
    assert.equal(subspan(token('"a"'), 0, 2), undefined);
    assert.equal(subspan(stringLiteral("abc", token('"xyz"')), 0, 1), undefined);
  });
});

describe("token text", () => {
  it("takes an operator as one tree", () => {
    const { tokens } = fileOf(">>= <- ..= &&& (a)");
    const ends = [0, 3, 5, 8, 11].map((index) => treeEnd(tokens, index));
    assert.deepEqual(ends, [3, 5, 8, 10, 14]);
  });

  it("describes tokens", () => {
    const { tokens } = fileOf("fn r#fn => /// a");
    const descriptions = [0, 1, 2, 4].map((index) => english.format(describeToken(tokens, index)));
    assert.deepEqual(descriptions, ["keyword `fn`", "`r#fn`", "`=>`", "a doc comment"]);
  });

  it("prints a snippet on one line", () => {
    const span = fileOf("a").tokens[0];
    const tokens = lexSnippet("a::b ( 1+2 ,\n x . y ) { c }", span);
    assert.equal(tokensToText(tokens), "a::b(1+2, x.y) { c }");
    assert.ok(tokens.every((token) => sourceText(token) === "a"));
  });
});
