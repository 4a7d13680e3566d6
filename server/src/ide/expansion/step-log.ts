import { msg } from "../../diagnostics/message";
import type { Translator } from "../../diagnostics/translator";
import { capturesOf, DeclarativeMacro, type CapturedTokens } from "../../expand/declarative";
import { LATEST_EDITION } from "../../span/edition";
import { macroSpelling } from "../../span/expansion";
import { sourceText } from "../../span/span";
import { printFragment, View } from "../../syntax/printer";
import type { Tokens } from "../../syntax/token";
import { abridged } from "../abridged";
import type { CallNode } from "./call-tree";
import type { Page } from "./page";

const MAX_MATCHER_LENGTH = 80;
const MAX_CAPTURED_TOKENS = 40;
/** For one variable, over all its repetitions. */
const MAX_REPETITIONS = 12;

/** Writes which rule a step used, and what each of its variables captured. */
export function writeStep(page: Page, { site }: CallNode, number: number, translator: Translator): void {
  const { expansion, macro, call } = site.expanded;
  const { rule } = expansion;
  page.write(`// ${translator.format(msg("stepper-step", { number }))} `);
  page.write(macroSpelling(expansion.macro), number, macro.identity.definition);
  if (rule) {
    const count = macro instanceof DeclarativeMacro ? macro.rules.length : 1;
    page.write(`, ${translator.format(msg("stepper-step.rule", { number: rule.index + 1, count }))} `);
    page.write(abridged(sourceText(rule.matcher), MAX_MATCHER_LENGTH), "comment", rule.matcher);
  }
  page.endLine();
  const captures = (macro.identity.kind === "bang" && capturesOf(macro, call.tokens)?.captures) || [];
  const width = captures.reduce((widest, { name }) => Math.max(widest, name.length), 0);
  for (const { name, matches } of captures) {
    page.write(`//   $${name.padEnd(width)} = `);
    if ("tokens" in matches) writeTokens(page, matches.tokens);
    else writeRepetition(page, matches, { left: MAX_REPETITIONS });
    page.endLine();
  }
}

function writeRepetition(page: Page, matches: readonly CapturedTokens[], budget: { left: number }): void {
  page.write("[");
  for (const [index, match] of matches.entries()) {
    if (index > 0) page.write(" ");
    if (budget.left-- <= 0) {
      page.write("…");
      break;
    }
    if (!("tokens" in match)) writeRepetition(page, match, budget);
    else writeTokens(page.write("‹"), match.tokens).write("›");
  }
  page.write("]");
}

function writeTokens(page: Page, all: Tokens): Page {
  let end = 0;
  while (end < all.length && end < MAX_CAPTURED_TOKENS) end += all[end].extent + 1;
  const options = { edition: LATEST_EDITION, origins: "names" } as const;
  const printed = printFragment({ tokens: all.slice(0, end), fragment: undefined }, new View(), options);
  const shown = printed.tokens.slice(0, MAX_CAPTURED_TOKENS);
  let written = 0;
  for (const { origin, start, end: stop } of shown) {
    const text = printed.text.slice(start, stop).replace(/[\r\n]/g, " ");
    page.code({ text: printed.text.slice(written, start).replace(/\s+/g, " "), tokens: [] });
    page.code({ text, tokens: [{ origin, start: 0, end: text.length }] });
    written = stop;
  }
  const isWhole = end === all.length && shown.length === printed.tokens.length;
  return isWhole ? page.code({ text: printed.text.slice(written).trim(), tokens: [] }) : page.write(" …");
}
