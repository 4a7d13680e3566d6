import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { NO_ATTRIBUTES, spanOf, type Arm, type Expr, type Pattern } from "../ast";
import type { Token } from "../token";
import { forEachChild } from "../walk";
import { parseInnerAttributes, parseOuterAttributes } from "./attributes";
import { checkCondition } from "./conditions";
import type { Cursor } from "./cursor";
import { errorExpr } from "./error-nodes";
import { isBlockLike, parseExprIn, Place, Precedence } from "./expressions";
import { parsePattern } from "./patterns";
import { recoverArmEnd, recoverArrow, skipBrokenArm } from "./recovery/arms";
import { expectAhead } from "./recovery/expected";
import { recoverPatternList } from "./recovery/patterns";
import { atStrandedOperator, recoverOperatorAfterBlock } from "./recovery/statements";

export function parseMatch(p: Cursor): Expr {
  const keyword = p.bump();
  return parseArms(p, keyword, keyword, parseExprIn(p, Place.BeforeBlock, Precedence.None));
}

export function parseArms(p: Cursor, first: Token, keyword: Token, scrutinee: Expr): Expr {
  if (!expectAhead(p, "{")) return errorExpr(p, first);
  const outer = p.enter();
  const attrs = parseInnerAttributes(p, NO_ATTRIBUTES);
  const arms: Arm[] = [];
  while (p.lexeme !== "end") {
    const start = p.pos;
    const arm = parseArm(p);
    arms.push(p.failure ? skipBrokenArm(p, start) : arm);
  }
  p.leave(outer);
  return { kind: "MatchExpr", first, last: p.previous, attrs, keyword, isPostfix: first !== keyword, scrutinee, arms };
}

function parseArm(p: Cursor): Arm {
  const attrs = parseOuterAttributes(p);
  const first = p.token;
  let pattern = parsePattern(p);
  if (p.at(",") && !mayBeNever(pattern)) pattern = recoverPatternList(p, pattern, "=>");
  const guard = p.eat("if") && parseExprIn(p, Place.Condition | Place.Guard, Precedence.None);
  if (guard) checkCondition(p, guard, "guard");
  let body: Expr | undefined;
  if (p.at(",") || p.at("end")) {
    if (!mayBeNever(pattern)) {
      p.report(error(p.spanFrom(first), msg("arm-without-arrow")));
      body = errorExpr(p, first);
    } else if (pattern.kind === "MacroPattern") {
      const diagnostic = error(spanOf(pattern), msg("arm-without-arrow")).note(msg("arm-without-arrow.macro"));
      diagnostic.feature = "never_patterns";
      p.remark(diagnostic);
    }
  } else if (p.eat("=>") ?? recoverArrow(p)) {
    const start = p.pos;
    body = parseExprIn(p, Place.Statement, Precedence.None);
    if (atStrandedOperator(p)) body = recoverOperatorAfterBlock(p, start, body);
  }
  const last = p.previous;
  if (!p.eat(",") && !p.at("end") && body && (!isBlockLike(body) || p.at(";"))) body = recoverArmEnd(p, body);
  return { kind: "Arm", first, last, attrs, pattern, guard, body };
}

/** Whether the pattern holds `!`, or a macro that may give one. */
function mayBeNever(pattern: Pattern): boolean {
  let isFound = pattern.kind === "NeverPattern" || pattern.kind === "MacroPattern";
  forEachChild(pattern, (child) => {
    if (child.kind.endsWith("Pattern")) isFound ||= mayBeNever(child as Pattern);
  });
  return isFound;
}
