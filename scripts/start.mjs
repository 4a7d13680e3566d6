// The first run: installs, builds, checks the examples and packs the extension.
import { execSync, spawnSync } from "node:child_process";
import path from "node:path";
import "./install.mjs";

const root = path.join(import.meta.dirname, "..");
const example = path.join(root, "examples/mistakes");
const FOUND_ERRORS = 1;

execSync("npm run --silent package", { cwd: root, stdio: "inherit" });

console.log("\nChecking examples/mistakes, whose errors are there on purpose:\n");
const { status } = spawnSync(process.execPath, ["dist/spanwise.js", "check", example], { cwd: root, stdio: "inherit" });
if (status !== FOUND_ERRORS) {
  console.error(`\nThe check should have found errors, but it ended with status ${status}.`);
  process.exit(1);
}

console.log(`
Those errors are the expected result. To see them in VS Code, with backtraces and quick fixes:

  code --install-extension "${path.join(root, "spanwise.vsix")}"
  code "${example}"

Or open this folder in VS Code and press F5.`);
