import type { FieldPattern, Pattern, StructPattern } from "../ast";
import { printAttributesOf } from "./attributes";
import { printExpr } from "./expressions";
import { printPath } from "./paths";
import type { Printer } from "./printer";
import { printCall } from "./tokens";

/**
 * Where a pattern stands, from the most permissive: in a list, where it may have a guard; in a slice, where `1..` looks
 * like a rest; where it may have alternatives; where it may not; after `&mut` or `box`; after `&`.
 */
type Slot = "element" | "slice" | "top" | "single" | "operand" | "after-ampersand";

export function printPattern(p: Printer, pattern: Pattern, slot: Slot = "top"): void {
  const { trail } = p;
  const output = pattern.kind === "MacroPattern" ? p.enterAs("pattern", pattern.call) : undefined;
  p.trail?.seek(pattern.first);
  if (output) printPattern(p, output.pattern, slot);
  else if (pattern.kind === "OrPattern" && pattern.patterns.length === 1) printPattern(p, pattern.patterns[0], slot);
  else if (!needsParentheses(pattern, slot)) printBare(p, pattern);
  else {
    p.add("(");
    printBare(p, pattern);
    p.add(")");
  }
  p.trail = trail;
}

function needsParentheses(pattern: Pattern, slot: Slot): boolean {
  const isOperand = slot === "operand" || slot === "after-ampersand";
  switch (pattern.kind) {
    case "GuardPattern":
      return slot !== "element" && slot !== "slice";
    case "OrPattern":
      return isOperand || slot === "single";
    case "RangePattern":
      return isOperand || (slot === "slice" && !pattern.end);
    case "IdentPattern":
      return slot === "after-ampersand" && pattern.isMutable && !pattern.isByRef;
    default:
      return false;
  }
}

function printBare(p: Printer, pattern: Pattern): void {
  const printElement = (element: Pattern): void => printPattern(p, element, "element");
  switch (pattern.kind) {
    case "IdentPattern":
      p.write((pattern.isByRef ? "ref " : "") + (pattern.isMutable ? "mut " : ""));
      p.name(pattern.name, pattern);
      if (!pattern.subpattern) return;
      p.write(" @ ");
      return printPattern(p, pattern.subpattern, "single");
    case "PathPattern":
      return printPath(p, pattern.path, "expr");
    case "StructPattern":
      return printStruct(p, pattern);
    case "TupleStructPattern":
      printPath(p, pattern.path, "expr");
      return p.list("()", pattern.patterns, printElement);
    case "TuplePattern":
      if (pattern.patterns.length !== 1 || pattern.patterns[0].kind === "RestPattern")
        return p.list("()", pattern.patterns, printElement);
      p.write("(");
      printElement(pattern.patterns[0]);
      return p.write(",)");
    case "SlicePattern":
      return p.list("[]", pattern.patterns, (element) => printPattern(p, element, "slice"));
    case "OrPattern":
      p.layout.begin();
      pattern.patterns.forEach((alternative, index) => {
        if (index > 0) {
          p.layout.closingBreak(" ");
          p.write("| ");
        }
        printPattern(p, alternative, "single");
      });
      return p.layout.end();
    case "ParenPattern":
    case "DerefPattern":
      p.write(pattern.kind === "ParenPattern" ? "(" : "builtin # deref(");
      printElement(pattern.pattern);
      return p.write(")");
    case "BoxPattern":
      p.write("box ");
      return printPattern(p, pattern.pattern, "operand");
    case "ReferencePattern":
      p.write(pattern.isMutable ? "&mut " : "&");
      return printPattern(p, pattern.pattern, pattern.isMutable ? "operand" : "after-ampersand");
    case "ExprPattern":
      return printExpr(p, pattern.expr);
    case "RangePattern": {
      const { start, operator, end } = pattern;
      if (start) printExpr(p, start);
      const first = start && p.peek(start);
      if (first?.kind === "LiteralExpr" && first.token.text.endsWith(".")) p.add(" ");
      p.write(operator.text === "..." && p.edition >= 2021 ? "..=" : operator.text);
      return end && printExpr(p, end);
    }
    case "GuardPattern":
      printPattern(p, pattern.pattern);
      p.write(" if ");
      return printExpr(p, pattern.condition);
    case "MacroPattern":
      return printCall(p, pattern.call);
    case "WildcardPattern":
      return p.write("_");
    case "RestPattern":
      return p.write("..");
    case "NeverPattern":
      return p.write("!");
    case "ErrorPattern":
      return p.broken(pattern);
  }
}

function printStruct(p: Printer, { path, fields, rest }: StructPattern): void {
  printPath(p, path, "expr");
  p.add(" ");
  const parts = [...p.kept(fields), ...(rest ? ["rest" as const] : [])];
  p.list("{}", parts, (part) => (part === "rest" ? p.write("..") : printField(p, part)), rest ? "" : ",");
}

function printField(p: Printer, field: FieldPattern): void {
  const { name, pattern, isShorthand } = field;
  const binding = pattern.kind === "BoxPattern" ? pattern.pattern : pattern;
  printAttributesOf(p, field, "above");
  if (!isShorthand) {
    p.name(name);
    p.write(": ");
  } else if (binding.kind === "IdentPattern" && p.view.name(name, binding) !== p.view.name(name)) {
    p.add(`${p.view.name(name)}: `);
  }
  printPattern(p, pattern, "element");
}
