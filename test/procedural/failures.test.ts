import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { COMMAND } from "../support/command";
import { folderWith } from "../support/folders";
import { describeWith, itOnUnix, useScratchCache } from "../support/suites";
import { check, killWhenLogged, linesOf, marked, untilEnded, usingFixture } from "./support";

const USES_OUTPUT = `
#[derive(fixture::Builder)] #[helper] pub struct Point;
pub fn f(_: PointBuilder, _: PointBuildr) {}
pub mod other { pub fn g() { lost } }`;
const CANNOT_TELL = ["E0425 lost"];

describeWith("rustc", "compiled macros that fail", () => {
  useScratchCache();

  it("gives one diagnostic for each, goes on, and leaves nothing behind", async () => {
    const [log, temporary] = [path.join(folderWith(), "log"), folderWith()];
    const calls = ["panics!()", "exits!()", "overflows!()", 'after!("never")', "prints!(pub struct Printed;)"];
    const code = calls.map(
      (call, n) =>
        `pub mod m${n} { fixture::${call}; }\npub fn f${n}() { fixture::logged!(${JSON.stringify(log)} lost${n}) }`,
    );
    const files = usingFixture(`${code.join("\n")}\npub use {m0::MayBeMade, m4::Printed};`);
    const folder = folderWith({ ...files, "spanwise.toml": "[macros]\ntimeout-seconds = 3" });
    const { found } = check(folder, [], { TMPDIR: temporary });
    assert.deepEqual(
      found.map(marked),
      calls.flatMap((call, n) => [`${n < 4 ? "error" : "warning"} fixture::${call}`, `E0425 lost${n}`]),
    );
    const texts = found.filter(({ code }) => !code).map(({ rendered }) => rendered);
    const causes = [/panic: out of luck/, /exit code 3/, /ran out of stack/, /after 3 s/, /"a reply"} unfinished/];
    causes.forEach((cause, index) => assert.match(texts[index], cause));
    await untilEnded(linesOf(log));
    assert.deepEqual(fs.readdirSync(temporary), []);
  });

  itOnUnix("leaves nothing behind when it is told to end while it waits", async () => {
    const [log, temporary] = [path.join(folderWith(), "log"), folderWith()];
    const cwd = folderWith(usingFixture(`fixture::logged!(${JSON.stringify(log)} fixture::after!("never"););`));
    const command = spawn(process.execPath, [COMMAND, "check"], { cwd, env: { ...process.env, TMPDIR: temporary } });
    while (!linesOf(log)[0]) await sleep(20);
    command.kill("SIGTERM");
    await once(command, "exit");
    await untilEnded(linesOf(log));
    assert.deepEqual(fs.readdirSync(temporary), []);
  });

  itOnUnix("leaves nothing behind when it is killed while a macro loops", async () => {
    const [log, temporary] = [path.join(folderWith(), "log"), folderWith()];
    const cwd = folderWith(usingFixture(`fixture::loops!(${JSON.stringify(log)});`));
    const command = spawn(process.execPath, [COMMAND, "check"], { cwd, env: { ...process.env, TMPDIR: temporary } });
    await killWhenLogged(command, log);
    while (fs.readdirSync(temporary).length > 0) await sleep(20);
  });

  it("runs a macro once for equal input, wherever and however it is written", () => {
    const log = path.join(folderWith(), "log");
    const call = (text: string) => `fixture::logged!(${JSON.stringify(log)} ${text})`;
    const code = `pub fn f() { ${call("(lost)")} }\npub fn g(lost: u8) { ${call("( lost )")}; }\npub fn h() {  ${call("(/**/lost)")} }`;
    const { found } = check(folderWith(usingFixture(code)));
    assert.deepEqual(found.filter(({ level }) => level === "error").map(marked), ["E0425 lost", "E0425 lost"]);
    assert.equal(linesOf(log).length, 1);
  });

  it("does not add a macro's complaint to a syntax error", () => {
    const { found } = check(folderWith(usingFixture("#[fixture::shown] pub fn f() { let x = ; }")));
    assert.deepEqual(found.map(marked), ["error ;"]);
  });

  it("lists the macros of a library that comes without source", () => {
    const { found } = check(folderWith(usingFixture(USES_OUTPUT, { root_module: "absent.rs" })));
    assert.deepEqual(found.map(marked), ["E0425 PointBuildr", "E0425 lost"]);
  });

  it("cannot tell without a library, or in an untrusted project", () => {
    const withoutLibrary = usingFixture(USES_OUTPUT, { proc_macro_dylib_path: undefined, is_proc_macro: true });
    assert.deepEqual(check(folderWith(withoutLibrary)).found.map(marked), CANNOT_TELL);
    assert.deepEqual(check(folderWith(usingFixture(USES_OUTPUT)), ["--untrusted"]).found.map(marked), CANNOT_TELL);
  });

  it("says why a library cannot be loaded", () => {
    const files = { ...usingFixture(USES_OUTPUT, { proc_macro_dylib_path: "other.so" }), "other.so": "not a library" };
    const { found, stderr } = check(folderWith(files));
    assert.deepEqual(found.map(marked), CANNOT_TELL);
    assert.match(stderr, /other\.so are not run, since the toolchain cannot load it/);
  });

  itOnUnix("says why a host is missing or does not fit", () => {
    const newer = `#!/bin/sh\nread line; echo '{"ApiVersionCheck":99}'; read line`;
    const folder = folderWith({ ...usingFixture(USES_OUTPUT), newer });
    for (const [host, cause] of [
      ["absent", /absent does not start/],
      ["newer", /speaks version 99/],
    ] as const) {
      const { found, stderr } = check(folder, [], { SPANWISE_PROC_MACRO_HOST: path.join(folder, host) });
      assert.deepEqual(found.map(marked), CANNOT_TELL);
      assert.match(stderr, cause);
    }
  });
});
