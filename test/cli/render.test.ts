import assert from "node:assert/strict";
import { error, insertAfter, remove, replace } from "../../server/src/diagnostics/diagnostic";
import { verbatim as say } from "../../server/src/diagnostics/message";
import { Translator } from "../../server/src/diagnostics/translator";
import { applyChanges, changesOf, chooseFixes } from "../../server/src/ide/fix-all";
import { renderGithub, renderHuman, toRustcJson } from "../../server/src/ide/render";
import { Expansion } from "../../server/src/span/expansion";
import { Transparency, applyMark, rootContext } from "../../server/src/span/hygiene";
import { Anchor, SourceMap, type SourceOrigin } from "../../server/src/span/source-map";
import { withContext, type Span } from "../../server/src/span/span";

const options = { translator: new Translator() };

/** Gives the span of the first occurrence of a piece of the text. */
function document(text: string, path = "a.rs", origin: SourceOrigin = "workspace") {
  const anchor = new Anchor(new SourceMap(path, text, origin), 0);
  return (piece: string): Span => {
    assert.ok(text.includes(piece), piece);
    return { anchor, start: text.indexOf(piece), end: text.indexOf(piece) + piece.length, ctx: rootContext(2024) };
  };
}

function expanded(span: Span, name: string, definition: Span, call: Span) {
  const macro = { name, kind: "bang", crate: "c", edition: 2024, definition, isStandard: false } as const;
  return withContext(
    span,
    applyMark(span.ctx, new Expansion(macro, call, call.ctx.expansion), Transparency.SemiOpaque),
  );
}

function check(actual: string, expected: string) {
  assert.equal(actual, expected.slice(1));
}

describe("rendering", () => {
  it("draws labels, notes and a suggestion", () => {
    const at = document("let first = 1;\n\n\nuse_it(left, rigth)\n");
    const diagnostic = error(at("rigth"), say("no such name"), "E0425")
      .label(at("rigth"), say("not here"))
      .label(at("use_it"), say("the callee"))
      .label(at("left"), say("fine"))
      .note(say("two\nlines"))
      .help(say("defined here"), at("first"))
      .fix(say("spell it so"), replace(at("rigth"), "right"));
    check(
      renderHuman(diagnostic, options),
      `
error[E0425]: no such name
 --> a.rs:4:14
  |
4 | use_it(left, rigth)
  | ------ ----  ^^^^^ not here
  | |      |
  | |      fine
  | the callee
  |
  = note: two
          lines
help: defined here
 --> a.rs:1:5
  |
1 | let first = 1;
  |     ^^^^^
  |
help: spell it so
  |
4 - use_it(left, rigth)
4 + use_it(left, right)
  |
`,
    );
  });

  it("draws spans of several lines in the margin", () => {
    const text = "fn f() {\n  x = (1,\n  2);\n  a;\n  b;\n  c;\n}";
    const at = document(text);
    const inner = at("(1,\n  2)");
    check(
      renderHuman(error(inner, say("bad")).label(inner, say("this")).label(at(text), say("in here")), options),
      `
error: bad
 --> a.rs:2:7
  |
1 | /   fn f() {
2 | |     x = (1,
  | |  _______^
3 | | |   2);
  | | |____^ this
...
7 | |   }
  | |___- in here
`,
    );
  });

  it("lines carets up under tabs, wide characters and accents", () => {
    const at = document("\t名前 e\u0301 😀 here");
    assert.match(
      renderHuman(error(at("here"), say("bad")), options),
      /a\.rs:1:10\n.*\n1 \| {5}名前.*\n {2}\| {15}\^{4}\n$/,
    );
  });

  it("cuts a long line down to the place", () => {
    const at = document(`${"a".repeat(5000)} here ${"b".repeat(5000)}`);
    const [line, carets] = renderHuman(error(at("here"), say("bad")), options)
      .split("\n")
      .slice(3);
    assert.match(line, /^1 \| \.\.\.a{39} here b{39}\.\.\.$/);
    assert.equal(carets.indexOf("^"), line.indexOf("here"));
  });

  it("lets no control character through", () => {
    const hostile = "\x1b[2J\x07\r\x9b\u202e";
    const at = document(`x ${hostile}`, `${hostile}.rs`);
    const diagnostic = error(at("x"), say(hostile))
      .label(at("x"), say(hostile))
      .note(say(hostile))
      .fix(say(hostile), replace(at("x"), hostile));
    for (const text of [renderHuman(diagnostic, options), renderGithub(diagnostic, options)]) {
      assert.deepEqual(
        [..."\x1b\x07\r\x9b\u202e"].filter((character) => text.includes(character)),
        [],
      );
    }
  });

  it("shows an error in another crate's macro at the call, and keeps the way there in JSON", () => {
    const inDependency = document("macro_rules! m { () => { nope } }", "dep.rs", "dependency");
    const span = expanded(inDependency("nope"), "m", inDependency("macro_rules! m"), document("/*é*/ m!();")("m!()"));
    const json = toRustcJson(error(span, say("bad")), options);
    assert.match(json.rendered!, /--> a\.rs:1:7\n[^]*written by `m!`/);
    const { file_name, expansion } = json.spans[0];
    assert.deepEqual(
      [file_name, expansion?.macro_decl_name, expansion?.def_site_span?.column_end],
      ["dep.rs", "m!", 15],
    );
    assert.deepEqual([expansion?.span.byte_start, expansion?.span.column_start], [7, 7]);
  });

  it("moves a span in a built-in macro to the call", () => {
    const builtIn = document("macro_rules! m { () => { nope } }", "std", "builtin");
    const span = expanded(builtIn("nope"), "m", builtIn("macro_rules! m"), document("m!();")("m!()"));
    const [{ file_name, expansion }] = toRustcJson(error(span, say("bad")), options).spans;
    assert.deepEqual([file_name, expansion], ["a.rs", null]);
  });

  it("escapes workflow annotations", () => {
    const at = document("x", "a,b:c.rs");
    assert.match(
      renderGithub(error(at("x"), say("100%\n::stop"), "E0425"), options),
      /^::error file=a%2Cb%3Ac\.rs,line=1,endLine=1,col=1,endColumn=1,title=E0425::error\[E0425\]: 100%25%0A +::stop%0A[^\n]*\n$/,
    );
  });
});

describe("choosing fixes", () => {
  it("takes those that are certain and do not touch, and keeps line ends", () => {
    const at = document("one two three four\r\n");
    const problem = () => error(at("one"), say("bad"));
    const fixes = chooseFixes([
      problem().fix(say("a"), replace(at("two"), "2")),
      problem().fix(say("overlaps"), remove(at("four")), remove(at("wo th"))),
      problem().fix(say("touches"), insertAfter(at("two"), "!")),
      problem().suggest(say("unsure"), "maybe-incorrect", remove(at("one"))),
      problem().fix(say("changes nothing"), replace(at("one"), "one")),
      problem().fix(say("b"), insertAfter(at("four"), "\nfive")),
    ]);
    const [[source, changes]] = changesOf(fixes);
    assert.equal(applyChanges(source, changes), "one 2 three four\r\nfive\r\n");
  });
});
