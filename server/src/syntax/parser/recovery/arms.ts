import { error, type Diagnostic } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { cover, endOf } from "../../../span/span";
import { NO_ATTRIBUTES, type Arm, type Expr } from "../../ast";
import { TokenFlag, TokenKind } from "../../token";
import type { Cursor } from "../cursor";
import { errorExpr, errorPattern } from "../error-nodes";
import { isBlockLike } from "../expressions";
import { parsePattern } from "../patterns";
import { parseStatement } from "../statements";
import { failUnexpected, missing, unexpected } from "./expected";
import { fixByAdding, fixByBracing, fixByWriting, proposeWriting } from "./fixes";

/** After a pattern or a guard that no `=>` follows; gives whether a body comes next. */
export function recoverArrow(p: Cursor): boolean {
  if (p.at("->") || p.at("=")) {
    p.report(fixByWriting(unexpected(p, ["=>"]), p.span, "=>"));
    p.bump();
    return true;
  }
  const isBeforeBody = p.at("{") || p.at("return") || p.at("name") || p.at("literal");
  const diagnostic = failUnexpected(p);
  if (isBeforeBody) proposeWriting(diagnostic, endOf(p.previous), " =>");
  return false;
}

/** After a body that no comma follows. Gives the body that stands. */
export function recoverArmEnd(p: Cursor, body: Expr): Expr {
  if (p.failure) return body;
  if (p.at(";")) return recoverStatementsAsBody(p, body);
  if (atArm(p)) p.report(fixByAdding(missing(p, ","), p.previous, ","));
  else proposeCommaForOperator(p, failUnexpected(p));
  return body;
}

/** In `A => a.` before `B => b` on the next line, the dot was meant to be a comma. */
function proposeCommaForOperator(p: Cursor, diagnostic: Diagnostic): void {
  if (p.tokenAt(p.pos).kind !== TokenKind.Eq || !p.previous.has(TokenFlag.LineStart)) return;
  const slip = p.tokenAt(p.pos - 2);
  if (slip.text === "." || slip.text === "/" || slip.text === "<") fixByWriting(diagnostic, slip, ",");
}

function atArm(p: Cursor): boolean {
  return p.at("#") || p.wouldParse(() => parsePattern(p) && (p.at("=>") || p.at("if")));
}

function recoverStatementsAsBody(p: Cursor, body: Expr): Expr {
  const start = p.checkpoint();
  const semicolon = p.bump();
  if (p.at("end") || atArm(p)) {
    const span = isBlockLike(body) ? semicolon : cover(body.first, body.last);
    p.report(fixByWriting(error(span, msg("arm-ends-with-semicolon")), semicolon, ","));
    return body;
  }
  while (!p.at("end") && !p.at(",") && !atArm(p) && p.attempt(() => parseStatement(p))) p.accept(";");
  if (!p.at("end") && !p.at(",") && !atArm(p)) {
    p.rewind(start);
    failUnexpected(p);
    return body;
  }
  p.report(fixByBracing(error(p.spanFrom(body.first), msg("arm-without-braces")), p.spanFrom(body.first)));
  p.accept(",");
  return errorExpr(p, body.first);
}

/** Resumes at the next line that holds a `=>`, and gives the node that stands for the arm that began at `start`. */
export function skipBrokenArm(p: Cursor, start: number): Arm {
  p.resume();
  let next = p.limit;
  let lineStart: number | undefined;
  for (let index = p.pos; index < p.limit; index = p.after(index)) {
    const before = p.tokens[index - 1].kind;
    const isAfterArm = before === TokenKind.Comma || before === TokenKind.CloseBrace;
    if (index > start && isAfterArm && p.tokens[index].has(TokenFlag.LineStart)) lineStart = index;
    if (lineStart === undefined || p.lexemeAt(index) !== "=>") continue;
    next = lineStart;
    break;
  }
  p.moveTo(next);
  const first = p.tokenAt(start);
  const [pattern, body] = [errorPattern(p, first), errorExpr(p, first)];
  return { kind: "Arm", first, last: body.last, attrs: NO_ATTRIBUTES, pattern, guard: undefined, body };
}
