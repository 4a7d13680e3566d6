import type { Bound, GenericParam, Param, WhereClause, WherePredicate } from "../ast";
import { printAttributesOf } from "./attributes";
import { printConstValue } from "./paths";
import { printPattern } from "./patterns";
import type { Printer } from "./printer";
import { printBounds, printParenthesized, printType } from "./types";

export function printGenericParams(p: Printer, all: readonly GenericParam[]): void {
  const params = p.kept(all);
  if (params.length > 0) p.list("<>", params, (param) => printGenericParam(p, param));
}

export function printBinder(p: Printer, params: readonly GenericParam[] | undefined, keyword = "for"): void {
  if (!params) return;
  p.write(`${keyword}<`);
  p.separated(p.kept(params), ", ", (param) => printGenericParam(p, param));
  p.write("> ");
}

function printGenericParam(p: Printer, param: GenericParam): void {
  printAttributesOf(p, param, "inline");
  if (param.kind === "ConstParam") p.write("const ");
  p.name(param.name);
  if (param.kind === "ConstParam") {
    p.write(": ");
    printType(p, param.type);
  } else printBoundsAfterColon(p, param.bounds);
  if (param.kind === "LifetimeParam" || !param.default) return;
  p.write(" = ");
  if (param.kind === "ConstParam") printConstValue(p, param.default);
  else printType(p, param.default);
}

export function printBoundsAfterColon(p: Printer, bounds: readonly Bound[]): void {
  if (bounds.length === 0) return;
  p.write(": ");
  printBounds(p, bounds);
}

/** Prints the clause, if any, and the space or line break before a brace that follows. */
export function printWhere(p: Printer, clause: WhereClause | undefined, next: "brace" | "other"): void {
  const { layout } = p;
  const predicates = p.kept(clause?.predicates ?? []);
  if (predicates.length === 0) return p.add(next === "brace" ? " " : "");
  layout.begin();
  layout.newline("closing");
  p.write("where");
  p.separated(predicates, ",", (predicate) => {
    layout.newline();
    printPredicate(p, predicate);
  });
  if (next === "brace") layout.closingBreak("", ",");
  layout.end();
}

function printPredicate(p: Printer, predicate: WherePredicate): void {
  const { binder, subject, bounds, equals } = predicate;
  printAttributesOf(p, predicate, "inline");
  printBinder(p, binder);
  if (subject.kind === "Lifetime") p.name(subject.name);
  // Its `for` would be taken for that of the predicate.
  else if (subject.kind === "FnPointerType" && subject.binder && !binder) printParenthesized(p, subject);
  else printType(p, subject);
  p.write(equals ? " = " : bounds.length > 0 ? ": " : ":");
  if (equals) printType(p, equals);
  else printBounds(p, bounds);
}

export function printParams(p: Printer, all: readonly Param[], owner: "function" | "pointer"): void {
  const params = p.kept(all);
  const print = (param: Param): void => {
    // Only the traits of 2015 can leave a name out.
    if (owner === "function" && !param.pattern && param.type?.kind !== "VariadicType" && p.edition > 2015) p.add("_: ");
    printParam(p, param);
  };
  p.list("()", params, print);
}

export function printParam(p: Printer, param: Param): void {
  const { pattern, type } = param;
  printAttributesOf(p, param, "inline");
  const isImplicit = (type?.kind === "ReferenceType" ? type.type : type)?.kind === "ImplicitSelfType";
  if (type?.kind === "ReferenceType" && isImplicit) printType(p, type);
  if (pattern) printPattern(p, pattern, "single");
  if (!type || isImplicit) return;
  if (pattern) p.write(": ");
  printType(p, type);
}
