// Turns the data files under server/src into TypeScript modules, so that the analysis needs no file system.
import fs from "node:fs";
import path from "node:path";
import { Visitor, parse } from "@fluent/syntax";

const source = path.join(import.meta.dirname, "../server/src");
const filesUnder = (pattern) =>
  fs
    .readdirSync(source, { recursive: true })
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => pattern.test(file))
    .sort();
const read = (file) => fs.readFileSync(path.join(source, file), "utf8");

function write(name, text) {
  fs.mkdirSync(path.join(source, "generated"), { recursive: true });
  fs.writeFileSync(path.join(source, "generated", name), `// Written by scripts/generate.mjs.\n${text}\n`);
}

function variablesOf(pattern) {
  const names = new Set();
  const visitor = new Visitor();
  visitor.visitVariableReference = (node) => names.add(node.id.name);
  visitor.visit(pattern);
  return [...names];
}

/** Gives each message the type of its arguments, so that `tsc` rejects a wrong slug or argument. */
function generateMessages() {
  const files = filesUnder(/\.ftl$/);
  const signatures = new Map();
  for (const file of files) {
    const declare = (slug, pattern) => {
      if (signatures.has(slug)) throw new Error(`${file}: the message ${slug} is defined twice`);
      const fields = variablesOf(pattern).map((name) => `"${name}": Argument`);
      signatures.set(slug, fields.length > 0 ? `[args: { ${fields.join("; ")} }]` : "[]");
    };
    for (const entry of parse(read(file), { withSpans: false }).body) {
      if (entry.type === "Junk") throw new Error(`${file}: ${entry.annotations[0].message} in\n${entry.content}`);
      if (entry.type !== "Message") continue;
      if (entry.value) declare(entry.id.name, entry.value);
      for (const attribute of entry.attributes) declare(`${entry.id.name}.${attribute.id.name}`, attribute.value);
    }
  }
  const rows = [...signatures].map(([slug, signature]) => `  "${slug}": ${signature};\n`).join("");
  const english = JSON.stringify(files.map(read).join("\n"));
  write("messages.ts", `export interface Signatures<Argument> {\n${rows}}\nexport const ENGLISH: string = ${english};`);
}

/** `expand/builtin/std-macros.rs` becomes `generated/std-macros.ts`, whose default export is the text. */
function generateTexts() {
  for (const file of filesUnder(/\.(rs|txt)$/)) {
    write(`${path.parse(file).name}.ts`, `const text: string = ${JSON.stringify(read(file))};\nexport default text;`);
  }
}

generateMessages();
generateTexts();
