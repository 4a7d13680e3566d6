// Bundles the command line and the server into dist/, and the VS Code client into client/dist/.
import path from "node:path";
import { build } from "esbuild";
import "./generate.mjs";

const common = {
  absWorkingDir: path.join(import.meta.dirname, ".."),
  bundle: true,
  platform: "node",
  target: "node20",
  sourcemap: true,
  logLevel: "warning",
};

const FRONT_DOORS = ["cli/main", "lsp/server"];

await Promise.all([
  build({
    ...common,
    entryPoints: { spanwise: "server/src/main.ts" },
    outdir: "dist",
    external: FRONT_DOORS.map((door) => `./${door}`),
    supported: { "dynamic-import": false },
  }),
  build({ ...common, entryPoints: FRONT_DOORS.map((door) => `server/src/${door}.ts`), outdir: "dist" }),
  build({
    ...common,
    entryPoints: ["client/src/extension.ts"],
    outdir: "client/dist",
    external: ["vscode"],
    minify: true,
  }),
]);
