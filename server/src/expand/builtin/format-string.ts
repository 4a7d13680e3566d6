// The grammar of format strings: `{argument:fill<+#0width.precision type}`. Offsets count in the string's value.
import { msg, type Message } from "../../diagnostics/message";

export interface Range {
  readonly from: number;
  readonly to: number;
}

/** A use of an argument: as the value to show, or as a width or a precision. */
export interface Reference extends Range {
  /** A name, or a position counted from zero. */
  readonly target: string | number;
  /** The position is not written: it is the next in turn, as in `{}` and `.*`. */
  readonly isImplicit: boolean;
  readonly role: "value" | "width" | "precision";
  /** The whole `{…}` for a value, and `1$` or `.1$` for the others. */
  readonly whole: Range;
}

interface TraitName extends Range {
  readonly name: string;
}

type Repair =
  | { readonly kind: "replace"; readonly range: Range; readonly text: string; readonly message: Message }
  /** The range is an expression, which belongs among the arguments. */
  | { readonly kind: "move-out" }
  | { readonly kind: "use-dbg" };

export interface FormatMistake extends Range {
  readonly kind: "mistake";
  readonly message: Message;
  /** The `{` that is still open. */
  readonly opened?: number;
  readonly repair?: Repair;
}

interface FormatString {
  readonly kind: "format";
  readonly references: readonly Reference[];
  readonly unknownTraits: readonly TraitName[];
}

const TRAITS = new Set(["", "?", "x?", "X?", "x", "X", "o", "b", "e", "E", "p"]);
const MAX_NUMBER = 0xffff;

const BRACE = /[{}]/g;
const WORD = /[\p{XID_Start}_]\p{XID_Continue}*/uy;
const ASCII_WORD = /[A-Za-z_]\w*/y;
const DIGITS = /\d+/y;
const SPACE = /\s+/y;
const FLAGS = /(?:[^]?[<^>])?[+-]?#?(?:0(?!\$))?/uy;
const DEBUG = /[xX]?\?/y;

/** Stops at the first mistake, since what follows it has no certain meaning. */
export function parseFormatString(text: string): FormatString | FormatMistake {
  return new FormatParser(text).parse();
}

class FormatParser {
  private at = 0;
  private nextImplicit = 0;
  private mistake: FormatMistake | undefined = undefined;
  private readonly references: Reference[] = [];
  private readonly unknownTraits: TraitName[] = [];

  constructor(private readonly text: string) {}

  parse(): FormatString | FormatMistake {
    const { text } = this;
    while (!this.mistake) {
      BRACE.lastIndex = this.at;
      if (!BRACE.test(text)) return { kind: "format", references: this.references, unknownTraits: this.unknownTraits };
      this.at = BRACE.lastIndex;
      const brace = this.at - 1;
      if (text[this.at] === text[brace]) this.at++;
      else if (text[brace] === "{") this.placeholder(brace);
      else this.fail(brace, this.at, msg("format-string.stray-close"), doubled(brace, "}"));
    }
    return this.mistake;
  }

  private placeholder(open: number): void {
    const from = this.at;
    const target = this.number() ?? this.name();
    const to = this.at;
    if (typeof target === "string" && this.text[to] === ".") this.fieldAccess(from);
    const first = this.references.length;
    this.skipSpace();
    if (this.accept(":")) this.options();
    this.skipSpace();
    if (!this.accept("}")) return this.unclosed(open);
    // `.*` has taken its argument before the value takes the next.
    const isImplicit = target === undefined;
    const whole = { from: open, to: this.at };
    this.references.splice(first, 0, {
      from,
      to,
      target: target ?? this.nextImplicit++,
      isImplicit,
      role: "value",
      whole,
    });
  }

