import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { folderWith, write } from "../support/folders";
import { useEditors } from "../support/lsp";
import { describeWith, itOnUnix } from "../support/suites";
import { compileMacros, killWhenLogged, linesOf, untilEnded, usingFixture } from "./support";

describeWith("rustc", "compiled macros in the server", () => {
  const start = useEditors();

  it("follows edits inside a macro's input, and runs no macro whose input stays the same", async () => {
    const log = path.join(folderWith(), "log");
    const code = `#[fixture::keep] pub fn f() { first }\npub fn g() { fixture::logged!(${JSON.stringify(log)} inner); near }`;
    const editor = await start({ files: usingFixture(code) });
    editor.open("lib.rs");
    await editor.seesErrors("lib.rs", "first", "inner", "near");
    editor.replace("lib.rs", "first", "f(); second");
    await editor.seesErrors("lib.rs", "second", "inner", "near");
    editor.replace("lib.rs", "near", "g()");
    editor.replace("lib.rs", "pub fn g() {", "pub struct New;\npub fn g() { third;");
    await editor.seesErrors("lib.rs", "second", "third", "inner");
    await editor.status("ready");
    assert.equal(linesOf(log).length, 1);
  });

  it("steps through an attribute macro on a statement", async () => {
    const code = "#![feature(proc_macro_hygiene)]\npub fn f() { #[fixture::replace(made();)] let written = 1; }";
    const editor = await start({ files: usingFixture(code) });
    editor.open("lib.rs");
    await editor.seesErrors("lib.rs", "made");
    const run = (command: string, argument: unknown) =>
      editor.request<string>("workspace/executeCommand", { command, arguments: [argument] });
    const uri = await run("spanwise.stepper.open", editor.at("lib.rs", "replace"));
    const text = async () => (await editor.request<{ text: string }>("workspace/textDocumentContent", { uri })).text;
    assert.match(await text(), /^let written = 1;$/m);
    await run("spanwise.stepper.step", uri);
    assert.match(await text(), /^made\(\);$/m);
  });

  it("shows other errors and runs other macros while one is slow, and then catches up", async () => {
    const signal = path.join(folderWith(), "signal");
    const code = `
pub mod slow { fixture::after!(${JSON.stringify(signal)} pub struct Late;); pub fn f(_: Late, _: Never) {} }
#[fixture::keep] pub fn g() { quick }
pub fn h() { plain }`;
    const editor = await start({ files: usingFixture(code) });
    editor.open("lib.rs");
    await editor.seesErrors("lib.rs", "quick", "plain");
    await editor.status("loading", /running `after`/);
    editor.replace("lib.rs", "quick", "typed");
    await editor.seesErrors("lib.rs", "typed", "plain");
    fs.writeFileSync(signal, "");
    await editor.seesErrors("lib.rs", "Never", "typed", "plain");
    await editor.status("ready");
  });

  it("runs the macros of an open file before those of closed ones", async () => {
    const closed = Array.from({ length: 200 }, (_, n) => `fixture::after!("never" ${n});`).join("\n");
    const files = usingFixture("pub mod closed;\npub fn f() { fixture::echo!(lost) }");
    const editor = await start({ files: { ...files, "closed.rs": closed } });
    editor.open("lib.rs");
    await editor.seesErrors("lib.rs", "lost");
    await editor.status("loading", /running `after`/);
  });

  it("ends a macro that never returns when it exits itself", async () => {
    const [log, temporary] = [path.join(folderWith(), "log"), folderWith()];
    const code = `fixture::logged!(${JSON.stringify(log)} fixture::after!("never"););`;
    const editor = await start({ files: usingFixture(code), env: { TMPDIR: temporary } });
    editor.open("lib.rs");
    await editor.status("loading", /running `after`/);
    await editor.request("shutdown");
    editor.notify("exit", {});
    await once(editor.process, "exit");
    await untilEnded(linesOf(log));
    assert.deepEqual(fs.readdirSync(temporary), []);
  });

  itOnUnix("ends a macro that never returns when it is killed", async () => {
    const log = path.join(folderWith(), "log");
    const editor = await start({ files: usingFixture(`fixture::loops!(${JSON.stringify(log)});`) });
    editor.open("lib.rs");
    await killWhenLogged(editor.process, log);
  });

  it("picks up a library that is built again", async () => {
    const source = (name: string) => `extern crate proc_macro; use proc_macro::TokenStream;
      #[proc_macro] pub fn make(_: TokenStream) -> TokenStream { "pub struct ${name};".parse().unwrap() }`;
    const folder = folderWith({ "macros.rs": source("Old") });
    const root_module = path.join(folder, "macros.rs");
    const macroCrate = { root_module, proc_macro_dylib_path: compileMacros(root_module, folder) };
    const editor = await start({ files: usingFixture("fixture::make!(); pub fn f(_: Old, _: New) {}", macroCrate) });
    editor.open("lib.rs");
    await editor.seesErrors("lib.rs", "New");
    write(folder, { "macros.rs": source("New") });
    compileMacros(root_module, folder);
    await editor.seesErrors("lib.rs", "Old");
  });

  it("says in the status why macros do not run", async () => {
    const files = usingFixture("fixture::echo!(pub struct S;); pub fn f(_: S) {}");
    const untrusted = await start({ files, isTrusted: false });
    await untrusted.status("limited", /trusted[^]*`echo`/);
    const hostless = await start({ files, env: { SPANWISE_PROC_MACRO_HOST: path.join(folderWith(), "absent") } });
    await hostless.status("limited", /`echo`[^]*absent does not start/);
    assert.deepEqual(hostless.publications("lib.rs"), []);
  });
});
