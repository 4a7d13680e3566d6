import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Bound, Lifetime, Path, TraitBound } from "../ast";
import type { Token } from "../token";
import type { Cursor } from "./cursor";
import { gate } from "./gates";
import { parseBinder } from "./generics";
import { append, NONE, parseInside } from "./lists";
import { parsePath } from "./paths";
import { expectPart } from "./recovery/expected";
import { checkLifetimeName } from "./recovery/names";
import {
  atMistakenBound,
  recoverBound,
  recoverMissingInputs,
  recoverParenthesizedBounds,
  reportParenthesizedLifetime,
} from "./recovery/types";
import { startsPlainPath } from "./starts";

/** `A + 'a + ?B`, which may be empty or end with a `+`. */
export function parseBounds(p: Cursor): readonly Bound[] {
  let bounds: readonly Bound[] = NONE;
  do {
    if (p.atFragment("")) bounds = [...bounds, ...parseInside(p, parseBounds)];
    else if (startsBound(p)) bounds = append(bounds, parseBound(p));
    else if (atMistakenBound(p)) bounds = append(bounds, recoverBound(p));
    else break;
  } while (p.eatPart("+"));
  return bounds;
}

export function startsBound(p: Cursor): boolean {
  switch (p.lexeme) {
    case "lifetime":
    case "?":
    case "for":
    case "(":
    case "!":
    case "~":
    case "const":
    case "async":
    case "use":
      return true;
    case "[":
      return atMaybeConst(p);
    default:
      if (startsPlainPath(p) || p.atFragment("")) return true;
      p.wouldAccept("path");
      return false;
  }
}

function atMaybeConst(p: Cursor): boolean {
  return p.lexeme === "[" && p.token.extent === 2 && p.lexemeAt(p.pos + 1) === "const";
}

export function parseBound(p: Cursor): Bound {
  if (p.lexeme === "lifetime") return parseLifetime(p);
  if (p.lexeme === "use") return parseUseBound(p);
  if (p.lexeme !== "(") return parseTraitBound(p);
  const { token: first, previous: before } = p;
  const bound = parseInside(p, () => {
    const inner = parseBound(p);
    if (p.at("+")) recoverParenthesizedBounds(p, before, first);
    return inner;
  });
  if (bound.kind === "Lifetime") reportParenthesizedLifetime(p, first);
  return bound.kind === "TraitBound" ? { ...bound, first, last: p.previous, isParenthesized: true } : bound;
}

export function parseLifetime(p: Cursor): Lifetime {
  const name = p.bump();
  checkLifetimeName(p, name);
  return { kind: "Lifetime", first: name, last: name, name };
}

function parseTraitBound(p: Cursor): Bound {
  const first = p.token;
  let binder = parseBinder(p);
  const constness = parseConstness(p);
  const constnessSpan = constness ? p.spanFrom(constness) : first;
  const async = p.accept("async");
  if (async) gate(p, "async_trait_bounds", async);
  const polarity = p.accept("?") ?? p.accept("!");
  if (p.at("lifetime")) {
    p.report(error(constness ? constnessSpan : (async ?? polarity ?? first), msg("lifetime-bound-with-modifier")));
    return parseLifetime(p);
  }
  if (polarity?.text === "!") {
    const diagnostic = error(polarity, msg("bound-negative"));
    diagnostic.feature = "negative_bounds";
    p.remark(diagnostic);
  }
  if (polarity && (binder ?? constness ?? async)) {
    p.report(error(polarity, msg("bound-polarity-with-modifier", { polarity: polarity.text })));
  }
  if (p.at("for")) {
    const keyword = p.token;
    binder = parseBinder(p);
    p.report(error(p.spanFrom(keyword), msg("binder-after-modifier")));
  }
  p.descend();
  const path = parsePath(p, "type");
  p.ascend();
  if (p.lexeme === "->") recoverMissingInputs(p, path);
  return {
    kind: "TraitBound",
    first,
    last: p.previous,
    binder,
    polarity,
    constness,
    async,
    isParenthesized: false,
    path,
  };
}

function parseConstness(p: Cursor): Token | undefined {
  const first = p.token;
  if (p.lexeme === "~" && p.peek() === "const") p.bump();
  else if (p.lexeme !== "const" && !atMaybeConst(p)) return undefined;
  p.bump();
  gate(p, "const_trait_impl", p.spanFrom(first));
  return first;
}

/** The bound that a path already parsed as a type turns out to be. */
export function plainBound(first: Token, binder: TraitBound["binder"], path: Path): TraitBound {
  return {
    kind: "TraitBound",
    first,
    last: path.last,
    binder,
    polarity: undefined,
    constness: undefined,
    async: undefined,
    isParenthesized: false,
    path,
  };
}

function parseUseBound(p: Cursor): Bound {
  const first = p.bump();
  const captures: (Lifetime | Path)[] = [];
  expectPart(p, "<");
  do {
    if (p.check("lifetime")) captures.push(parseLifetime(p));
    else if (p.check("name") || p.at("Self")) captures.push(parsePath(p, "module"));
    else break;
  } while (p.eat(","));
  expectPart(p, ">");
  return { kind: "UseBound", first, last: p.previous, captures };
}
