import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";

/** A temporary folder of files for an editor to open. */
export class Folder {
  readonly root: string;

  constructor(files: Record<string, string> = {}, prefix = "spanwise-") {
    this.root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), prefix)));
    for (const [name, text] of Object.entries(files)) this.write(name, text);
  }

  path(name: string) {
    return path.join(this.root, name);
  }

  uri(name: string) {
    return pathToFileURL(this.path(name)).href;
  }

  read(name: string) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  write(name: string, text: string) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), text);
  }

  remove(name = "") {
    fs.rmSync(this.path(name), { recursive: true, force: true, maxRetries: 3 });
  }
}

/** A `rust-project.json` with one crate for each root file. */
export function rustProject(...roots: string[]) {
  return JSON.stringify({ crates: roots.map((root_module) => ({ root_module, edition: "2021", deps: [] })) });
}

export function cargoManifest(name: string, rest = "") {
  return `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${rest}`;
}
