import { error, featureGate, replace, type Diagnostic } from "../diagnostics/diagnostic";
import { msg } from "../diagnostics/message";
import type { Macro } from "../expand/macro";
import type { MacroKind } from "../span/expansion";
import { spanOf, type Path } from "../syntax/ast";
import { TokenKind, makeToken } from "../syntax/token";
import { notePath } from "./crate";
import { MACRO_DEF_KINDS, Namespace, earlierError, macroAs, type Def } from "./def";
import type { Place } from "./entry";
import type { Findings } from "./findings";
import { describe } from "./help/describe";
import { explainMissingMacro } from "./help/missing-macro";
import { pathFailureError } from "./help/path-failure";
import type { SimplePath } from "./import";
import { isNamed, unseenTextualMacro } from "./lexical";
import type { Query } from "./lookup";
import { pathText, resolvePath, type PathFailure, type PathOutcome } from "./path";

export type MacroOutcome = Exclude<PathOutcome, PathFailure> | { readonly kind: "missing" };

/** The library's attribute macros that leave their item as it is, if they leave it at all. */
const TRANSPARENT_ATTRIBUTES = [
  "derive",
  "derive_const",
  "test",
  "test_case",
  "bench",
  "global_allocator",
  "alloc_error_handler",
  "cfg_eval",
  "cfg_accessible",
  "define_opaque",
];

/** Finds the macro that a call, an attribute or a derive names. With findings, it reports why there is none. */
export function resolveMacroPath(written: Path, kind: MacroKind, place: Place, query: Query): MacroOutcome {
  const path = macroPath(written, kind);
  query.doubt = undefined;
  if (!query.findings) notePath(place.module, path.names);
  const macroUse = kind === "bang" ? "call" : "attribute";
  const outcome = resolvePath({ path, ns: Namespace.Macro, place, use: "macro", macroUse }, query);
  const { findings } = query;
  const args = written.segments.find((segment) => segment.args)?.args;
  if (args) findings?.report(error(spanOf(args), msg("macro-path-arguments")));
  switch (outcome.kind) {
    case "waiting":
      return outcome;
    case "unknown":
      findings?.cannotTell(outcome.cause);
      return outcome;
    case "failed": {
      const unseen = path.names.length === 1 && kind === "bang" ? unseenTextualMacro(place) : undefined;
      const cause = unseen?.kind === "unknown" ? unseen.cause : query.doubt;
      if (cause) {
        findings?.cannotTell(cause);
        return { kind: "unknown", cause };
      }
      findings?.report(missingMacroError(path, kind, outcome, place));
      return { kind: "missing" };
    }
    case "found": {
      const { def } = outcome;
      if (def.kind === "unknown") return { kind: "unknown", cause: def.cause ?? earlierError(def.name) };
      // What the library's unstable macros make is not known here.
      if (def.std && def.kind === MACRO_DEF_KINDS[kind] && !def.macro && !TRANSPARENT_ATTRIBUTES.includes(def.name)) {
        findings?.cannotTell(earlierError(def.name));
        return { kind: "unknown", cause: { reason: "procedural-macro", subject: def.name } };
      }
      const isInert = kind === "attribute" && (def.kind === "builtin-attribute" || def.kind === "tool");
      if (def.kind !== MACRO_DEF_KINDS[kind] && !isInert && !macroAs(def, kind)) {
        findings?.report(
          error(spanOf(written), msg("wrong-kind-of-macro", { kind, what: describe(def, pathText(path)) })),
        );
        return { kind: "missing" };
      }
      if (findings) checkUse(written, def, place, findings);
      if (isInert && outcome.binding?.via) findings?.report(importedInertError(written, def));
      return outcome;
    }
  }
}

export function simplePath({ root, segments }: Path): SimplePath {
  return { root, names: segments.map((segment) => segment.name) };
}

function macroPath(written: Path, kind: MacroKind): SimplePath {
  const path = simplePath(written);
  const [name] = path.names;
  const isLocalInner =
    kind === "bang" && !path.root && path.names.length === 1 && name.ctx.expansion?.macro.localInnerMacros;
  return isLocalInner ? { root: undefined, names: [makeToken(TokenKind.Ident, "$crate", name), name] } : path;
}

function missingMacroError(path: SimplePath, kind: MacroKind, failure: PathFailure, place: Place): Diagnostic {
  if (path.root || path.names.length > 1) return pathFailureError(path, failure, Namespace.Macro, place);
  const [token] = path.names;
  return explainMissingMacro(error(token, msg("missing-macro", { kind, name: token.text })), token, kind, place);
}

function checkUse(written: Path, def: Def, place: Place, findings: Findings): void {
  findings.useMacro(def);
  const span = spanOf(written);
  const feature = def.std?.unstableFeature;
  if (feature && !def.std?.isCompilerMacro) findings.report(featureGate(feature, span, describe(def)));
  if (def.entry?.otherDefs.includes(def) && def.owner?.crate === place.module.crate)
    findings.report(error(span, msg("own-procedural-macro", { name: def.name })));
}

function importedInertError({ segments: [{ name }] }: Path, def: Def): Diagnostic {
  const diagnostic = error(name, msg("imported-inert-attribute", { what: describe(def) }));
  return diagnostic.suggest(msg("imported-inert-attribute.fix"), "maybe-incorrect", replace(name, def.name));
}

/** The `macro_rules!` that a one-word path names, if one is in sight. */
export function textualMacro(written: Path, place: Place): Macro | undefined {
  const { root, names } = macroPath(written, "bang");
  const [name] = names;
  notePath(place.module, names);
  if (root || names.length > 1 || !place.module.crate.textualNames.has(name.text)) return undefined;
  for (let scope = place.macros; scope; scope = scope.parent)
    if (isNamed(scope.binding, name)) return scope.binding.def.macro;
  return undefined;
}
