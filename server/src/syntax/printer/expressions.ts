import type { BinaryExpr, BuiltinExpr, Expr, FieldValue, RangeExpr, StructExpr } from "../ast";
import { Precedence, precedenceOf } from "../parser/expressions";
import { TokenKind } from "../token";
import { printAttributesOf, printOuterAttributes } from "./attributes";
import { printControlFlow } from "./control-flow";
import {
  ANYWHERE,
  endsWithBrace,
  needsParentheses,
  POSTFIX,
  precedenceOfExpr,
  PREFIX,
  Start,
  type Slot,
} from "./parentheses";
import { printPath, printSegment } from "./paths";
import type { Printer } from "./printer";
import { printCall } from "./tokens";
import type { Trail } from "./trail";
import { printType } from "./types";

/** A run of postfix operators. With more than one method call, it may break before each. */
interface Chain {
  methodCalls: number;
}

/** An expression whose left operand is being printed. */
interface Link {
  readonly expr: Expr;
  readonly slot: Slot;
  readonly trail: Trail | undefined;
  /** The parentheses that were opened before it. */
  readonly closing: string;
  readonly chain: Chain | undefined;
  readonly endsChain: boolean;
}

/** Chains of operators and calls lean left and can be very long, so the left side is walked in a loop. */
export function printExpr(p: Printer, written: Expr, whole: Slot = ANYWHERE): void {
  const { trail, layout } = p;
  const links: Link[] = [];
  for (let next: [Expr, Slot] | undefined = [written, whole]; next;) {
    const expr = enter(p, next[0]);
    const [closing, slot] = open(p, expr, next[1]);
    next = leftOperand(p, expr, slot);
    const outer = closing === "" ? links.at(-1)?.chain : undefined;
    const chain = next && next[1].floor >= POSTFIX ? (outer ?? { methodCalls: 0 }) : undefined;
    const endsChain = chain !== undefined && chain !== outer;
    if (endsChain) layout.begin();
    if (chain && expr.kind === "MethodCallExpr") chain.methodCalls++;
    links.push({ expr, slot, trail: p.trail, closing, chain, endsChain });
  }
  for (let link = links.pop(); link; link = links.pop()) {
    p.trail = link.trail;
    printRest(p, link);
    if (link.endsChain) layout.end();
    if (link.closing !== "") p.add(link.closing);
  }
  p.trail = trail;
}

function enter(p: Printer, written: Expr): Expr {
  for (let expr = written; ;) {
    const substitute = p.view.substitute(expr);
    if (substitute?.fragment?.kind === "expr") {
      p.trail?.pass(expr.last);
      p.trail = p.trailOver(substitute.tokens);
      expr = substitute.fragment.expr;
      continue;
    }
    const output = expr.kind === "MacroExpr" ? p.enterAs("expr", expr.call) : undefined;
    if (!output) return expr;
    expr = output.expr;
  }
}

/** Prints the parentheses and attributes before an expression. Gives what closes them, and the slot inside them. */
function open(p: Printer, expr: Expr, outer: Slot): [string, Slot] {
  const attrs = expr.attrs.length > 0 ? (p.view.attributes(expr) ?? []).filter((attr) => !attr.isInner) : [];
  let [closing, slot] = ["", outer];
  const parenthesize = (): void => {
    p.add("(");
    [closing, slot] = [`${closing})`, ANYWHERE];
  };
  if (needsParentheses(p, expr, slot) || (attrs.length > 0 && slot.floor >= POSTFIX)) parenthesize();
  if (attrs.length > 0) {
    const isStatement = (slot.start & Start.NoBracedCall) !== 0 && slot.next === "";
    printOuterAttributes(p, attrs, isStatement ? "above" : "inline");
    if (!isStatement && precedenceOfExpr(expr) < PREFIX) parenthesize();
  }
  p.trail?.seek(expr.first);
  return [closing, slot];
}

