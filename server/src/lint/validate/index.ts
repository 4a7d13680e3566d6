import { msg } from "../../diagnostics/message";
import { spanOf, type Expr } from "../../syntax/ast";
import { checkLiteral } from "../../syntax/literal";
import type { Pass } from "../pass";
import { checkAttributes } from "./attributes";
import {
  checkArm,
  checkAssignedRest,
  checkAwait,
  checkExpressionAttributes,
  checkRemovedExpression,
  checkStaticClosure,
  checkStructRest,
  checkUnderscore,
} from "./expressions";
import { checkFnPointer } from "./functions";
import {
  checkArgumentOrder,
  checkBinder,
  checkParenthesizedArguments,
  checkPredicate,
  checkTraitBound,
  checkUseBound,
} from "./generics";
import { checkItem, checkVariant } from "./items";
import { checkLoopExit, checkReturn } from "./jumps";
import { checkOpenRanges, checkPatternExpressions, checkRest } from "./patterns";
import { gate } from "./surroundings";
import { checkImplTrait, checkNeverType, checkPlaceholder, checkTraitObject } from "./types";

const ITEMS: Pass = {
  Fn: checkItem,
  Const: checkItem,
  Static: checkItem,
  TypeAlias: checkItem,
  Struct: checkItem,
  Union: checkItem,
  Enum: checkItem,
  Trait: checkItem,
  TraitAlias: checkItem,
  Impl: checkItem,
  Mod: checkItem,
  ExternBlock: checkItem,
  MacroDef: checkItem,
  Delegation: checkItem,
  Variant: checkVariant,
};

const TYPES: Pass = {
  NeverType: checkNeverType,
  InferType: checkPlaceholder,
  ParenArgs: checkParenthesizedArguments,
  FnPointerType: checkFnPointer,
  TraitObjectType: checkTraitObject,
  ImplTraitType: checkImplTrait,
  TraitBound: checkTraitBound,
  UseBound: checkUseBound,
  AngleArgs: checkArgumentOrder,
  WherePredicate: checkPredicate,
};

const BODIES: Pass = {
  LiteralExpr: ({ token }, cx) => checkLiteral(token, (diagnostic) => cx.report(diagnostic)),
  UnderscoreExpr: checkUnderscore,
  StructExpr: checkStructRest,
  RangeExpr: checkAssignedRest,
  AwaitExpr: checkAwait,
  BlockExpr(expr, cx) {
    if (expr.flavor === "try") gate("try_blocks", spanOf(expr), msg("unstable-form.try"), cx);
  },
  ClosureExpr(closure, cx) {
    if (closure.binder) checkBinder(closure.binder, cx);
    if (closure.modifiers.length > 0) checkStaticClosure(closure, cx);
  },
  BreakExpr: checkLoopExit,
  ContinueExpr: checkLoopExit,
  ReturnExpr: checkReturn,
  SlicePattern: checkOpenRanges,
  Arm: checkArm,
  RestPattern: checkRest,
  BoxPattern: (pattern, cx) => gate("box_patterns", spanOf(pattern), msg("unstable-form.box"), cx),
  ExprPattern: checkPatternExpressions,
  RangePattern: checkPatternExpressions,
};

const ATTRIBUTES: Pass = {
  attributes(attrs, node, cx) {
    checkAttributes(attrs, node, cx);
    if (node.kind.endsWith("Expr")) checkExpressionAttributes(node as Expr, cx);
  },
  removed(node, cx) {
    if (node.kind.endsWith("Expr")) checkRemovedExpression(node as Expr, cx);
  },
};

/** The rules that wait until macros are expanded and `cfg` is applied, since either may remove what breaks them. */
export const VALIDATION_PASSES: readonly Pass[] = [ITEMS, TYPES, BODIES, ATTRIBUTES];
