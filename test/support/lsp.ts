import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import path from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import * as lsp from "vscode-languageserver/node";
import type { Status } from "../../server/src/lsp/protocol";
import { COMMAND } from "./command";
import { Folder } from "./folders";

/** Only a failing test waits this long. */
const PATIENCE_MS = 30_000;

export interface EditorOptions {
  files?: Record<string, string>;
  /** The workspace folders, relative to the temporary one. By default that one itself. */
  folders?: string[];
  folderPrefix?: string;
  /** Diagnostics are pushed unless this is set. */
  pull?: boolean;
  /** The editor offers to watch files, and then tells the server only what the test does. */
  watches?: boolean;
  encoding?: "utf-8" | "utf-16";
  locale?: string;
  settings?: object;
  isTrusted?: boolean;
  /** Replaces whole sections of what the editor says it can do. */
  capabilities?: lsp.ClientCapabilities;
  env?: Record<string, string>;
  server?: string;
  processId?: number;
}

/** Gives a suite a way to start editors, which are closed after each test. */
export function useEditors() {
  const editors: Editor[] = [];
  afterEach(() => Promise.all(editors.splice(0).map((editor) => editor.dispose())));
  return async (options: EditorOptions = {}) => {
    const editor = new Editor(options);
    editors.push(editor);
    await editor.initialize();
    return editor;
  };
}

/** A client of the built server, over real LSP. Files are named relative to its folder, or by URI. */
export class Editor {
  readonly folder;
  readonly process;
  readonly connection;
  /** Every notification and request from the server, in order. */
  readonly received: { method: string; params: unknown }[] = [];
  capabilities: lsp.ServerCapabilities = {};
  private readonly arrivals = new EventEmitter();
  private readonly buffers = new Map<string, TextDocument>();
  private readonly cache = new Folder();

  constructor(private readonly options: EditorOptions) {
    this.folder = new Folder(options.files, options.folderPrefix);
    this.process = spawn(process.execPath, [options.server ?? COMMAND, "lsp", "--stdio"], {
      env: { ...process.env, CARGO_NET_OFFLINE: "true", SPANWISE_CACHE_DIR: this.cache.root, ...options.env },
      stdio: ["pipe", "pipe", "inherit"],
    });
    this.connection = lsp.createMessageConnection(this.process.stdout, this.process.stdin);
    const record = (method: string, params: unknown) => {
      this.received.push({ method, params });
      this.arrivals.emit("message");
    };
    this.connection.onNotification(record);
    this.connection.onUnhandledProgress((params) => record("$/progress", params));
    this.connection.onRequest((method, params) => (record(method, params), null));
    this.connection.listen();
  }

  async initialize() {
    const { folders = [""], pull, watches, encoding, locale, settings, isTrusted } = this.options;
    const capabilities: lsp.ClientCapabilities = {
      general: { positionEncodings: encoding && [encoding] },
      window: { workDoneProgress: true },
      workspace: {
        workspaceEdit: { documentChanges: true },
        diagnostics: { refreshSupport: true },
        didChangeWatchedFiles: { dynamicRegistration: watches },
      },
      textDocument: { publishDiagnostics: { tagSupport: { valueSet: [1, 2] } }, diagnostic: pull ? {} : undefined },
    };
    const result = await this.request<lsp.InitializeResult>("initialize", {
      processId: this.options.processId ?? process.pid,
      workspaceFolders: folders.map((name) => ({ name, uri: this.uri(name) })),
      capabilities: { ...capabilities, ...this.options.capabilities },
      locale,
      initializationOptions: { settings, isTrusted },
    });
    this.capabilities = result.capabilities;
    this.notify("initialized", {});
  }

  /** Also fails the test if the server logged a fault that it did not expect. */
  async dispose() {
    if (this.process.exitCode === null && this.process.signalCode === null) {
      this.process.kill();
      await once(this.process, "exit");
    }
    this.connection.dispose();
    this.folder.remove();
    this.cache.remove();
    const faults = this.all<lsp.LogMessageParams>("window/logMessage").filter(({ message }) =>
      /^internal error/.test(message),
    );
    assert.deepEqual(faults, []);
  }

  uri(name: string) {
    return /^[\w-]+:/.test(name) ? name : this.folder.uri(name);
  }

  request<Result>(method: string, params?: object) {
    return params ? this.connection.sendRequest<Result>(method, params) : this.connection.sendRequest<Result>(method);
  }

  notify(method: string, params: object) {
    void this.connection.sendNotification(method, params);
  }

