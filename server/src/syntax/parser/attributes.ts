import { NO_ATTRIBUTES, type Attribute, type Attributed, type Expr, type MetaAttribute } from "../ast";
import { TokenKind, type Token, type Tokens } from "../token";
import type { Cursor } from "./cursor";
import { parseExpr } from "./expressions";
import { append, parseInside } from "./lists";
import { parsePath } from "./paths";
import { reportInnerAttribute } from "./recovery/attributes";
import { expectAhead } from "./recovery/expected";
import { isDelimiter } from "./starts";

export function parseOuterAttributes(p: Cursor): readonly Attribute[] {
  if (p.lexeme !== "#" && p.lexeme !== "doc") return NO_ATTRIBUTES;
  let attrs = NO_ATTRIBUTES;
  while (p.at("#") || p.at("doc")) {
    const attribute = parseAttribute(p);
    if (attribute?.isInner) reportInnerAttribute(p, attribute);
    else if (attribute) attrs = append(attrs, attribute);
  }
  return attrs;
}

/** Gives `outer` followed by the inner attributes at the cursor. */
export function parseInnerAttributes(p: Cursor, outer: readonly Attribute[]): readonly Attribute[] {
  if (!atInnerAttribute(p)) return outer;
  const attrs = [...outer];
  while (atInnerAttribute(p)) {
    const attribute = parseAttribute(p);
    if (attribute) attrs.push(attribute);
  }
  return attrs;
}

function atInnerAttribute(p: Cursor): boolean {
  return p.lexeme === "#" ? p.peek() === "!" : p.lexeme === "doc" && p.token.kind === TokenKind.InnerDoc;
}

function parseAttribute(p: Cursor): Attribute | undefined {
  const start = p.pos;
  const first = p.bump();
  if (first.kind !== TokenKind.Pound) {
    return { kind: "DocComment", first, last: first, isInner: first.kind === TokenKind.InnerDoc };
  }
  const isInner = p.eat("!") !== undefined;
  if (!expectAhead(p, "[")) return undefined;
  const last = p.tokens[p.pos + p.token.extent];
  const attribute = parseInside(p, parseMeta);
  if (!p.failure) return { ...attribute, first, last, isInner, source: p.tokens.slice(start, p.pos) };
  p.resume();
  return undefined;
}

/** What stands between the brackets of an attribute. */
export function parseMeta(p: Cursor): MetaAttribute {
  if (p.atFragment("meta")) return parseInside(p, parseMeta);
  const { token: first, pos: start } = p;
  if (p.accept("unsafe") && expectAhead(p, "(")) {
    return {
      ...parseInside(p, parseMeta),
      first,
      last: p.previous,
      unsafe: first,
      source: p.tokens.slice(start, p.pos),
    };
  }
  const path = parsePath(p, "module");
  const { segments } = path;
  const name = segments.length === 1 ? segments[0].name.text : segments.map((segment) => segment.name.text).join("::");
  let args: Tokens | undefined;
  let value: Expr | undefined;
  if (isDelimiter(p.lexeme)) args = p.takeGroup();
  else if (!p.check("(") && p.eat("=")) value = parseExpr(p);
  const unsafe: Token | undefined = undefined;
  const source = p.tokens.slice(start, p.pos);
  return { kind: "Attribute", first, last: p.previous, isInner: false, unsafe, path, name, args, value, source };
}

/** A copy of the node that was just parsed from `start`, with `attrs` before its own. */
export function withAttributes<Node extends Attributed>(
  p: Cursor,
  start: number,
  node: Node,
  attrs: readonly Attribute[],
): Node {
  return attrs.length === 0
    ? node
    : { ...node, attrs: [...attrs, ...node.attrs], annotated: p.tokens.slice(start, p.pos) };
}
