import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import {
  spanOf,
  type Expr,
  type ExprPattern,
  type ListPattern,
  type Node,
  type Pattern,
  type RangePattern,
} from "../../syntax/ast";
import type { PassContext } from "../pass";
import { gate, linksAbove } from "./surroundings";

/** `..` stands once in a tuple or a slice, and only in a slice can it be bound to a name. */
export function checkRest(rest: Node, cx: PassContext): void {
  const [link, above] = linksAbove(rest, cx);
  const isBound = link.parent.kind === "IdentPattern";
  const { parent: list, child: element } = isBound ? above : link;
  if (list.kind !== "TuplePattern" && list.kind !== "TupleStructPattern" && list.kind !== "SlicePattern") {
    cx.report(error(spanOf(rest), msg("rest-pattern.misplaced")));
  } else if (isBound && list.kind !== "SlicePattern") {
    cx.report(error(spanOf(link.parent), msg("rest-pattern.bound-in-tuple")));
  } else {
    const first = list.patterns.find((pattern) => pattern === element || isRest(pattern));
    if (!first || first === element) return;
    cx.report(error(spanOf(rest), msg("rest-pattern.repeated")).label(spanOf(first), msg("rest-pattern.first")));
  }
}

function isRest(pattern: Pattern): boolean {
  return (pattern.kind === "IdentPattern" ? pattern.subpattern : pattern)?.kind === "RestPattern";
}

/** A macro can paste any `$expr` where a pattern has a literal. */
export function checkPatternExpressions(pattern: ExprPattern | RangePattern, cx: PassContext): void {
  const isRange = pattern.kind === "RangePattern";
  for (const expr of isRange ? [pattern.start, pattern.end] : [pattern.expr]) {
    if (!expr || mayBeLiteral(expr) || (isRange && expr.kind === "PathExpr")) continue;
    cx.report(error(spanOf(expr), msg("expression-as-pattern")).help(msg("expression-as-pattern.help")));
  }
}

function mayBeLiteral(expr: Expr): boolean {
  const { kind } = expr.kind === "UnaryExpr" && expr.operator === "-" ? expr.operand : expr;
  return kind === "LiteralExpr" || kind === "MacroExpr" || kind === "ErrorExpr";
}

/** In a slice, `1..` is too like `rest @ ..` to be stable without parentheses. */
export function checkOpenRanges({ patterns }: ListPattern, cx: PassContext): void {
  for (const element of patterns) {
    const range = element.kind === "IdentPattern" ? element.subpattern : element;
    if (range?.kind !== "RangePattern" || range.end) continue;
    gate("half_open_range_patterns_in_slices", spanOf(range), msg("unstable-form.open-range"), cx);
  }
}
