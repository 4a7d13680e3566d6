import type { DelegatedName, DelegationItem, Item, UseTree } from "../ast";
import { TokenKind, type Token } from "../token";
import type { Cursor } from "./cursor";
import { gate } from "./gates";
import { finishItem, type ItemHead, type ItemPlace } from "./item-head";
import { NONE, parseCommaList } from "./lists";
import { parsePath, parseSegmentName } from "./paths";
import { expect, expectName } from "./recovery/expected";
import { failAtDashedCrateName, recoverImportColon } from "./recovery/items";
import { skipExtraColon } from "./recovery/paths";
import { expectSemicolon } from "./recovery/separators";
import { isSegmentStart, startsBlock, startsPath } from "./starts";
import { parseBlock } from "./statements";
import { parseImplHeader } from "./traits";

export function parseUse(p: Cursor, head: ItemHead): Item {
  p.bump();
  const errorCount = p.errorCount;
  const tree = parseUseTree(p);
  const isIntact = p.errorCount === errorCount;
  expectSemicolon(p);
  return isIntact ? finishItem(p, head, "Use", { tree }) : finishItem(p, head, "ErrorItem", {});
}

function parseUseTree(p: Cursor): UseTree {
  const first = p.token;
  let root = p.accept("::");
  let prefix: Token[] = [];
  let form: UseTree["form"] = "single";
  if (p.at("fragment")) {
    const path = parsePath(p, "module");
    root ??= path.root;
    prefix = path.segments.map((segment) => segment.name);
  }
  while (prefix.length === 0 || p.eat("::") || recoverImportColon(p)) {
    skipExtraColon(p);
    if (p.at("{") || p.at("*")) {
      form = p.at("{") ? "nested" : "glob";
      break;
    }
    if (first.kind === TokenKind.OpenInvisible) expect(p, "*");
    prefix.push(parseSegmentName(p));
  }
  const open = form === "nested" ? p.token : undefined;
  const children = open ? parseCommaList(p, parseUseTree, emptyTree) : NONE;
  if (form === "glob") p.bump();
  const rename = form === "single" ? parseRename(p) : undefined;
  return { kind: "UseTree", first, last: p.previous, form, root, prefix, rename, open, children };
}

function emptyTree(_: Cursor, first: Token): UseTree {
  const absent = { root: undefined, prefix: NONE, rename: undefined };
  return { kind: "UseTree", first, last: first, form: "nested", ...absent, open: first, children: NONE };
}

function parseRename(p: Cursor): Token | undefined {
  return p.eat("as") && (p.accept("_") ?? expectName(p));
}

export function parseExternCrate(p: Cursor, head: ItemHead): Item {
  p.bump();
  p.bump();
  const name = p.accept("self") ?? expectName(p);
  if (p.at("-")) failAtDashedCrateName(p, name);
  const rename = parseRename(p);
  expectSemicolon(p);
  return finishItem(p, head, "ExternCrate", { name, rename });
}

/** Among statements, `reuse <` and `reuse ::` continue an expression. */
export function atDelegation(p: Cursor, place: ItemPlace): boolean {
  const next = p.peek();
  if (isSegmentStart(next) || next === "impl" || next === "unsafe") return true;
  return place !== "block" && next !== "::" && startsPath(p, p.pos + 1);
}

export function parseDelegation(p: Cursor, head: ItemHead): Item {
  const keyword = p.bump();
  if (p.at("impl") || p.at("unsafe")) {
    const header = parseImplHeader(p);
    parseDelegationEnd(p, keyword);
    return finishItem(p, head, "Impl", { ...header, items: NONE });
  }
  const path = parsePath(p, "expr");
  let form: DelegationItem["form"] = "single";
  let names: readonly DelegatedName[] = NONE;
  if (!p.accept("::")) {
    names = path.segments.slice(-1).map(({ name }) => ({ name, rename: parseRename(p) }));
  } else if (p.accept("*")) {
    form = "glob";
  } else {
    form = "list";
    const parseName = (): DelegatedName => ({ name: parseSegmentName(p), rename: parseRename(p) });
    names = parseCommaList(p, parseName, (_, name) => ({ name, rename: undefined }));
  }
  const body = parseDelegationEnd(p, keyword);
  return finishItem(p, head, "Delegation", { form, path, names, body });
}

function parseDelegationEnd(p: Cursor, keyword: Token): DelegationItem["body"] {
  const body = startsBlock(p) ? parseBlock(p) : undefined;
  if (!body) expectSemicolon(p);
  gate(p, "fn_delegation", p.spanFrom(keyword));
  return body;
}
