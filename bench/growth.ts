// How time and memory grow with the size of the input and the length of a day.
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { finish } from "../server/src/span/task";
import { analysisOf, parseFixture } from "../test/support/fixture";
import { timeCommand } from "./check";
import { Client, SPANWISE, scratchFolder, spanwise } from "./client";
import { figure, median, printTable } from "./figures";
import { SUBJECTS, projectOf } from "./setup";
import { EDITS, timeEdits, withProbes } from "./typing";

/** Twenty lines of ordinary code. */
const unit = (n: number) => `
/// Record number ${n}.
#[derive(Debug, Clone)]
pub struct Record${n} {
    name: String,
    values: Vec<u32>,
}

impl Record${n} {
    pub fn total${n}(&self, limit: u32) -> Result<u32, String> {
        let mut sum = 0;
        for value in &self.values {
            if *value > limit {
                return Err(format!("{} has {value}", self.name));
            }
            sum += value;
        }
        Ok(sum)
    }
}
`;
const linesOfCode = (lines: number) => Array.from({ length: lines / 20 }, (_, n) => unit(n)).join("");

export function writeCrate(files: Record<string, string>) {
  const root = scratchFolder();
  const project = { crates: [{ root_module: "lib.rs", edition: "2021", deps: [] }] };
  for (const [name, text] of Object.entries({ ...files, "rust-project.json": JSON.stringify(project) }))
    fs.writeFileSync(path.join(root, name), text);
  return root;
}

/** Runs `spanwise check`, which reports its own peak memory as it exits. */
export function measureCheck(root: string) {
  const hook = path.join(root, "memory.cjs");
  fs.writeFileSync(
    hook,
    'process.on("exit", () => fs.writeFileSync(__filename + ".out", String(process.resourceUsage().maxRSS)));const fs = require("node:fs");',
  );
  const result = timeCommand(root, process.execPath, ["-r", hook, SPANWISE, "check", "--message-format=short"], {
    SPANWISE_CACHE_DIR: scratchFolder(),
  });
  return { ...result, mebibytes: Number(fs.readFileSync(`${hook}.out`, "utf8")) / 1024 };
}

function cleanCheck(files: Record<string, string>) {
  const result = measureCheck(writeCrate(files));
  if (result.status !== 0) throw new Error(result.stdout + result.stderr);
  return result;
}

function crateOf(lines: number) {
  const names = Array.from({ length: lines / 2000 }, (_, n) => `part${n}`);
  return {
    ...Object.fromEntries(names.map((name) => [`${name}.rs`, linesOfCode(2000)])),
    "lib.rs": names.map((name) => `pub mod ${name};\n`).join(""),
  };
}

const callWith = (count: number) => ({
  "lib.rs": `macro_rules! table { ($($name:ident = $value:expr),*) => { pub fn sum() -> u64 { $(let $name = $value;)* 0 $(+ $name)* } } }
table!(${Array.from({ length: count }, (_, n) => `v${n} = ${n} + 1`).join(", ")});`,
});

/** The files take turns, so that a slow spell of the machine falls on both. */
async function bodyEdits(wrap: (code: string) => string) {
  const clients = [];
  for (const lines of [3000, 30_000]) {
    const text = withProbes(wrap(linesOfCode(lines)), `fn total${lines / 40}(`);
    const client = new Client(spanwise(), writeCrate({ "lib.rs": text }));
    await client.open("lib.rs", text);
    await client.timeEdit(EDITS[0].wrong, EDITS[0].right, false);
    await client.settle();
    clients.push(client);
  }
  const times = await timeEdits(clients, EDITS[0]);
  for (const client of clients) await client.stop();
  return times.map(median);
}

