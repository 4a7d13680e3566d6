import { error, insertBefore, replace, type Diagnostic } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { cover, endOf, startOf } from "../../../span/span";
import { spanOf, type Expr, type Stmt, type Type } from "../../ast";
import { TokenFlag, TokenKind, type Token } from "../../token";
import type { Cursor } from "../cursor";
import { errorStmt, errorType } from "../error-nodes";
import { parseExpr, parseOperators, Place, Precedence, precedenceOf } from "../expressions";
import { startsExpr } from "../starts";
import { parseType } from "../types";
import { fixByParenthesizing, fixByWriting, proposeWriting } from "./fixes";
import { abandonExpansion, atFreshItem } from "./items";

/** Reports `var x`, `auto x`, `mut x` and `mut let x`, and leaves the cursor at the pattern. */
export function recoverDeclarationKeyword(p: Cursor): boolean {
  const { token: first } = p;
  const isForeign = p.atWord("var") || p.atWord("auto");
  if ((!isForeign && !p.at("mut")) || !p.mayRecover) return false;
  const next = p.peek();
  if (!isForeign && next === "let") {
    const span = cover(p.bump(), p.token);
    p.report(proposeWriting(error(span, msg("declaration-without-let")), span, "let mut"));
    p.bump();
    return true;
  }
  if (next !== "name" && !(isForeign && next === "mut")) return false;
  p.report(fixByWriting(error(first, msg("declaration-without-let")), first, isForeign ? "let" : "let mut"));
  if (isForeign) p.bump();
  return true;
}

/** Takes the `const` of `let const x`. */
export function recoverLetConst(p: Cursor): void {
  if (!p.at("const") || p.peek() !== "name") return;
  const span = cover(p.previous, p.bump());
  p.report(proposeWriting(error(span, msg("let-const")), span, "const"));
}

/** The type of a `let`, after its colon. In `let x: f().g();`, that colon was meant to be `=`. */
export function parseLetType(p: Cursor): Type {
  const { previous: colon, pos: start, diagnostics } = p;
  const count = diagnostics.length;
  const type = parseType(p);
  if (diagnostics.length === count && !p.at(".") && !p.at("?")) return type;
  const diagnostic = p.at(".") || p.at("?") ? p.fail(error(p.span, msg("let-type-is-value"))) : diagnostics[count];
  if (diagnostic.feature !== undefined) return type;
  const { pos: end, failure } = p;
  p.resume();
  p.moveTo(start);
  if (p.attempt(() => parseExpr(p) && (p.at(";") || undefined))) {
    proposeWriting(diagnostic, colon, " =");
    return errorType(p, type.first);
  }
  p.moveTo(end);
  if (failure) p.stall(failure);
  return type;
}

/** Takes the `+=` of `let x += 1`, or the `==` of `let x == 1`. */
export function recoverInitializer(p: Cursor): Token | undefined {
  if (p.at("==")) p.report(fixByWriting(error(p.span, msg("equals-doubled")), p.span, "="));
  else if (precedenceOf(p.lexeme) !== Precedence.Assignment) return undefined;
  else p.report(proposeWriting(error(p.span, msg("let-compound-assignment", { operator: p.lexeme })), p.span, "="));
  return p.bump();
}

/** The value of a `let … else` must not read as the condition or the branch of an `if`. */
export function checkLetElseValue(p: Cursor, value: Expr, last: Token): void {
  if (value.kind === "BinaryExpr" && last === value.last && ["&&", "||"].includes(value.operator.text)) {
    const message = msg("let-else-lazy-boolean", { operator: value.operator.text });
    p.report(fixByParenthesizing(error(spanOf(value), message), spanOf(value)));
  }
  if (last.kind !== TokenKind.CloseBrace) return;
  const diagnostic = p.report(error(last, msg("let-else-after-brace")));
  const tail = trailingOperand(value);
  const type = tail.kind === "CastExpr" ? trailingType(tail.type) : undefined;
  const call = tail.kind === "MacroExpr" ? tail.call : type?.kind === "MacroType" ? type.call : undefined;
  if (call) diagnostic.fix(msg("let-else-after-brace.call"), replace(call.args[0], "("), replace(last, ")"));
  else fixByParenthesizing(diagnostic, spanOf(tail));
}

function trailingOperand(expr: Expr): Expr {
  for (let current = expr; ;) {
    let next: Expr | undefined;
    if (current.kind === "BinaryExpr") next = current.right;
    else if (current.kind === "UnaryExpr" || current.kind === "ReferenceExpr") next = current.operand;
    else if (current.kind === "RangeExpr") next = current.end;
    else if (current.kind === "ClosureExpr") next = current.body;
    else if ("value" in current) next = current.value;
    if (!next) return current;
    current = next;
  }
}

function trailingType(type: Type): Type {
  if (type.kind === "ReferenceType" || type.kind === "PointerType") return trailingType(type.type);
  return type.kind === "FnPointerType" && type.returnType ? trailingType(type.returnType) : type;
}

/** Resumes at the next statement, and gives the node that stands for the one that began at `start`. */
export function skipBrokenStatement(p: Cursor, start: number): Stmt {
  if (p.failure) proposeLetOrDot(p, start, p.failure);
  p.resume();
  p.lostNames++;
  abandonExpansion(p);
  while (p.lexeme !== "end") {
    if (p.pos > start && p.token.has(TokenFlag.LineStart) && (p.at("let") || atFreshItem(p))) break;
    if (p.bump().kind === TokenKind.Semi) break;
  }
  return errorStmt(p, p.tokenAt(start));
}

/** A statement that ends in a block is complete, so an operator after it has no left side. */
export function recoverOperatorAfterBlock(p: Cursor, start: number, block: Expr): Expr {
  p.report(fixByParenthesizing(error(p.span, msg("operator-after-block", { operator: p.lexeme })), spanOf(block)));
  return parseOperators(p, start, block, Place.Anywhere, Precedence.None);
}

/** A binary operator that can begin neither an expression nor a pattern. */
export function atStrandedOperator(p: Cursor): boolean {
  return precedenceOf(p.lexeme) !== Precedence.None && !startsExpr(p);
}

/** `x: T = value;` lacks its `let`, and `a b()` perhaps a dot. */
function proposeLetOrDot(p: Cursor, start: number, failure: Diagnostic): void {
  if (p.pos !== start + 1 || p.tokens[start].kind !== TokenKind.Ident || failure.suggestions.length > 0) return;
  if (p.token.kind === TokenKind.Colon) {
    failure.suggest(msg("syntax-fix.add", { text: "let" }), "maybe-incorrect", insertBefore(p.tokens[start], "let "));
  } else if (p.token.kind === TokenKind.Ident && p.tokenAt(p.pos + 1).kind === TokenKind.OpenParen) {
    proposeWriting(failure, cover(endOf(p.previous), startOf(p.token)), ".");
  }
}
