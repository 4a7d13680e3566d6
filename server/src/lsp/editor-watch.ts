import type { InitializeParams, WatchDog } from "vscode-languageserver";

const FIRST_WAIT_MS = 3000;
const WAIT_GROWTH = 8;
const LONGEST_WAIT_MS = 3_600_000;

/**
 * Ends the server when the editor's process has gone. The end of the input nearly always says so first, unless another
 * process inherited the pipe. So the checks grow rare, where the library's would wake an idle server every few seconds.
 */
export class EditorWatch implements WatchDog {
  shutdownReceived = false;

  initialize({ processId }: InitializeParams): void {
    if (typeof processId === "number") this.checkAfter(FIRST_WAIT_MS, processId);
  }

  exit(code: number): void {
    process.exit(code);
  }

  private checkAfter(wait: number, processId: number): void {
    setTimeout(() => {
      if (isRunning(processId)) this.checkAfter(Math.min(wait * WAIT_GROWTH, LONGEST_WAIT_MS), processId);
      else this.exit(this.shutdownReceived ? 0 : 1);
    }, wait);
  }
}

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    // The editor may belong to another user.
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
