import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { parseAttributeAt } from "../../syntax/parser";
import { TokenKind, type Token } from "../../syntax/token";
import { configure } from "../cfg";
import { FAILED, type MacroOutput } from "../macro";
import type { Argument, Arguments } from "./arguments";
import { Output } from "./output";

const DIRECTIONS = new Set(["in", "out", "lateout", "inout", "inlateout"]);
const OPTIONS = new Set("pure nomem readonly preserves_flags noreturn nostack may_unwind att_syntax raw".split(" "));

/** `asm!`, `global_asm!` and `naked_asm!`. The output keeps the templates and the operands as expressions. */
export function expandAssembly(cursor: Arguments): MacroOutput {
  if (cursor.isAtEnd) return cursor.fail(msg("asm-needs-template", { name: cursor.macroName }));
  const kept: Argument[] = [];
  const names = new Map<string, Token>();
  while (!cursor.isAtEnd) {
    const isEnabled = readConditions(cursor);
    const name = cursor.acceptName();
    const parts = readPart(cursor);
    if (!parts || !cursor.separator()) return FAILED;
    if (!isEnabled) continue;
    if (name && names.has(name.text)) cursor.fail(error(name, msg("format-name-twice", { name: name.text })));
    if (name) names.set(name.text, name);
    kept.push(...parts.filter(({ start, end }) => end - start > 1 || !cursor.tokens[start].isWord("_")));
  }

  const output = new Output(cursor.input.expansion);
  const isItem = cursor.macroName === "global_asm";
  if (isItem) output.code("const _: () =");
  output.builtin(cursor.macroName, () => {
    for (const { start, end } of kept) output.copy(cursor.tokens, start, end).comma();
  });
  return (isItem ? output.token(TokenKind.Semi, ";") : output).finish();
}

/** Whether the `#[cfg]`s before an argument certainly keep it. */
function readConditions(cursor: Arguments): boolean {
  const { tokens, env } = cursor;
  let isEnabled = true;
  while (cursor.next.kind === TokenKind.Pound && tokens[cursor.index + 1].kind === TokenKind.OpenBracket) {
    const close = cursor.index + 1 + tokens[cursor.index + 1].extent;
    const { attribute, diagnostics } = parseAttributeAt(tokens, cursor.index + 2, close, false);
    for (const diagnostic of diagnostics) env.report(diagnostic);
    if (attribute)
      isEnabled &&= configure([attribute], env.crate, (diagnostic) => env.report(diagnostic)).kind === "enabled";
    cursor.index = close + 1;
  }
  return isEnabled;
}

/** The expressions in one template, operand or list of options. */
function readPart(cursor: Arguments): Argument[] | undefined {
  const { next, tokens } = cursor;
  const word = next.kind === TokenKind.Ident && tokens[cursor.index + 1].kind !== TokenKind.Bang ? next.text : "";
  if (word === "options" || word === "clobber_abi" || DIRECTIONS.has(word)) {
    cursor.index++;
    const start = cursor.index;
    if (cursor.next.kind !== TokenKind.OpenParen) return void cursor.failAtNext(msg("expected-part.parentheses"));
    cursor.index += cursor.next.extent + 1;
    if (word === "options") checkOptions(cursor, start);
    if (!DIRECTIONS.has(word)) return [];
    if (cursor.macroName !== "asm") cursor.fail(error(next, msg("asm-no-registers", { name: cursor.macroName })));
  } else if (word === "const" || word === "sym" || word === "label") {
    cursor.index++;
  }
  const first = cursor.expression();
  if (!first || !word.startsWith("in") || cursor.next.kind !== TokenKind.Eq) return first && [first];
  cursor.index++;
  if (!cursor.accept(TokenKind.Gt)) return void cursor.failAtNext(msg("expected-part.arrow"));
  const second = cursor.expression();
  return second && [first, second];
}

function checkOptions(cursor: Arguments, open: number): void {
  for (const token of cursor.tokens.slice(open + 1, cursor.index - 1)) {
    if (token.kind !== TokenKind.Ident || OPTIONS.has(token.text)) continue;
    cursor.fail(error(token, msg("asm-unknown-option", { name: token.text })));
  }
}