/** Types new names into bodies, items and a macro, all over a file. */
function heapAfter(counts: number[]) {
  const fixture = parseFixture(
    `macro_rules! twice { ($e:expr) => { $e + $e + 0 } }\npub fn user() -> u8 { twice!(1) }${linesOfCode(2000)}`,
  );
  const analysis = analysisOf(fixture);
  analysis.openFile("/lib.rs", fixture.files.get("/lib.rs")!);
  const heaps = [];
  for (let edits = 0; edits < counts.at(-1)!;) {
    const marker = ["let mut sum", "let mut sum", "let mut sum", "pub fn total", "$e + 0"][(edits / 2) % 5];
    const { text } = analysis.sourceOf("/lib.rs")!;
    const after = text.indexOf(marker, (edits * 7919) % text.length);
    const start = (after < 0 ? text.indexOf(marker) : after) + marker.length;
    const typed = `_${edits}`;
    for (const change of [
      { start, end: start, text: typed },
      { start, end: start + typed.length, text: "" },
    ]) {
      analysis.editFile("/lib.rs", change);
      finish(analysis.checkFile("/lib.rs"));
      edits++;
    }
    if (!counts.includes(edits)) continue;
    gc!();
    heaps.push(process.memoryUsage().heapUsed / 2 ** 20);
  }
  return heaps;
}

/** Long enough for the build of tokio's procedural macros, after which its crates are loaded again. */
const LOADING_MS = 15_000;

/** A crate's root gets no preview, so its first answer waits for the whole table. */
async function startInRoot() {
  const root = projectOf(SUBJECTS[1]);
  const text = `${fs.readFileSync(path.join(root, "src/lib.rs"), "utf8")}fn bench_probe() { bench_missing }\n`;
  const starts = [];
  while (starts.length < 3) {
    const client = new Client(spanwise(), root);
    await client.open("src/lib.rs", text);
    await client.until(true);
    starts.push(performance.now() - client.startedAt);
    await client.stop();
  }
  return median(starts);
}

async function whileLoading() {
  const subject = SUBJECTS[1];
  const root = projectOf(subject);
  const client = new Client(spanwise(), root);
  await client.open(subject.file, withProbes(fs.readFileSync(path.join(root, subject.file), "utf8"), subject.inside));
  const hovers = [];
  for (const end = performance.now() + LOADING_MS; performance.now() < end; await sleep(20))
    hovers.push(await client.timeHover("bench_macro!"));
  await client.settle();
  const before = client.cpuTicks();
  await sleep(10_000);
  const idleTicks = client.cpuTicks() - before;
  await client.stop();
  return { slowestHover: Math.max(...hovers), idleTicks };
}

export async function benchGrowth() {
  const pair = (name: string, small: number, large: number, unitName: string) => [
    name,
    `${figure(small)} ${unitName}`,
    `${figure(large)} ${unitName}`,
    `${figure(large / small)}×`,
  ];
  const [small, large] = [cleanCheck(crateOf(100_000)), cleanCheck(crateOf(1_000_000))];
  const [few, many] = [cleanCheck(callWith(4000)), cleanCheck(callWith(40_000))];
  const [inShort, inLong] = await bodyEdits((code) => code);
  const [inSmallModule, inLargeModule] = await bodyEdits((code) => `pub mod all {${code}}`);
  const [early, late] = heapAfter([1000, 10_000]);
  printTable(
    ["Growth", "Small", "Ten times that", "Factor"],
    [
      pair("body edit, file of 3,000 lines", inShort, inLong, "ms"),
      pair("the same, all in one module", inSmallModule, inLargeModule, "ms"),
      pair("check time, 100,000 lines", small.seconds, large.seconds, "s"),
      pair("check memory, 100,000 lines", small.mebibytes, large.mebibytes, "MiB"),
      pair("check time, call with 4,000 arguments", few.seconds, many.seconds, "s"),
      pair("check memory, call with 4,000 arguments", few.mebibytes, many.mebibytes, "MiB"),
      pair("heap after 1,000 edits", early, late, "MiB"),
    ],
  );
  const { slowestHover, idleTicks } = await whileLoading();
  printTable(
    ["Responsiveness, on tokio", "Measured"],
    [
      ["slowest hover while the workspace loads", `${figure(slowestHover)} ms`],
      ["start to first error in the crate's root file", `${figure(await startInRoot())} ms`],
      ["processor time in ten idle seconds", `${idleTicks * 10} ms`],
    ],
  );
}
