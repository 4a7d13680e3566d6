import type { LineIndex } from "../../span/line-index";
import type { FileRange } from "../../span/span";
import type { RenderOptions } from "./options";
import type { Page } from "./page";
import type { Style } from "./palette";
import { locationText } from "./places";
import { displayLine, printable } from "./terminal-text";

export interface Annotation {
  readonly range: FileRange;
  /** `secondary` is underlined with dashes, any other style with carets. */
  readonly style: Style;
  readonly label: string;
}

/** An annotation by lines; `from` counts from the start of its first line and `to` from that of its last. */
interface Mark {
  readonly style: Style;
  readonly label: string;
  readonly firstLine: number;
  readonly lastLine: number;
  readonly from: number;
  readonly to: number;
}

/** A mark within one line, in terminal columns. */
type Underline = Pick<Mark, "style" | "label" | "from" | "to">;

/** How many lines are shown after the first of a mark that covers many. */
const LEADING_LINES = 2;

/** Draws the annotated lines file by file, starting with the file of the first annotation. */
export function drawSnippets(page: Page, annotations: readonly Annotation[], options: RenderOptions): void {
  const sources = new Set(annotations.map(({ range }) => range.source));
  for (const [index, source] of [...sources].entries()) {
    const own = annotations.filter(({ range }) => range.source === source);
    if (index > 0) page.unnumbered();
    page.location(index === 0 ? "-->" : ":::", printable(locationText(own[0].range, options)));
    page.unnumbered();
    new Snippet(page, source.lines, own).draw();
  }
}

class Snippet {
  private readonly marks: Mark[];
  /** The marks that cover several lines. Each has a lane in the margin, by its index. */
  private readonly lanes: Mark[];
  private readonly openLanes = new Set<Mark>();

  constructor(
    private readonly page: Page,
    private readonly lines: LineIndex,
    annotations: readonly Annotation[],
  ) {
    this.marks = annotations.map((annotation) => toMark(annotation, lines));
    this.lanes = this.marks
      .filter((mark) => mark.lastLine > mark.firstLine)
      .sort((a, b) => a.firstLine - b.firstLine || a.from - b.from || b.lastLine - a.lastLine);
  }

  draw(): void {
    const shown = new Set(this.marks.flatMap((mark) => [mark.firstLine, mark.lastLine]));
    for (const { firstLine, lastLine } of this.lanes) {
      for (let line = firstLine; line < Math.min(lastLine, firstLine + 1 + LEADING_LINES); line++) shown.add(line);
    }
    let previous: number | undefined;
    for (const line of [...shown].sort((a, b) => a - b)) {
      if (previous === line - 2) this.drawLine(line - 1);
      else if (previous !== undefined && previous < line - 2) this.page.gap();
      this.drawLine(line);
      previous = line;
    }
  }

  private drawLine(line: number): void {
    const text = this.lines.lineText(line);
    const inline = this.marks.filter((mark) => mark.firstLine === line && mark.lastLine === line);
    const starting = this.lanes.filter((mark) => mark.firstLine === line);
    const ending = this.lanes.filter((mark) => mark.lastLine === line).reverse();
    const offsets = [...[...inline, ...starting].map((m) => m.from), ...[...inline, ...ending].map((m) => m.to)];
    const displayed = displayLine(text, offsets);
    const column = (offset: number): number => displayed.columns.get(offset) ?? 0;

    // A mark that starts with its line needs no pointer: a slash in the margin says it.
    const slashed = starting.filter((mark) => text.slice(0, mark.from).trim() === "");
    this.page.numbered(line, this.margin(this.lanes.length, slashed) + displayed.text);
    for (const mark of slashed) this.openLanes.add(mark);

    this.drawUnderlines(
      inline.map((mark) => ({
        ...mark,
        from: column(mark.from),
        to: Math.max(column(mark.to), column(mark.from) + 1),
      })),
    );
    for (const mark of ending) {
      this.drawPointer(mark, "|", Math.max(column(mark.to) - 1, 0), ` ${mark.label}`.trimEnd());
      this.openLanes.delete(mark);
    }
    for (const mark of starting.filter((other) => !slashed.includes(other))) {
      this.drawPointer(mark, " ", column(mark.from), "");
      this.openLanes.add(mark);
    }
  }

