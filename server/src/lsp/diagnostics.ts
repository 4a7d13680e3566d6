import { once } from "node:events";
import {
  DocumentDiagnosticRequest,
  type CancellationToken,
  type Diagnostic,
  type DocumentDiagnosticParams,
  type DocumentDiagnosticReport,
  type ServerCapabilities,
  type WorkspaceDiagnosticParams,
  type WorkspaceDiagnosticReport,
} from "vscode-languageserver";
import { problemsOf, type Problem } from "../ide/problems";
import type { Task } from "../span/task";
import { checkDocument, glanceAt } from "./checked-file";
import { documentReport, toLspDiagnostics } from "./diagnostic-report";
import type { Document } from "./documents";
import { rankOfGlance } from "./requests";
import type { Session } from "./session";
import { pathOf } from "./uri";

/** The rest of the workspace is checked in the pauses between keystrokes. */
const TYPING_PAUSE_MS = 100;

/** One file's diagnostics. The id changes only when they do. */
interface Report {
  readonly id: string;
  readonly json: string;
  readonly items: Diagnostic[];
}

const CLEAN: Report = { id: "clean", json: "[]", items: [] };

export function provideDiagnostics(session: Session): ServerCapabilities {
  const delivery = new Delivery(session);
  session.connection.languages.diagnostics.on((params) => delivery.pullDocument(params));
  session.lane.requests.set(DocumentDiagnosticRequest.method, (params) => delivery.pullAtOnce(params));
  session.connection.languages.diagnostics.onWorkspace((params, token) => delivery.pullWorkspace(params, token));
  session.events.on("change", (document) => delivery.schedule(document));
  if (!delivery.pullsDocuments) return {};
  return { diagnosticProvider: { identifier: "spanwise", interFileDependencies: true, workspaceDiagnostics: true } };
}

/** Gets reports to the client. What it does not pull, be it open documents or closed files, is pushed. */
class Delivery {
  readonly pullsDocuments: boolean;
  /** No capability says that a client pulls for the workspace, so its first such request does. */
  private pullsWorkspace = false;
  private nextId = 0;
  /** The newest report of each file that is not clean. */
  private readonly latest = new Map<string, Report>();
  private readonly pushed = new Map<string, { readonly uri: string; readonly id: string; readonly version?: number }>();
  private readonly pulled = new WeakMap<Document, Report>();
  private readonly queued = new Set<Document>();
  private lastChange = 0;
  private lastWorkspaceAnswer: string | undefined;

  constructor(private readonly session: Session) {
    this.pullsDocuments = session.capabilities.textDocument?.diagnostic !== undefined;
  }

  /** `edited` is the one document that was opened or changed; without it, anything may be different. */
  schedule(edited: Document | undefined): void {
    const { scheduler, documents, settings, logFault } = this.session;
    this.lastChange = performance.now();
    if (edited) scheduler.holdBackground(TYPING_PAUSE_MS + settings.delay);
    scheduler.setBackground(() => this.checkEverything(), logFault);
    if (this.pullsDocuments) return;
    for (const document of edited ? [edited] : documents.open.values()) this.pushSoon(document).catch(logFault);
  }

  async pullDocument({ textDocument, previousResultId }: DocumentDiagnosticParams): Promise<DocumentDiagnosticReport> {
    const path = pathOf(textDocument.uri);
    await this.whenDue(path);
    const report = await this.reportSoon(path);
    if (!report) await this.session.whenChecked();
    const document = this.session.documents.open.get(path);
    if (document && report) this.pulled.set(document, report);
    return pullAnswer(report ?? this.latest.get(path) ?? CLEAN, previousResultId);
  }

  /** Absent if the answer has anything to wait for, or takes long. */
  pullAtOnce({ textDocument, previousResultId }: DocumentDiagnosticParams): DocumentDiagnosticReport | undefined {
    const { documents, scheduler, settings, workspace } = this.session;
    const document = documents.find(textDocument.uri);
    if (!document?.hasBeenChecked || settings.delay > 0 || !workspace.isLoaded(document.path)) return undefined;
    const report = scheduler.attempt(() => this.reportOfOpen(document.path, glanceAt));
    if (report) this.pulled.set(document, report);
    return report && pullAnswer(report, previousResultId);
  }

  /** Clients ask again as soon as they have an answer, so the request stays open until there is news. */
  async pullWorkspace(params: WorkspaceDiagnosticParams, token: CancellationToken): Promise<WorkspaceDiagnosticReport> {
    const { documents } = this.session;
    const known = new Map(params.previousResultIds.map(({ uri, value }) => [pathOf(uri), value]));
    this.pullsWorkspace = true;
    for (const path of this.pushed.keys()) if (!this.isPushed(path)) this.push(path, CLEAN);

    for (await this.session.whenChecked(); !token.isCancellationRequested; await this.session.nextCheck()) {
      const news = [...new Set([...this.latest.keys(), ...known.keys()])]
        .map((path) => ({ path, report: this.latest.get(path) ?? CLEAN }))
        .filter(({ path, report }) => report.id !== known.get(path));
      const answer = news.map(({ path, report }) => `${path} ${report.id}`).join();
      const isRepeat = answer === "" || (answer === this.lastWorkspaceAnswer && known.size > 0);
      if (isRepeat && this.lastWorkspaceAnswer !== undefined) continue;
      this.lastWorkspaceAnswer = answer;
      return {
        items: news.map(({ path, report }) => ({
          kind: "full",
          uri: documents.uriOf(path),
          version: documents.open.get(path)?.version ?? null,
          resultId: report.id,
          items: report.items,
        })),
      };
    }
    return { items: [] };
  }

