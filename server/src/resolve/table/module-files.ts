import path from "node:path";
import { error, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { isSameFile, pathFrom } from "../../expand/file-paths";
import type { FileRead } from "../../expand/macro";
import type { Task } from "../../span/task";
import { findAttribute, spanOf, type ModItem } from "../../syntax/ast";
import { attributeString } from "../attributes";
import type { CrateHost, LoadedFile } from "../crate";
import type { Directory, Entry } from "../entry";

const MAX_FILE_DEPTH = 128;

type ModuleFile =
  | { readonly kind: "loaded"; readonly file: LoadedFile; readonly directory: Directory }
  | { readonly kind: "failed"; readonly diagnostic: Diagnostic };

export function directoryOf(file: string, stem?: string): Directory {
  return { path: path.dirname(file), stem, isInBlock: false };
}

/** Where the file modules inside `mod name { … }` lie. */
export function inlineDirectory(entry: Entry, item: ModItem): Directory {
  const outer = entry.place.directory;
  const custom = customPath(entry);
  if (custom !== undefined) return { path: path.resolve(outer.path, custom), stem: undefined, isInBlock: false };
  return { path: path.join(outer.path, outer.stem ?? "", item.name.text), stem: undefined, isInBlock: outer.isInBlock };
}

/** Finds and loads the file of `mod name;`. */
export function* loadModuleFile(host: CrateHost, entry: Entry, item: ModItem): Task<ModuleFile> {
  try {
    const files = candidateFiles(host, entry, item);
    for (const file of files) yield* host.prefetch(file);
    return findModuleFile(host, entry, item, files);
  } catch (fault) {
    return { kind: "failed", diagnostic: host.contain(fault, spanOf(item)) };
  }
}

function findModuleFile(
  host: CrateHost,
  entry: Entry,
  item: ModItem,
  [flat, nested]: ReturnType<typeof candidateFiles>,
): ModuleFile {
  const { directory } = entry.place;
  const span = spanOf(item);
  const name = item.name.text;
  const failed = (diagnostic: Diagnostic): ModuleFile => ({ kind: "failed", diagnostic });
  const take = (file: string, read: FileRead<LoadedFile>, stem?: string): ModuleFile => {
    if (read.kind === "failed")
      return failed(error(span, msg("unreadable-module", { file, reason: read.reason, detail: read.detail })));
    const outer = enclosingFiles(entry);
    if (outer.some((other) => isSameFile(other, file, host))) return failed(error(span, msg("module-cycle", { file })));
    if (outer.length > MAX_FILE_DEPTH) return failed(error(span, msg("module-too-deep", { limit: MAX_FILE_DEPTH })));
    return { kind: "loaded", file: read.content, directory: directoryOf(file, stem) };
  };
  if (nested === undefined) return take(flat, host.loadFile(flat));
  if (directory.isInBlock) return failed(error(span, msg("file-module-in-block", { name })));

  const [flatRead, nestedRead] = [host.loadFile(flat), host.loadFile(nested)];
  if (exists(flatRead) && exists(nestedRead))
    return failed(error(span, msg("two-module-files", { name, flat, nested }), "E0761"));
  if (exists(flatRead)) return take(flat, flatRead, name);
  if (exists(nestedRead)) return take(nested, nestedRead);
  return failed(
    error(span, msg("missing-module-file", { name }), "E0583").help(msg("missing-module-file.help", { flat, nested })),
  );
}

/** Where the file of `mod name;` may be: at its `#[path]`, or else at `name.rs` or `name/mod.rs`. */
export function candidateFiles(
  host: CrateHost,
  entry: Entry,
  { name }: ModItem,
): [string] | [flat: string, nested: string] {
  const { directory } = entry.place;
  const custom = customPath(entry);
  if (custom !== undefined) return [pathFrom(directory.path, custom, host)];
  const stem = path.join(directory.path, directory.stem ?? "", name.text);
  return [`${stem}.rs`, `${stem}${path.sep}mod.rs`];
}

function exists(read: FileRead<LoadedFile>): boolean {
  return read.kind === "read" || read.reason !== "not-found";
}

function customPath(entry: Entry): string | undefined {
  const attribute = findAttribute(entry.attrs, "path");
  return attribute && attributeString(attribute);
}

function enclosingFiles(entry: Entry): string[] {
  const files: string[] = [];
  for (let outer = entry.parent; outer; outer = outer.parent) if (outer.file) files.push(outer.file.file.source.path);
  return files;
}
