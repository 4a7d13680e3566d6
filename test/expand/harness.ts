import assert from "node:assert/strict";
import type { Diagnostic } from "../../server/src/diagnostics/diagnostic";
import { standardMacro } from "../../server/src/expand/builtin";
import { CrateBudget } from "../../server/src/expand/crate-budget";
import { defineMacro } from "../../server/src/expand/declarative";
import { expandCall, type Expanded } from "../../server/src/expand/expander";
import type { CrateSettings, Macro, MacroEnv, Position } from "../../server/src/expand/macro";
import type { Expansion } from "../../server/src/span/expansion";
import { spanOf, type MacroCall } from "../../server/src/syntax/ast";
import { parseFile } from "../../server/src/syntax/parser";
import { tokensToText } from "../../server/src/syntax/token-text";
import { english } from "../support/english";
import { fileOf } from "../support/syntax";

/** A file of macro definitions and calls, with macros looked up by their last name alone. */
export function sandbox(source: string, settings: Partial<CrateSettings> = {}) {
  const crate: CrateSettings = {
    id: "app",
    name: "app",
    edition: 2024,
    cfg: new Set(),
    env: new Map(),
    awaitsBuildScript: false,
    features: new Set(),
    recursionLimit: 128,
    ...settings,
  };
  const { items, diagnostics } = parseFile(fileOf(source, crate.edition));
  assert.deepEqual(diagnostics.filter(({ feature }) => !feature).map(text), []);
  const macros = new Map<string, Macro>();
  for (const item of items)
    if (item.kind === "MacroDef") macros.set(item.name.text, defineMacro(item, item.attrs, crate));

  const reported: Diagnostic[] = [];
  const dependencies: string[] = [];
  const find = (name: string) =>
    macros.get(name) ?? standardMacro("std", name) ?? standardMacro("alloc", name) ?? standardMacro("core", name)!;
  const notFound = () => ({ kind: "failed", reason: "not-found", detail: "" }) as const;
  const env: MacroEnv = {
    crateBudget: new CrateBudget(),
    crate,
    modulePath: () => "app",
    report: (diagnostic) => void reported.push(diagnostic),
    resolveMacro: (path) => ({ kind: "found", macro: find(path.segments.at(-1)!.name.text) }),
    readTokens: notFound,
    readText: notFound,
    checkReadable: notFound,
    realFolder: (folder) => folder,
    dependOn: (key) => void dependencies.push(key),
  };
  const step = (call: MacroCall, position: Position, parent?: Expansion, previous?: Expansion) =>
    expandCall(
      find(call.path.segments.at(-1)!.name.text),
      { span: spanOf(call), position, tokens: call.args, parent },
      env,
      previous,
    );
  const calls = items.flatMap((item) => (item.kind === "MacroItem" ? [item.call] : []));
  return { crate, env, items, calls, find, step, reported, dependencies };
}

/** One step of each call in the file: its output, or else the first error or "unknown". */
export function expansionsOf(source: string, settings: Partial<CrateSettings> = {}, position: Position = "stmts") {
  const { calls, step, reported } = sandbox(source, settings);
  return calls.map((call) => {
    reported.length = 0;
    const expanded = step(call, position);
    return expanded.output.kind === "failed" ? `error: ${text(reported[0])}` : outputText(expanded);
  });
}

export function outputText({ output }: Expanded) {
  return output.kind === "tokens" ? tokensToText(output.tokens) : output.kind;
}

export function text(diagnostic: Diagnostic) {
  return english.format(diagnostic.message);
}

export function notesOf(diagnostic: Diagnostic) {
  return diagnostic.notes.map(({ message }) => english.format(message));
}
