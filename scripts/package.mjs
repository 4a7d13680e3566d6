// Packs the built client and server into spanwise.vsix.
import fs from "node:fs";
import path from "node:path";
import { createVSIX } from "@vscode/vsce";

const root = path.join(import.meta.dirname, "..");
const stage = path.join(root, ".cache/vsix");
const CONTENTS = {
  "package.json": "client/package.json",
  "README.md": "client/README.md",
  LICENSE: "LICENSE",
  dist: "client/dist",
  server: "dist",
};

fs.rmSync(stage, { recursive: true, force: true });
for (const [target, source] of Object.entries(CONTENTS)) {
  // The editor has a V8 of its own, which would refuse our bytecode.
  const filter = (file) => !/\.(map|bytecode)$/.test(file);
  fs.cpSync(path.join(root, source), path.join(stage, target), { recursive: true, filter });
}
await createVSIX({
  cwd: stage,
  packagePath: path.join(root, "spanwise.vsix"),
  dependencies: false,
  allowMissingRepository: true,
});
