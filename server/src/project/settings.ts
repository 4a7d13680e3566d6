import path from "node:path";
import type { ConfiguredLevel, LintSetting } from "../analysis/crate-graph";
import { allOf, msg, quoted } from "../diagnostics/message";
import { ancestorsOf, exists } from "./disk";
import { readToml, type Value } from "./document";

const SETTINGS_FILE = "spanwise.toml";
const FORMAT_VERSION = 1;
const KEYS = ["version", "lints"];

export const LEVELS: readonly ConfiguredLevel[] = ["allow", "warn", "deny", "forbid"];

/** The content of `spanwise.toml`. */
export interface Settings {
  /** Where the file is, or where it would be put. */
  readonly file: string;
  readonly lintLevels: readonly LintSetting[];
}

/** Reads the nearest `spanwise.toml` at or above a project's root. */
export function loadSettings(root: string): Settings {
  const candidates = ancestorsOf(root).map((folder) => path.join(folder, SETTINGS_FILE));
  const file = candidates.find(exists);
  if (!file) return { file: candidates[0], lintLevels: [] };
  const document = readToml(file);
  checkVersion(document.get("version"));
  for (const [key, value] of document.entries()) {
    if (!KEYS.includes(key)) throw value.error(msg("project-unknown-key", { key, known: allOf(KEYS.map(quoted)) }));
  }
  return { file, lintLevels: lintSettings(qualifiedLints(document.get("lints")), SETTINGS_FILE) };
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
