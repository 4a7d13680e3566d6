import { NO_ATTRIBUTES, type Block, type BlockExpr, type Expr, type JumpExpr, type Pattern } from "../ast";
import type { Token } from "../token";
import { checkBreakValue, checkCondition, reportMisplacedLet } from "./conditions";
import type { Cursor } from "./cursor";
import { atOptionalOperand, parseExpr, parseExprIn, parseOperators, Place, Precedence } from "./expressions";
import { gate } from "./gates";
import { parsePattern } from "./patterns";
import {
  failAtCatch,
  failAtMissingIterable,
  recoverLabeledBreakValue,
  recoverLabeledOperand,
  recoverLoopElse,
  recoverMissingIn,
  recoverParenthesizedHead,
  recoverThenBlock,
  rejectPastedBlock,
  reportElseWithoutIf,
  reportLabelWithoutColon,
  skipBranchAttributes,
  skipForPatternType,
  skipRepeatedIn,
  skipSemicolonInCondition,
  skipUnquotedLabel,
} from "./recovery/control-flow";
import { expectOrMend } from "./recovery/expected";
import { checkLabelName } from "./recovery/names";
import { recoverPatternList, skipSurplusLet } from "./recovery/patterns";
import { startsBlock, startsExpr } from "./starts";
import { parseBlock, parseBlockWithAttributes } from "./statements";
import { parseType } from "./types";

export function parseBlockExpr(
  p: Cursor,
  first: Token,
  label: Token | undefined,
  flavor: BlockExpr["flavor"],
  capture: Token | undefined,
): Expr {
  const isPasted = p.token === first && p.lexeme === "fragment";
  const { attrs, block } = parseBlockWithAttributes(p, NO_ATTRIBUTES);
  const last = isPasted ? block.last : p.previous;
  return { kind: "BlockExpr", first: isPasted ? block.first : first, last, attrs, label, flavor, capture, block };
}

/** A block after `unsafe`, `const`, `try`, `async` or `gen`. */
export function parseKeywordBlock(p: Cursor): Expr {
  const keyword = p.lexeme as BlockExpr["flavor"];
  const first = p.bump();
  const flavor = keyword === "async" && p.accept("gen") ? "async gen" : keyword;
  if (flavor === "gen" || flavor === "async gen") gate(p, "gen_blocks", p.spanFrom(first));
  if (flavor === "try" && p.atWord("bikeshed")) {
    gate(p, "try_blocks_heterogeneous", p.bump());
    parseType(p);
  }
  if (flavor === "unsafe") rejectPastedBlock(p);
  const capture = keyword === "async" || keyword === "gen" ? (p.eat("move") ?? p.accept("use")) : undefined;
  if (capture?.text === "use") gate(p, "ergonomic_clones", capture);
  const block = parseBlockExpr(p, first, undefined, flavor, capture);
  if (flavor === "try") failAtCatch(p);
  return block;
}

export function parseIf(p: Cursor): Expr {
  const branches: { first: Token; condition: Expr; then: Block }[] = [];
  let tail: Expr | undefined;
  do {
    const first = p.accept("if") ?? p.token;
    const condition = parseCondition(p);
    branches.push({ first, condition, then: startsBlock(p) ? parseBlock(p) : recoverThenBlock(p, first, condition) });
    if (!p.accept("else")) break;
    skipBranchAttributes(p);
    if (!p.check("if") && !reportElseWithoutIf(p)) tail = plainBlockExpr(parseBlock(p));
  } while (!tail);
  const last = p.previous;
  for (let index = branches.length - 1; ; index--) {
    const { first, condition, then } = branches[index];
    tail = { kind: "IfExpr", first, last, attrs: NO_ATTRIBUTES, condition, then, else: tail };
    if (index === 0) return tail;
  }
}

function plainBlockExpr(block: Block): Expr {
  const { first, last } = block;
  const attrs = NO_ATTRIBUTES;
  return { kind: "BlockExpr", first, last, attrs, label: undefined, flavor: "plain", capture: undefined, block };
}

function parseCondition(p: Cursor): Expr {
  const place = Place.BeforeBlock | Place.Condition;
  const start = p.pos;
  let condition = parseExprIn(p, place, Precedence.None);
  while (skipSemicolonInCondition(p)) condition = parseOperators(p, start, condition, place, Precedence.None);
  checkCondition(p, condition, "branch");
  return condition;
}

