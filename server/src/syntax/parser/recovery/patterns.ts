import { error, insertAfter, insertBefore, remove, replace, type Edit } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { cover, sourceText, until, type Span } from "../../../span/span";
import { spanOf, type Expr, type IdentPattern, type Node, type Pattern } from "../../ast";
import { TokenFlag, TokenKind, type Token } from "../../token";
import { forEachChild } from "../../walk";
import type { Cursor } from "../cursor";
import { errorExpr, errorPattern } from "../error-nodes";
import { parseExprIn, Place, Precedence, precedenceOf } from "../expressions";
import type { Lexeme } from "../lexeme";
import { parseInside } from "../lists";
import { parsePath } from "../paths";
import { continuesPath, isRangeOperator, parsePattern, parseRangeBound, parseSinglePattern } from "../patterns";
import { startsPattern } from "../starts";
import { unexpected } from "./expected";
import { fixByParenthesizing, fixByRemoving, fixByWriting, proposeWriting } from "./fixes";

const PATTERN_ENDS: readonly Lexeme[] = ["=>", "=", "if", "in", "|", ",", ":", ";", "..", "..=", "...", "end"];

/** Takes the `|` between alternatives, or a `||` in its place. A bar that no pattern follows is dropped. */
export function eatAlternativeBar(p: Cursor): boolean {
  if (!p.check("|") && !(p.at("||") && p.mayRecover)) return false;
  const { span, lexeme } = p;
  p.bump();
  if (["=>", "if", "=", ":", ",", ";", "end"].includes(p.lexeme) && p.mayRecover) {
    p.report(fixByRemoving(error(span, msg("pattern-trailing-bar", { bar: lexeme })), span));
    return false;
  }
  if (lexeme === "||") p.report(fixByWriting(error(span, msg("pattern-double-bar")), span, "|"));
  return true;
}

/** Alternatives need parentheses where a type may follow. */
export function rejectTopAlternatives(p: Cursor, pattern: Pattern, first: Token): void {
  if (pattern.kind !== "OrPattern" || pattern.first !== first) return;
  const diagnostic = p.report(error(spanOf(pattern), msg("pattern-top-alternatives")));
  if (pattern.patterns.length > 1) fixByParenthesizing(diagnostic, spanOf(pattern));
  else fixByRemoving(diagnostic, until(first, pattern.patterns[0].first));
}

/** `a, b` where one pattern should be, before `next`. */
export function recoverPatternList(p: Cursor, pattern: Pattern, next: "=" | "in" | "=>"): Pattern {
  if (!p.at(",") || !p.mayRecover) return pattern;
  const commas: Token[] = [];
  const patterns = p.attempt(() => {
    const list = [pattern];
    while (p.at(",")) {
      commas.push(p.bump());
      list.push(parsePattern(p));
    }
    return p.at(next) || p.at(next === "=>" ? "if" : ":") ? list : undefined;
  });
  if (!patterns) return pattern;
  const span = p.spanFrom(pattern.first);
  const diagnostic = p.report(error(commas[0], msg("pattern-list-bare")));
  diagnostic.suggest(
    msg("syntax-fix.parenthesize"),
    "maybe-incorrect",
    insertBefore(span, "("),
    insertAfter(span, ")"),
  );
  if (next === "=>") {
    const edits = commas.map((comma) => replace(comma, " |"));
    diagnostic.suggest(msg("pattern-list-bare.alternatives"), "maybe-incorrect", ...edits);
  }
  return { kind: "TuplePattern", first: pattern.first, last: p.previous, patterns };
}

/** Whether the `mut` at the cursor is followed by a pattern that is more than a name. */
export function atMutBeforePattern(p: Cursor): boolean {
  const next = p.peek();
  if (next === "name") return continuesPath(p.peek(2));
  return next !== "ref" && next !== "fragment" && startsPattern(p, p.pos + 1);
}

/** After `mut`, when no plain name follows. */
export function recoverMutPattern(p: Cursor, keyword: Token): Pattern {
  if (p.at("mut")) {
    const first = p.token;
    while (p.at("mut")) p.bump();
    p.report(fixByRemoving(error(p.spanFrom(first), msg("mut-repeated")), until(first, p.token)));
  }
  const prefix = until(keyword, p.token);
  const pattern = parseSinglePattern(p);
  if (pattern.kind === "IdentPattern" && !pattern.isByRef) return { ...pattern, first: keyword, isMutable: true };
  const bindings = bindingsIn(pattern).filter((binding) => !binding.isByRef && !binding.isMutable);
  if (bindings.length === 0) {
    p.report(fixByRemoving(error(prefix, msg("mut-without-binding")), prefix));
  } else {
    const edits: Edit[] = [remove(prefix), ...bindings.map(({ name }) => insertBefore(name, "mut "))];
    p.report(error(p.spanFrom(keyword), msg("mut-before-pattern")).fix(msg("mut-before-pattern.fix"), ...edits));
  }
  return pattern;
}

function bindingsIn(node: Node): IdentPattern[] {
  const bindings = node.kind === "IdentPattern" ? [node] : [];
  forEachChild(node, (child) => {
    if (child.kind.endsWith("Pattern")) bindings.push(...bindingsIn(child));
  });
  return bindings;
}

/** Takes the lifetime of `&'a x`. */
export function skipPatternLifetime(p: Cursor): void {
  if (!p.at("lifetime")) return;
  const lifetime = p.bump();
  p.report(fixByRemoving(error(lifetime, msg("pattern-lifetime")), until(lifetime, p.token)));
}

