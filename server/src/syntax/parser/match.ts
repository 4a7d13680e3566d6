import { NO_ATTRIBUTES, type Arm, type Expr, type Pattern } from "../ast";
import type { Token } from "../token";
import { forEachChild } from "../walk";
import { parseInnerAttributes, parseOuterAttributes } from "./attributes";
import { checkCondition } from "./conditions";
import type { Cursor } from "./cursor";
import { errorExpr } from "./error-nodes";
import { isBlockLike, parseExprIn, Place, Precedence } from "./expressions";
import { parsePattern } from "./patterns";
import { expect, expectAhead } from "./recovery/expected";
import { skipBrokenArm } from "./recovery/skip";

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
  const pattern = parsePattern(p);
  const guard = p.eat("if") && parseExprIn(p, Place.Condition | Place.Guard, Precedence.None);
  if (guard) checkCondition(p, guard, "guard");
  const isBodiless = (p.at(",") || p.at("end")) && mayBeNever(pattern);
  const body = !isBodiless && expect(p, "=>") ? parseExprIn(p, Place.Statement, Precedence.None) : undefined;
  const last = p.previous;
  if (!p.eat(",") && !p.at("end") && !(body && isBlockLike(body))) expect(p, ",");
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
