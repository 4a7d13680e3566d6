import type { AngleArgs, Expr, GenericArgs, Path, PathSegment, Visibility } from "../ast";
import type { Token } from "../token";
import { printExpr } from "./expressions";
import type { Printer } from "./printer";
import { lastType, printBounds, printType, type TypeSlot } from "./types";

/** In an expression or a pattern, generic arguments need `::` before them. */
type Style = "expr" | "type";

export function printPath(p: Printer, path: Path, style: Style, slot: TypeSlot = "any"): void {
  const { qself, segments } = path;
  const printSegments = (from: number, to: number, own: Style): void => {
    for (let index = from; index < to; index++) {
      const isStart = index === 0 && qself?.traitLength !== 0;
      if (isStart) printPathStart(p, path.root, segments[0].name, "code");
      else p.write("::");
      printSegment(p, segments[index], own, isStart ? path : undefined, index === segments.length - 1 ? slot : "any");
    }
  };
  if (!qself) return printSegments(0, segments.length, style);
  p.write("<");
  printType(p, qself.type);
  if (qself.traitLength > 0) p.write(" as ");
  printSegments(0, qself.traitLength, "type");
  p.write(">");
  printSegments(qself.traitLength, segments.length, style);
}

export function printPathStart(p: Printer, root: Token | undefined, first: Token, use: "code" | "import"): void {
  const start = p.view.pathStart(root, first, use);
  if (start === "::") p.write(start);
  else if (start !== "") p.add(start);
}

export function printSegment(
  p: Printer,
  { name, args }: PathSegment,
  style: Style,
  owner?: Path,
  slot: TypeSlot = "any",
): void {
  p.name(name, owner);
  if (!args) return;
  if (style === "expr") p.write("::");
  printGenericArgs(p, args, slot);
}

function printGenericArgs(p: Printer, args: GenericArgs, slot: TypeSlot): void {
  switch (args.kind) {
    case "ReturnTypeNotation":
      return p.write("(..)");
    case "AngleArgs":
      p.write("<");
      p.separated(args.args, ", ", (arg) => printGenericArg(p, arg));
      return p.write(">");
    case "ParenArgs":
      p.write("(");
      p.separated(args.inputs, ", ", (input) => printType(p, input));
      p.write(")");
      if (!args.output) return;
      p.write(" -> ");
      return printType(p, args.output, lastType(slot));
  }
}

function printGenericArg(p: Printer, arg: AngleArgs["args"][number]): void {
  if (arg.kind === "Lifetime") return p.name(arg.name);
  if (arg.kind === "ConstArg") return printConstValue(p, arg.value);
  if (arg.kind !== "Constraint") return printType(p, arg);
  p.name(arg.name);
  if (arg.args) printGenericArgs(p, arg.args, "any");
  p.write(arg.value ? " = " : ": ");
  if (arg.value) printGenericArg(p, arg.value);
  else printBounds(p, arg.bounds);
}

/** A pasted expression can be a constant argument as it is; written out, most need braces. */
export function printConstValue(p: Printer, written: Expr): void {
  const value = p.peek(written);
  const isBare =
    value.kind === "LiteralExpr" ||
    value.kind === "UnderscoreExpr" ||
    (value.kind === "BlockExpr" && value.flavor === "plain" && !value.label) ||
    (value.kind === "UnaryExpr" && value.operator === "-" && p.peek(value.operand).kind === "LiteralExpr") ||
    (value.kind === "PathExpr" && value.path.first === value.path.last);
  if (!isBare) p.add("{ ");
  printExpr(p, written);
  if (!isBare) p.add(" }");
}

export function printVisibility(p: Printer, visibility: Visibility | undefined): void {
  if (!visibility) return;
  const { path } = visibility;
  p.write("pub");
  if (path) {
    const isKeyword = path.first === path.last && ["crate", "self", "super"].includes(path.first.text);
    p.write(isKeyword ? "(" : "(in ");
    printPath(p, path, "type");
    p.write(")");
  }
  p.add(" ");
}
