import type { Diagnostic, Suggestion } from "../diagnostics/diagnostic";
import type { CrateId, Expansion } from "../span/expansion";
import { contains, locate, type Span } from "../span/span";

/**
 * Keeps a suggestion only if all its edits lie in text that the user wrote, in plain source or in one macro's body. An edit
 * of a body changes every expansion, so it is machine-applicable only if each of them asks for it.
 * `expansionsOf` counts the expansions of a rule in the crate, when they are all known.
 */
export function judgeSuggestions(
  diagnostics: readonly Diagnostic[],
  crate: CrateId,
  expansionsOf: (rule: Span) => number | undefined,
): Diagnostic[] {
  const askers = new Map<string, Set<Expansion>>();
  for (const suggestion of diagnostics.flatMap((diagnostic) => diagnostic.readySuggestions)) {
    const expansion = bodyOf(suggestion);
    if (expansion)
      askers.set(keyOf(suggestion), (askers.get(keyOf(suggestion)) ?? new Set<Expansion>()).add(expansion));
  }
  const judge = (suggestion: Suggestion): Suggestion[] => {
    const expansion = bodyOf(suggestion);
    if (!suggestion.edits.every(({ span }) => isWritten(span) && span.ctx.expansion === expansion)) return [];
    if (!expansion || suggestion.applicability !== "machine-applicable") return [suggestion];
    const total = expansion.rule && expansion.macro.crate === crate ? expansionsOf(expansion.rule.matcher) : undefined;
    return total !== undefined && askers.get(keyOf(suggestion))?.size === total
      ? [suggestion]
      : [{ ...suggestion, applicability: "maybe-incorrect" }];
  };
  return diagnostics.map((diagnostic) => {
    const copy = diagnostic.copy();
    copy.reviseSuggestions((suggestions) => suggestions.flatMap(judge));
    return copy;
  });
}

function bodyOf({ edits }: Suggestion): Expansion | undefined {
  return edits.at(0)?.span.ctx.expansion;
}

/** Generated tokens borrow the place of their call or of the macro's input, which is not their text. */
function isWritten(span: Span): boolean {
  const { expansion } = span.ctx;
  if (span.anchor.source.origin !== "workspace") return false;
  return (
    !expansion || (expansion.rule !== undefined && !expansion.macro.isStandard && !contains(expansion.callSite, span))
  );
}

function keyOf({ edits }: Suggestion): string {
  return edits.map(({ span, text }) => `${placeKey(span)}:${text}`).join("\n");
}

export function placeKey(span: Span): string {
  const { source, start, end } = locate(span);
  return `${source.path}:${start}:${end}`;
}
