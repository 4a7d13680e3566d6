import path from "node:path";
import { msg } from "../diagnostics/message";
import { Translator } from "../diagnostics/translator";
import { entriesOf, readRequiredText, statOf } from "./disk";
import { ProjectError } from "./project";

/**
 * The translator for a locale such as `pt-BR` or `pt_BR.UTF-8`. In `folder`, a locale's messages are `pt-BR.ftl` or
 * the `.ftl` files in `pt-BR/`. Each message falls back to `pt`, and then to English.
 */
export function loadTranslator(locale: string | undefined, folder: string | undefined): Translator {
  if (!folder) return new Translator();
  if (!statOf(folder)?.isDirectory()) throw new ProjectError(msg("project-no-locale-folder", { folder }));
  const entries = entriesOf(folder);
  const translations = fallbacksOf(locale ?? "en").map((tag) => {
    const own = entries
      .filter((entry) => tagOf(entry.replace(/\.ftl$/, "")) === tag)
      .map((entry) => path.join(folder, entry));
    const files = own.flatMap((entry) => [entry, ...entriesOf(entry).map((name) => path.join(entry, name))]);
    return { locale: tag, sources: files.filter((file) => file.endsWith(".ftl")).map(readRequiredText) };
  });
  return new Translator(translations.filter(({ sources }) => sources.length > 0));
}

function fallbacksOf(locale: string): string[] {
  const parts = tagOf(locale.replace(/[.@].*/, "")).split("-");
  return parts.map((_, index) => parts.slice(0, parts.length - index).join("-")).filter(isLanguageTag);
}

function tagOf(name: string): string {
  return name.toLowerCase().replaceAll("_", "-");
}

function isLanguageTag(tag: string): boolean {
  try {
    return Intl.getCanonicalLocales(tag).length > 0;
  } catch {
    return false;
  }
}
