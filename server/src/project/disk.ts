import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import type { FileAccess } from "../analysis/crate-graph";
import { msg, type Message } from "../diagnostics/message";
import type { FileRead, ReadFailure } from "../expand/macro";
import { ProjectError } from "./project";

const MAX_FILE_MEBIBYTES = 64;

type Failure = Extract<FileRead<never>, { kind: "failed" }>;

/** The one way in which users' files are read. Source text keeps its byte order mark. */
export const diskAccess: FileAccess = {
  readText(file) {
    return withRegularFile(file, (descriptor, size) => {
      if (size > MAX_FILE_MEBIBYTES * 2 ** 20) return failure("too-large", `${MAX_FILE_MEBIBYTES} MiB`);
      const bytes = fs.readFileSync(descriptor);
      const encoding = foreignEncodingOf(bytes, file);
      return encoding ? failure("not-utf8", encoding) : { kind: "read", content: bytes.toString("utf8") };
    });
  },
  checkReadable(file) {
    return withRegularFile(file, () => ({ kind: "read", content: undefined }));
  },
  realFolder(folder) {
    try {
      // Node's own version drops `..` before it follows links.
      return fs.realpathSync.native(folder);
    } catch {
      return path.normalize(folder);
    }
  },
};

/** The text of a file without which nothing can be checked, less its byte order mark. */
export function readRequiredText(file: string): string {
  const read = diskAccess.readText(file);
  if (read.kind === "failed") throw new ProjectError(describeFailure(file, read), { file, line: 1 });
  return read.content.replace(/^\ufeff/, "");
}

/** Follows links; absent if there is nothing to be reached at the path. */
export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function exists(file: string): boolean {
  return statOf(file) !== undefined;
}

/** The sorted names in a folder; none if it cannot be listed. */
export function entriesOf(folder: string): string[] {
  try {
    return fs.readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** A folder and those around it, innermost first. */
export function ancestorsOf(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}

export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}

function withRegularFile<T>(file: string, use: (descriptor: number, size: number) => FileRead<T>): FileRead<T> {
  let descriptor: number | undefined;
  try {
    // Merely opening a device can have effects, and opening a pipe waits for a writer.
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (!stats) return failure("not-found", "");
    if (!stats.isFile()) return failure("not-a-file", "");
    descriptor = fs.openSync(file, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
    return use(descriptor, stats.size);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return failure("not-found", "");
    return failure("other", /^\w+: ([^,]+)/.exec(message)?.[1] ?? message);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

function failure(reason: ReadFailure, detail: string): Failure {
  return { kind: "failed", reason, detail };
}

/**
 * The likely encoding of text that is not UTF-8. UTF-16 without a mark can be valid UTF-8, but is full of zeros. Code
 * pages cannot be told apart, so `Latin-1` stands for all of them, and the messages say so.
 */
function foreignEncodingOf(bytes: Buffer, file: string): string | undefined {
  // Data for `include_str!` may be anything that is valid.
  if (!/\.(rs|toml|json)$/.test(file) && isUtf8(bytes)) return undefined;
  const start = bytes.toString("hex", 0, 4);
  if (/^(fffe0000|0000feff)/.test(start)) return "UTF-32";
  if (/^(fffe|feff|((?!00)..00){2}|(00(?!00)..){2})/.test(start)) return "UTF-16";
  return isUtf8(bytes) ? undefined : "Latin-1";
}

function describeFailure(file: string, { reason, detail }: Failure): Message {
  switch (reason) {
    case "not-found":
      return msg("project-unreadable.not-found", { file });
    case "not-a-file":
      return msg("project-unreadable.not-a-file", { file });
    case "not-utf8":
      return msg("project-unreadable.not-utf8", { file, encoding: detail });
    case "too-large":
      return msg("project-unreadable.too-large", { file, limit: detail });
    case "other":
      return msg("project-unreadable.other", { file, detail });
  }
}
