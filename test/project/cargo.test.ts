import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import type { Project, ProjectOptions } from "../../server/src/project";
import { ALL_TARGETS } from "../../server/src/project/cargo/selection";
import { cargoManifest, folderWith, write, type Files } from "../support/folders";
import { describeWith, useScratchCache } from "../support/suites";
import { crateOf, dependenciesOf, failureOf, featuresOf, load, membersOf, problemsOf } from "./load";

const library = (name: string, rest = "") => ({
  [`${name}/Cargo.toml`]: cargoManifest(name, rest),
  [`${name}/src/lib.rs`]: "",
});

const workspace = (resolver: string): Files => ({
  "Cargo.toml": `[workspace]\nmembers = ["app", "other"]\ndefault-members = ["app"]\nresolver = "${resolver}"`,
  ...library(
    "app",
    `[dependencies]
     shared = { path = "../shared", features = ["plain"] }
     extra = { path = "../extra", optional = true, default-features = false }
     [dev-dependencies]
     shared = { path = "../shared", features = ["testing"] }
     [build-dependencies]
     shared = { path = "../shared", features = ["building"], default-features = false }
     [target.'cfg(target_os = "none")'.dependencies]
     shared = { path = "../shared", features = ["bare"] }
     [features]
     default = ["weak"]
     weak = ["extra?/fast"]
     strong = ["extra/big"]`,
  ),
  "app/build.rs": "fn main() {}",
  ...library("other", `[dependencies]\nshared = { path = "../shared", features = ["elsewhere"] }`),
  ...library(
    "shared",
    `[features]\ndefault = []\n${["plain", "testing", "building", "bare", "elsewhere"].map((f) => `${f} = []\n`).join("")}`,
  ),
  ...library("extra", `[features]\ndefault = []\nfast = []\nbig = []`),
});

