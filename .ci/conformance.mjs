// Runs the conformance suite, whose runner is the argument, and fails if a percentage is under its recorded floor.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const floors = JSON.parse(fs.readFileSync(path.join(import.meta.dirname, "conformance-floor.json"), "utf8"));
const output = execFileSync(process.execPath, [process.argv[2], "--json"], { stdio: ["ignore", "pipe", "inherit"] });
const table = JSON.parse(output);

for (const [group, measures] of Object.entries(floors)) {
  for (const [measure, floor] of Object.entries(measures)) {
    const { held, of } = table[group]?.[measure] ?? { held: 0, of: 0 };
    const percent = of === 0 ? 0 : (100 * held) / of;
    const holds = percent >= floor;
    console.log(
      `${holds ? "ok  " : "FAIL"} ${group} ${measure}: ${percent.toFixed(2)}% (${held}/${of}), floor ${floor}%`,
    );
    if (!holds) process.exitCode = 1;
  }
}
