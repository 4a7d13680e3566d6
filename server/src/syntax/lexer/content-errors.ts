import { error, insertBefore, replace, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Offset } from "../../span/line-index";
import { sliceOf, type Span } from "../../span/span";
import { escapeCharacter } from "../literal";
import { Char, charAt } from "./characters";
import { holdsOneUnit, readContent, type EscapeFault, type Quoted } from "./escapes";
import type { Scanner } from "./scanner";

/** Reports what is wrong between a literal's quotes, and returns whether all is well. */
export function checkContent(scanner: Scanner, start: Offset, content: Quoted): boolean {
  const { text, problems } = scanner;
  const isSingle = holdsOneUnit(content.mode);
  if ((!isSingle || content.to === content.from + 1) && isPlain(text, content)) return true;
  const problemCount = problems.length;
  let units = 0;
  readContent(text, content, {
    unit: () => units++,
    fault(fault, from, to) {
      // What follows a broken escape in a character is the rest of that escape.
      if (isSingle && problems.length > problemCount) return;
      scanner.report(from, (at) => describeFault(fault, at(from, to), text.slice(from, to), content));
    },
  });
  if (isSingle && problems.length === problemCount) checkSingleUnit(scanner, start, content, units);
  return problems.length === problemCount;
}

/** Whether the content is printable ASCII that stands for itself. */
function isPlain(text: string, { from, to }: Quoted): boolean {
  for (let at = from; at < to; at++) {
    const code = charAt(text, at);
    if (code < Char.Space || code > Char.LastAscii || code === Char.Backslash || code === Char.Quote) return false;
  }
  return true;
}

function checkSingleUnit(scanner: Scanner, start: Offset, { mode, from, to }: Quoted, units: number): void {
  const written = scanner.text.slice(from, to);
  if (units === 0) {
    scanner.report(from, (at) => error(at(from, to), msg("empty-character")));
  } else if (units > 1) {
    scanner.report(start, (at) => {
      const diagnostic = error(at(start, to + 1), msg("overfull-character"));
      const composed = written.normalize("NFC");
      if (mode === "char" && [...composed].length === 1) {
        return diagnostic.fix(msg("overfull-character.compose"), replace(at(from, to), composed));
      }
      const escaped = written.replace(/\\.|"/gs, (piece) => (piece === '"' ? '\\"' : piece));
      return diagnostic.fix(msg("use-double-quotes"), replace(at(from - 1, to + 1), `"${escaped}"`));
    });
  } else if (/^(?:['\t]|\r?\n)$/.test(written)) {
    const text = escapeCharacter(written[written.length - 1]);
    scanner.report(from, (at) =>
      error(at(from, to), msg("character-needs-escape")).fix(
        msg("write-instead", { text }),
        replace(at(from, to), text),
      ),
    );
  }
}

function describeFault(fault: EscapeFault, span: Span, written: string, { mode, isRaw }: Quoted): Diagnostic {
  const character = /\p{Cc}/u.test(written) ? escapeCharacter(written) : written;
  switch (fault) {
    case "lone-backslash":
      return error(span, msg("bad-escape.lone-backslash"));
    case "unknown-escape": {
      const diagnostic = error(span, msg("bad-escape.unknown", { character }));
      if (written === "{" || written === "}") return diagnostic.help(msg("bad-escape.brace-help"));
      return diagnostic.suggest(msg("bad-escape.double-backslash"), "maybe-incorrect", insertBefore(span, "\\"));
    }
    case "bare-carriage-return": {
      const diagnostic = error(span, msg("carriage-return-in-literal"));
      return isRaw ? diagnostic : diagnostic.fix(msg("write-instead", { text: "\\r" }), replace(span, "\\r"));
    }
    case "short-hex":
      return error(span, msg("bad-escape.short-hex"));
    case "bad-hex-digit":
    case "bad-unicode-digit":
      return error(span, msg("bad-escape.digit", { character }));
    case "hex-above-ascii": {
      const text = `\\u{${written.slice(2)}}`;
      const diagnostic = error(span, msg("bad-escape.above-ascii"));
      return diagnostic.suggest(msg("write-instead", { text }), "maybe-incorrect", replace(span, text));
    }
    case "unicode-without-brace":
      return error(span, msg("bad-escape.without-brace"));
    case "empty-unicode":
    case "overlong-unicode":
      return error(span, msg("bad-escape.digit-count"));
    case "unclosed-unicode": {
      const brace = replace(sliceOf(span, written.length, written.length), "}");
      return error(span, msg("bad-escape.unclosed")).suggest(msg("bad-escape.close"), "maybe-incorrect", brace);
    }
    case "not-a-scalar":
      return error(span, msg("bad-escape.not-a-scalar", { escape: written }));
    case "unicode-in-bytes":
      return error(span, msg("bad-escape.unicode-in-bytes"));
    case "non-ascii-byte": {
      const diagnostic = error(span, msg("non-ascii-byte", { character }));
      if (isRaw || mode === "byte") return diagnostic;
      const text = Array.from(new TextEncoder().encode(written), (byte) => `\\x${byte.toString(16)}`).join("");
      return diagnostic.suggest(msg("non-ascii-byte.encode"), "maybe-incorrect", replace(span, text));
    }
    case "nul-in-c-string":
      return error(span, msg("nul-in-c-string"));
  }
}
