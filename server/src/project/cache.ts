import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { entriesOf, statOf } from "./disk";

/** Raise it when the shape of a stored value changes. */
const FORMAT = 1;

/** What a value was made from. */
export interface Inputs {
  readonly files: readonly string[];
  /** Paths of which only the presence matters and, for a folder, the names in it. */
  readonly layout?: readonly string[];
  readonly variables?: readonly string[];
}

/** The state of each input when the value was made. */
export type Stamps = Record<keyof Inputs, Record<string, string>>;

interface Remembered<Content> {
  readonly content: Content;
  readonly stamps: Stamps;
}

/** One remembered value. The cache is disposable: an entry that is missing, stale or damaged is just made again. */
export class CacheEntry<Content> {
  private readonly key: string;
  private readonly file: string;

  /** `key` is everything but files that the value depends on. */
  constructor(kind: string, key: unknown) {
    this.key = JSON.stringify([FORMAT, key]);
    this.file = path.join(cacheFolder(), kind, `${digest(this.key)}.json`);
  }

  read(): Remembered<Content> | undefined {
    try {
      const [checksum, json] = fs.readFileSync(this.file, "utf8").split("\n");
      if (checksum !== digest(json)) return undefined;
      const { key, ...entry } = JSON.parse(json) as Remembered<Content> & { key: string };
      if (key !== this.key || !isUnchanged(entry.stamps)) return undefined;
      markUsed(this.file);
      return entry;
    } catch {
      return undefined;
    }
  }

  write(entry: Remembered<Content>): void {
    const json = JSON.stringify({ key: this.key, ...entry });
    writeCacheFile(this.file, `${digest(json)}\n${json}`);
  }
}

/** A reader sees the old content or the new, never a part. */
export function writeCacheFile(file: string, content: string | Buffer): void {
  const draft = `${file}.${process.pid}`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    fs.writeFileSync(draft, content);
    fs.renameSync(draft, file);
  } catch {
    // A cache that cannot be written costs only time.
  }
}

/** Keeps a file or a folder of the cache from being pruned. */
export function markUsed(entry: string): void {
  try {
    fs.utimesSync(entry, new Date(), new Date());
  } catch {
    // It is not there yet, or the cache is read-only.
  }
}

/** A file that changed after `since`, while the value was being made, gets a stamp that never matches. */
export function stampsOf({ files, layout = [], variables = [] }: Inputs, since = Infinity): Stamps {
  const stamp = (names: readonly string[], stateOf: (name: string) => string): Record<string, string> =>
    Object.fromEntries(names.map((name) => [name, stateOf(name)]));
  return {
    files: stamp(files, (file) => fileStamp(file, since)),
    layout: stamp(layout, layoutStamp),
    variables: stamp(variables, (name) => digest(JSON.stringify([process.env[name]]))),
  };
}

export function inputsOf({ files, layout, variables }: Stamps): Required<Inputs> {
  return { files: Object.keys(files), layout: Object.keys(layout), variables: Object.keys(variables) };
}

function isUnchanged(stamps: Stamps): boolean {
  return JSON.stringify(stampsOf(inputsOf(stamps))) === JSON.stringify(stamps);
}

function fileStamp(file: string, since: number): string {
  const stats = statOf(file);
  if (!stats) return "absent";
  // Cargo itself writes the lock file.
  if (stats.ctimeMs > since && path.basename(file) !== "Cargo.lock") return "unsettled";
  return `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

function layoutStamp(location: string): string {
  const stats = statOf(location);
  if (!stats?.isDirectory()) return stats ? "present" : "absent";
  return digest(
    entriesOf(location)
      .filter((name) => !name.startsWith("."))
      .join("/"),
  );
}

export function cacheFolder(): string {
  const { SPANWISE_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (SPANWISE_CACHE_DIR) return path.resolve(SPANWISE_CACHE_DIR);
  if (XDG_CACHE_HOME) return path.resolve(XDG_CACHE_HOME, "spanwise");
  if (process.platform === "win32" && LOCALAPPDATA) return path.join(LOCALAPPDATA, "spanwise", "cache");
  return path.join(os.homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", "spanwise");
}

/** FNV-1a. It guards against accidents only, and loading `node:crypto` would cost more than all reads of the cache. */
export function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}
