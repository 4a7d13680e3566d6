import { isClosing, isOpening, TokenKind, type Token, type Tokens } from "../token";
import { Cursor } from "./cursor";
import { parseExpr, Precedence, precedenceOf } from "./expressions";
import { lexemeAt } from "./lexeme";
import { parseInside } from "./lists";

/**
 * Removes the invisible groups of a procedural macro, which can wrap any tokens at all. One stays where it decides
 * precedence: around an expression with an operator, next to another operator.
 */
export function dropTransparentGroups(tokens: Tokens): Tokens {
  if (!tokens.some(isTransparent)) return tokens;
  const kept: Token[] = [];
  const openIndexes: (number | undefined)[] = [];
  tokens.forEach((token, index) => {
    if (isOpening(token.kind)) {
      const isDropped = isTransparent(token) && !decidesPrecedence(tokens, index);
      openIndexes.push(isDropped ? undefined : kept.length);
      if (isDropped) return;
    } else if (isClosing(token.kind)) {
      const open = openIndexes.pop();
      if (open === undefined) return;
      if (kept[open].extent !== kept.length - open) kept[open] = kept[open].withExtent(kept.length - open);
    }
    kept.push(token);
  });
  return kept;
}

function isTransparent(token: Token): boolean {
  return token.kind === TokenKind.OpenInvisible && token.text === "";
}

function decidesPrecedence(tokens: Tokens, index: number): boolean {
  const p = new Cursor(tokens, index, tokens.length, "expansion", tokens[index]);
  const before = index > 0 ? lexemeAt(tokens, index - 1) : "end";
  const after = p.peek();
  const isOperand =
    precedenceOf(before) > Precedence.Comparison ||
    precedenceOf(after) > Precedence.Comparison ||
    before === "!" ||
    after === "." ||
    after === "?";
  if (!isOperand) return false;
  const { kind } = parseInside(p, parseExpr);
  return p.errorCount === 0 && ["BinaryExpr", "CastExpr", "RangeExpr", "UnaryExpr", "ReferenceExpr"].includes(kind);
}
