// A process that is killed outright runs no handler, and a child that is busy does not notice that it is gone. So a
// shell waits on a pipe from this thread, and cleans up when the pipe closes. On Windows the children need none: Node
// puts them in a job that ends with their parent.
import { spawn } from "node:child_process";
import type { Socket } from "node:net";

/** Each line replaces the list of ids. */
const END_LISTED = 'while read -r line; do ids=$line; done; [ -z "$ids" ] || kill -s KILL -- $ids';
const REMOVE_FOLDER = 'read -r line; command -p rm -rf -- "$1"';

const watched = new Set<number>();
let list: Socket | undefined;

/**
 * Has a process, or for a negative id a process group, end with this one. Call the result once it has ended, since its
 * id may then be given to another.
 */
export function endWithThisProcess(id: number): () => void {
  watched.add(id);
  sendList();
  return () => {
    watched.delete(id);
    sendList();
  };
}

export function removeAfterThisProcess(folder: string): void {
  startShell(REMOVE_FOLDER, folder);
}

function sendList(): void {
  list ??= startShell(END_LISTED);
  list?.write(`${[...watched].join(" ")}\n`);
  if (watched.size > 0) return;
  list?.end();
  list = undefined;
}

/** It is detached, so that it survives a signal to our whole group. Without a shell, only this last resort is lost. */
function startShell(script: string, ...args: string[]): Socket | undefined {
  if (process.platform === "win32") return undefined;
  const shell = spawn("/bin/sh", ["-c", script, "spanwise-watchdog", ...args], {
    cwd: "/",
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
  });
  shell.on("error", () => undefined).unref();
  return (shell.stdin as Socket | undefined)?.on("error", () => undefined).unref();
}
