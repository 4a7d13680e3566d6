import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";

export type Files = Record<string, string | Buffer>;

let scratch: Folder | undefined;

/** Writes files into a fresh folder, which is removed when the tests end. */
export function folderWith(files: Files = {}) {
  if (!scratch) {
    scratch = new Folder();
    process.on("exit", () => scratch?.remove());
  }
  const folder = fs.mkdtempSync(scratch.path("p"));
  write(folder, files);
  return folder;
}

/** A text that starts with `#!/` becomes a program. */
export function write(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content, { mode: String(content).startsWith("#!/") ? 0o755 : 0o644 });
  }
}

/** A temporary folder of files, which its owner removes. */
export class Folder {
  readonly root: string;

  constructor(files: Files = {}, prefix = "spanwise-") {
    this.root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), prefix)));
    write(this.root, files);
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
    write(this.root, { [name]: text });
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
  return `[package]\nname = "${name}"\nversion = "1.2.3"\nedition = "2021"\n${rest}`;
}
