// The whole `spanwise check` process beside `cargo check` after an edit, and beside rustc's own front end.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { SPANWISE, scratchFolder } from "./client";
import { figure, median, printTable, verdict } from "./figures";
import { SUBJECTS, projectOf } from "./setup";

const RUNS = 5;

export function timeCommand(cwd: string, command: string, args: string[], env = {}) {
  const began = performance.now();
  const result = spawnSync(command, args, {
    cwd,
    encoding: "utf8",
    maxBuffer: 1e9,
    env: { ...process.env, CARGO_NET_OFFLINE: "true", ...env },
  });
  return { ...result, seconds: (performance.now() - began) / 1000 };
}

/** The commands take turns, so that a slow spell of the machine falls on all. */
function medianSeconds(...runs: (() => ReturnType<typeof timeCommand>)[]) {
  const rounds = Array.from({ length: RUNS + 1 }, () => runs.map((run) => run()));
  const failure = rounds.flat().find(({ status }) => status !== 0);
  if (failure) throw new Error(failure.stderr);
  // The first round fills the caches of each tool.
  return runs.map((_, which) => median(rounds.slice(1).map((round) => round[which].seconds)));
}

export function benchCheck() {
  const cache = { SPANWISE_CACHE_DIR: scratchFolder() };
  const rows = SUBJECTS.map((subject) => {
    const root = projectOf(subject);
    const file = path.join(root, subject.file);
    const original = fs.readFileSync(file, "utf8");
    const body = original.indexOf("{\n", original.indexOf(subject.inside)) + 1;
    const inBody = (index: number) => `${original.slice(0, body)} let _ = ${index};${original.slice(body)}`;
    const newItem = (index: number) => `${original}const _: u32 = ${index};\n`;
    let edits = 0;
    const run =
      (edited: typeof inBody, command: string, args: string[], env = {}) =>
      () => {
        fs.writeFileSync(file, edited(edits++));
        return timeCommand(root, command, args, env);
      };
    const check = [SPANWISE, "check"];
    try {
      const [ours, cargo] = medianSeconds(run(inBody, process.execPath, check, cache), run(inBody, "cargo", ["check"]));
      const [oursAnew, cargoAnew] = medianSeconds(
        run(newItem, process.execPath, check, cache),
        run(newItem, "cargo", ["check"]),
      );
      const [oursCold] = medianSeconds(() => {
        fs.rmSync(path.join(cache.SPANWISE_CACHE_DIR, "results"), { recursive: true, force: true });
        return timeCommand(root, process.execPath, check, cache);
      });
      // Cargo's own line for the library, with the flag that stops rustc after name resolution.
      fs.writeFileSync(file, original);
      const commands = timeCommand(root, "cargo", ["check", "-vv"]).stderr.split(/^ +Running `/m);
      const line = commands.findLast((each) => each.includes("--crate-type lib"))!.split(/`$/m)[0];
      const [front] = medianSeconds(
        run(inBody, "sh", ["-c", `${line} -Zunpretty=expanded >/dev/null`], { RUSTC_BOOTSTRAP: "1" }),
      );
      return { name: subject.name, seconds: [ours, cargo, oursAnew, cargoAnew, oursCold, front] };
    } finally {
      fs.writeFileSync(file, original);
    }
  });
  const sums = rows[0].seconds.map((_, column) => rows.reduce((sum, { seconds }) => sum + seconds[column], 0));
  const [ours, cargo, oursAnew, cargoAnew, , front] = sums;
  printTable(
    [
      "Seconds",
      "Ours, body edit",
      "`cargo check`, body edit",
      "Ours, item edit",
      "`cargo check`, item edit",
      "Ours, nothing remembered",
      "rustc's front end",
    ],
    [...rows, { name: "sum", seconds: sums }].map(({ name, seconds }) => [
      name,
      ...seconds.map((each) => each.toFixed(2)),
    ]),
  );
  const multiples = (name: string, own: number, peer: number) => [
    name,
    `${figure(own / peer)} ${verdict(own <= peer)}`,
    figure(own / front),
  ];
  printTable(
    ["Ours as a multiple of", "`cargo check` (target: at most 1)", "rustc's front end"],
    [multiples("body edit", ours, cargo), multiples("item edit", oursAnew, cargoAnew)],
  );
}
