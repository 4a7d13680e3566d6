import { lint } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { NAMESPACES, type Namespace } from "../../resolve/def";
import type { Report } from "../../resolve/findings";
import type { Import } from "../../resolve/import";
import { lookupIn, Patience, Query } from "../../resolve/lookup";
import { globClosure, visibleBindings } from "../../resolve/members";
import { isAccessible, reachesAsFar, type Binding, type Module } from "../../resolve/module";
import { exportedImports } from "../../resolve/usage";
import { UNMARKED } from "../../span/hygiene";
import type { Span } from "../../span/span";
import { spanOf } from "../../syntax/ast";

/** The lints on globs that re-export. They follow from the name table alone, whose first module is the root. */
export function lintGlobExports(modules: readonly Module[]): Report[] {
  const globs = modules.flatMap((module) => module.globs.filter((glob) => glob.reach !== module.mod));
  const reports = globs.filter(exportsNothing).map((glob) => ({
    diagnostic: lint("unused_imports", glob.span, msg("glob-exports-nothing")),
    attributes: glob.entry.attributes,
  }));
  const exporters = new Set(globs.filter(({ reach }) => reach === "public").map(({ module }) => module));
  if (exporters.size === 0) return reports;
  let exported: Set<Import> | undefined;
  const isExported = (glob: Import): boolean => (exported ??= exportedImports(modules[0])).has(glob);
  const suspects = [...exporters].flatMap((module) => NAMESPACES.flatMap((ns) => clashesIn(module, ns)));
  return [...reports, ...distinct(suspects).filter(({ glob }) => isExported(glob))];
}

/** It imports some names, but none that is as visible as the glob claims. */
function exportsNothing({ target, module, reach }: Import): boolean {
  if (!target || target === module) return false;
  const goesFar = (binding: Binding): boolean => reachesAsFar(binding.reach, reach);
  for (const ns of NAMESPACES) for (const binding of target.bindings(ns).values()) if (goesFar(binding)) return false;
  const isOpen = (source: Module): boolean =>
    !!(source.openCause ?? source.possibleNames ?? source.imports?.has("_")) || source.globs.some(({ cause }) => cause);
  if ([...globClosure(target)].some(isOpen)) return false;
  const offered = NAMESPACES.flatMap((ns) => visibleBindings(target, ns));
  return !offered.some(goesFar) && offered.some((binding) => isAccessible(binding.reach, module));
}

interface Clash extends Report {
  /** The clash matters only if other crates can see through this. */
  readonly glob: Import;
}

/** Two globs that clash on several names get one warning. */
function distinct(clashes: readonly Clash[]): Clash[] {
  const seen = new Set<Span>();
  return clashes.filter(({ diagnostic: { span } }) => !seen.has(span) && seen.add(span));
}

function clashesIn(module: Module, ns: Namespace): Clash[] {
  const query = new Query(Patience.None);
  const globs = module.globs.filter(({ reach }) => reach === "public");
  const clashes: Clash[] = [];
  for (const own of module.bindings(ns).values()) {
    const entry = own.via?.entry ?? own.def.entry;
    if (own.reach === "public" || !entry || own.def.kind === "unknown" || own.def.kind.endsWith("-struct")) continue;
    const glob = globs.find(({ target }) => {
      const offer = target && lookupIn(target, own.name, UNMARKED, ns, query);
      return offer?.kind === "found" && offer.reach === "public" && offer.def.kind !== "unknown";
    });
    if (!glob) continue;
    const span = own.via?.span ?? spanOf(entry.item);
    const diagnostic = lint("hidden_glob_reexports", span, msg("glob-export-hidden", { name: own.name }));
    diagnostic.note(msg("glob-export-hidden.glob"), glob.span);
    clashes.push({ diagnostic, attributes: entry.attributes, glob });
  }
  for (const { name, def, reach, via, rival } of globs.length > 1 ? visibleBindings(module, ns) : []) {
    if (!via || !rival?.via || rival.def === def || reach !== "public" || rival.reach !== "public") continue;
    const diagnostic = lint("ambiguous_glob_reexports", via.span, msg("glob-export-ambiguous", { name }));
    diagnostic.label(rival.via.span, msg("glob-export-ambiguous.other", { name }));
    clashes.push({ diagnostic, attributes: via.entry.attributes, glob: via });
  }
  return clashes;
}
