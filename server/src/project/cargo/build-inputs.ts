import path from "node:path";
import type { Inputs } from "../cache";
import { diskAccess, entriesOf, isInside, statOf } from "../disk";

/** How many paths under the folders that build scripts name are watched. */
const MAX_WATCHED_PATHS = 5000;

/** Gathers what the build scripts and procedural macros of path packages were made from. */
export class BuildInputs implements Inputs {
  readonly files: string[] = [];
  readonly layout: string[] = [];
  readonly variables: string[] = [];

  constructor(
    private readonly workspaceRoot: string,
    /** What lies here is the build's own output. */
    private readonly targetFolder: string,
  ) {}

  /** The sources of a compiled file, from the list that rustc leaves beside it. */
  addSourcesOf(artifact: string): void {
    const { dir, name } = path.parse(artifact);
    const lists = name.startsWith("build-script-")
      ? entriesOf(dir).filter((entry) => entry.endsWith(".d"))
      : [`${name}.d`, `${name.replace(/^lib/, "")}.d`];
    for (const line of lists.flatMap((list) => linesOf(path.join(dir, list)))) {
      if (line.endsWith(":") && !line.startsWith("#"))
        this.addPath(path.resolve(this.workspaceRoot, line.slice(0, -1).replaceAll("\\ ", " ")));
    }
  }

  /** What a script named with `rerun-if-changed` and `rerun-if-env-changed`. */
  addDeclaredBy(outFolder: string, packageFolder: string): void {
    for (const line of linesOf(path.join(outFolder, "../output"))) {
      const match = /^cargo::?rerun-if-(env-)?changed=(.+)/.exec(line);
      if (match?.[1]) this.variables.push(match[2]);
      else if (match) this.addPath(path.resolve(packageFolder, match[2]));
    }
  }

  private addPath(start: string): void {
    const pending = [start];
    for (const location of pending) {
      if (this.files.length + this.layout.length >= MAX_WATCHED_PATHS) return;
      if (isInside(this.targetFolder, location)) continue;
      if (!statOf(location)?.isDirectory()) {
        this.files.push(location);
        continue;
      }
      this.layout.push(location);
      for (const name of entriesOf(location)) {
        if (!name.startsWith(".") && name !== "target") pending.push(path.join(location, name));
      }
    }
  }
}

export function linesOf(file: string): string[] {
  const read = diskAccess.readText(file);
  return read.kind === "read" ? read.content.split(/\r?\n/) : [];
}
