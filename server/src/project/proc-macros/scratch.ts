import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { removeAfterThisProcess } from "../watchdog";

let folder: string | undefined;

/** A temporary folder that goes when the process ends. */
export function scratchFolder(): string {
  if (folder) return folder;
  const made = fs.mkdtempSync(path.join(os.tmpdir(), "spanwise-macros-"));
  process.once("exit", () => fs.rmSync(made, { recursive: true, force: true, maxRetries: 3 }));
  removeAfterThisProcess(made);
  return (folder = made);
}
