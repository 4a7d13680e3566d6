import assert from "node:assert/strict";
import * as lsp from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { rustProject } from "../support/folders";
import { useEditors, type Editor, type EditorOptions } from "../support/lsp";

const NESTED = `macro_rules! square {
    ($value:expr) => {{ let x = $value; x * x }};
}
macro_rules! sum {
    () => { 0 };
    ($($each:expr),+) => { 0 $(+ square!($each))+ };
}
pub fn f(x: u8) -> u8 {
    sum!(x + 1, 2)
}
`;

/** A view of the stepper, as a plain client uses it. */
class View {
  constructor(
    readonly editor: Editor,
    readonly uri: string,
  ) {}

  request<Result>(method: string, params = {}) {
    return this.editor.request<Result>(`textDocument/${method}`, { textDocument: { uri: this.uri }, ...params });
  }

  async text() {
    return (await this.editor.request<{ text: string }>("workspace/textDocumentContent", { uri: this.uri })).text;
  }

  /** Without the steps above and below it. */
  async code() {
    return (await this.text()).replace(/^.*?\n\n|\n\n\/\/ Step.*|\n$/gs, "");
  }

  async document() {
    return TextDocument.create(this.uri, "", 0, await this.text());
  }

  async lenses() {
    return (await this.request<lsp.CodeLens[]>("codeLens")).map(({ command }) => command!);
  }

  async click(...titles: string[]) {
    for (const title of titles) {
      const lenses = await this.lenses();
      const lens = lenses.find((each) => each.title === title);
      assert.ok(lens, `no ${title} among ${lenses.map((each) => each.title).join(" | ")}`);
      await this.editor.request("workspace/executeCommand", lens);
    }
  }

  async at<Result>(method: string, needle: string) {
    const document = await this.document();
    const position = document.positionAt(document.getText().lastIndexOf(needle));
    return this.request<Result>(method, {
      position,
      range: { start: position, end: position },
      context: { diagnostics: [] },
    });
  }

  async marked() {
    const document = await this.document();
    const range = { start: document.positionAt(0), end: document.positionAt(Infinity) };
    const hints = await this.request<lsp.InlayHint[]>("inlayHint", { range });
    const edits = hints.map(({ position, label }) => lsp.TextEdit.insert(position, label as string));
    return TextDocument.applyEdits(document, edits);
  }

  /** The text of each type of token. */
  async colors() {
    const lines = (await this.text()).split("\n");
    const { data } = await this.request<lsp.SemanticTokens>("semanticTokens/full");
    const { tokenTypes } = this.editor.capabilities.semanticTokensProvider!.legend;
    const texts: Record<string, string> = {};
    for (let index = 0, line = 0, column = 0; index < data.length; index += 5) {
      [line, column] = [line + data[index], (data[index] > 0 ? 0 : column) + data[index + 1]];
      const type = tokenTypes[data[index + 3]];
      if (!lines[line].startsWith("//"))
        texts[type] = (texts[type] ?? "") + lines[line].slice(column, column + data[index + 2]);
    }
    return texts;
  }
}

