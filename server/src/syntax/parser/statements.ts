import { NO_ATTRIBUTES, type Attribute, type Block, type Expr, type LetStmt, type MacroStmt, type Stmt } from "../ast";
import { TokenKind, type Token } from "../token";
import { parseInnerAttributes, parseOuterAttributes } from "./attributes";
import type { Cursor } from "./cursor";
import { errorStmt } from "./error-nodes";
import { isBlockLike, parseExpr, parseExprIn, Place, Precedence } from "./expressions";
import { gate } from "./gates";
import { parseItemAfterAttributes } from "./items";
import { NONE, parseInside } from "./lists";
import { macroArgumentsAhead, parseMacroCall } from "./macros";
import { parsePath } from "./paths";
import { parsePattern } from "./patterns";
import { reportDanglingAttributes, reportInnerAttribute } from "./recovery/attributes";
import { atUnquotedLoopLabel, failAtMissingBlock, skipUnquotedLoopLabel } from "./recovery/control-flow";
import { recoverNamelessStruct } from "./recovery/operands";
import { recoverPatternList, rejectTopAlternatives, skipSurplusLet } from "./recovery/patterns";
import { expectSemicolon } from "./recovery/separators";
import {
  atStrandedOperator,
  checkLetElseValue,
  parseLetType,
  recoverDeclarationKeyword,
  recoverInitializer,
  recoverLetConst,
  recoverOperatorAfterBlock,
  skipBrokenStatement,
} from "./recovery/statements";

interface AttributedBlock {
  readonly attrs: readonly Attribute[];
  readonly block: Block;
}

/** A block that takes no inner attributes, such as a branch of an `if`. */
export function parseBlock(p: Cursor): Block {
  const { attrs, block } = parseBlockWithAttributes(p, NO_ATTRIBUTES);
  for (const attribute of attrs) reportInnerAttribute(p, attribute);
  return block;
}

/** The result's attributes are `outerAttrs` followed by the block's inner ones. */
export function parseBlockWithAttributes(p: Cursor, outerAttrs: readonly Attribute[]): AttributedBlock {
  const first = p.token;
  if (p.atFragment("block")) return parseInside(p, () => parseBlockWithAttributes(p, outerAttrs));
  if (!p.at("{")) {
    failAtMissingBlock(p);
    return { attrs: outerAttrs, block: { kind: "Block", first, last: first, stmts: NONE, isRecovered: true } };
  }
  const outer = p.enter();
  const attrs = parseInnerAttributes(p, outerAttrs);
  const { stmts, isRecovered } = parseStatements(p);
  p.leave(outer);
  return { attrs, block: { kind: "Block", first, last: p.previous, stmts, isRecovered } };
}

/** The statements up to the end of the group. */
export function parseStatements(p: Cursor): Pick<Block, "stmts" | "isRecovered"> {
  const stmts: Stmt[] = [];
  const lostBefore = p.lostNames;
  p.blockDepth++;
  if (p.lexeme === "name" && p.lexemeAt(p.pos + 1) === ":" && !atUnquotedLoopLabel(p)) {
    const first = p.token;
    if (recoverNamelessStruct(p)) stmts.push(errorStmt(p, first));
  }
  while (p.lexeme !== "end") {
    const start = p.pos;
    const stmt = parseFullStatement(p);
    if (p.failure) stmts.push(skipBrokenStatement(p, start));
    else if (stmt) stmts.push(stmt);
  }
  p.blockDepth--;
  const isRecovered = p.lostNames > lostBefore || p.failure !== undefined;
  p.lostNames = lostBefore;
  return { stmts, isRecovered };
}

function parseFullStatement(p: Cursor): Stmt | undefined {
  const start = p.pos;
  const stmt = parseStatement(p);
  // A pasted statement is complete as it is.
  const isPasted = p.previous.kind === TokenKind.CloseInvisible && p.previous.text === "stmt";
  switch (stmt?.kind) {
    case "LetStmt":
      if (!p.eat(";") && !isPasted) expectSemicolon(p, stmt.value);
      (stmt as Unfinished<LetStmt>).last = p.previous;
      return withOwnTokens(p, start, stmt);
    case "ExprStmt": {
      const semicolon = p.eat(";");
      if (semicolon) return withSemicolon(stmt.first, stmt.expr, semicolon);
      if (p.at("end") || isPasted) return stmt;
      if (needsSemicolon(stmt.expr)) expectSemicolon(p, stmt.expr);
      else if (atStrandedOperator(p))
        return { ...stmt, expr: recoverOperatorAfterBlock(p, start, stmt.expr), last: p.previous };
      return stmt;
    }
    case "MacroStmt": {
      const semicolon = p.eat(";");
      return withOwnTokens(p, start, semicolon ? { ...stmt, last: semicolon, semicolon } : stmt);
    }
    default:
      return stmt;
  }
}