/** `cargo metadata` and our own reading of the manifests must give the same crates. */
function describesWorkspaces(trust: ProjectOptions["trust"]) {
  useScratchCache();
  const open = (files: Files, options: Partial<ProjectOptions> = {}) => load(folderWith(files), { trust, ...options });

  it("keeps the features of tests, build scripts, other platforms and other members apart", async () => {
    const project = await open(workspace("2"));
    assert.deepEqual(featuresOf(project, "shared"), ["default", "plain"]);
    assert.deepEqual(featuresOf(project, "shared+host"), ["building"]);
    assert.deepEqual(dependenciesOf(project, "app"), ["shared"]);
    const all = await open(workspace("2"), { cargo: { workspace: true, targets: ALL_TARGETS } });
    assert.deepEqual(featuresOf(all, "shared"), ["default", "elsewhere", "plain", "testing"]);
  });

  it("unifies them under resolver 1, but for members that are not selected", async () => {
    assert.deepEqual(featuresOf(await open(workspace("1")), "shared"), [
      "bare",
      "building",
      "default",
      "plain",
      "testing",
    ]);
  });

  it("applies a weak feature once its dependency is on", async () => {
    const project = await open(workspace("2"), { cargo: { packages: ["app"], features: ["strong"] } });
    assert.deepEqual(featuresOf(project, "app"), ["default", "extra", "strong", "weak"]);
    assert.deepEqual(featuresOf(project, "extra"), ["big", "fast"]);
    const bare = await open(workspace("2"), { cargo: { noDefaultFeatures: true, features: ["extra"] } });
    assert.deepEqual(featuresOf(bare, "extra"), []);
  });

  it("turns on a feature of the package in the folder or of another, and in an editor skips an unknown one", async () => {
    const files = {
      "Cargo.toml": cargoManifest("top", `resolver = "1"\n[workspace]\nmembers = ["side"]\n[features]\nown = []`),
      "src/lib.rs": "",
      ...library("side", "[features]\nits = []"),
    };
    const project = await open(files, { purpose: "editor", cargo: { features: ["own", "its", "foreign"] } });
    assert.deepEqual(
      [featuresOf(project, "top+test"), featuresOf(project, "side+test"), project.problems],
      [["own"], ["its"], []],
    );
    assert.deepEqual((await open(files, { cargo: { packages: ["top"], features: ["own"] } })).problems, []);
  });

  it("checks the selected members and the members that they use", async () => {
    assert.deepEqual(membersOf(await open(workspace("2"), { cargo: { packages: ["oth*"] } })), ["other", "shared"]);
    const rest = await open(workspace("2"), { cargo: { workspace: true, exclude: ["app"] } });
    assert.deepEqual(membersOf(rest), ["extra", "other", "shared"]);
  });

  const targets: Files = {
    "Cargo.toml": cargoManifest(
      "my-app",
      `[features]\ngui = []\n[[bin]]\nname = "window"\nrequired-features = ["gui"]`,
    ),
    ...Object.fromEntries(
      ["src/lib", "src/main", "src/bin/window", "examples/tour/main", "tests/api", "benches/speed"].map((name) => [
        `${name}.rs`,
        "",
      ]),
    ),
  };

  it("takes libraries and binaries whose features are on, or the targets that are named", async () => {
    assert.deepEqual(membersOf(await open(targets)), ["my-app", "my-app/bin/my-app"]);
    assert.ok(membersOf(await open(targets, { cargo: { allFeatures: true } })).includes("my-app/bin/window"));
    const named = await open(targets, { cargo: { targets: [{ kind: "test", name: "api" }] } });
    assert.deepEqual(membersOf(named), ["my-app", "my-app/test/api+test"]);
    assert.deepEqual(dependenciesOf(named, "my-app/test/api+test"), ["my_app"]);
    assert.ok(crateOf(named, "my-app/test/api+test").env.has("CARGO_BIN_EXE_my-app"));
  });

  it("gives an editor every target once, and shows other crates a library without its tests", async () => {
    const project = await open(targets, { purpose: "editor" });
    assert.deepEqual(membersOf(project), [
      "my-app+test",
      "my-app/bench/speed+test",
      "my-app/bin/my-app+test",
      "my-app/example/tour",
      "my-app/test/api+test",
    ]);
    assert.equal(crateOf(project, "my-app/example/tour").dependencies[0].crate, crateOf(project, "my-app").id);
    assert.ok(crateOf(project, "my-app+test").cfg.has("test") && !crateOf(project, "my-app").cfg.has("test"));
  });

  it("inherits from the workspace, follows renames and orders lints by priority", async () => {
    const project = await open({
      "Cargo.toml": `[workspace]
        members = ["crates/*"]
        [workspace.package]
        version = "1.2.3"
        edition = "2018"
        authors = ["A", "B"]
        [workspace.dependencies]
        short-name = { path = "long", package = "long" }
        [workspace.lints.rust]
        unused-imports = "allow"
        unused = { level = "deny", priority = -1 }
        [workspace.lints.clippy]
        all = "deny"`,
      "crates/app/Cargo.toml": `lints.workspace = true
        [package]
        name = "app"
        version.workspace = true
        edition.workspace = true
        authors.workspace = true
        [dependencies]
        short-name.workspace = true
        tool = { path = "../../tool" }`,
      "crates/app/src/lib.rs": "",
      ...library("long"),
      ...library("tool", `[lib]\nname = "hammer"`),
    });
    const app = crateOf(project, "app");
    assert.equal(app.edition, 2018);
    assert.deepEqual(dependenciesOf(project, "app"), ["hammer", "short_name"]);
    assert.deepEqual(
      ["AUTHORS", "VERSION_MINOR", "LICENSE"].map((key) => app.env.get(`CARGO_PKG_${key}`)),
      ["A:B", "2", ""],
    );
    assert.deepEqual(
      app.lintLevels.map(({ name, level }) => `${level} ${name}`),
      ["deny unused", "allow unused_imports"],
    );
  });

  it("reads cfg options and variables from Cargo's configuration and profile", async () => {
    const project = await open({
      "Cargo.toml": cargoManifest("app", `[profile.dev]\npanic = "abort"\ndebug-assertions = false`),
      ".cargo/config.toml": `build.rustflags = ["--cfg", "loom", '--cfg=level="3"']\nenv.GREETING = "hello"`,
      "src/lib.rs": "",
    });
    const { cfg, env } = crateOf(project, "app");
    assert.deepEqual(
      ["loom", 'level="3"', 'panic="abort"', "debug_assertions"].map((o) => cfg.has(o)),
      [true, true, true, false],
    );
    assert.equal(env.get("GREETING"), "hello");
  });

  it("lets Cargo's configuration, and then its variables, override the profile", async () => {
    const files = {
      "Cargo.toml": cargoManifest("app", `[profile.dev]\npanic = "abort"\ndebug-assertions = true`),
      ".cargo/config.toml": "[profile.dev]\ndebug-assertions = false",
      "src/lib.rs": "",
    };
    const options = async () => {
      const { cfg } = crateOf(await open(files), "app");
      return ["debug_assertions", 'panic="abort"'].filter((option) => cfg.has(option));
    };
    assert.deepEqual(await options(), ['panic="abort"']);
    const variables = { CARGO_PROFILE_DEV_DEBUG_ASSERTIONS: "true", CARGO_PROFILE_DEV_PANIC: "unwind" };
    Object.assign(process.env, variables);
    try {
      assert.deepEqual(await options(), ["debug_assertions"]);
    } finally {
      for (const name of Object.keys(variables)) delete process.env[name];
    }
  });

  it("takes the first `--cap-lints` of rustflags, unless it is given one", async () => {
    const files = {
      "Cargo.toml": cargoManifest("app"),
      ".cargo/config.toml": `build.rustflags = "--cap-lints warn --cap-lints=allow"`,
      "src/lib.rs": "",
    };
    assert.equal(crateOf(await open(files), "app").lintCap, "warn");
    assert.equal(crateOf(await open(files, { lintCap: "deny" }), "app").lintCap, "deny");
  });

  it("names the file and line of a mistake", async () => {
    const failure = (text: string) => failureOf({ "Cargo.toml": text, "src/lib.rs": "" }, { trust });
    assert.match(await failure(cargoManifest("app", "[dependencies\n")), /^Cargo.toml:5: this is not valid TOML: /);
    assert.match(
      await failure(cargoManifest("app").replace("2021", "2020")),
      /^Cargo.toml:4: `package.edition` must be `"2015"`, /,
    );
    assert.equal(
      await failure(`[package]\nversion = "1.0.0"`),
      "Cargo.toml:1: `package.name` is missing; it must be a string",
    );
    assert.equal(
      await failure(`[workspace]\nmembers = ["gone"]`),
      "Cargo.toml:2: the member `gone` has no `Cargo.toml`",
    );
  });

  it("rejects a package, feature or target that is not there", async () => {
    const failure = (cargo: ProjectOptions["cargo"]) => failureOf(targets, { trust, cargo });
    assert.equal(await failure({ packages: ["nope"] }), "the workspace has no member `nope`");
    assert.equal(await failure({ features: ["nope"] }), "no selected package has a feature `nope`");
    assert.equal(
      await failure({ targets: [{ kind: "bin", name: "window" }] }),
      "the target `window` needs `--features gui`",
    );
  });

  it("says once what is missing when a dependency cannot be had", async () => {
    const project = await open({
      "Cargo.toml": cargoManifest("app", `[dependencies]\nfar = { path = "far" }`),
      "src/lib.rs": "",
    });
    assert.deepEqual(crateOf(project, "app").dependencies, [{ name: "far", crate: undefined }]);
    assert.equal(project.problems.length, 1);
    assert.match(
      problemsOf(project)[0],
      /the dependencies `far` are not checked, because (Cargo is not run|`cargo metadata` failed)/,
    );
  });
}

