// Usage: npm run bench [-- typing check growth limits] [--alone]. docs/performance.md has the method.
import os from "node:os";
import { parseArgs } from "node:util";
import { benchCheck } from "./check";
import { benchGrowth } from "./growth";
import { benchLimits } from "./limits";
import { benchTyping } from "./typing";

const PARTS = { typing: benchTyping, check: benchCheck, growth: benchGrowth, limits: benchLimits };

async function main() {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { alone: { type: "boolean" } } });
  const unknown = positionals.find((name) => !(name in PARTS));
  if (unknown) throw new Error(`there is no part named ${unknown}; there are ${Object.keys(PARTS).join(", ")}`);
  console.log(`${os.availableParallelism()} cores of ${os.cpus()[0].model}, Node ${process.version}\n`);
  for (const [name, run] of Object.entries(PARTS))
    if (positionals.length === 0 || positionals.includes(name)) await run(values);
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
