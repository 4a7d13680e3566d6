// Writes the list in docs/lints.md from the lints' declarations. The text above the list is kept as it is.
import fs from "node:fs";
import path from "node:path";
import { Translator } from "../server/src/diagnostics/translator";
import { explain } from "../server/src/lint/explain";
import { declaredLints, type LintDeclaration } from "../server/src/lint/registry";

export const LINT_DOCS = path.join(__dirname, "../docs/lints.md");

const MARKER = "<!-- `npm run lint-docs` writes the rest from server/src/lint/declarations.ts. -->\n";

export function withCurrentList(page: string): string {
  const translator = new Translator();
  const lints = [...declaredLints().values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  return [page.slice(0, page.indexOf(MARKER)) + MARKER, ...lints.map((lint) => section(lint, translator))].join("\n");
}

function section(
  { name, defaultLevel, groups, explanation, isExhaustive }: LintDeclaration,
  words: Translator,
): string {
  const facts = [`Default: \`${defaultLevel}\`.`];
  if (groups.length > 0) facts.push(`Groups: ${groups.map((group) => `\`${group}\``).join(", ")}.`);
  if (isExhaustive) facts.push("`expect` is checked.");
  const example = `\`\`\`rust\n${explain(name)?.example}\n\`\`\``;
  return `### \`${name}\`\n\n${facts.join(" ")}\n\n${words.format(explanation)}\n\n${example}\n`;
}

if (require.main === module) fs.writeFileSync(LINT_DOCS, withCurrentList(fs.readFileSync(LINT_DOCS, "utf8")));
