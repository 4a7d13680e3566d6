import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Arm, BlockExpr, ClosureExpr, Expr, IfExpr } from "../../syntax/ast";
import type { Token } from "../../syntax/token";
import { explainMissingLabel } from "../help/hygiene";
import type { Label } from "../resolution";
import { withNodeAttributes } from "./attributes";
import { resolveBlock } from "./blocks";
import { checkFieldPrivacy } from "./fields";
import { expandInPlace } from "./macros";
import { resolvePathIn } from "./paths";
import { Binder, bindPattern } from "./patterns";
import type { Resolver } from "./resolver";
import { lookupLabel, unseenBinder } from "./scopes";
import { resolveGenericArgs, resolveType, withBinder, withConstant } from "./types";

export function resolveExpr(r: Resolver, expr: Expr): void {
  if (expr.attrs.length === 0) resolveBareExpr(r, expr);
  else withNodeAttributes(r, expr, () => resolveBareExpr(r, expr));
}

/** Chains of operators and calls lean left and can be very long, so the left side is walked in a loop. */
function resolveBareExpr(r: Resolver, expr: Expr): void {
  let left = leftOperand(expr);
  if (!left) return resolveOperand(r, expr);
  const links = [expr];
  for (let next; left.attrs.length === 0 && (next = leftOperand(left)); left = next) links.push(left);
  const innermost = links[links.length - 1];
  if (innermost.kind === "CallExpr" && left.kind === "PathExpr" && left.attrs.length === 0)
    resolvePathIn(r, left.path, "callee", innermost);
  else resolveExpr(r, left);
  for (let link = links.pop(); link; link = links.pop()) resolveRightSide(r, link);
}

function leftOperand(expr: Expr): Expr | undefined {
  switch (expr.kind) {
    case "MethodCallExpr":
      return expr.receiver;
    case "CallExpr":
      return expr.callee;
    case "BinaryExpr":
      return expr.left;
    case "FieldExpr":
    case "ReferenceExpr":
    case "UnaryExpr":
    case "TryExpr":
    case "ParenExpr":
    case "CastExpr":
    case "IndexExpr":
    case "AwaitExpr":
    case "UseExpr":
    case "PostfixYieldExpr":
      return expr.operand;
    default:
      return undefined;
  }
}

function resolveRightSide(r: Resolver, expr: Expr): void {
  switch (expr.kind) {
    case "MethodCallExpr":
      r.findings.memberNames.add(expr.method.name.text);
      if (expr.method.args) resolveGenericArgs(r, expr.method.args);
      return resolveAll(r, expr.args);
    case "CallExpr":
      return resolveAll(r, expr.args);
    case "BinaryExpr":
      return resolveExpr(r, expr.right);
    case "CastExpr":
      return resolveType(r, expr.type);
    case "IndexExpr":
      return resolveExpr(r, expr.index);
    default:
      return;
  }
}

function resolveAll(r: Resolver, exprs: readonly Expr[]): void {
  for (const expr of exprs) resolveExpr(r, expr);
}

