import { error, featureGate, insertBefore, type Diagnostic } from "../../diagnostics/diagnostic";
import { allOf, msg, quoted } from "../../diagnostics/message";
import { UNMARKED } from "../../span/hygiene";
import { spanOf, type UseItem } from "../../syntax/ast";
import { isPathKeyword } from "../../syntax/keywords";
import { NAMESPACES, Namespace } from "../def";
import type { Entry } from "../entry";
import { describe } from "../help/describe";
import { explainFailure, pathFailureError } from "../help/path-failure";
import type { Import } from "../import";
import {
  ALL_NAMESPACES,
  importRequest,
  isImportable,
  resolveImportModule,
  resolveSingleImport,
} from "../import-resolution";
import { Patience, Query, lookupIn } from "../lookup";
import { reachesAsFar } from "../module";
import { pathText, recordSegment, startOf, type PathFailure } from "../path";
import { absolutePathLint, needsCrateKeyword } from "../path-checks";
import type { Resolver } from "./resolver";
import { lookupName } from "./scopes";

/** The table has solved an item's imports; this records what they use and reports what is wrong with them. */
export function checkImports(r: Resolver, entry: Entry): void {
  const unresolved: { leaf: Import; failure: PathFailure }[] = [];
  for (const leaf of entry.imports) {
    leaf.resume?.();
    if (leaf.name) r.findings.dependencies.add(leaf.name.text);
    if (leaf.cause) r.findings.cannotTell(leaf.cause);
    if (leaf.kind === "macro-use") checkMacroUse(r, leaf);
    else if (leaf.kind === "extern-crate")
      for (const binding of leaf.bindings)
        r.findings.refer(leaf.path.names[0], binding?.def ?? entry.place.module.crate.rootDef);
    else {
      if (leaf.kind === "single") checkSingle(r, leaf);
      else checkGlob(r, leaf);
      checkAgainstLocals(r, leaf);
      // `use {}` and `use Struct::{}` import nothing from what exists.
      const isHarmless =
        leaf.kind === "stem" && (leaf.path.names.length === 0 || leaf.failure?.reason === "not-a-module");
      const failure = isHarmless ? undefined : leaf.failure;
      if (failure && isUnresolvedImport(leaf, failure)) unresolved.push({ leaf, failure });
      else if (failure && leaf.path.names.length === 0) r.report(error(leaf.span, msg("import-of-all-crates")));
      else if (failure) r.report(pathFailureError(leaf.path, failure, Namespace.Type, entry.place));
    }
  }
  if (unresolved.length > 0) r.report(unresolvedImports(unresolved));
  if (entry.item.kind === "Use") checkAbsoluteImport(r, entry, entry.item);
}

/** rustc keeps its code for imports to the last name and the module before it. */
function isUnresolvedImport({ kind, path }: Import, { reason, index }: PathFailure): boolean {
  const isAboutName = reason === "missing" || reason === "not-a-module";
  return isAboutName && path.names.length > 0 && index >= path.names.length - (kind === "single" ? 2 : 1);
}

function unresolvedImports(unresolved: readonly { leaf: Import; failure: PathFailure }[]): Diagnostic {
  const isLast = ({ leaf, failure }: (typeof unresolved)[number]): boolean =>
    leaf.kind === "single" && failure.index === leaf.path.names.length - 1;
  const spans = unresolved.map((each) =>
    isLast(each) || each.leaf.kind === "stem" ? each.leaf.span : each.leaf.path.names[each.failure.index],
  );
  const paths = new Set(unresolved.map(({ leaf, failure }) => quoted(pathText(leaf.path, failure.index + 1))));
  const [first, ...others] = new Set(spans);
  const diagnostic = error(first, msg("unresolved-import", { paths: allOf([...paths]) }), "E0432").alsoAt(...others);
  for (const [index, { leaf, failure }] of unresolved.entries()) {
    if (spans.indexOf(spans[index]) < index) continue;
    explainFailure(
      diagnostic,
      spans[index],
      leaf.path,
      failure,
      isLast(unresolved[index]) ? NAMESPACES : [Namespace.Type],
      leaf,
    );
  }
  return diagnostic;
}

