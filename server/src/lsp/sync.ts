import {
  DidChangeTextDocumentNotification,
  DidChangeWorkspaceFoldersNotification,
  TextDocumentSyncKind,
  type DidChangeTextDocumentParams,
  type ServerCapabilities,
  type TextDocumentContentChangeEvent,
} from "vscode-languageserver";
import { Document } from "./documents";
import type { Session } from "./session";
import { isViewUri } from "./stepper-views";

/** Keeps the analysis in step with the client's buffers. */
export function syncDocuments(session: Session): ServerCapabilities {
  const { analysis, connection, documents, watcher, workspace } = session;

  connection.onDidOpenTextDocument(({ textDocument: { uri, version, text } }) => {
    if (isViewUri(uri)) return;
    const document = new Document(uri, version, checked(text), documents.encoding);
    session.change(() => {
      documents.open.set(document.path, document);
      analysis.openFile(watcher.watch(document.path), text);
      workspace.opened(document.path);
    }, document);
  });

  const edit = ({ textDocument: { uri, version }, contentChanges }: DidChangeTextDocumentParams): void => {
    const document = documents.find(uri);
    if (!document) return;
    // A change that failed after another was applied would leave the analysis behind the document.
    for (const event of contentChanges) checkChange(event);
    session.change(() => {
      document.version = version;
      const changes = contentChanges.map((event) => document.apply(event));
      session.events.emit("edit", document, changes);
      try {
        for (const change of changes) analysis.editFile(document.path, change);
      } catch (error) {
        // Later edits count from the client's text, so the analysis must have that text whatever went wrong.
        session.logFault(error);
        analysis.closeFile(document.path);
        analysis.openFile(document.path, document.text);
      }
    }, document);
  };
  connection.onDidChangeTextDocument(edit);
  session.lane.notifications.set(DidChangeTextDocumentNotification.method, edit);

  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
    const document = documents.find(uri);
    if (!document) return;
    session.change(() => {
      documents.open.delete(document.path);
      analysis.closeFile(document.path);
      workspace.closed(document.path);
    });
  });

  return { textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental } };
}

export function syncFolders({ connection, events, workspace }: Session): ServerCapabilities {
  events.once("initialized", () => workspace.findProjects());
  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => workspace.changeFolders(event));
  return { workspace: { workspaceFolders: { supported: true, changeNotifications: true } } };
}

function checked(text: unknown): string {
  if (typeof text !== "string") throw new TypeError("the text of a document must be a string");
  return text;
}

function checkChange(event: TextDocumentContentChangeEvent): void {
  checked(event.text);
  if ("range" in event && !(event.range?.start && event.range.end))
    throw new TypeError("the range of a change must have a start and an end");
}
