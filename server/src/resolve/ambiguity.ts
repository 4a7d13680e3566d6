import { error, lint, type Diagnostic } from "../diagnostics/diagnostic";
import { msg, type Message } from "../diagnostics/message";
import { descendsFrom } from "../span/expansion";
import { UNMARKED } from "../span/hygiene";
import { cover } from "../span/span";
import type { Token } from "../syntax/token";
import type { Namespace } from "./def";
import type { Place } from "./entry";
import type { Findings } from "./findings";
import { describe } from "./help/describe";
import { lexicalCandidates, type Candidate, type LexicalName } from "./lexical";
import { Patience, Query, isAmbiguous, lookupInGlobs } from "./lookup";
import { isAccessible, type Binding } from "./module";
import type { PathRequest } from "./path";

/** Two globs give the name different meanings. Returns whether that is an error. */
export function checkGlobAmbiguity(
  request: PathRequest,
  token: Token,
  ns: Namespace,
  binding: Binding,
  findings: Findings,
): boolean {
  if (!binding.isFromGlob || !isAmbiguous(binding)) return false;
  let holder = binding;
  while (holder.source && (!holder.rival || holder.rival.def === holder.def)) holder = holder.rival ?? holder.source;
  if (!holder.rival) return false;
  // rustc once overlooked these kinds, so it only warns of them.
  const isTolerated =
    holder !== binding ||
    binding.via?.module.crate !== request.place.module.crate ||
    [holder, holder.rival].some((each) => replacedGlob(each, ns) || (each.source && isAmbiguous(each.source)));
  const message = msg("ambiguous-globs", { name: token.text });
  const { names } = request.path;
  const span = isTolerated && request.use === "import" && token === names.at(-1) ? cover(names[0], token) : token;
  const diagnostic = isTolerated ? lint("ambiguous_glob_imports", span, message) : error(span, message, "E0659");
  findings.report(
    withMeanings(diagnostic, holder, holder.rival).help(msg("ambiguous-globs.help", { name: token.text })),
  );
  return !isTolerated;
}

/** Whether the binding's item was defined late, by a macro or after a derive, over a name that a glob had given. */
function replacedGlob(binding: Binding, ns: Namespace): boolean {
  const { entry, owner, name } = binding.def;
  if (
    !entry ||
    !owner ||
    owner.crate !== binding.via?.module.crate ||
    (!entry.place.expansion && entry.derives.length === 0)
  )
    return false;
  return lookupInGlobs(owner, name, UNMARKED, ns, new Query(Patience.None)).kind === "found";
}

/**
 * Macros and imports resolve before every name is known, so their first name may not depend on the order of that work:
 * what a glob or a macro brought in may not hide an outer name.
 */
export function checkLexicalAmbiguity(
  name: LexicalName,
  place: Place,
  within: "crates" | undefined,
  query: Query,
): void {
  const all = lexicalCandidates(name, place, new Query(Patience.None, undefined, query.ignored));
  const [inner, ...others] = within ? all.filter(({ scope }) => scope === "extern") : all;
  if (!inner || (inner.binding.def.kind === "unknown" && inner.binding.def.cause?.reason !== "earlier-error")) return;
  for (const outer of others) {
    if (outer.binding.def === inner.binding.def || outer.binding.def.kind === "unknown") continue;
    const reason = conflict(inner, outer, place);
    if (!reason) continue;
    const diagnostic = error(name.token, msg("ambiguous-name", { name: name.token.text }), "E0659").note(reason);
    query.findings?.report(withMeanings(diagnostic, inner.binding, outer.binding));
    return;
  }
}

function conflict(inner: Candidate, outer: Candidate, place: Place): Message | undefined {
  const { binding } = inner;
  if (binding.def.kind === "unknown") return undefined;
  if (inner.scope === "textual" && outer.scope === "module" && inner.module && outer.module) {
    const isNearer = inner.module.mod === outer.module.mod && isAccessible(outer.module, inner.module);
    if (!isNearer) return msg("ambiguous-name.textual");
  }
  if (inner.scope === "module" && binding.isFromGlob) {
    // The two `panic!` macros of the standard library stand in for each other.
    const isStandardPair =
      binding.def.std && outer.binding.def.std && outer.scope === "prelude" && binding.name === "panic";
    return isStandardPair ? undefined : msg("ambiguous-name.glob");
  }
  const cameLater =
    !descendsFrom(outer.binding.expansion, binding.expansion) && !descendsFrom(place.expansion, binding.expansion);
  return cameLater ? msg("ambiguous-name.expanded") : undefined;
}

function withMeanings(diagnostic: Diagnostic, first: Binding, second: Binding): Diagnostic {
  return diagnostic
    .note(msg("ambiguous-name.first", { what: describe(first.def) }), first.span)
    .note(msg("ambiguous-name.second", { what: describe(second.def) }), second.span);
}
