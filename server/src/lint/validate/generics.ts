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
import { gate, isItem, linksAbove, parentOf, placeOfAncestor, type Site } from "./site";

export function checkGenerics(generics: Generics, site: Site): void {
  if (generics.params.length < 2) return;
  const params = site.enabled(generics.params);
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
    site.report(diagnostic);
  }

  let defaulted: GenericParam | undefined;
  for (const param of params) {
    if (param.kind === "LifetimeParam") continue;
    if (param.default) defaulted = param;
    else if (defaulted) return site.report(error(defaulted.name, msg("default-parameter-early")));
  }
}

/** The parameters of a `for<…>` are lifetimes without bounds. */
export function checkBinder(binder: readonly GenericParam[], site: Site): void {
  for (const param of site.enabled(binder)) {
    if (param.kind !== "LifetimeParam") gate("non_lifetime_binders", param.name, msg("unstable-form.binder"), site);
    if (param.kind !== "ConstParam" && param.bounds.length > 0) {
      const [first, ...rest] = param.bounds.map(spanOf);
      site.report(error(first, msg("binder-with-bounds")).alsoAt(...rest));
    }
  }
}

export function checkArgumentOrder({ args }: AngleArgs, site: Site): void {
  const firstConstraint = args.findIndex((arg) => arg.kind === "Constraint");
  if (firstConstraint < 0) return;
  const [first, ...rest] = args.slice(firstConstraint).filter((arg) => arg.kind !== "Constraint");
  if (!first) return;
  const sorted = args.toSorted((a, b) => Number(a.kind === "Constraint") - Number(b.kind === "Constraint"));
  const diagnostic = error(spanOf(first), msg("argument-after-constraint")).alsoAt(...rest.map(spanOf));
  site.report(diagnostic.fix(msg("argument-after-constraint.fix"), replace(spanOfAll(args), listText(sorted))));
}

export function checkPredicate(predicate: WherePredicate, site: Site): void {
  if (predicate.equals) site.report(error(spanOf(predicate), msg("where-equality")).help(msg("where-equality.help")));
  if (!predicate.binder || predicate.binder.length === 0) return;
  checkBinder(predicate.binder, site);
  for (const bound of predicate.bounds) {
    if (bound.kind === "TraitBound" && bound.binder && bound.binder.length > 0) {
      site.report(error(spanOf(bound), msg("binder-nested"), "E0316"));
    }
  }
}

export function checkTraitBound(bound: TraitBound, site: Site): void {
  if (bound.binder) checkBinder(bound.binder, site);
  if (bound.polarity?.text === "?" && !site.hasFeature("more_maybe_bounds") && !mayRelax(bound, site)) {
    site.report(error(spanOf(bound), msg("relaxed-bound-misplaced")).note(msg("relaxed-bound-misplaced.why")));
  }
  const { constness } = bound;
  if (!constness || bound.polarity) return;
  if (parentOf(site)?.kind === "TraitObjectType") {
    site.report(error(spanOf(bound), msg("const-bound.object")));
  } else if (!constness.isWord("const") && !isConstContext(site)) {
    const { anchor, start, end, ctx } = constness;
    const length = /^(?:~\s*const|\[\s*const\s*\])/.exec(sourceText(spanOf(bound)).replace(/^[^[~]*/, ""))?.[0].length;
    site.report(error({ anchor, start, end: length ? start + length : end, ctx }, msg("const-bound.conditional")));
  }
}

/** `?Sized` takes back a default, so it belongs where the parameter or the associated type is declared. */
function mayRelax(bound: TraitBound, site: Site): boolean {
  const [link, above] = linksAbove(bound, site);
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
function isConstContext(site: Site): boolean {
  const items = site.ancestors.filter(isItem).filter((item) => item.kind !== "MacroItem");
  const item = items.at(-1);
  const isConst = (node: Node | undefined): boolean =>
    node?.kind === "Fn" ? !!node.qualifiers.const : !!node && "const" in node && !!node.const;
  if (!item || item.kind === "TraitAlias" || isConst(item)) return true;
  return placeOfAncestor(item, site) !== "module" && isConst(items.at(-2));
}

export function checkUseBound(bound: UseBound, site: Site): void {
  const parent = parentOf(site);
  if (parent?.kind !== "ImplTraitType") return site.report(error(spanOf(bound), msg("use-bound.misplaced")));
  const uses = parent.bounds.filter((other) => other.kind === "UseBound");
  if (uses.length > 1 && bound === uses[0]) site.report(error(spanOf(bound), msg("use-bound.repeated")));
}

export function spanOfAll(nodes: readonly Node[]): Span {
  return cover(nodes[0].first, nodes[nodes.length - 1].last);
}

function listText(nodes: readonly Node[]): string {
  return nodes.map((node) => sourceText(spanOf(node))).join(", ");
}
