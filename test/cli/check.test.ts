import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { findProgram } from "../../server/src/project/programs";
import { COMMAND, findings, spanwise } from "../support/command";
import { cargoManifest, folderWith, write } from "../support/folders";
import { describeWith, itOnUnix, useScratchCache } from "../support/suites";

const BROKEN = "pub fn f() { missing; }\n";
const LOOPING = "pub fn f() { while true {} }\n";
const NESTED = `macro_rules! inner { () => { missing } }
macro_rules! outer { () => { inner!() } }
pub fn f() { outer!(); }
`;

describe("spanwise check", () => {
  useScratchCache();
  const checkFile = (text: string | Buffer, ...args: string[]) =>
    spanwise(folderWith({ "a.rs": text }), ["check", "a.rs", ...args]);

  it("exits with 0 when there are no errors, and 1 when there are", () => {
    assert.deepEqual(checkFile("pub fn f() {}"), { status: 0, stdout: "", stderr: "" });
    assert.equal(checkFile(LOOPING).status, 0);
    const { status, stdout } = checkFile(BROKEN);
    assert.equal(status, 1);
    assert.match(
      stdout,
      /^error\[E0425\]: .*\n --> a\.rs:1:14\n {2}\|\n1 \| pub fn f\(\) \{ missing; \}\n {2}\| {14}\^{7}/,
    );
    assert.match(stdout, /\nerror: found 1 error\n/);
  });

  it("exits with 2, naming the cause, when it cannot run", () => {
    const folder = folderWith({ "latin.rs": Buffer.from("// é", "latin1"), "bad/Cargo.toml": "[package" });
    const causes = {
      "nowhere.rs": /nowhere\.rs` does not exist/,
      "latin.rs": /latin\.rs` is not UTF-8: it looks like Latin-1 or another legacy encoding, so save/,
      bad: /Cargo\.toml:1: this is not valid TOML/,
      ".": /there is no `Cargo\.toml`/,
      "--nonsense": /unknown option/,
    };
    for (const [argument, cause] of Object.entries(causes)) {
      const { status, stdout, stderr } = spanwise(folder, ["check", argument]);
      assert.deepEqual([status, stdout], [2, ""], argument);
      assert.match(stderr, cause);
    }
  });

  it("says what the encoding of a module or an included file may be", () => {
    const folder = folderWith({
      "a.rs": 'mod cyrillic;\nmod wide;\ninclude!("cyrillic.rs");',
      "cyrillic.rs": Buffer.from([0x2f, 0x2f, 0xe4, 0xe0]),
      "wide.rs": Buffer.from("\ufeff//", "utf16le"),
    });
    assert.deepEqual(spanwise(folder, ["check", "a.rs", "--message-format=short"]).stdout.match(/looks like .*/g), [
      "looks like Latin-1 or another legacy encoding, and Rust source must be UTF-8",
      "looks like UTF-16, and Rust source must be UTF-8",
      "looks like Latin-1, another legacy encoding or binary data",
    ]);
  });

  it("ends a shebang at a line feed only, as rustc does", () => {
    assert.deepEqual([checkFile(`#!/bin/x\r${BROKEN}`).status, checkFile(`#!/bin/x\r\n${BROKEN}`).status], [0, 1]);
  });

  it("prints Cargo's JSON, with offsets in the file's own bytes", () => {
    const text = `\ufeff// é\r\npub fn f() { "😀"; missing; }\r\n`;
    const folder = folderWith({
      "rust-project.json": `{"crates":[{"root_module":"src/a.rs","edition":"2021"}]}`,
      "src/a.rs": text,
    });
    const [found, last] = spanwise(folder, ["check", "--message-format=json"])
      .stdout.trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    assert.deepEqual(last, { reason: "build-finished", success: false });
    assert.deepEqual([found.target.src_path, found.message.code.code], [path.join(folder, "src/a.rs"), "E0425"]);
    const { file_name, line_start, column_start, byte_start, byte_end } = found.message.spans[0];
    assert.deepEqual([file_name, line_start, column_start], [path.join("src", "a.rs"), 2, 19]);
    assert.equal(Buffer.from(text).toString("utf8", byte_start, byte_end), "missing");
  });

  it("shows the outermost call of a macro, or all with --macro-backtrace", () => {
    assert.match(checkFile(NESTED).stdout, /a\.rs:1:30[^]*in this call of `outer!`/);
    assert.match(checkFile(NESTED, "--macro-backtrace").stdout, /call 2, of `inner!`[^]*call 1, of `outer!`/);
  });

  it("takes the edition and cfg options of a lone file", () => {
    const folder = folderWith({ "a.rs": `pub fn async() {}\n#[cfg(level = "3")] ${BROKEN}` });
    assert.equal(spanwise(folder, ["check", "a.rs"]).status, 1);
    assert.deepEqual(findings(folder, ["a.rs", "--edition=2015"]), []);
    assert.deepEqual(findings(folder, ["a.rs", "--edition=2015", "--cfg", 'level="3"']), ["a.rs:2:34 error[E0425]"]);
  });

  it("applies lint levels from the manifest, the settings and the flags, in that order", () => {
    const folder = folderWith({
      "Cargo.toml": cargoManifest("app", `[lints.rust]\nwhile_true = "deny"`),
      "src/lib.rs": LOOPING,
    });
    const level = (...args: string[]) =>
      findings(folder, ["--untrusted", ...args])
        .map((row) => row.split(" ")[1])
        .join();
    assert.equal(level(), "error[while_true]");
    assert.equal(level("--cap-lints=warn"), "warning[while_true]");
    write(folder, { "spanwise.toml": `lints.while_true = "allow"` });
    assert.equal(level(), "");
    assert.equal(level("-D", "while-true", "-Wwhile_true"), "warning[while_true]");
    assert.equal(level("-W", "while_true", "-D", "warnings"), "error[while_true]");
  });

  it("reports a problem once however many targets share its file", () => {
    const folder = folderWith({
      "Cargo.toml": cargoManifest("app"),
      "src/lib.rs": `${BROKEN}#[cfg(test)] fn g() { absent; }`,
    });
    assert.equal(findings(folder, ["--untrusted"]).length, 1);
    assert.equal(findings(folder, ["--untrusted", "--all-targets"]).length, 2);
  });

  it("uses colour only when asked or on a terminal", () => {
    assert.ok(!checkFile(BROKEN).stdout.includes("\x1b"));
    assert.ok(checkFile(BROKEN, "--color=always").stdout.startsWith("\x1b[1;91merror[E0425]"));
  });

  it("remaps paths in all output", () => {
    const folder = path.join(folderWith(), "privé code");
    write(folder, { "Cargo.toml": cargoManifest("app"), "src/lib.rs": `mod gone;\n${BROKEN}` });
    for (const format of ["human", "short", "json", "github"]) {
      const { stdout } = spanwise(folder, [
        "check",
        "--untrusted",
        `--message-format=${format}`,
        `--remap-path-prefix=${folder}=/build`,
      ]);
      assert.match(stdout, /build\W+src\W+lib\.rs/);
      assert.ok(!stdout.includes(path.basename(path.dirname(folder))), stdout);
    }
  });

  it("speaks the chosen locale", () => {
    const folder = folderWith({ "a.rs": BROKEN, "locales/de.ftl": "cli-summary = gefunden: { $counts }" });
    assert.match(
      spanwise(folder, ["check", "a.rs", "--locale=de-AT", "--locale-dir=locales"]).stdout,
      /gefunden: 1 error/,
    );
  });

  it("has the stack for deeply recursive macros", () => {
    const text = `#![recursion_limit = "2048"]
      macro_rules! count { () => { 0 }; ($head:tt $($tail:tt)*) => { 1 + count!($($tail)*) } }
      pub fn f() -> u32 { count!(${"x ".repeat(2000)}) }`;
    assert.deepEqual(checkFile(text), { status: 0, stdout: "", stderr: "" });
  });

  it("ends quietly when its reader goes away", async () => {
    const text = Array.from({ length: 2000 }, (_, n) => `pub fn f${n}() { while true {} }\n`).join("");
    const child = spawn(process.execPath, [COMMAND, "check", "a.rs"], { cwd: folderWith({ "a.rs": text }) });
    let stderr = "";
    child.stderr.on("data", (chunk) => (stderr += chunk));
    child.stdout.once("data", () => child.stdout.destroy());
    const [code] = await once(child, "close");
    assert.deepEqual([code, stderr], [0, ""]);
  });

  it("works without Cargo, and says once what is missing", () => {
    const folder = folderWith({
      "Cargo.toml": cargoManifest("app", `[dependencies]\nfar = "1"`),
      "src/lib.rs": `pub use far::Thing;\n${BROKEN}`,
    });
    const { stdout, stderr } = spanwise(folder, ["check", "--message-format=short"], {
      PATH: "",
      CARGO: "",
      CARGO_HOME: folder,
    });
    assert.match(stdout, /^src.lib\.rs:2:14: error\[E0425\].*\n$/);
    assert.match(stderr, /^warning: .*`far` are not checked, because Cargo was not found\nerror: found 1 error\n$/);
  });
});

