import { error, insertAfter, insertBefore } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { endOf } from "../../../span/span";
import type { Expr } from "../../ast";
import { TokenFlag, TokenKind } from "../../token";
import type { Cursor } from "../cursor";
import { parseExpr } from "../expressions";
import { parseAngleArgList } from "../paths";
import { isItemKeyword, startsExpr } from "../starts";
import { expectEnd, failUnexpected, missing, unexpected } from "./expected";
import { fixByAdding, fixByRemoving, fixByWriting, proposeWriting } from "./fixes";
import { intendedKeyword } from "./keywords";

/** `ending` is the expression that the `;` would end, if there is one. */
export function expectSemicolon(p: Cursor, ending?: Expr): void {
  if (p.eat(";") || p.failure) return;
  if (ending && failAtTernary(p)) return;
  if (skipSurplusHashes(p) && p.eat(";")) return;
  const isLastOnLine = p.peek() === "end" || p.tokenAt(p.pos + 1).has(TokenFlag.LineStart);
  if ((p.at(",") || p.at(":")) && isLastOnLine && p.input === "file") {
    p.report(fixByWriting(unexpected(p, [";"]), p.token, ";"));
    p.bump();
  } else if (p.token.has(TokenFlag.LineStart) && startsStatement(p) && !isStrayKeyword(p)) {
    p.report(fixByAdding(missing(p, ";"), p.previous, ";"));
  } else if (atSingleColonInPath(p)) {
    p.fail(fixByWriting(error(p.token, msg("path-single-colon")), p.token, "::"));
  } else {
    const isTurbofish = ending !== undefined && continuesGenericArgs(p, ending);
    const isBeforeStatement = p.at("end") || p.at("let") || isItemKeyword(p.lexeme);
    const diagnostic = failUnexpected(p);
    if (isTurbofish && ending.kind === "BinaryExpr") {
      diagnostic.suggest(msg("turbofish-missing"), "maybe-incorrect", insertBefore(ending.operator.first, "::"));
    } else if (isBeforeStatement && diagnostic.suggestions.length === 0) {
      proposeWriting(diagnostic, endOf(p.previous), ";");
    } else if (p.token.kind === TokenKind.Eq && p.tokenAt(p.pos + 1).kind === TokenKind.Gt) {
      proposeWriting(diagnostic, p.spanAt(p.pos), ">=");
    }
  }
}

/** `r#"…"##`. */
function skipSurplusHashes(p: Cursor): boolean {
  const { token: first, previous } = p;
  if (!p.at("#") || first.has(TokenFlag.Spaced) || !/^[bc]?r#*"/.test(previous.text)) return false;
  do p.bump();
  while (p.at("#") && !p.token.has(TokenFlag.Spaced));
  p.report(fixByRemoving(error(p.spanFrom(first), msg("raw-string-surplus-hashes")), p.spanFrom(first)));
  return true;
}

function startsStatement(p: Cursor): boolean {
  return p.token.kind === TokenKind.CloseBrace || startsExpr(p) || isItemKeyword(p.lexeme);
}

/** A misspelled `where` on a line of its own is no new statement. */
function isStrayKeyword(p: Cursor): boolean {
  return p.at("name") && p.expectations.includes("where") && intendedKeyword(p.token, ["where"]) !== undefined;
}

export function atSingleColonInPath(p: Cursor): boolean {
  const next = p.tokenAt(p.pos + 1);
  const isTight = !p.token.has(TokenFlag.Spaced) && !next.has(TokenFlag.Spaced);
  return p.at(":") && isTight && p.previous.kind === TokenKind.Ident && p.peek() === "name";
}

/** `condition ? a : b` parses up to its `?`. */
function failAtTernary(p: Cursor): boolean {
  const question = p.previous;
  if (question.kind !== TokenKind.Question || !p.mayTry) return false;
  const start = p.checkpoint();
  parseExpr(p);
  const isTernary = p.eat(":") !== undefined && parseExpr(p).kind !== "ErrorExpr" && !p.failure;
  const end = p.pos;
  p.rewind(start);
  if (!isTernary) return false;
  p.moveTo(end);
  p.fail(error(p.spanFrom(question), msg("ternary-operator")).help(msg("ternary-operator.help")));
  return true;
}

/** Whether `f<A` goes on as `, B>`. */
function continuesGenericArgs(p: Cursor, expr: Expr): boolean {
  if (expr.kind !== "BinaryExpr" || expr.operator.text !== "<" || !p.at(",")) return false;
  return p.wouldParse(() => p.bump() && parseAngleArgList(p) && p.eatPart(">"));
}

/**
 * After an element of a list that no comma follows: goes on if one was forgotten or mistyped, and otherwise fails.
 * Gives whether the element before stands.
 */
export function recoverSeparator(p: Cursor, parseElement: (p: Cursor) => unknown): boolean {
  const parsesElement = (): boolean => parseElement(p) !== undefined && (p.at(",") || p.at("end"));
  if (p.mayRecover && (p.at(";") || p.at(".")) && p.wouldParse(() => p.bump() && (p.at("end") || parsesElement()))) {
    p.report(proposeWriting(unexpected(p, [",", "end"]), p.token, ","));
    p.bump();
    return true;
  }
  if (!p.mayRecover || looksMisspelled(p) || !p.wouldParse(parsesElement)) return expectEnd(p);
  const diagnostic = unexpected(p, [",", "end"]);
  p.report(diagnostic.suggest(msg("syntax-fix.add", { text: "," }), "maybe-incorrect", insertAfter(p.previous, ",")));
  // Two words side by side on a line are seldom two elements, so the names in them prove nothing.
  if (p.token.has(TokenFlag.LineStart) || p.previous.kind !== TokenKind.Ident) return true;
  p.stall(diagnostic);
  return false;
}

function looksMisspelled(p: Cursor): boolean {
  return p.lexemeAt(p.pos - 1) === "name" && intendedKeyword(p.previous, ["ref", "mut", "dyn", "impl"]) !== undefined;
}
