import { error, insertAfter, insertBefore, replace } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { between, endOf, startOf, until } from "../../../span/span";
import { spanOf, type Block, type Expr, type Pattern } from "../../ast";
import { TokenFlag, TokenKind, type Token } from "../../token";
import { parseOuterAttributes } from "../attributes";
import type { Cursor } from "../cursor";
import { errorExpr } from "../error-nodes";
import { parseExpr, parseExprIn, Place, Precedence } from "../expressions";
import { parsePattern } from "../patterns";
import { startsBlock, startsExpr } from "../starts";
import { parseBlock } from "../statements";
import { parseType } from "../types";
import { failUnexpected, unexpected } from "./expected";
import { fixByAdding, fixByBracing, fixByParenthesizing, fixByRemoving, proposeWriting } from "./fixes";

/** Fails where a block should start, and proposes braces if an expression stands there. */
export function failAtMissingBlock(p: Cursor): void {
  if (p.failure) return;
  const { token: first, pos: start } = p;
  let end = start;
  const isExpr =
    startsExpr(p) &&
    p.wouldParse(() => {
      parseExpr(p);
      end = p.pos;
      return p.at(";") || p.at("end") || p.at("else") || p.at(",");
    });
  const isArrow = p.at("=>");
  if (p.at("lifetime") && p.peek() === "{") {
    p.fail(fixByRemoving(error(first, msg("label-before-body")), until(first, p.tokens[start + 1])));
    return;
  }
  p.wouldAccept("{");
  const diagnostic = failUnexpected(p);
  if (isArrow) proposeWriting(diagnostic, p.span, ">=");
  if (!isExpr) return;
  const edits = [insertBefore(first, "{ "), insertAfter(p.tokens[end - 1], " }")];
  diagnostic.suggest(msg("syntax-fix.brace"), "maybe-incorrect", ...edits);
}

/** The block of an `if` when none follows the condition, which may have taken it for an operand. */
export function recoverThenBlock(p: Cursor, keyword: Token, condition: Expr): Block {
  const isPlainBlock = (expr: Expr): boolean => expr.kind === "BlockExpr" && expr.flavor === "plain";
  if (condition.kind === "BlockExpr" && isPlainBlock(condition)) {
    p.report(error(endOf(keyword), msg("if-without-condition")));
    return { ...condition.block, stmts: [] };
  }
  if (condition.kind === "BinaryExpr" && isPlainBlock(condition.right)) {
    p.fail(error(keyword, msg("if-without-block")).label(spanOf(condition.right), msg("if-without-block.operand")));
  }
  skipBranchAttributes(p);
  return parseBlock(p);
}

/** The block after `if` or `else` can have no attributes before it. */
export function skipBranchAttributes(p: Cursor): void {
  if (!p.at("#") && !p.at("doc")) return;
  const first = p.token;
  parseOuterAttributes(p);
  p.report(fixByRemoving(error(p.spanFrom(first), msg("attribute-on-branch")), until(first, p.token)));
}

/** Reports `else condition {`, and gives whether that is at the cursor. */
export function reportElseWithoutIf(p: Cursor): boolean {
  if (startsBlock(p) || !startsExpr(p)) return false;
  const place = Place.BeforeBlock | Place.Condition;
  if (!p.wouldParse(() => parseExprIn(p, place, Precedence.None) && p.at("{"))) return false;
  p.report(proposeWriting(unexpected(p, ["if", "{"]), startOf(p.token), "if "));
  return true;
}

export function recoverLoopElse(p: Cursor, keyword: Token): void {
  if (!p.at("else") || !p.mayRecover) return;
  const first = p.bump();
  parseExprIn(p, Place.Statement, Precedence.None);
  p.report(error(p.spanFrom(first), msg("loop-with-else", { keyword: keyword.text })));
}

/** `for (x in xs) {`. */
export function recoverParenthesizedHead(p: Cursor): { pattern: Pattern; iterable: Expr } | undefined {
  if (!p.at("(") || p.peek() !== "{") return undefined;
  const { token: open, previous: keyword, pos: start } = p;
  const head = p.attempt(() => {
    const outer = p.enter();
    const pattern = parsePattern(p);
    const iterable = p.accept("in") && parseExpr(p);
    if (!iterable || !p.at("end")) return undefined;
    p.leave(outer);
    return { pattern, iterable };
  });
  if (!head) return undefined;
  const edits = [
    replace(between(keyword, p.tokens[start + 1]), " "),
    replace(between(p.tokens[p.pos - 2], p.token), " "),
  ];
  p.report(
    error(open, msg("for-head-parenthesized"))
      .alsoAt(p.previous)
      .fix(msg("syntax-fix.unparenthesize"), ...edits),
  );
  return head;
}

