import path from "node:path";
import { error, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { FileRead } from "../../expand/macro";
import { findAttribute, spanOf, type ModItem } from "../../syntax/ast";
import { attributeString } from "../attributes";
import type { CrateHost, LoadedFile } from "../crate";
import type { Directory, Entry } from "../entry";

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
export function loadModuleFile(host: CrateHost, entry: Entry, item: ModItem): ModuleFile {
  try {
    return findModuleFile(host, entry, item);
  } catch (fault) {
    return { kind: "failed", diagnostic: host.contain(fault, spanOf(item)) };
  }
}

function findModuleFile(host: CrateHost, entry: Entry, item: ModItem): ModuleFile {
  const { directory } = entry.place;
  const span = spanOf(item);
  const name = item.name.text;
  const failed = (diagnostic: Diagnostic): ModuleFile => ({ kind: "failed", diagnostic });
  const take = (file: string, read: FileRead<LoadedFile>, stem?: string): ModuleFile => {
    if (read.kind === "failed")
      return failed(error(span, msg("unreadable-module", { file, reason: read.reason, detail: read.detail })));
    return isBeingLoaded(entry, read.content)
      ? failed(error(span, msg("module-cycle", { file })))
      : { kind: "loaded", file: read.content, directory: directoryOf(file, stem) };
  };
  const custom = customPath(entry);
  if (custom !== undefined) {
    const file = path.resolve(directory.path, custom);
    return take(file, host.loadFile(file));
  }
  if (directory.isInBlock) return failed(error(span, msg("file-module-in-block", { name })));
  const flat = path.join(directory.path, directory.stem ?? "", `${name}.rs`);
  const nested = path.join(directory.path, directory.stem ?? "", name, "mod.rs");
  const [flatRead, nestedRead] = [host.loadFile(flat), host.loadFile(nested)];
  if (exists(flatRead) && exists(nestedRead))
    return failed(error(span, msg("two-module-files", { name, flat, nested }), "E0761"));
  if (exists(flatRead)) return take(flat, flatRead, name);
  if (exists(nestedRead)) return take(nested, nestedRead);
  return failed(
    error(span, msg("missing-module-file", { name }), "E0583").help(msg("missing-module-file.help", { flat, nested })),
  );
}

function exists(read: FileRead<LoadedFile>): boolean {
  return read.kind === "read" || read.reason !== "not-found";
}

function customPath(entry: Entry): string | undefined {
  const attribute = findAttribute(entry.attrs, "path");
  return attribute && attributeString(attribute);
}

/** Links can give one file endlessly many paths, so depth is a sign of a cycle too. */
const MAX_MODULE_FILE_DEPTH = 32;
/** So is the same text inside itself, which stops a cycle that branches before it has doubled at each of those levels. */
const MAX_NESTED_COPIES = 4;

function isBeingLoaded(entry: Entry, { file }: LoadedFile): boolean {
  let depth = 0;
  let copies = 1;
  for (let outer = entry.parent; outer; outer = outer.parent) {
    const source = outer.file?.file.source;
    if (!source) continue;
    if (source.path === file.source.path || ++depth > MAX_MODULE_FILE_DEPTH) return true;
    if (source.text === file.source.text && ++copies > MAX_NESTED_COPIES) return true;
  }
  return false;
}
