import { error, lint, replace, type Diagnostic } from "../../diagnostics/diagnostic";
import { anyOf, msg, quoted } from "../../diagnostics/message";
import { isClosing, TokenKind, type FragmentKind } from "../../syntax/token";
import type { Stop } from "./automaton";
import { spanOfStop, textOfStop } from "./explain";
import { variableKey, type Piece, type Variable } from "./pieces";
import type { Rule } from "./rules";

const AFTER_EXPRESSION = ["=>", ",", ";"];
const AFTER_PATTERN = ["=>", ",", "=", "if", "in"];
const AFTER_TYPE = ["=>", ",", ";", "=", ":", "|", ">", ">>", "{", "[", "as", "where"];
const AFTER_VISIBILITY = [",", "(", "[", "!", "*", "&", "&&", "?", "<", "<<", "::"];

/** What may follow a fragment whose grammar could grow. Anything may follow the others. */
const FOLLOWERS: Partial<Record<FragmentKind, readonly string[]>> = {
  expr: AFTER_EXPRESSION,
  expr_2021: AFTER_EXPRESSION,
  stmt: AFTER_EXPRESSION,
  pat: AFTER_PATTERN,
  pat_param: [...AFTER_PATTERN, "|"],
  path: AFTER_TYPE,
  ty: AFTER_TYPE,
  vis: AFTER_VISIBILITY,
};

/** The errors and lints of a well-formed matcher. */
export function checkMatcher(rule: Rule, diagnostics: Diagnostic[]): void {
  checkRepetitions(rule.matcherPieces, diagnostics);
  const declared = new Map<string, Variable>();
  for (const stop of rule.automaton.variableStops) {
    const { variable } = stop;
    if (!variable) continue;
    const earlier = declared.get(variableKey(variable.name));
    if (earlier) {
      const diagnostic = error(variable.span, msg("variable-declared-twice", { name: variable.name.text }));
      diagnostics.push(diagnostic.label(earlier.span, msg("variable-declared-twice.first")));
    } else {
      declared.set(variableKey(variable.name), variable);
    }
    checkFollowers(stop, variable, diagnostics);
    if (variable.fragment === "expr_2021" && variable.specifier?.text === "expr") {
      const diagnostic = lint("edition_2024_expr_fragment_specifier", variable.specifier, msg("specifier-expr-grows"));
      diagnostics.push(
        diagnostic.fix(msg("specifier-keep", { name: "expr_2021" }), replace(variable.specifier, "expr_2021")),
      );
    }
  }
}

function checkRepetitions(pieces: readonly Piece[], diagnostics: Diagnostic[]): void {
  for (const piece of pieces) {
    if (piece.kind !== "repetition") continue;
    if (!piece.separator && piece.pieces.every(canBeEmpty))
      diagnostics.push(error(piece.span, msg("repetition-empty")));
    else checkRepetitions(piece.pieces, diagnostics);
  }
}

function canBeEmpty(piece: Piece): boolean {
  return piece.kind === "repetition" ? piece.operator !== "+" : piece.kind === "variable" && piece.fragment === "vis";
}

function checkFollowers(stop: Stop, variable: Variable, diagnostics: Diagnostic[]): void {
  const { fragment, specifier } = variable;
  const allowed = FOLLOWERS[fragment];
  if (!allowed || !specifier) return;
  const keepOldPattern = [msg("specifier-keep", { name: "pat_param" }), replace(specifier, "pat_param")] as const;
  for (const next of stop.followers()) {
    const text = textOfStop(next);
    if (text === "|" && specifier.text === "pat" && fragment === "pat_param") {
      const diagnostic = lint("rust_2021_incompatible_or_patterns", variable.span, msg("specifier-pat-grows"));
      diagnostics.push(diagnostic.fix(...keepOldPattern));
    }
    const span = spanOfStop(next);
    if (!span || allowed.includes(text) || mayFollow(fragment, next)) continue;
    const diagnostic = error(span, msg("fragment-follower", { fragment: textOfStop(stop), next: text }));
    const tokens = anyOf(allowed.map(quoted));
    diagnostic.note(
      fragment === "vis"
        ? msg("fragment-follower.after-vis")
        : msg("fragment-follower.allowed", { kind: specifier.text, tokens }),
    );
    if (text === "|" && fragment === "pat") diagnostic.suggest(keepOldPattern[0], "maybe-incorrect", keepOldPattern[1]);
    diagnostics.push(diagnostic);
  }
}

/** The followers that no list of spellings can give. */
function mayFollow(fragment: FragmentKind, next: Stop): boolean {
  if (isClosing(next.kind)) return true;
  if (fragment === "path" || fragment === "ty") return next.fragment === "block";
  if (fragment !== "vis") return false;
  if (next.fragment) return next.fragment === "ident" || next.fragment === "ty" || next.fragment === "path";
  if (next.kind === TokenKind.OpenInvisible) return next.text === "ty" || next.text === "path";
  return next.kind === TokenKind.Lifetime || (next.kind === TokenKind.Ident && !next.tokens[0].isWord("priv"));
}
