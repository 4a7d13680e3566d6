import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { between, cover } from "../../span/span";
import { spanOf, type ImplItem, type Item, type Path, type Type } from "../ast";
import type { Token } from "../token";
import { parseBounds } from "./bounds";
import type { Cursor } from "./cursor";
import { gate } from "./gates";
import { atGenericParamsAt, NO_GENERICS, parseGenerics, withWhereClause } from "./generics";
import { finishItem, type ItemHead } from "./item-head";
import { parseMembers, parseRestriction } from "./items";
import { NONE, parseInside } from "./lists";
import { expect, expectName } from "./recovery/expected";
import { atSecondType, reportMissingFor } from "./recovery/items";
import { expectSemicolon } from "./recovery/separators";
import { startsType } from "./starts";
import { parseType } from "./types";

/** Whether qualifiers lead from the cursor to `trait`. */
export function atTrait(p: Cursor): boolean {
  let index = skipImplRestriction(p, p.pos);
  for (const word of ["const", "unsafe", "auto"]) if (p.tokenAt(index).isWord(word)) index++;
  return p.lexemeAt(skipImplRestriction(p, index)) === "trait";
}

function skipImplRestriction(p: Cursor, index: number): number {
  return p.lexemeAt(index) === "impl" && p.lexemeAt(index + 1) === "(" ? p.after(index + 1) : index;
}

export function parseTrait(p: Cursor, head: ItemHead): Item {
  parseImplRestriction(p);
  const constKeyword = parseConstness(p);
  const unsafe = p.accept("unsafe");
  const auto = p.atWord("auto") ? p.bump() : undefined;
  parseImplRestriction(p);
  expect(p, "trait");
  const name = expectName(p);
  const written = parseGenerics(p);
  const colon = p.eat(":");
  const bounds = colon ? parseBounds(p) : NONE;
  const boundsEnd = p.previous;
  if (p.accept("=")) {
    if (colon) p.report(error(cover(colon, boundsEnd), msg("trait-alias-with-bounds")));
    const aliased = parseBounds(p);
    const generics = withWhereClause(p, written);
    expectSemicolon(p);
    for (const qualifier of [auto, unsafe]) {
      if (qualifier) p.report(error(p.spanFrom(head.first), msg("trait-alias-qualifier", { word: qualifier.text })));
    }
    return finishItem(p, head, "TraitAlias", { name, generics, bounds: aliased });
  }
  const generics = withWhereClause(p, written);
  const { items, contents } = parseMembers(p, head, "trait");
  return finishItem(p, head, "Trait", { const: constKeyword, unsafe, auto, name, generics, bounds, items }, contents);
}

/** `impl(crate)`, which limits who may implement the trait. */
function parseImplRestriction(p: Cursor): void {
  const keyword = p.accept("impl");
  if (!keyword || !p.at("(")) return;
  parseInside(p, parseRestriction);
  gate(p, "impl_restriction", p.spanFrom(keyword));
}

function parseConstness(p: Cursor): Token | undefined {
  const keyword = p.accept("const");
  if (keyword) gate(p, "const_trait_impl", keyword);
  return keyword;
}

export function parseImpl(p: Cursor, head: ItemHead): Item {
  const header = parseImplHeader(p);
  if (!header.trait) checkInherentImpl(p, head, header);
  const { items, contents } = parseMembers(p, head, "impl");
  return finishItem(p, head, "Impl", { ...header, items }, contents);
}

export function parseImplHeader(p: Cursor): ImplHeader {
  const leadingConst = parseConstness(p);
  const unsafe = p.accept("unsafe");
  expect(p, "impl");
  const written = atGenericParamsAt(p, p.pos) ? parseGenerics(p) : NO_GENERICS;
  const constKeyword = leadingConst ?? parseConstness(p);
  const negation = p.at("!") && startsType(p, p.pos + 1) && p.peek() !== "for" ? p.bump() : undefined;
  if (p.at("for") && p.peek() !== "<") p.fail(error(between(p.previous, p.token), msg("impl-without-trait")));
  let selfType = parseType(p);
  let trait: Path | undefined;
  const hasFor = p.eat("for") !== undefined;
  if (hasFor || atSecondType(p)) {
    if (!hasFor) reportMissingFor(p);
    trait = traitOf(p, selfType);
    selfType = parseType(p);
  }
  return { const: constKeyword, unsafe, generics: withWhereClause(p, written), negation, trait, selfType };
}

type ImplHeader = Pick<ImplItem, "const" | "unsafe" | "generics" | "negation" | "trait" | "selfType">;

function checkInherentImpl(p: Cursor, { defaultness }: ItemHead, { unsafe, negation, selfType }: ImplHeader): void {
  for (const modifier of [defaultness, unsafe, negation]) {
    if (!modifier) continue;
    const message = msg("inherent-impl-modifier", { modifier: modifier.text });
    p.report(error(spanOf(selfType), message, modifier === unsafe ? "E0197" : undefined));
  }
}

function traitOf(p: Cursor, type: Type): Path | undefined {
  if (type.kind === "PathType" && !type.path.qself) return type.path;
  p.fail(error(spanOf(type), msg("impl-of-non-trait")));
  return undefined;
}
