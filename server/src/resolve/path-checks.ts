import { error, insertBefore, lint, replace, type Diagnostic } from "../diagnostics/diagnostic";
import { msg } from "../diagnostics/message";
import { cover, isFromExpansion } from "../span/span";
import type { Findings } from "./findings";
import { describe } from "./help/describe";
import { pathsTo } from "./help/import-candidates";
import type { Binding, Module } from "./module";
import type { PathRequest } from "./path";

export function privacyError(
  { path, place, use }: PathRequest,
  index: number,
  within: Module,
  binding: Binding,
): Diagnostic {
  const token = path.names[index];
  const what = describe(binding.def, token.text);
  const isImport = binding.via !== undefined;
  const diagnostic = error(token, isImport ? msg("private-import", { what }) : msg("private-name", { what }), "E0603");
  if (binding.span)
    diagnostic.note(isImport ? msg("private-import.declared") : msg("private-name.declared"), binding.span);
  if (binding.def.kind === "tuple-struct" && !isImport) diagnostic.note(msg("private-name.constructor"));
  if (
    !isFromExpansion(token) &&
    place.expansion &&
    within.crate !== place.module.crate &&
    place.expansion.macro.crate === within.crate.id
  ) {
    diagnostic.note(msg("private-name.passed-in", { macro: place.expansion.macro.name }));
  }
  const first = path.root ?? path.names[0];
  // A path that shares its start with others in one `use` cannot be replaced alone.
  const isWholePath =
    use !== "import" || place.module.imports?.get(token.text)?.some(({ tree }) => tree?.prefix[0] === path.names[0]);
  if (!isWholePath) return diagnostic;
  return diagnostic.suggestLater(() =>
    pathsTo(binding.def, place.module, token.ctx.edition).map((text) => ({
      message: msg("private-name.public-path", { path: text }),
      edits: [replace(cover(first, token), text)],
      applicability: isImport && text.endsWith(`::${token.text}`) ? "machine-applicable" : "maybe-incorrect",
    })),
  );
}

/** A `#[macro_export]` that a macro wrote appears in the root too late for paths to rely on it. */
export function checkMacroExportPath(
  { path, place }: PathRequest,
  within: Module,
  binding: Binding,
  findings: Findings,
): void {
  const { entry } = binding.def;
  const isExport = !binding.via && entry?.item.kind === "MacroDef" && entry.item.style === "macro_rules";
  if (!isExport || !binding.expansion || within !== place.module.crate.root) return;
  const span = cover(path.root ?? path.names[0], path.names[path.names.length - 1]);
  const diagnostic = lint(
    "macro_expanded_macro_exports_accessed_by_absolute_paths",
    span,
    msg("expanded-macro-export", { name: binding.name }),
  );
  findings.report(diagnostic.note(msg("expanded-macro-export.defined"), binding.span));
}

/** From 2018 on, a path from the crate root starts with `crate`. Imports are checked as whole trees instead. */
export function checkAbsolutePath({ path, use }: PathRequest, binding: Binding, findings: Findings): void {
  if (use === "import" || !needsCrateKeyword(binding)) return;
  const first = path.root ?? path.names[0];
  const span = cover(first, path.names[path.names.length - 1]);
  findings.report(
    absolutePathLint(span).fix(msg("absolute-path.fix"), insertBefore(first, path.root ? "crate" : "crate::")),
  );
}

export function absolutePathLint(span: Diagnostic["span"]): Diagnostic {
  return lint("absolute_paths_not_starting_with_crate", span, msg("absolute-path"));
}

/** Whether a name in the crate root is something else than a crate under its own name. */
export function needsCrateKeyword({ def, via }: Binding): boolean {
  if (def.kind === "unknown") return false;
  const isCrate = def.kind === "module" && !def.owner;
  return !isCrate || (via !== undefined && (via.kind !== "extern-crate" || via.name !== via.path.names[0]));
}