  private async pushSoon(document: Document): Promise<void> {
    if (this.queued.has(document)) return;
    this.queued.add(document);
    try {
      await this.whenDue(document.path);
      const report = await this.reportSoon(document.path);
      if (report) this.push(document.path, report);
    } finally {
      this.queued.delete(document);
    }
  }

  private reportSoon(path: string): Promise<Report | undefined> {
    const { documents, scheduler } = this.session;
    return scheduler.run(() => this.reportOfOpen(path, glanceAt), rankOfGlance(documents.open.get(path)));
  }

  private async whenDue(path: string): Promise<void> {
    await this.session.workspace.whenLoaded(path);
    const remaining = (): number => this.lastChange + this.session.settings.delay - performance.now();
    for (let wait = remaining(); wait > 0; wait = remaining()) {
      // A change to the setting may end the wait sooner.
      await once(this.session.events, "change", { signal: AbortSignal.timeout(Math.ceil(wait)) }).catch(
        () => undefined,
      );
    }
  }

  /** Open documents come first, and again last, since checking the crates finds what their macros do elsewhere. */
  private *checkEverything(): Task<void> {
    const { documents } = this.session;
    yield* this.updateOpenDocuments();
    const problems = yield* this.problemsByFile();
    for (const path of new Set([...problems.keys(), ...this.latest.keys(), ...this.pushed.keys()])) {
      if (documents.open.has(path)) continue;
      const report = this.remember(path, toLspDiagnostics(this.session, problems.get(path) ?? []));
      if (this.isPushed(path)) this.push(path, report);
      yield;
    }
    yield* this.updateOpenDocuments();
    this.session.finishCheck();
  }

  private *problemsByFile(): Task<Map<string, Problem[]>> {
    const { analysis } = this.session;
    const byFile = new Map<string, Problem[]>();
    for (const crate of analysis.members()) {
      const diagnostics = yield* this.guarded(analysis.checkCrate(crate.id));
      for (const problem of diagnostics?.flatMap(problemsOf) ?? []) {
        const { path } = problem.range.source;
        if (!byFile.get(path)?.push(problem)) byFile.set(path, [problem]);
      }
      yield;
    }
    return byFile;
  }

  private *updateOpenDocuments(): Task<void> {
    const { capabilities, connection, documents, workspace, logFault } = this.session;
    const outdated: Document[] = [];
    for (const [path, document] of documents.open) {
      // Previews of all open documents would come to more than the one table.
      const check = document.hasBeenChecked ? checkDocument : glanceAt;
      const report = workspace.isLoaded(path) ? yield* this.guarded(this.reportOfOpen(path, check)) : undefined;
      if (!report) continue;
      this.push(path, this.isPushed(path) ? report : CLEAN);
      if ((this.pulled.get(document) ?? report).id !== report.id) outdated.push(document);
      yield;
    }
    if (outdated.length === 0 || !capabilities.workspace?.diagnostics?.refreshSupport) return;
    for (const document of outdated) this.pulled.delete(document);
    connection.languages.diagnostics.refresh().catch(logFault);
  }

  /** A fault in one crate or file must not cost the others their diagnostics. */
  private *guarded<Result>(task: Task<Result>): Task<Result | undefined> {
    try {
      return yield* task;
    } catch (error) {
      this.session.logFault(error);
      return undefined;
    }
  }

  private *reportOfOpen(path: string, check: typeof checkDocument): Task<Report | undefined> {
    const { session } = this;
    const document = session.documents.open.get(path);
    return document && this.remember(path, yield* documentReport(session, document, yield* check(session, document)));
  }

  private remember(path: string, items: Diagnostic[]): Report {
    if (items.length === 0) {
      this.latest.delete(path);
      return CLEAN;
    }
    const json = JSON.stringify(items);
    let report = this.latest.get(path);
    if (report?.json !== json) this.latest.set(path, (report = { id: String(this.nextId++), json, items }));
    return report;
  }

  private isPushed(path: string): boolean {
    if (!this.pullsDocuments) return true;
    return !this.pullsWorkspace && !this.session.documents.open.has(path);
  }

  /** Each version of an open document gets an answer, even the same one, so that the client knows it is current. */
  private push(path: string, { id, items }: Report): void {
    const { connection, documents, logFault } = this.session;
    const last = this.pushed.get(path);
    const version = this.isPushed(path) ? documents.open.get(path)?.version : undefined;
    if ((last?.id ?? CLEAN.id) === id && last?.version === version) return;
    const uri = documents.open.get(path)?.uri ?? last?.uri ?? documents.uriOf(path);
    if (id === CLEAN.id && version === undefined) this.pushed.delete(path);
    else this.pushed.set(path, { uri, id, version });
    connection.sendDiagnostics({ uri, version, diagnostics: items }).catch(logFault);
  }
}

function pullAnswer({ id, items }: Report, previousId: string | undefined): DocumentDiagnosticReport {
  return id === previousId ? { kind: "unchanged", resultId: id } : { kind: "full", resultId: id, items };
}
