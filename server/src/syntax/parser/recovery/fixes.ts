import { insertAfter, insertBefore, remove, replace, type Diagnostic } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { sourceText, type Span } from "../../../span/span";

// Each of these gives the diagnostic a machine-applicable fix, except `proposeWriting`.

export function fixByWriting(diagnostic: Diagnostic, span: Span, text: string): Diagnostic {
  return diagnostic.fix(msg("syntax-fix.write", { text: text.trim() }), replace(span, text));
}

export function proposeWriting(diagnostic: Diagnostic, span: Span, text: string): Diagnostic {
  return diagnostic.suggest(msg("syntax-fix.maybe", { text: text.trim() }), "maybe-incorrect", replace(span, text));
}

export function fixByAdding(diagnostic: Diagnostic, after: Span, text: string): Diagnostic {
  return diagnostic.fix(msg("syntax-fix.add", { text: text.trim() }), insertAfter(after, text));
}

export function fixByRemoving(diagnostic: Diagnostic, span: Span): Diagnostic {
  return diagnostic.fix(msg("syntax-fix.remove", { text: sourceText(span).trim() }), remove(span));
}

export function fixByParenthesizing(diagnostic: Diagnostic, span: Span): Diagnostic {
  return diagnostic.fix(msg("syntax-fix.parenthesize"), insertBefore(span, "("), insertAfter(span, ")"));
}

export function fixByBracing(diagnostic: Diagnostic, span: Span): Diagnostic {
  return diagnostic.fix(msg("syntax-fix.brace"), insertBefore(span, "{ "), insertAfter(span, " }"));
}
