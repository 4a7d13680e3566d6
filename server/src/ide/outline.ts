import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Edition } from "../span/edition";
import { SourceMap } from "../span/source-map";
import { cover, locate, type FileRange } from "../span/span";
import type { Attribute, Item, Node } from "../syntax/ast";
import { parseFile } from "../syntax/parser";
import { SourceFile } from "../syntax/source-file";
import { forEachChild } from "../syntax/walk";
import { insertLineAfter, insertLineBefore, type Replacement } from "./fixes";
import { cursorAt } from "./ranges";

/** A file as it is written: no `cfg` applied, no macro expanded, and no crate needed. Made on request and not kept. */
export class Outline {
  readonly items: readonly Item[];
  /** The file's inner attributes. */
  readonly attrs: readonly Attribute[];
  private readonly file: SourceFile;
  private readonly diagnostics: readonly Diagnostic[];

  constructor({ path, text }: SourceMap, edition: Edition) {
    this.file = new SourceFile(new SourceMap(path, text, "workspace"), edition);
    ({ attrs: this.attrs, items: this.items, diagnostics: this.diagnostics } = parseFile(this.file));
  }

  /** Lints and unstable syntax are left out, since only a crate's attributes could decide them. */
  syntaxErrors(): Diagnostic[] {
    const found = [...this.file.diagnostics, ...this.diagnostics];
    const pending: Node[] = [...this.items];
    for (const node of pending) {
      forEachChild(node, (child) => pending.push(child));
      const body = node.kind === "Fn" ? node.body?.parse() : undefined;
      if (!body) continue;
      for (const diagnostic of body.diagnostics) found.push(diagnostic);
      pending.push(body.block);
    }
    return found.filter(({ lint, feature }) => lint === undefined && feature === undefined);
  }

  /** Puts `line` first in the file, but after its inner attributes. */
  insertAtTop(line: string): Replacement {
    const last = this.attrs.at(-1);
    if (last) return insertLineAfter(locate(last.last), line);
    const first = this.file.tokens.at(0);
    if (first) return insertLineBefore(locate(first), line);
    const { source } = this.file;
    const end = cursorAt(source, source.text.length);
    // The last line may be a comment that no line break ends.
    const endsInText = source.lines.lineText(source.lines.lineCount - 1).trim() !== "";
    return endsInText ? insertLineAfter(end, line) : insertLineBefore(end, line);
  }
}

/** The whole item, outer attributes included. */
export function rangeOfItem({ tokens, last }: Item): FileRange {
  return locate(cover(tokens[0], last));
}
