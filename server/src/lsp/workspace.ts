import path from "node:path";
import type { InitializeParams, WorkspaceFoldersChangeEvent } from "vscode-languageserver";
import { isInside } from "../project/disk";
import type { Edition } from "../span/edition";
import { isManifest, locationOfDocument, manifestsOfFolder } from "./find-projects";
import { LiveProject } from "./live-project";
import type { Session } from "./session";
import { pathOf } from "./uri";

/** Why an open document is in no crate that is checked. */
export type Outsider =
  /** It is part of a dependency or of the standard library. */
  | { readonly kind: "foreign" }
  /** No active `mod` names it. That is `undecided` while its project is broken, loading or being built. */
  | { readonly kind: "unlinked" | "undecided"; readonly edition: Edition };

/** The projects of the workspace folders and of the open documents, as one crate graph. */
export class Workspace {
  folders: readonly string[];
  projects: readonly LiveProject[] = [];
  /** Some project has not loaded for the first time yet. */
  isLoading = false;
  private folderManifests: readonly string[] = [];
  /** What each open document needs loaded. */
  private readonly locations = new Map<string, string | undefined>();

  constructor(
    private readonly session: Session,
    { workspaceFolders, rootUri }: InitializeParams,
  ) {
    this.folders = foldersOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
  }

  isLoaded(file: string): boolean {
    if (!this.isLoading) return true;
    const location = this.locations.get(file);
    const owner = location === undefined ? undefined : this.ownerOf(location);
    return location === undefined || (owner?.project ?? owner?.failure) !== undefined;
  }

  /** Whether an open document is a crate of its own. */
  isLoneFile(file: string): boolean {
    return this.locations.get(file) === file;
  }

  async whenLoaded(file: string): Promise<void> {
    while (!this.isLoaded(file)) await new Promise<void>((resolve) => this.session.events.once("progress", resolve));
  }

  describeOutsider(file: string): Outsider {
    const location = this.locations.get(file);
    const owner = location === undefined ? undefined : this.ownerOf(location);
    if (!owner) return { kind: "foreign" };
    const nearest = owner.crates
      .filter(({ rootFile }) => isInside(path.dirname(rootFile), file))
      .sort((a, b) => path.dirname(b.rootFile).length - path.dirname(a.rootFile).length || +b.isMember - +a.isMember)
      .at(0);
    if (nearest?.isMember === false) return { kind: "foreign" };
    const { edition } = nearest ?? owner.crates.find((crate) => crate.isMember) ?? this.session.settings.project;
    return { kind: owner.failure || owner.activity ? "undecided" : "unlinked", edition };
  }

  opened(file: string): void {
    this.locations.set(file, locationOfDocument(file, this.folderManifests));
    this.reconcile();
  }

  closed(file: string): void {
    this.locations.delete(file);
    this.reconcile();
  }

  changeFolders({ added, removed }: WorkspaceFoldersChangeEvent): void {
    const gone = foldersOf(removed);
    this.folders = [...this.folders.filter((folder) => !gone.includes(folder)), ...foldersOf(added)];
    this.findProjects();
  }

  /** Looks at the disk afresh for what there is to load. */
  findProjects(): void {
    this.folderManifests = this.folders.flatMap(manifestsOfFolder);
    for (const file of this.locations.keys()) this.locations.set(file, locationOfDocument(file, this.folderManifests));
    this.session.change(() => this.reconcile());
  }

  /** `files` were read before and have changed; `entries` are any paths that were created or deleted. */
  filesChanged(files: ReadonlySet<string>, entries: readonly string[]): void {
    const paths = new Set([...files, ...entries.map((entry) => path.dirname(entry))]);
    for (const project of this.projects) project.reloadIfChanged(paths);
    if (entries.some(isManifest)) this.findProjects();
  }

  reloadAll(): void {
    for (const project of this.projects) project.load();
  }

  dispose(): void {
    for (const project of this.projects) project.dispose();
  }

  /** The first project that covers a location is its owner, so a later twin of it is dropped. */
  private ownerOf(location: string): LiveProject | undefined {
    return this.projects.find((project) => project.covers(location));
  }

  private wantedLocations(): string[] {
    return [...new Set([...this.folderManifests, ...this.locations.values()])].filter(
      (location) => location !== undefined,
    );
  }

  /** Drops the projects that nothing needs, and loads the next one that is missing: it may cover the others. */
  private reconcile(): void {
    const wanted = this.wantedLocations();
    const needed = new Set(wanted.map((location) => this.ownerOf(location)));
    const unneeded = this.projects.filter((project) => !needed.has(project));
    this.projects = this.projects.filter((project) => needed.has(project));
    for (const project of unneeded) project.dispose();
    if (unneeded.length > 0) this.publishGraph();

    const isWaiting = this.projects.some(({ project, failure }) => !project && !failure);
    const missing = wanted.find((location) => !this.ownerOf(location));
    this.isLoading = isWaiting || missing !== undefined;
    if (missing !== undefined && !isWaiting) {
      const project = new LiveProject(this.session, missing, () => {
        this.publishGraph();
        this.reconcile();
      });
      this.projects = [...this.projects, project];
      project.load();
    }
    this.session.events.emit("progress");
  }

  private publishGraph(): void {
    const { analysis, documents, watcher } = this.session;
    for (const document of documents.open.values()) document.hasBeenChecked = false;
    const graphs = this.projects.flatMap(({ project }) => project?.graph ?? []);
    for (const { inputs } of this.projects) {
      for (const file of inputs.files) watcher.watch(file);
      for (const place of inputs.layout) watcher.watchEntries(place);
    }
    this.session.change(() =>
      analysis.setCrateGraph({
        crates: this.projects.flatMap(({ crates }) => crates),
        rustVersion: graphs.find((graph) => graph.rustVersion)?.rustVersion,
        stdSource: graphs.find((graph) => graph.stdSource)?.stdSource,
      }),
    );
  }
}

function foldersOf(folders: readonly { readonly uri: string }[]): string[] {
  return folders
    .map(({ uri }) => pathOf(uri))
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.resolve(folder));
}
