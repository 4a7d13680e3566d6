// A minimal LSP client, the same for both servers.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic } from "vscode-languageserver";
import { Connection } from "./connection";

export const SPANWISE = path.join(__dirname, "../dist/spanwise.js");
const GIVE_UP_MS = 180_000;
/** How soon a pull is repeated when the answer does not show the edit yet. */
const RETRY_MS = 5;

export interface Server {
  command: string;
  args: string[];
  env: Record<string, string>;
  options?: object;
}

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "spanwise-bench-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

export function scratchFolder() {
  return fs.mkdtempSync(path.join(scratch, "run-"));
}

/** Our server, with empty caches. */
export function spanwise(): Server {
  return {
    command: process.execPath,
    args: [SPANWISE, "lsp", "--stdio"],
    env: { SPANWISE_CACHE_DIR: scratchFolder() },
  };
}

export class Client {
  readonly startedAt = performance.now();
  /** rust-analyzer's last `experimental/serverStatus`. */
  status: { health: string; quiescent: boolean; message?: string } | undefined;
  private readonly child;
  private readonly connection;
  private document!: TextDocument;

  constructor(
    private readonly server: Server,
    private readonly root: string,
  ) {
    const env = { ...process.env, CARGO_NET_OFFLINE: "true", ...server.env };
    this.child = spawn(server.command, server.args, { cwd: root, env, stdio: ["pipe", "pipe", "ignore"] });
    this.connection = new Connection(this.child.stdout, this.child.stdin, (method, params) => {
      if (method === "experimental/serverStatus") this.status = params as Client["status"];
    });
  }

  async open(file: string, text: string) {
    const rootUri = pathToFileURL(this.root).href;
    const answer = await this.connection.request("initialize", {
      processId: process.pid,
      rootUri,
      workspaceFolders: [{ name: "bench", uri: rootUri }],
      initializationOptions: this.server.options,
      capabilities: {
        textDocument: { diagnostic: {}, publishDiagnostics: { tagSupport: { valueSet: [1, 2] } } },
        workspace: { didChangeWatchedFiles: { dynamicRegistration: true } },
        experimental: { serverStatusNotification: true },
      },
    });
    if (!answer) throw new Error("the server refused to initialize");
    this.connection.notify("initialized", {});
    const uri = pathToFileURL(path.join(this.root, file)).href;
    this.document = TextDocument.create(uri, "rust", 1, text);
    this.connection.notify("textDocument/didOpen", {
      textDocument: { uri, languageId: "rust", version: 1, text },
    });
  }

  /** Replaces the first `old`, and gives the milliseconds until the pulled diagnostics do or do not have an unknown name. */
  async timeEdit(old: string, text: string, hasError: boolean) {
    const { document } = this;
    const start = document.getText().indexOf(old);
    if (start < 0) throw new Error(`the text has no ${old}`);
    const contentChanges = [
      { range: { start: document.positionAt(start), end: document.positionAt(start + old.length) }, text },
    ];
    TextDocument.update(document, contentChanges, document.version + 1);
    const began = performance.now();
    this.connection.notify("textDocument/didChange", {
      textDocument: { uri: document.uri, version: document.version },
      contentChanges,
    });
    await this.until(hasError);
    return performance.now() - began;
  }

  async until(hasError: boolean) {
    const deadline = performance.now() + GIVE_UP_MS;
    for (;;) {
      const report = await this.request<{ items: Diagnostic[] }>("textDocument/diagnostic");
      if (report && report.items.some(({ code }) => code === "E0425") === hasError) return;
      if (performance.now() > deadline) throw new Error(`the unknown name never ${hasError ? "showed" : "went"}`);
      await sleep(RETRY_MS);
    }
  }

  async timeHover(near: string) {
    const position = this.document.positionAt(this.document.getText().indexOf(near));
    const began = performance.now();
    await this.request("textDocument/hover", { position });
    return performance.now() - began;
  }

  private request<Result>(method: string, params = {}) {
    return this.connection.request<Result>(method, { textDocument: { uri: this.document.uri }, ...params });
  }

  /** Waits until the server and its children have used no processor time for a second. */
  async settle() {
    for (let before = -1; before !== this.cpuTicks(); await sleep(1000)) before = this.cpuTicks();
  }

  cpuTicks() {
    const ticks = (stat: string) =>
      stat
        .split(") ")[1]
        .split(" ")
        .slice(11, 13)
        .reduce((sum, field) => sum + Number(field), 0);
    return this.readProcesses("stat").reduce((sum, stat) => sum + ticks(stat), 0);
  }

  /** The peak resident memory of the server and of its living children, in MiB. */
  peakMemory() {
    return (
      this.readProcesses("status").reduce((sum, status) => sum + Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? 0), 0) /
      1024
    );
  }

  private readProcesses(file: string, pid = String(this.child.pid)): string[] {
    try {
      const children = fs
        .readdirSync(`/proc/${pid}/task`)
        .flatMap((task) => fs.readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").match(/\d+/g) ?? []);
      return [
        fs.readFileSync(`/proc/${pid}/${file}`, "utf8"),
        ...children.flatMap((child) => this.readProcesses(file, child)),
      ];
    } catch {
      // It ended while it was being read.
      return [];
    }
  }

  async stop() {
    const exit = once(this.child, "exit");
    await this.connection.request("shutdown");
    this.connection.notify("exit");
    await exit;
  }
}
