import { error, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Span } from "../../span/span";
import { parseExpansion } from "../../syntax/parser";
import { TokenKind, type Tokens } from "../../syntax/token";
import { evaluate, type Truth } from "../cfg-predicate";
import { isSyntaxError } from "../declarative/matcher";
import { FAILED, type MacroOutput } from "../macro";
import { MetaReader, metaSpan } from "../meta";
import type { Arguments } from "./arguments";
import { Output } from "./output";

export function expandCfg(cursor: Arguments): MacroOutput {
  if (cursor.isAtEnd) return cursor.fail(msg("builtin-takes.condition", { name: cursor.macroName }));
  const truth = readCondition(cursor, cursor.callSite);
  if (truth === undefined) return FAILED;
  cursor.accept(TokenKind.Comma);
  if (!cursor.isAtEnd) return cursor.fail(msg("builtin-takes.condition", { name: cursor.macroName }));
  if (typeof truth === "object") return { kind: "unknown", cause: truth };
  return new Output(cursor.input.expansion).word(String(truth)).finish();
}

export function expandCfgSelect(cursor: Arguments): MacroOutput {
  let chosen: MacroOutput | undefined;
  while (!cursor.isAtEnd) {
    const truth = cursor.next.isWord("_") ? cursor.accept(TokenKind.Ident) : readCondition(cursor, undefined);
    if (truth === undefined) return FAILED;
    if (!cursor.acceptArrow()) return cursor.failAtNext(msg("expected-part.arrow"));
    const tokens = readArm(cursor);
    if (!tokens) return FAILED;
    if (truth !== true || chosen) checkSyntax(cursor, tokens);
    if (truth) chosen ??= truth === true ? { kind: "tokens", tokens } : { kind: "unknown", cause: truth };
  }
  return chosen ?? cursor.fail(error(cursor.callSite, msg("cfg-select-none")).help(msg("cfg-select-none.help")));
}

/** An arm that is not taken must still parse. */
function checkSyntax({ input, env, next }: Arguments, arm: Tokens): void {
  if (next.anchor.source.origin !== "workspace") return;
  const { diagnostics } = parseExpansion(input.position, arm, input.expansion);
  for (const diagnostic of diagnostics.filter(isSyntaxError)) env.report(diagnostic);
}

/** A malformed condition is reported at `blamed`, or else at itself. */
function readCondition(cursor: Arguments, blamed: Span | undefined): Truth | undefined {
  const report = (diagnostic: Diagnostic): void => cursor.env.report(diagnostic);
  const reader = new MetaReader(cursor.tokens, cursor.index, report);
  const meta = reader.item(cursor.limit);
  cursor.index = reader.index;
  return meta && evaluate(meta, { crate: cursor.env.crate, span: blamed ?? metaSpan(meta), report });
}

function readArm(cursor: Arguments): Tokens | undefined {
  const { tokens, index: start, next } = cursor;
  if (next.kind === TokenKind.OpenBrace) {
    cursor.index += next.extent + 1;
    cursor.accept(TokenKind.Comma);
    return tokens.slice(start + 1, start + next.extent);
  }
  if (!cursor.expression()) return undefined;
  const arm = tokens.slice(start, cursor.index);
  const endsInBlock = arm[arm.length - 1].kind === TokenKind.CloseBrace;
  return (endsInBlock && cursor.next.kind !== TokenKind.Comma) || cursor.separator() ? arm : undefined;
}
