import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { spanOf, type ImplTraitType, type Node, type TraitObjectType } from "../../syntax/ast";
import type { Link } from "../enclosures";
import type { PassContext } from "../pass";
import { gate, linksAbove, mayUse, placeOf } from "./surroundings";

/** `!` is stable only as what a function, a closure or a function pointer returns. */
export function checkNeverType(type: Node, cx: PassContext): void {
  const link = linksAbove(type, cx).next().value;
  if (!link || ("returnType" in link.parent && link.parent.returnType === link.child)) return;
  gate("never_type", type.first, msg("unstable-form.never-type"), cx);
}

export function checkTraitObject(type: TraitObjectType, cx: PassContext): void {
  const { bounds } = type;
  // Tokens without a bound to show for them are a syntax error, reported already.
  if (bounds.every(({ kind }) => kind === "Lifetime") && type.dyn && (bounds.length > 0 || type.last === type.dyn)) {
    cx.report(error(spanOf(type), msg("object-without-trait"), "E0224"));
  }
  if (bounds.length < 2) return;
  const second = bounds.filter((bound) => bound.kind === "Lifetime").at(1);
  if (second) cx.report(error(spanOf(second), msg("object-lifetimes"), "E0226"));
}

/** Types are inferred only inside bodies. */
export function checkPlaceholder(type: Node, cx: PassContext): void {
  const owner = cx.ancestors.findLast((node) => !isPartOfType(node) && node.kind !== "Param");
  if (!owner || !["Fn", "Const", "Static", "TypeAlias", "Field", "Impl"].includes(owner.kind)) return;
  cx.report(error(type.first, msg("placeholder-in-signature"), "E0121"));
}

export function checkImplTrait(type: ImplTraitType, cx: PassContext): void {
  const span = spanOf(type);
  // Tokens without a bound to show for them are a syntax error, reported already.
  if (type.bounds.length === 0 && type.first !== type.last) return;
  if (!type.bounds.some((bound) => bound.kind === "TraitBound")) cx.report(error(span, msg("impl-trait.no-trait")));
  const links = [...linksAbove(type, cx)];
  const ownerIndex = links.findIndex(({ parent }) => !isPartOfType(parent));
  if (ownerIndex < 0) return;
  const inside = links.slice(0, ownerIndex);
  const outer = inside.find((link) => link.parent.kind === "ImplTraitType" || startsAfresh(link))?.parent;
  if (outer?.kind === "ImplTraitType") {
    const diagnostic = error(span, msg("impl-trait.nested"), "E0666");
    cx.report(diagnostic.label(spanOf(outer), msg("impl-trait.outer")));
  }

  const owner = links[ownerIndex];
  if (owner.parent.kind === "TypeAlias" && owner.parent.type === owner.child) {
    const isFree = placeOf(cx) === "module";
    gate(isFree ? "type_alias_impl_trait" : "impl_trait_in_assoc_type", span, msg("unstable-form.impl-alias"), cx);
  }
  const role = roleIn(owner, links.at(ownerIndex + 1), cx);
  const isBarred = ({ parent, child }: Link): boolean => {
    if (parent.kind === "Path") return parent.segments.at(-1)?.args !== child;
    if (parent.kind !== "ParenArgs") return parent.kind === "FnPointerType";
    return parent.output !== child || role !== "opaque" || !mayUse("impl_trait_in_fn_trait_return", span, cx);
  };
  if (role === undefined || inside.some(isBarred)) {
    cx.report(error(span, msg("impl-trait.misplaced"), "E0562").note(msg("impl-trait.places")));
  } else if (role === "parameter") {
    const capture = type.bounds.find((bound) => bound.kind === "UseBound");
    if (capture) cx.report(error(spanOf(capture), msg("use-bound.misplaced")));
  }
}

/** What `impl Trait` stands for in the type that `parent` holds; absent where it has no meaning. */
function roleIn({ parent, child }: Link, above: Link | undefined, cx: PassContext): "parameter" | "opaque" | undefined {
  const isOwnFn = (node: Node | undefined): boolean => node?.kind === "Fn" && placeOf(cx) !== "extern";
  switch (parent.kind) {
    case "TypeParam":
      return above?.parent.kind === "Impl" || isOwnFn(above?.parent) ? "parameter" : undefined;
    case "Param":
      return isOwnFn(above?.parent) ? "parameter" : undefined;
    case "Fn":
      return isOwnFn(parent) ? "opaque" : undefined;
    case "TypeAlias":
      return parent.type === child ? "opaque" : undefined;
    case "LetStmt":
      return cx.crate.features.has("impl_trait_in_bindings") ? "opaque" : undefined;
    default:
      return undefined;
  }
}

/** In `impl A<B = impl C>` and `impl Fn() -> impl C`, the inner one is not an argument of the outer. */
function startsAfresh({ parent, child }: Link): boolean {
  return parent.kind === "Constraint" || (parent.kind === "ParenArgs" && parent.output === child);
}

function isPartOfType({ kind }: Node): boolean {
  return kind.endsWith("Type") || ["Path", "AngleArgs", "ParenArgs", "Constraint", "TraitBound"].includes(kind);
}
