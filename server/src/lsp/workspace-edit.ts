import type { TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { Replacement } from "../ide/fixes";
import type { Session } from "./session";

/** An edit of an open document names its version, so the client refuses it once the text has moved on. */
export function toWorkspaceEdit(
  { capabilities, documents }: Session,
  replacements: readonly Replacement[],
): WorkspaceEdit {
  const changes: Record<string, TextEdit[]> = {};
  for (const replacement of replacements) {
    const { uri, range } = documents.locationOf(replacement.range);
    (changes[uri] ??= []).push({ range, newText: replacement.text });
  }
  if (!capabilities.workspace?.workspaceEdit?.documentChanges) return { changes };
  return {
    documentChanges: Object.entries(changes).map(([uri, edits]) => ({
      textDocument: { uri, version: documents.find(uri)?.version ?? null },
      edits,
    })),
  };
}
