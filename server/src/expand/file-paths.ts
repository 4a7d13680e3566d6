// Paths keep the spelling by which the user reached a file. Links are followed only where they change the answer.
import path from "node:path";

export interface Links {
  /** The folder with every link in its path followed; if there is no such folder, its normalised path. */
  realFolder(folder: string): string;
}

/** The path that `name` means in `folder`. After a link, `..` leads out of the link's target. */
export function pathFrom(folder: string, name: string, links: Links): string {
  const plain = path.isAbsolute(name) ? path.normalize(name) : path.join(folder, name);
  if (!name.includes("..")) return plain;
  const real = links.realFolder(path.dirname(path.isAbsolute(name) ? name : folder + path.sep + name));
  return real === links.realFolder(path.dirname(plain)) ? plain : path.join(real, path.basename(name));
}

/** A link to a file in another folder is not the same, because the paths written in it lead elsewhere. */
export function isSameFile(a: string, b: string, links: Links): boolean {
  if (a === b) return true;
  return (
    path.basename(a) === path.basename(b) && links.realFolder(path.dirname(a)) === links.realFolder(path.dirname(b))
  );
}
