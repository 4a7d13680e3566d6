import { Console } from "node:console";
import { createConnection, type ServerCapabilities } from "vscode-languageserver";
import { createProtocolConnection } from "vscode-languageserver/node";
import { version } from "../../../package.json";
import { pruneCache } from "../project/prune";
import { provideCodeActions } from "./code-actions";
import { provideCompletion } from "./completion";
import { followConfiguration } from "./configuration";
import { provideDiagnostics } from "./diagnostics";
import { EditorWatch } from "./editor-watch";
import { provideExplanations } from "./explanations";
import { ExpressLane } from "./express-lane";
import { provideHover } from "./hover";
import { provideNavigation } from "./navigation";
import { Session } from "./session";
import { reportStatus } from "./status";
import { provideStepper } from "./stepper";
import { syncDocuments, syncFolders } from "./sync";
import { FrameReader, FrameWriter } from "./transport";

const FEATURES: readonly ((session: Session) => ServerCapabilities)[] = [
  followConfiguration,
  syncDocuments,
  syncFolders,
  reportStatus,
  provideDiagnostics,
  provideHover,
  provideNavigation,
  provideCodeActions,
  provideCompletion,
  provideExplanations,
  provideStepper,
];

/** Serves LSP on the standard streams until the client leaves. */
export function startServer(): void {
  const writer = new FrameWriter(process.stdout);
  const lane = new ExpressLane(writer, (method, error) =>
    connection.console.error(`${method} failed: ${String(error)}`),
  );
  lane.takeOverQueue();
  const reader = new FrameReader(process.stdin, (message, following) => lane.take(message, following));
  const connection = createConnection((logger) => createProtocolConnection(reader, writer, logger), new EditorWatch());
  globalThis.console = new Console(process.stderr);
  process.stdout.on("error", () => process.exit(1));

  connection.onInitialize((params) => {
    const session = new Session(connection, lane, params);
    process.on("uncaughtException", session.logFault);

    connection.onInitialized(() => void session.events.emit("initialized"));
    session.events.once("checked", () => void pruneCache());
    connection.onShutdown(() => session.workspace.dispose());

    const capabilities: ServerCapabilities = { positionEncoding: session.documents.encoding };
    for (const feature of FEATURES) {
      const added = feature(session);
      Object.assign(capabilities, added, { workspace: { ...capabilities.workspace, ...added.workspace } });
    }
    return { capabilities, serverInfo: { name: "spanwise", version } };
  });
  connection.listen();
}
