import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import {
  spanOf,
  type AngleArgs,
  type ConstArg,
  type Constraint,
  type Expr,
  type GenericArg,
  type GenericArgs,
  type Path,
  type PathSegment,
  type Type,
} from "../ast";
import { TokenKind, type Token } from "../token";
import { parseBounds, parseLifetime } from "./bounds";
import { parseBlockExpr } from "./control-flow";
import type { Cursor } from "./cursor";
import { errorExpr, errorType } from "./error-nodes";
import { gate } from "./gates";
import { append, NONE, parseCommaList, parseInside } from "./lists";
import { parseLiteralOperand } from "./operands";
import { expect, expectName, expectPart, failExpected } from "./recovery/expected";
import {
  recoverArgumentSeparator,
  recoverConstDeclaration,
  recoverGenericArg,
  recoverQualifiedColon,
  rejectGenericArgs,
  skipExtraAngles,
  skipExtraColon,
  skipExtraOpeningAngles,
  skipInputName,
} from "./recovery/paths";
import { skipTypeAttributes } from "./recovery/types";
import { isExprFragment, isSegmentStart, startsBlock, startsPath, startsType } from "./starts";
import { parseReturnType, parseType, parseTypeNoBounds } from "./types";

/** Where generic arguments may stand: after `::` only, directly after a name too, or nowhere. */
export type PathStyle = "expr" | "pattern" | "type" | "module";

export function parsePath(p: Cursor, style: PathStyle): Path {
  if (p.lexeme === "fragment" && (p.token.text === "path" || p.token.text === "ty")) return parsePastedPath(p, style);
  if (style !== "module" && (p.lexeme === "<" || p.lexeme === "<<")) return parseQualifiedPath(p, style);
  const first = p.token;
  const root = p.accept("::");
  if (root) skipExtraColon(p);
  const segments = parseSegments(p, style);
  return { kind: "Path", first, last: p.previous, qself: undefined, root, segments };
}

function parsePastedPath(p: Cursor, style: PathStyle): Path {
  const first = p.token;
  const pasted = first.text === "path" ? parseInside(p, parseTypePath) : parseInside(p, parseType);
  const path = pasted.kind === "PathType" ? pasted.path : pasted;
  if (path.kind === "Path") return style === "module" ? rejectGenericArgs(p, path) : path;
  p.fail(error(first, msg("pasted-type-not-path")));
  return { kind: "Path", first, last: first, qself: undefined, root: undefined, segments: NONE };
}

function parseTypePath(p: Cursor): Path {
  return parsePath(p, "type");
}

function parseQualifiedPath(p: Cursor, style: PathStyle): Path {
  const first = p.token;
  p.eatPart("<");
  const type = parseType(p);
  const trait = p.eat("as") && parsePath(p, "type");
  expectPart(p, ">");
  const isWhole = trait !== undefined && atDelegatedNames(p);
  if (!isWhole && !recoverQualifiedColon(p)) expect(p, "::");
  const rest = isWhole ? [] : parseSegments(p, style);
  const qself = { type, traitLength: trait?.segments.length ?? 0 };
  const segments = trait ? [...trait.segments, ...rest] : rest;
  return { kind: "Path", first, last: p.previous, qself, root: trait?.root, segments };
}

function parseSegments(p: Cursor, style: PathStyle): readonly PathSegment[] {
  let segments: readonly PathSegment[] = [parseSegment(p, style)];
  for (;;) {
    if (style === "expr" && p.token.kind === TokenKind.Gt) skipExtraAngles(p, ["::"]);
    if (p.lexeme !== "::" || atDelegatedNames(p)) return segments;
    p.bump();
    const isAfterMistake = skipExtraColon(p);
    segments =
      isAfterMistake && p.at("<")
        ? segments.with(-1, { name: segments[segments.length - 1].name, args: parseAngleArgs(p) })
        : append(segments, parseSegment(p, style));
  }
}

/** The `::{…}` or `::*` of a `reuse` item is not part of its path. */
function atDelegatedNames(p: Cursor): boolean {
  const next = p.lexemeAt(p.pos + 2);
  return p.lexeme === "::" && (next === "{" || next === "*");
}

export function parseSegment(p: Cursor, style: PathStyle): PathSegment {
  const name = parseSegmentName(p);
  if (p.lexeme === "::") {
    if (style === "module" || !atArguments(p.peek())) return { name, args: undefined };
    p.bump();
    if (p.at("<<")) skipExtraOpeningAngles(p);
  } else if (style !== "type" || !atArguments(p.lexeme)) {
    return { name, args: undefined };
  }
  return { name, args: p.at("(") ? parseParenArgs(p) : parseAngleArgs(p) };
}

