import path from "node:path";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { CrateSpec } from "../analysis/crate-graph";
import { msg, type Message } from "../diagnostics/message";
import { ProjectError, loadProject, loneCrate, type Project, type ProjectOptions } from "../project";
import { stampsOf, type Stamps } from "../project/cache";
import { isInside } from "../project/disk";
import type { Session } from "./session";

/** Cargo may be downloading, or waiting for a lock. After this long, the manifests alone serve until it answers. */
const CARGO_PATIENCE_MS = 1500;

/** A project that is kept up to date. The last one that loaded stays in force while it loads again or is broken. */
export class LiveProject {
  project: Project | undefined;
  /** The project's crates, under ids that no other project has. */
  crates: readonly CrateSpec[] = [];
  failure: ProjectError | undefined;
  /** What it is waiting for. */
  activity: Message | undefined;
  private stamps: Stamps | undefined;
  private current = new AbortController();

  constructor(
    private readonly session: Session,
    /** A manifest, a lone file or the URI of an untitled buffer. */
    readonly location: string,
    private readonly onUpdate: () => void,
  ) {}

  /** What the project was made from. */
  get inputs(): { files: string[]; layout: readonly string[] } {
    const broken = this.failure?.place?.file ?? [];
    const manifest = this.project?.kind === "lone-file" ? [] : this.location;
    return {
      files: [manifest, broken, this.project?.watchedFiles ?? []].flat(),
      layout: this.project?.watchedLayout ?? [],
    };
  }

  /** Many editors save by renaming, and Cargo writes the lock file while it loads. Neither should end a build. */
  reloadIfChanged(paths: ReadonlySet<string>): void {
    const { inputs } = this;
    const isConcerned = inputs.files.some((file) => paths.has(file)) || inputs.layout.some((place) => paths.has(place));
    if (isConcerned && !isDeepStrictEqual(stampsOf(inputs), this.stamps)) this.load();
  }

  /** Whether loading `location` would only give these crates again. */
  covers(location: string): boolean {
    if (location === this.location) return true;
    switch (this.project?.kind) {
      case "cargo":
        return (
          location === path.join(this.project.root, "Cargo.toml") ||
          [...this.project.targets.values()].some((target) => target.manifestPath === location)
        );
      case "rust-project":
        return (
          (!location.endsWith(".json") && isInside(this.project.root, location)) ||
          this.crates.some(({ rootFile }) => location.endsWith(".rs") && isInside(path.dirname(rootFile), location))
        );
      default:
        return false;
    }
  }

  /** Calls `onUpdate` once the crates are known, and again after any build. */
  load(): void {
    this.dispose();
    const { signal } = (this.current = new AbortController());
    const { isTrusted, settings } = this.session;
    const { cargo, cfg, edition } = settings.project;
    const options: ProjectOptions = {
      purpose: "editor",
      trust: isTrusted ? "trusted" : "untrusted",
      cargo,
      cfg,
      edition,
      signal,
    };
    const loading = this.attempt(msg("ide-status.loading", { location: this.location }), signal, () =>
      this.read(options),
    );
    loading.then(() => this.build(signal)).catch(this.session.logFault);
    if (!this.project) this.standIn(options, signal).catch(this.session.logFault);
  }

  dispose(): void {
    this.current.abort();
  }

  private async read(options: ProjectOptions): Promise<Project> {
    if (path.isAbsolute(this.location)) return loadProject(this.location, options);
    const graph = { crates: [loneCrate(this.location, options)] };
    return {
      kind: "lone-file",
      root: "",
      graph,
      targets: new Map(),
      watchedFiles: [],
      watchedLayout: [],
      problems: [],
      toolchain: undefined,
    };
  }

  private async standIn(options: ProjectOptions, signal: AbortSignal): Promise<void> {
    await sleep(CARGO_PATIENCE_MS);
    const isWanted = (): boolean => !signal.aborted && !this.project && !this.failure;
    if (!isWanted()) return;
    // Whatever is wrong with the manifests, the real load will say.
    const project = await this.read({ ...options, trust: "untrusted" }).catch(() => undefined);
    if (!project || !isWanted()) return;
    this.adopt({ ...project, problems: [] });
    this.onUpdate();
  }

  private get dueBuild(): Project["build"] {
    return this.failure || !this.session.settings.project.runsBuilds ? undefined : this.project?.build;
  }

  private async build(signal: AbortSignal): Promise<void> {
    if (!this.dueBuild) return;
    // The requests that waited for the project go first: on few cores, even a low priority costs them a tenth.
    await nextTurn();
    await this.session.scheduler.afterForeground();
    const build = this.dueBuild;
    if (!build || signal.aborted) return;
    await this.attempt(msg("ide-status.building"), signal, () =>
      build((name) => signal.aborted || this.announce(msg("ide-status.compiling", { name }))),
    );
  }

  private async attempt(activity: Message, signal: AbortSignal, work: () => Promise<Project>): Promise<void> {
    const started = Date.now();
    this.announce(activity);
    try {
      const project = await work();
      // Messages get a turn between reading the project and the first slice of its analysis.
      await nextTurn();
      if (signal.aborted) return;
      this.failure = undefined;
      this.adopt(project);
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof ProjectError)) this.session.logFault(error);
      this.failure =
        error instanceof ProjectError ? error : new ProjectError(msg("ide-status.fault", { location: this.location }));
    }
    this.stamps = stampsOf(this.inputs, started);
    this.activity = this.dueBuild && msg("ide-status.building");
    this.onUpdate();
  }

  private announce(activity: Message): void {
    this.activity = activity;
    this.session.events.emit("progress");
  }

  private adopt(project: Project): void {
    const own = new Set(project.graph.crates.map(({ id }) => id));
    const rename = (id: string): string => (own.has(id) ? `${id} in ${this.location}` : id);
    this.project = project;
    this.crates = project.graph.crates.map((crate) => ({
      ...crate,
      id: rename(crate.id),
      dependencies: crate.dependencies.map((dependency) => ({
        ...dependency,
        crate: dependency.crate && rename(dependency.crate),
      })),
    }));
  }
}
