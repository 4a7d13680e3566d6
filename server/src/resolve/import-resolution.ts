import { isPathKeyword } from "../syntax/keywords";
import { NAMESPACES, Namespace } from "./def";
import type { Import } from "./import";
import { itemHead } from "./item-head";
import { MISSING, cannotTell, type Lookup, type Query } from "./lookup";
import { Binding, type Module } from "./module";
import {
  isVisibleAt,
  lookupSegment,
  resolvePath,
  startOf,
  type PathFailure,
  type PathOutcome,
  type PathRequest,
} from "./path";
import { reachOf } from "./reach";

/** What the last name of a single import means. */
export interface ImportedNames {
  readonly kind: "names";
  readonly within: PathFailure["within"];
  /** By namespace. */
  readonly answers: readonly Lookup[];
}

export function importRequest({ path, entry }: Import, length?: number): PathRequest {
  return { path, ns: Namespace.Type, place: entry.place, use: "import", length };
}

/** The module that a glob, or the first `length` names of another import, lead to. */
export function resolveImportModule(
  leaf: Import,
  query: Query,
  length = leaf.path.names.length,
): Module | Exclude<PathOutcome, { kind: "found" }> {
  const outcome = resolvePath(importRequest(leaf, length), query);
  if (outcome.kind !== "found") return outcome;
  const { def } = outcome;
  if (def.cause) return { kind: "unknown", cause: def.cause };
  return (
    def.members ?? { kind: "failed", reason: "not-a-module", index: length - 1 - outcome.rest, within: undefined, def }
  );
}

/** Looks a single import up in the namespaces whose bits are in `wanted`. The use of its last name is not recorded. */
export function resolveSingleImport(
  leaf: Import,
  wanted: number,
  query: Query,
): ImportedNames | Exclude<PathOutcome, { kind: "found" }> {
  const request = importRequest(leaf);
  const index = leaf.path.names.length - 1;
  const last = leaf.path.names.at(-1);
  if (!last || (isPathKeyword(last.text) && last.text !== "Self")) {
    const outcome = resolvePath(request, query);
    if (outcome.kind !== "found") return outcome;
    const { name, entry, owner } = outcome.def;
    const reach = entry && owner ? reachOf(entry.item.visibility, entry.place) : "public";
    return {
      kind: "names",
      within: undefined,
      answers: [new Binding(name, outcome.def, reach, entry && itemHead(entry.item)), MISSING, MISSING],
    };
  }
  let within = startOf(request);
  if (index > 0) {
    const module = resolveImportModule(leaf, query, index);
    if (module.kind === "failed" || module.kind === "unknown" || module.kind === "waiting") return module;
    within = module;
  }
  const answers = NAMESPACES.map((ns) => {
    if (!(wanted & (1 << ns)) || (leaf.isTypeOnly && ns !== Namespace.Type)) return MISSING;
    const answer = lookupSegment(request, index, ns, within, query);
    return answer === MISSING && query.doubt ? cannotTell(query.doubt) : answer;
  });
  return { kind: "names", within, answers };
}

/** An import takes only what it may see, unless it may see nothing: then that is its error. */
export function isImportable(leaf: Import, within: PathFailure["within"], binding: Binding): boolean {
  const last = leaf.path.names.at(-1);
  return typeof within !== "object" || !last || isVisibleAt(binding, within, last, leaf.module);
}

export const ALL_NAMESPACES = 0b111;
