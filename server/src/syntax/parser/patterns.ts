import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { cover } from "../../span/span";
import {
  NO_ATTRIBUTES,
  spanOf,
  type Expr,
  type FieldPattern,
  type IdentPattern,
  type Path,
  type Pattern,
  type RangePattern,
} from "../ast";
import { TokenKind, type Token } from "../token";
import { parseOuterAttributes } from "./attributes";
import type { Cursor } from "./cursor";
import { errorPattern } from "./error-nodes";
import { parseExpr } from "./expressions";
import { gate } from "./gates";
import type { Lexeme } from "./lexeme";
import { hadTrailingComma, parseCommaList, parseInside } from "./lists";
import { parseMacroCall } from "./macros";
import { parseFieldName, parseLiteralOperand } from "./operands";
import { parsePath } from "./paths";
import { expect, expectAhead, expectEnd, expectName, failExpected } from "./recovery/expected";
import { fixByWriting } from "./recovery/fixes";
import { atBareFraction, recoverFieldSeparator } from "./recovery/operands";
import { skipBareQualifiedPath, skipPathAfterMacro } from "./recovery/paths";
import {
  atExpressionTail,
  atGenericsWithoutTurbofish,
  atMutBeforePattern,
  eatAlternativeBar,
  failAtBindingWithFields,
  failAtPatternGenerics,
  recoverCommaAfterRest,
  recoverExpression,
  recoverMutPattern,
  recoverParenthesizedBound,
  recoverRest,
  recoverReversedBinding,
  rejectBareRange,
  reportOpenInclusiveRange,
  skipPatternLifetime,
} from "./recovery/patterns";
import { isExprFragment, startsLiteral, startsPath } from "./starts";
import { parseMutability, parsePin } from "./types";

/** A pattern with alternatives at its top. */
export function parsePattern(p: Cursor): Pattern {
  const first = p.token;
  const hasLeadingBar = (p.at("|") || p.at("||")) && eatAlternativeBar(p);
  const pattern = parseSinglePattern(p);
  if (!p.at("|") && !p.at("||") && !hasLeadingBar) return pattern;
  const patterns = [pattern];
  while (eatAlternativeBar(p)) patterns.push(parseSinglePattern(p));
  if (patterns.length === 1 && !hasLeadingBar) return pattern;
  return { kind: "OrPattern", first, last: p.previous, patterns };
}

/** Inside delimiters, a pattern may have a guard. */
function parseNestedPattern(p: Cursor): Pattern {
  const first = p.token;
  const pattern = parsePattern(p);
  if (!p.accept("if")) return pattern;
  const condition = parseExpr(p);
  gate(p, "guard_patterns", spanOf(condition));
  return { kind: "GuardPattern", first, last: p.previous, pattern, condition };
}

export function parseSinglePattern(p: Cursor): Pattern {
  const start = p.pos;
  p.descend();
  let pattern = parsePatternOperand(p);
  if (p.lexeme === "@") {
    pattern = recoverReversedBinding(p, pattern);
  } else if (atExpressionTail(p)) {
    const expr = recoverExpression(p, start, "pattern");
    if (expr)
      pattern = isRangeOperator(p.lexeme) ? parseRangePattern(p, expr.first, expr) : errorPattern(p, expr.first);
  }
  p.ascend();
  return pattern;
}

