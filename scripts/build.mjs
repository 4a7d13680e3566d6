// Bundles the command line and the server into dist/.
import path from "node:path";
import { build } from "esbuild";
import "./generate.mjs";

await build({
  absWorkingDir: path.join(import.meta.dirname, ".."),
  entryPoints: { spanwise: "server/src/main.ts" },
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  sourcemap: true,
  logLevel: "warning",
});
