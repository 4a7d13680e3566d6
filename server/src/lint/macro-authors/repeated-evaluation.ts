import { insertAfter, insertBefore, lint, replace, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Rule } from "../../expand/declarative";
import { isArrow } from "../../expand/meta";
import { cover, type Span } from "../../span/span";
import { isReserved } from "../../syntax/keywords";
import { TokenKind, type Token, type Tokens } from "../../syntax/token";
import { skipInert } from "./template-names";

/** The expression variables that a rule pastes twice on one path through its template. */
export function repeatedEvaluations(rule: Rule): Diagnostic[] {
  const tokens = rule.templateTokens;
  return rule.automaton.slots.flatMap(({ variable }) => {
    if (variable.fragment !== "expr" && variable.fragment !== "expr_2021") return [];
    const pastes = pastesOf(variable.name.text, tokens);
    const repeat = pastes.findIndex((at, index) => index > 0 && !areExclusive(pastes[index - 1], at, tokens));
    if (repeat < 0) return [];
    const spans = pastes.map((at) => cover(tokens[at], tokens[at + 1]));
    const message = msg("macro-repeated-evaluation", { name: variable.name.text });
    const diagnostic = lint("spanwise::repeated_evaluation", spans[repeat], message);
    diagnostic.label(spans[repeat - 1], msg("macro-repeated-evaluation.first"));
    // A variable inside a repetition has many values, which one `let` cannot hold.
    return [rule.matcherPieces.includes(variable) ? withBinding(diagnostic, variable.name, spans, tokens) : diagnostic];
  });
}

/** The index of each `$` that pastes the variable as code. */
function pastesOf(name: string, tokens: Tokens): number[] {
  const pastes: number[] = [];
  for (let index = 1; index < tokens.length - 1; index = skipInert(tokens, index) + 1)
    if (tokens[index].kind === TokenKind.Dollar && tokens[index + 1].text === name) pastes.push(index);
  return pastes;
}

/** Whether two places lie in different branches of one `if` or in different arms of one `match`. */
function areExclusive(first: number, second: number, tokens: Tokens): boolean {
  let group = first;
  while (group > 0 && group + tokens[group].extent < second) group--;
  let isInBlock = false;
  let isInArm = false;
  for (let index = group + 1; index < second; index += tokens[index].extent + 1) {
    const token = tokens[index];
    if (index <= first) {
      isInBlock = token.kind === TokenKind.OpenBrace;
      isInArm ||= isArrow(tokens, index);
    } else if (token.kind === TokenKind.Semi) return false;
    else if ((isInBlock && token.isWord("else")) || (isInArm && isArrow(tokens, index))) return true;
  }
  return false;
}

/** The value is now moved and evaluated first, which may not suit every call. */
function withBinding(diagnostic: Diagnostic, variable: Token, pastes: readonly Span[], tokens: Tokens): Diagnostic {
  const { text } = variable;
  const isTaken = tokens.some((token, index) => token.text === text && tokens[index - 1].kind !== TokenKind.Dollar);
  const local = isTaken || isReserved(variable) ? `evaluated_${text}` : text;
  return diagnostic.suggest(
    msg("macro-repeated-evaluation.fix"),
    "maybe-incorrect",
    insertAfter(tokens[0], `{ let ${local} = $${text};`),
    ...pastes.map((span) => replace(span, local)),
    insertBefore(tokens[tokens.length - 1], "}"),
  );
}
