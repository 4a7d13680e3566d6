// Unpacks what the benchmark needs from Debian's packages into a cache folder. Nothing is installed.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parse, stringify } from "smol-toml";

const CACHE = path.join(process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), ".cache"), "spanwise-bench");

export const SUBJECTS = [
  {
    name: "syn",
    features: ["full", "visit", "fold", "extra-traits"],
    file: "src/expr.rs",
    inside: "fn peek_precedence(",
  },
  { name: "tokio", features: ["full"], file: "src/net/udp.rs", inside: "fn bind_addr(" },
  { name: "regex-syntax", features: [], file: "src/ast/parse.rs", inside: "fn parse_with_comments(&self)" },
];
export type Subject = (typeof SUBJECTS)[number];

type Table = Record<string, unknown>;

const run = (cwd: string, command: string, args: string[], env = {}) =>
  execFileSync(command, args, {
    cwd,
    encoding: "utf8",
    maxBuffer: 1e8,
    stdio: "pipe",
    env: { ...process.env, CARGO_NET_OFFLINE: "true", ...env },
  });

/** Runs `make` unless an earlier run finished it. */
function cached(name: string, make: (folder: string) => void) {
  const folder = path.join(CACHE, name);
  const stamp = `${folder}.ready`;
  if (fs.existsSync(stamp)) return folder;
  console.error(`preparing ${name}`);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  make(folder);
  fs.writeFileSync(stamp, "");
  return folder;
}

function unpack(folder: string, packages: string[]) {
  run(folder, "apt-get", ["download", ...packages]);
  for (const archive of fs.readdirSync(folder).filter((file) => file.endsWith(".deb"))) {
    run(folder, "dpkg-deb", ["-x", archive, "."]);
    fs.rmSync(path.join(folder, archive));
  }
}

function vendorFrom(project: string, directory: string) {
  fs.mkdirSync(path.join(project, ".cargo"), { recursive: true });
  const config = { source: { "crates-io": { "replace-with": "local" }, local: { directory } }, net: { offline: true } };
  fs.writeFileSync(path.join(project, ".cargo/config.toml"), stringify(config));
}

function editManifest(file: string, edit: (manifest: Table) => void) {
  const manifest = parse(fs.readFileSync(file, "utf8"));
  edit(manifest);
  fs.writeFileSync(file, stringify(manifest));
}

function dropTables(manifest: Table, ...names: string[]) {
  for (const table of [manifest, ...Object.values((manifest.target ?? {}) as Record<string, Table>)]) {
    for (const name of names) delete table[name];
  }
}

/** The subject as a Cargo project of its library alone, which `cargo check` has built once. */
export function projectOf({ name, features }: Subject) {
  const registry = cached("registry", (folder) => {
    const wanted = SUBJECTS.flatMap(
      (each) =>
        run(folder, "apt-cache", ["pkgnames", `librust-${each.name}`]).match(
          new RegExp(`^librust-${each.name}(\\+.*)?-dev$`, "gm"),
        ) ?? [],
    );
    const plan = run(folder, "apt-get", [
      "install",
      "--simulate",
      "--no-install-recommends",
      "-o",
      "Dir::State::status=/dev/null",
      ...wanted,
    ]);
    unpack(
      folder,
      plan.split("\n").flatMap((line) => /^Inst (librust-\S+)/.exec(line)?.[1] ?? []),
    );
  });
  const crates = path.join(registry, "usr/share/cargo/registry");
  return cached(name, (project) => {
    const source = fs
      .readdirSync(crates)
      .filter((entry) => new RegExp(`^${name}-\\d`).test(entry))
      .sort()
      .at(-1)!;
    fs.cpSync(path.join(crates, source), project, { recursive: true, dereference: true });
    for (const extra of ["tests", "benches", "examples", "Cargo.lock"])
      fs.rmSync(path.join(project, extra), { recursive: true, force: true });
    editManifest(path.join(project, "Cargo.toml"), (manifest) => {
      dropTables(manifest, "dev-dependencies", "test", "bench", "example");
      const table = manifest.features as Record<string, string[]>;
      table.default = [...(table.default ?? []), ...features];
      manifest.workspace = {};
    });
    vendorFrom(project, crates);
    run(project, "cargo", ["check"]);
  });
}

/** Debian's rust-analyzer, with a copy of the standard library that it can load offline. */
export function rustAnalyzer() {
  const libraryIn = (folder: string) => {
    const [release] = fs.readdirSync(path.join(folder, "usr/src"));
    return path.join(folder, "usr/src", release, "library");
  };
  const root = cached("rust-analyzer", (folder) => {
    const needs = (name: string) =>
      run(folder, "apt-cache", ["depends", name]).match(
        /(?<=Depends: )(libstd-rust-web-[\d.]+|libllvm\d+|libz3-\d+)$/gm,
      ) ?? [];
    const packages = new Set(["rust-web-analyzer", "rust-web-src"]);
    for (const name of packages) for (const needed of needs(name)) packages.add(needed);
    unpack(folder, [...packages]);
    const library = libraryIn(folder);
    const manifests = fs
      .readdirSync(library, { recursive: true, encoding: "utf8" })
      .filter((file) => file.endsWith("Cargo.toml") && !file.startsWith("vendor"));
    for (const file of manifests) {
      editManifest(path.join(library, file), (manifest) => {
        dropTables(manifest, "dev-dependencies", "build-dependencies");
        const { workspace, features } = manifest as {
          workspace?: { members?: string[] };
          features?: Record<string, string[]>;
        };
        if (workspace?.members) workspace.members = workspace.members.filter((member) => !member.endsWith("tests"));
        for (const [name, list] of Object.entries(features ?? {}))
          features![name] = list.filter((entry) => entry !== "dep:cc");
      });
    }
    vendorFrom(library, path.join(library, "vendor"));
    run(library, "cargo", ["metadata", "--offline", "--format-version=1"], { RUSTC_BOOTSTRAP: "1" });
  });
  const libraries = fs.readdirSync(path.join(root, "usr/lib")).map((entry) => path.join(root, "usr/lib", entry));
  const env = { LD_LIBRARY_PATH: [path.join(root, "usr/lib"), ...libraries].join(":"), RUST_SRC_PATH: libraryIn(root) };
  return { command: path.join(root, "usr/bin/rust-analyzer"), args: [], env };
}
