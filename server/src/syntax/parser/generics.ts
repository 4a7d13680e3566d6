import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import {
  spanOf,
  type Attribute,
  type Bound,
  type GenericParam,
  type Generics,
  type WhereClause,
  type WherePredicate,
} from "../ast";
import { TokenFlag, TokenKind } from "../token";
import { parseOuterAttributes } from "./attributes";
import { parseBounds, parseLifetime } from "./bounds";
import type { Cursor } from "./cursor";
import { gate } from "./gates";
import { append, NONE } from "./lists";
import { parseConstValue } from "./paths";
import { reportDanglingAttributes } from "./recovery/attributes";
import { expect, expectName, expectPart } from "./recovery/expected";
import { fixByRemoving } from "./recovery/fixes";
import { skipRepeatedWhere } from "./recovery/functions";
import { skipPredicateAsParam } from "./recovery/paths";
import { startsType } from "./starts";
import { parseType } from "./types";

export const NO_GENERICS: Generics = { open: undefined, close: undefined, params: [], where: undefined };

export function parseGenerics(p: Cursor): Generics {
  const open = p.eatPart("<");
  if (!open) return NO_GENERICS;
  let params: readonly GenericParam[] = NONE;
  p.descend();
  do {
    const attrs = parseOuterAttributes(p);
    const param = parseGenericParam(p, attrs);
    if (param) {
      params = append(params, param);
    } else if (!skipPredicateAsParam(p)) {
      reportDanglingAttributes(p, attrs, "other");
      break;
    }
  } while (p.eat(","));
  p.ascend();
  expectPart(p, ">");
  return { open, close: p.previous, params, where: undefined };
}

/** `for<'a>`. */
export function parseBinder(p: Cursor): readonly GenericParam[] | undefined {
  if (!p.accept("for")) return undefined;
  const generics = parseGenerics(p);
  if (!generics.open) expectPart(p, "<");
  return generics.params;
}

function parseGenericParam(p: Cursor, attrs: readonly Attribute[]): GenericParam | undefined {
  const first = p.token;
  if (p.check("lifetime")) {
    const { name } = parseLifetime(p);
    const bounds = p.eat(":") ? parseLifetimeBounds(p) : NONE;
    return { kind: "LifetimeParam", first, last: p.previous, attrs, name, bounds };
  }
  if (p.eat("const")) {
    const name = expectName(p);
    expect(p, ":");
    const type = parseType(p);
    const value = p.eat("=") && parseConstValue(p);
    return { kind: "ConstParam", first, last: p.previous, attrs, name, type, default: value };
  }
  if (!p.check("name") && (first.kind !== TokenKind.Ident || p.at("where") || p.failure)) return undefined;
  const name = expectName(p);
  const bounds = p.eat(":") ? parseBounds(p) : NONE;
  const type = p.eat("=") && parseType(p);
  return { kind: "TypeParam", first, last: p.previous, attrs, name, bounds, default: type };
}

function parseLifetimeBounds(p: Cursor): Bound[] {
  const bounds: Bound[] = [];
  while (p.check("lifetime")) {
    bounds.push(parseLifetime(p));
    if (!p.eatPart("+")) break;
  }
  return bounds;
}

/** Adds the `where` clause at the cursor, if there is one. */
export function withWhereClause(p: Cursor, generics: Generics): Generics {
  const where = parseWhereClause(p);
  return where ? { open: generics.open, close: generics.close, params: generics.params, where } : generics;
}

export function parseWhereClause(p: Cursor): WhereClause | undefined {
  const first = p.eat("where");
  if (!first) return undefined;
  const predicates: WherePredicate[] = [];
  if (p.at(":") && !p.token.has(TokenFlag.LineStart))
    p.report(fixByRemoving(error(p.token, msg("where-with-colon")), p.bump()));
  if (atGenericParamsAt(p, p.pos)) {
    const open = p.token;
    parseGenerics(p);
    p.report(error(p.spanFrom(open), msg("where-with-generics")));
  }
  do {
    const attrs = parseOuterAttributes(p);
    for (const attribute of attrs) gate(p, "where_clause_attrs", spanOf(attribute));
    if (!startsType(p) || atTupleFields(p)) break;
    predicates.push(parsePredicate(p, attrs));
  } while (p.eat(","));
  if (p.at("where")) skipRepeatedWhere(p);
  return { kind: "WhereClause", first, last: p.previous, predicates };
}

/** Parentheses that end an item are no predicate, but the fields of a struct in the wrong place. */
function atTupleFields(p: Cursor): boolean {
  return p.at("(") && p.peek() === ";";
}

function parsePredicate(p: Cursor, attrs: readonly Attribute[]): WherePredicate {
  const first = p.token;
  const binder = parseBinder(p);
  const subject = p.at("lifetime") && p.peek() !== "+" && !binder ? parseLifetime(p) : parseType(p);
  const equals = subject.kind !== "Lifetime" && (p.accept("=") ?? p.accept("==")) ? parseType(p) : undefined;
  let bounds: readonly Bound[] = NONE;
  if (!equals && expect(p, ":")) bounds = subject.kind === "Lifetime" ? parseLifetimeBounds(p) : parseBounds(p);
  return { kind: "WherePredicate", first, last: p.previous, attrs, binder, subject, bounds, equals };
}

/** After `impl` or `for`, whether a `<` opens parameters and not a qualified path. */
export function atGenericParamsAt(p: Cursor, index: number): boolean {
  if (p.lexemeAt(index) !== "<") return false;
  const next = p.lexemeAt(index + 1);
  if (next === "#" || next === ">" || next === "const" || next === "doc") return true;
  if (next === "lifetime") return p.lexemeAt(index + 2) !== "+";
  return next === "name" && [">", ",", ":", "="].includes(p.lexemeAt(index + 2));
}
