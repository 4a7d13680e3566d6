// The process in which one plug-in runs. Its argument is the plug-in's file.
import * as modules from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Finished, PluginJob } from "../../expand/procedural/job";
import { describePlugin, runPlugin } from "./macro";
import type * as Api from "./public-api";
import type { Declarations } from "./run";

export type Question = PluginJob | { readonly kind: "describe" };

export type Reply = (
  | Finished
  | { readonly kind: "described"; readonly declarations: Declarations }
  | { readonly kind: "threw"; readonly text: string }
) & {
  /** In reply to `describe`: the modules that were looked for outside `node_modules`. */
  readonly modules?: readonly string[];
};

const MODULE_LIST = "spanwise:modules";
const pluginUrl = pathToFileURL(process.argv[2]).href;

// A project need not install the package to import the API, nor have a package.json to say that the file is a module.
const hooks = `
  const files = new Set();
  export async function resolve(specifier, context, next) {
    if (specifier === "spanwise/macro") return next(${JSON.stringify(pathToFileURL(path.join(__dirname, "macro.js")).href)});
    if (specifier === "${MODULE_LIST}") {
      return { url: "data:text/javascript,export default " + encodeURIComponent(JSON.stringify([...files])), shortCircuit: true };
    }
    const isOwn = /^(\\.\\.?\\/|file:)/.test(specifier) && !context.parentURL?.includes("/node_modules/");
    if (isOwn) files.add(new URL(specifier, context.parentURL).href);
    const resolved = await next(specifier, context);
    return isOwn && resolved.url.endsWith(".js") ? { ...resolved, format: "module" } : resolved;
  }`;
modules.register(`data:text/javascript,${encodeURIComponent(hooks)}`);

let loading: Promise<{ default: Api.Plugin }> | undefined;

process.on("disconnect", () => process.exit());
process.on("message", (question: Question) => void answer(question).then((reply) => process.send?.(reply)));

async function answer(question: Question): Promise<Reply> {
  let reply: Reply;
  try {
    const { default: plugin } = await (loading ??= import(pluginUrl) as Promise<{ default: Api.Plugin }>);
    if (question.kind === "plugin") return runPlugin(plugin, question);
    reply = { kind: "described", declarations: describePlugin(plugin) };
  } catch (error) {
    reply = { kind: "threw", text: describeError(error) };
  }
  const { default: urls } = (await import(MODULE_LIST)) as { default: string[] };
  return { ...reply, modules: urls.map((url) => fileURLToPath(url)) };
}

/** The message, and the innermost place in the plug-in's own code. */
function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const [, url, line] = /(file:\/\/\S+?):(\d+):\d+/.exec(error.stack ?? "") ?? [];
  return url ? `${error.message} (${path.basename(fileURLToPath(url))}:${line})` : error.message;
}
