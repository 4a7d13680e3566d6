import path from "node:path";
import { allOf, msg, quoted } from "../diagnostics/message";
import type { ConfiguredLevel } from "../lint/declarations";
import type { LintSetting } from "../lint/levels";
import { ancestorsOf, exists } from "./disk";
import { readToml, type Value } from "./document";

const SETTINGS_FILE = "spanwise.toml";
const FORMAT_VERSION = 1;
const KEYS = ["version", "lints", "macros"];
const MACRO_KEYS = ["plugins", "timeout-seconds", "plugin-megabytes"];
const DEFAULT_MACROS: MacroSettings = { plugins: [], timeoutSeconds: 20, pluginMegabytes: 512 };
/** A timer cannot count much further. */
const MAX_LIMIT = 1_000_000;

export const LEVELS: readonly ConfiguredLevel[] = ["allow", "warn", "deny", "forbid"];

/** The content of `spanwise.toml`. */
export interface Settings {
  /** Where the file is, or where it would be put. */
  readonly file: string;
  readonly lintLevels: readonly LintSetting[];
  readonly macros: MacroSettings;
}

export interface MacroSettings {
  /** Absolute paths. */
  readonly plugins: readonly string[];
  /** For one call of a compiled macro or of a plug-in. */
  readonly timeoutSeconds: number;
  readonly pluginMegabytes: number;
}

/** Reads the nearest `spanwise.toml` at or above a project's root. */
export function loadSettings(root: string): Settings {
  const candidates = ancestorsOf(root).map((folder) => path.join(folder, SETTINGS_FILE));
  const file = candidates.find(exists);
  if (!file) return { file: candidates[0], lintLevels: [], macros: DEFAULT_MACROS };
  const document = readToml(file);
  checkVersion(document.get("version"));
  checkKeys(document, KEYS);
  const lintLevels = lintSettings(qualifiedLints(document.get("lints")), SETTINGS_FILE);
  return { file, lintLevels, macros: macroSettings(document.get("macros")) };
}

function checkKeys(table: Value, keys: readonly string[]): void {
  for (const [key, value] of table.entries()) {
    if (!keys.includes(key)) throw value.error(msg("project-unknown-key", { key, known: allOf(keys.map(quoted)) }));
  }
}

function macroSettings(table: Value): MacroSettings {
  checkKeys(table, MACRO_KEYS);
  const limit = (key: string): number | undefined => {
    const value = table.get(key).integer();
    if (value !== undefined && value < 1) throw table.get(key).mistyped(msg("positive-number"));
    return value && Math.min(value, MAX_LIMIT);
  };
  const folder = path.dirname(table.file);
  return {
    plugins: [
      ...new Set(
        table
          .get("plugins")
          .strings()
          .map((name) => path.resolve(folder, name)),
      ),
    ],
    timeoutSeconds: limit("timeout-seconds") ?? DEFAULT_MACROS.timeoutSeconds,
    pluginMegabytes: limit("plugin-megabytes") ?? DEFAULT_MACROS.pluginMegabytes,
  };
}

/** Reads entries of the form `name = "level"` or `name = { level, priority }`, and orders them by priority. */
export function lintSettings(entries: readonly [string, Value][], origin: LintSetting["origin"]): LintSetting[] {
  return entries
    .map(([name, value]) => ({
      name: name.replaceAll("-", "_"),
      level: (value.isTable ? value.get("level") : value).oneOf(LEVELS),
      priority: (value.isTable ? value.get("priority").integer() : undefined) ?? 0,
    }))
    .sort((a, b) => a.priority - b.priority)
    .map(({ name, level }) => ({ name, level, origin }));
}

/** `[lints.tool] name = …` is another spelling of `"tool::name" = …`, and `[lints.rust]` holds plain names. */
function qualifiedLints(table: Value): [string, Value][] {
  return table.entries().flatMap(([key, value]): [string, Value][] => {
    if (!value.isTable || value.get("level").isPresent || value.get("priority").isPresent) return [[key, value]];
    return value.entries().map(([name, level]) => [key === "rust" ? name : `${key}::${name}`, level]);
  });
}

function checkVersion(value: Value): void {
  const version = value.integer() ?? FORMAT_VERSION;
  if (version < 1) throw value.mistyped(msg("project-type.version"));
  if (version > FORMAT_VERSION) throw value.error(msg("project-newer-format", { version, known: FORMAT_VERSION }));
}