function parsePatternOperand(p: Cursor): Pattern {
  const first = p.token;
  switch (p.lexeme) {
    case "name":
      if (continuesPath(p.lexemeAt(p.pos + 1))) return parsePathPattern(p);
      if (atGenericsWithoutTurbofish(p)) return parsePathPattern(p);
      return first.text === "builtin" && p.peek() === "#" ? parseBuiltinPattern(p) : parseBinding(p);
    case "_":
      if (skipBareQualifiedPath(p, "pattern")) return skipFields(p, first);
      return { kind: "WildcardPattern", first, last: p.bump() };
    case "mut":
    case "ref":
      return parseBinding(p);
    case "&":
    case "&&": {
      p.eatPart("&");
      skipPatternLifetime(p);
      const isMutable = parseMutability(p, parsePin(p));
      const pattern = parseSinglePattern(p);
      rejectBareRange(p, pattern);
      return { kind: "ReferencePattern", first, last: p.previous, isMutable, pattern };
    }
    case "(":
      return skipBareQualifiedPath(p, "pattern") ? skipFields(p, first) : parseTuplePattern(p);
    case "[":
      return skipBareQualifiedPath(p, "pattern") ? skipFields(p, first) : parseSlicePattern(p);
    case "..":
    case "..=":
    case "...":
      if (p.at("..=") || startsRangeEnd(p, p.after(p.pos))) return parseRangePattern(p, first, undefined);
      if (p.at("...")) recoverRest(p);
      else p.bump();
      return { kind: "RestPattern", first, last: p.previous };
    case "!":
      gate(p, "never_patterns", first);
      return { kind: "NeverPattern", first, last: p.bump() };
    case "box": {
      p.bump();
      const pattern = parseSinglePattern(p);
      rejectBareRange(p, pattern);
      return { kind: "BoxPattern", first, last: p.previous, pattern };
    }
    case "fragment":
      if (first.text === "pat" || first.text === "") return parseInside(p, parsePattern);
      if (skipBareQualifiedPath(p, "pattern")) return skipFields(p, first);
      break;
    default:
      break;
  }
  if (startsPath(p)) return parsePathPattern(p);
  if (!startsRangeEnd(p, p.pos)) {
    if (first.kind === TokenKind.Ident && !p.at("in") && !p.failure && !continuesPath(p.peek())) return parseBinding(p);
    failExpected(p, "pattern");
    return errorPattern(p, first);
  }
  const expr = parseLiteralOperand(p);
  if (isRangeOperator(p.lexeme)) return parseRangePattern(p, first, expr);
  return { kind: "ExprPattern", first: expr.first, last: expr.last, expr };
}

/** Takes the fields after a path that was reported. */
function skipFields(p: Cursor, first: Token): Pattern {
  if (p.at("(") || p.at("{")) p.bump();
  return errorPattern(p, first);
}

export function continuesPath(next: Lexeme): boolean {
  return next === "(" || next === "::" || next === "{" || next === "!" || isRangeOperator(next);
}

export function isRangeOperator(lexeme: Lexeme): lexeme is ".." | "..=" | "..." {
  return lexeme === ".." || lexeme === "..=" || lexeme === "...";
}

function parseBinding(p: Cursor): Pattern {
  if (p.at("mut") && atMutBeforePattern(p)) return recoverMutPattern(p, p.bump());
  const binding = parsePlainBinding(p);
  if (p.at("(")) failAtBindingWithFields(p);
  if (!p.accept("@")) return binding;
  const subpattern = parseSinglePattern(p);
  return { ...binding, last: p.previous, subpattern };
}

function parsePlainBinding(p: Cursor): IdentPattern {
  const first = p.token;
  let isMutable = p.accept("mut") !== undefined;
  const isByRef = p.accept("ref") !== undefined;
  if (isByRef) {
    if (isMutable) gate(p, "mut_ref", p.previous);
    isMutable = parseMutability(p, parsePin(p));
  }
  const name = expectName(p);
  return { kind: "IdentPattern", first, last: p.previous, isByRef, isMutable, name, subpattern: undefined };
}

/** `builtin # deref(pattern)`. */
function parseBuiltinPattern(p: Cursor): Pattern {
  const first = p.bump();
  p.bump();
  expectName(p);
  if (!expectAhead(p, "(")) return errorPattern(p, first);
  const pattern = parseInside(p, parseNestedPattern);
  gate(p, "builtin_syntax", p.spanFrom(first));
  return { kind: "DerefPattern", first, last: p.previous, pattern };
}

function parseTuplePattern(p: Cursor): Pattern {
  const first = p.token;
  if (isRangeOperator(p.peek()) && startsRangeEnd(p, p.pos))
    return parseRangePattern(p, first, recoverParenthesizedBound(p));
  const patterns = parseCommaList(p, parseNestedPattern, errorPattern);
  if (patterns.length !== 1 || patterns[0].kind === "RestPattern" || hadTrailingComma(p)) {
    return { kind: "TuplePattern", first, last: p.previous, patterns };
  }
  return { kind: "ParenPattern", first, last: p.previous, pattern: patterns[0] };
}

function parseSlicePattern(p: Cursor): Pattern {
  const first = p.token;
  const patterns = parseCommaList(p, parseNestedPattern, errorPattern);
  return { kind: "SlicePattern", first, last: p.previous, patterns };
}

