import { msg } from "../../diagnostics/message";
import { spanOf, type Expr, type Node } from "../../syntax/ast";
import { checkLiteral } from "../../syntax/literal";
import { checkAttributes } from "./attributes";
import { checkArm, checkAwait, checkExpressionAttributes, checkStructRest, checkUnderscore } from "./expressions";
import { checkFnPointer } from "./functions";
import { checkArgumentOrder, checkBinder, checkPredicate, checkTraitBound, checkUseBound } from "./generics";
import { checkItem, checkVariant } from "./items";
import { checkPatternExpressions, checkRest } from "./patterns";
import { gate, isItem, type Site } from "./site";
import { checkImplTrait, checkNeverType, checkTraitObject } from "./types";

/** The checks of one node that the grammar leaves until macros are expanded and `cfg` is applied. */
export function validateNode(node: Node, site: Site): void {
  if ("attrs" in node && node.attrs.length > 0) {
    checkAttributes(node, site);
    if (node.kind.endsWith("Expr")) checkExpressionAttributes(node as Expr, site);
  }
  switch (node.kind) {
    case "LiteralExpr":
      return checkLiteral(node.token, (diagnostic) => site.report(diagnostic));
    case "UnderscoreExpr":
      return checkUnderscore(node, site);
    case "StructExpr":
      return checkStructRest(node, site);
    case "AwaitExpr":
      return checkAwait(node, site);
    case "BlockExpr":
      return node.flavor === "try" ? gate("try_blocks", spanOf(node), msg("unstable-form.try"), site) : undefined;
    case "ClosureExpr":
      return node.binder && checkBinder(node.binder, site);
    case "Arm":
      return checkArm(node, site);
    case "RestPattern":
      return checkRest(node, site);
    case "BoxPattern":
      return gate("box_patterns", spanOf(node), msg("unstable-form.box"), site);
    case "ExprPattern":
    case "RangePattern":
      return checkPatternExpressions(node, site);
    case "NeverType":
      return checkNeverType(node, site);
    case "FnPointerType":
      if (node.binder) checkBinder(node.binder, site);
      return checkFnPointer(node, site);
    case "TraitObjectType":
      return checkTraitObject(node, site);
    case "ImplTraitType":
      return checkImplTrait(node, site);
    case "TraitBound":
      return checkTraitBound(node, site);
    case "UseBound":
      return checkUseBound(node, site);
    case "AngleArgs":
      return checkArgumentOrder(node, site);
    case "WherePredicate":
      return checkPredicate(node, site);
    case "Variant":
      return checkVariant(node, site);
    default:
      if (isItem(node)) checkItem(node, site);
  }
}
