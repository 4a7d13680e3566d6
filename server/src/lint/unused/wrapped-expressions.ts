import { isFromExpansion, sourceText } from "../../span/span";
import { spanOf, type BlockExpr, type Expr, type Node, type NodeOf } from "../../syntax/ast";
import { isAssignment } from "../../syntax/parser/expressions";
import type { Pass, PassContext } from "../pass";
import { reportDelimiters } from "./delimiters";

/** Where an expression stands, if it is a place in which it needs no delimiters of its own. */
type Slot =
  // Before a block: the condition of `if` or `while`, or what `for` iterates over.
  "head" | "match-head" | "let-head" | "let" | "let-else" | "jump" | "body" | "value" | "array-length" | "constant";

/** Braces change when temporaries are dropped, which matters wherever a pattern borrows from the value. */
const KEEPS_BRACES: readonly Slot[] = ["match-head", "let-head", "let", "let-else", "body"];

export const wrappedExpressions: Pass = {
  ParenExpr(expr, cx) {
    const slot = slotOf(expr, cx);
    if (!slot || slot === "constant" || !isPlain(expr) || needsDelimiters(expr.operand, slot, cx)) return;
    reportDelimiters("unused_parens", expr, withAttributes(expr.operand), cx);
  },
  BlockExpr(expr, cx) {
    const inner = loneExpression(expr);
    const slot = inner && slotOf(expr, cx);
    if (!inner || !slot || KEEPS_BRACES.includes(slot) || !isPlain(expr)) return;
    if (slot === "constant" && inner.kind !== "LiteralExpr") return;
    if (needsDelimiters(inner, slot, cx) || sourceText(spanOf(expr)).includes("\n")) return;
    // A macro may take its argument as a `block`, or need the braces elsewhere.
    const holder = cx.ancestors.findLast(({ kind }) => kind !== "ExprStmt");
    if (holder && (isFromExpansion(holder.first) || isFromExpansion(holder.last))) return;
    reportDelimiters("unused_braces", expr, withAttributes(inner), cx);
  },
};

function withAttributes(expr: Expr): NodeOf<string> {
  const outer = expr.attrs.find(({ isInner }) => !isInner);
  return outer ? { kind: expr.kind, first: outer.first, last: expr.last } : expr;
}

function isPlain(expr: Expr): boolean {
  return expr.attrs.length === 0 && !isFromExpansion(expr.first);
}

function loneExpression({ first, flavor, label, block: { stmts, isRecovered } }: BlockExpr): Expr | undefined {
  const [only] = stmts;
  if (stmts.length !== 1 || flavor !== "plain" || first.isWord("const") || label || isRecovered) return undefined;
  return only.kind === "ExprStmt" && !only.semicolon && only.expr.kind !== "ErrorExpr" ? only.expr : undefined;
}

function slotOf(expr: Expr, { ancestors, entry }: PassContext): Slot | undefined {
  const parent = ancestors[ancestors.length - 1];
  switch (parent.kind) {
    case "IfExpr":
    case "WhileExpr":
      return parent.condition === expr ? "head" : undefined;
    case "ForExpr":
      return "head";
    case "MatchExpr":
      return parent.isPostfix ? undefined : "match-head";
    case "LetExpr":
      return isWholeCondition(parent, ancestors.at(-2)) ? "let-head" : undefined;
    case "LetStmt":
      if (!parent.else) return "let";
      return isFromExpansion(parent.first) ? undefined : "let-else";
    case "ReturnExpr":
      return "jump";
    case "BreakExpr":
      // `break 'a { … }` could be misread as a labelled block.
      return parent.label && expr.kind === "ParenExpr" && isBlockLike(expr.operand) ? undefined : "jump";
    case "Arm":
      return parent.body === expr ? "body" : undefined;
    case "ClosureExpr":
      return parent.returnType || isFromExpansion(parent.first) ? undefined : "body";
    case "ExprStmt":
      return parent.semicolon || ancestors.at(-2)?.kind === "MacroStmt" ? undefined : "value";
    case "IndexExpr":
      return parent.index === expr ? "value" : undefined;
    case "BinaryExpr":
      return parent.right === expr && isAssignment(parent.operator.text) ? "value" : undefined;
    case "CallExpr":
    case "MethodCallExpr": {
      // The arguments of a call that nested macros wrote may need their delimiters in another expansion.
      const callSite = spanOf(parent).ctx.expansion?.callSite;
      const isArgument = expr !== (parent.kind === "CallExpr" ? parent.callee : parent.receiver);
      return isArgument && !(callSite && isFromExpansion(callSite)) ? "value" : undefined;
    }
    case "Const":
    case "Static":
      return entry.place.context === "module" ? "value" : undefined;
    case "ArrayType":
      return "array-length";
    case "RepeatExpr":
      return parent.length === expr ? "constant" : undefined;
    case "ConstArg":
    case "ConstParam":
    case "Variant":
      return "constant";
    default:
      return undefined;
  }
}