function resolveOperand(r: Resolver, expr: Expr): void {
  const { rib } = r;
  switch (expr.kind) {
    case "PathExpr":
      resolvePathIn(r, expr.path, "value");
      return;
    case "MacroExpr":
      expandInPlace(r, expr.call, "expr", (fragment) => fragment.kind === "expr" && resolveExpr(r, fragment.expr));
      return;
    case "TupleExpr":
    case "ArrayExpr":
      return resolveAll(r, expr.elements);
    case "RepeatExpr":
      resolveExpr(r, expr.element);
      return withConstant(r, "allowed", () => resolveExpr(r, expr.length));
    case "RangeExpr":
      if (expr.start) resolveExpr(r, expr.start);
      return expr.end && resolveExpr(r, expr.end);
    case "StructExpr":
      checkFieldPrivacy(r, resolvePathIn(r, expr.path, "struct"), expr);
      for (const field of expr.fields) withNodeAttributes(r, field, () => resolveExpr(r, field.value));
      return expr.base && resolveExpr(r, expr.base);
    case "BuiltinExpr":
      resolveAll(r, expr.args);
      return expr.type && resolveType(r, expr.type);
    case "LetExpr":
      // Its names stay in scope for the rest of the condition, and for the branch.
      resolveExpr(r, expr.value);
      return bindPattern(r, expr.pattern, "condition");
    case "BreakExpr":
    case "ContinueExpr":
    case "ReturnExpr":
    case "YieldExpr":
    case "BecomeExpr":
    case "YeetExpr":
      if (expr.label) resolveLabelUse(r, expr.label);
      return expr.value && resolveExpr(r, expr.value);
    case "BlockExpr":
      resolveBlockExpr(r, expr);
      break;
    case "IfExpr":
      resolveIf(r, expr);
      break;
    case "MatchExpr":
      resolveExpr(r, expr.scrutinee);
      for (const arm of expr.arms) withNodeAttributes(r, arm, () => resolveArm(r, arm));
      break;
    case "WhileExpr":
      declareLabel(r, expr.label);
      resolveExpr(r, expr.condition);
      resolveBlock(r, expr.body);
      break;
    case "LoopExpr":
      declareLabel(r, expr.label);
      resolveBlock(r, expr.body);
      break;
    case "ForExpr":
      resolveExpr(r, expr.iterable);
      bindPattern(r, expr.pattern, "for");
      declareLabel(r, expr.label);
      resolveBlock(r, expr.body);
      break;
    case "ClosureExpr":
      withBinder(r, expr.binder, () => resolveClosure(r, expr));
      break;
    default:
      return;
  }
  r.rib = rib;
}

function resolveBlockExpr(r: Resolver, { flavor, label, block }: BlockExpr): void {
  if (flavor === "const") r.push({ kind: "constant", generics: "allowed" });
  else if (flavor === "async" || flavor === "gen" || flavor === "async gen") r.push({ kind: "closure" });
  declareLabel(r, label);
  resolveBlock(r, block);
}

function resolveIf(r: Resolver, first: IfExpr): void {
  const { rib } = r;
  let branch: Expr | undefined = first;
  for (; branch?.kind === "IfExpr" && (branch === first || branch.attrs.length === 0); branch = branch.else) {
    resolveExpr(r, branch.condition);
    resolveBlock(r, branch.then);
    r.rib = rib;
  }
  if (branch) resolveExpr(r, branch);
}

function resolveArm(r: Resolver, { pattern, guard, body }: Arm): void {
  const { rib } = r;
  bindPattern(r, pattern, "arm");
  if (guard) resolveExpr(r, guard);
  if (body) resolveExpr(r, body);
  r.rib = rib;
}

function resolveClosure(r: Resolver, { params, returnType, body }: ClosureExpr): void {
  const binder = new Binder(r, "parameter");
  for (const param of params) {
    withNodeAttributes(r, param, () => {
      if (param.pattern) binder.add(param.pattern);
      if (param.type) resolveType(r, param.type);
    });
  }
  if (returnType) resolveType(r, returnType);
  binder.finish();
  r.push({ kind: "closure" });
  resolveExpr(r, body);
}

function declareLabel(r: Resolver, token: Token | undefined): void {
  if (!token) return;
  const label: Label = { kind: "label", token, attributes: r.findings.attributes, isUsed: false };
  r.result.labels.push(label);
  r.findings.refer(token, label);
  r.push({ kind: "label", label });
}

function resolveLabelUse(r: Resolver, token: Token): void {
  const name = token.text;
  const found = lookupLabel(r.rib, token);
  if (!found) {
    if (!unseenBinder(r, name))
      r.report(explainMissingLabel(error(token, msg("undeclared-label", { name }), "E0426"), token, r.rib));
    return;
  }
  found.target.isUsed = true;
  r.findings.refer(token, found.target);
  if (found.crossed.length > 0)
    r.report(
      error(token, msg("unreachable-label", { name }), "E0767").label(
        found.target.token,
        msg("unreachable-label.declared"),
      ),
    );
}
