import { error, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { cover, type Span } from "../../span/span";
import { parseAttributeAt } from "../../syntax/parser";
import { TokenKind, type Token } from "../../syntax/token";
import { configure } from "../cfg";
import { FAILED, type MacroOutput } from "../macro";
import type { Argument, Arguments, StringArgument } from "./arguments";
import { describeMistake, placeOf } from "./format-errors";
import { parseFormatString } from "./format-string";
import { Output } from "./output";

interface Operand {
  readonly kind: "operand";
  readonly keyword: string;
  readonly name: Token | undefined;
  readonly span: Span;
  /** It names a register, as `in("eax")` does, so no placeholder can refer to it. */
  readonly isFixed: boolean;
  /** Without `_`. */
  readonly values: readonly Argument[];
}

type Part =
  | Operand
  | { readonly kind: "template"; readonly value: Argument }
  | { readonly kind: "options"; readonly span: Span; readonly words: readonly Token[] };

const REGISTER_KEYWORDS = new Set(["in", "out", "lateout", "inout", "inlateout"]);
const OTHER_KEYWORDS = new Set(["const", "sym", "label"]);
const OPTIONS = new Set("pure nomem readonly preserves_flags noreturn nostack may_unwind att_syntax raw".split(" "));
const EXCLUSIVE_OPTIONS = [
  ["nomem", "readonly"],
  ["pure", "noreturn"],
];

/** `asm!`, `global_asm!` and `naked_asm!`. The output keeps the templates and the operands as expressions. */
export function expandAssembly(cursor: Arguments): MacroOutput {
  const parts = readParts(cursor);
  if (!parts) return FAILED;
  const templates: StringArgument[] = [];
  for (const part of parts) {
    if (part.kind !== "template") continue;
    const template = cursor.plainString(part.value);
    if (template.kind !== "string") return template;
    templates.push(template);
  }
  if (templates.length === 0) return cursor.fail(msg("asm-needs-template", { name: cursor.macroName }));
  const operands = parts.filter((part) => part.kind === "operand");
  const options = checkOptions(cursor, parts, operands);
  if (!options.has("raw")) checkPlaceholders(cursor, templates, operands);

  const output = new Output(cursor.input.expansion);
  const isItem = cursor.macroName === "global_asm";
  if (isItem) output.code("const _: () =");
  output.builtin(cursor.macroName, () => {
    for (const { token } of templates) output.copy([token]).comma();
    for (const { start, end } of operands.flatMap(({ values }) => values))
      output.copy(cursor.tokens, start, end).comma();
  });
  return (isItem ? output.token(TokenKind.Semi, ";") : output).finish();
}

function readParts(cursor: Arguments): Part[] | undefined {
  const parts: Part[] = [];
  while (!cursor.isAtEnd) {
    const isEnabled = readConditions(cursor);
    const start = cursor.index;
    const part = readPart(cursor);
    if (!part || !cursor.separator()) return undefined;
    if (!isEnabled) continue;
    if (part.kind === "template" && (parts.at(-1) ?? part).kind !== "template") {
      cursor.index = start;
      return void cursor.failAtNext(msg("expected-part.operand"));
    }
    parts.push(part);
  }
  return parts;
}

/** Whether the `#[cfg]`s before an argument keep it. */
function readConditions(cursor: Arguments): boolean {
  const { tokens, env } = cursor;
  const report = (diagnostic: Diagnostic): void => env.report(diagnostic);
  let isEnabled = true;
  while (cursor.next.kind === TokenKind.Pound && tokens[cursor.index + 1].kind === TokenKind.OpenBracket) {
    const close = cursor.index + 1 + tokens[cursor.index + 1].extent;
    const { attribute, diagnostics } = parseAttributeAt(tokens, cursor.index + 2, close);
    diagnostics.forEach(report);
    if (attribute && configure([attribute], env.crate, report).kind === "disabled") isEnabled = false;
    cursor.index = close + 1;
  }
  return isEnabled;
}

function readPart(cursor: Arguments): Part | undefined {
  const { tokens, next: first } = cursor;
  const name = cursor.acceptName();
  const word = cursor.next.kind === TokenKind.Ident && !isMacroCall(cursor) ? cursor.next.text : "";
  if (word === "options" || word === "clobber_abi") {
    const inside = readParentheses(cursor);
    if (word === "clobber_abi" && inside?.length === 0)
      cursor.fail(error(tokens[cursor.index - 1], msg("asm-needs-abi")));
    const words = word === "options" ? inside?.filter(({ kind }) => kind === TokenKind.Ident) : [];
    return inside && words && { kind: "options", span: cover(first, tokens[cursor.index - 1]), words };
  }
  if (!REGISTER_KEYWORDS.has(word) && !OTHER_KEYWORDS.has(word)) {
    const value = name ? void cursor.failAtNext(msg("expected-part.operand")) : cursor.expression();
    return value && { kind: "template", value };
  }

  const keyword = cursor.next;
  const register = REGISTER_KEYWORDS.has(word) ? readParentheses(cursor) : cursor.accept(TokenKind.Ident) && [];
  const values = register && readValues(cursor, word);
  if (!register || !values) return undefined;
  const span = cover(first, tokens[cursor.index - 1]);
  const isFixed = register.some(({ kind }) => kind === TokenKind.Str);
  if (isFixed && name) cursor.fail(error(span, msg("asm-named-register")));
  if (cursor.macroName !== "asm" && word !== "const" && word !== "sym") {
    cursor.fail(error(keyword, msg("asm-no-registers", { name: cursor.macroName })));
  }
  return { kind: "operand", keyword: word, name, span, isFixed, values };
}

function isMacroCall({ next, tokens, index }: Arguments): boolean {
  return tokens[index + 1].kind === TokenKind.Bang && !next.isWord("const");
}

/** Passes a keyword and its parentheses, and gives what they hold. */
function readParentheses(cursor: Arguments): readonly Token[] | undefined {
  const open = ++cursor.index;
  if (cursor.next.kind !== TokenKind.OpenParen) return void cursor.failAtNext(msg("expected-part.parentheses"));
  cursor.index += cursor.next.extent + 1;
  return cursor.tokens.slice(open + 1, cursor.index - 1);
}

/** `value`, or for an operand that goes both ways `input => output`. */
function readValues(cursor: Arguments, keyword: string): Argument[] | undefined {
  if (keyword.startsWith("in") && cursor.next.isWord("_"))
    return void cursor.fail(error(cursor.next, msg("asm-empty-input")));
  const values = [cursor.expression()];
  if (values[0] && /^in.*out$/.test(keyword) && cursor.acceptArrow()) values.push(cursor.expression());
  if (!values.every((value) => value !== undefined)) return undefined;
  return values.filter(({ start, end }) => end - start > 1 || !cursor.tokens[start].isWord("_"));
}

function checkOptions(cursor: Arguments, parts: readonly Part[], operands: readonly Operand[]): Set<string> {
  const lists = parts.filter((part) => part.kind === "options").filter(({ words }) => words.length > 0);
  const words = lists.flatMap((list) => list.words);
  for (const word of words) {
    if (!OPTIONS.has(word.text)) cursor.fail(error(word, msg("asm-unknown-option", { name: word.text })));
  }
  const options = new Set(words.map(({ text }) => text));
  const outputs = operands.filter(({ keyword }) => keyword.endsWith("out"));
  for (const [one, other] of EXCLUSIVE_OPTIONS) {
    if (options.has(one) && options.has(other))
      cursor.fail(error(lists[0].span, msg("asm-options.exclusive", { one, other })));
  }
  if (options.has("pure") && !options.has("nomem") && !options.has("readonly")) {
    cursor.fail(error(lists[0].span, msg("asm-options.pure-memory")));
  }
  if (options.has("pure") && outputs.every(({ values }) => values.length === 0)) {
    cursor.fail(error(lists[0].span, msg("asm-options.pure-output")));
  }
  if (options.has("noreturn") && outputs.length > 0 && !operands.some(({ keyword }) => keyword === "label")) {
    cursor.fail(error(outputs[0].span, msg("asm-options.noreturn")));
  }
  return options;
}

function checkPlaceholders(
  cursor: Arguments,
  templates: readonly StringArgument[],
  operands: readonly Operand[],
): void {
  const unused = new Set(operands.filter(({ isFixed }) => !isFixed));
  for (const operand of unused) {
    const name = operand.name?.text;
    if (name === undefined || operands.find((other) => other.name?.text === name) === operand) continue;
    cursor.fail(error(operand.span, msg("format-name-twice", { name })));
  }
  let nextImplicit = 0;
  for (const string of templates) {
    const call = { cursor, string, args: [] };
    const format = parseFormatString(string.value);
    if (format.kind === "mistake") return void cursor.fail(describeMistake(call, format));
    for (const reference of format.references) {
      const target = reference.isImplicit ? nextImplicit++ : reference.target;
      const isNamed = typeof target === "string";
      const operand = isNamed ? operands.find(({ name }) => name?.text === target) : operands.at(target);
      if (operand && !operand.isFixed && (isNamed || !operand.name)) unused.delete(operand);
      else
        cursor.fail(
          error(placeOf(call, isNamed ? reference : reference.whole), msg("asm-no-operand", { name: String(target) })),
        );
    }
  }
  const [first, ...others] = [...unused].map(({ span }) => span);
  if (unused.size > 0) cursor.fail(error(first, msg("asm-unused", { count: unused.size })).alsoAt(...others));
}
