import { workDone } from "../../span/work-counters";
import type { Attribute, Item, ItemContext, Path, Visibility } from "../ast";
import type { Token } from "../token";
import { parseInnerAttributes, parseOuterAttributes } from "./attributes";
import { atClosure } from "./closures";
import type { Cursor } from "./cursor";
import { parseEnum, parseStruct } from "./data-types";
import { parseConst, parseConstBlock, parseStatic, parseTypeAlias } from "./definitions";
import { atFunction, parseAbi, parseFunction } from "./functions";
import { gate } from "./gates";
import { atDelegation, parseDelegation, parseExternCrate, parseUse } from "./imports";
import { finishItem, type ItemHead, type ItemPlace } from "./item-head";
import { recallItem, rememberItem } from "./item-memo";
import { NONE, parseInside } from "./lists";
import { parseMacroDefinition, parseMacroItem, parseMacroRules } from "./macros";
import { parsePath } from "./paths";
import { reportDanglingAttributes } from "./recovery/attributes";
import { expectAhead, expectName } from "./recovery/expected";
import {
  checkDefaultness,
  failAtBareName,
  failAtLoneModifier,
  failAtNonItem,
  recoverKeywordCase,
  recoverLateVisibility,
  recoverRestriction,
  recoverSemicolonAsBody,
  skipBrokenItem,
} from "./recovery/items";
import { atQualifierBeforeMiscasedKeyword } from "./recovery/keywords";
import { checkMember } from "./recovery/members";
import { isItemKeyword, startsBlock, startsPlainPath } from "./starts";
import { atTrait, parseImpl, parseTrait } from "./traits";

/** The items up to the end of the group. */
export function parseItems(p: Cursor, context: ItemContext): Item[] {
  const items: Item[] = [];
  while (p.lexeme !== "end") parseNextItem(p, context, items);
  // A copy has no room to spare.
  return items.slice();
}

/** Adds the item at the cursor to `items`, or what stands for it if it is broken. */
export function parseNextItem(p: Cursor, context: ItemContext, items: Item[]): void {
  const start = p.pos;
  const item = parseItem(p, context);
  if (!item && p.pos === start) failAtNonItem(p, context);
  if (p.failure) items.push(skipBrokenItem(p, start));
  else if (item) items.push(context === "module" ? item : checkMember(p, item, context));
}

export function parseItem(p: Cursor, context: ItemContext): Item | undefined {
  if (p.atFragment("item")) return parseInside(p, () => parseItem(p, context));
  const { pos: start, errorCount } = p;
  if (p.blockDepth > 0) return parseItemAfterAttributes(p, start, parseOuterAttributes(p), context);
  const known = recallItem(p, context);
  if (known) return known;
  const diagnosticCount = p.diagnostics.length;
  const item = parseItemAfterAttributes(p, start, parseOuterAttributes(p), context);
  if (!item) return undefined;
  workDone.itemsParsed++;
  if (p.errorCount === errorCount) {
    rememberItem(item, context, p.diagnostics.length > diagnosticCount ? p.diagnostics.slice(diagnosticCount) : NONE);
  }
  return item;
}

/** Gives nothing if no item starts at the cursor. */
export function parseItemAfterAttributes(
  p: Cursor,
  start: number,
  attrs: readonly Attribute[],
  place: ItemPlace,
): Item | undefined {
  if (p.atFragment("item")) return parsePastedItem(p, start, attrs, place === "block" ? "module" : place);
  const first = p.atFragment("vis") && p.token.extent === 1 ? p.tokenAt(p.pos + 2) : p.token;
  const visibility = parseVisibility(p, "item");
  const head: ItemHead = { start, first, place, attrs, visibility, defaultness: parseDefaultness(p) };
  recoverLateVisibility(p, head);
  const item = parseItemKind(p, head);
  if (item && head.defaultness) checkDefaultness(p, item, head.defaultness);
  if (!item) failAtLoneModifier(p, head);
  if (!item && place !== "block" && attrs.length > 0) {
    if (p.at("end") || p.at(";")) reportDanglingAttributes(p, attrs, place === "module" ? "item" : "member");
    else failAtNonItem(p, place);
  }
  return item;
}

/** An `item` fragment, to which the attributes before it are added. */
function parsePastedItem(
  p: Cursor,
  start: number,
  attrs: readonly Attribute[],
  context: ItemContext,
): Item | undefined {
  const written = p.tokens.slice(start, p.pos);
  const item = parseItem(p, context);
  if (!item || attrs.length === 0) return item;
  const tokens = [...written, ...item.tokens];
  return { ...item, attrs: [...attrs, ...item.attrs], tokens, headerLength: written.length + item.headerLength };
}

