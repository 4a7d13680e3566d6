import { EventEmitter } from "node:events";
import {
  MessageType,
  ShowMessageNotification,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
} from "vscode-languageserver";
import { Analysis } from "../analysis/analysis";
import type { Message } from "../diagnostics/message";
import { Translator } from "../diagnostics/translator";
import { PENDING_KEY } from "../expand/procedural/job";
import { printableLines } from "../ide/render/terminal-text";
import { ProcessRunner } from "../project";
import type { TextChange } from "../span/edited-text";
import { Documents, type Document } from "./documents";
import type { ExpressLane } from "./express-lane";
import { toLabel } from "./label";
import type { InitializationOptions } from "./protocol";
import { Scheduler } from "./scheduler";
import { readSettings, type Settings } from "./settings";
import { StepperViews } from "./stepper-views";
import { Watcher } from "./watcher";
import { Workspace } from "./workspace";

interface Events {
  /** The client is ready for requests. */
  initialized: [];
  /** Answers may differ now. The document is given when opening or editing it is all that happened. */
  change: [edited: Document | undefined];
  /** Comes before the `change` that it causes. */
  edit: [document: Document, changes: readonly TextChange[]];
  /** Every file's diagnostics are up to date. */
  checked: [];
  /** A project began, got on with or finished loading. */
  progress: [];
}

/** What the features share. Each is a function that takes the session and gives the capabilities that it adds. */
export class Session {
  readonly events = new EventEmitter<Events>();
  readonly scheduler = new Scheduler();
  readonly views = new StepperViews(this);
  readonly capabilities: ClientCapabilities;
  readonly locale: string | undefined;
  readonly documents: Documents;
  readonly workspace: Workspace;
  readonly watcher: Watcher;
  /** Read it in a task of the scheduler, and change it through `change`. */
  readonly analysis: Analysis;
  settings: Settings;
  isTrusted: boolean;
  hasRustAnalyzer: boolean;
  translator = new Translator();
  readonly macros = new ProcessRunner({
    isOpen: (file) => this.documents.open.has(file),
    whenReady: () => this.scheduler.afterForeground(),
    onNews: () => this.change(() => this.analysis.invalidate(PENDING_KEY)),
  });
  private isChecked = false;
  private readonly warnings = new Set<string>();

  constructor(
    readonly connection: Connection,
    readonly lane: ExpressLane,
    params: InitializeParams,
  ) {
    const options = (params.initializationOptions ?? {}) as InitializationOptions;
    this.capabilities = params.capabilities ?? {};
    this.locale = params.locale;
    this.settings = readSettings(options.settings);
    this.isTrusted = options.isTrusted !== false;
    this.hasRustAnalyzer = options.hasRustAnalyzer === true;
    const encoding = this.capabilities.general?.positionEncodings?.find((name) => /^utf-(8|16)$/.test(name));
    this.documents = new Documents(encoding === "utf-8" ? "utf-8" : "utf-16");
    this.workspace = new Workspace(this, params);
    this.watcher = new Watcher(this);
    this.analysis = new Analysis(this.watcher.files, this.macros);
    this.analysis.onInternalError = this.logFault;
    // Each waiting request is a listener.
    this.events.setMaxListeners(0);
  }

  change(apply: () => void, edited?: Document): void {
    this.scheduler.interrupt();
    this.macros.renewPatience();
    this.isChecked = false;
    try {
      apply();
    } finally {
      this.events.emit("change", edited);
    }
  }

  /** Called when everything has been checked since the last change. */
  finishCheck(): void {
    this.isChecked = !this.workspace.isLoading;
    if (this.isChecked) this.events.emit("checked");
  }

  async whenChecked(): Promise<void> {
    if (!this.isChecked) await this.nextCheck();
  }

  nextCheck(): Promise<void> {
    return new Promise((resolve) => this.events.once("checked", resolve));
  }

  warnOnce(message: Message): void {
    const text = this.translator.format(message);
    if (this.warnings.has(text)) return;
    this.warnings.add(text);
    this.connection.console.warn(printableLines(text));
    this.connection
      .sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message: toLabel(text) })
      .catch(this.logFault);
  }

  readonly logFault = (error: unknown): void => {
    this.connection.console.error(`internal error: ${error instanceof Error ? error.stack : String(error)}`);
  };
}
