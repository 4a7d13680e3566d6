// Usage: npm run fuzz -- FOLDER... [--inputs N] [--seed N]. Prints the shortest input for each kind of failure.
import { parseArgs } from "node:util";
import { fuzz, samplesUnder, type Failure } from "./fuzzer";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { inputs: { type: "string", default: "200000" }, seed: { type: "string", default: "1" } },
});
const samples = samplesUnder(positionals);
if (samples.length === 0) {
  console.error("name at least one folder that holds Rust files");
  process.exit(2);
}

const kinds = new Map<string, Failure>();
let failures = 0;
for (const failure of fuzz(samples, Number(values.inputs), Number(values.seed))) {
  failures++;
  const { stack = "", actual, expected } = failure.error as { stack?: string; actual?: string[]; expected?: string[] };
  const difference = Array.isArray(actual) &&
    expected && [
      ...actual.filter((row) => !expected.includes(row)),
      ...expected.filter((row) => !actual.includes(row)),
    ];
  const kind = (difference ? `differs: ${difference[0]?.split(" | ")[0]}` : stack.split("\n", 2).join()).replace(
    /`[^`]*`|\d+-\d+/g,
    "",
  );
  if (failure.before.length < (kinds.get(kind)?.before.length ?? Infinity))
    kinds.set(kind, { ...failure, error: difference || stack });
}
for (const failure of kinds.values()) console.log(failure);
console.log(`${values.inputs} inputs from ${samples.length} samples: ${failures} failures of ${kinds.size} kinds`);
process.exitCode = failures > 0 ? 1 : 0;
