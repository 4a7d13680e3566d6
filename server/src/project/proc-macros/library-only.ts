import fs from "node:fs";
import path from "node:path";
import type { CrateSpec } from "../../analysis/crate-graph";
import { cacheFolder, digest, markUsed } from "../cache";
import { diskAccess } from "../disk";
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
  const process = new HostProcess(host.program, scratchFolder());
  const listing = await process.once(() => process.list(library, host.stamp));
  if ("slug" in listing) return crate;
  const text = listing.map(declarationOf).join("");
  const rootFile = path.join(cacheFolder(), "declarations", `${crate.name}-${digest(text)}.rs`);
  try {
    fs.mkdirSync(path.dirname(rootFile), { recursive: true });
    if (fs.existsSync(rootFile)) markUsed(rootFile);
    else fs.writeFileSync(rootFile, text);
  } catch {
    // Its names then stay unknown.
    return crate;
  }
  return { ...crate, rootFile, isMember: false, isProcMacro: true };
}

/** The host does not tell a derive's helper attributes, and `_` allows any. */
function declarationOf([name, kind]: Listing[number]): string {
  if (kind === "CustomDerive") return `#[proc_macro_derive(r#${name}, attributes(_))]\npub fn derive_${name}() {}\n`;
  return `#[${kind === "Attr" ? "proc_macro_attribute" : "proc_macro"}]\npub fn r#${name}() {}\n`;
}