  /** The rule from a mark's lane to its first or last character. */
  private drawPointer(mark: Mark, corner: string, column: number, caption: string): void {
    const lane = this.lanes.indexOf(mark);
    const rule = "_".repeat(2 * (this.lanes.length - lane) - 1 + column);
    this.page.unnumbered(this.margin(lane) + this.page.paint(mark.style, corner + rule + signOf(mark) + caption));
  }

  /** The last underline has its label beside it if there is room. The other labels hang below, right to left. */
  private drawUnderlines(underlines: Underline[]): void {
    if (underlines.length === 0) return;
    const cells: (Underline | undefined)[] = [];
    const rank = (u: Underline): number => (u.style === "secondary" ? 0 : 1);
    for (const underline of underlines.toSorted((a, b) => b.to - b.from - (a.to - a.from) || rank(a) - rank(b))) {
      for (let column = underline.from; column < underline.to; column++) cells[column] = underline;
    }
    const labelled = underlines.filter((underline) => underline.label).sort((a, b) => a.from - b.from);
    const last = labelled.at(-1);
    const fitsBeside = last?.to === cells.length && labelled.every((other) => other === last || other.to <= last.from);
    const beside = fitsBeside ? labelled.pop() : undefined;
    const caption = beside ? ` ${this.page.paint(beside.style, beside.label)}` : "";
    this.drawCells(cells, signOf, caption);
    if (labelled.length > 0) this.drawStems(labelled, undefined);
    for (let next = labelled.pop(); next; next = labelled.pop()) this.drawStems(labelled, next);
  }

  private drawStems(waiting: readonly Underline[], labelled: Underline | undefined): void {
    const cells: (Underline | undefined)[] = [];
    for (const underline of waiting) cells[underline.from] = underline;
    if (labelled) cells.length = labelled.from;
    this.drawCells(cells, () => "|", labelled ? this.page.paint(labelled.style, labelled.label) : "");
  }

  private drawCells(cells: readonly (Underline | undefined)[], sign: (cell: Underline) => string, rest: string): void {
    let text = this.margin(this.lanes.length);
    for (let start = 0, end = 0; start < cells.length; start = end) {
      const cell = cells[start];
      while (end < cells.length && cells[end] === cell) end++;
      text += cell ? this.page.paint(cell.style, sign(cell).repeat(end - start)) : " ".repeat(end - start);
    }
    this.page.unnumbered(text + rest);
  }

  private margin(laneCount: number, slashed: readonly Mark[] = []): string {
    const cell = (mark: Mark): string => {
      if (slashed.includes(mark)) return `${this.page.paint(mark.style, "/")} `;
      return this.openLanes.has(mark) ? `${this.page.paint(mark.style, "|")} ` : "  ";
    };
    return this.lanes.slice(0, laneCount).map(cell).join("");
  }
}

function signOf({ style }: { readonly style: Style }): string {
  return style === "secondary" ? "-" : "^";
}

function toMark({ range, style, label }: Annotation, lines: LineIndex): Mark {
  // The end of a file that ends with a line break is shown on its last line of text.
  const isPastLastLine = range.start === lines.text.length && lines.text.endsWith("\n");
  const start = isPastLastLine ? range.start - 1 : range.start;
  const firstLine = lines.lineOf(start);
  const lastLine = Math.max(lines.lineOf(range.end - 1), firstLine);
  const within = (line: number, offset: number): number =>
    Math.max(Math.min(offset, lines.lineEnd(line)) - lines.lineStart(line), 0);
  const caption = printable(label.replace(/\r?\n/g, " "));
  return {
    style,
    label: caption,
    firstLine,
    lastLine,
    from: within(firstLine, start),
    to: within(lastLine, range.end),
  };
}
