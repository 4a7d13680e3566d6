import { cover, endOf } from "../../span/span";
import { spanOf, type Attribute, type Expr, type Field, type FieldList, type Item, type Variant } from "../ast";
import { parseOuterAttributes } from "./attributes";
import type { Cursor } from "./cursor";
import { parseValue } from "./definitions";
import { parseExpr } from "./expressions";
import { gate } from "./gates";
import { parseGenerics, withWhereClause } from "./generics";
import { finishItem, type ItemHead } from "./item-head";
import { parseVisibility } from "./items";
import { NONE } from "./lists";
import { reportDanglingAttributes } from "./recovery/attributes";
import { expectAhead, expectName, expectOrMend } from "./recovery/expected";
import {
  recoverDeclarationEnd,
  recoverFieldKeyword,
  skipBrokenDeclaration,
  whereBeforeFields,
  type Declaration,
} from "./recovery/fields";
import { recoverSemicolonAsBody } from "./recovery/items";
import { expectSemicolon } from "./recovery/separators";
import { parseType } from "./types";

const UNIT: FieldList = { shape: "unit", fields: [] };

export function parseStruct(p: Cursor, head: ItemHead, kind: "Struct" | "Union"): Item {
  p.bump();
  const name = expectName(p);
  let generics = withWhereClause(p, parseGenerics(p));
  let body = UNIT;
  if (generics.where && p.at("(")) p.fail(whereBeforeFields(p, generics.where));
  if (kind === "Struct" && !generics.where && p.check("(")) {
    body = parseFields(p);
    generics = withWhereClause(p, generics);
    expectSemicolon(p);
  } else if ((kind === "Union" || !p.eat(";")) && expectAhead(p, "{")) {
    body = parseFields(p);
  }
  return finishItem(p, head, kind, { name, generics, shape: body.shape, fields: body.fields });
}

export function parseEnum(p: Cursor, head: ItemHead): Item {
  p.bump();
  const name = expectName(p);
  const generics = withWhereClause(p, parseGenerics(p));
  const errorCount = p.errorCount;
  const variants =
    !recoverSemicolonAsBody(p) && expectAhead(p, "{") ? parseDeclarations(p, "variant", parseVariant) : NONE;
  return finishItem(p, head, "Enum", { name, generics, variants, isRecovered: p.errorCount > errorCount });
}

/** A list of fields or variants. One that is broken is left out. */
function parseDeclarations<Node>(
  p: Cursor,
  kind: Declaration,
  parse: (p: Cursor, attrs: readonly Attribute[]) => Node,
): Node[] {
  const outer = p.enter();
  const nodes: Node[] = [];
  while (p.lexeme !== "end") {
    const start = p.pos;
    const attrs = parseOuterAttributes(p);
    if (p.at("end") && attrs.at(-1)?.kind === "DocComment" && reportDanglingAttributes(p, attrs, "other")) break;
    const node = parse(p, attrs);
    if (!p.at("end") && !p.eat(",")) recoverDeclarationEnd(p, kind);
    if (p.failure) skipBrokenDeclaration(p, start);
    else nodes.push(node);
  }
  p.leave(outer);
  return nodes;
}

function parseVariant(p: Cursor, attrs: readonly Attribute[]): Variant {
  const first = p.token;
  const visibility = parseVisibility(p, "item");
  if (!p.at("name")) recoverFieldKeyword(p);
  const name = expectName(p);
  const { shape, fields } = p.check("(") || p.check("{") ? parseFields(p) : UNIT;
  const discriminant = parseValue(p);
  return { kind: "Variant", first, last: p.previous, attrs, visibility, name, shape, fields, discriminant };
}

function parseFields(p: Cursor): FieldList {
  if (p.at("(")) return { shape: "tuple", fields: parseDeclarations(p, "tuple field", parseTupleField) };
  return { shape: "named", fields: parseDeclarations(p, "named field", parseNamedField) };
}

function parseNamedField(p: Cursor, attrs: readonly Attribute[]): Field {
  const first = p.token;
  const visibility = parseVisibility(p, "item");
  if (!p.at("name")) recoverFieldKeyword(p);
  const unsafe = p.accept("unsafe");
  if (unsafe) gate(p, "unsafe_fields", unsafe);
  const name = expectName(p);
  expectOrMend(p, ":", [";", "="]);
  const type = parseType(p);
  const value = parseFieldDefault(p);
  return { kind: "Field", first, last: p.previous, attrs, visibility, unsafe, name, type, default: value };
}

function parseTupleField(p: Cursor, attrs: readonly Attribute[]): Field {
  const first = p.token;
  const visibility = parseVisibility(p, "type");
  const type = parseType(p);
  const value = parseFieldDefault(p);
  const last = p.previous;
  return { kind: "Field", first, last, attrs, visibility, unsafe: undefined, name: undefined, type, default: value };
}

function parseFieldDefault(p: Cursor): Expr | undefined {
  const typeEnd = p.previous;
  if (!p.accept("=")) return undefined;
  const value = parseExpr(p);
  gate(p, "default_field_values", cover(endOf(typeEnd), spanOf(value)));
  return value;
}
