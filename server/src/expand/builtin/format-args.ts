import { error, insertBefore, lint, remove, replace, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Expansion } from "../../span/expansion";
import { sliceOf, withContext } from "../../span/span";
import { spanOf, type Expr } from "../../syntax/ast";
import { isPathKeyword, isReservedWord } from "../../syntax/keywords";
import { isLiteral, makeToken, TokenFlag, TokenKind, type Token } from "../../syntax/token";
import { FAILED, type MacroOutput } from "../macro";
import type { Arguments } from "./arguments";
import {
  describeMistake,
  missingArguments,
  placeOf,
  unusedArguments,
  type FormatArgument,
  type FormatCall,
} from "./format-errors";
import { parseFormatString, type Reference } from "./format-string";
import { Output } from "./output";

/** What `builtin # format_args(string, …)` leaves out, and a printer needs to write the call again. */
export interface FormatLayout {
  /** For each argument that is written, its name if it has one. */
  readonly names: readonly (string | undefined)[];
  /** For each argument after those, the place in the string's value of the name that it captures. */
  readonly captures: readonly { readonly from: number; readonly to: number }[];
}

const layouts = new WeakMap<Expansion, FormatLayout>();

/** Absent when the call has neither named arguments nor captures. */
export function formatLayoutOf(expansion: Expansion): FormatLayout | undefined {
  return layouts.get(expansion);
}

/** `operation` is `format_args`, or `format_args_nl` for text that ends in a line break. */
export function expandFormatArgs(cursor: Arguments, operation: string): MacroOutput {
  if (cursor.isAtEnd) return cursor.fail(msg("format-needs-string"));
  // A literal is taken alone, so that `"{}". x` reads as a mistyped comma.
  const written =
    isLiteral(cursor.next.kind) && cursor.next.kind >= TokenKind.Str
      ? { start: cursor.index, end: ++cursor.index }
      : cursor.expression();
  const args = written && readArguments(cursor);
  if (!written || !args) return FAILED;
  const string = cursor.string(written, (expr) => notAFormatString(expr, args.length));
  if (string.kind !== "string") return string;

  const call: FormatCall = { cursor, string, args };
  const format = parseFormatString(string.value);
  if (format.kind === "mistake") return cursor.fail(describeMistake(call, format));
  for (const range of format.unknownTraits) {
    cursor.fail(
      error(placeOf(call, range), msg("format-unknown-trait", { name: range.name })).help(
        msg("format-unknown-trait.help"),
      ),
    );
  }
  const captures = checkReferences(call, format.references);

  const { expansion } = cursor.input;
  if (captures.length > 0 || args.at(-1)?.name)
    layouts.set(expansion, { names: args.map(({ name }) => name?.text), captures });
  else if (expansion.contexts.length > 0) layouts.delete(expansion);
  const output = new Output(expansion);
  output.builtin(operation, () => {
    output.copy([string.token]);
    for (const { start, end } of args) output.comma().copy(cursor.tokens, start, end);
    for (const capture of captures) output.comma().copy([capturedName(call, capture)]);
  });
  return output.finish();
}

function readArguments(cursor: Arguments): FormatArgument[] | undefined {
  const args: FormatArgument[] = [];
  const names = new Map<string, Token>();
  for (;;) {
    if (!cursor.separator()) return undefined;
    if (cursor.isAtEnd) return args;
    const name = cursor.acceptName();
    const value = cursor.expression();
    if (!value) return undefined;
    const earlier = name && names.get(name.text);
    const named = args.at(-1)?.name;
    if (name && earlier) {
      cursor.fail(
        error(name, msg("format-name-twice", { name: name.text })).label(earlier, msg("format-name-twice.first")),
      );
    } else if (!name && named) {
      const diagnostic = error(cursor.spanOf(value), msg("format-positional-after-named"));
      return void cursor.fail(diagnostic.label(named, msg("format-positional-after-named.named")));
    } else {
      if (name) names.set(name.text, name);
      args.push({ start: value.start, end: value.end, name });
    }
  }
}

/** Reports what is missing or unused, and gives the references that capture a variable. */
function checkReferences(call: FormatCall, references: readonly Reference[]): Reference[] {
  const { cursor, args, string } = call;
  const captures: Reference[] = [];
  const unused = new Set(args);
  const named = args.at(-1)?.name && new Map(args.map((argument) => [argument.name?.text, argument]));
  let isMissing = false;
  for (const reference of references) {
    const { target } = reference;
    const argument = typeof target === "number" ? args.at(target) : named?.get(target);
    if (argument) unused.delete(argument);
    else if (typeof target === "number") isMissing = true;
    else if (string.isDirect) captures.push(reference);
    else
      cursor.fail(
        error(placeOf(call, reference), msg("format-no-capture", { name: target })).note(msg("format-no-capture.why")),
      );
  }
  if (isMissing) cursor.fail(missingArguments(call, references));
  if (unused.size > 0) cursor.fail(unusedArguments(call, [...unused], captures));
  else if (named) lintNamedUsedByPosition(call, references);
  return captures;
}

function lintNamedUsedByPosition(call: FormatCall, references: readonly Reference[]): void {
  const usesByPosition = call.args.map((): Reference[] => []);
  for (const use of references) if (typeof use.target === "number") usesByPosition.at(use.target)?.push(use);
  call.args.forEach(({ name }, position) => {
    const uses = usesByPosition[position];
    if (!name || uses.length === 0) return;
    const diagnostic = lint(
      "named_arguments_used_positionally",
      name,
      msg("format-named-by-position", { name: name.text }),
    );
    for (const use of uses) diagnostic.label(placeOf(call, use.whole), msg("format-named-by-position.use"));
    // Naming an implicit position would shift the ones after it.
    const canRename = call.string.isDirect && uses.every((use) => use.role === "value" || !use.isImplicit);
    const edits = uses.map((use) => replace(placeOf(call, use), name.text));
    if (canRename) diagnostic.suggest(msg("format-named-by-position.fix"), "maybe-incorrect", ...edits);
    call.cursor.env.report(diagnostic);
  });
}

/** A name inside the string, which resolves as if it were written where the string is. */
function capturedName(call: FormatCall, reference: Reference): Token {
  const name = String(reference.target);
  const { ctx } = call.string.token;
  const isRaw = isReservedWord(name, ctx.edition) && !isPathKeyword(name);
  const flags = isRaw ? TokenFlag.Raw | TokenFlag.Spaced : TokenFlag.Spaced;
  return makeToken(TokenKind.Ident, name, withContext(placeOf(call, reference), ctx), flags);
}

function notAFormatString(expr: Expr, argumentCount: number): Diagnostic {
  const span = spanOf(expr);
  const diagnostic = error(span, msg("format-not-a-string"));
  if (expr.kind === "LiteralExpr" && expr.token.kind === TokenKind.ByteStr) {
    return diagnostic.suggest(msg("format-fix.not-bytes"), "maybe-incorrect", remove(sliceOf(expr.token, 0, 1)));
  }
  const placeholders = Array.from({ length: argumentCount + 1 }, () => "{}").join(" ");
  return diagnostic.suggest(msg("format-fix.add-string"), "maybe-incorrect", insertBefore(span, `"${placeholders}", `));
}
