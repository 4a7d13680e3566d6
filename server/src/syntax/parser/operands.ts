import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { NO_ATTRIBUTES, spanOf, type Expr, type FieldValue, type Path, type Type } from "../ast";
import { TokenKind, type Token } from "../token";
import { parseOuterAttributes } from "./attributes";
import { atClosure, parseClosure } from "./closures";
import {
  parseBlockExpr,
  parseIf,
  parseJump,
  parseKeywordBlock,
  parseLabeled,
  parseLet,
  parseLoop,
} from "./control-flow";
import type { Cursor } from "./cursor";
import { errorExpr } from "./error-nodes";
import { parseExpr, Place } from "./expressions";
import { gate } from "./gates";
import { hadTrailingComma, NONE, parseCommaList, parseInside } from "./lists";
import { parseMacroCall } from "./macros";
import { parseMatch } from "./match";
import { parsePath } from "./paths";
import { takeTupleIndexes, wrap } from "./postfix";
import { expect, expectAhead, expectEnd, expectName, failExpected } from "./recovery/expected";
import {
  atBareFraction,
  recoverBracedArray,
  recoverCommaAfterBase,
  recoverFieldEquals,
  recoverFieldSeparator,
  recoverInferredStruct,
  recoverOldAsyncBlock,
  recoverOperand,
  recoverStructBeforeBlock,
} from "./recovery/operands";
import { recoverPrefixOperator } from "./recovery/operators";
import { skipBareQualifiedPath, skipPathAfterMacro } from "./recovery/paths";
import { recoverRest } from "./recovery/patterns";
import { isExprFragment, startsBlock, startsPath } from "./starts";
import { parseType } from "./types";

/** An expression without prefix, postfix or binary operators. */
export function parseOperand(p: Cursor, place: Place): Expr {
  const first = p.token;
  switch (p.lexeme) {
    case "name":
      return parseSpecialName(p, place) ?? parsePathOperand(p, place);
    case "self":
      return parsePathOperand(p, place);
    case "literal":
    case "true":
    case "false":
      return { kind: "LiteralExpr", first, last: p.bump(), attrs: NO_ATTRIBUTES, token: first };
    case "(":
      return skipBareQualifiedPath(p, "expr") ? errorExpr(p, first) : parseTuple(p);
    case "fragment":
      if (skipBareQualifiedPath(p, "expr")) return errorExpr(p, first);
      if (isExprFragment(first.text)) return parsePastedExpr(p);
      if (first.text === "block") return parseBlockExpr(p, first, undefined, "plain", undefined);
      break;
    case "if":
      return parseIf(p);
    case "match":
      return parseMatch(p);
    case "{":
      return recoverBracedArray(p) ?? parseBlockExpr(p, first, undefined, "plain", undefined);
    case "[":
      return skipBareQualifiedPath(p, "expr") ? errorExpr(p, first) : parseArray(p);
    case "|":
    case "||":
    case "move":
    case "static":
      return parseClosure(p, place);
    case "let":
      return parseLet(p, place);
    case "return":
    case "break":
    case "continue":
    case "yield":
    case "become":
      return parseJump(p, place);
    case "do":
      if (p.tokenAt(p.pos + 1).isWord("yeet")) return parseJump(p, place);
      break;
    case "for":
    case "while":
    case "loop":
      return atClosure(p) ? parseClosure(p, place) : parseLoop(p, first, undefined);
    case "unsafe":
    case "const":
    case "async":
    case "gen":
    case "try":
      if (atClosure(p)) return parseClosure(p, place);
      if (
        p.at("unsafe") ||
        p.at("async") ||
        (p.peek() !== "!" && (startsBlock(p, p.pos + 1) || ["name", "move", "use"].includes(p.peek())))
      )
        return parseKeywordBlock(p);
      break;
    case "use":
      if (atClosure(p)) return parseClosure(p, place);
      break;
    case "lifetime":
      return parseLabeled(p);
    case "_":
      return recoverInferredStruct(p) ?? { kind: "UnderscoreExpr", first, last: p.bump(), attrs: NO_ATTRIBUTES };
    default:
      break;
  }
  return startsPath(p) ? parsePathOperand(p, place) : recoverOperand(p, place);
}

/** A recursive macro wraps its accumulator once for each step, so the wrapping counts as one level and not as two. */
function parsePastedExpr(p: Cursor): Expr {
  p.ascend();
  const expr = parseInside(p, parseExpr);
  p.descend();
  return expr;
}

function parseSpecialName(p: Cursor, place: Place): Expr | undefined {
  switch (p.token.text) {
    case "builtin":
      return p.peek() === "#" ? parseBuiltin(p) : undefined;
    case "not":
      return recoverPrefixOperator(p, place);
    case "async":
      return recoverOldAsyncBlock(p, place);
    default:
      return undefined;
  }
}