function parseItemKind(p: Cursor, head: ItemHead): Item | undefined {
  const isStatement = head.place === "block";
  if (atQualifierBeforeMiscasedKeyword(p)) {
    const corrected = recoverKeywordCase(p, head);
    if (corrected) return corrected;
  }
  switch (p.lexeme) {
    case "fn":
      return parseFunction(p, head);
    case "pub":
      return atFunction(p) ? parseFunction(p, head) : undefined;
    case "use":
      return isStatement && atClosure(p) ? undefined : parseUse(p, head);
    case "impl":
      return atTrait(p) ? parseTrait(p, head) : parseImpl(p, head);
    case "struct":
      return parseStruct(p, head, "Struct");
    case "enum":
      return parseEnum(p, head);
    case "type":
      return p.peek() === "const" ? parseConst(p, head) : parseTypeAlias(p, head);
    case "mod":
      return parseModule(p, head);
    case "trait":
      return parseTrait(p, head);
    case "macro":
      return parseMacroDefinition(p, head);
    case "static":
      return atClosure(p) ? undefined : parseStatic(p, head);
    case "const":
      if (atFunction(p)) return parseFunction(p, head);
      if (atTrait(p)) return parseTrait(p, head);
      if (p.peek() === "impl" || (p.peek() === "unsafe" && p.peek(2) === "impl")) return parseImpl(p, head);
      if (startsBlock(p, p.pos + 1)) return isStatement ? undefined : parseConstBlock(p, head);
      return atClosure(p) ? undefined : parseConst(p, head);
    case "async":
    case "gen":
      return atFunction(p) ? parseFunction(p, head) : undefined;
    case "extern":
      if (p.peek() === "crate") return parseExternCrate(p, head);
      return atFunction(p) ? parseFunction(p, head) : parseExternBlock(p, head);
    case "unsafe":
      return parseUnsafeItem(p, head);
    case "name": {
      const item = parseContextualItem(p, head);
      if (item) return item;
      const next = p.peek();
      if (next === "!" || next === "::") break;
      const corrected =
        next === "name" || !isStatement || isItemKeyword(next) ? recoverKeywordCase(p, head) : undefined;
      if (!corrected && !isStatement) failAtBareName(p, head);
      return corrected;
    }
    default:
      break;
  }
  return !isStatement && (startsPlainPath(p) || p.atFragment("ty")) ? parseMacroItem(p, head) : undefined;
}

function parseUnsafeItem(p: Cursor, head: ItemHead): Item | undefined {
  if (atFunction(p)) return parseFunction(p, head);
  if (atTrait(p)) return parseTrait(p, head);
  switch (p.peek()) {
    case "impl":
      return parseImpl(p, head);
    case "extern":
      return parseExternBlock(p, head);
    case "static":
      return parseStatic(p, head);
    case "mod":
      return parseModule(p, head);
    default:
      return undefined;
  }
}

/** An item that begins with a word that is a keyword only here. */
function parseContextualItem(p: Cursor, head: ItemHead): Item | undefined {
  if (!p.token.isWord(p.token.text)) return undefined;
  switch (p.token.text) {
    case "macro_rules":
      return p.peek() === "!" && p.tokenAt(p.pos + 2).extent === 0 ? parseMacroRules(p, head) : undefined;
    case "union":
      return p.peek() === "name" ? parseStruct(p, head, "Union") : undefined;
    case "auto":
      return atTrait(p) ? parseTrait(p, head) : undefined;
    case "safe":
      if (p.peek() === "static") return parseStatic(p, head);
      return atFunction(p) ? parseFunction(p, head) : undefined;
    case "async":
      return atFunction(p) ? parseFunction(p, head) : undefined;
    case "reuse":
      return atDelegation(p, head.place) ? parseDelegation(p, head) : undefined;
    default:
      return undefined;
  }
}

function parseDefaultness(p: Cursor): Token | undefined {
  if (p.lexeme === "final") {
    gate(p, "final_associated_functions", p.token);
    return p.bump();
  }
  if (!p.atWord("default")) return undefined;
  const next = p.tokenAt(p.pos + 1);
  return next.isWord(next.text) && next.text !== "as" ? p.bump() : undefined;
}

/** Before the type of a tuple field, parentheses after `pub` may be that type. */
export function parseVisibility(p: Cursor, before: "item" | "type"): Visibility | undefined {
  if (p.atFragment("vis")) return parseInside(p, () => parseVisibility(p, "item"));
  const first = p.accept("pub");
  if (!first) return undefined;
  let path: Path | undefined;
  if (p.at("(")) {
    const inner = p.lexemeAt(p.pos + 1);
    const isKeyword = p.token.extent === 2 && (inner === "crate" || inner === "self" || inner === "super");
    if (isKeyword || inner === "in") path = parseInside(p, parseRestriction);
    else if (before === "item") path = recoverRestriction(p);
  }
  return { kind: "Visibility", first, last: p.previous, path };
}

export function parseRestriction(p: Cursor): Path {
  p.accept("in");
  return parsePath(p, "module");
}

function parseModule(p: Cursor, head: ItemHead): Item {
  const unsafe = p.accept("unsafe");
  p.bump();
  const name = expectName(p);
  if (p.eat(";")) return finishItem(p, head, "Mod", { unsafe, name, items: undefined });
  const { items, contents } = parseMembers(p, head, "module");
  return finishItem(p, head, "Mod", { unsafe, name, items }, contents);
}

function parseExternBlock(p: Cursor, head: ItemHead): Item {
  const unsafe = p.accept("unsafe");
  const extern = p.bump();
  const abi = parseAbi(p);
  if (!abi) p.wouldAccept("crate");
  const { items, contents } = parseMembers(p, head, "extern");
  return finishItem(p, head, "ExternBlock", { unsafe, extern, abi, items }, contents);
}

/** The braces of a module, trait, impl or `extern` block. `contents` is the index of the first member. */
export function parseMembers(
  p: Cursor,
  head: ItemHead,
  context: ItemContext,
): { items: readonly Item[]; contents: number } {
  if (recoverSemicolonAsBody(p) || !expectAhead(p, "{")) return { items: NONE, contents: p.pos };
  const outer = p.enter();
  head.attrs = parseInnerAttributes(p, head.attrs);
  const contents = p.pos;
  const items = parseItems(p, context);
  p.leave(outer);
  return { items, contents };
}