/** `&0..=9` could mean two things. The old `...` is only linted. */
export function rejectBareRange(p: Cursor, pattern: Pattern): void {
  if (pattern.kind !== "RangePattern" || pattern.operator.text === "..." || pattern.last !== p.previous) return;
  p.report(fixByParenthesizing(error(spanOf(pattern), msg("pattern-range-ambiguous")), spanOf(pattern)));
}

/** `pattern @ name`, at the `@`. */
export function recoverReversedBinding(p: Cursor, left: Pattern): Pattern {
  p.bump();
  const right = parseSinglePattern(p);
  const span = p.spanFrom(left.first);
  const diagnostic = p.report(error(span, msg("binding-after-at")));
  if (right.kind !== "IdentPattern" || right.subpattern) return errorPattern(p, left.first);
  fixByWriting(diagnostic, span, `${sourceText(spanOf(right))} @ ${sourceText(spanOf(left))}`);
  return { ...right, first: left.first, subpattern: left };
}

/** Whether what follows a pattern would continue an expression. */
export function atExpressionTail(p: Cursor): boolean {
  if (p.at(".")) return p.mayRecover && p.tokenAt(p.pos + 1).kind <= TokenKind.Float;
  if (p.at("?") || p.at("[")) return p.mayRecover;
  return precedenceOf(p.lexeme) > Precedence.BitOr && p.mayRecover;
}

/** Reads again from `start`, as an expression, what began like a pattern. */
export function recoverExpression(p: Cursor, start: number, role: "pattern" | "bound"): Expr | undefined {
  const expr = p.attempt(() => {
    p.moveTo(start);
    const parsed = parseExprIn(p, Place.BeforeBlock, Precedence.BitOr);
    return PATTERN_ENDS.includes(p.lexeme) && !p.tokens[start].isWord("_") ? parsed : undefined;
  });
  if (!expr) return undefined;
  const isBound = role === "bound" || isRangeOperator(p.lexeme);
  const message = isBound ? msg("pattern-is-expression.bound") : msg("pattern-is-expression");
  p.report(error(spanOf(expr), message).help(msg("pattern-is-expression.help")));
  return errorExpr(p, expr.first);
}

/** `(1)` as the bound of a range, at the parenthesis. */
export function recoverParenthesizedBound(p: Cursor): Expr {
  const open = p.token;
  const bound = parseInside(p, parseRangeBound);
  reportParenthesizedBound(p, open, p.previous);
  return bound;
}

function reportParenthesizedBound(p: Cursor, open: Token, close: Token): void {
  const diagnostic = error(open, msg("range-bound-parenthesized")).alsoAt(close);
  p.report(diagnostic.fix(msg("syntax-fix.unparenthesize"), remove(open), remove(close)));
}

export function reportOpenInclusiveRange(p: Cursor, operator: Span): void {
  if (p.at("=") && p.previous.kind === TokenKind.Eq && p.previous.end === p.token.start) {
    const span = cover(operator, p.token);
    p.fail(proposeWriting(error(span, msg("range-equals-doubled")), span, "..="));
  } else if (p.at(">") && p.previous.end === p.token.start) {
    p.fail(fixByWriting(error(p.token, msg("range-before-arrow")), operator, ".. ="));
  } else {
    p.report(fixByWriting(error(operator, msg("range-inclusive-open"), "E0586"), operator, ".."));
  }
}

/** Takes `...` or `_` for the `..` of a list or a struct. */
export function recoverRest(p: Cursor): Token {
  p.report(fixByWriting(unexpected(p, [".."]), p.span, ".."));
  return p.bump();
}

/** At a comma after the `..` of a struct pattern, which must come last. */
export function recoverCommaAfterRest(p: Cursor, dots: Token): void {
  const diagnostic = p.report(error(p.token, msg("rest-not-last")));
  const comma = p.bump();
  if (p.at("end")) return void fixByRemoving(diagnostic, comma);
  const last = p.tokens[p.limit - 1];
  const moved = insertAfter(last, last.kind === TokenKind.Comma ? " .." : ", ..");
  const hasOtherRest = p.lexemeAt(p.limit - 2) === "..";
  diagnostic.fix(msg("rest-not-last.fix"), remove(until(dots, p.token)), ...(hasOtherRest ? [] : [moved]));
}

/** `ref Some(x)`, at the parenthesis. */
export function failAtBindingWithFields(p: Cursor): void {
  p.fail(error(p.previous, msg("binding-with-fields")));
}

export function atGenericsWithoutTurbofish(p: Cursor): boolean {
  return p.peek() === "<" && p.wouldParse(() => parsePath(p, "type") && !p.at(",") && !p.at("end"));
}

/** `E<T>::A` in a pattern, at the `<`. */
export function failAtPatternGenerics(p: Cursor): void {
  p.fail(proposeWriting(error(p.token, msg("pattern-without-turbofish")), p.token, "::<"));
}

/** Takes the `let` of `for let x in` and the second one of `let let x`. */
export function skipSurplusLet(p: Cursor): void {
  // On a new line, it more likely begins the next statement.
  if (!p.at("let") || p.token.has(TokenFlag.LineStart) || !startsPattern(p, p.pos + 1)) return;
  const keyword = p.bump();
  p.report(fixByRemoving(error(keyword, msg("let-before-pattern")), until(keyword, p.token)));
}
