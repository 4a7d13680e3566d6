import type { Bound, GenericParam, Type } from "../ast";
import type { Token } from "../token";
import { parseBound, parseBounds, parseLifetime, plainBound, startsBound } from "./bounds";
import type { Cursor } from "./cursor";
import { errorType } from "./error-nodes";
import { parseExpr } from "./expressions";
import { atFunction, parseFnQualifiers } from "./functions";
import { gate } from "./gates";
import { parseBinder, parseGenerics } from "./generics";
import { hadTrailingComma, parseCommaList, parseInside } from "./lists";
import { parseMacroCall } from "./macros";
import { parseParams } from "./parameters";
import { parsePath } from "./paths";
import { expectEnd } from "./recovery/expected";
import { skipBareQualifiedPath, skipPathAfterMacro } from "./recovery/paths";
import {
  checkPointerQualifiers,
  recoverArraySeparator,
  recoverLateLifetime,
  recoverLifetimeAsType,
  recoverMutAfterDyn,
  recoverType,
  recoverTypeSuffix,
  reportAmbiguousPlus,
  reportBarePointer,
} from "./recovery/types";
import { startsPath, startsPlainPath } from "./starts";

/** Whether a `+` after the type adds a bound to it, or belongs to what encloses it. */
type Plus = "bounds" | "outer";

export function parseType(p: Cursor): Type {
  p.descend();
  const type = parseTypeWith(p, "bounds");
  p.ascend();
  return (p.lexeme === "+" || p.lexeme === "?") && p.mayRecover ? recoverTypeSuffix(p, type) : type;
}

export function parseTypeNoBounds(p: Cursor): Type {
  p.descend();
  const type = parseTypeWith(p, "outer");
  p.ascend();
  return type;
}

export function parseReturnType(p: Cursor, parse: (p: Cursor) => Type): Type | undefined {
  return p.eat("->") && parse(p);
}

function parseTypeWith(p: Cursor, plus: Plus): Type {
  const first = p.token;
  switch (p.lexeme) {
    case "name":
      if (first.text === "safe" && atFunction(p)) return parseFnPointer(p, first, undefined);
      return atOldDyn(p) ? parseDynType(p, plus) : parsePathType(p, plus);
    case "&":
    case "&&":
      return parseReferenceType(p);
    case "(":
      return skipBareQualifiedPath(p, "type") ? errorType(p, first) : parseTupleType(p, plus);
    case "[":
      return skipBareQualifiedPath(p, "type") ? errorType(p, first) : parseArrayType(p);
    case "*":
      return parsePointerType(p);
    case "!":
      return { kind: "NeverType", first, last: p.bump() };
    case "_":
      if (skipBareQualifiedPath(p, "type")) return errorType(p, first);
      return { kind: "InferType", first, last: p.bump() };
    case "dyn":
      return parseDynType(p, plus);
    case "impl": {
      p.bump();
      const bounds = parseKeywordBounds(p, first, plus);
      return { kind: "ImplTraitType", first, last: p.previous, bounds };
    }
    case "for":
      return parseBinderType(p, plus);
    case "unsafe":
      return p.peek() === "<" ? parseUnsafeBinder(p) : parseFnPointer(p, first, undefined);
    case "fn":
    case "extern":
      return parseFnPointer(p, first, undefined);
    case "lifetime":
      return p.peek() === "+" ? finishBareObject(p, first, parseBound(p), plus) : recoverLifetimeAsType(p);
    case "?":
      return finishBareObject(p, first, parseBound(p), plus);
    case "fragment":
      if (skipBareQualifiedPath(p, "type")) return errorType(p, first);
      if (first.text === "ty" || first.text === "") return parseInside(p, parseType);
      break;
    default:
      break;
  }
  return startsPath(p) ? parsePathType(p, plus) : recoverType(p);
}

/** In edition 2015, `dyn` is a keyword only before a bound that could not continue a path. */
function atOldDyn(p: Cursor): boolean {
  if (!p.atWord("dyn")) return false;
  const next = p.peek();
  return next !== "::" && (startsPlainPath(p, p.pos + 1) || ["lifetime", "?", "for", "("].includes(next));
}

function parseDynType(p: Cursor, plus: Plus): Type {
  const first = p.bump();
  const bounds = parseKeywordBounds(p, first, plus);
  return { kind: "TraitObjectType", first, last: p.previous, dyn: first, bounds };
}

function parseKeywordBounds(p: Cursor, keyword: Token, plus: Plus): readonly Bound[] {
  const bounds = parseBounds(p);
  if (plus === "outer" && (bounds.length > 1 || p.previous.text === "+")) reportAmbiguousPlus(p, keyword);
  return bounds;
}

