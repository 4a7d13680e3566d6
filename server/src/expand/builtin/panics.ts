import { error, insertAfter, remove } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Edition } from "../../span/edition";
import type { Expansion } from "../../span/expansion";
import { TokenFlag, TokenKind } from "../../syntax/token";
import { FAILED, type MacroOutput } from "../macro";
import type { Arguments } from "./arguments";
import { Output } from "./output";

/** The edition of the code that asked for a panic, looking through standard macros such as `debug_assert!`. */
export function editionOfCall({ callSite }: Expansion): Edition {
  let { ctx } = callSite;
  while (ctx.expansion?.macro.isStandard) ctx = ctx.expansion.callSite.ctx;
  return ctx.edition;
}

export function expandAssert(cursor: Arguments): MacroOutput {
  if (cursor.isAtEnd) return cursor.fail(msg("builtin-takes.condition", { name: cursor.macroName }));
  const condition = cursor.expression();
  if (!condition) return FAILED;
  const { next, tokens } = cursor;
  if (cursor.accept(TokenKind.Semi)) {
    const diagnostic = error(cursor.callSite, msg("assert-semicolon"));
    cursor.fail(diagnostic.suggest(msg("assert-semicolon.fix"), "maybe-incorrect", remove(next)));
  }
  if (cursor.next.kind === TokenKind.Str) {
    const diagnostic = error(cursor.next, msg("assert-message-comma"));
    cursor.fail(diagnostic.suggest(msg("add-comma"), "maybe-incorrect", insertAfter(tokens[cursor.index - 1], ",")));
  } else if (!cursor.separator()) {
    return FAILED;
  }

  const output = new Output(cursor.input.expansion);
  const writePanic = (): Output =>
    cursor.isAtEnd
      ? output.builtin("panic", () => output.token(TokenKind.Str, '"assertion failed"'))
      : output
          .standardPath("panic")
          .token(TokenKind.Bang, "!")
          .group(TokenKind.OpenParen, () => output.copy(tokens, cursor.index, cursor.limit));
  return output
    .word("if")
    .token(TokenKind.Bang, "!", TokenFlag.Spaced)
    .group(TokenKind.OpenInvisible, () => output.copy(tokens, condition.start, condition.end))
    .group(TokenKind.OpenBrace, writePanic)
    .finish();
}
