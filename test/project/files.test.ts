import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { msg } from "../../server/src/diagnostics/message";
import { diskAccess, loadTranslator } from "../../server/src/project";
import { CacheEntry, cacheFolder, stampsOf } from "../../server/src/project/cache";
import { matchesPlatform } from "../../server/src/project/cfg";
import { processEnvironment } from "../../server/src/project/environment";
import { pruneCache } from "../../server/src/project/prune";
import { replaceFile } from "../../server/src/project/replace-file";
import { cargoManifest, folderWith, write } from "../support/folders";
import { itOnUnix, useScratchCache } from "../support/suites";
import { crateOf, failureOf, load } from "./load";

describe("reading files", () => {
  const read = (content: Buffer | string) => diskAccess.readText(path.join(folderWith({ "a.rs": content }), "a.rs"));
  const failed = (reason: string, detail = "") => ({ kind: "failed", reason, detail });

  it("keeps a byte order mark and carriage returns", () => {
    assert.deepEqual(read("\ufeffé\r\n"), { kind: "read", content: "\ufeffé\r\n" });
  });

  it("names another encoding", () => {
    assert.deepEqual(read(Buffer.from("\ufefffn f() {}", "utf16le")), failed("not-utf8", "UTF-16"));
    assert.deepEqual(read(Buffer.from("fn f() {}", "utf16le").swap16()), failed("not-utf8", "UTF-16"));
    assert.deepEqual(read(Buffer.from("// café", "latin1")), failed("not-utf8", "Latin-1"));
  });

  it("takes zeros in a data file for text", () => {
    const file = path.join(folderWith({ "names.txt": "a\0b\0" }), "names.txt");
    assert.deepEqual(diskAccess.readText(file), { kind: "read", content: "a\0b\0" });
  });

  itOnUnix("refuses folders, pipes, loops of links and huge files without waiting", () => {
    const folder = folderWith({ huge: "" });
    const at = (name: string) => path.join(folder, name);
    execFileSync("mkfifo", [at("pipe")]);
    fs.symlinkSync("loop", at("loop"));
    fs.truncateSync(at("huge"), 65 * 2 ** 20);
    assert.deepEqual(diskAccess.readText(folder), failed("not-a-file"));
    assert.deepEqual(diskAccess.checkReadable(at("pipe")), failed("not-a-file"));
    assert.deepEqual(diskAccess.readText(at("loop")), failed("other", "too many symbolic links encountered"));
    assert.deepEqual(diskAccess.readText(at("huge")), failed("too-large", "64 MiB"));
    assert.deepEqual(diskAccess.readText(at("huge/inner")), failed("not-found"));
  });

  it("treats manifests and settings alike", async () => {
    const files = { "Cargo.toml": cargoManifest("app"), "spanwise.toml": "version = 1\n", "src/lib.rs": "" };
    for (const [name, text] of Object.entries({ ...files, "rust-project.json": `{\n"crates": []\n}` })) {
      if (name.endsWith(".rs")) continue;
      await load(folderWith({ ...files, [name]: `\ufeff${text.replaceAll("\n", "\r\n")}` }));
      assert.equal(
        await failureOf({ ...files, [name]: Buffer.from(`\ufeff${text}`, "utf16le") }),
        `\`${name}\` is not UTF-8: it looks like UTF-16, so save it again as UTF-8`,
      );
    }
  });
});

describe("a syntax error in a manifest", () => {
  it("names a character on its line that cannot be seen", async () => {
    assert.match(await failureOf({ "Cargo.toml": '[package]\nname =\u00a0"a"' }), /^Cargo.toml:2: .* has U\+00A0,/);
    assert.match(await failureOf({ "Cargo.toml": '[package]\rname = "a"' }), /^Cargo.toml:1: .* has U\+000D,/);
    assert.match(await failureOf({ "rust-project.json": '{\n\u200b"crates": []}' }), /json:2: .* has U\+200B,/);
    assert.doesNotMatch(await failureOf({ "Cargo.toml": "[package]\r\n\tname = a\r\n" }), /U\+/);
  });
});

describe("the environment", () => {
  it("has each name in upper case too on Windows only", () => {
    const { platform } = process;
    const valueOn = (value: string) => {
      Object.defineProperty(process, "platform", { value });
      return processEnvironment().get("SPANWISE_MIXED_CASE");
    };
    process.env.Spanwise_Mixed_Case = "set";
    try {
      assert.deepEqual(["win32", "linux"].map(valueOn), ["set", undefined]);
    } finally {
      Object.defineProperty(process, "platform", { value: platform });
      delete process.env.Spanwise_Mixed_Case;
    }
  });
});

describe("replacing a file", () => {
  it("leaves one alone that changed since it was read", () => {
    const folder = folderWith({ "a.rs": "newer" });
    assert.deepEqual(replaceFile(path.join(folder, "a.rs"), "older", "fixed"), { kind: "changed" });
    assert.deepEqual([fs.readdirSync(folder), fs.readFileSync(path.join(folder, "a.rs"), "utf8")], [["a.rs"], "newer"]);
  });
});