export function parseSegmentName(p: Cursor): Token {
  return isSegmentStart(p.lexeme) ? p.bump() : expectName(p);
}

function atArguments(lexeme: Cursor["lexeme"]): boolean {
  return lexeme === "<" || lexeme === "(" || lexeme === "<<" || lexeme === "<-";
}

export function parseParenArgs(p: Cursor): GenericArgs {
  const first = p.token;
  if (first.extent === 3 && p.lexemeAt(p.pos + 1) === "..") {
    const name = p.previous;
    p.bump();
    gate(p, "return_type_notation", p.spanFrom(name));
    return { kind: "ReturnTypeNotation", first, last: p.previous };
  }
  const inputs = parseCommaList(p, parseInput, errorType);
  // These are often the arguments of a call, which mean nothing as types.
  if (inputs.at(-1)?.kind === "ErrorType") p.relapse();
  const output = parseReturnType(p, parseTypeNoBounds);
  return { kind: "ParenArgs", first, last: p.previous, inputs, output };
}

function parseInput(p: Cursor): Type {
  skipInputName(p);
  return parseType(p);
}

export function parseAngleArgs(p: Cursor): AngleArgs {
  const first = p.token;
  p.eatPart("<");
  const args = parseAngleArgList(p);
  expectPart(p, ">");
  return { kind: "AngleArgs", first, last: p.previous, args };
}

export function parseAngleArgList(p: Cursor): AngleArgs["args"] {
  let args: AngleArgs["args"] = NONE;
  do {
    if ((p.at("#") || p.at("doc")) && !skipTypeAttributes(p)) break;
    const start = p.pos;
    const arg = parseGenericArg(p);
    if (!arg) break;
    if (p.lexeme === "," || p.token.kind === TokenKind.Gt) args = append(args, arg);
    else if (p.lexeme === "=" || p.lexeme === ":") args = append(args, parseConstraint(p, arg));
    else args = append(args, recoverGenericArg(p, start) ?? arg);
  } while (p.eat(",") ?? recoverArgumentSeparator(p));
  return args;
}

function parseGenericArg(p: Cursor): GenericArg | undefined {
  if (p.lexeme === "lifetime" && p.peek() !== "+") return parseLifetime(p);
  if (startsType(p)) return parseType(p);
  if (startsConstArg(p)) return constArg(parseConstValue(p));
  if (p.at("const") && p.peek() === "name") return recoverConstDeclaration(p);
  if ((p.at("const") || p.at("mut")) && p.peek() === "*") return parseType(p);
  p.wouldAccept("lifetime");
  p.wouldAccept("type name");
  return undefined;
}

function parseConstraint(p: Cursor, subject: GenericArg): GenericArg | Constraint {
  if (subject.kind !== "PathType" || subject.path.qself || subject.path.segments.length !== 1) return subject;
  const { first } = subject;
  const { name, args } = subject.path.segments[0];
  if (p.eat(":")) {
    const bounds = parseBounds(p);
    return { kind: "Constraint", first, last: p.previous, name, args, value: undefined, bounds };
  }
  p.bump();
  const value = startsConstArg(p) ? constArg(parseConstValue(p)) : parseType(p);
  const constraint: Constraint = { kind: "Constraint", first, last: p.previous, name, args, value, bounds: NONE };
  if (value.kind === "ConstArg") gate(p, "min_generic_const_args", spanOf(constraint));
  return constraint;
}

function startsConstArg(p: Cursor): boolean {
  switch (p.lexeme) {
    case "literal":
    case "true":
    case "false":
    case "-":
    case "{":
      return true;
    case "const":
      return startsBlock(p, p.pos + 1);
    case "fragment":
      return isExprFragment(p.token.text) || p.token.text === "block";
    default:
      return false;
  }
}

/** A block, a literal or a name: what a constant argument can be. */
export function parseConstValue(p: Cursor): Expr {
  const first = p.token;
  if (p.accept("const")) gate(p, "min_generic_const_args", first);
  if (startsBlock(p)) return parseBlockExpr(p, first, undefined, "plain", undefined);
  if (startsConstArg(p)) return parseLiteralOperand(p);
  if (p.accept("_")) return { kind: "UnderscoreExpr", first, last: first, attrs: NONE };
  if (startsPath(p)) {
    const path = parsePath(p, "expr");
    return { kind: "PathExpr", first, last: p.previous, attrs: NONE, path };
  }
  failExpected(p, "expression");
  return errorExpr(p, first);
}

function constArg(value: Expr): ConstArg {
  return { kind: "ConstArg", first: value.first, last: value.last, value };
}
