import { isFromExpansion } from "../../span/span";
import type { Node, ParenType, Pattern, TraitBound, Type } from "../../syntax/ast";
import { TokenKind } from "../../syntax/token";
import type { Pass, PassContext } from "../pass";
import { reportDelimiters } from "./delimiters";

export const wrappedPatternsAndTypes: Pass = {
  ParenPattern(outer, cx) {
    if (!patternNeedsParens(outer.pattern, cx.ancestors)) reportDelimiters("unused_parens", outer, outer.pattern, cx);
  },
  ParenType(outer, cx) {
    if (outer.first.kind !== TokenKind.OpenParen || typeNeedsParens(outer, cx)) return;
    reportDelimiters("unused_parens", outer, outer.type, cx);
  },
  TraitBound(bound, cx) {
    if (!bound.isParenthesized) return;
    if (isFromExpansion(bound.first)) return cx.suspect("unused_parens", cx.attributes);
    const holder = cx.ancestors.at(-1);
    if (holder?.kind !== "TraitObjectType" && holder?.kind !== "ImplTraitType") return;
    if (endsInReturnType(bound) && isFollowedByPlus(bound, cx.ancestors)) return;
    // In edition 2015, `dyn ::Trait` is a path that starts with a module named `dyn`.
    if (bound.path.root && bound.first.ctx.edition === 2015 && holder.bounds[0] === bound) return;
    reportDelimiters("unused_parens", bound, undefined, cx);
  },
};

function patternNeedsParens(inner: Pattern, ancestors: readonly Node[]): boolean {
  if (["RangePattern", "GuardPattern", "RestPattern", "ErrorPattern"].includes(inner.kind)) return true;
  const parent = ancestors.findLast(({ kind }) => kind !== "MacroPattern");
  switch (parent?.kind) {
    case "ReferencePattern":
      return inner.kind === "OrPattern" || (!parent.isMutable && inner.first.isWord("mut"));
    case "LetStmt":
    case "Param":
    case "IdentPattern":
    case "BoxPattern":
    case "DerefPattern":
    case "GuardPattern":
      return inner.kind === "OrPattern";
    default:
      return false;
  }
}

function typeNeedsParens(outer: ParenType, { ancestors }: PassContext): boolean {
  const inner = outer.type;
  const parent = ancestors[ancestors.length - 1];
  if (inner.kind === "ErrorType") return true;
  if (parent.kind === "CastExpr" && isFollowedByAngle(parent, ancestors)) return true;
  const isObject = inner.kind === "TraitObjectType" || inner.kind === "ImplTraitType";
  // A `for<…>` at the start of a predicate would bind over the whole of it.
  if (parent.kind === "WherePredicate" && !parent.binder && inner.first.isWord("for")) return true;
  if (!isObject) return endsInType(inner) && isFollowedByPlus(outer, ancestors);
  const forbidsPlus =
    ["ReferenceType", "PointerType", "CastExpr"].includes(parent.kind) ||
    (parent.kind === "FnPointerType" && parent.returnType === outer) ||
    (parent.kind === "ParenArgs" && parent.output === outer);
  if (forbidsPlus && (inner.bounds.length > 1 || inner.last.kind === TokenKind.Plus)) return true;
  return isFollowedByPlus(outer, ancestors);
}

/** After a cast, a `<` would open generic arguments. */
function isFollowedByAngle(cast: Node, ancestors: readonly Node[]): boolean {
  const holder = continuedBy(cast, ancestors);
  return holder?.kind === "BinaryExpr" && /^<<?$/.test(holder.operator.text) && holder.left.last === cast.last;
}

/** Whether the node ends a bound that has another after it. */
function isFollowedByPlus(node: Node, ancestors: readonly Node[]): boolean {
  const holder = continuedBy(node, ancestors);
  return !!holder && "bounds" in holder && holder.bounds.slice(0, -1).some(({ last }) => last === node.last);
}

/** The nearest ancestor that goes on after the node. */
function continuedBy({ last }: Node, ancestors: readonly Node[]): Node | undefined {
  return ancestors.findLast((ancestor) => ancestor.last !== last);
}

function endsInReturnType({ path }: TraitBound): boolean {
  const args = path.segments.at(-1)?.args;
  return args?.kind === "ParenArgs" && args.output !== undefined;
}

function endsInType(type: Type): boolean {
  return type.kind === "ReferenceType" || type.kind === "PointerType" || type.kind === "FnPointerType";
}
