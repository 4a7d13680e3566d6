import { msg, verbatim, type Message } from "../../diagnostics/message";
import type { Plugin } from "../../expand/procedural/job";
import { stampsOf } from "../cache";
import { exists } from "../disk";
import type { MacroSettings } from "../settings";
import { PluginProcess } from "./plugin-process";

/** Importing a plug-in is not a call of a macro, and gets at least this long. */
const MIN_LOAD_SECONDS = 10;

export interface LoadedPlugin {
  /** Absent if it cannot be used. */
  readonly plugin: Plugin | undefined;
  /** Its own file and those that it imports. */
  readonly files: readonly string[];
  readonly problems: readonly Message[];
}

/** Imports a plug-in in a worker, to learn which macros and lints it declares. */
export async function loadPlugin(file: string, settings: MacroSettings): Promise<LoadedPlugin> {
  const unusable = (detail: Message, files: readonly string[] = [file]): LoadedPlugin => ({
    plugin: undefined,
    files,
    problems: [msg("plugin-unusable", { file, detail })],
  });
  if (!exists(file)) return unusable(msg("plugin-unusable.missing"));
  const limits = { timeoutSeconds: settings.timeoutSeconds, memoryMegabytes: settings.pluginMegabytes };
  const worker = new PluginProcess({ file, stamp: "", ...limits });
  const seconds = Math.max(limits.timeoutSeconds, MIN_LOAD_SECONDS);
  const reply = await worker.once(() => worker.question({ kind: "describe" }, seconds));
  if (reply.kind === "timeout") return unusable(msg("plugin-unusable.slow", { seconds }));
  if (reply.kind === "ended") return unusable(reply.how);
  const files = [...new Set([file, ...(reply.modules ?? [])])];
  if (reply.kind !== "described") return unusable(verbatim(reply.kind === "threw" ? reply.text : reply.kind), files);
  const stamp = JSON.stringify(stampsOf({ files }).files);
  const problems = reply.declarations.lints.flatMap(({ name }) => {
    const better = snakeCase(name);
    return better === name ? [] : [msg("plugin-lint-case", { file, name, better })];
  });
  return { plugin: { file, stamp, ...limits, ...reply.declarations }, files, problems };
}

function snakeCase(name: string): string {
  return name
    .replace(/([\p{Ll}\p{N}])(\p{Lu})/gu, "$1_$2")
    .replace(/[^\p{L}\p{N}]+/gu, "_")
    .toLowerCase();
}
