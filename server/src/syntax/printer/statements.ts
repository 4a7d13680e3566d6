import type { Attribute, Block, LetStmt, Stmt } from "../ast";
import { isBlockLike, Precedence } from "../parser/expressions";
import { TokenKind, type Token } from "../token";
import { innerAttributeLines, printAttributesOf } from "./attributes";
import { printExpr } from "./expressions";
import { printShownItem } from "./items";
import { ANYWHERE, precedenceOfExpr, Start, type Slot } from "./parentheses";
import { printPattern } from "./patterns";
import type { Printer } from "./printer";
import { printCall } from "./tokens";
import type { Trail } from "./trail";
import { printType } from "./types";
import type { ShownItem } from "./view";

interface BlockContents {
  readonly lines: readonly (() => void)[];
  /** It is one expression, and may share a line with its braces. */
  readonly isCompact: boolean;
  readonly close: Token;
}

/** A statement after macro calls are replaced, and the trail of the tokens that it came from. */
interface Line {
  readonly content: Exclude<Stmt, { kind: "ItemStmt" | "EmptyStmt" }> | ShownItem;
  readonly trail: Trail | undefined;
  semicolon: Token | undefined;
}

export function printBlock(
  p: Printer,
  block: Block,
  attrs: readonly Attribute[] | undefined,
  shape: "compact" | "lines",
): void {
  const contents = blockContents(p, block, attrs);
  p.layout.begin();
  printBlockContents(p, contents, contents.isCompact ? shape : "lines");
  p.layout.end();
}

export function blockContents(p: Printer, block: Block, attrs: readonly Attribute[] | undefined): BlockContents {
  const header = innerAttributeLines(p, attrs);
  const { lines, isCompact } = statementLines(p, block.stmts);
  return { lines: [...header, ...lines], isCompact: isCompact && header.length === 0, close: block.last };
}

/** A compact block breaks with the group around it. */
export function printBlockContents(p: Printer, { lines, close }: BlockContents, shape: "compact" | "lines"): void {
  if (shape === "lines") return p.lines(lines, close);
  p.write("{");
  p.layout.break(" ");
  lines[0]();
  p.layout.closingBreak(" ");
  p.closeBrace(close);
}

export function statementLines(p: Printer, stmts: readonly Stmt[]): Omit<BlockContents, "close"> {
  const lines: Line[] = [];
  flatten(p, stmts, p.trail, lines);
  const [first] = lines;
  return {
    lines: lines.map((line, index) => () => {
      p.within(p.view, line.trail, () => printLine(p, line, index === lines.length - 1 ? "last" : "inner"));
    }),
    isCompact: lines.length === 1 && first.content.kind === "ExprStmt" && !first.semicolon,
  };
}

function flatten(p: Printer, stmts: readonly Stmt[], trail: Trail | undefined, lines: Line[]): void {
  for (const stmt of stmts) {
    if (stmt.kind === "EmptyStmt") continue;
    if (stmt.kind === "ItemStmt") {
      for (const content of p.view.items(stmt.item)) lines.push({ content, trail, semicolon: undefined });
      continue;
    }
    if (p.kept([stmt.kind === "ExprStmt" ? stmt.expr : stmt]).length === 0) continue;
    const semicolon = stmt.kind === "LetStmt" ? undefined : stmt.semicolon;
    const output = p.view.substitute(stmt) ?? (stmt.kind === "MacroStmt" ? p.view.replacement(stmt.call) : undefined);
    if (output?.fragment?.kind !== "stmts") {
      lines.push({ content: stmt, trail, semicolon });
      continue;
    }
    const before = lines.length;
    flatten(p, output.fragment.stmts, p.trailOver(output.tokens), lines);
    // The `;` after a call goes to the last statement that it made.
    if (lines.length > before) lines[lines.length - 1].semicolon ??= semicolon;
  }
}

function printLine(p: Printer, { content, semicolon }: Line, position: "inner" | "last"): void {
  let isComplete: boolean;
  switch (content.kind) {
    case "item":
    case "tokens":
      return printShownItem(p, content);
    case "LetStmt":
      return printLet(p, content);
    case "MacroStmt":
      printAttributesOf(p, content, "above");
      printCall(p, content.call);
      isComplete = content.call.args[0].kind === TokenKind.OpenBrace;
      break;
    case "ExprStmt":
      printExpr(p, content.expr, { ...ANYWHERE, start: Start.NoBlock | Start.NoBracedCall });
      isComplete = isBlockLike(p.peek(content.expr));
  }
  if (semicolon) p.token(semicolon);
  else if (!isComplete && position === "inner") p.add(";");
}

function printLet(p: Printer, stmt: LetStmt): void {
  printAttributesOf(p, stmt, "above");
  p.keyword(stmt.super);
  p.write("let ");
  printPattern(p, stmt.pattern, "single");
  if (stmt.type) {
    p.write(": ");
    printType(p, stmt.type);
  }
  if (stmt.value) {
    p.write(" = ");
    printExpr(p, stmt.value, stmt.else ? slotBeforeElse(precedenceOfExpr(p.peek(stmt.value))) : ANYWHERE);
  }
  if (stmt.else) {
    p.write(" else ");
    printBlock(p, stmt.else, undefined, "compact");
  }
  p.write(";");
}

/** The value of `let … else` may be an assignment or a range, but not `&&` or `||`. */
function slotBeforeElse(precedence: Precedence): Slot {
  const isLazy = precedence === Precedence.And || precedence === Precedence.Or;
  return { ...ANYWHERE, floor: isLazy ? Precedence.And + 1 : Precedence.None, next: "else" };
}