  open(name: string, text = this.folder.read(name)) {
    const uri = this.uri(name);
    this.buffers.set(uri, TextDocument.create(uri, "rust", 1, text));
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId: "rust", version: 1, text } });
  }

  close(name: string) {
    this.buffers.delete(this.uri(name));
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  buffer(name: string) {
    return this.buffers.get(this.uri(name)) ?? TextDocument.create(this.uri(name), "rust", 0, this.folder.read(name));
  }

  change(name: string, ...contentChanges: lsp.TextDocumentContentChangeEvent[]) {
    const buffer = this.buffer(name);
    TextDocument.update(buffer, contentChanges, buffer.version + 1);
    this.notify("textDocument/didChange", {
      textDocument: { uri: buffer.uri, version: buffer.version },
      contentChanges,
    });
  }

  replace(name: string, needle: string, text: string) {
    this.change(name, { range: this.rangeOf(name, needle), text });
  }

  configure(settings: object) {
    this.notify("workspace/didChangeConfiguration", { settings: { spanwise: settings } });
  }

  /** The first place where `needle` occurs, in UTF-16. */
  rangeOf(name: string, needle: string): lsp.Range {
    const buffer = this.buffer(name);
    const start = buffer.getText().indexOf(needle);
    assert.ok(start >= 0, `${name} lacks ${needle}`);
    return { start: buffer.positionAt(start), end: buffer.positionAt(start + needle.length) };
  }

  at(name: string, needle: string): lsp.TextDocumentPositionParams {
    return { textDocument: { uri: this.uri(name) }, position: this.rangeOf(name, needle).start };
  }

  all<Params>(method: string) {
    return this.received.filter((message) => message.method === method).map(({ params }) => params as Params);
  }

  /** Waits until `probe` gives something. */
  async until<Result>(probe: () => Result | undefined | false) {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    for (;;) {
      const result = probe();
      if (result) return result;
      await once(this.arrivals, "message", { signal }).catch(() =>
        assert.fail(`gave up waiting, after ${JSON.stringify(this.received.slice(-6), undefined, 1)}`),
      );
    }
  }

  publications(name: string) {
    const same = (uri: string) => decodeURIComponent(uri) === decodeURIComponent(this.uri(name));
    return this.all<lsp.PublishDiagnosticsParams>("textDocument/publishDiagnostics").filter(({ uri }) => same(uri));
  }

  /** Waits for diagnostics that are pushed for the file's current version and satisfy `isWanted`. */
  pushed(name: string, isWanted: (diagnostics: lsp.Diagnostic[]) => boolean = () => true) {
    return this.until(() => {
      const last = this.publications(name).at(-1);
      const isCurrent = this.options.pull || last?.version === this.buffers.get(this.uri(name))?.version;
      return last && isCurrent && isWanted(last.diagnostics) && last.diagnostics;
    });
  }

  /** Waits until the pushed errors of a file cover exactly these texts. */
  async seesErrors(name: string, ...texts: string[]) {
    await this.pushed(name, (diagnostics) => this.errorTexts(name, diagnostics).join("\0") === texts.join("\0"));
  }

  errorTexts(name: string, diagnostics: lsp.Diagnostic[]) {
    return errorsIn(diagnostics).map(({ range }) => this.buffer(name).getText(range));
  }

  async pull(name: string) {
    const params = { textDocument: { uri: this.uri(name) } };
    return (await this.request<lsp.FullDocumentDiagnosticReport>("textDocument/diagnostic", params)).items;
  }

  status(state: Status["state"], cause = /(?:)/) {
    return this.until(() => {
      const last = this.all<Status>("spanwise/status").at(-1);
      return last?.state === state && cause.test(last.causes.join("\n")) && last;
    });
  }

  /** The hover's Markdown, once the file has been checked. */
  async hover(name: string, needle: string) {
    await this.pull(name);
    const hover = await this.request<lsp.Hover | null>("textDocument/hover", this.at(name, needle));
    return (hover?.contents as lsp.MarkupContent | undefined)?.value;
  }

  actions(name: string, needle: string, only?: string[]) {
    return this.request<lsp.CodeAction[]>("textDocument/codeAction", {
      textDocument: { uri: this.uri(name) },
      range: this.rangeOf(name, needle),
      context: { diagnostics: [], only },
    });
  }

  /** Applies an action as an editor would: to buffers, and only to the version that it names. */
  apply({ edit }: lsp.CodeAction) {
    for (const { textDocument, edits } of edit?.documentChanges as lsp.TextDocumentEdit[]) {
      const { uri, version } = textDocument;
      assert.equal(version, this.buffers.get(uri)?.version ?? null);
      if (!this.buffers.has(uri)) this.open(uri, this.folder.read(path.relative(this.folder.uri(""), uri)));
      this.change(uri, { text: TextDocument.applyEdits(this.buffer(uri), edits as lsp.TextEdit[]) });
    }
  }
}

export function errorsIn(diagnostics: lsp.Diagnostic[]) {
  return diagnostics.filter(({ severity }) => severity === lsp.DiagnosticSeverity.Error);
}