describe("pruning the cache", () => {
  useScratchCache();

  it("removes our entries after a month without use, and looks once a day", async () => {
    const at = (name: string) => path.join(cacheFolder(), name);
    const age = (name: string, days: number) => fs.utimesSync(at(name), 0, Date.now() / 1000 - days * 86_400);
    const [used, unused] = ["used", "unused"].map((key) => new CacheEntry<string>("build", key));
    for (const entry of [used, unused]) entry.write({ content: "kept", stamps: stampsOf({ files: [] }) });
    write(cacheFolder(), { "target/old-0123abcd/debug/a": "", "target/new-0123abcd/a": "", "target/release/a": "" });
    for (const name of fs.readdirSync(at("build"))) age(`build/${name}`, 31);
    age("target/old-0123abcd", 31);
    age("target/new-0123abcd", 29);
    age("target/release", 31);
    write(cacheFolder(), { "results/0123abcd.json": "", "code/0123abcd": "" });
    age("results/0123abcd.json", 31);
    age("code/0123abcd", 31);
    used.read();
    await pruneCache();
    assert.deepEqual([used.read()?.content, unused.read()], ["kept", undefined]);
    assert.deepEqual([fs.readdirSync(at("results")), fs.readdirSync(at("code"))], [[], []]);
    assert.deepEqual(fs.readdirSync(at("target")), ["new-0123abcd", "release"]);

    age("target/new-0123abcd", 31);
    await pruneCache();
    assert.ok(fs.existsSync(at("target/new-0123abcd")));
    age("pruned", 2);
    await pruneCache();
    assert.deepEqual(fs.readdirSync(at("target")), ["release"]);
  });
});

describe("rust-project.json", () => {
  const json = (...crates: object[]) => ({ "rust-project.json": JSON.stringify({ crates }, null, 1) });
  const crate = (name: string, rest: object = {}) => ({
    root_module: `${name}.rs`,
    edition: "2021",
    deps: [],
    ...rest,
  });

  it("gives crates with their dependencies, options and variables", async () => {
    const app = crate("app", { deps: [{ crate: 0, name: "alias" }], cfg: ['feature = "x"'], env: { K: "v" } });
    const project = await load(folderWith(json(crate("util", { is_workspace_member: false }), app)));
    const { dependencies, cfg, env } = crateOf(project, "app#1");
    assert.deepEqual(dependencies, [{ name: "alias", crate: "util#0" }]);
    assert.deepEqual([cfg.has('feature="x"'), env.get("K"), crateOf(project, "util#0").isMember], [true, "v", false]);
  });

  it("offers no procedural macro library when untrusted", async () => {
    const project = await load(folderWith(json(crate("m", { proc_macro_dylib_path: "m.so" }))));
    assert.deepEqual(
      [project.graph.crates[0].isProcMacro, project.graph.crates[0].procMacroLibrary],
      [true, undefined],
    );
  });

  it("names the line of a mistake", async () => {
    assert.match(
      await failureOf({ "rust-project.json": `{\n"crates": [\n,]}` }),
      /^rust-project.json:3: this is not valid JSON/,
    );
    assert.match(
      await failureOf(json(crate("a"), crate("b", { edition: 7 }))),
      /^rust-project.json:10: `crates\[1\].edition` must be/,
    );
    assert.match(
      await failureOf(json(crate("a", { deps: [{ crate: 4, name: "x" }] }))),
      /index of a crate, from 0 to 0$/,
    );
    assert.match(await failureOf(json(crate("a", { deps: [{ crate: 0, name: "a" }] }))), /depend on itself$/);
  });
});

describe("spanwise.toml", () => {
  const files = (text: string) => ({ "Cargo.toml": cargoManifest("app"), "src/lib.rs": "", "spanwise.toml": text });

  it("sets lint levels, in either spelling", async () => {
    const text = `[lints]\n"spanwise::a" = "warn"\nunused = { level = "deny", priority = -1 }\n[lints.routes]\nb-c = "allow"`;
    const { lintLevels } = crateOf(await load(folderWith(files(text))), "app");
    assert.deepEqual(
      lintLevels.map(({ name, level }) => `${level} ${name}`),
      ["deny unused", "warn spanwise::a", "allow routes::b_c"],
    );
  });

  it("refuses a newer format, an unknown key and an unknown level", async () => {
    assert.match(await failureOf(files("novel = 1\nversion = 2")), /^spanwise.toml:2: this file has format version 2/);
    assert.match(await failureOf(files("[lint]")), /^spanwise.toml:1: there is no setting `lint`/);
    assert.match(
      await failureOf(files(`[lints]\nunused = "off"`)),
      /^spanwise.toml:2: `lints.unused` must be `"allow"`/,
    );
  });
});

describe("platforms in manifests", () => {
  it("are triples or predicates", () => {
    const matches = (platform: string) => matchesPlatform(platform, "a-b-c", new Set(["unix", 'target_os="linux"']));
    for (const yes of ["a-b-c", "cfg(unix)", 'cfg(all(not(windows), any(wasm, target_os = "linux")))', "cfg(all())"])
      assert.ok(matches(yes), yes);
    for (const no of ["x-y-z", "cfg(not(unix))", "cfg(any())", 'cfg(all(unix, target_os = "macos"))'])
      assert.ok(!matches(no), no);
  });
});

describe("translations", () => {
  it("fall back to the language and then to English, message by message", () => {
    const folder = folderWith({
      "pt-BR/cli.ftl": "cli-example = Por exemplo:",
      "pt.ftl": "project-no-cargo = sem Cargo",
    });
    const translator = loadTranslator("pt_BR.UTF-8", folder);
    const texts = [msg("cli-example"), msg("project-no-cargo"), msg("project-type.list")].map((text) =>
      translator.format(text),
    );
    assert.deepEqual(texts, ["Por exemplo:", "sem Cargo", "a list"]);
  });
});
