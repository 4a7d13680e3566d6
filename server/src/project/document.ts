import { parse as parseToml, TomlError } from "smol-toml";
import { anyOf, msg, quoted, verbatim, type Message } from "../diagnostics/message";
import { readRequiredText } from "./disk";
import { ProjectError } from "./project";

interface Document {
  readonly file: string;
  readonly text: string;
}

export function readToml(file: string): Value {
  const text = readRequiredText(file);
  try {
    return new Value({ file, text }, [], parseToml(text, { integersAsBigInt: "asNeeded" }));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const detail = error.message.split("\n")[0].replace(/^Invalid TOML document: /, "");
    throw badSyntax({ file, text }, error.line, "TOML", detail);
  }
}

export function readJson(file: string): Value {
  const text = readRequiredText(file);
  try {
    return new Value({ file, text }, [], JSON.parse(text));
  } catch (error) {
    const detail = (error as Error).message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, "");
    throw badSyntax({ file, text }, lineAt(text, jsonErrorOffset(text)), "JSON", detail);
  }
}

/** A value in a TOML or JSON file, or the lack of one. Asking for the wrong type throws an error with file and line. */
export class Value {
  constructor(
    private readonly document: Document,
    private readonly keys: readonly (string | number)[],
    readonly raw: unknown,
  ) {}

  get file(): string {
    return this.document.file;
  }

  get isPresent(): boolean {
    return this.raw !== undefined && this.raw !== null;
  }

  get isTable(): boolean {
    return typeof this.raw === "object" && this.raw !== null && !Array.isArray(this.raw);
  }

  get(key: string): Value {
    const table = this.table();
    return new Value(this.document, [...this.keys, key], Object.hasOwn(table, key) ? table[key] : undefined);
  }

  entries(): [string, Value][] {
    return Object.keys(this.table()).map((key) => [key, this.get(key)]);
  }

  items(): Value[] {
    if (!this.isPresent) return [];
    if (!Array.isArray(this.raw)) throw this.mistyped(msg("project-type.list"));
    return this.raw.map((item, index) => new Value(this.document, [...this.keys, index], item));
  }

  string(): string | undefined {
    return this.isPresent ? this.requiredString() : undefined;
  }

  requiredString(): string {
    if (typeof this.raw !== "string") throw this.mistyped(msg("project-type.string"));
    return this.raw;
  }

  strings(): string[] {
    return this.items().map((item) => item.requiredString());
  }

  boolean(): boolean | undefined {
    if (!this.isPresent) return undefined;
    if (typeof this.raw !== "boolean") throw this.mistyped(anyOf(["`true`", "`false`"]));
    return this.raw;
  }

  integer(): number | undefined {
    if (!this.isPresent) return undefined;
    if (typeof this.raw !== "number" || !Number.isInteger(this.raw)) throw this.mistyped(msg("project-type.integer"));
    return this.raw;
  }

  /** The choice that this string spells. */
  oneOf<Choice extends string | number>(choices: readonly Choice[]): Choice {
    const choice = choices.find((candidate) => String(candidate) === this.raw);
    if (choice === undefined) throw this.mistyped(anyOf(choices.map((candidate) => quoted(`"${candidate}"`))));
    return choice;
  }

  mistyped(expected: Message | ReturnType<typeof anyOf>): ProjectError {
    const key = this.keys.map((part) => (typeof part === "number" ? `[${part}]` : `.${part}`)).join("");
    const args = { key: key.replace(/^\./, "") || "$", expected };
    return this.error(this.isPresent ? msg("project-wrong-type", args) : msg("project-missing-key", args));
  }

  error(cause: Message): ProjectError {
    return brokenAt(this.file, lineAt(this.document.text, this.offset()), cause);
  }

  private table(): Record<string, unknown> {
    if (!this.isPresent) return {};
    if (!this.isTable) throw this.mistyped(msg("project-type.table"));
    return this.raw as Record<string, unknown>;
  }

  /** The parsers keep no positions, so this looks for each key after the one before; after index n, for its n+1st use. */
  private offset(): number {
    let offset = 0;
    let skips = 0;
    for (const key of this.keys) {
      if (typeof key === "number") {
        skips = key;
        continue;
      }
      const escaped = key.replace(/\W/g, "\\$&");
      const pattern = new RegExp(`(?<![\\w-])${escaped}["']?\\s*[=:.\\]]`, "g");
      const found = [...this.document.text.slice(offset).matchAll(pattern)];
      offset += (found[skips] ?? found.at(-1))?.index ?? 0;
      skips = 0;
    }
    return offset;
  }
}

/** A parser's words make no sense when the line looks right, so a character that cannot be seen is named too. */
function badSyntax({ file, text }: Document, line: number, format: string, words: string): ProjectError {
  const unseen = /(?![ \t])[\p{Z}\p{Cf}\p{Cc}]/u.exec(text.split(/\r?\n/)[line - 1] ?? "")?.[0];
  const cause = msg("project-bad-syntax", { format, detail: verbatim(words) });
  if (unseen === undefined) return brokenAt(file, line, cause);
  const code = (unseen.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  return brokenAt(file, line, msg("project-unseen-character", { cause, code }));
}

function brokenAt(file: string, line: number, cause: Message): ProjectError {
  return new ProjectError(msg("project-broken-file", { file, line: String(line), cause }), { file, line });
}

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}

/** Node does not always say where JSON goes wrong, so this finds the longest start that could still go on. */
function jsonErrorOffset(text: string): number {
  const canGoOn = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      const { message } = error as Error;
      return message.startsWith("Unexpected end") || Number(/at position (\d+)/.exec(message)?.[1]) >= length;
    }
  };
  let low = 0;
  let high = text.length;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (canGoOn(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