describe("the stepper", () => {
  const start = useEditors();

  async function open(text: string, needle: string, options: EditorOptions = {}) {
    const editor = await start({ files: { "rust-project.json": rustProject("lib.rs"), "lib.rs": text }, ...options });
    editor.open("lib.rs");
    const params = { command: "spanwise.stepper.open", arguments: [editor.at("lib.rs", needle)] };
    return new View(editor, await editor.request<string>("workspace/executeCommand", params));
  }

  it("lets no text in a call become an icon in its lens", async () => {
    const view = await open('macro_rules! m { ($l:literal) => {} }\nm!("$(zap)");', 'm!("');
    const titles = (await view.lenses()).map(({ title }) => title);
    assert.ok(
      titles.some((title) => title.includes('m!("$ (zap)")')),
      titles.join(),
    );
  });

  it("starts at the call, steps, picks, expands everything and steps back", async () => {
    const view = await open(NESTED, "x + 1");
    assert.equal(await view.text(), "// sum! as it is called at lib.rs:9\n\nsum!(x + 1, 2)\n");
    await view.click("Step");
    assert.equal(await view.code(), "0 + square!(x + 1) + square!(2)");
    await view.click("Expand square!(2)");
    assert.equal(
      await view.text(),
      `// Step 2: square!, rule 1 of 1: ($value:expr)
//   $value = 2

0 + square!(x + 1) + {
    let x = 2;
    x * x
}

// Step 1: sum!, rule 2 of 2: ($($each:expr),+)
//   $each = [‹x + 1› ‹2›]
`,
    );
    await view.click("Step back", "Expand all");
    assert.doesNotMatch(await view.code(), /!/);
    assert.deepEqual(
      (await view.lenses()).map(({ title }) => title),
      ["Step back", "Start over"],
    );
    await view.click("Step back");
    assert.equal(await view.code(), "0 + square!(x + 1) + square!(2)");
    await view.click("Start over");
    assert.equal(await view.code(), "sum!(x + 1, 2)");
  });

  it("colours tokens by their step, and marks the names that differ", async () => {
    const view = await open(NESTED, "sum!(");
    await view.click("Step");
    assert.equal(await view.marked(), await view.text());
    await view.click("Step");
    assert.match(await view.marked(), /let x₂ = x₀ \+ 1;\n +x₂ \* x₂/);
    assert.deepEqual(await view.colors(), {
      expansion0: "x+12",
      expansion1: "0++square!()",
      expansion2: "{letx=;x*x}",
    });
  });

  it("gives the backtrace and the source of any token", async () => {
    const view = await open(NESTED, "sum!(");
    await view.click("Expand all");
    const { contents } = await view.at<lsp.Hover>("hover", "* x");
    assert.match(
      (contents as lsp.MarkupContent).value,
      /`\*` was introduced by `square!` in step 3[^]*`square!`.*lib.rs:6[^]*`sum!`.*lib.rs:9/,
    );
    for (const [needle, written] of [
      ["* x", "* x"],
      ["let", "let"],
      ["1;", "1, 2"],
    ]) {
      const { range } = await view.at<lsp.Location>("definition", needle);
      assert.deepEqual(range.start, view.editor.rangeOf("lib.rs", written).start);
    }
  });

  it("follows edits above the call, in it and in the macro, and outlasts a half-typed call", async () => {
    const view = await open(NESTED, "sum!(");
    const { editor } = view;
    await view.click("Step", "Expand square!(2)");
    await view.text();
    const refreshes = () => editor.all("workspace/textDocumentContent/refresh").length;
    const before = refreshes();
    const { start } = editor.rangeOf("lib.rs", "sum!(");
    editor.change("lib.rs", { range: { start, end: start }, text: "sum!(9);\n    " });
    editor.replace("lib.rs", "1, 2", "1, 7");
    editor.replace("lib.rs", "x * x", "x - x");
    await editor.until(() => refreshes() > before);
    const expected = "0 + square!(x + 1) + {\n    let x = 7;\n    x - x\n}";
    assert.equal(await view.code(), expected);
    editor.replace("lib.rs", "sum!(x", "su!(x");
    assert.match(await view.text(), /No macro is called/);
    editor.replace("lib.rs", "su!(x", "sum!(x");
    assert.equal(await view.code(), expected);
    editor.change("lib.rs", { text: `\n\n${editor.buffer("lib.rs").getText().replaceAll("    ", "\t")}\n` });
    assert.equal(await view.code(), expected);
  });

  for (const [failure, inner, shown] of [
    ["no rule matches", "(a) => { 1 }", /inner!\(b\)\n\/\/ +\^\n\/\/ error: .*rule/],
    ["the output does not parse", "(b) => { 1 + * }", /1 \+ \*\n\/\/ +\^\n\/\/ error: /],
    ["the output ends too early", "(b) => { 1 + }", /1 \+\n\/\/ +\^\n\/\/ error: /],
    ["the output is empty", "(b) => {}", /\/\/ error: /],
    ["a name is missing", "(b) => { nowhere }", /nowhere\n\/\/ +\^{7}\n\/\/ error: .*`nowhere`/],
    ["the macro says so", '(b) => { compile_error!("not b") }', /\^\n\/\/ error: not b/],
    ["it never ends", "(b) => { inner!(b) }", /inner!\(b\)\n\/\/ +\^+\n\/\/ error: [^]*128[^]*78 earlier steps/],
  ] as const) {
    it(`goes as far as it can when ${failure}`, async () => {
      const text = `macro_rules! inner { ${inner} }\nmacro_rules! outer { ($t:tt) => { 100 + inner!($t) } }\npub const A: u8 = outer!(b);`;
      const view = await open(text, "outer!(");
      assert.doesNotMatch(await view.text(), /error/);
      await view.click("Expand all");
      assert.match(await view.text(), shown);
    });
  }

  it("steps through items, derives and the arguments of standard macros", async () => {
    const view = await open(
      `macro_rules! two { () => { 2 } }
      macro_rules! make { ($name:ident) => { #[derive(Clone)] pub struct $name; pub fn f() { println!("{}", two!()); } } }
      make!(Unit);`,
      "make!(",
    );
    await view.click("Step", "Step");
    assert.equal(await view.code(), `#[derive(Clone)]\npub struct Unit;\n\npub fn f() {\n    println!("{}", 2);\n}`);
    await view.click("Expand Clone");
    assert.match(await view.code(), /^pub struct Unit;[^]*impl \$crate::clone::Clone for Unit/);
  });

  it("opens from a code action, and offers its moves as actions too", async () => {
    const capabilities = { window: { showDocument: { support: true } } };
    const editor = await start({
      files: { "rust-project.json": rustProject("lib.rs"), "lib.rs": NESTED },
      capabilities,
    });
    editor.open("lib.rs");
    assert.deepEqual(await editor.actions("lib.rs", "pub fn"), []);
    const [{ command }] = await editor.actions("lib.rs", "sum!(");
    await editor.request("workspace/executeCommand", command!);
    const { uri } = await editor.until(() => editor.all<lsp.ShowDocumentParams>("window/showDocument").at(0));
    const view = new View(editor, uri);
    editor.open(uri, await view.text());
    const actions = await view.at<lsp.Command[]>("codeAction", "x + 1");
    assert.deepEqual(
      actions.map(({ title }) => title),
      ["Expand sum!(x + 1, 2)", "Step", "Expand all"],
    );
    assert.deepEqual(editor.publications(uri), []);
  });

  it("registers its features for views alone where the client allows", async () => {
    const capabilities = { textDocument: { codeLens: { dynamicRegistration: true } } };
    const { editor } = await open(NESTED, "sum!(", { capabilities });
    assert.equal(editor.capabilities.codeLensProvider, undefined);
    const [{ registrations }] = editor.all<lsp.RegistrationParams>("client/registerCapability");
    assert.deepEqual(registrations[0].registerOptions, { documentSelector: [{ scheme: "spanwise-expansion" }] });
  });

  it("says so when there is no call or no such view, and refuses wrong arguments", async () => {
    const { editor, uri } = await open(NESTED, "pub fn");
    assert.equal(uri, null);
    assert.match(await new View(editor, "spanwise-expansion:/9/m!.expansion").text(), /has ended/);
    await assert.rejects(editor.request("workspace/executeCommand", { command: "spanwise.stepper.step" }), /arguments/);
  });
});