function parsePathType(p: Cursor, plus: Plus): Type {
  const first = p.token;
  const path = parsePath(p, "type");
  if (p.lexeme === "!" && !path.qself) {
    const call = parseMacroCall(p, first, path);
    if (skipPathAfterMacro(p, first, "type")) return errorType(p, first);
    return { kind: "MacroType", first, last: p.previous, call };
  }
  if (plus === "bounds" && atPlus(p) && !path.qself) {
    return finishBareObject(p, first, plainBound(first, undefined, path), plus);
  }
  return { kind: "PathType", first: path.first, last: path.last, path };
}

function atPlus(p: Cursor): boolean {
  return p.lexeme === "+" || p.lexeme === "+=";
}

/** A trait object without `dyn`, after its first bound. */
function finishBareObject(p: Cursor, first: Token, bound: Bound, plus: Plus): Type {
  const bounds = plus === "bounds" && p.eatPart("+") && startsBound(p) ? [bound, ...parseBounds(p)] : [bound];
  return { kind: "TraitObjectType", first, last: p.previous, dyn: undefined, bounds };
}

function parseReferenceType(p: Cursor): Type {
  const first = p.token;
  p.eatPart("&");
  let lifetime = p.at("lifetime") ? parseLifetime(p) : undefined;
  const pin = parsePin(p);
  const isMutable = parseMutability(p, pin);
  if (isMutable) lifetime ??= recoverLateLifetime(p, first);
  const type = p.token.isWord("dyn") && p.peek() === "mut" ? recoverMutAfterDyn(p, first) : parseTypeNoBounds(p);
  return { kind: "ReferenceType", first, last: p.previous, lifetime, pin, isMutable, type };
}

/** The `pin` of `&pin mut` and `&pin const`. */
export function parsePin(p: Cursor): Token | undefined {
  if (!p.atWord("pin") || (p.peek() !== "mut" && p.peek() !== "const")) return undefined;
  gate(p, "pin_ergonomics", p.token);
  return p.bump();
}

/** An optional `mut` or, after `pin` or `raw`, the `mut` or `const` that is known to follow. */
export function parseMutability(p: Cursor, modifier: Token | undefined): boolean {
  return (modifier ? p.bump() : p.accept("mut"))?.text === "mut";
}

function parsePointerType(p: Cursor): Type {
  const first = p.bump();
  const isMutable = p.eat("mut") !== undefined;
  if (!isMutable && !p.eat("const")) reportBarePointer(p, first);
  const type = parseTypeNoBounds(p);
  return { kind: "PointerType", first, last: p.previous, isMutable, type };
}

function parseTupleType(p: Cursor, plus: Plus): Type {
  const first = p.token;
  const types = parseCommaList(p, parseType, errorType);
  const last = p.previous;
  if (types.length !== 1 || hadTrailingComma(p)) return { kind: "TupleType", first, last, types };
  const [type] = types;
  const bound = plus === "bounds" && atPlus(p) ? boundOf(type) : undefined;
  if (bound?.kind !== "TraitBound") return { kind: "ParenType", first, last, type };
  return finishBareObject(p, first, { ...bound, first, last, isParenthesized: true }, plus);
}

function boundOf(type: Type): Bound | undefined {
  if (type.kind === "PathType" && !type.path.qself) return plainBound(type.first, undefined, type.path);
  return type.kind === "TraitObjectType" && !type.dyn && type.bounds.length === 1 ? type.bounds[0] : undefined;
}

function parseArrayType(p: Cursor): Type {
  const first = p.token;
  const outer = p.enter();
  const type = parseType(p);
  const length = (p.eat(";") ?? recoverArraySeparator(p)) ? parseExpr(p) : undefined;
  const isIntact = expectEnd(p);
  p.leave(outer);
  if (!isIntact) return errorType(p, first);
  const last = p.previous;
  return length ? { kind: "ArrayType", first, last, type, length } : { kind: "SliceType", first, last, type };
}

function parseBinderType(p: Cursor, plus: Plus): Type {
  const first = p.token;
  const binder = parseBinder(p);
  if (atFunction(p)) return parseFnPointer(p, first, binder);
  return finishBareObject(p, first, plainBound(first, binder, parsePath(p, "type")), plus);
}

function parseUnsafeBinder(p: Cursor): Type {
  const first = p.bump();
  const binder = parseGenerics(p).params;
  const type = parseType(p);
  gate(p, "unsafe_binders", p.spanFrom(first));
  return { kind: "UnsafeBinderType", first, last: p.previous, binder, type };
}

export function parseFnPointer(p: Cursor, first: Token, binder: readonly GenericParam[] | undefined): Type {
  const errorCount = p.errorCount;
  const qualifiers = parseFnQualifiers(p);
  if (p.errorCount === errorCount) checkPointerQualifiers(p, qualifiers);
  const params = parseParams(p, "pointer");
  const returnType = parseReturnType(p, parseTypeNoBounds);
  return { kind: "FnPointerType", first, last: p.previous, binder, qualifiers, params, returnType };
}
