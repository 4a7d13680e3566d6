import { lint, replace, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { mostSimilar } from "../../diagnostics/similar";
import type { Span } from "../../span/span";
import { TokenKind, type Token, type Tokens } from "../../syntax/token";
import { variablesIn } from "./meta-expression";
import type { Piece, Repetition } from "./pieces";
import type { Rule } from "./rules";

const LINT = "meta_variable_misuse";

/** Finds uses of variables that would fail, or surprise, once the rule is used. */
export function checkTemplate(rule: Rule, diagnostics: Diagnostic[]): void {
  const { template } = rule;
  let nested: Set<string> | undefined;

  const checkDeclared = (name: Token, span: Span): number | undefined => {
    const slot = template.slotOf(name);
    if (slot !== undefined || (nested ??= nestedVariables(rule.templateTokens)).has(name.text)) return slot;
    const diagnostic = lint(LINT, span, msg("variable-unknown", { name: name.text }));
    const similar = mostSimilar(
      name.text,
      template.slots.map(({ variable }) => variable.name.text),
    );
    if (similar)
      diagnostic.suggest(msg("variable-unknown.fix", { name: similar }), "maybe-incorrect", replace(name, similar));
    diagnostics.push(diagnostic);
    return undefined;
  };

  const checkUse = (name: Token, span: Span, around: readonly Repetition[]): void => {
    const slot = checkDeclared(name, span);
    if (slot === undefined) return;
    const { variable, repetitions } = template.slots[slot];
    const level = repetitions.findIndex(({ operator }, depth) => operator !== around.at(depth)?.operator);
    if (level < 0) return;
    if (level >= around.length) {
      const diagnostic = lint(LINT, span, msg("variable-still-repeats", { name: name.text }));
      diagnostics.push(
        diagnostic.label(variable.span, msg("variable-still-repeats.declared", { depth: repetitions.length })),
      );
    } else {
      const operators = { name: name.text, declared: repetitions[level].operator, used: around[level].operator };
      diagnostics.push(lint(LINT, span, msg("variable-other-operator", operators)));
    }
  };

  const visit = (pieces: readonly Piece[], around: readonly Repetition[]): void => {
    for (const piece of pieces) {
      if (piece.kind === "variable") checkUse(piece.name, piece.span, around);
      else if (piece.kind === "repetition") visit(piece.pieces, [...around, piece]);
      else if (piece.kind !== "verbatim") for (const name of variablesIn(piece)) checkDeclared(name, piece.span);
    }
  };
  visit(rule.templatePieces, []);
}

/** The `$name:` declarations of the macros that a template defines. */
function nestedVariables(tokens: Tokens): Set<string> {
  const names = new Set<string>();
  const start = tokens.findIndex((token) => token.isWord("macro_rules") || token.isWord("macro"));
  for (let i = start; start >= 0 && i + 2 < tokens.length; i++) {
    if (tokens[i].kind === TokenKind.Dollar && tokens[i + 2].kind === TokenKind.Colon) names.add(tokens[i + 1].text);
  }
  return names;
}
