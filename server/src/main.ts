#!/usr/bin/env node
// Recursive macros need a deep stack, and a running thread's stack cannot be enlarged, so the work is done in a new one.
import fs from "node:fs";
import net from "node:net";
import { BroadcastChannel, Worker, isMainThread, parentPort } from "node:worker_threads";
import { requireWithCodeCache } from "./code-cache";
import { COMMAND_LINE, SERVER, tune } from "./engine";
import { SHUTDOWN_CHANNEL } from "./project/proc-macros/shutdown";

const args = process.argv.slice(2);
const isServer = args[0] === "lsp" && !args.includes("--help") && !args.includes("-h");
const door = isServer ? SERVER : COMMAND_LINE;

const STACK_MEGABYTES = 16;
const READ_BYTES = 65_536;
/** How long the thread gets to end its child processes after a signal. */
const GRACE_MS = 200;
const SIGNAL_EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

if (isMainThread) startThread();
else void openFrontDoor();

function startThread(): void {
  const resourceLimits = { stackSizeMb: STACK_MEGABYTES, maxYoungGenerationSizeMb: door.youngMegabytes };
  // The LSP library would take `--clientProcessId` for itself, and poll that process beside `EditorWatch`.
  const argv = isServer ? ["lsp"] : args;
  const thread = new Worker(__filename, { argv, resourceLimits, stdout: isServer });
  thread.on("exit", (code) => (process.exitCode ??= code));
  thread.on("error", (error) => {
    process.stderr.write(`error: ${error.stack ?? error.message}\n`);
    process.exitCode = 2;
  });
  for (const [signal, code] of Object.entries(SIGNAL_EXIT_CODES)) {
    process.on(signal, () => {
      thread.postMessage(code);
      new BroadcastChannel(SHUTDOWN_CHANNEL).unref().postMessage(code);
      setTimeout(() => process.exit(code), GRACE_MS).unref();
    });
  }
  // A reader that has gone away, as `head` does, is no fault: the rest is dropped.
  for (const name of isServer ? (["stderr"] as const) : (["stdout", "stderr"] as const)) {
    process[name].on("error", () => thread[name].unpipe().resume());
  }
}

async function openFrontDoor(): Promise<void> {
  parentPort?.once("message", (code: number) => process.exit(code)).unref();

  if (isServer) {
    ownStandardStreams();
    load<typeof import("./lsp/server")>().startServer();
  } else {
    await load<typeof import("./cli/main")>().runCommandLine(args);
  }
}

function load<Exports>(): Exports {
  const exports = requireWithCodeCache<Exports>(door);
  tune(door);
  return exports;
}

/** A thread's standard streams normally pass through the main thread, which on a busy machine costs milliseconds. */
function ownStandardStreams(): void {
  const isPipe = (fd: number): boolean => !fs.fstatSync(fd).isFile() && !fs.fstatSync(fd).isCharacterDevice();
  const stdin = isPipe(0) ? inputSocket() : fs.createReadStream("", { fd: 0 });
  const stdout = isPipe(1) ? new net.Socket({ fd: 1, readable: false }) : fs.createWriteStream("", { fd: 1 });
  Object.defineProperties(process, { stdin: { value: stdin }, stdout: { value: stdout } });
}

/** A stream would allocate a large buffer for each read, and pass it through a queue. The reader takes Latin-1. */
function inputSocket(): net.Socket {
  const buffer = Buffer.allocUnsafe(READ_BYTES);
  const callback = (length: number): boolean => {
    socket.emit("data", buffer.toString("latin1", 0, length));
    return true;
  };
  const options: net.SocketConstructorOpts & net.ConnectOpts = { fd: 0, writable: false, onread: { buffer, callback } };
  const socket = new net.Socket(options);
  return socket;
}
