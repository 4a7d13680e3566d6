import { error, insertAfter, remove, replace, type Diagnostic, type Edit } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { sliceOf, sourceText, until, type Span } from "../../span/span";
import { subspan } from "../../syntax/literal";
import type { Token } from "../../syntax/token";
import type { Argument, Arguments, StringArgument } from "./arguments";
import type { FormatMistake, Range, Reference } from "./format-string";

export interface FormatArgument extends Argument {
  readonly name: Token | undefined;
}

export interface FormatCall {
  readonly cursor: Arguments;
  readonly string: StringArgument;
  readonly args: readonly FormatArgument[];
}

/** The range inside the string, or the whole string if a macro made it. */
export function placeOf({ string }: FormatCall, { from, to }: Range): Span {
  return subspan(string.token, from, to) ?? string.token;
}

export function describeMistake(call: FormatCall, mistake: FormatMistake): Diagnostic {
  const { cursor, string, args } = call;
  const span = placeOf(call, mistake);
  const diagnostic = error(span, msg("format-string", { problem: mistake.message }));
  const { opened, repair } = mistake;
  if (span === string.token) return diagnostic;
  if (opened !== undefined)
    diagnostic.label(placeOf(call, { from: opened, to: opened + 1 }), msg("format-string.opened"));
  switch (repair?.kind) {
    case undefined:
      return diagnostic;
    case "replace": {
      const isGuess = repair.text === "{{" || repair.text === "}}";
      const edit = replace(placeOf(call, repair.range), repair.text);
      return diagnostic.suggest(repair.message, isGuess ? "maybe-incorrect" : "machine-applicable", edit);
    }
    case "move-out": {
      const positional = args.filter(({ name }) => !name);
      const last = positional.at(-1);
      return diagnostic.fix(
        msg("format-fix.move-out"),
        replace(span, String(positional.length)),
        insertAfter(last ? cursor.spanOf(last) : string.token, `, ${string.value.slice(mistake.from, mistake.to)}`),
      );
    }
    case "use-dbg": {
      const print = cursor.input.expansion.parent;
      if (string.value !== "{=}" || args.length !== 1 || !print?.macro.isStandard) return diagnostic;
      return diagnostic.fix(
        msg("format-fix.dbg"),
        replace(print.callSite, `dbg!(${sourceText(cursor.spanOf(args[0]))})`),
      );
    }
  }
}

export function missingArguments(call: FormatCall, references: readonly Reference[]): Diagnostic {
  const given = call.args.length;
  const positional = references.filter(({ target }) => typeof target === "number");
  const missing = positional.filter(({ target }) => Number(target) >= given);
  const isCounted = positional.every(({ isImplicit }) => isImplicit);
  const ranges = isCounted
    ? positional.filter(({ from }, i) => i === 0 || positional[i - 1].whole.to <= from).map(({ whole }) => whole)
    : missing.map((reference) => (reference.role === "value" ? reference : reference.whole));
  const [first, ...others] = new Set(ranges.map((range) => placeOf(call, range)));
  const message = isCounted
    ? msg("format-missing-arguments", { wanted: positional.length, given })
    : msg("format-missing-arguments.position", { position: String(missing[0].target), given });
  const diagnostic = error(first, message).alsoAt(...others);
  if (positional.some(({ role, isImplicit }) => role === "precision" && isImplicit))
    diagnostic.note(msg("format-missing-arguments.star"));
  return diagnostic;
}

export function unusedArguments(
  call: FormatCall,
  unused: readonly FormatArgument[],
  captures: readonly Reference[],
): Diagnostic {
  const { cursor, args, string } = call;
  const redundant = unused.filter((argument) => {
    const tokens = cursor.tokensOf(argument);
    return !argument.name && tokens.length === 1 && captures.some(({ target }) => target === tokens[0].text);
  });
  const [first, ...others] = (redundant.length > 0 ? redundant : unused).map((argument) => cursor.spanOf(argument));
  if (redundant.length > 0) {
    const edits = redundant.map((argument) => {
      const next = args.at(args.indexOf(argument) + 1);
      return remove(next ? until(cursor.spanOf(argument), next.name ?? cursor.spanOf(next)) : cursor.spanOf(argument));
    });
    const diagnostic = error(first, msg("format-unused.captured", { count: redundant.length })).alsoAt(...others);
    return diagnostic.fix(msg("format-fix.remove", { count: redundant.length }), ...edits);
  }

  const diagnostic = error(first, msg("format-unused", { count: unused.length })).alsoAt(...others);
  diagnostic.label(string.token, msg("format-unused.string"));
  const translated = unused.length > args.length / 2 ? foreignDirectives(call) : [];
  if (translated.length > 0) return diagnostic.fix(msg("format-fix.translate"), ...translated);
  const end = subspan(string.token, string.value.length, string.value.length);
  if (!end) return diagnostic;
  const text = unused.map(({ name }) => `{${name?.text ?? ""}}`).join("");
  return diagnostic.suggest(
    msg("format-fix.add-placeholder", { count: unused.length }),
    "maybe-incorrect",
    replace(sliceOf(end, 0, 0), text),
  );
}

const PRINTF =
  /%%|%(?:(\d+)\$)?([-+#0]*)(\d+|\*\d+\$)?(?:\.(\d+|\*(?:\d+\$)?))?(?:hh?|ll?|[Lzjtq])?([diuscfFgGeExXop])/g;
const SHELL = /\$\$|\$(\d|[A-Za-z_]\w*)/g;

/** Edits that turn the directives of C's `printf`, or else a shell's variables, into placeholders. */
function foreignDirectives({ string }: FormatCall): Edit[] {
  const editsFor = (pattern: RegExp, translate: (match: RegExpExecArray) => string): Edit[] =>
    [...string.value.matchAll(pattern)].flatMap((match) => {
      const span = subspan(string.token, match.index, match.index + match[0].length);
      return span && match[0][0] !== match[0][1] ? [replace(span, translate(match))] : [];
    });
  const printf = editsFor(PRINTF, translatePrintf);
  return printf.length > 0 ? printf : editsFor(SHELL, (match) => `{${match[1]}}`);
}

function translatePrintf([, position = "", flags, width = "", precision = "", conversion]: RegExpExecArray): string {
  // C counts arguments from one.
  const count = (text: string): string => text.replace(/\*(\d+)\$/, (_, number) => `${Number(number) - 1}$`);
  const isZeroPadded = flags.includes("0") && !flags.includes("-");
  const alignment = flags.includes("-") ? "<" : conversion === "s" && /^\d/.test(width) ? ">" : "";
  const options = [
    width ? alignment : "",
    flags.includes("+") ? "+" : "",
    flags.includes("#") ? "#" : "",
    width && isZeroPadded ? "0" : "",
    count(width),
    precision ? `.${count(precision)}` : "",
    "eExXop".includes(conversion) ? conversion : "gG".includes(conversion) ? "e" : "",
  ].join("");
  return `{${position ? Number(position) - 1 : ""}${options ? `:${options}` : ""}}`;
}
