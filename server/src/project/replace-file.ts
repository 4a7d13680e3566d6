import fs from "node:fs";
import path from "node:path";
import { diskAccess } from "./disk";

export type Replacement =
  { readonly kind: "written" } | { readonly kind: "changed" } | { readonly kind: "failed"; readonly detail: string };

/** Replaces a file's text in one step if it still is `expected`. Its mode, its owner and links to it are kept. */
export function replaceFile(file: string, expected: string, text: string): Replacement {
  let draft: string | undefined;
  try {
    const real = fs.realpathSync(file);
    fs.accessSync(real, fs.constants.W_OK);
    const { mode, uid, gid } = fs.statSync(real);
    const name = path.join(path.dirname(real), `.${path.basename(real)}.${process.pid}.tmp`);
    const descriptor = fs.openSync(name, "wx", mode);
    draft = name;
    try {
      fs.writeFileSync(descriptor, text);
      if (process.getuid?.() === 0) fs.fchownSync(descriptor, uid, gid);
      fs.fchmodSync(descriptor, mode);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    const current = diskAccess.readText(real);
    if (current.kind !== "read" || current.content !== expected) return { kind: "changed" };
    fs.renameSync(draft, real);
    return { kind: "written" };
  } catch (error) {
    return { kind: "failed", detail: (error as Error).message };
  } finally {
    if (draft) fs.rmSync(draft, { force: true });
  }
}
