import type { Diagnostic } from "../../diagnostics/diagnostic";
import { endOf } from "../../span/span";
import type { Expr, MetaAttribute, Type } from "../ast";
import { TokenKind, type FragmentKind, type Tokens } from "../token";
import { parseMeta } from "./attributes";
import { Cursor } from "./cursor";
import { errorExpr, errorType } from "./error-nodes";
import { parseExpr } from "./expressions";
import { parseItem, parseVisibility } from "./items";
import { parseLiteralOperand } from "./operands";
import { parsePath } from "./paths";
import { parsePattern, parseSinglePattern } from "./patterns";
import { failExpected } from "./recovery/expected";
import { isExprFragment, startsExpr, startsLiteral, startsPattern, startsType } from "./starts";
import { parseBlock, parseStatement } from "./statements";
import { parseType } from "./types";

/** How far a parse inside a macro's arguments got. */
export interface Parsed {
  readonly end: number;
  /** Lints and feature gates too, and errors that were repaired. */
  readonly diagnostics: readonly Diagnostic[];
  /** The tokens are not what was asked for. The error is in `diagnostics`, unless the lexer has reported its cause. */
  readonly isFailed: boolean;
}

/** Whether a matcher commits to parsing a fragment of this kind at `index`. */
export function canBeginFragment(kind: FragmentKind, tokens: Tokens, index: number): boolean {
  if (index >= tokens.length) return false;
  const p = cursorAt(tokens, index, tokens.length);
  const { lexeme, token } = p;
  const pasted = lexeme === "fragment" ? token.text : undefined;
  switch (kind) {
    case "tt":
    case "item":
    case "stmt":
      return lexeme !== "end";
    case "ident":
      return token.kind === TokenKind.Ident && lexeme !== "_";
    case "lifetime":
      return lexeme === "lifetime";
    case "expr":
      return lexeme === "_" || startsExprFragment(p);
    case "expr_2021":
      return lexeme !== "const" && startsExprFragment(p);
    case "ty":
      return startsType(p);
    case "literal":
      return startsLiteral(p);
    case "pat":
    case "pat_param":
      // A matcher does not take `..=` for the start of a pattern, though the grammar does.
      if (lexeme === "..=") return false;
      return token.kind === TokenKind.Ident || startsPattern(p) || (kind === "pat" && lexeme === "|");
    case "block":
      return pasted === undefined ? lexeme === "{" : pasted === "block" || pasted === "stmt" || isExprFragment(pasted);
    case "path":
    case "meta":
      if (pasted === undefined) return lexeme === "::" || token.kind === TokenKind.Ident;
      return pasted !== "item" && pasted !== "block" && pasted !== "vis";
    case "vis":
      return lexeme === "," || token.kind === TokenKind.Ident || pasted !== undefined || startsType(p);
  }
}

/** `let` and `become` are left to later rules, which may spell them out. */
function startsExprFragment(p: Cursor): boolean {
  return !p.at("let") && !p.at("become") && startsExpr(p);
}

/** `limit` is the index of the enclosing group's closing delimiter. */
export function parseFragmentAt(kind: FragmentKind, tokens: Tokens, start: number, limit: number): Parsed {
  const p = cursorAt(tokens, start, limit, "fragment");
  if (p.atFragment(kind) && ["end", ",", ";", "=>"].includes(p.peek())) p.bump();
  else skipFragment(p, kind);
  return outcome(p);
}

function skipFragment(p: Cursor, kind: FragmentKind): unknown {
  switch (kind) {
    case "tt":
    case "ident":
    case "lifetime":
      return p.bump();
    case "expr":
    case "expr_2021":
      return parseExpr(p);
    case "ty":
      return parseType(p);
    case "literal":
      return parseLiteralOperand(p);
    case "pat":
      return parsePattern(p);
    case "pat_param":
      return parseSinglePattern(p);
    case "block":
      return parseBlock(p);
    case "path":
      return parsePath(p, "type");
    case "meta":
      return parseMeta(p);
    case "vis":
      return parseVisibility(p, "type");
    case "item":
      return parseItem(p, "module") ?? failExpected(p, "item");
    case "stmt":
      return parseStatement(p) ?? failExpected(p, "expression");
  }
}

export function parseExprAt(tokens: Tokens, start: number, limit: number): Parsed & { readonly expr: Expr } {
  const p = cursorAt(tokens, start, limit);
  const expr = parseExpr(p);
  return { expr: p.failure ? errorExpr(p, p.tokenAt(start)) : expr, ...outcome(p) };
}

export function parseTypeAt(tokens: Tokens, start: number, limit: number): Parsed & { readonly type: Type } {
  const p = cursorAt(tokens, start, limit);
  const type = parseType(p);
  return { type: p.failure ? errorType(p, p.tokenAt(start)) : type, ...outcome(p) };
}

/** The content of `#[…]`, as `cfg_attr` holds it. */
export function parseAttributeAt(
  tokens: Tokens,
  start: number,
  limit: number,
): Parsed & { readonly attribute: MetaAttribute | undefined } {
  const p = cursorAt(tokens, start, limit);
  const attribute = parseMeta(p);
  return { attribute: p.failure ? undefined : attribute, ...outcome(p) };
}

function cursorAt(tokens: Tokens, start: number, limit: number, input: Cursor["input"] = "macro arguments"): Cursor {
  return new Cursor(tokens, start, limit, input, endOf(tokens[tokens.length - 1]));
}

function outcome(p: Cursor): Parsed {
  return { end: p.pos, diagnostics: p.diagnostics, isFailed: p.failure !== undefined };
}
