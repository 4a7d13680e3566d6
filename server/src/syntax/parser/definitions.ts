import { cover } from "../../span/span";
import { spanOf, type Expr, type Item, type Type } from "../ast";
import { makeToken, TokenKind } from "../token";
import { parseBounds } from "./bounds";
import { parseKeywordBlock } from "./control-flow";
import type { Cursor } from "./cursor";
import { parseExpr } from "./expressions";
import { gate } from "./gates";
import { NO_GENERICS, parseGenerics, parseWhereClause, withWhereClause } from "./generics";
import { finishItem, type ItemHead } from "./item-head";
import { NONE } from "./lists";
import { expectName, failUnexpected } from "./recovery/expected";
import { failAtConstFunction, recoverMissingType, skipConstModifier, skipStaticGenerics } from "./recovery/items";
import { expectSemicolon } from "./recovery/separators";
import { recoverInitializer } from "./recovery/statements";
import { parseType } from "./types";

export function parseConst(p: Cursor, head: ItemHead): Item {
  const typeKeyword = p.accept("type");
  p.bump();
  if (typeKeyword) gate(p, "min_generic_const_args", p.spanFrom(typeKeyword));
  skipConstModifier(p);
  const name = p.accept("_") ?? expectName(p);
  const written = parseGenerics(p);
  failAtConstFunction(p, name);
  if (written.open) gate(p, "generic_const_items", p.spanFrom(written.open));
  const type = parseDeclaredType(p, "const");
  const value = parseValue(p);
  const generics = withWhereClause(p, written);
  if (generics.where) gate(p, "generic_const_items", spanOf(generics.where));
  expectSemicolon(p, value);
  return finishItem(p, head, "Const", { name, generics, type, value });
}

/** `const { … }` as an item means `const _: () = const { … };`. */
export function parseConstBlock(p: Cursor, head: ItemHead): Item {
  const first = p.token;
  const value = parseKeywordBlock(p);
  gate(p, "const_block_items", cover(first, value.last));
  const type: Type = { kind: "TupleType", first, last: first, types: NONE };
  const name = makeToken(TokenKind.Ident, "_", first);
  return finishItem(p, head, "Const", { name, generics: NO_GENERICS, type, value });
}

export function parseStatic(p: Cursor, head: ItemHead): Item {
  const safety = p.at("static") ? undefined : p.bump();
  p.bump();
  const isMutable = p.accept("mut") !== undefined;
  const name = expectName(p);
  skipStaticGenerics(p);
  const type = parseDeclaredType(p, "static");
  const value = parseValue(p);
  expectSemicolon(p, value);
  return finishItem(p, head, "Static", { safety, isMutable, name, type, value });
}

/** `= value`, if it is there. */
export function parseValue(p: Cursor): Expr | undefined {
  return (p.at("==") ? recoverInitializer(p) : p.eat("=")) && parseExpr(p);
}

function parseDeclaredType(p: Cursor, keyword: string): Type {
  const hasColon = p.eat(":") !== undefined;
  if (p.at("=") || p.at(";")) return recoverMissingType(p, keyword);
  if (!hasColon) failUnexpected(p);
  return parseType(p);
}

export function parseTypeAlias(p: Cursor, head: ItemHead): Item {
  p.bump();
  const name = expectName(p);
  const written = parseGenerics(p);
  const bounds = p.eat(":") ? parseBounds(p) : NONE;
  const generics = withWhereClause(p, written);
  const type = p.eat("=") && parseType(p);
  const trailingWhere = parseWhereClause(p);
  expectSemicolon(p);
  return finishItem(p, head, "TypeAlias", { name, generics, bounds, type, trailingWhere });
}