function parsePathPattern(p: Cursor): Pattern {
  const first = p.token;
  const path = parsePath(p, "pattern");
  if (p.lexeme === "!" && !path.qself) {
    const call = parseMacroCall(p, first, path);
    if (skipPathAfterMacro(p, first, "pattern")) return skipFields(p, first);
    return { kind: "MacroPattern", first, last: p.previous, call };
  }
  if (isRangeOperator(p.lexeme)) return parseRangePattern(p, first, pathExpr(path));
  if (p.at("<") && p.mayRecover) failAtPatternGenerics(p);
  if (p.lexeme !== "(" && p.lexeme !== "{") return { kind: "PathPattern", first: path.first, last: path.last, path };
  if (path.qself) gate(p, "more_qualified_paths", spanOf(path));
  if (p.lexeme === "{") return parseStructPattern(p, first, path);
  const patterns = parseCommaList(p, parseNestedPattern, errorPattern);
  return { kind: "TupleStructPattern", first, last: p.previous, path, patterns };
}

function pathExpr(path: Path): Expr {
  return { kind: "PathExpr", first: path.first, last: path.last, attrs: NO_ATTRIBUTES, path };
}

function startsRangeEnd(p: Cursor, index: number): boolean {
  if (p.lexemeAt(index) === "fragment" && isExprFragment(p.tokens[index].text)) return true;
  if (p.lexemeAt(index) === "(")
    return p.mayRecover && p.tokens[index].extent > 1 && startsRangeEnd(p, index + 1) && p.lexemeAt(index + 1) !== "(";
  return startsLiteral(p, index) || startsPath(p, index) || atBareFraction(p, index);
}

function parseRangePattern(p: Cursor, first: Token, start: Expr | undefined): Pattern {
  const text = isRangeOperator(p.lexeme) ? p.lexeme : "..";
  const operator: RangePattern["operator"] = { kind: "Operator", first: p.bump(), last: p.previous, text };
  let end: Expr | undefined;
  const span = cover(operator.first, operator.last);
  if (startsRangeEnd(p, p.pos)) end = p.at("(") ? recoverParenthesizedBound(p) : parseRangeBound(p);
  else if (p.at("lifetime")) failExpected(p, "literal");
  else if (text !== "..") reportOpenInclusiveRange(p, span);
  if (text === "..." && !start) p.report(fixByWriting(error(span, msg("range-three-dots-to")), span, "..="));
  // What is reported here is not linted for its three dots as well.
  if (text === "..." && !(start && end)) return errorPattern(p, first);
  return { kind: "RangePattern", first, last: p.previous, start, operator, end };
}

export function parseRangeBound(p: Cursor): Expr {
  const start = p.pos;
  const bound = parseLiteralOrPath(p);
  return (atExpressionTail(p) || p.at("(") ? recoverExpression(p, start, "bound") : undefined) ?? bound;
}

function parseLiteralOrPath(p: Cursor): Expr {
  return startsPath(p) ? pathExpr(parsePath(p, "pattern")) : parseLiteralOperand(p);
}

function parseStructPattern(p: Cursor, first: Token, path: Path): Pattern {
  const outer = p.enter();
  const fields: FieldPattern[] = [];
  let rest: Token | undefined;
  while (p.lexeme !== "end") {
    const attrs = parseOuterAttributes(p);
    const dots = p.at("...") || (p.at("_") && p.peek() !== ":") ? recoverRest(p) : p.eat("..");
    if (dots) {
      rest = dots;
      if (!p.at(",")) break;
      recoverCommaAfterRest(p, dots);
      continue;
    }
    const field = parseFieldPattern(p, attrs);
    if (!p.at("end") && !p.eat(",")) recoverFieldSeparator(p);
    if (!p.failure) fields.push(field);
  }
  const isRecovered = !expectEnd(p);
  if (isRecovered) p.lostNames++;
  p.leave(outer);
  return { kind: "StructPattern", first, last: p.previous, path, fields, rest, isRecovered };
}

function parseFieldPattern(p: Cursor, attrs: FieldPattern["attrs"]): FieldPattern {
  const first = p.token;
  if (p.peek() === ":" || first.kind === TokenKind.Integer) {
    const name = parseFieldName(p);
    expect(p, ":");
    const pattern = parseNestedPattern(p);
    return { kind: "FieldPattern", first, last: p.previous, attrs, name, pattern, isShorthand: false };
  }
  const isBoxed = p.accept("box") !== undefined;
  const binding = parsePlainBinding(p);
  const { name, last } = binding;
  const pattern: Pattern = isBoxed ? { kind: "BoxPattern", first, last, pattern: binding } : binding;
  return { kind: "FieldPattern", first, last, attrs, name, pattern, isShorthand: true };
}
