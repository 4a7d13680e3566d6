import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Edition } from "../../span/edition";
import { spanOf, type Attribute, type Param, type Pattern, type Type } from "../ast";
import { parseOuterAttributes } from "./attributes";
import { parseLifetime } from "./bounds";
import type { Cursor } from "./cursor";
import { errorPattern } from "./error-nodes";
import { NONE, parseCommaList } from "./lists";
import { parsePattern } from "./patterns";
import {
  errorParam,
  failAtUntypedParam,
  recoverMissingParams,
  recoverTypedReferenceSelf,
  skipBrokenParam,
  skipParamPattern,
} from "./recovery/functions";
import { rejectTopAlternatives } from "./recovery/patterns";
import { isDelimiter } from "./starts";
import { parseMutability, parsePin, parseType } from "./types";

/** Parameters need no names in function pointers, nor in the traits of edition 2015. */
type ParamOwner = "function" | "trait" | "pointer";

export function parseParams(p: Cursor, owner: ParamOwner): readonly Param[] {
  if (!p.at("(")) {
    recoverMissingParams(p);
    return NONE;
  }
  const firstIndex = p.pos + 1;
  const parseOne = (): Param => {
    const start = p.pos;
    const param = parseParam(p, owner);
    if (param.isSelf && start !== firstIndex) p.fail(error(spanOf(param.pattern ?? param), msg("self-not-first")));
    return p.failure ? skipBrokenParam(p, start) : param;
  };
  return parseCommaList(p, parseOne, errorParam);
}

function parseParam(p: Cursor, owner: ParamOwner): Param {
  const attrs = parseOuterAttributes(p);
  if (atSelfParam(p)) return parseSelfParam(p, attrs);
  const first = p.token;
  let pattern: Pattern | undefined;
  const needsName = owner === "function" || (owner === "trait" && editionAt(p) > 2015);
  if (needsName ? !p.at("...") : atNamedParam(p)) {
    pattern = parsePattern(p);
    rejectTopAlternatives(p, pattern, first);
    if (!p.eat(":")) failAtUntypedParam(p, pattern);
  } else if (skipParamPattern(p)) {
    pattern = errorPattern(p, first);
  }
  const type = parseParamType(p);
  return { kind: "Param", first, last: p.previous, attrs, pattern, type, isSelf: false };
}

/** A token that a macro pasted counts as written in that macro. */
function editionAt({ token }: Cursor): Edition {
  return (token.pastedAt ?? token).ctx.edition;
}

function parseParamType(p: Cursor): Type {
  const dots = p.accept("...");
  return dots ? { kind: "VariadicType", first: dots, last: p.previous } : parseType(p);
}

function atNamedParam(p: Cursor): boolean {
  const offset = p.at("&") || p.at("&&") || p.at("mut") ? 1 : 0;
  return !isDelimiter(p.peek(offset)) && p.peek(offset + 1) === ":";
}

function atSelfParam(p: Cursor): boolean {
  let index = p.pos;
  if (p.lexeme === "&") {
    index++;
    if (p.lexemeAt(index) === "lifetime") index++;
    if (p.tokenAt(index).isWord("pin") && ["mut", "const"].includes(p.lexemeAt(index + 1))) index += 2;
  }
  if (p.lexemeAt(index) === "mut") index++;
  return p.lexemeAt(index) === "self" && p.lexemeAt(index + 1) !== "::";
}

function parseSelfParam(p: Cursor, attrs: readonly Attribute[]): Param {
  const first = p.token;
  const isReference = p.accept("&") !== undefined;
  const lifetime = p.at("lifetime") ? parseLifetime(p) : undefined;
  const pin = parsePin(p);
  const isMutable = parseMutability(p, pin);
  const name = p.bump();
  const pattern: Pattern = {
    kind: "IdentPattern",
    first: isReference ? name : first,
    last: name,
    isByRef: false,
    isMutable: isMutable && !isReference,
    name,
    subpattern: undefined,
  };
  let type: Type = { kind: "ImplicitSelfType", first: name, last: name };
  if (p.at(":") && isReference) type = recoverTypedReferenceSelf(p, first, name);
  else if (isReference) type = { kind: "ReferenceType", first, last: name, lifetime, pin, isMutable, type };
  else if (p.eat(":")) type = parseType(p);
  return { kind: "Param", first, last: p.previous, attrs, pattern, type, isSelf: true };
}
