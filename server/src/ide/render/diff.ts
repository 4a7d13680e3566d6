import type { Suggestion } from "../../diagnostics/diagnostic";
import { changeBetween, type TextChange } from "../../span/edited-text";
import type { SourceMap } from "../../span/source-map";
import { changesOf } from "../fix-all";
import type { RenderOptions } from "./options";
import type { Page } from "./page";
import { locationText } from "./places";
import { displayLine, printable } from "./terminal-text";

/** The changes to a run of whole lines. */
interface Hunk {
  readonly firstLine: number;
  lastLine: number;
  readonly changes: TextChange[];
}

/** Of a longer run of removed or added lines, the middle is left out. */
const MAX_LINES = 12;

/** Draws a suggestion as removed and added lines. Files other than `home` are named. */
export function drawDiff(page: Page, suggestion: Suggestion, home: SourceMap, options: RenderOptions): void {
  for (const [source, changes] of changesOf([suggestion])) {
    if (source !== home) page.location("-->", printable(locationText({ source, ...changes[0] }, options)));
    page.unnumbered();
    let shift = 0;
    let nextLine: number | undefined;
    for (const hunk of hunksOf(source, changes)) {
      if (nextLine !== undefined && hunk.firstLine > nextLine) page.gap();
      shift += drawHunk(page, source, hunk, shift);
      nextLine = hunk.lastLine + 1;
    }
    page.unnumbered();
  }
}

function hunksOf({ lines }: SourceMap, changes: readonly TextChange[]): Hunk[] {
  const hunks: Hunk[] = [];
  for (const change of changes) {
    const [firstLine, lastLine] = [lines.lineOf(change.start), lines.lineOf(change.end)];
    const open = hunks.at(-1);
    if (open && open.lastLine >= firstLine) {
      open.lastLine = Math.max(open.lastLine, lastLine);
      open.changes.push(change);
    } else hunks.push({ firstLine, lastLine, changes: [change] });
  }
  return hunks;
}

/** Returns how many lines the hunk adds; `shift` is how many the hunks before it added. */
function drawHunk(page: Page, { text, lines }: SourceMap, hunk: Hunk, shift: number): number {
  const [start, end] = [lines.lineStart(hunk.firstLine), lines.lineEnd(hunk.lastLine)];
  let changed = "";
  let done = start;
  for (const change of hunk.changes) {
    changed += text.slice(done, change.start) + change.text;
    done = Math.max(done, change.end);
  }
  const before = text.slice(start, end).split(/\r?\n/);
  const after = (changed + text.slice(done, end)).split(/\r?\n/);
  const growth = after.length - before.length;
  let line = hunk.firstLine;
  const bothHaveLines = (): boolean => before.length > 0 && after.length > 0;
  for (; bothHaveLines() && before[0] === after[0]; line++) [before, after].forEach((side) => side.shift());
  while (bothHaveLines() && before.at(-1) === after.at(-1)) [before, after].forEach((side) => side.pop());
  const focus = changeBetween(before[0] ?? "", after[0] ?? "").start;
  drawSide(page, "removed", before, line, focus);
  if (after.length > 1 || after[0]?.trim()) drawSide(page, "added", after, line + shift, focus);
  return growth;
}

/** `focus` is where the first line changes, which is kept in view if that line is long. */
function drawSide(page: Page, style: "added" | "removed", rows: string[], firstLine: number, focus: number): void {
  const sign = page.paint(style, style === "added" ? "+" : "-");
  rows.forEach((row, index) => {
    if (index < MAX_LINES / 2 || index >= rows.length - MAX_LINES / 2) {
      page.numbered(firstLine + index, page.paint(style, displayLine(row, index === 0 ? [focus] : []).text), sign);
    } else if (index === MAX_LINES / 2) page.gap();
  });
}
