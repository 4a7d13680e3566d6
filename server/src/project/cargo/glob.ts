import path from "node:path";
import { entriesOf, statOf } from "../disk";

/** How deep `**` goes, which also ends a loop of links. */
const MAX_DEPTH = 6;

/** The folders that a pattern such as `crates/*` names. Each folder that had to be listed is added to `listed`. */
export function expandFolders(root: string, pattern: string, listed: string[] = []): string[] {
  const subfolders = (folder: string): string[] => {
    listed.push(folder);
    const names = entriesOf(folder).filter((name) => !name.startsWith("."));
    return names.map((name) => path.join(folder, name)).filter((entry) => statOf(entry)?.isDirectory());
  };
  const descendants = (folder: string, depth: number): string[] =>
    depth === MAX_DEPTH ? [folder] : [folder, ...subfolders(folder).flatMap((inner) => descendants(inner, depth + 1))];
  if (!isPattern(pattern)) return [path.resolve(root, pattern)];
  let folders = [path.isAbsolute(pattern) ? path.parse(root).root : root];
  for (const part of pattern.split("/").filter(Boolean)) {
    folders = folders.flatMap((folder) => {
      if (part === "**") return descendants(folder, 0);
      if (!isPattern(part)) return [path.join(folder, part)];
      return subfolders(folder).filter((inner) => matchesPattern(part, path.basename(inner)));
    });
  }
  return folders;
}

export function isPattern(text: string): boolean {
  return /[*?[]/.test(text);
}

export function matchesPattern(pattern: string, name: string): boolean {
  const source = pattern.replace(/\*+|\?|\[(!?)((?:\w-\w|\w)+)\]|\W/g, (part, negation?: string, set?: string) => {
    if (set) return `[${negation ? "^" : ""}${set}]`;
    if (part === "?") return ".";
    return part.startsWith("*") ? ".*" : `\\${part}`;
  });
  try {
    return new RegExp(`^${source}$`).test(name);
  } catch {
    // A range such as `[z-a]` matches nothing.
    return false;
  }
}
