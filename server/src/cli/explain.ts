import { msg, verbatim } from "../diagnostics/message";
import { printableLines } from "../ide/render";
import { documentationUrl, explain, type Explanation } from "../lint/explain";
import type { ProjectOptions } from "../project";
import { loadPlugin } from "../project/plugins/load";
import { loadSettings } from "../project/settings";
import type { Console } from "./console";

const TEXT_WIDTH = 80;

/** Runs `spanwise explain` and gives its exit code. As with rustc, a bare number is an error code. */
export async function explainCommand(id: string, trust: ProjectOptions["trust"], console: Console): Promise<0 | 2> {
  const explanation =
    explain(/^\d{1,4}$/.test(id) ? `E${id.padStart(4, "0")}` : id) ??
    (trust === "trusted" ? await explainPluginLint(id, console) : undefined);
  if (!explanation) {
    console.say("error", msg("cli-nothing-to-explain", { id }));
    return 2;
  }
  const { translator } = console;
  const { text, example } = explanation;
  const paragraphs = [
    explanation.id,
    wrap(translator.format(text)),
    ...(example ? [translator.format(msg("cli-example")), example.trimEnd().replace(/^(?=.)/gm, "    ")] : []),
    documentationUrl(explanation.id) ?? "",
  ];
  process.stdout.write(`${printableLines(paragraphs.join("\n\n").trimEnd(), 0)}\n`);
  return 0;
}

/** Asks the plug-ins that the settings of the current folder name. */
async function explainPluginLint(id: string, console: Console): Promise<Explanation | undefined> {
  const [prefix, name] = id.replaceAll("-", "_").split("::");
  if (name === undefined) return undefined;
  const { macros } = loadSettings(process.cwd());
  const loaded = await Promise.all(macros.plugins.map((file) => loadPlugin(file, macros)));
  for (const problem of loaded.flatMap(({ problems }) => problems)) console.say("warning", problem);
  const lint = loaded
    .flatMap(({ plugin }) => (plugin?.crate === prefix ? plugin.lints : []))
    .find((declared) => declared.name === name);
  return lint && { id: `${prefix}::${name}`, text: verbatim(lint.documentation) };
}

/** Breaks lines that are too long at spaces. */
function wrap(text: string): string {
  return text.replace(new RegExp(`(?=.{${TEXT_WIDTH + 1}})(.{1,${TEXT_WIDTH}}) `, "g"), "$1\n");
}
