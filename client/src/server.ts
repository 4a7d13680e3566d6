import * as vscode from "vscode";
import { LanguageClient, State, TransportKind, type ServerOptions } from "vscode-languageclient/node";
import {
  RUST_ANALYZER_NOTIFICATION,
  STATUS_NOTIFICATION,
  TRUST_NOTIFICATION,
  type InitializationOptions,
  type RustAnalyzerParams,
  type Status,
  type TrustParams,
} from "../../server/src/lsp/protocol";
import type { StatusItem } from "./status-item";
import { showViewsBeside } from "./stepper";

/** Where the "Attach to the server" launch configuration looks. */
const DEBUG_PORT = 6009;

/** The language server's process and the connection to it. */
export class Server {
  private current: LanguageClient | undefined;
  /** Starts and stops take turns, so that two quick restarts leave one process. */
  private lastChange = Promise.resolve();

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.LogOutputChannel,
    private readonly status: StatusItem,
  ) {
    context.subscriptions.push(
      vscode.workspace.onDidGrantWorkspaceTrust(() =>
        this.client?.sendNotification(TRUST_NOTIFICATION, { isTrusted: true } satisfies TrustParams),
      ),
      vscode.extensions.onDidChange(() => this.client?.sendNotification(RUST_ANALYZER_NOTIFICATION, rustAnalyzer())),
      vscode.workspace.onDidChangeConfiguration(async (change) => {
        if (change.affectsConfiguration("spanwise.server.path")) await this.restart();
      }),
    );
  }

  /** Absent unless the server is running. */
  get client(): LanguageClient | undefined {
    return this.current?.isRunning() ? this.current : undefined;
  }

  /** Runs a command that needs the server, or says that it cannot. */
  async withClient(command: (client: LanguageClient) => Promise<void>): Promise<void> {
    if (this.client) await command(this.client);
    else void vscode.window.showErrorMessage("Spanwise is not running.");
  }

  restart(): Promise<void> {
    return (this.lastChange = this.stop().then(() => this.start()));
  }

  stop(): Promise<void> {
    return (this.lastChange = this.lastChange
      .then(() => this.current?.dispose())
      .catch((error: unknown) => this.log.warn(`The server did not stop in time: ${String(error)}`)));
  }

  private async start(): Promise<void> {
    const client = new LanguageClient("spanwise", "Spanwise", this.serverOptions(), {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "rust" })),
      outputChannel: this.log,
      middleware: { window: { showDocument: showViewsBeside } },
      diagnosticPullOptions: { onChange: true, onTabs: true },
      initializationOptions: (): InitializationOptions => ({
        isTrusted: vscode.workspace.isTrusted,
        ...rustAnalyzer(),
        settings: vscode.workspace.getConfiguration().get("spanwise"),
      }),
    });
    this.current = client;
    client.onNotification(STATUS_NOTIFICATION, (status: Status) => this.status.show(status));
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Starting) this.status.show({ state: "loading", causes: [] });
      if (newState === State.Stopped) this.status.show({ state: "failed", causes: ["The server is not running."] });
    });
    try {
      await client.start();
      // It may have come or gone while the server was starting.
      await client.sendNotification(RUST_ANALYZER_NOTIFICATION, rustAnalyzer());
    } catch (error) {
      this.status.show({ state: "failed", causes: [`The server did not start: ${String(error)}`] });
    }
  }

  private serverOptions(): ServerOptions {
    // The manifest restricts this setting, so VS Code hides an untrusted workspace's value.
    const configured = vscode.workspace.getConfiguration("spanwise").get<string>("server.path");
    const isCheckout = this.context.extensionMode === vscode.ExtensionMode.Development;
    const program =
      configured || this.context.asAbsolutePath(isCheckout ? "../dist/spanwise.js" : "server/spanwise.js");
    const launch = { args: ["lsp"], transport: TransportKind.stdio };
    if (!program.endsWith(".js")) return { command: program, ...launch };
    const run = { module: program, ...launch };
    return { run, debug: isCheckout ? { ...run, options: { execArgv: [`--inspect=${DEBUG_PORT}`] } } : run };
  }
}

/** Only enabled extensions are listed. This one activates for the same files as ours, be it before or after. */
function rustAnalyzer(): RustAnalyzerParams {
  return { hasRustAnalyzer: vscode.extensions.getExtension("rust-lang.rust-analyzer") !== undefined };
}