function leftOperand(p: Printer, expr: Expr, slot: Slot): [Expr, Slot] | undefined {
  const before = (operand: Expr, next: string, floor = POSTFIX): [Expr, Slot] => [operand, { ...slot, floor, next }];
  switch (expr.kind) {
    case "BinaryExpr": {
      const own = precedenceOf(expr.operator.text);
      const groupsLeft = own !== Precedence.Comparison && own !== Precedence.Assignment;
      return before(expr.left, expr.operator.text, groupsLeft ? own : own + 1);
    }
    case "RangeExpr":
      return expr.start && before(expr.start, "..", Precedence.Range + 1);
    case "CastExpr":
      return before(expr.operand, "as", Precedence.Cast);
    case "CallExpr":
      return before(expr.callee, "(");
    case "IndexExpr":
      return before(expr.operand, "[");
    case "TryExpr":
      return before(expr.operand, "?");
    case "MethodCallExpr":
      return before(expr.receiver, ".");
    case "FieldExpr": {
      // `1.0` is a number.
      const operand = p.peek(expr.operand);
      const isNumber = operand.kind === "LiteralExpr" && /^[\d_]+$/.test(operand.token.text);
      return before(expr.operand, ".", isNumber && expr.name.kind === TokenKind.Integer ? POSTFIX + 1 : POSTFIX);
    }
    case "AwaitExpr":
    case "UseExpr":
    case "PostfixYieldExpr":
      return before(expr.operand, ".");
    case "MatchExpr":
      return expr.isPostfix ? before(expr.scrutinee, ".") : undefined;
    default:
      return undefined;
  }
}

/** The slot of the operand that ends an expression. */
export function lastOperand({ next, bansStruct }: Slot, floor: number, start = Start.Any): Slot {
  return { floor, start, next, bansStruct };
}

/** Prints all of an expression but its left operand. */
function printRest(p: Printer, { expr, slot, chain, endsChain }: Link): void {
  switch (expr.kind) {
    case "LiteralExpr":
      return p.token(expr.token, p.view.literal(expr));
    case "PathExpr":
      return printPath(p, expr.path, "expr");
    case "UnaryExpr":
      p.write(expr.operator);
      return printExpr(p, expr.operand, lastOperand(slot, PREFIX));
    case "ReferenceExpr":
      if (expr.borrow === "plain") p.write(expr.isMutable ? "&mut " : "&");
      else p.write(`&${expr.borrow} ${expr.isMutable ? "mut" : "const"} `);
      return printExpr(p, expr.operand, lastOperand(slot, PREFIX));
    case "BinaryExpr":
      return printRightOperand(p, expr, slot);
    case "RangeExpr":
      return printRangeEnd(p, expr, slot);
    case "CastExpr":
      p.write(" as ");
      return printType(p, expr.type, slot.next.startsWith("+") ? "before-plus" : "no-plus");
    case "CallExpr":
      if (endsChain) p.layout.hug();
      return printArguments(p, "()", expr.args);
    case "MethodCallExpr":
      if (chain && chain.methodCalls > 1) p.layout.break("");
      p.write(".");
      printSegment(p, expr.method, "expr");
      if (endsChain && expr.args.length > 0 && isHugged(p, expr.args[expr.args.length - 1])) p.layout.hug();
      return printArguments(p, "()", expr.args);
    case "FieldExpr":
      p.write(".");
      return p.name(expr.name);
    case "IndexExpr":
      return printBetween(p, "[", expr.index, "]");
    case "ParenExpr":
      return printBetween(p, "(", expr.operand, ")");
    case "TryExpr":
      return p.write("?");
    case "AwaitExpr":
    case "UseExpr":
    case "PostfixYieldExpr":
      p.write(".");
      return p.token(expr.last);
    case "TupleExpr": {
      const elements = p.kept(expr.elements);
      return elements.length === 1 ? printBetween(p, "(", elements[0], ",)") : printArguments(p, "()", elements);
    }
    case "ArrayExpr":
      return printArguments(p, "[]", expr.elements);
    case "RepeatExpr":
      printBetween(p, "[", expr.element, "; ");
      return printBetween(p, "", expr.length, "]");
    case "StructExpr":
      return printStruct(p, expr);
    case "BuiltinExpr":
      return printBuiltin(p, expr);
    case "MacroExpr":
      return printCall(p, expr.call);
    case "UnderscoreExpr":
      return p.write("_");
    case "ErrorExpr":
      return p.broken(expr);
    default:
      return printControlFlow(p, expr, slot);
  }
}