/** A pasted expression that is a macro call expands to statements, too, once a `;` follows it. */
function withSemicolon(first: Token, expr: Expr, semicolon: Token): Stmt {
  if (expr.kind !== "MacroExpr") return { kind: "ExprStmt", first, last: semicolon, expr, semicolon };
  return { kind: "MacroStmt", first, last: semicolon, attrs: expr.attrs, call: expr.call, semicolon };
}

function withOwnTokens(p: Cursor, start: number, stmt: LetStmt | MacroStmt): Stmt {
  return stmt.attrs.length > 0 ? { ...stmt, annotated: p.tokens.slice(start, p.pos) } : stmt;
}

type Unfinished<Node> = { -readonly [Key in keyof Node]: Node[Key] };

function needsSemicolon(expr: Expr): boolean {
  return expr.kind === "MacroExpr" ? expr.last.kind !== TokenKind.CloseBrace : !isBlockLike(expr);
}

/** A statement without its final `;`, which is what a `stmt` fragment matches. */
export function parseStatement(p: Cursor, inherited: readonly Attribute[] = NO_ATTRIBUTES): Stmt | undefined {
  const start = p.pos;
  const own = parseOuterAttributes(p);
  const attrs = inherited.length > 0 ? [...inherited, ...own] : own;
  if (atLoneEmptyVisibility(p)) p.bump();
  const first = p.token;
  if (p.lexeme === "let" || (p.lexeme === "super" && p.peek() === "let")) return parseLetStatement(p, attrs);
  if (p.lexeme === ";" || p.lexeme === "end") {
    if (reportDanglingAttributes(p, own, "other") || p.at("end")) return undefined;
    return { kind: "EmptyStmt", first, last: p.bump() };
  }
  if ((p.lexeme === "name" || p.lexeme === "mut") && recoverDeclarationKeyword(p)) return finishLet(p, first, attrs);
  if (p.lexeme === "name" && p.lexemeAt(p.pos + 1) === ":") skipUnquotedLoopLabel(p);
  if (p.atFragment("stmt")) return parseInside(p, () => parseStatement(p, attrs));
  const argsIndex = macroArgumentsAhead(p);
  if (argsIndex === undefined) {
    const item = parseItemAfterAttributes(p, start, attrs, "block");
    if (item?.kind === "MacroItem") {
      return { kind: "MacroStmt", first, last: p.previous, attrs: item.attrs, call: item.call, semicolon: undefined };
    }
    if (item) return { kind: "ItemStmt", first: item.first, last: item.last, item };
  } else if (isMacroStatement(p, argsIndex)) {
    const call = parseMacroCall(p, first, parsePath(p, "module"));
    return { kind: "MacroStmt", first, last: p.previous, attrs, call, semicolon: undefined };
  }
  const expr = parseExprIn(p, Place.Statement, Precedence.None, attrs);
  return { kind: "ExprStmt", first, last: p.previous, expr, semicolon: undefined };
}

/** A `vis` fragment that matched nothing needs no item after it. */
function atLoneEmptyVisibility(p: Cursor): boolean {
  return p.atFragment("vis") && p.token.extent === 1 && (p.peek() === ";" || p.peek() === "end");
}

function isMacroStatement(p: Cursor, argsIndex: number): boolean {
  const nextIndex = p.after(argsIndex);
  const next = p.lexemeAt(nextIndex);
  if (p.tokens[argsIndex].kind === TokenKind.OpenBrace) return next !== "." && next !== "?";
  return next === ";" || (next === "end" && p.tokenAt(nextIndex).kind !== TokenKind.CloseBrace);
}

function parseLetStatement(p: Cursor, attrs: readonly Attribute[]): LetStmt {
  const first = p.token;
  const superKeyword = p.accept("super");
  if (superKeyword) gate(p, "super_let", superKeyword);
  p.bump();
  recoverLetConst(p);
  skipSurplusLet(p);
  return finishLet(p, first, attrs);
}

/** From the pattern on. */
function finishLet(p: Cursor, first: Token, attrs: readonly Attribute[]): LetStmt {
  const patternStart = p.token;
  const pattern = recoverPatternList(p, parsePattern(p), "=");
  rejectTopAlternatives(p, pattern, patternStart);
  const type = p.eat(":") && parseLetType(p);
  const value = (p.eat("=") ?? recoverInitializer(p)) && parseExpr(p);
  if (value && p.at("else")) checkLetElseValue(p, value, p.previous);
  const otherwise = value && p.eat("else") && parseBlock(p);
  const last = p.previous;
  const superKeyword = first.text === "super" ? first : undefined;
  return { kind: "LetStmt", first, last, attrs, super: superKeyword, pattern, type, value, else: otherwise };
}