  private options(): void {
    this.take(FLAGS);
    this.count("width", this.at);
    const dot = this.at;
    if (this.accept(".")) {
      if (this.accept("*")) {
        const whole = { from: dot, to: this.at };
        this.references.push({ ...whole, target: this.nextImplicit++, isImplicit: true, role: "precision", whole });
      } else {
        this.count("precision", dot);
      }
    }
    const from = this.at;
    const name = this.take(DEBUG) ?? this.word() ?? "";
    if (!TRAITS.has(name)) this.unknownTraits.push({ name, from, to: this.at });
    if (name === "?" && /[#xX]/.test(this.text.charAt(this.at))) {
      const range = { from, to: this.at + 1 };
      const text = `${this.text[this.at]}?`;
      const repair = { kind: "replace", range, text, message: msg("format-fix.write", { text }) } as const;
      this.fail(this.at, range.to, msg("format-string.debug-last"), repair);
    }
  }

  private count(role: "width" | "precision", start: number): void {
    const from = this.at;
    const target = this.number() ?? this.word();
    const to = this.at;
    if (target !== undefined && this.accept("$")) {
      this.references.push({ from, to, target, isImplicit: false, role, whole: { from: start, to: this.at } });
    } else if (typeof target === "string") {
      this.at = from;
    }
  }

  private number(): number | undefined {
    const from = this.at;
    const digits = this.take(DIGITS);
    if (digits === undefined) return undefined;
    if (Number(digits) > MAX_NUMBER)
      this.fail(from, this.at, msg("format-string.too-large", { limit: String(MAX_NUMBER) }));
    return Number(digits);
  }

  private name(): string | undefined {
    const from = this.at;
    const name = this.word();
    if (name !== "r" || this.text[this.at] !== "#") return name;
    this.at++;
    if (this.word() === undefined) {
      this.at--;
      return name;
    }
    const repair = {
      kind: "replace",
      range: { from, to: from + 2 },
      text: "",
      message: msg("format-fix.raw"),
    } as const;
    this.fail(from, this.at, msg("format-string.raw"), repair);
    return name;
  }

  private word(): string | undefined {
    const from = this.at;
    let word = this.take(ASCII_WORD);
    // The Unicode pattern is slow to compile, so it waits for text that needs it.
    if (this.text.charCodeAt(this.at) > 0x7f) {
      this.at = from;
      word = this.take(WORD)?.normalize("NFC");
    }
    if (word === "_") this.fail(from, this.at, msg("format-string.underscore"));
    return word;
  }

  private fieldAccess(from: number): void {
    const dot = this.at;
    let end = dot;
    while (this.accept(".") && (this.word() ?? this.take(DIGITS)) !== undefined) end = this.at;
    if (end > dot) this.fail(from, end, msg("format-string.field"), { kind: "move-out" });
    this.at = dot;
  }

  private unclosed(opened: number): void {
    const { at, text } = this;
    const found = String.fromCodePoint(text.codePointAt(at) ?? 0);
    if (found === "?" && (text[at + 1] === "}" || text[at + 1] === ":")) {
      const range = { from: at, to: text[at + 1] === ":" ? at + 2 : at + 1 };
      const repair = { kind: "replace", range, text: ":?", message: msg("format-fix.write", { text: ":?" }) } as const;
      this.fail(
        at,
        at + 1,
        msg("format-string.colon-first"),
        text[at + 2] === "}" || range.to === at + 1 ? repair : undefined,
      );
    } else if ("<^>".includes(found)) {
      this.fail(at, at + 1, msg("format-string.alignment", { found }));
    } else if (found === ",") {
      this.fail(at, at + 1, msg("format-string.grouping"));
    } else if (found === "=") {
      this.fail(at, at + 1, msg("format-string.equals"), { kind: "use-dbg" });
    } else {
      const message =
        at < text.length
          ? msg("format-string.unexpected", { found: JSON.stringify(found).slice(1, -1) })
          : msg("format-string.unclosed");
      this.mistake ??= { kind: "mistake", from: at, to: at, message, opened, repair: doubled(opened, "{") };
    }
  }

  private fail(from: number, to: number, message: Message, repair?: Repair): void {
    this.mistake ??= { kind: "mistake", from, to, message, repair };
  }

  private skipSpace(): void {
    if (this.text[this.at] !== "}") this.take(SPACE);
  }

  private accept(character: string): boolean {
    if (this.text[this.at] !== character) return false;
    this.at++;
    return true;
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, (this.at = pattern.lastIndex)) : undefined;
  }
}

function doubled(at: number, brace: string): Repair {
  const text = brace + brace;
  return { kind: "replace", range: { from: at, to: at + 1 }, text, message: msg("format-fix.escape", { text }) };
}
