import type { Diagnostic } from "../../server/src/diagnostics/diagnostic";
import type { Edition } from "../../server/src/span/edition";
import { SourceMap } from "../../server/src/span/source-map";
import type { Item } from "../../server/src/syntax/ast";
import { parseFile } from "../../server/src/syntax/parser";
import { SourceFile } from "../../server/src/syntax/source-file";

export function fileOf(text: string, edition: Edition = 2024) {
  return new SourceFile(new SourceMap("/lib.rs", text, "workspace"), edition);
}

/** What the parser reports for a file, the bodies of its functions included. */
export function parserDiagnostics(file: SourceFile) {
  const { items, diagnostics } = parseFile(file);
  return [...diagnostics, ...items.flatMap(inBodies)];
}

function inBodies(item: Item): readonly Diagnostic[] {
  if (item.kind === "Fn") return item.body?.parse().diagnostics ?? [];
  return "items" in item ? (item.items ?? []).flatMap(inBodies) : [];
}
