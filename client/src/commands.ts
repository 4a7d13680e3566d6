import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { EXPLAIN_REQUEST, RENDER_REQUEST, type ExplainResult, type RenderResult } from "../../server/src/lsp/protocol";
import { cursor } from "./cursor";
import { Pages } from "./pages";
import type { Server } from "./server";

export function registerCommands(server: Server, log: vscode.LogOutputChannel): vscode.Disposable[] {
  const pages = new Pages();
  return [
    vscode.workspace.registerTextDocumentContentProvider(Pages.scheme, pages),
    vscode.commands.registerCommand("spanwise.showDiagnostic", () =>
      server.withClient((client) => showDiagnostic(client, pages)),
    ),
    vscode.commands.registerCommand("spanwise.explain", () => server.withClient((client) => explain(client, pages))),
    vscode.commands.registerCommand("spanwise.restart", () => server.restart()),
    vscode.commands.registerCommand("spanwise.showLog", () => log.show()),
  ];
}

async function showDiagnostic(client: LanguageClient, pages: Pages): Promise<void> {
  const position = cursor(client);
  const text = position && (await client.sendRequest<RenderResult>(RENDER_REQUEST, position));
  if (!text) return void vscode.window.showInformationMessage("Spanwise reports nothing on this line.");
  await vscode.window.showTextDocument(pages.put("diagnostic.txt", text), {
    viewColumn: vscode.ViewColumn.Beside,
    preserveFocus: true,
  });
}

/** Explains the diagnostic on the cursor's line, or else one that the user names. */
async function explain(client: LanguageClient, pages: Pages): Promise<void> {
  const position = cursor(client);
  let page = position && (await client.sendRequest<ExplainResult>(EXPLAIN_REQUEST, position));
  if (!page) {
    const id = await vscode.window.showInputBox({ prompt: "An error code or a lint", placeHolder: "E0425" });
    if (!id) return;
    page = await client.sendRequest<ExplainResult>(EXPLAIN_REQUEST, { id: id.trim() });
  }
  if (!page) return void vscode.window.showInformationMessage("Spanwise has no explanation of that name.");
  await vscode.commands.executeCommand("markdown.showPreviewToSide", pages.put(`${page.id}.md`, page.markdown));
}
