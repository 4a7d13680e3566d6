import type { Analysis } from "../analysis/analysis";
import type { CrateGraph, CrateSpec } from "../analysis/crate-graph";
import type { SavedResults } from "../analysis/saved-results";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { CacheEntry, digest, inputsOf, stampsOf } from "../project/cache";
import { finish } from "../span/task";

/** Under this many characters of source, checking costs less than remembering. */
const MIN_SOURCE_LENGTH = 100_000;

/**
 * Checks a crate, and skips the items that an earlier run found clean if nothing has changed that they could depend on.
 * `started` is when this process began to read files.
 */
export function checkWithMemory(
  analysis: Analysis,
  crate: CrateSpec,
  graph: CrateGraph,
  started: number,
): Diagnostic[] {
  const length = analysis.filesOf(crate.id).reduce((sum, file) => sum + (analysis.sourceOf(file)?.text.length ?? 0), 0);
  const archive = length >= MIN_SOURCE_LENGTH && !crate.plugins ? analysis.archiveOf(crate.id) : undefined;
  if (!archive) return finish(analysis.checkCrate(crate.id));

  const crates = withDependencies(crate, graph);
  const entry = new CacheEntry<SavedResults>("results", [
    crate.id,
    crate.rootFile,
    graph.rustVersion,
    digest(describe(crates)),
  ]);
  const earlier = entry.read();
  if (earlier) archive.restore(earlier.content);
  const diagnostics = finish(analysis.checkCrate(crate.id));
  const content = archive.save();
  if (!content) return diagnostics;
  // The skipped items rest on files that this run did not have to read.
  const read = crates.slice(1).flatMap(({ id }) => analysis.inputsOf(id));
  const files = [...new Set([__filename, ...read, ...(earlier ? inputsOf(earlier.stamps).files : [])])];
  entry.write({ content, stamps: stampsOf({ files }, started) });
  return diagnostics;
}

function withDependencies(crate: CrateSpec, { crates }: CrateGraph): CrateSpec[] {
  const byId = new Map(crates.map((spec) => [spec.id, spec]));
  const reached = new Set([crate]);
  for (const { dependencies } of reached)
    for (const { crate: id } of dependencies) reached.add((id && byId.get(id)) || crate);
  return [...reached];
}

/** The environment differs from shell to shell, and an item that reads it is never remembered. */
function describe(crates: readonly CrateSpec[]): string {
  return JSON.stringify(crates.map((spec) => ({ ...spec, cfg: [...spec.cfg], env: spec.env.get("OUT_DIR") })));
}