describe("Cargo workspaces, from the manifests", () => describesWorkspaces("untrusted"));
describeWith("cargo", "Cargo workspaces, from Cargo", () => describesWorkspaces("trusted"));

describeWith("cargo", "what only Cargo and rustc know", () => {
  useScratchCache();
  const open = (folder: string) => load(folder, { trust: "trusted" });
  const script = (body: string) => `fn main() { ${body} }`;

  it("build results come later, and are remembered until one of their inputs changes", async () => {
    const folder = folderWith({
      "Cargo.toml": cargoManifest("app", `[dependencies]\nderive = { path = "derive" }`),
      "build.rs": `mod helper; ${script(`println!("cargo:rustc-cfg={}\\ncargo:rustc-env=K=v\\ncargo:rerun-if-changed=data", helper::NAME);`)}`,
      "helper.rs": `pub const NAME: &str = "fast";`,
      "data/table.txt": "",
      "src/lib.rs": "not even Rust",
      ...library("derive", "[lib]\nproc-macro = true"),
    });
    const early = await open(folder);
    assert.ok(crateOf(early, "app").awaitsBuildScript);
    const built = await early.build!();
    const { cfg, env, awaitsBuildScript } = crateOf(built, "app");
    assert.deepEqual([cfg.has("fast"), env.get("K"), awaitsBuildScript, built.problems], [true, "v", false, []]);
    assert.ok(fs.existsSync(env.get("OUT_DIR")!) && fs.existsSync(crateOf(built, "derive+host").procMacroLibrary!));
    assert.ok(!fs.existsSync(path.join(folder, "target/debug")), "the user's own target folder is left alone");

    write(folder, { "src/lib.rs": "" });
    const again = await open(folder);
    assert.deepEqual([again.build, again.graph], [undefined, built.graph]);
    for (const input of ["helper.rs", "data/table.txt", "derive/src/lib.rs"]) {
      assert.ok(again.watchedFiles.includes(path.join(folder, input)), input);
      fs.appendFileSync(path.join(folder, input), "\n");
      const stale = await open(folder);
      assert.ok(stale.build, input);
      await stale.build();
    }
  });

  it("gives each side the output of its own run of a shared script", async () => {
    const folder = folderWith({
      ...workspace("2"),
      "shared/build.rs": script(`if cfg!(feature = "plain") { println!("cargo:rustc-cfg=is_plain"); }`),
    });
    const built = await (await open(folder)).build!();
    assert.deepEqual(
      ["shared", "shared+host"].map((id) => crateOf(built, id).cfg.has("is_plain")),
      [true, false],
    );
  });

  it("an editor starts with what the user's own build left, if that is fresh and has the same features", async () => {
    const folder = folderWith({
      "Cargo.toml": cargoManifest("app", "[features]\nextra = []"),
      "build.rs": script(`println!("cargo:rustc-cfg=fast\\ncargo::rustc-env=K=a=b\\ncargo:rerun-if-changed=data");`),
      data: "",
      "src/lib.rs": "",
    });
    execFileSync("cargo", ["check", "--quiet"], { cwd: folder });
    const appOf = async (options: Partial<ProjectOptions> = {}) =>
      crateOf(await load(folder, { purpose: "editor", ...options }), "app+test");
    const { cfg, env, awaitsBuildScript } = await appOf();
    assert.deepEqual([cfg.has("fast"), env.get("K"), awaitsBuildScript], [true, "a=b", false]);
    assert.ok((await appOf({ cargo: { features: ["extra"] } })).awaitsBuildScript);
    assert.ok(crateOf(await load(folder), "app").awaitsBuildScript, "the command line does not borrow");

    const early = await load(folder, { purpose: "editor", trust: "trusted" });
    assert.deepEqual((await early.build!()).graph, early.graph);

    for (const input of ["build.rs", "Cargo.toml", "data"]) {
      const { mtime } = fs.statSync(path.join(folder, input));
      fs.utimesSync(path.join(folder, input), mtime, new Date(Date.now() + 60_000));
      assert.ok((await appOf()).awaitsBuildScript, input);
      fs.utimesSync(path.join(folder, input), mtime, mtime);
    }
  });

  it("trusts no runs that disagree, and moves on to its own generated files", async () => {
    const folder = folderWith({
      "Cargo.toml": cargoManifest("app"),
      "build.rs": script(`std::fs::write(std::env::var("OUT_DIR").unwrap() + "/made.rs", "").unwrap();
        println!("cargo:rustc-env=LEVEL={}", std::env::var("OPT_LEVEL").unwrap());`),
      "src/lib.rs": "",
    });
    execFileSync("cargo", ["check", "--quiet"], { cwd: folder });
    const early = await load(folder, { purpose: "editor", trust: "trusted" });
    const isBorrowed = (project: Project) => crateOf(project, "app+test").env.get("OUT_DIR")!.startsWith(folder);
    assert.deepEqual([isBorrowed(early), isBorrowed(await early.build!())], [true, false]);
    execFileSync("cargo", ["check", "--quiet", "--config=profile.dev.opt-level=1"], { cwd: folder });
    assert.ok(crateOf(await load(folder, { purpose: "editor" }), "app+test").awaitsBuildScript);
  });

  it("goes on without a script that fails", async () => {
    const folder = folderWith({ "Cargo.toml": cargoManifest("app"), "build.rs": script("panic!()"), "src/lib.rs": "" });
    const built = await (await open(folder)).build!();
    assert.ok(crateOf(built, "app").awaitsBuildScript);
    assert.match(problemsOf(built).join(), /of `app` are not checked, because Cargo could not build them/);
  });

  it("can cancel a build", async () => {
    const folder = folderWith({ "Cargo.toml": cargoManifest("app"), "build.rs": script(""), "src/lib.rs": "" });
    const controller = new AbortController();
    const building = (await load(folder, { trust: "trusted", signal: controller.signal })).build!();
    controller.abort();
    await assert.rejects(building, { name: "AbortError" });
  });

  it("uses the options of another platform, and rejects one that rustc does not know", async () => {
    const files = { "Cargo.toml": cargoManifest("app"), "src/lib.rs": "" };
    const project = await load(folderWith(files), { trust: "trusted", cargo: { target: "wasm32-unknown-unknown" } });
    assert.ok(crateOf(project, "app").cfg.has('target_arch="wasm32"'));
    assert.match(
      await failureOf(files, { trust: "trusted", cargo: { target: "abacus" } }),
      /^rustc cannot compile for `abacus`/,
    );
  });

  it("notices a new target and a new member", async () => {
    const folder = folderWith({ "Cargo.toml": `[workspace]\nmembers = ["m*"]`, ...library("ma") });
    assert.deepEqual(membersOf(await open(folder)), ["ma"]);
    write(folder, { "ma/src/bin/tool.rs": "" });
    assert.deepEqual(membersOf(await open(folder)), ["ma", "ma/bin/tool"]);
    write(folder, library("mb"));
    assert.deepEqual(membersOf(await open(folder)), ["ma", "ma/bin/tool", "mb"]);
  });
});
