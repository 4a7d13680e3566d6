import { error, insertBefore } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Span } from "../../span/span";
import { spanOf, type Expr, type RepeatExpr } from "../../syntax/ast";
import { literalValue, type LiteralValue } from "../../syntax/literal";
import { TokenKind } from "../../syntax/token";
import { MAX_LITERAL_LENGTH } from "../limits";
import { FAILED, type MacroOutput } from "../macro";
import type { Arguments, NoValue } from "./arguments";
import { Output } from "./output";

export function expandConcat(cursor: Arguments): MacroOutput {
  let text = "";
  const problem = joinArguments(cursor, (expr) => {
    if (expr.kind === "BuiltinExpr" && expr.name.text === "include_str") return "unread";
    if (expr.kind === "LiteralExpr" && expr.token.kind === TokenKind.Ident) {
      text += expr.token.text;
      return "joined";
    }
    const isNegated = expr.kind === "UnaryExpr" && expr.operator === "-";
    const literal = literalOf(isNegated ? expr.operand : expr);
    if (!literal) return "not-literal";
    if (literal.kind === "integer" || literal.kind === "float") text += `${isNegated ? "-" : ""}${literal.value}`;
    else if (isNegated) return "not-literal";
    else if (literal.kind === "string" || literal.kind === "char") text += literal.value;
    else return reject(cursor, expr);
    return text.length > MAX_LITERAL_LENGTH ? tooLong(cursor, cursor.callSite) : "joined";
  });
  return problem ?? new Output(cursor.input.expansion).string(text).finish();
}

export function expandConcatBytes(cursor: Arguments): MacroOutput {
  let text = "";
  const problem = joinArguments(cursor, (expr) => {
    if (expr.kind === "BuiltinExpr" && expr.name.text === "include_bytes") return "unread";
    if (expr.kind !== "ArrayExpr" && expr.kind !== "RepeatExpr" && expr.kind !== "LiteralExpr") return "not-literal";
    const escaped = expr.kind === "RepeatExpr" ? repeatedByte(cursor, expr) : bytesOf(cursor, expr);
    if (escaped === undefined) return "failed";
    text += escaped;
    return text.length > MAX_LITERAL_LENGTH ? tooLong(cursor, cursor.callSite) : "joined";
  });
  return problem ?? new Output(cursor.input.expansion).token(TokenKind.ByteStr, `b"${text}"`).finish();
}

/** `unread` is a file whose contents we do not load, so the result is a literal that we cannot spell. */
type Outcome = "joined" | "not-literal" | "unread" | "failed" | "too-long";

/** Passes each argument's value to `join`. Gives the call's output if the joined text cannot be that. */
function joinArguments(cursor: Arguments, join: (expr: Expr) => Outcome): MacroOutput | undefined {
  const args = cursor.expressions();
  if (!args) return FAILED;
  const notLiterals: Span[] = [];
  let problem: NoValue | undefined;
  let isUnread = false;
  for (const argument of args) {
    const expr = cursor.value(argument);
    if (expr.kind === "failed" || expr.kind === "unknown") {
      problem ??= expr;
      continue;
    }
    const outcome = join(expr);
    if (outcome === "too-long") return FAILED;
    if (outcome === "not-literal") notLiterals.push(spanOf(expr));
    if (outcome === "failed") problem = FAILED;
    isUnread ||= outcome === "unread";
  }
  if (notLiterals.length > 0) {
    const [first, ...others] = notLiterals;
    return cursor.fail(error(first, msg("concat-needs-literal", { name: cursor.macroName })).alsoAt(...others));
  }
  if (problem || !isUnread) return problem;
  const output = new Output(cursor.input.expansion);
  return output.builtin(cursor.macroName === "concat" ? "include_str" : "include_bytes", () => undefined).finish();
}

function literalOf(expr: Expr): LiteralValue | undefined {
  return expr.kind === "LiteralExpr" ? literalValue(expr.token) : undefined;
}

function reject(cursor: Arguments, expr: Expr): Outcome {
  cursor.fail(error(spanOf(expr), msg("concat-wrong-literal")));
  return "failed";
}

function tooLong(cursor: Arguments, span: Span): Outcome {
  cursor.fail(error(span, msg("concat-too-long", { limit: MAX_LITERAL_LENGTH })));
  return "too-long";
}

/** The bytes of a literal or an array, as escapes. */
function bytesOf(cursor: Arguments, expr: Expr): string | undefined {
  if (expr.kind === "ArrayExpr") {
    let text = "";
    for (const element of expr.elements) {
      const byte = byteOf(cursor, element);
      if (byte === undefined) return undefined;
      text += byte;
    }
    return text;
  }
  const literal = literalOf(expr);
  if (literal?.kind === "byte") return escapeByte(literal.value);
  if (literal?.kind === "byte-string") return literal.value.map(escapeByte).join("");
  const diagnostic = error(spanOf(expr), msg("concat-bytes-wrong-literal"));
  if (literal?.kind === "string" || literal?.kind === "char") {
    diagnostic.fix(msg("concat-bytes-wrong-literal.fix"), insertBefore(expr.first, "b"));
  }
  return void cursor.fail(diagnostic);
}

function repeatedByte(cursor: Arguments, expr: RepeatExpr): string | undefined {
  const length = literalOf(expr.length);
  if (length?.kind !== "integer") return void cursor.fail(error(spanOf(expr.length), msg("concat-bytes-length")));
  if (length.value > MAX_LITERAL_LENGTH) return void tooLong(cursor, spanOf(expr));
  return byteOf(cursor, expr.element)?.repeat(Number(length.value));
}

function byteOf(cursor: Arguments, element: Expr): string | undefined {
  const literal = literalOf(element);
  if (literal?.kind === "byte") return escapeByte(literal.value);
  const isByte =
    literal?.kind === "integer" && literal.value <= 0xff && (literal.suffix === "" || literal.suffix === "u8");
  if (isByte) return escapeByte(Number(literal.value));
  const diagnostic = error(spanOf(element), msg("concat-bytes-element"));
  if (literal?.kind === "char") diagnostic.fix(msg("concat-bytes-wrong-literal.fix"), insertBefore(element.first, "b"));
  return void cursor.fail(diagnostic);
}

function escapeByte(byte: number): string {
  return `\\x${byte.toString(16).padStart(2, "0")}`;
}
