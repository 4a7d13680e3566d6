import fs from "node:fs";
import path from "node:path";
import { DidChangeWatchedFilesNotification, FileChangeType } from "vscode-languageserver";
import type { FileAccess } from "../analysis/crate-graph";
import { ancestorsOf, diskAccess, exists, isInside, statOf } from "../project/disk";
import { isDownloaded } from "./find-projects";
import type { Session } from "./session";
import { pathOf } from "./uri";

/** A branch switch is thousands of events, which are handled as one. */
const GATHER_MS = 30;

interface DiskEvent {
  readonly file: string;
  /** `entry` is a creation, a deletion or a renaming. */
  readonly kind: "entry" | "content";
}

/**
 * Follows every path that the analysis or a project has read or looked for. The client watches the workspace folders
 * if it can; the server watches the rest itself, one folder at a time.
 */
export class Watcher {
  readonly files: FileAccess = {
    readText: (file) => diskAccess.readText(this.watch(file)),
    checkReadable: (file) => diskAccess.checkReadable(this.watch(file)),
    realFolder: (folder) => diskAccess.realFolder(folder),
  };
  private readonly known = new Set<string>();
  private readonly knownFolders = new Set<string>();
  private readonly ownWatchers = new Map<string, fs.FSWatcher>();
  private clientWatches: boolean;
  private readonly gathered: DiskEvent[] = [];

  constructor(private readonly session: Session) {
    const { capabilities, connection, events } = session;
    this.clientWatches = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
    connection.onDidChangeWatchedFiles(({ changes }) =>
      this.handle(
        changes.map(({ uri, type }) => ({
          file: pathOf(uri),
          kind: type === FileChangeType.Changed ? "content" : "entry",
        })),
      ),
    );
    events.once("initialized", () => {
      if (!this.clientWatches) return;
      // `include!` can name any file, and a folder that is deleted or renamed is reported without its files.
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] })
        .catch(() => {
          this.clientWatches = false;
          for (const file of this.known) this.watchFolder(path.dirname(file));
        });
    });
  }

  /** Watches a path and, if it is a folder, what is directly in it. */
  watchEntries(place: string): void {
    if (this.known.has(this.watch(place)) && statOf(place)?.isDirectory()) this.watchFolder(place);
  }

  /** Gives its argument back. */
  watch(file: string): string {
    if (this.known.has(file) || !path.isAbsolute(file) || isDownloaded(file)) return file;
    this.known.add(file);
    const folder = path.dirname(file);
    if (!this.knownFolders.has(folder)) for (const ancestor of ancestorsOf(folder)) this.knownFolders.add(ancestor);
    this.watchFolder(folder);
    return file;
  }

  /** A folder that is not there is watched for from the nearest one that is. */
  private watchFolder(wanted: string): void {
    if (this.ownWatchers.has(wanted)) return;
    if (this.clientWatches && this.session.workspace.folders.some((folder) => isInside(folder, wanted))) return;
    const folder = ancestorsOf(wanted).find(exists);
    if (!folder || this.ownWatchers.has(folder)) return;
    try {
      const watcher = fs.watch(folder, { persistent: false }, (type, name) => {
        const file = name && exists(folder) ? path.join(folder, name) : folder;
        this.gather({ file, kind: type === "rename" ? "entry" : "content" });
      });
      this.ownWatchers.set(
        folder,
        watcher.on("error", () => this.gather({ file: folder, kind: "entry" })),
      );
    } catch (error) {
      this.session.connection.console.warn(`cannot watch ${folder}: ${String(error)}`);
    }
  }

  private gather(event: DiskEvent): void {
    if (this.gathered.push(event) === 1) setTimeout(() => this.handle(this.gathered.splice(0)), GATHER_MS);
  }

  private handle(events: readonly DiskEvent[]): void {
    const { analysis, workspace } = this.session;
    const entries = [...new Set(events.filter(({ kind }) => kind === "entry").map(({ file }) => file))];
    const changed = new Set(events.map(({ file }) => file).filter((file) => this.known.has(file)));
    for (const folder of entries.filter((entry) => this.knownFolders.has(entry))) {
      for (const file of this.rewatchInside(folder)) changed.add(file);
    }
    if (changed.size > 0) this.session.change(() => changed.forEach((file) => analysis.fileChanged(file)));
    workspace.filesChanged(changed, entries);
  }

  /** A watcher stays with a folder that is moved or deleted, so it is replaced. Gives the known paths in the folder. */
  private rewatchInside(folder: string): string[] {
    for (const [watched, watcher] of this.ownWatchers) {
      if (!isInside(folder, watched)) continue;
      watcher.close();
      this.ownWatchers.delete(watched);
    }
    const files = [...this.known].filter((file) => isInside(folder, file));
    for (const parent of new Set(files.map((file) => path.dirname(file)))) this.watchFolder(parent);
    return files;
  }
}
