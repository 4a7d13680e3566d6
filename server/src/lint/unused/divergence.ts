import { Def, Namespace } from "../../resolve/def";
import type { ResolvedItem } from "../../resolve/resolved-item";
import {
  findAttribute,
  type BinaryExpr,
  type BlockExpr,
  type Expr,
  type FieldValue,
  type LoopExpr,
  type MacroCall,
  type Node,
  type Stmt,
} from "../../syntax/ast";
import { forEachChild } from "../../syntax/walk";

/** The standard library's index has no signatures. */
const STANDARD_EXITS = ["abort", "exit", "handle_alloc_error", "panic_any", "resume_unwind", "unreachable_unchecked"];

/** How deep to look into nested expressions. Past it, code counts as returning. */
const MAX_DEPTH = 24;

export type Step = Stmt | Expr | FieldValue;

/** Whether control certainly never gets past a step. What would take types to tell counts as returning. */
export function diverges(node: Step, item: ResolvedItem, depth = 0): boolean {
  if (depth > MAX_DEPTH || isRemoved(node, item)) return false;
  const inner = (part: Step | undefined): boolean => part !== undefined && diverges(part, item, depth + 1);
  switch (node.kind) {
    case "ReturnExpr":
    case "BreakExpr":
    case "ContinueExpr":
    case "BecomeExpr":
    case "YeetExpr":
      return true;
    case "ExprStmt":
      return inner(node.expr);
    case "LetStmt":
    case "LetExpr":
    case "FieldValue":
      return inner(node.value);
    case "MacroStmt":
    case "MacroExpr":
      return outputOf(node.call, item).some(inner);
    case "BuiltinExpr":
      return node.name.text === "panic" || node.args.some(inner);
    case "CallExpr":
      return neverReturns(node.callee, item) || operandsOf(node).some(inner);
    case "BinaryExpr":
      return isLazy(node) ? inner(node.left) : operandsOf(node).some(inner);
    case "WhileExpr":
      return inner(node.condition);
    case "ForExpr":
      return inner(node.iterable);
    case "BlockExpr":
      if (node.flavor !== "plain" && node.flavor !== "unsafe") return false;
      return node.block.stmts.some(inner) && !(node.label && mayBreak(node, item));
    case "IfExpr":
      return inner(node.condition) || (inner(node.else) && node.then.stmts.some(inner));
    case "MatchExpr":
      return inner(node.scrutinee) || node.arms.every((arm) => isRemoved(arm, item) || inner(arm.body));
    case "LoopExpr":
      return !mayBreak(node, item);
    default:
      return operandsOf(node).some(inner);
  }
}

/** Whether an operand of a chain of `&&` or of `||` diverges, so that control never gets through all of them. */
export function chainDiverges(condition: Expr, operator: "&&" | "||", item: ResolvedItem): boolean {
  let rest = condition;
  for (; rest.kind === "BinaryExpr" && rest.operator.text === operator; rest = rest.left)
    if (diverges(rest.right, item)) return true;
  return diverges(rest, item);
}

/** The parts that an expression evaluates before it does its own work, in that order. */
export function operandsOf(node: Node): readonly Step[] {
  switch (node.kind) {
    case "CallExpr":
      return [node.callee, ...node.args];
    case "MethodCallExpr":
      return [node.receiver, ...node.args];
    case "BinaryExpr":
      return node.operator.text === "=" ? [node.right, node.left] : [node.left, node.right];
    case "TupleExpr":
    case "ArrayExpr":
      return node.elements;
    case "StructExpr":
      return node.base ? [...node.fields, node.base] : node.fields;
    case "RangeExpr":
      return [node.start, node.end].filter((bound) => bound !== undefined);
    case "IndexExpr":
      return [node.operand, node.index];
    case "RepeatExpr":
      return [node.element];
    default:
      return "operand" in node ? [node.operand] : [];
  }
}

function isLazy({ operator }: BinaryExpr): boolean {
  return operator.text === "&&" || operator.text === "||";
}

function isRemoved(node: Node, item: ResolvedItem): boolean {
  return "attrs" in node && node.attrs.length > 0 && item.attributes.get(node) === "removed";
}

function outputOf(call: MacroCall, item: ResolvedItem): readonly (Stmt | Expr)[] {
  const fragment = item.expansions.get(call)?.fragment;
  return fragment?.kind === "stmts" ? fragment.stmts : fragment?.kind === "expr" ? [fragment.expr] : [];
}

function neverReturns(callee: Expr, item: ResolvedItem): boolean {
  const target = callee.kind === "PathExpr" ? item.paths.get(callee.path)?.target : undefined;
  if (!(target instanceof Def) || target.kind !== "function") return false;
  if (target.std) return STANDARD_EXITS.includes(target.name);
  const signature = target.entry?.item;
  if (signature?.kind !== "Fn" || signature.qualifiers.async) return false;
  const type = signature.returnType;
  if (type?.kind !== "PathType" || type.first !== type.last) return type?.kind === "NeverType";
  if (signature.generics.params.some(({ name }) => name.text === type.first.text)) return false;
  item.findings.dependencies.add(type.first.text);
  const returned = target.owner?.get(type.first.text, Namespace.Type)?.def;
  return returned !== undefined && isEmptyEnum(returned, item);
}

/** Other crates must allow for variants of a `#[non_exhaustive]` one. */
function isEmptyEnum({ entry, attrs, owner }: Def, from: ResolvedItem): boolean {
  const definition = entry?.item;
  if (definition?.kind !== "Enum" || definition.variants.length > 0 || definition.isRecovered) return false;
  return owner?.crate === from.entry.place.module.crate || !findAttribute(attrs, "non_exhaustive");
}

function mayBreak(target: LoopExpr | BlockExpr, item: ResolvedItem): boolean {
  const body = target.kind === "LoopExpr" ? target.body : target.block;
  const pending: { node: Node; isNested: boolean }[] = [{ node: body, isNested: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node } = next;
    if (node.kind === "BreakExpr" && (node.label ? node.label.text === target.label?.text : !next.isNested))
      return true;
    const isNested = next.isNested || node.kind === "LoopExpr" || node.kind === "WhileExpr" || node.kind === "ForExpr";
    // What a `for` iterates over is evaluated before that loop starts.
    const iterable = node.kind === "ForExpr" && !next.isNested ? node.iterable : undefined;
    const push = (child: Node): void => void pending.push({ node: child, isNested: isNested && child !== iterable });
    if (node.kind !== "MacroCall") forEachChild(node, push);
    else if (item.expansions.get(node)?.fragment) outputOf(node, item).forEach(push);
    else return true;
  }
  return false;
}