export function parseLet(p: Cursor, place: Place): Expr {
  const first = p.bump();
  if (!(place & Place.Condition)) reportMisplacedLet(p, first);
  skipSurplusLet(p);
  const pattern = recoverPatternList(p, parsePattern(p), "=");
  expectOrMend(p, "=", ["=="]);
  const value = parseExprIn(p, place & (Place.BeforeBlock | Place.Guard), Precedence.And);
  return { kind: "LetExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, pattern, value };
}

export function parseLabeled(p: Cursor): Expr {
  const label = parseLabel(p);
  const colon = p.accept(":");
  const isLoop = p.at("loop") || p.at("while") || p.at("for");
  if (!isLoop && !startsBlock(p)) return recoverLabeledOperand(p, label);
  rejectPastedBlock(p);
  const expr = isLoop ? parseLoop(p, label, label) : parseBlockExpr(p, label, label, "plain", undefined);
  if (!colon) reportLabelWithoutColon(p, label);
  return expr;
}

function parseLabel(p: Cursor): Token {
  const label = p.bump();
  checkLabelName(p, label);
  return label;
}

export function parseLoop(p: Cursor, first: Token, label: Token | undefined): Expr {
  if (p.at("for")) return parseFor(p, first, label);
  const keyword = p.bump();
  const condition = keyword.text === "while" ? parseCondition(p) : undefined;
  const { attrs, block: body } = parseBlockWithAttributes(p, NO_ATTRIBUTES);
  const last = p.previous;
  recoverLoopElse(p, keyword);
  if (condition) return { kind: "WhileExpr", first, last, attrs, label, keyword, condition, body };
  return { kind: "LoopExpr", first, last, attrs, label, body };
}

function parseFor(p: Cursor, first: Token, label: Token | undefined): Expr {
  const keyword = p.bump();
  const awaitKeyword = p.accept("await");
  if (awaitKeyword) gate(p, "async_for_loop", awaitKeyword);
  const { pattern, iterable } = recoverParenthesizedHead(p) ?? parseForHead(p);
  const { attrs, block: body } = parseBlockWithAttributes(p, NO_ATTRIBUTES);
  const last = p.previous;
  recoverLoopElse(p, keyword);
  return { kind: "ForExpr", first, last, attrs, label, await: awaitKeyword, pattern, iterable, body };
}

function parseForHead(p: Cursor): { pattern: Pattern; iterable: Expr } {
  skipSurplusLet(p);
  const pattern = recoverPatternList(p, parsePattern(p), "in");
  skipForPatternType(p);
  if (!p.eat("in")) recoverMissingIn(p);
  skipRepeatedIn(p);
  const keyword = p.previous;
  const iterable = parseExprIn(p, Place.BeforeBlock, Precedence.None);
  failAtMissingIterable(p, keyword, iterable);
  return { pattern, iterable };
}

/** `return`, `break`, `continue`, `yield`, `become` and `do yeet`. */
export function parseJump(p: Cursor, place: Place): Expr {
  const keyword = p.lexeme;
  const first = p.bump();
  if (keyword === "break" || keyword === "continue") return parseLoopExit(p, first, place);
  if (keyword === "do") p.bump();
  const value = keyword === "become" || startsExpr(p) ? parseExpr(p) : undefined;
  let kind: JumpExpr["kind"] = "ReturnExpr";
  if (keyword === "yield") {
    kind = "YieldExpr";
    gate(p, "yield_expr", p.spanFrom(first));
  } else if (keyword === "become") {
    kind = "BecomeExpr";
    gate(p, "explicit_tail_calls", p.spanFrom(first));
  } else if (keyword === "do") {
    kind = "YeetExpr";
    gate(p, "yeet_expr", p.spanFrom(first));
  }
  return { kind, first, last: p.previous, attrs: NO_ATTRIBUTES, label: undefined, value };
}

function parseLoopExit(p: Cursor, first: Token, place: Place): Expr {
  const kind = first.text === "break" ? "BreakExpr" : "ContinueExpr";
  if (kind === "BreakExpr" && p.at("lifetime") && p.peek() === ":") {
    const value = recoverLabeledBreakValue(p);
    return { kind, first, last: p.previous, attrs: NO_ATTRIBUTES, label: undefined, value };
  }
  skipUnquotedLabel(p, first);
  const label = p.at("lifetime") ? parseLabel(p) : undefined;
  const value = kind === "BreakExpr" && atOptionalOperand(p, place) ? parseExpr(p) : undefined;
  if (label && value) checkBreakValue(p, first, value);
  return { kind, first, last: p.previous, attrs: NO_ATTRIBUTES, label, value };
}
