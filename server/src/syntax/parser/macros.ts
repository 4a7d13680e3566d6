import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { spanOf, type Item, type MacroCall, type Path } from "../ast";
import { TokenKind, type Token, type Tokens } from "../token";
import type { Cursor } from "./cursor";
import { finishItem, type ItemHead } from "./item-head";
import { NONE } from "./lists";
import { parsePath } from "./paths";
import { expect, expectAhead, expectName, failUnexpected } from "./recovery/expected";
import { fixByRemoving } from "./recovery/fixes";
import { proposeMacroRules, rejectMacroVisibility, reportUnterminatedMacroItem } from "./recovery/items";
import { rejectGenericArgs } from "./recovery/paths";
import { isDelimiter, isSegmentStart } from "./starts";

/** The rest of a call, from its `!`. */
export function parseMacroCall(p: Cursor, first: Token, written: Path): MacroCall {
  if (written.qself) p.fail(error(spanOf(written), msg("macro-path-qualified")));
  const path = rejectGenericArgs(p, written);
  expect(p, "!");
  const args = takeDelimited(p);
  proposeMacroRules(p);
  return { kind: "MacroCall", first, last: p.previous, path, args };
}

function takeDelimited(p: Cursor): Tokens {
  if (p.check("(") || p.check("[") || p.check("{")) return p.takeGroup();
  failUnexpected(p);
  return NONE;
}

/** If a macro call starts at the cursor, the index of its arguments. */
export function macroArgumentsAhead(p: Cursor): number | undefined {
  let index = p.pos;
  if (p.atFragment("path") || p.atFragment("ty")) {
    index = p.after(index);
  } else {
    if (p.lexeme === "::") index += 2;
    else if (!isSegmentStart(p.lexeme)) return undefined;
    while (p.lexemeAt(index + 1) === "::" && isSegmentStart(p.lexemeAt(index + 3))) index += 3;
    index++;
  }
  return p.lexemeAt(index) === "!" && isDelimiter(p.lexemeAt(index + 1)) ? index + 1 : undefined;
}

export function parseMacroItem(p: Cursor, head: ItemHead): Item {
  const call = parseMacroCall(p, p.token, parsePath(p, "module"));
  const contents = p.pos - call.args.length + 1;
  expectItemMacroEnd(p, call.args);
  rejectMacroVisibility(p, head, "call");
  return finishItem(p, head, "MacroItem", { call }, contents);
}

export function parseMacroRules(p: Cursor, head: ItemHead): Item {
  p.bump();
  expect(p, "!");
  const name = expectName(p);
  if (p.at("!")) p.report(fixByRemoving(error(p.token, msg("macro-name-with-bang")), p.bump()));
  rejectMacroVisibility(p, head, "definition");
  const body = takeDelimited(p);
  expectItemMacroEnd(p, body);
  return finishItem(p, head, "MacroDef", { style: "macro_rules", name, params: undefined, body });
}

function expectItemMacroEnd(p: Cursor, group: Tokens): void {
  if (!p.failure && group[0].kind !== TokenKind.OpenBrace && !p.eat(";")) reportUnterminatedMacroItem(p, group);
}

/** `macro name { rules }` or `macro name(matcher) { template }`. */
export function parseMacroDefinition(p: Cursor, head: ItemHead): Item {
  p.bump();
  const name = expectName(p);
  const params = p.check("(") ? p.takeGroup() : undefined;
  const body = expectAhead(p, "{") ? p.takeGroup() : NONE;
  return finishItem(p, head, "MacroDef", { style: "macro", name, params, body });
}
