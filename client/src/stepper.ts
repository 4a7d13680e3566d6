import * as vscode from "vscode";
import type { LanguageClient, WindowMiddleware } from "vscode-languageclient/node";
import { STEPPER_COMMANDS, STEPPER_SCHEME } from "../../server/src/lsp/protocol";
import { cursor } from "./cursor";
import type { Server } from "./server";

const MOVES = {
  "spanwise.step": STEPPER_COMMANDS.step,
  "spanwise.stepBack": STEPPER_COMMANDS.back,
  "spanwise.expandAll": STEPPER_COMMANDS.all,
};

/** The server's commands take a place or a view, which only the editor knows. */
export function registerStepper(server: Server): vscode.Disposable[] {
  const moves = Object.entries(MOVES).map(([name, command]) =>
    vscode.commands.registerCommand(name, (clicked?: vscode.Uri) => {
      const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
      const view = [clicked, ...editors.map((editor) => editor?.document.uri)].find(
        (uri) => uri?.scheme === STEPPER_SCHEME,
      );
      return view && server.client && vscode.commands.executeCommand(command, view.toString());
    }),
  );
  return [...moves, vscode.commands.registerCommand("spanwise.expandMacro", () => server.withClient(expandMacro))];
}

/** LSP cannot ask for a document to be shown beside another. */
export const showViewsBeside: WindowMiddleware["showDocument"] = async (params, token, next) => {
  const uri = vscode.Uri.parse(params.uri);
  if (uri.scheme !== STEPPER_SCHEME) return await next(params, token);
  const other = vscode.window.visibleTextEditors.find(({ document }) => document.uri.scheme === STEPPER_SCHEME);
  const viewColumn = other?.viewColumn ?? vscode.ViewColumn.Beside;
  await vscode.window.showTextDocument(uri, { viewColumn, preview: false });
  // Going to a token's source then uses the source's own group, and leaves the view in sight.
  if (vscode.window.tabGroups.activeTabGroup.tabs.length === 1)
    await vscode.commands.executeCommand("workbench.action.lockEditorGroup");
  return { success: true };
};

async function expandMacro(client: LanguageClient): Promise<void> {
  const place = cursor(client);
  const view = place && (await vscode.commands.executeCommand<string | null>(STEPPER_COMMANDS.open, place));
  if (!view) void vscode.window.showInformationMessage("There is no call of a known macro at the cursor.");
}
