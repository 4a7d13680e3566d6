import * as vscode from "vscode";
import type { LanguageClient, TextDocumentPositionParams } from "vscode-languageclient/node";

/** Where the cursor is in the active editor, if there is one. */
export function cursor(client: LanguageClient): TextDocumentPositionParams | undefined {
  const editor = vscode.window.activeTextEditor;
  return editor && client.code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.active);
}
