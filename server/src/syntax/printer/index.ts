import type { Attribute } from "../ast";
import { printAttribute } from "./attributes";
import { printExpr } from "./expressions";
import { itemLines } from "./items";
import type { Printed } from "./layout";
import { printPattern } from "./patterns";
import { Printer, type PrintOptions } from "./printer";
import { statementLines } from "./statements";
import { printTokens } from "./tokens";
import { printType } from "./types";
import type { Replacement, ShownItem, View } from "./view";

export type { Piece, Printed } from "./layout";
export type { PrintOptions };
export { sameSpot } from "./trail";
export { View, type Argument, type Arguments, type Holder, type Replacement, type ShownItem } from "./view";

/** Prints the contents of a file: its inner attributes and its items. */
export function printItems(
  attrs: readonly Attribute[],
  items: readonly ShownItem[],
  options: PrintOptions,
  view: View,
): Printed {
  const p = new Printer(view, options);
  const header = attrs.map((attr) => () => printAttribute(p, attr));
  const gap = attrs.length > 0 && items.length > 0 ? [(): void => undefined] : [];
  printLines(p, [...header, ...gap, ...itemLines(p, items)]);
  return p.layout.finish();
}

/** Prints a piece of code, with parentheses exactly where its tree needs them. */
export function printFragment({ fragment, tokens }: Replacement, view: View, options: PrintOptions): Printed {
  const p = new Printer(view, options);
  p.trail = p.trailOver(tokens);
  if (!fragment) printTokens(p, tokens, "call");
  else if (fragment.kind === "expr") printExpr(p, fragment.expr);
  else if (fragment.kind === "pattern") printPattern(p, fragment.pattern);
  else if (fragment.kind === "type") printType(p, fragment.type);
  else if (fragment.kind === "stmts") printLines(p, statementLines(p, fragment.stmts).lines);
  else {
    const items = fragment.items.flatMap((item) => view.items(item));
    printLines(p, itemLines(p, items));
  }
  return p.layout.finish();
}

function printLines(p: Printer, lines: readonly (() => void)[]): void {
  lines.forEach((print, index) => {
    if (index > 0) p.layout.newline();
    print();
  });
}
