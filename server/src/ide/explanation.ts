import { msg, verbatim } from "../diagnostics/message";
import { explain } from "../lint/explain";
import type { PluginLints } from "../lint/plugin-lints";
import { findLint } from "../lint/registry";
import { paragraph, type Block, type RichText } from "./rich-text";

/** What an error code, a lint or a group of lints means. */
export function describeExplanation(id: string, plugins: readonly PluginLints[] = []): RichText | undefined {
  const declared = plugins.map((lints) => lints.find(id)).find(Boolean);
  if (declared) {
    const title = msg("ide-lint-level", { name: declared.name, level: declared.defaultLevel });
    return [paragraph(title), paragraph(verbatim(declared.documentation))];
  }
  const explanation = explain(id);
  if (!explanation) return undefined;
  const level = findLint(explanation.id)?.defaultLevel;
  const title: Block = level
    ? paragraph(msg("ide-lint-level", { name: explanation.id, level }))
    : { kind: "paragraph", parts: [{ kind: "code", text: explanation.id }] };
  const example: Block[] = explanation.example ? [{ kind: "rust", text: explanation.example }] : [];
  return [title, paragraph(explanation.text), ...example];
}
