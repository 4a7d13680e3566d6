import { allOf, msg, quoted, type Message } from "../diagnostics/message";
import { errorExplanations } from "./error-codes";
import { findLint, lookUpLintName, membersOfGroup, WARNINGS, type LintDeclaration } from "./registry";

export interface Explanation {
  /** In its usual spelling. */
  readonly id: string;
  readonly text: Message;
  readonly example?: string;
}

const RUST_DOCS = "https://doc.rust-lang.org";

/** What an error code, a lint or a group means. A code may be in lower case, and a name may have `-` for `_`. */
export function explain(given: string): Explanation | undefined {
  if (/^e\d{4}$/i.test(given)) {
    const id = given.toUpperCase();
    const text = errorExplanations()[id];
    return text && { id, text };
  }
  const id = given.replaceAll("-", "_");
  const lint = findLint(id);
  if (lint) return { id, text: lint.explanation, example: exampleOf(lint) };
  const name = lookUpLintName(id);
  switch (name.kind) {
    case "lint": {
      const { defaultLevel: level, fromEdition } = name.lint;
      if (!fromEdition) return { id, text: msg("explain-name.rustc-only", { level }) };
      const later = { edition: String(fromEdition.edition), laterLevel: fromEdition.level };
      return { id, text: msg("explain-name.rustc-only-by-edition", { level, ...later }) };
    }
    case "group": {
      if (id === WARNINGS) return { id, text: msg("explain-name.warnings") };
      const lints = allOf(membersOfGroup(name.name).map((member) => quoted(member.name)));
      return { id, text: msg("explain-name.group", { lints }) };
    }
    case "renamed":
      return { id, text: msg("explain-name.renamed", { name: name.to }) };
    case "moved-to-rustdoc":
    case "removed":
      return { id, text: msg("explain-name.removed") };
    case "unknown":
      return undefined;
  }
}

/** The page of Rust's documentation on an error code or one of rustc's lints. */
export function documentationUrl(id: string): string | undefined {
  if (/^E\d{4}$/.test(id)) return `${RUST_DOCS}/error_codes/${id}.html`;
  const name = lookUpLintName(id);
  if (name.kind !== "lint" || id.includes("::")) return undefined;
  const page = name.lint.defaultLevel === "allow" ? "allowed" : name.lint.defaultLevel;
  return `${RUST_DOCS}/rustc/lints/listing/${page}-by-default.html#${id.replaceAll("_", "-")}`;
}

function exampleOf({ example, exampleEdition, exampleDependency }: LintDeclaration): string {
  const edition = exampleEdition ? `// edition ${exampleEdition}\n` : "";
  return edition + (exampleDependency ? `// dependency\n${exampleDependency}\n\n// this crate\n${example}` : example);
}