/** Takes the `: u8` of `for i: u8 in`. */
export function skipForPatternType(p: Cursor): void {
  const colon = p.token;
  if (!p.at(":") || !p.attempt(() => p.bump() && parseType(p) && (p.at("in") || undefined))) return;
  p.report(fixByRemoving(error(colon, msg("for-with-type")).help(msg("for-with-type.help")), p.spanFrom(colon)));
}

export function skipRepeatedIn(p: Cursor): void {
  if (!p.at("in")) return;
  p.report(fixByRemoving(error(p.token, msg("for-in-repeated")), until(p.previous, p.token)));
  p.bump();
}

/** After a `try` block. */
export function failAtCatch(p: Cursor): void {
  if (p.atWord("catch") && (p.peek() === "{" || p.peek(2) === "{")) p.fail(error(p.token, msg("try-with-catch")));
}

/** At a name that a colon follows. */
export function atUnquotedLoopLabel(p: Cursor): boolean {
  return ["loop", "while", "for"].includes(p.peek(2)) && p.peek(3) !== "<";
}

/** Takes the `outer:` of `outer: loop {}`. */
export function skipUnquotedLoopLabel(p: Cursor): void {
  if (!atUnquotedLoopLabel(p) || !p.mayRecover) return;
  takeUnquotedLabel(p);
  p.bump();
  p.lostNames++;
}

function takeUnquotedLabel(p: Cursor): void {
  const name = p.bump();
  p.report(error(name, msg("label-without-quote")).fix(msg("syntax-fix.add", { text: "'" }), insertBefore(name, "'")));
}

export function recoverMissingIn(p: Cursor): void {
  if (p.atWord("of") || p.at("=") || p.at(":")) {
    p.report(proposeWriting(error(p.token, msg("for-without-in")), p.token, "in"));
    p.bump();
    return;
  }
  const gap = between(p.previous, p.token);
  const diagnostic = proposeWriting(error(gap, msg("for-without-in")), gap, " in ");
  if (startsExpr(p) && !p.at("{")) p.report(diagnostic);
  else p.fail(diagnostic);
}

/** In `for x in {…}`, the body was taken for what to iterate over. */
export function failAtMissingIterable(p: Cursor, keyword: Token, iterable: Expr): void {
  if (iterable.kind !== "BlockExpr" || startsBlock(p)) return;
  p.fail(error(startOf(iterable.first), msg("for-without-iterable")).label(keyword, msg("for-without-iterable.in")));
}

/** Reports a label that no colon follows, once its loop is parsed. */
export function reportLabelWithoutColon(p: Cursor, label: Token): void {
  p.report(fixByAdding(error(p.spanFrom(label), msg("label-without-colon")), label, ":"));
}

/** A label before something that is neither a loop nor a block. */
export function recoverLabeledOperand(p: Cursor, label: Token): Expr {
  const hasColon = p.previous !== label;
  const diagnostic = p.report(unexpected(p, ["loop", "while", "for", "{"]));
  if (startsExpr(p)) {
    const operand = parseExpr(p);
    if (hasColon) fixByBracing(diagnostic, spanOf(operand));
    else reportLabelWithoutColon(p, label);
  } else if (!hasColon && [...label.text].length === 2) {
    proposeWriting(diagnostic, label, `${label.text}'`);
  }
  return errorExpr(p, label);
}

/** A `block` fragment where only braces will do. */
export function rejectPastedBlock(p: Cursor): void {
  if (p.atFragment("block")) p.report(fixByBracing(error(p.token, msg("block-fragment-misplaced")), p.token));
}

/** `break 'a: loop {}`, where the label belongs to the value. */
export function recoverLabeledBreakValue(p: Cursor): Expr {
  const value = parseExpr(p);
  p.report(fixByParenthesizing(error(spanOf(value), msg("break-with-labeled-value")), spanOf(value)));
  return value;
}

/** `continue outer` and `break outer 1`. */
export function skipUnquotedLabel(p: Cursor, keyword: Token): void {
  if (!p.at("name") || !p.mayRecover || p.token.has(TokenFlag.LineStart)) return;
  const next = p.tokenAt(p.pos + 1);
  const isBeforeValue = next.kind === TokenKind.Integer && !next.has(TokenFlag.LineStart);
  if (keyword.text !== "break" || isBeforeValue) takeUnquotedLabel(p);
}

/** `...` between two expressions. */
export function reportOldRange(p: Cursor): void {
  const diagnostic = error(p.span, msg("range-three-dots"));
  p.report(proposeWriting(proposeWriting(diagnostic, p.span, "..="), p.span, ".."));
}

/** Takes a `;` after which a condition goes on, or its block starts. */
export function skipSemicolonInCondition(p: Cursor): boolean {
  if (p.lexeme !== ";" || !["&&", "||", "{"].includes(p.peek())) return false;
  p.report(fixByRemoving(unexpected(p, ["{"]), p.token));
  p.bump();
  return true;
}
