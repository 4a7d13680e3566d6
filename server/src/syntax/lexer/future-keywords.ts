import { lint, replace } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Edition } from "../../span/edition";
import { isPathKeyword, isReservedWord } from "../keywords";
import { TokenFlag, TokenKind } from "../token";
import type { RawTokens } from "./raw-tokens";
import type { Scanner } from "./scanner";

/** Lints the names that a later edition reserves, in macros too. Delimiters must be paired. */
export function checkFutureKeywords(scanner: Scanner): void {
  const { tokens, edition } = scanner;
  const { texts, count } = tokens;
  if (edition >= 2024) return;
  let macroEnd = -1;
  for (let index = 0; index < count; index++) {
    const text = texts[index];
    if (text === "gen" || text === "'gen") checkName(scanner, index, 2024);
    else if (edition >= 2018) continue;
    else if (tokens.extents[index] > 0) {
      if (index > macroEnd) macroEnd = macroEndFrom(tokens, index);
    } else if (text === "dyn") {
      // In 2015 `dyn` is a keyword before a bound, and inside a macro nobody can tell which it will be.
      if (startsBound(tokens, index + 1)) continue;
      scanner.isEntangled = true;
      if (index > macroEnd) checkName(scanner, index, 2018);
    } else if (text === "async" || text === "await" || text === "try") checkName(scanner, index, 2018);
    else if (text === "'async" || text === "'await" || text === "'try" || text === "'dyn") {
      checkName(scanner, index, 2018);
    }
  }
}

function checkName(scanner: Scanner, index: number, since: Edition): void {
  const { tokens } = scanner;
  if ((tokens.flags[index] & TokenFlag.Raw) !== 0) return;
  if (index > 0 && tokens.kind(index - 1) === TokenKind.Dollar) return;
  const [name, start, end] = [tokens.texts[index], tokens.starts[index], tokens.ends[index]];
  const text = name.replace(/^'?/, "$&r#");
  scanner.report(start, (at) =>
    lint(`keyword_idents_${since}`, at(start, end), msg("future-keyword", { name, edition: String(since) })).fix(
      msg("write-instead", { text }),
      replace(at(start, end), text),
    ),
  );
}

function startsBound(tokens: RawTokens, index: number): boolean {
  if (index >= tokens.count) return false;
  const text = tokens.texts[index];
  switch (tokens.kind(index)) {
    case TokenKind.Ident:
      return !isReservedWord(text, 2015) || isPathKeyword(text) || text === "for";
    case TokenKind.OpenParen:
      return tokens.extents[index] > 1 && !["fn", "struct", "."].includes(tokens.texts[index - 2]);
    case TokenKind.Lifetime:
    case TokenKind.Question:
    case TokenKind.Dollar:
      return true;
    default:
      return false;
  }
}

/** If the group belongs to a macro's call or definition, the index at which that ends; otherwise -1. */
function macroEndFrom(tokens: RawTokens, group: number): number {
  const { texts, extents } = tokens;
  if (group < 2) return -1;
  const end = group + extents[group];
  if (texts[group - 2] === "macro") {
    const hasTemplate = tokens.kind(group) === TokenKind.OpenParen && end + 1 < tokens.count;
    return hasTemplate ? end + 1 + extents[end + 1] : end;
  }
  const isAfterName = tokens.kind(group - 2) === TokenKind.Ident && !isReservedWord(texts[group - 2], 2015);
  const isCall = texts[group - 1] === "!" && isAfterName;
  return isCall || (group > 2 && texts[group - 3] === "macro_rules") ? end : -1;
}