/** A literal, a negated one, or a pasted expression: what patterns and constant arguments can hold. */
export function parseLiteralOperand(p: Cursor): Expr {
  const first = p.token;
  const isNegated = p.accept("-") !== undefined;
  const isLiteral = p.at("literal") || p.at("true") || p.at("false") || atBareFraction(p, p.pos);
  if (!isLiteral && !(p.at("fragment") && isExprFragment(p.token.text))) failExpected(p, "literal");
  const operand = parseOperand(p, Place.Anywhere);
  if (!isNegated) return operand;
  return { kind: "UnaryExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, operator: "-", operand };
}

function parsePathOperand(p: Cursor, place: Place): Expr {
  const first = p.token;
  const path = parsePath(p, "expr");
  if (p.lexeme === "!") {
    const call = parseMacroCall(p, first, path);
    if (skipPathAfterMacro(p, first, "expr")) return errorExpr(p, first);
    return { kind: "MacroExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, call };
  }
  if (p.lexeme === "{") {
    const literal =
      place & Place.BeforeBlock ? recoverStructBeforeBlock(p, first, path) : parseStructLiteral(p, first, path);
    if (literal) return literal;
  }
  return { kind: "PathExpr", first: path.first, last: path.last, attrs: NO_ATTRIBUTES, path };
}

function parseTuple(p: Cursor): Expr {
  const first = p.token;
  const elements = parseCommaList(p, parseExpr, errorExpr);
  if (elements.length === 1 && !hadTrailingComma(p)) return wrap("ParenExpr", first, elements[0], p.previous);
  return { kind: "TupleExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, elements };
}

function parseArray(p: Cursor): Expr {
  const first = p.token;
  if (!isRepeat(p)) {
    const elements = parseCommaList(p, parseExpr, errorExpr);
    return { kind: "ArrayExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, elements };
  }
  const outer = p.enter();
  const element = parseExpr(p);
  expect(p, ";");
  const length = parseExpr(p);
  const isIntact = expectEnd(p);
  p.leave(outer);
  if (!isIntact) return errorExpr(p, first);
  return { kind: "RepeatExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, element, length };
}

function isRepeat({ tokens, pos, token }: Cursor): boolean {
  for (let index = pos + 1; index < pos + token.extent; index += tokens[index].extent + 1) {
    if (tokens[index].kind === TokenKind.Semi) return true;
  }
  return false;
}

export function parseStructLiteral(p: Cursor, first: Token, path: Path): Expr {
  if (path.qself) gate(p, "more_qualified_paths", spanOf(path));
  const outer = p.enter();
  const fields: FieldValue[] = [];
  let rest: Token | undefined;
  let base: Expr | undefined;
  while (p.lexeme !== "end") {
    rest = p.at("...") ? recoverRest(p) : p.accept("..");
    if (rest) {
      base = p.at("end") ? undefined : parseExpr(p);
      recoverCommaAfterBase(p, rest);
      break;
    }
    const field = parseFieldValue(p);
    if (!p.at("end") && !p.eat(",")) recoverFieldSeparator(p);
    if (!p.failure) fields.push(field);
  }
  if (!expectEnd(p)) base = errorExpr(p, p.token);
  p.leave(outer);
  return { kind: "StructExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, path, fields, rest, base };
}

export function parseFieldValue(p: Cursor): FieldValue {
  const attrs = parseOuterAttributes(p);
  const first = p.token;
  if (p.peek() === ":" || p.peek() === "=") {
    const name = parseFieldName(p);
    if (!p.accept(":")) recoverFieldEquals(p);
    const value = parseExpr(p);
    return { kind: "FieldValue", first, last: p.previous, attrs, name, value, isShorthand: false };
  }
  const name = expectName(p);
  p.wouldAccept(":");
  const segments = [{ name, args: undefined }];
  const path: Path = { kind: "Path", first, last: first, qself: undefined, root: undefined, segments };
  const value: Expr = { kind: "PathExpr", first, last: first, attrs: NO_ATTRIBUTES, path };
  return { kind: "FieldValue", first, last: first, attrs, name, value, isShorthand: true };
}

/** A name, or the index of a tuple field. */
export function parseFieldName(p: Cursor): Token {
  return p.token.kind === TokenKind.Integer && !p.failure ? takeTupleIndexes(p)[0] : expectName(p);
}

function parseBuiltin(p: Cursor): Expr {
  const first = p.bump();
  p.bump();
  const name = expectName(p);
  const isKnown = ["offset_of", "type_ascribe", "wrap_binder", "unwrap_binder"].includes(name.text);
  if (!isKnown && !first.ctx.expansion?.macro.isStandard) {
    p.fail(error(p.spanFrom(first), msg("builtin-syntax-unknown", { name: name.text })));
  }
  if (!expectAhead(p, "(")) return errorExpr(p, first);
  let args: readonly Expr[] = NONE;
  let type: Type | undefined;
  let fields: readonly Token[] = NONE;
  if (!isKnown) {
    args = parseCommaList(p, parseExpr, errorExpr);
  } else {
    parseInside(p, () => {
      if (name.text === "offset_of") {
        type = parseType(p);
        expect(p, ",");
        fields = parseFieldPath(p);
      } else {
        args = [parseExpr(p)];
        if (name.text === "type_ascribe" ? expect(p, ",") : p.eat(";")) type = parseType(p);
      }
      p.accept(",");
    });
  }
  gate(p, "builtin_syntax", p.spanFrom(first));
  return { kind: "BuiltinExpr", first, last: p.previous, attrs: NO_ATTRIBUTES, name, args, type, fields };
}

/** The `a.0.b` of `offset_of`, which may come in pasted pieces. */
function parseFieldPath(p: Cursor): Token[] {
  const fields: Token[] = [];
  do {
    if (p.at("fragment")) fields.push(...parseInside(p, parseFieldPath));
    else if (p.at("literal")) fields.push(...takeTupleIndexes(p));
    else fields.push(expectName(p));
  } while (!p.failure && (p.eat(".") ?? (p.previous.kind === TokenKind.Float && p.previous.text.endsWith("."))));
  return fields;
}
