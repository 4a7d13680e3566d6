import { execFileSync, execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { findProgram } from "../../server/src/project/programs";

const VERSION = "4.100.3";

/** Installs code-server, which is VS Code in a browser, once for all checkouts, and gives its entry point. */
export function installCodeServer() {
  const cache = process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), ".cache");
  const folder = path.join(cache, "spanwise-test", `code-server-${VERSION}`);
  const done = path.join(folder, "installed");
  if (!fs.existsSync(done)) {
    console.log(`Installing code-server ${VERSION} in ${folder}`);
    fs.rmSync(folder, { recursive: true, force: true });
    installIn(folder);
    fs.writeFileSync(done, "");
  }
  return path.join(folder, "node_modules/code-server/out/node/entry.js");
}

export function requireProgram(name: string) {
  const found = findProgram(name);
  if (!found) throw new Error(`${name} is not on PATH; .ci/run shows what to install`);
  return found;
}

/** Its own install script downloads binaries from other hosts, so the steps that matter are done here instead. */
function installIn(folder: string) {
  const ripgrep = requireProgram("rg");
  const vscode = path.join(folder, "node_modules/code-server/lib/vscode");
  const env = { ...process.env, npm_config_build_from_source: "true", ...localNodeHeaders() };
  const npm = (cwd: string, command: string) =>
    execSync(`npm ${command} --loglevel=error`, { cwd, env, stdio: "inherit" });

  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(path.join(folder, "package.json"), "{}");
  npm(folder, `install --save-exact --ignore-scripts code-server@${VERSION}`);
  npm(folder, "rebuild argon2");
  npm(vscode, "install --omit=dev --ignore-scripts");
  npm(vscode, "rebuild @vscode/spdlog native-watchdog");
  npm(path.join(vscode, "extensions"), "install --omit=dev --ignore-scripts");
  link("node_modules", path.join(vscode, "node_modules.asar"));
  link(ripgrep, path.join(vscode, "node_modules/@vscode/ripgrep/bin/rg"));
  execFileSync(process.execPath, [path.join(folder, "node_modules/code-server/out/node/entry.js"), "--version"], {
    env: { ...process.env, XDG_CONFIG_HOME: folder, XDG_DATA_HOME: folder },
  });
}

/** With the headers that came with Node, node-gyp has nothing to download. */
function localNodeHeaders() {
  const prefix = path.resolve(fs.realpathSync(process.execPath), "../..");
  return fs.existsSync(path.join(prefix, "include/node/node.h")) ? { npm_config_nodedir: prefix } : {};
}

function link(target: string, name: string) {
  fs.mkdirSync(path.dirname(name), { recursive: true });
  fs.rmSync(name, { force: true });
  fs.symlinkSync(target, name);
}
