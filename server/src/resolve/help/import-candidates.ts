import { insertBefore, type Suggestion } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Edition } from "../../span/edition";
import { UNMARKED } from "../../span/hygiene";
import { isFromExpansion, locate } from "../../span/span";
import { spellName } from "../../syntax/keywords";
import type { Token } from "../../syntax/token";
import { NAMESPACES, Namespace, type Def } from "../def";
import type { Entry } from "../entry";
import { Patience, Query, lookupIn } from "../lookup";
import { visibleBindings } from "../members";
import { isAccessible, type Binding, type Module } from "../module";
import { providedCrate, providedCrateNames } from "../preludes";

const MAX_CANDIDATES = 6;

interface Route {
  readonly module: Module;
  readonly path: readonly string[];
}

interface ImportCandidate {
  readonly path: string;
  readonly def: Def;
}

/** The shortest path to each thing of this name that `from` can reach: in its own crate, in `std`, in a dependency. */
export function importCandidates(
  name: string,
  namespaces: readonly Namespace[],
  from: Module,
  edition: Edition,
): ImportCandidate[] {
  const found = new Map<Def, string>();
  const query = new Query(Patience.None);
  for (const route of routesFrom(from, edition)) {
    for (const ns of namespaces) {
      const answer = lookupIn(route.module, name, UNMARKED, ns, query);
      if (answer.kind !== "found" || !isOffered(answer, from) || found.has(answer.def)) continue;
      found.set(answer.def, [...route.path, name].map((segment) => spellName(segment, edition)).join("::"));
    }
  }
  return [...found].map(([def, path]) => ({ def, path }));
}

/** The shortest path by which `from` may name a definition, if there is one. */
export function pathsTo(def: Def, from: Module, edition: Edition): string[] {
  return importCandidates(def.name, NAMESPACES, from, edition).flatMap((each) => (each.def === def ? [each.path] : []));
}

/** Each reachable module and enum once, by its shortest path; crate by crate, so that `std` wins over `core`. */
function* routesFrom(from: Module, edition: Edition): Generator<Route> {
  const { crate } = from;
  // In 2015 the crate root is where imports start, and where code in the root starts.
  const roots: Route[] = [{ module: crate.root, path: edition === 2015 && from.mod === crate.root ? [] : ["crate"] }];
  for (const name of new Set([...providedCrateNames(crate), ...crate.externItems.keys()])) {
    const module = (crate.externItems.get(name) ?? providedCrate(crate, name))?.def.members;
    if (module) roots.push({ module, path: [name] });
  }
  const seen = new Set(roots.map(({ module }) => module));
  for (const root of roots) {
    const routes = [root];
    for (const route of routes) {
      yield route;
      for (const binding of visibleBindings(route.module, Namespace.Type)) {
        const { members, kind, std } = binding.def;
        const isPrelude = std !== undefined && binding.name === "prelude";
        if (!members || kind === "trait" || isPrelude || seen.has(members) || !isOffered(binding, from)) continue;
        seen.add(members);
        routes.push({ module: members, path: [...route.path, binding.name] });
      }
    }
  }
}

function isOffered({ def, reach, via }: Binding, from: Module): boolean {
  if (def.kind === "unknown" || !isAccessible(reach, from)) return false;
  // A private import is a detail of its module.
  if (via && reach === via.module.mod) return false;
  const { std } = def;
  if (std)
    return (
      !std.isHidden &&
      !std.deprecatedSince &&
      (!std.unstableFeature || from.crate.settings.features.has(std.unstableFeature))
    );
  const isHidden = def.attrs.some(
    (attr) => attr.kind === "Attribute" && attr.name === "doc" && attr.args?.some(({ text }) => text === "hidden"),
  );
  return !isHidden || def.owner?.crate === from.crate;
}

/** A `use` to add at the top of the module for each candidate that `accepts`. */
export function importSuggestions(
  token: Token,
  namespaces: readonly Namespace[],
  from: Module,
  accepts: (def: Def) => boolean,
): Suggestion[] {
  const anchor = firstWrittenItem(from.mod);
  if (!anchor) return [];
  const { source, start } = locate(anchor);
  const lead = source.text.slice(source.lines.lineStart(source.lines.lineOf(start)), start);
  const newline = source.text.includes("\r\n") ? "\r\n" : "\n";
  const separator = /^\s*$/.test(lead) ? newline + lead : " ";
  return candidatePaths(token, namespaces, from, accepts)
    .slice(0, MAX_CANDIDATES)
    .map((path) => ({
      message: msg("import-candidate", { path }),
      edits: [insertBefore(anchor, `use ${path};${separator}`)],
      applicability: "maybe-incorrect",
    }));
}

/** The distinct paths of the candidates for `token` that `accepts`. */
export function candidatePaths(
  token: Token,
  namespaces: readonly Namespace[],
  from: Module,
  accepts: (def: Def) => boolean,
): string[] {
  const candidates = importCandidates(token.text, namespaces, from, token.ctx.edition);
  return [...new Set(candidates.filter(({ def }) => accepts(def)).map(({ path }) => path))];
}

/** The start of the module's first `use`, or else of its first item. */
function firstWrittenItem(module: Module): Token | undefined {
  const entries: readonly Entry[] = module.def?.entry?.children ?? [];
  const written = entries.filter(({ item }) => item.tokens.length > 0 && !isFromExpansion(item.tokens[0]));
  return (written.find(({ item }) => item.kind === "Use") ?? written.at(0))?.item.tokens[0];
}
