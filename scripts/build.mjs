// Bundles the command line and the server into dist/, and the VS Code client into client/dist/.
import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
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
const PLUGINS = "server/src/project/plugins";

const fromRoot = (file) => path.join(common.absWorkingDir, file);

// Bytecode that another V8 made of an earlier build must not outlive that build.
for (const folder of ["dist/cli", "dist/lsp"].map(fromRoot).filter(fs.existsSync)) {
  for (const name of fs.readdirSync(folder)) if (name.endsWith(".bytecode")) fs.rmSync(path.join(folder, name));
}

await Promise.all([
  build({ ...common, entryPoints: ["scripts/precompile.ts"], outdir: ".cache" }),
  build({
    ...common,
    entryPoints: { spanwise: "server/src/main.ts" },
    outdir: "dist",
  }),
  build({
    ...common,
    entryPoints: FRONT_DOORS.map((door) => `server/src/${door}.ts`),
    outdir: "dist",
    // The engine keeps the source in memory. Names stay, for the stack traces in the log.
    minifyWhitespace: true,
    legalComments: "linked",
  }),
  build({ ...common, entryPoints: { macro: `${PLUGINS}/macro.ts` }, outdir: "dist/macros" }),
  build({
    ...common,
    entryPoints: {
      supervisor: "server/src/project/proc-macros/supervisor.ts",
      "plugin-worker": `${PLUGINS}/worker.ts`,
    },
    outdir: "dist/macros",
    external: ["./macro"],
  }),
  build({
    ...common,
    entryPoints: ["client/src/extension.ts"],
    outdir: "client/dist",
    external: ["vscode"],
    minify: true,
  }),
]);
fs.copyFileSync(fromRoot(`${PLUGINS}/public-api.d.ts`), fromRoot("dist/macros/macro.d.ts"));
await Promise.all(
  FRONT_DOORS.map((door) =>
    promisify(execFile)(process.execPath, [fromRoot(".cache/precompile.js"), fromRoot(`dist/${door}.js`)]),
  ),
);
