import assert from "node:assert/strict";
import { rustProject } from "../support/folders";
import { useEditors } from "../support/lsp";

const NESTED = `macro_rules! inner {
    (a) => { 1 };
    (b) => { 2 + lost };
}
macro_rules! outer { () => { inner!(b) } }
pub fn broken() -> u8 { outer!() }
macro_rules! fine { ($value:expr) => { 40 + $value + inner!(a) } }
pub fn works() -> u8 { fine!(2) }
`;

const framesIn = (markdown = "") => markdown.split("\n").filter((line) => line.startsWith("- "));
const withoutTargets = (frame: string) => frame.replace(/\]\([^)]*\)/g, "]");

describe("hover", () => {
  const start = useEditors();
  async function opened(text: string) {
    const editor = await start({ pull: true });
    editor.open("a.rs", text);
    return editor;
  }

  it("gives an error's backtrace at its token and at its call, with links and rules", async () => {
    const editor = await opened(NESTED);
    const uri = editor.uri("a.rs");
    const expected = [
      `- \`inner!\` · [called at a.rs:5](${uri}#L5,30) · [defined at a.rs:1](${uri}#L1,1) · [rule 2](${uri}#L3,5) · \`(b)\``,
      `- \`outer!\` · [called at a.rs:6](${uri}#L6,25) · [defined at a.rs:5](${uri}#L5,1) · [rule 1](${uri}#L5,22) · \`()\``,
    ];
    assert.deepEqual(framesIn(await editor.hover("a.rs", "lost")), expected);
    assert.deepEqual(framesIn(await editor.hover("a.rs", "outer!()")), expected);
  });

  it("gives a call's rule and the calls that it leads to", async () => {
    const editor = await opened(NESTED);
    assert.deepEqual(framesIn(await editor.hover("a.rs", "fine!(2)")).map(withoutTargets), [
      "- `fine!` · [called at a.rs:8] · [defined at a.rs:7] · [rule 1] · `($value:expr)`",
      "- `inner!` · [called at a.rs:7] · [defined at a.rs:1] · [rule 1] · `(a)`",
    ]);
  });

  it("gives the calls that use a token of a macro, and only those", async () => {
    const editor = await opened(NESTED);
    const names = async (needle: string) =>
      framesIn(await editor.hover("a.rs", needle)).map((frame) => frame.split("`")[1]);
    assert.deepEqual(await names("1 }"), ["inner!", "fine!"]);
    assert.deepEqual(await names("2 +"), ["inner!", "outer!"]);
    assert.deepEqual(await names("$value +"), ["fine!"]);
    assert.deepEqual(await names("pub fn works"), []);
  });

  it("folds the middle of a long chain", async () => {
    const editor = await opened(
      `macro_rules! down { () => { lost }; (x $($rest:tt)*) => { down!($($rest)*) } }
      pub fn f() -> u8 { down!(${"x ".repeat(29)}) }`,
    );
    const frames = framesIn(await editor.hover("a.rs", "lost"));
    assert.equal(frames.length, 9);
    assert.equal(frames[4], "- 22 more calls");
    assert.match(frames[8], /called at a\.rs:2/);
  });

  it("links to no text that has no file", async () => {
    const editor = await opened('pub fn f() { println!("{}", 1); }');
    assert.deepEqual(framesIn(await editor.hover("a.rs", "println")).map(withoutTargets), [
      "- `println!` · [called at a.rs:1] · standard library",
    ]);
  });

  it("keeps the user's text as text", async () => {
    const editor = await opened(
      'macro_rules! m { ("``` [x](command:a)") => { compile_error!("[y](command:b) <b> `\\n\\n# h https://z"); } }\n' +
        'm!("``` [x](command:a)");',
    );
    const markdown = (await editor.hover("a.rs", 'm!("')) ?? "";
    assert.ok(markdown.includes("\\[y\\](command:b) \\<b\\> \\`\n\n\\# h https\\://z"), markdown);
    assert.ok(markdown.includes('```` ("``` [x](command:a)") ````'), markdown);
  });

  it("lets no control character through, in prose or in code", async () => {
    const editor = await opened("/// a\x1b[1m\u202e\n/// ```\n/// b\x1b[2J\n/// ```\npub fn f() {}");
    const markdown = (await editor.hover("a.rs", "f()")) ?? "";
    assert.ok(markdown.includes("a␛\\[1m\ufffd\n\n```rust\nb␛[2J\n```"), markdown);
  });

  it("answers for a module of a project as soon as its diagnostics are there", async () => {
    const files = {
      "rust-project.json": rustProject("lib.rs"),
      "lib.rs": "pub mod a;\npub mod b;\n",
      "a.rs": NESTED,
      "b.rs": "",
    };
    const editor = await start({ pull: true, files });
    editor.open("a.rs");
    assert.deepEqual(editor.errorTexts("a.rs", await editor.pull("a.rs")), ["lost", "outer!()"]);
    assert.equal(framesIn(await editor.hover("a.rs", "lost")).length, 2);
  });
});