function printBetween(p: Printer, before: string, expr: Expr, after: string): void {
  p.write(before);
  printExpr(p, expr);
  p.write(after);
}

function printRightOperand(p: Printer, { operator, right }: BinaryExpr, slot: Slot): void {
  const { layout } = p;
  const own = precedenceOf(operator.text);
  if (own === Precedence.Assignment) {
    p.write(` ${operator.text} `);
    return printExpr(p, right, lastOperand(slot, own));
  }
  layout.begin();
  layout.break(" ");
  p.write(`${operator.text} `);
  if (isHugged(p, right)) layout.hug();
  printExpr(p, right, lastOperand(slot, own + 1));
  layout.end();
}

function printRangeEnd(p: Printer, { isInclusive, end }: RangeExpr, slot: Slot): void {
  p.write(isInclusive ? "..=" : "..");
  if (!end) return;
  if (beginsWithDots(p, end)) p.add(" ");
  printExpr(p, end, lastOperand(slot, Precedence.Range + 1, slot.bansStruct ? Start.NoBrace : Start.Any));
}

function beginsWithDots(p: Printer, written: Expr): boolean {
  const expr = p.peek(written);
  return expr.kind === "RangeExpr" && !expr.start;
}

/** Whether an expression at the end of a list can open its own lines while the list stays on one. */
export function isHugged(p: Printer, written: Expr): boolean {
  const expr = p.peek(written);
  if (expr.kind === "ClosureExpr") return isHugged(p, expr.body);
  if (expr.kind === "ReferenceExpr" || expr.kind === "ParenExpr") return isHugged(p, expr.operand);
  return expr.kind === "ArrayExpr" || (expr.kind !== "CastExpr" && endsWithBrace(p, expr));
}

function printArguments(p: Printer, delimiters: "()" | "[]", all: readonly Expr[]): void {
  const args = p.kept(all);
  p.list(delimiters, args, (arg, index) => {
    if (index === args.length - 1 && (delimiters === "()" || index === 0) && isHugged(p, arg)) p.layout.hug();
    printExpr(p, arg);
  });
}

function printStruct(p: Printer, { path, fields, rest, base }: StructExpr): void {
  printPath(p, path, "expr");
  p.add(" ");
  const printPart = (field: FieldValue | "rest"): void => {
    if (field !== "rest") return printField(p, field);
    p.write(base && beginsWithDots(p, base) ? ".. " : "..");
    if (base) printExpr(p, base);
  };
  p.list("{}", [...p.kept(fields), ...(rest ? ["rest" as const] : [])], printPart, rest ? "" : ",");
}

function printField(p: Printer, field: FieldValue): void {
  const { name, value, isShorthand } = field;
  printAttributesOf(p, field, "above");
  if (!isShorthand) {
    p.name(name);
    p.write(": ");
  } else if (value.kind === "PathExpr" && p.view.name(name, value.path) !== p.view.name(name)) {
    p.add(`${p.view.name(name)}: `);
  }
  printExpr(p, value);
}

function printBuiltin(p: Printer, expr: BuiltinExpr): void {
  const { name, args, type, fields } = expr;
  const names = p.view.callArguments(expr);
  if (names) {
    p.token(name, `${name.text}!`);
    return p.list("()", args.slice(0, names.length + 1), (arg, index) => {
      if (index > 0 && names[index - 1] !== undefined) p.add(`${names[index - 1]} = `);
      printExpr(p, arg);
    });
  }
  p.write("builtin # ");
  p.token(name);
  if (!type) return printArguments(p, "()", args);
  p.write("(");
  if (args.length > 0) printBetween(p, "", args[0], name.text === "type_ascribe" ? ", " : "; ");
  printType(p, type);
  if (fields.length > 0) p.write(", ");
  p.separated(fields, ".", (field) => p.name(field));
  p.write(")");
}