function checkSingle(r: Resolver, leaf: Import): void {
  const query = new Query(Patience.None, r.findings, leaf);
  const outcome = resolveSingleImport(leaf, ALL_NAMESPACES, query);
  if (outcome.kind !== "names" || leaf.failure) return;
  const last = leaf.path.names.at(-1);
  const sources = NAMESPACES.flatMap((ns) => {
    const source = outcome.answers[ns];
    return source.kind === "found" && leaf.bindings[ns] ? [{ ns, source }] : [];
  });
  if (!last) return;
  const isPrivate = sources.some(({ source }) => !isImportable(leaf, outcome.within, source));
  for (const { ns, source } of isPathKeyword(last.text) ? [] : sources) {
    recordSegment(importRequest(leaf), leaf.path.names.length - 1, ns, outcome.within, source, query);
    if (leaf.tree?.rename) r.findings.refer(leaf.tree.rename, source.def, leaf.bindings[ns]);
    if (source.def.owner?.kind === "trait" && !source.via) r.report(traitMemberImport(leaf));
  }
  const hidden = sources.at(-1);
  const isExportable = ({ ns, source }: (typeof sources)[number]): boolean =>
    reachesAsFar(leaf.bindings[ns]?.reach ?? source.reach, leaf.reach) ||
    source.def.kind === "unknown" ||
    source.via?.kind === "extern-crate" ||
    !source.span;
  const mayHaveMore = outcome.answers.some((answer) => answer.kind === "unknown");
  if (hidden && !isPrivate && !mayHaveMore && !sources.some(isExportable)) {
    const diagnostic = error(
      leaf.span,
      msg("private-reexport", { what: describe(hidden.source.def, last.text) }),
      hidden.ns === Namespace.Type ? "E0365" : "E0364",
    );
    r.report(diagnostic.note(msg("private-name.declared"), hidden.source.span));
  }
}

function traitMemberImport({ span }: Import): Diagnostic {
  return featureGate("import_trait_associated_functions", span, msg("import-of-trait-member"));
}

function checkGlob(r: Resolver, leaf: Import): void {
  resolveImportModule(leaf, new Query(Patience.None, r.findings, leaf));
  if (leaf.kind !== "glob") return;
  if (leaf.target) r.findings.globTargets.add(leaf.target);
  if (leaf.target === leaf.module) r.report(error(leaf.span, msg("glob-of-itself"), "E0432"));
  if (leaf.target?.kind === "trait") r.report(traitMemberImport(leaf));
}

function checkMacroUse(r: Resolver, { onlyMacro, target }: Import): void {
  if (!onlyMacro || !target) return;
  const answer = lookupIn(target, onlyMacro.text, UNMARKED, Namespace.Macro, r.query());
  if (answer.kind === "found") r.findings.refer(onlyMacro, answer.def, answer);
  if (answer.kind === "missing")
    r.report(error(onlyMacro, msg("missing-imported-macro", { name: onlyMacro.text }), "E0469"));
}

/** An import cannot see locals and generic parameters, and from 2018 on may not look as if it did. */
function checkAgainstLocals(r: Resolver, leaf: Import): void {
  const { root, names } = leaf.path;
  const first = names.at(0);
  if (!r.rib || root || !first || first.ctx.edition === 2015 || isPathKeyword(first.text)) return;
  for (const ns of leaf.kind === "single" && names.length === 1
    ? [Namespace.Type, Namespace.Value]
    : [Namespace.Type]) {
    const answer = lookupName(r, first, ns, new Query(Patience.None, undefined, leaf));
    if (answer.kind === "inner") r.report(error(first, msg("import-of-local", { what: describe(answer.target) })));
  }
}

function checkAbsoluteImport(r: Resolver, { imports }: Entry, { tree }: UseItem): void {
  const isAbsolute = (leaf: Import): boolean => {
    const root = startOf(importRequest(leaf));
    const first = leaf.path.names.at(0);
    if (typeof root !== "object" || leaf.failure || (first && isPathKeyword(first.text))) return false;
    const answers =
      first &&
      NAMESPACES.map((ns) => lookupIn(root, first.text, UNMARKED, ns, new Query(Patience.None, undefined, leaf)));
    return answers?.some((answer) => answer.kind === "found" && needsCrateKeyword(answer)) ?? true;
  };
  if (tree.first.ctx.edition !== 2015 || !imports.some(isAbsolute)) return;
  const fix = insertBefore(tree.first, tree.root ? "crate" : "crate::");
  r.report(
    absolutePathLint(spanOf(tree)).suggest(
      msg("absolute-path.fix"),
      imports.every(isAbsolute) ? "machine-applicable" : "maybe-incorrect",
      fix,
    ),
  );
}
