import { insertAfter, insertBefore, lint, replace, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Rule } from "../../expand/declarative";
import { isArrow } from "../../expand/meta";
import { cover, type Span } from "../../span/span";
import { isReserved } from "../../syntax/keywords";
import { isOpening, TokenKind, type Token, type Tokens } from "../../syntax/token";
import { skipInert } from "./template-names";

/** The expression variables that a rule pastes twice on one path through its template. */
export function repeatedEvaluations(rule: Rule): Diagnostic[] {
  const tokens = rule.templateTokens;
  const allPastes = pastesIn(tokens);
  return rule.automaton.slots.flatMap(({ variable }) => {
    if (variable.fragment !== "expr" && variable.fragment !== "expr_2021") return [];
    const pastes = allPastes.get(variable.name.text) ?? [];
    const repeat = pastes.findIndex((paste, nth) => nth > 0 && !areExclusive(pastes[nth - 1], paste.index, tokens));
    if (repeat < 0) return [];
    const spans = pastes.map(({ index }) => cover(tokens[index], tokens[index + 1]));
    const message = msg("macro-repeated-evaluation", { name: variable.name.text });
    const diagnostic = lint("spanwise::repeated_evaluation", spans[repeat], message);
    diagnostic.label(spans[repeat - 1], msg("macro-repeated-evaluation.first"));
    // A variable inside a repetition has many values, which one `let` cannot hold.
    return [rule.matcherPieces.includes(variable) ? withBinding(diagnostic, variable.name, spans, tokens) : diagnostic];
  });
}

/** Where a token of a template stands. */
interface Position {
  readonly index: number;
  /** A `=>` comes before it in its own group. */
  readonly isInArm: boolean;
  /** The opening delimiter of that group; absent for the template's own. */
  readonly group: Position | undefined;
}

/** For each variable, every `$` that pastes it as code. */
function pastesIn(tokens: Tokens): Map<string, Position[]> {
  const pastes = new Map<string, Position[]>();
  let group: Position | undefined;
  let isInArm = false;
  for (let index = 1; index < tokens.length - 1; index++) {
    const { kind } = tokens[index];
    const inertEnd = skipInert(tokens, index);
    if (inertEnd > index) index = inertEnd;
    else if (isOpening(kind)) {
      group = { index, isInArm, group };
      isInArm = false;
    } else if (group && index === endAt(group.index, tokens)) ({ isInArm, group } = group);
    else if (kind === TokenKind.Dollar) {
      const name = tokens[index + 1].text;
      if (!pastes.has(name)) pastes.set(name, []);
      pastes.get(name)?.push({ index, isInArm, group });
    } else isInArm ||= isArrow(tokens, index);
  }
  return pastes;
}

/** Whether two places lie in different branches of one `if` or in different arms of one `match`. */
function areExclusive(first: Position, second: number, tokens: Tokens): boolean {
  let branch = first;
  while (branch.group && endAt(branch.group.index, tokens) < second) branch = branch.group;
  const isBlock = tokens[branch.index].kind === TokenKind.OpenBrace;
  for (let index = endAt(branch.index, tokens) + 1; index < second; index = endAt(index, tokens) + 1) {
    const token = tokens[index];
    if (token.kind === TokenKind.Semi) return false;
    if ((isBlock && token.isWord("else")) || (branch.isInArm && isArrow(tokens, index))) return true;
  }
  return false;
}

/** The last index of the token or the group that starts at `index`. */
function endAt(index: number, tokens: Tokens): number {
  return index + tokens[index].extent;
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
