import type { Diagnostic } from "../../diagnostics/diagnostic";
import { inWorkspace, locate } from "../../span/span";
import { renderHuman } from "./human";
import { pathIn, type RenderOptions } from "./options";
import { printable } from "./terminal-text";

/** A workflow command that GitHub Actions shows as an annotation. */
export function renderGithub(diagnostic: Diagnostic, options: RenderOptions): string {
  const { source, start, end } = locate(inWorkspace(diagnostic.span));
  const [from, to] = [source.lines.position(start, "char"), source.lines.position(end, "char")];
  const properties = {
    file: pathIn(options, source.path),
    line: from.line + 1,
    endLine: to.line + 1,
    // GitHub takes columns only within one line, and its last column is part of the range.
    ...(from.line === to.line && { col: from.column + 1, endColumn: Math.max(to.column, from.column + 1) }),
    title: diagnostic.code ?? diagnostic.lint ?? diagnostic.severity,
  };
  const list = Object.entries(properties).map(([key, value]) => `${key}=${escapeProperty(String(value))}`);
  const command = diagnostic.severity === "note" ? "notice" : diagnostic.severity;
  const text = renderHuman(diagnostic, { ...options, colors: "none" }).trimEnd();
  return `::${command} ${list.join(",")}::${escapeData(text)}\n`;
}

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return printable(text.replace(/[%\r\n:,]/g, encodeURIComponent));
}
