import { error, replace } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Offset } from "../../span/line-index";
import { isPunctuation, TokenFlag, TokenKind } from "../token";
import { matchEnd, SYMBOL_KIND } from "./characters";
import { afterCharacter } from "./escapes";
import type { Scanner } from "./scanner";

/** Look-alikes that Unicode's compatibility decomposition does not already map to ASCII. */
const LOOK_ALIKES: Readonly<Record<string, string>> = {
  " ": "\u1680\u200b\u2060\ufeff",
  "-": "‐‑‒–—―−➖⁃˗─━ー",
  ",": "‚、،٫¸",
  ";": "؛⁏",
  ":": "∶ː˸꞉։׃⁚",
  "!": "ǃ❗❕",
  "?": "❓❔؟",
  ".": "。·・•∙۔",
  "'": "‘’‛′‵´ʹʼ",
  '"': "“”„‟″‶〃❝❞",
  "(": "❨⟮﴾",
  ")": "❩⟯﴿",
  "[": "❲〔【⟦",
  "]": "❳〕】⟧",
  "{": "❴",
  "}": "❵",
  "*": "∗⁎✱×✖٭",
  "/": "⁄∕╱⟋➗÷",
  "+": "➕᛭",
  "<": "‹〈⟨❬❮《˂",
  ">": "›〉⟩❭❯》˃",
  "=": "═゠꞊᐀",
  "|": "∣│¦",
  "&": "ꝸ",
};
// Escaped, because one character beyond Latin-1 doubles the memory that the bundle's text takes.
const CURLY_STRING = /[\u201c\u201d\u201e][^\u201c\u201d"\n]*[\u201c\u201d"]/y;

/** The ASCII space or punctuation that a character is easily taken for. */
export function lookAlikeOf(character: string): string | undefined {
  const listed = Object.keys(LOOK_ALIKES).find((ascii) => LOOK_ALIKES[ascii].includes(character));
  const folded = character.normalize("NFKC");
  return listed ?? (folded !== character && /^[ -/:-@[\]^{-~]$/.test(folded) ? folded : undefined);
}

/** Reports a run of a character that Rust does not know, and goes on as if it were the one it looks like. */
export function scanForeign(scanner: Scanner, start: Offset): Offset {
  const { text } = scanner;
  const character = text.slice(start, afterCharacter(text, start));
  const ascii = lookAlikeOf(character);
  const stringEnd = ascii === '"' ? matchEnd(CURLY_STRING, text, start) : start;
  // The search for a closing quote reads past the token.
  if (ascii === '"') scanner.isEntangled = true;
  let end = start + character.length;
  while (stringEnd === start && text.startsWith(character, end)) end += character.length;

  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const isVisible = !/[\p{C}\p{Z}\p{M}]/u.test(character);
  const message = isVisible ? msg("foreign-character", { character, code }) : msg("foreign-character.unseen", { code });
  if (ascii === " ") {
    // Text pasted from a web page has these on every line.
    scanner.reportOnce(character, start, end, (first, all) => {
      const diagnostic = error(first, message);
      const edits = all.map((span) => replace(span, " ".repeat(span.end - span.start)));
      diagnostic.suggestions.push({ message: msg("foreign-character.space"), applicability: "maybe-incorrect", edits });
      return diagnostic;
    });
    scanner.pendingFlags |= TokenFlag.Spaced;
    return end;
  }
  scanner.report(start, (at) => {
    const diagnostic = error(at(start, end), message);
    if (ascii === undefined) return diagnostic;
    const edits = [replace(at(start, end), ascii.repeat((end - start) / character.length))];
    if (stringEnd > start) edits.push(replace(at(stringEnd - 1, stringEnd), ascii));
    return diagnostic.suggest(msg("foreign-character.look-alike", { ascii }), "maybe-incorrect", ...edits);
  });

  if (stringEnd > start) return scanner.push(TokenKind.BadLiteral, "", start, stringEnd);
  const kind: TokenKind = SYMBOL_KIND[(ascii ?? " ").charCodeAt(0)];
  if (ascii === undefined || kind < TokenKind.OpenParen) {
    scanner.pendingFlags |= TokenFlag.Spaced | TokenFlag.Recovered;
    return end;
  }
  for (let at = start; at < end; at += character.length) {
    const next = at + character.length;
    scanner.pendingFlags |= TokenFlag.Recovered;
    if (!isPunctuation(kind)) scanner.push(kind, ascii, at, next);
    else {
      if (next < end) scanner.pendingFlags |= TokenFlag.Joint;
      scanner.pushPunctuation(kind, at, next);
    }
  }
  return end;
}
