import path from "node:path";
import { URI } from "vscode-uri";

/** Message after message names the document that is being typed in. */
let last = { uri: "", file: "" };

/** What the analysis calls a document: its absolute path, or the URI itself for a buffer that has no file. */
export function pathOf(uri: string): string {
  if (uri !== last.uri) last = { uri, file: parsePath(uri) };
  return last.file;
}

function parsePath(uri: string): string {
  if (!/^file:/i.test(uri)) return uri;
  const parsed = URI.parse(uri);
  // Clients disagree on the case of a drive letter, and Cargo writes it in upper case.
  const file = process.platform === "win32" ? parsed.fsPath : parsed.path;
  return path.normalize(file.replace(/^\/?[a-z]:/, (drive) => drive.toUpperCase()));
}

export function fileUri(file: string): string {
  return URI.file(file).toString();
}
