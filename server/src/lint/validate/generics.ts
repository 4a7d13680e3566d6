import { error, replace } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { cover, sourceText, type Span } from "../../span/span";
import {
  spanOf,
  type AngleArgs,
  type GenericParam,
  type Generics,
  type Node,
  type TraitBound,
  type UseBound,
  type WherePredicate,
} from "../../syntax/ast";
import type { PassContext } from "../pass";
import { containerOf, enabled, gate, linksAbove, parentOf } from "./surroundings";

export function checkGenerics(generics: Generics, cx: PassContext): void {
  if (generics.params.length < 2) return;
  const params = enabled(generics.params, cx);
  const firstOther = params.findIndex((param) => param.kind !== "LifetimeParam");
  if (firstOther < 0) return;
  const late = params.slice(firstOther).filter((param) => param.kind === "LifetimeParam");
  if (late.length > 0) {
    const diagnostic = error(late[0].name, msg("lifetime-parameter-late")).alsoAt(...late.slice(1).map((p) => p.name));
    // Reordering the text would leave attributes behind.
    if (generics.params.every((param) => param.attrs.length === 0)) {
      const sorted = params.toSorted((a, b) => Number(b.kind === "LifetimeParam") - Number(a.kind === "LifetimeParam"));
      diagnostic.fix(msg("lifetime-parameter-late.fix"), replace(spanOfAll(params), listText(sorted)));
    }
    cx.report(diagnostic);
  }

  let defaulted: GenericParam | undefined;
  for (const param of params) {
    if (param.kind === "LifetimeParam") continue;
    if (param.default) defaulted = param;
    else if (defaulted) return cx.report(error(defaulted.name, msg("default-parameter-early")));
  }
}

/** The parameters of a `for<…>` are lifetimes without bounds. */
export function checkBinder(binder: readonly GenericParam[], cx: PassContext): void {
  for (const param of enabled(binder, cx)) {
    if (param.kind !== "LifetimeParam") gate("non_lifetime_binders", param.name, msg("unstable-form.binder"), cx);
    if (param.kind !== "ConstParam" && param.bounds.length > 0) {
      const [first, ...rest] = param.bounds.map(spanOf);
      cx.report(error(first, msg("binder-with-bounds")).alsoAt(...rest));
    }
  }
}

export function checkArgumentOrder({ args }: AngleArgs, cx: PassContext): void {
  const firstConstraint = args.findIndex((arg) => arg.kind === "Constraint");
  if (firstConstraint < 0) return;
  const [first, ...rest] = args.slice(firstConstraint).filter((arg) => arg.kind !== "Constraint");
  if (!first) return;
  const sorted = args.toSorted((a, b) => Number(a.kind === "Constraint") - Number(b.kind === "Constraint"));
  const diagnostic = error(spanOf(first), msg("argument-after-constraint")).alsoAt(...rest.map(spanOf));
  cx.report(diagnostic.fix(msg("argument-after-constraint.fix"), replace(spanOfAll(args), listText(sorted))));
}

/** `Name(A) -> B` is for traits. */
export function checkParenthesizedArguments(args: Node, cx: PassContext): void {
  const parent = parentOf(cx);
  if (parent?.kind === "Constraint") return cx.report(error(spanOf(args), msg("arguments-in-parentheses")));
  let segment = parent?.kind === "MethodCallExpr" ? parent.method : undefined;
  if (parent?.kind === "Path") {
    const resolution = cx.resolved.paths.get(parent);
    if (!resolution || resolution.target.kind === "trait" || resolution.target.kind === "trait-alias" || parent.qself)
      return;
    segment = parent.segments.slice(-1 - resolution.unresolvedSegments).find((each) => each.args === args);
  }
  if (segment) cx.report(error(cover(segment.name, args.last), msg("arguments-in-parentheses"), "E0214"));
}

