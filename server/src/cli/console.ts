import path from "node:path";
import { isatty } from "node:tty";
import { fileURLToPath } from "node:url";
import type { Severity } from "../diagnostics/diagnostic";
import { msg, type Message } from "../diagnostics/message";
import { Translator } from "../diagnostics/translator";
import { renderHeadline, type RenderOptions } from "../ide/render";
import { isInside } from "../project/disk";

export type ColorChoice = "auto" | "always" | "never";

/** `--remap-path-prefix FROM=TO`. */
export interface Remapping {
  readonly from: string;
  readonly to: string;
}

/** How the command words, colours and names things. Results go to standard output, all else to standard error. */
export class Console {
  readonly translator: Translator;

  constructor(
    translator: Translator,
    private readonly color: ColorChoice,
    private readonly remappings: readonly Remapping[],
  ) {
    this.translator = new RemappingTranslator(translator, (text) => this.remapText(text));
  }

  /** For results; paths inside `base` are shown relative to it. */
  renderOptions(base: string, descriptor: 1 | 2 = 1): RenderOptions {
    return {
      translator: this.translator,
      colors: this.colorsFor(descriptor),
      displayPath: (file) => this.displayPath(file, base),
    };
  }

  say(level: Severity, message: Message): void {
    const options = { translator: this.translator, colors: this.colorsFor(2) };
    process.stderr.write(`${renderHeadline(level, undefined, this.translator.format(message), options)}\n`);
  }

  sayInternalError(error: unknown): void {
    this.say("error", msg("cli-internal-error", { detail: (error instanceof Error && error.stack) || String(error) }));
  }

  /** A remapping is tried on the absolute path and then on the relative one; as in rustc, the last given wins. */
  displayPath(file: string, base?: string): string {
    const shown = base && isInside(base, file) ? path.relative(base, file) : file;
    for (const { from, to } of this.remappings.toReversed()) {
      const match = [file, shown].find((candidate) => isInside(from, candidate));
      if (match) return path.join(to, path.relative(from, match));
    }
    return shown;
  }

  /** Cargo's id of a path package holds its folder as a URL, in which spaces and accents are escaped. */
  remapPackageId(id: string): string {
    if (this.remappings.length === 0 || !id.startsWith("path+file://")) return this.remapText(id);
    return id.replace(/file:\/\/[^#]+/, (url) => {
      const folder = fileURLToPath(url);
      const remapped = this.displayPath(folder);
      return remapped === folder ? url : `file://${encodeURI(remapped.replaceAll(path.sep, "/"))}`;
    });
  }

  /** Remaps the absolute paths in a sentence. */
  private remapText(text: string): string {
    if (this.remappings.length === 0) return text;
    const prefixes = this.remappings.toReversed().filter(({ from }) => path.isAbsolute(from));
    const pattern = prefixes.map(({ from }) => from.replace(/\W/g, "\\$&")).join("|");
    if (!pattern) return text;
    return text.replace(new RegExp(`(?<![\\w.-])(?:${pattern})(?![\\w.-])`, "g"), (found) => this.displayPath(found));
  }

  private colorsFor(descriptor: 1 | 2): "ansi" | "none" {
    const { NO_COLOR, TERM } = process.env;
    const isWanted =
      this.color === "auto" ? !NO_COLOR && TERM !== "dumb" && isatty(descriptor) : this.color === "always";
    return isWanted ? "ansi" : "none";
  }
}

class RemappingTranslator extends Translator {
  constructor(
    private readonly inner: Translator,
    private readonly remap: (text: string) => string,
  ) {
    super();
  }

  override format(message: Message): string {
    return this.remap(this.inner.format(message));
  }
}
