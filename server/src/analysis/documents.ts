import type { FileRead } from "../expand/macro";
import type { LoadedFile } from "../resolve/crate";
import { changeBetween, type TextChange } from "../span/edited-text";
import type { Edition } from "../span/edition";
import { SourceMap, type SourceOrigin } from "../span/source-map";
import type { Task } from "../span/task";
import { parseFile, parseFileInSteps, reparseFile, type ParsedFile } from "../syntax/parser";
import { SourceFile, type Detail } from "../syntax/source-file";
import type { FileAccess } from "./crate-graph";

/** A file as one edition reads it. */
interface Reading {
  readonly file: SourceFile;
  parsed?: { readonly version: number; readonly tree: ParsedFile; readonly loaded: LoadedFile };
}

interface Document {
  /** Holds the text until some crate reads the file, and then belongs to the first reading. */
  readonly source: SourceMap;
  readonly readings: Reading[];
  isOpen: boolean;
}

/** The text, tokens and trees of every file that was read. An open buffer wins over the disk. */
export class Documents {
  private readonly documents = new Map<string, Document>();
  private readonly failures = new Map<string, Extract<FileRead<never>, { kind: "failed" }>>();

  constructor(private readonly disk: FileAccess) {}

  sourceOf(path: string): SourceMap | undefined {
    const document = this.documents.get(path);
    return document?.readings.find(({ file }) => file.source.origin === "workspace")?.file.source ?? document?.source;
  }

  /** Each of these returns whether what a crate would read has changed. */
  open(path: string, text: string): boolean {
    const hasChanged = this.setText(path, text);
    const document = this.documents.get(path);
    if (document) document.isOpen = true;
    return hasChanged;
  }

  edit(path: string, change: TextChange): boolean {
    const document = this.documents.get(path);
    if (!document) return false;
    if (document.readings.length === 0) document.source.apply(change);
    for (const { file } of document.readings) file.edit(change);
    return true;
  }

  close(path: string): boolean {
    const document = this.documents.get(path);
    if (document) document.isOpen = false;
    return this.reload(path);
  }

  reload(path: string): boolean {
    const document = this.documents.get(path);
    if (document?.isOpen) return false;
    this.failures.delete(path);
    // A macro may have read it without making it a document.
    if (!document) return true;
    const read = this.disk.readText(path);
    return read.kind === "read" ? this.setText(path, read.content) : this.documents.delete(path);
  }

  readText(path: string): FileRead<string> {
    const document = this.documents.get(path);
    return document ? { kind: "read", content: document.source.text } : this.disk.readText(path);
  }

  checkReadable(path: string): FileRead<undefined> {
    return this.documents.has(path) ? { kind: "read", content: undefined } : this.disk.checkReadable(path);
  }

  realFolder(folder: string): string {
    return this.disk.realFolder(folder);
  }

  readFile(path: string, edition: Edition, origin: SourceOrigin): FileRead<SourceFile> {
    const read = this.read(path, edition, origin, "all");
    return read.kind === "read" ? { kind: "read", content: read.content.file } : read;
  }

  loadFile(path: string, edition: Edition, origin: SourceOrigin, detail: Detail = "all"): FileRead<LoadedFile> {
    const read = this.read(path, edition, origin, detail);
    if (read.kind === "failed") return read;
    const reading = read.content;
    const { file } = reading;
    if (reading.parsed?.version !== file.version) {
      const untouched = file.takeUntouched();
      const tree = reading.parsed ? reparseFile(file, reading.parsed.tree, untouched) : parseFile(file);
      reading.parsed = { version: file.version, tree, loaded: load(file, tree) };
    }
    return { kind: "read", content: reading.parsed.loaded };
  }

  *prefetch(path: string, edition: Edition, origin: SourceOrigin, detail: Detail): Task<void> {
    const read = this.read(path, edition, origin, detail);
    if (read.kind === "failed" || read.content.parsed) return;
    const reading = read.content;
    const { file } = reading;
    const { version } = file;
    const steps = parseFileInSteps(file);
    yield;
    // A table's build goes on after an edit, which changes the tokens under the parser.
    while (file.version === version && !reading.parsed) {
      const step = steps.next();
      if (step.done) {
        file.takeUntouched();
        reading.parsed = { version, tree: step.value, loaded: load(file, step.value) };
      }
      yield;
    }
  }

  private read(path: string, edition: Edition, origin: SourceOrigin, detail: Detail): FileRead<Reading> {
    let document = this.documents.get(path);
    if (!document) {
      const read = this.failures.get(path) ?? this.disk.readText(path);
      if (read.kind === "failed") {
        this.failures.set(path, read);
        return read;
      }
      document = this.create(path, read.content);
    }
    let reading = document.readings.find(({ file }) => file.edition === edition && file.detail === detail);
    if (!reading) {
      const source =
        document.readings.length === 0 ? document.source : new SourceMap(path, document.source.text, "dependency");
      document.readings.push((reading = { file: new SourceFile(source, edition, detail) }));
    }
    if (origin === "workspace") reading.file.source.origin = origin;
    return { kind: "read", content: reading };
  }

  private create(path: string, text: string): Document {
    const document = { source: new SourceMap(path, text, "dependency"), readings: [], isOpen: false };
    this.documents.set(path, document);
    this.failures.delete(path);
    return document;
  }

  private setText(path: string, text: string): boolean {
    const old = this.documents.get(path)?.source.text;
    if (old === undefined) this.create(path, text);
    else if (old !== text) this.edit(path, changeBetween(old, text));
    return old !== text;
  }
}

function load(file: SourceFile, { attrs: all, items, diagnostics }: ParsedFile): LoadedFile {
  const attrs = all.filter((attr) => attr.kind === "Attribute");
  const header = attrs.flatMap(({ first, last }) => {
    const start = file.tokens.indexOf(first);
    return file.tokens.slice(start, file.tokens.indexOf(last, start) + 1);
  });
  return { file, attrs, header, items, diagnostics };
}