export function checkPredicate(predicate: WherePredicate, cx: PassContext): void {
  if (predicate.equals) cx.report(error(spanOf(predicate), msg("where-equality")).help(msg("where-equality.help")));
  if (!predicate.binder || predicate.binder.length === 0) return;
  checkBinder(predicate.binder, cx);
  for (const bound of predicate.bounds) {
    if (bound.kind === "TraitBound" && bound.binder && bound.binder.length > 0) {
      cx.report(error(spanOf(bound), msg("binder-nested"), "E0316"));
    }
  }
}

export function checkTraitBound(bound: TraitBound, cx: PassContext): void {
  if (bound.binder) checkBinder(bound.binder, cx);
  if (bound.polarity?.text === "?" && !cx.crate.features.has("more_maybe_bounds") && !mayRelax(bound, cx)) {
    cx.report(error(spanOf(bound), msg("relaxed-bound-misplaced")).note(msg("relaxed-bound-misplaced.why")));
  }
  if (bound.polarity?.text === "?") checkRepeatedRelaxation(bound, cx);
  const { constness } = bound;
  if (!constness || bound.polarity) return;
  if (parentOf(cx)?.kind === "TraitObjectType") {
    cx.report(error(spanOf(bound), msg("const-bound.object")));
  } else if (!constness.isWord("const") && !isConstContext(cx)) {
    const { anchor, start, end, ctx } = constness;
    const length = /^(?:~\s*const|\[\s*const\s*\])/.exec(sourceText(spanOf(bound)).replace(/^[^[~]*/, ""))?.[0].length;
    cx.report(error({ anchor, start, end: length ? start + length : end, ctx }, msg("const-bound.conditional")));
  }
}

function checkRepeatedRelaxation(bound: TraitBound, cx: PassContext): void {
  const parent = parentOf(cx);
  const traitOf = ({ path }: TraitBound): unknown => cx.resolved.paths.get(path)?.target;
  if (!parent || !("bounds" in parent) || !traitOf(bound)) return;
  const same = parent.bounds.filter(
    (other) => other.kind === "TraitBound" && other.polarity?.text === "?" && traitOf(other) === traitOf(bound),
  );
  if (same.length < 2 || same[0] !== bound) return;
  cx.report(error(spanOf(bound), msg("relaxed-bound-repeated"), "E0203").alsoAt(...same.slice(1).map(spanOf)));
}

/** `?Sized` takes back a default, so it belongs where the parameter or the associated type is declared. */
function mayRelax(bound: TraitBound, cx: PassContext): boolean {
  const [link, above] = linksAbove(bound, cx);
  switch (link.parent.kind) {
    case "Trait":
    case "TraitAlias":
    case "TraitObjectType":
    case "Constraint":
      return false;
    case "WherePredicate": {
      const { subject } = link.parent;
      if (subject.kind === "MacroType" || subject.kind === "ErrorType" || subject.kind === "ParenType") return true;
      if (subject.kind !== "PathType" || subject.path.qself || subject.path.segments.length > 1) return false;
      const name = subject.path.segments[0].name.text;
      return "generics" in above.parent && above.parent.generics.params.some((param) => param.name.text === name);
    }
    default:
      return true;
  }
}

/** Whether the nearest item, or the trait or impl that holds it, is `const`. */
function isConstContext(cx: PassContext): boolean {
  const { item } = cx.entry;
  const isConst = (node: Node | undefined): boolean =>
    node?.kind === "Fn" ? !!node.qualifiers.const : !!node && "const" in node && !!node.const;
  return item.kind === "TraitAlias" || isConst(item) || isConst(containerOf(cx));
}

export function checkUseBound(bound: UseBound, cx: PassContext): void {
  const parent = parentOf(cx);
  if (parent?.kind !== "ImplTraitType") return cx.report(error(spanOf(bound), msg("use-bound.misplaced")));
  const uses = parent.bounds.filter((other) => other.kind === "UseBound");
  if (uses.length > 1 && bound === uses[0]) cx.report(error(spanOf(bound), msg("use-bound.repeated")));
}

export function spanOfAll(nodes: readonly Node[]): Span {
  return cover(nodes[0].first, nodes[nodes.length - 1].last);
}

function listText(nodes: readonly Node[]): string {
  return nodes.map((node) => sourceText(spanOf(node))).join(", ");
}
