import { NO_ATTRIBUTES, type Expr, type Param } from "../ast";
import type { Token } from "../token";
import { parseOuterAttributes } from "./attributes";
import { parseBlockExpr } from "./control-flow";
import type { Cursor } from "./cursor";
import { parseExprIn, Place, Precedence } from "./expressions";
import { gate } from "./gates";
import { atGenericParamsAt, parseBinder } from "./generics";
import { parseSinglePattern } from "./patterns";
import { rejectPastedBlock } from "./recovery/control-flow";
import { expectPart } from "./recovery/expected";
import { recoverClosureStatements, reportMoveBeforeAsync } from "./recovery/operands";
import { parseReturnType, parseType } from "./types";

const MODIFIERS = ["const", "static", "async", "gen", "move", "use"] as const;

/** Whether the keyword at the cursor begins a closure. */
export function atClosure(p: Cursor): boolean {
  if (p.lexeme === "for") return atGenericParamsAt(p, p.pos + 1);
  let index = p.pos;
  for (const modifier of MODIFIERS) if (p.lexemeAt(index) === modifier) index++;
  return p.lexemeAt(index) === "|" || p.lexemeAt(index) === "||";
}

export function parseClosure(p: Cursor, place: Place): Expr {
  const first = p.token;
  const binder = parseBinder(p);
  if (binder) gate(p, "closure_lifetime_binder", p.spanFrom(first));
  const modifiers = parseModifiers(p);
  if (modifiers.at(-1)?.text === "async" && modifiers.length > 1 && p.at("{"))
    return parseBlockExpr(p, first, undefined, "async", first);
  const params: Param[] = [];
  expectPart(p, "|");
  while (!p.at("|") && !p.at("||") && !p.failure) {
    params.push(parseClosureParam(p));
    if (!p.eat(",")) break;
  }
  expectPart(p, "|");
  const paramsEnd = p.previous;
  const returnType = parseReturnType(p, parseType);
  if (returnType) rejectPastedBlock(p);
  let body = returnType
    ? parseBlockExpr(p, p.token, undefined, "plain", undefined)
    : parseExprIn(p, place & Place.BeforeBlock, Precedence.None);
  if (p.lexeme === ";") body = recoverClosureStatements(p, paramsEnd) ?? body;
  const attrs = NO_ATTRIBUTES;
  return {
    kind: "ClosureExpr",
    first,
    last: p.previous,
    attrs,
    binder,
    modifiers,
    params,
    paramsEnd,
    returnType,
    body,
  };
}

function parseModifiers(p: Cursor): Token[] {
  const modifiers: Token[] = [];
  if (p.at("|") || p.at("||")) return modifiers;
  if (reportMoveBeforeAsync(p)) return [p.bump(), p.bump()];
  for (const modifier of MODIFIERS) {
    const token = p.accept(modifier);
    if (!token) continue;
    modifiers.push(token);
    if (modifier === "const") gate(p, "const_closures", token);
    else if (modifier === "gen") gate(p, "gen_blocks", token);
    else if (modifier === "use") gate(p, "ergonomic_clones", token);
  }
  return modifiers;
}

function parseClosureParam(p: Cursor): Param {
  const attrs = parseOuterAttributes(p);
  const first = p.token;
  const pattern = parseSinglePattern(p);
  const type = p.eat(":") && parseType(p);
  return { kind: "Param", first, last: p.previous, attrs, pattern, type, isSelf: false };
}
