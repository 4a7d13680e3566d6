import type { Bound, FnPointerType, FnQualifiers, TraitBound, TraitObjectType, Type } from "../ast";
import { TokenKind } from "../token";
import { printExpr } from "./expressions";
import { printBinder, printParams } from "./generics";
import { printPath } from "./paths";
import type { Printer } from "./printer";
import { printCall } from "./tokens";

/** Whether a type may hold a `+`, may not, or is even followed by one that belongs to something else. */
export type TypeSlot = "any" | "no-plus" | "before-plus";

export function printType(p: Printer, type: Type, slot: TypeSlot = "any"): void {
  const { trail } = p;
  const output = type.kind === "MacroType" ? p.enterAs("type", type.call) : undefined;
  if (output) printType(p, output.type, slot);
  else if (!needsParentheses(type, slot)) printBare(p, type, slot);
  else printParenthesized(p, type);
  p.trail = trail;
}

export function printParenthesized(p: Printer, type: Type): void {
  p.add("(");
  printType(p, type);
  p.add(")");
}

function needsParentheses(type: Type, slot: TypeSlot): boolean {
  if (type.kind === "UnsafeBinderType") return slot === "before-plus";
  return "bounds" in type && (slot === "before-plus" || (slot === "no-plus" && type.bounds.length > 1));
}

/** The slot of the type that ends another. */
export function lastType(slot: TypeSlot): TypeSlot {
  return slot === "any" ? "no-plus" : slot;
}

function printBare(p: Printer, type: Type, slot: TypeSlot): void {
  p.trail?.seek(type.first);
  switch (type.kind) {
    case "PathType":
      return printPath(p, type.path, "type", slot);
    case "ReferenceType":
      p.write("&");
      if (type.lifetime) {
        p.name(type.lifetime.name);
        p.add(" ");
      }
      p.keyword(type.pin);
      p.write(type.isMutable ? "mut " : type.pin ? "const " : "");
      return printType(p, type.type, lastType(slot));
    case "PointerType":
      p.write(type.isMutable ? "*mut " : "*const ");
      return printType(p, type.type, lastType(slot));
    case "SliceType":
    case "ArrayType":
      p.write("[");
      printType(p, type.type);
      if (type.kind === "ArrayType") {
        p.write("; ");
        printExpr(p, type.length);
      }
      return p.write("]");
    case "TupleType":
      p.write("(");
      p.separated(type.types, ", ", (element) => printType(p, element));
      return p.write(type.types.length === 1 ? ",)" : ")");
    case "ParenType":
      p.write("(");
      printType(p, type.type);
      return p.write(")");
    case "FnPointerType":
      return printFnPointer(p, type, slot);
    case "TraitObjectType":
      return printTraitObject(p, type);
    case "ImplTraitType":
      p.write("impl ");
      return printBounds(p, type.bounds);
    case "UnsafeBinderType":
      printBinder(p, type.binder, "unsafe");
      return printType(p, type.type);
    case "MacroType":
      return printCall(p, type.call);
    case "NeverType":
      return p.write("!");
    case "InferType":
      return p.write("_");
    case "VariadicType":
      return p.write("...");
    case "ImplicitSelfType":
      return;
    case "ErrorType":
      return p.broken(type);
  }
}

function printFnPointer(p: Printer, type: FnPointerType, slot: TypeSlot): void {
  printBinder(p, type.binder);
  printQualifiers(p, type.qualifiers);
  p.write("fn");
  printParams(p, type.params, "pointer");
  if (!type.returnType) return;
  p.write(" -> ");
  printType(p, type.returnType, lastType(slot));
}

export function printQualifiers(p: Printer, qualifiers: FnQualifiers): void {
  for (const key of ["const", "async", "gen", "safety", "extern", "abi"] as const) p.keyword(qualifiers[key]);
}

function printTraitObject(p: Printer, { dyn, bounds }: TraitObjectType): void {
  const first = bounds.at(0);
  if (!dyn && p.edition < 2021) return printBounds(p, bounds);
  p.write("dyn ");
  // In 2015 `dyn ::a` is a path, and `$crate` may be spelled with colons.
  const isRooted = first?.kind === "TraitBound" && (first.path.root ?? first.path.first.text === "$crate");
  printBounds(p, p.edition === 2015 && isRooted ? [{ ...first, isParenthesized: true }, ...bounds.slice(1)] : bounds);
}

export function printBounds(p: Printer, bounds: readonly Bound[]): void {
  bounds.forEach((bound, index) => {
    if (index > 0) p.write(" + ");
    if (bound.kind === "Lifetime") return p.name(bound.name);
    if (bound.kind === "TraitBound")
      return printTraitBound(p, bound, index < bounds.length - 1 ? "before-plus" : "any");
    p.write("use<");
    p.separated(bound.captures, ", ", (each) =>
      each.kind === "Path" ? printPath(p, each, "type") : p.name(each.name),
    );
    p.write(">");
  });
}

function printTraitBound(p: Printer, bound: TraitBound, slot: TypeSlot): void {
  const { constness, isParenthesized } = bound;
  if (isParenthesized) p.write("(");
  printBinder(p, bound.binder);
  if (constness)
    p.write(
      constness.kind === TokenKind.Ident ? "const " : constness.kind === TokenKind.Tilde ? "~const " : "[const] ",
    );
  p.keyword(bound.async);
  if (bound.polarity) p.token(bound.polarity);
  printPath(p, bound.path, "type", isParenthesized ? "any" : slot);
  if (isParenthesized) p.write(")");
}
