import path from "node:path";
import { diskAccess, entriesOf } from "../disk";
import { buildScriptOf, libraryOf, type DependencyKind, type Package, type Workspace } from "./workspace";

/** More source than this is not worth reading to narrow what a script might say. */
const MAX_SOURCE_LENGTH = 300_000;
/** What each file or folder counts for beside its text, which also ends a loop of links. */
const ENTRY_LENGTH = 1000;
/** The script has other files, or computes the whole name of an option. */
const UNBOUNDED = /\bmod\s+\w+\s*;|\binclude(_str)?!|rustc-cfg=(?![a-zA-Z_])/;

/**
 * The words in a build script and in the crates that it uses, in lower case. Before the script has run, an option with
 * none of them in its name counts as off, so that `cfg(not(loom))` does not hide a crate. Absent if it may set anything.
 */
export function scriptWords(owner: Package, { packages }: Workspace): string | undefined {
  const script = buildScriptOf(owner);
  const own = script && diskAccess.readText(script.rootFile);
  if (own?.kind !== "read" || UNBOUNDED.test(own.content)) return undefined;
  const dependenciesOf = (user: Package, wanted: DependencyKind): (Package | undefined)[] =>
    user.dependencies
      .filter(
        ({ kind, isOptional, platform, packageId }) => kind === wanted && (packageId ?? !(isOptional || platform)),
      )
      .map(({ packageId }) => packages.find(({ id }) => id === packageId));
  let text = own.content;
  const used = new Set(dependenciesOf(owner, "build"));
  for (const helper of used) {
    const library = helper && libraryOf(helper);
    if (!helper || !library) return undefined;
    const locations = [path.dirname(library.rootFile)];
    for (const location of locations) {
      const read = location.endsWith(".rs") ? diskAccess.readText(location) : undefined;
      if (read?.kind === "read") text += read.content;
      else locations.push(...entriesOf(location).map((name) => path.join(location, name)));
      if (text.length + ENTRY_LENGTH * locations.length > MAX_SOURCE_LENGTH) return undefined;
    }
    for (const further of dependenciesOf(helper, "normal")) used.add(further);
  }
  return [...new Set(text.toLowerCase().match(/[a-z]+/g))].join(" ");
}