function isWholeCondition(condition: Expr, holder: Node | undefined): boolean {
  return (holder?.kind === "IfExpr" || holder?.kind === "WhileExpr") && holder.condition === condition;
}

/** Whether the parser, or a reader, would take the bare expression differently in this place. */
function needsDelimiters(written: Expr, slot: Slot, cx: PassContext): boolean {
  const expr = expanded(written, cx);
  if (expr.kind === "ErrorExpr" || expr.kind === "LetExpr") return true;
  if ((expr.kind === "ReferenceExpr" && expr.borrow === "raw") || startsWithBlock(expr, cx)) return true;
  const isLazy = expr.kind === "BinaryExpr" && (expr.operator.text === "&&" || expr.operator.text === "||");
  switch (slot) {
    case "let-else":
      return isLazy || expr.last.text === "}" || written.last.text === "}";
    case "let-head":
      return isLazy || expr.kind === "RangeExpr" || wouldTakeBlock(expr);
    case "head":
    case "match-head":
      return wouldTakeBlock(expr);
    case "jump":
      return expr.kind === "BinaryExpr" && expr.operator.text === "=";
    default:
      return false;
  }
}

function expanded(expr: Expr, cx: PassContext): Expr {
  const fragment = expr.kind === "MacroExpr" ? cx.resolved.expansions.get(expr.call)?.fragment : undefined;
  return fragment?.kind === "expr" ? expanded(fragment.expr, cx) : expr;
}

/** As a statement, `match x {} + 1` would end at the brace. */
function startsWithBlock(expr: Expr, cx: PassContext): boolean {
  for (let left = leftOperand(expr); left; left = leftOperand(left)) {
    if (isBlockLike(expanded(left, cx)) || (left.kind === "MacroExpr" && left.last.text === "}")) return true;
  }
  return false;
}

function leftOperand(expr: Expr): Expr | undefined {
  if (expr.kind === "BinaryExpr") return expr.left;
  if (expr.kind === "CallExpr") return expr.callee;
  return expr.kind === "CastExpr" || expr.kind === "IndexExpr" ? expr.operand : undefined;
}

function isBlockLike({ kind }: Expr): boolean {
  return ["BlockExpr", "IfExpr", "MatchExpr", "WhileExpr", "LoopExpr", "ForExpr"].includes(kind);
}

/** Whether the block after the expression would be read as part of it, or a part of it as that block. */
function wouldTakeBlock(whole: Expr): boolean {
  const pending = [whole];
  for (let expr = pending.pop(); expr; expr = pending.pop()) {
    switch (expr.kind) {
      case "StructExpr":
      case "ReturnExpr":
      case "YieldExpr":
      case "YeetExpr":
      case "ClosureExpr":
        return true;
      case "BreakExpr":
        if (expr.label || expr.value?.kind === "BlockExpr") return true;
        if (expr.value && expr.value.kind !== "ReturnExpr") pending.push(expr.value);
        break;
      case "RangeExpr":
        if (expr.end?.kind === "BlockExpr") return true;
        pending.push(...[expr.start, expr.end].filter((bound) => bound !== undefined));
        break;
      case "BinaryExpr":
        pending.push(expr.left, expr.right);
        break;
      case "MethodCallExpr":
        pending.push(expr.receiver);
        break;
      default:
        if (expr.kind !== "ParenExpr" && "operand" in expr) pending.push(expr.operand);
    }
  }
  return false;
}
