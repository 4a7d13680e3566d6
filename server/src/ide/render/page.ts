import type { Paint } from "./palette";

type Row =
  | { readonly kind: "free"; readonly text: string }
  // `sign` stands in the gutter, after the line number if there is one.
  | { readonly kind: "gutter"; readonly line: number | undefined; readonly sign: string; readonly text: string }
  | { readonly kind: "location"; readonly arrow: string; readonly text: string };

/** The rows of one diagnostic. The gutter's width is known only when the last line number is. */
export class Page {
  private readonly rows: Row[] = [];
  private highestLine = 0;

  constructor(readonly paint: Paint) {}

  free(text: string): void {
    this.rows.push({ kind: "free", text });
  }

  location(arrow: "-->" | ":::", text: string): void {
    this.rows.push({ kind: "location", arrow, text });
  }

  /** A row of source; `line` counts from zero. */
  numbered(line: number, text: string, sign = this.paint("secondary", "|")): void {
    this.highestLine = Math.max(this.highestLine, line);
    this.rows.push({ kind: "gutter", line, sign, text });
  }

  unnumbered(text = "", sign = this.paint("secondary", "|")): void {
    this.rows.push({ kind: "gutter", line: undefined, sign, text });
  }

  /** Stands for lines that are left out. */
  gap(): void {
    this.free(this.paint("secondary", "..."));
  }

  toString(): string {
    const width = String(this.highestLine + 1).length;
    return this.rows.map((row) => `${this.rowText(row, width).trimEnd()}\n`).join("");
  }

  private rowText(row: Row, width: number): string {
    const blank = " ".repeat(width);
    switch (row.kind) {
      case "free":
        return row.text;
      case "location":
        return `${blank}${this.paint("secondary", row.arrow)} ${row.text}`;
      case "gutter": {
        const number = row.line === undefined ? blank : this.paint("secondary", String(row.line + 1).padStart(width));
        return `${number} ${row.sign} ${row.text}`;
      }
    }
  }
}
