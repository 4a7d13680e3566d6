import { lint, replace, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { mostSimilar } from "../../diagnostics/similar";
import type { Span } from "../../span/span";
import { TokenKind, type Token } from "../../syntax/token";
import type { Slot } from "./automaton";
import { variablesIn } from "./meta-expression";
import type { Piece, Repetition } from "./pieces";
import type { Rule } from "./rules";

const LINT = "meta_variable_misuse";

/** Finds uses of variables that would fail, or surprise, once the rule is used. */
export function checkTemplate(rule: Rule, diagnostics: Diagnostic[]): void {
  const { template } = rule;
  const definesMacros = rule.templateTokens.some((token) => token.isWord("macro_rules") || token.isWord("macro"));
  /** The latest `$name:` of each name in the matchers of the macros that the template defines. */
  const nested = new Map<string, Slot>();

  const declarationOf = (name: Token, span: Span): Slot | undefined => {
    const slot = template.slotOf(name);
    const declaration = slot === undefined ? nested.get(name.text) : template.slots[slot];
    if (declaration) return declaration;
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
    const declaration = declarationOf(name, span);
    if (!declaration) return;
    const { variable, repetitions } = declaration;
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
    pieces.forEach((piece, index) => {
      if (piece.kind === "repetition") {
        visit(piece.pieces, [...around, piece]);
      } else if (piece.kind !== "variable") {
        if (piece.kind !== "verbatim") for (const name of variablesIn(piece)) declarationOf(name, piece.span);
      } else if (definesMacros && template.slotOf(piece.name) === undefined && isSpecifier(pieces.at(index + 1))) {
        nested.set(piece.name.text, { variable: piece, repetitions: around });
      } else {
        checkUse(piece.name, piece.span, around);
      }
    });
  };
  visit(rule.templatePieces, []);
}

function isSpecifier(piece: Piece | undefined): boolean {
  return (
    piece?.kind === "verbatim" &&
    piece.tokens[0].kind === TokenKind.Colon &&
    piece.tokens.at(1)?.kind !== TokenKind.Colon
  );
}
