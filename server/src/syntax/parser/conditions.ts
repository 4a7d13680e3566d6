import { error, lint } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Span } from "../../span/span";
import { spanOf, type BinaryExpr, type Expr } from "../ast";
import type { Token } from "../token";
import type { Cursor } from "./cursor";
import { fixByParenthesizing } from "./recovery/fixes";

/** A `let` may be a whole condition or, since edition 2024 and in any guard, one link of a chain of `&&`. */
export function checkCondition(p: Cursor, condition: Expr, owner: "branch" | "guard"): void {
  if (condition.kind === "LetExpr") return;
  const pending: [Expr, "chain" | "operand" | BinaryExpr][] = [[condition, "chain"]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [expr, role] = next;
    if (expr.kind === "BinaryExpr") {
      const inner = expr.operator.text === "&&" ? role : expr.operator.text === "||" ? expr : "operand";
      pending.push([expr.right, inner], [expr.left, inner]);
    } else if (expr.kind === "RangeExpr" && expr.start) {
      pending.push([expr.start, "operand"]);
    } else if (expr.kind === "LetExpr") {
      if (role === "operand") reportMisplacedLet(p, spanOf(expr));
      else if (role !== "chain") p.report(error(spanOf(role.operator), msg("let-in-disjunction")));
      else if (owner === "branch" && expr.first.ctx.edition < 2024) {
        p.report(error(spanOf(expr), msg("let-chain-edition")));
      }
    }
  }
}

export function reportMisplacedLet(p: Cursor, span: Span): void {
  p.report(error(span, msg("let-as-expression")).note(msg("let-as-expression.note")));
}

/** `break 'a loop {}` reads like a `break` of the labelled loop `'a: loop {}`. */
export function checkBreakValue(p: Cursor, keyword: Token, value: Expr): void {
  const isLoop = value.kind === "LoopExpr" || value.kind === "WhileExpr" || value.kind === "ForExpr";
  if (!(isLoop || (value.kind === "BlockExpr" && value.flavor === "plain")) || value.label) return;
  const diagnostic = lint("break_with_label_and_loop", p.spanFrom(keyword), msg("break-label-and-loop"));
  p.remark(fixByParenthesizing(diagnostic, spanOf(value)));
}
