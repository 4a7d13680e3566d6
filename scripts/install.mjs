// Installs the dependencies unless they are already newer than the lock file.
import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const root = path.join(import.meta.dirname, "..");
const modified = (file) => fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

// `npm ci` would empty the folder that a link points to, which other checkouts may share.
const isLinked = fs.lstatSync(path.join(root, "node_modules"), { throwIfNoEntry: false })?.isSymbolicLink();

if (!isLinked && modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  execSync("npm ci --ignore-scripts", { cwd: root, stdio: "inherit" });
}
