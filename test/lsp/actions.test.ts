import assert from "node:assert/strict";
import type { CompletionItem, TextEdit } from "vscode-languageserver";
import { useEditors } from "../support/lsp";

describe("code actions", () => {
  const start = useEditors();
  async function opened(text: string) {
    const editor = await start({ pull: true });
    editor.open("a.rs", text);
    return editor;
  }
  async function afterAction(text: string, needle: string, title: RegExp) {
    const editor = await opened(text);
    const action = (await editor.actions("a.rs", needle)).find((offer) => title.test(offer.title));
    assert.ok(action, `no action matches ${title}`);
    editor.apply(action);
    assert.deepEqual(await editor.pull("a.rs"), []);
    return editor.buffer("a.rs").getText();
  }

  it("prefer a machine-applicable fix, and tie it to the version", async () => {
    const editor = await opened("pub fn f() { while true {} }");
    editor.replace("a.rs", "pub", "\npub");
    const [fix, allow] = await editor.actions("a.rs", "true");
    assert.deepEqual([fix.kind, fix.isPreferred, fix.diagnostics?.[0].code], ["quickfix", true, "while_true"]);
    assert.equal(allow.isPreferred, false);
    editor.apply(fix);
    assert.equal(editor.buffer("a.rs").getText(), "\npub fn f() { loop {} }");
    assert.deepEqual(await editor.actions("a.rs", "loop"), []);
  });

  it("apply all parts of a fix together", async () => {
    assert.equal(
      await afterAction("pub fn f() -> &'static str { 'hello world' }", "world'", /./),
      'pub fn f() -> &\'static str { "hello world" }',
    );
  });

  it("mend a macro from its call", async () => {
    const text = "macro_rules! m { () => {{ let width = 1; widht }} }\npub fn f() -> u8 { m!() }";
    assert.equal(await afterAction(text, "m!()", /width/), text.replace("widht", "width"));
  });

  it("allow a lint on the innermost item, in the file's own style", async () => {
    assert.equal(
      await afterAction("pub mod m {\r\n\t/// Spins.\r\n\tpub fn f() { while true {} }\r\n}\r\n", "true", /^allow/),
      "pub mod m {\r\n\t/// Spins.\r\n\t#[allow(while_true)]\r\n\tpub fn f() { while true {} }\r\n}\r\n",
    );
  });

  it("allow a lint on the file when its item comes from a macro call", async () => {
    const rest = "macro_rules! m { () => { pub struct lower; } }\nm!();\n";
    assert.equal(
      await afterAction(`//! Types.\n${rest}`, "lower", /^allow/),
      `//! Types.\n#![allow(non_camel_case_types)]\n${rest}`,
    );
  });

  it("allow a lint before the file's attribute that is at fault", async () => {
    assert.equal(
      await afterAction("//! Docs.\n#![warn(no_such_thing)]\n", "no_such", /^allow/),
      "//! Docs.\n#![allow(unknown_lints)]\n#![warn(no_such_thing)]\n",
    );
  });

  it("fix a whole file, with the fixes that others uncover, and leave the server's text alone", async () => {
    const text = "// 🦀\npub fn f() { while true {} }\npub fn g() { while (true) {} }\npub fn h() { lost }\n";
    const editor = await opened(text);
    const before = await editor.pull("a.rs");
    const [action, ...others] = await editor.actions("a.rs", "//", ["source.fixAll"]);
    assert.deepEqual([action.kind, others], ["source.fixAll.spanwise", []]);
    assert.deepEqual(await editor.pull("a.rs"), before);
    editor.apply(action);
    assert.equal(editor.buffer("a.rs").getText(), text.replace(/while \(?true\)?/g, "loop"));
    assert.deepEqual(await editor.actions("a.rs", "//", ["source.fixAll"]), []);
  });
});

describe("explanations", () => {
  const start = useEditors();

  it("complete lint names inside a level attribute, and nowhere else", async () => {
    const editor = await start({ pull: true });
    editor.open("a.rs", "#[cfg_attr(test, allow(unused, while_t))]\npub fn f() { allow(other) }");
    const complete = (needle: string) =>
      editor.request<CompletionItem[] | null>("textDocument/completion", editor.at("a.rs", needle));
    const items = (await complete("))]")) ?? [];
    const item = items.find(({ label }) => label === "while_true");
    assert.deepEqual((item?.textEdit as TextEdit).range, editor.rangeOf("a.rs", "while_t"));
    assert.ok(items.some(({ label }) => label === "unused"));
    const resolved = await editor.request<CompletionItem>("completionItem/resolve", item);
    assert.match(JSON.stringify(resolved.documentation), /loop/);
    assert.equal(await complete("other"), null);
  });

  it("explain a lint name on hover", async () => {
    const editor = await start({ pull: true });
    editor.open("a.rs", "#![allow(while_true)]\n");
    assert.match((await editor.hover("a.rs", "_true")) ?? "", /`while_true`.*`warn`[^]*```rust/);
  });

  it("explain and render the diagnostic on a line", async () => {
    const editor = await start({ pull: true });
    editor.open("a.rs", "pub fn f() { lost }\n// nothing\n");
    const explain = (params: object) => editor.request<{ id: string } | null>("spanwise/explain", params);
    assert.equal((await explain(editor.at("a.rs", "pub")))?.id, "E0425");
    assert.equal((await explain({ id: "while_true" }))?.id, "while_true");
    assert.equal(await explain({ id: "no_such_lint" }), null);
    const render = (needle: string) =>
      editor.request<string | null>("spanwise/renderDiagnostics", editor.at("a.rs", needle));
    assert.match((await render("pub")) ?? "", /^error\[E0425\].*\n +--> a\.rs:1:14\n[^]*\^{4}/);
    assert.equal(await render("nothing"), null);
  });
});
