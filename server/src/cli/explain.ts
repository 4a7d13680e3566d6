import { msg } from "../diagnostics/message";
import { printableLines } from "../ide/render";
import { documentationUrl, explain } from "../lint/explain";
import type { Console } from "./console";

const TEXT_WIDTH = 80;

/** Runs `spanwise explain` and gives its exit code. As with rustc, a bare number is an error code. */
export function explainCommand(id: string, console: Console): 0 | 2 {
  const explanation = explain(/^\d{1,4}$/.test(id) ? `E${id.padStart(4, "0")}` : id);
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

/** Breaks lines that are too long at spaces. */
function wrap(text: string): string {
  return text.replace(new RegExp(`(?=.{${TEXT_WIDTH + 1}})(.{1,${TEXT_WIDTH}}) `, "g"), "$1\n");
}