describeWith("cargo", "spanwise check, with Cargo", () => {
  useScratchCache();

  /** A project whose build script and `rustc-wrapper` leave traces, as do the `cargo` and `rustc` of `env`. */
  function tracedProject() {
    const [traces, programs] = [folderWith(), folderWith()];
    const tracer = (name: string, program: string) => `#!/bin/sh\ntouch "${traces}/${name}"\nexec ${program} "$@"\n`;
    write(programs, {
      cargo: tracer("cargo", `"${findProgram("cargo")}"`),
      rustc: tracer("rustc", `"${findProgram("rustc")}"`),
    });
    const folder = folderWith({
      "Cargo.toml": cargoManifest("app"),
      ".cargo/config.toml": `build.rustc-wrapper = "./wrapper"`,
      wrapper: tracer("wrapper", ""),
      "build.rs": `fn main() {
        std::fs::write("${traces}/script", "").unwrap();
        std::fs::write(std::env::var("OUT_DIR").unwrap() + "/made.rs", "fn made() {}").unwrap();
        println!("cargo:rustc-cfg=built");
      }`,
      "src/lib.rs": `include!(concat!(env!("OUT_DIR"), "/made.rs"));\n#[cfg(built)] pub fn f() { made(); unmade(); }\npub fn g() { break 'nowhere; }`,
    });
    const cache = folderWith();
    const env = { CARGO: path.join(programs, "cargo"), RUSTC: path.join(programs, "rustc"), SPANWISE_CACHE_DIR: cache };
    const run = (...args: string[]) => {
      const errors = findings(folder, args, env).filter((row) => /E042[56]/.test(row));
      const started = fs.readdirSync(traces).sort();
      for (const name of started) fs.rmSync(path.join(traces, name));
      return { errors, started };
    };
    return { run, cache };
  }
  const LABEL = "src/lib.rs:3:20 error[E0426]";
  const errors = ["src/lib.rs:2:36 error[E0425]", LABEL];

  itOnUnix("runs neither the build script nor the rustc-wrapper of an untrusted project, nor anything else", () => {
    const { run } = tracedProject();
    assert.deepEqual(run("--untrusted"), { errors: [LABEL], started: [] });
    assert.deepEqual(run(), { errors, started: ["cargo", "rustc", "script", "wrapper"] });
  });

  for (const [signal, expected] of [
    ["SIGTERM", 143],
    ["SIGKILL", null],
  ] as const) {
    itOnUnix(`takes a running build script with it on ${signal}`, async () => {
      const folder = folderWith({
        "Cargo.toml": cargoManifest("app"),
        "src/lib.rs": "",
        "build.rs": `fn main() {
        let _open = std::os::unix::net::UnixStream::connect("socket").unwrap();
        std::thread::sleep(std::time::Duration::from_secs(300));
      }`,
      });
      const listener = net.createServer().listen(path.join(folder, "socket")).unref();
      const child = spawn(process.execPath, [COMMAND, "check"], { cwd: folder, stdio: "ignore" });
      const [script] = await once(listener, "connection");
      child.kill(signal);
      const [[code]] = await Promise.all([once(child, "exit"), once(script.resume(), "close")]);
      listener.close();
      assert.equal(code, expected);
    });
  }

  itOnUnix("starts no program when nothing changed, and recovers from a damaged cache", () => {
    const { run, cache } = tracedProject();
    run();
    assert.deepEqual(run(), { errors, started: [] });
    for (const kind of ["platform", "workspace", "build"]) {
      for (const name of fs.readdirSync(path.join(cache, kind))) {
        const file = path.join(cache, kind, name);
        fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace(/built|unix|lib\.rs/g, "other"));
      }
    }
    assert.deepEqual(run().errors, errors);
    assert.deepEqual(run(), { errors, started: [] });
  });
});

describe("spanwise explain", () => {
  it("explains error codes and lints, however they are spelt", () => {
    for (const id of ["E0425", "e0425", "425", "while-true"]) {
      const { status, stdout } = spanwise(".", ["explain", id]);
      assert.equal(status, 0, id);
      assert.match(stdout, /^(E0425|while_true)\n\n\S/);
    }
  });

  it("says when it knows of no such thing", () => {
    const { status, stderr } = spanwise(".", ["explain", "E9999"]);
    assert.deepEqual([status, stderr], [2, "error: `E9999` is not an error code or a lint that Spanwise reports\n"]);
  });
});
