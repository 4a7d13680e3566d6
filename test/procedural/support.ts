import assert from "node:assert/strict";
import { spawnSync, type ChildProcess } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { spanwise } from "../support/command";
import { folderWith, type Files } from "../support/folders";

interface JsonSpan {
  file_name: string;
  line_start: number;
  column_start: number;
  line_end: number;
  column_end: number;
  is_primary: boolean;
  text: { text: string; highlight_start: number; highlight_end: number }[];
  expansion: { macro_decl_name: string; span: JsonSpan } | null;
}

/** A diagnostic in rustc's JSON format. */
export interface Finding {
  level: string;
  code: { code: string } | null;
  message: string;
  rendered: string;
  spans: JsonSpan[];
}

const FIXTURE = path.join(__dirname, "fixture.rs");
const LIBRARY_NAME =
  { win32: "fixture.dll", darwin: "libfixture.dylib" }[process.platform as string] ?? "libfixture.so";
const PATIENCE_MS = 20_000;
let library: string | undefined;

function rustc(folder: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const options = { cwd: folder, env: { ...process.env, RUSTC_BOOTSTRAP: "1", ...env }, encoding: "utf8" } as const;
  return spawnSync("rustc", args, options);
}

/** Compiles a macro crate called `fixture` into a folder, and gives the library. */
export function compileMacros(source: string, folder = folderWith()) {
  const flags = ["--edition=2021", "--crate-type=proc-macro", "--crate-name=fixture", "--out-dir=."];
  const { status, stderr } = rustc(folder, [source, ...flags]);
  assert.equal(status, 0, stderr);
  return path.join(folder, LIBRARY_NAME);
}

function fixtureLibrary() {
  return (library ??= compileMacros(FIXTURE));
}

/** A project whose `lib.rs` depends on the fixture. `macroCrate` overrides fields of the fixture's description. */
export function usingFixture(code: string, macroCrate: object = {}): Files & Record<string, string> {
  const fixture = { display_name: "fixture", root_module: FIXTURE, edition: "2021", is_workspace_member: false };
  const crates = [
    { ...fixture, deps: [], proc_macro_dylib_path: fixtureLibrary(), ...macroCrate },
    { root_module: "lib.rs", edition: "2024", deps: [{ crate: 0, name: "fixture" }], env: { GREETING: "hello" } },
  ];
  return { "lib.rs": code, "rust-project.json": JSON.stringify({ crates }) };
}

export function check(folder: string, args: string[] = [], env: NodeJS.ProcessEnv = {}) {
  const { stdout, stderr, status } = spanwise(folder, ["check", "--message-format=json", ...args], env);
  assert.notEqual(status, 2, stderr);
  const lines = stdout.trim().split("\n");
  return { found: lines.flatMap((line): Finding[] => JSON.parse(line).message ?? []), stderr, status };
}

/** The errors that rustc finds in a project made by `usingFixture`. */
export function errorsOfRustc(folder: string) {
  const flags = ["--edition=2024", "--crate-type=lib", "--emit=metadata", "--error-format=json"];
  const { stderr } = rustc(folder, ["lib.rs", ...flags, `--extern=fixture=${fixtureLibrary()}`], { GREETING: "hello" });
  const lines = stderr.trim().split("\n").filter(Boolean);
  return lines
    .map((line): Finding => JSON.parse(line))
    .filter(({ level, spans }) => level === "error" && spans.length > 0);
}

export function primaryOf({ spans }: Finding) {
  const span = spans.find(({ is_primary }) => is_primary);
  assert.ok(span);
  return span;
}

/** The code or the level, and the text under the primary span. */
export function marked(finding: Finding) {
  const [{ text, highlight_start, highlight_end }] = primaryOf(finding).text;
  return `${finding.code?.code ?? finding.level} ${[...text].slice(highlight_start - 1, highlight_end - 1).join("")}`;
}

export function linesOf(file: string) {
  return fs.existsSync(file) ? fs.readFileSync(file, "utf8").trim().split("\n") : [];
}

/** Kills a process outright once a child of it has logged its id, and expects that child to end too. */
export async function killWhenLogged(parent: ChildProcess, log: string) {
  while (!linesOf(log)[0]) await sleep(20);
  assert.ok(linesOf(log).every(isRunning));
  parent.kill("SIGKILL");
  await untilEnded(linesOf(log));
}

/** Waits until none of these processes runs. Any that stays is ended, and fails the test. */
export async function untilEnded(ids: string[]) {
  const deadline = Date.now() + PATIENCE_MS;
  while (ids.some(isRunning) && Date.now() < deadline) await sleep(20);
  const left = ids.filter(isRunning);
  for (const id of left) process.kill(Number(id), "SIGKILL");
  assert.deepEqual(left, []);
}

/** One that nobody has collected yet has ended too. */
function isRunning(id: string) {
  try {
    return Number(id) > 0 && process.kill(Number(id), 0) && !/\) Z /.test(linesOf(`/proc/${id}/stat`).join());
  } catch {
    return false;
  }
}
