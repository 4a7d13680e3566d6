import path from "node:path";
import type { CrateSpec } from "../../analysis/crate-graph";
import { cacheFolder, digest, markUsed, writeCacheFile } from "../cache";
import { diskAccess, exists } from "../disk";
import { HostProcess, type Listing } from "./host-process";
import { scratchFolder } from "./scratch";

/**
 * A build system may give a macro crate's library without its source. The resolver reads names from source, so such a
 * crate gets a root file that declares the macros which the library lists.
 */
export async function withLibraryOnlyCrates(crates: readonly CrateSpec[]): Promise<CrateSpec[]> {
  const completed: CrateSpec[] = [];
  for (const crate of crates) completed.push(await withDeclarations(crate));
  return completed;
}

async function withDeclarations(crate: CrateSpec): Promise<CrateSpec> {
  const { procMacroLibrary: library, procMacroHost: host } = crate;
  if (library === undefined || host?.program === undefined) return crate;
  const source = diskAccess.readText(crate.rootFile);
  if (source.kind === "read" && source.content.trim() !== "") return crate;
  const child = new HostProcess(host.program, scratchFolder());
  const listing = await child.once(() => child.list(library, host.stamp));
  if ("slug" in listing) return crate;
  const text = listing.map(declarationOf).join("");
  const rootFile = path.join(cacheFolder(), "declarations", `${crate.name}-${digest(text)}.rs`);
  if (exists(rootFile)) markUsed(rootFile);
  else writeCacheFile(rootFile, text);
  // If the cache cannot be written, the crate's names stay unknown.
  return exists(rootFile) ? { ...crate, rootFile, isMember: false, isProcMacro: true } : crate;
}

/** The host does not tell a derive's helper attributes, and `_` allows any. */
function declarationOf([name, kind]: Listing[number]): string {
  if (kind === "CustomDerive") return `#[proc_macro_derive(r#${name}, attributes(_))]\npub fn derive_${name}() {}\n`;
  return `#[${kind === "Attr" ? "proc_macro_attribute" : "proc_macro"}]\npub fn r#${name}() {}\n`;
}
