import type { Translator } from "../../diagnostics/translator";

export interface RenderOptions {
  readonly translator: Translator;
  /** How a file is named in the output; by default, by its absolute path. */
  readonly displayPath?: (path: string) => string;
  /** Plain by default. */
  readonly colors?: "ansi" | "none";
  /** `folded`, the default, shows only the outermost macro call that led to an error. */
  readonly backtrace?: "folded" | "full";
}

export function pathIn(options: RenderOptions, path: string): string {
  return options.displayPath?.(path) ?? path;
}
