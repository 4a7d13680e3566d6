import { error, insertAfter, insertBefore, lint, remove } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { membersOf } from "../../resolve/entry";
import { cover, sourceText } from "../../span/span";
import {
  findAttribute,
  spanOf,
  type ConstItem,
  type ExternBlockItem,
  type FieldList,
  type ImplItem,
  type Item,
  type ModItem,
  type Node,
  type StaticItem,
  type TraitItem,
  type TypeAliasItem,
  type Variant,
  type Visibility,
  type WhereClause,
} from "../../syntax/ast";
import { headOf } from "../../syntax/parser/recovery/members";
import { TokenKind, type Token } from "../../syntax/token";
import { forEachChild } from "../../syntax/walk";
import type { PassContext } from "../pass";
import { checkAbi } from "./abi";
import { checkFn, checkSafety, reportForeignBody } from "./functions";
import { checkGenerics, spanOfAll } from "./generics";
import { enabled, gate, isAscii, isDisabled, mayUse, placeOf, type Place } from "./surroundings";

/** Checks what the grammar allows everywhere against the place where the item ended up. */
export function checkItem(item: Item, cx: PassContext): void {
  const place = placeOf(cx);
  if (item.visibility) checkVisibility(item, item.visibility, place, cx);
  if (item.defaultness) checkDefaultness(item, item.defaultness, place, cx);
  if ("generics" in item) checkGenerics(item.generics, cx);
  if (place === "extern" && "name" in item && !isAscii(item.name)) {
    cx.report(error(item.name, msg("name-not-ascii.foreign")));
  }
  switch (item.kind) {
    case "Fn":
      return checkFn(item, place, cx);
    case "Const":
      return checkConst(item, place, cx);
    case "Static":
      return checkStatic(item, place, cx);
    case "TypeAlias":
      return checkTypeAlias(item, place, cx);
    case "Union":
      if (item.fields.every((field) => isDisabled(field, cx)))
        cx.report(error(spanOf(item), msg("union-without-fields")));
      return checkFieldNames(item, cx);
    case "Struct":
      return checkFieldNames(item, cx);
    case "Trait":
      return item.auto && checkAutoTrait(item, cx);
    case "TraitAlias":
      return gate("trait_alias", spanOf(item), msg("unstable-form.trait-alias"), cx);
    case "Impl":
      checkSelfType(item, cx);
      return checkImpl(item, cx);
    case "Mod":
      return checkModule(item, cx);
    case "ExternBlock":
      return checkExternBlock(item, cx);
    case "MacroDef":
      return item.style === "macro" ? gate("decl_macro", spanOf(item), msg("unstable-form.macro"), cx) : undefined;
    default:
  }
}

export function checkVariant(variant: Variant, cx: PassContext): void {
  for (const { visibility } of [variant, ...enabled(variant.fields, cx)]) {
    if (visibility) reportVisibility(visibility, "variant", cx);
  }
  checkFieldNames(variant, cx);
}

function checkVisibility(item: Item, visibility: Visibility, place: Place, cx: PassContext): void {
  if (place === "trait" || place === "trait-impl") reportVisibility(visibility, "trait", cx);
  else if (item.kind === "Impl") reportVisibility(visibility, item.trait ? "trait" : "block", cx);
  else if (item.kind === "ExternBlock") reportVisibility(visibility, "block", cx);
}

function reportVisibility(visibility: Visibility, owner: "variant" | "trait" | "block", cx: PassContext): void {
  const span = spanOf(visibility);
  const diagnostic = error(span, msg("visibility-has-no-effect"), "E0449");
  diagnostic.note(msg("visibility-has-no-effect.why", { owner }));
  cx.report(diagnostic.fix(msg("validate-fix.remove"), remove(span)));
}

function checkDefaultness(item: Item, keyword: Token, place: Place, cx: PassContext): void {
  if (item.kind === "Impl") {
    if (item.trait) gate("specialization", spanOf(item), msg("unstable-form.default"), cx);
  } else if (item.kind !== "Fn" && item.kind !== "Const" && item.kind !== "TypeAlias") {
    // The parser reports the kinds that can have it nowhere.
  } else if (keyword.text === "final") {
    if (place !== "trait" || item.kind !== "Fn" || !item.body) cx.report(error(headOf(item), msg("final-misplaced")));
  } else {
    const isInImpl = place === "trait-impl" || place === "inherent-impl";
    if (!isInImpl) cx.report(error(headOf(item), msg("default-misplaced")));
    if (place === "module" || place === "extern") return;
    if (item.kind === "Fn" && mayUse("min_specialization", keyword, cx)) return;
    gate("specialization", spanOf(item), msg("unstable-form.default"), cx);
  }
}

function checkConst(item: ConstItem, place: Place, cx: PassContext): void {
  if (place === "extern") return item.value && reportForeignBody(item.name, "static", cx);
  if (!item.value && place !== "trait") reportMissingValue(item, cx);
  if (item.name.text === "_" && place !== "module") cx.report(error(item.name, msg("associated-const-unnamed")));
}

function checkStatic(item: StaticItem, place: Place, cx: PassContext): void {
  if (item.safety) checkSafety(item, item.safety, cx);
  if (place === "extern" && item.value) reportForeignBody(item.name, "static", cx);
  if (!item.value && place !== "extern" && place !== "trait") reportMissingValue(item, cx);
}

function reportMissingValue(item: ConstItem | StaticItem | TypeAliasItem, cx: PassContext): void {
  const name = item.name.text;
  const isType = item.kind === "TypeAlias";
  const diagnostic = error(spanOf(item), isType ? msg("item-lacks.type", { name }) : msg("item-lacks.value", { name }));
  const edit = insertBefore(item.last, isType ? " = <type>" : " = <value>");
  cx.report(diagnostic.suggest(msg("validate-fix.define"), "has-placeholders", edit));
}

function checkTypeAlias(item: TypeAliasItem, place: Place, cx: PassContext): void {
  const { generics, trailingWhere } = item;
  if (item.bounds.length > 0 && place !== "trait") {
    cx.report(error(spanOfAll(item.bounds), msg("type-alias-bounds")));
  }
  if (place === "extern") return checkForeignType(item, cx);
  if (!item.type) return place === "trait" ? undefined : reportMissingValue(item, cx);
  if (place === "module") {
    const misplaced = cx.crate.features.has("lazy_type_alias") ? generics.where : trailingWhere;
    if (misplaced) cx.report(error(spanOf(misplaced), msg("type-alias-where-side")));
    return;
  }
  if (place === "trait") gate("associated_type_defaults", spanOf(item), msg("unstable-form.type-default"), cx);
  if (place === "inherent-impl") {
    gate("inherent_associated_types", spanOf(item), msg("unstable-form.inherent-type"), cx);
  }
  if (generics.where) reportLeadingWhere(generics.where, trailingWhere, item.type.last, cx);
}

function reportLeadingWhere(
  leading: WhereClause,
  trailing: WhereClause | undefined,
  typeEnd: Token,
  cx: PassContext,
): void {
  const span = spanOf(leading);
  const moved = leading.predicates.map((predicate) => sourceText(spanOf(predicate))).join(", ");
  const edits = [remove(span)];
  if (!trailing) {
    edits.push(insertAfter(typeEnd, ` where ${moved}`.trimEnd()));
  } else if (moved !== "") {
    const needsComma = trailing.predicates.length > 0 && trailing.last.kind !== TokenKind.Comma;
    edits.push(insertAfter(trailing.last, `${needsComma ? "," : ""} ${moved}`));
  }
  const diagnostic = lint("deprecated_where_clause_location", span, msg("where-before-type"));
  cx.report(diagnostic.fix(msg("where-before-type.fix"), ...edits));
}

function checkForeignType(item: TypeAliasItem, cx: PassContext): void {
  const { open, close, params, where } = item.generics;
  gate("extern_types", spanOf(item), msg("unstable-form.extern-type"), cx);
  if (item.type) reportForeignBody(item.name, "type", cx);
  if (open && close && params.length > 0) cx.report(error(cover(open, close), msg("foreign-type-generic")));
  for (const clause of [where, item.trailingWhere]) {
    if (clause) cx.report(error(spanOf(clause), msg("foreign-type-generic")));
  }
}

function checkFieldNames({ shape, fields }: FieldList, cx: PassContext): void {
  if (shape !== "named" || fields.length < 2) return;
  const seen = new Map<string, Token>();
  for (const field of enabled(fields, cx)) {
    const { name } = field;
    if (!name) continue;
    const key = `${name.text} ${name.ctx.forItems.id}`;
    const first = seen.get(key);
    if (!first) seen.set(key, name);
    else {
      const diagnostic = error(spanOf(field), msg("field-declared-twice", { name: name.text }), "E0124");
      cx.report(diagnostic.label(first, msg("field-declared-twice.first")));
    }
  }
}

function checkAutoTrait(item: TraitItem, cx: PassContext): void {
  const { open, close, params, where } = item.generics;
  gate("auto_traits", spanOf(item), msg("unstable-form.auto-trait"), cx);
  if (open && close && params.length > 0) {
    const span = cover(open, close);
    cx.report(error(span, msg("auto-trait-with.parameters"), "E0567").fix(msg("validate-fix.remove"), remove(span)));
  }
  if (item.bounds.length > 0) cx.report(error(spanOfAll(item.bounds), msg("auto-trait-with.bounds"), "E0568"));
  if (where && where.predicates.length > 0) {
    const span = spanOf(where);
    cx.report(error(span, msg("auto-trait-with.bounds"), "E0568").fix(msg("validate-fix.remove"), remove(span)));
  }
  const names = membersOf(cx.entry).flatMap(({ item: member }) => ("name" in member ? [member.name] : []));
  if (names.length > 0) cx.report(error(names[0], msg("auto-trait-with.items"), "E0380").alsoAt(...names.slice(1)));
}

function checkSelfType({ selfType }: ImplItem, cx: PassContext): void {
  const uses: Token[] = [];
  const visit = (node: Node): void => {
    if (node.kind === "Path" && node.first === node.last && node.first.isWord("Self")) uses.push(node.first);
    else if (!node.kind.endsWith("Expr")) forEachChild(node, visit);
  };
  visit(selfType);
  if (uses.length > 0) cx.report(error(uses[0], msg("self-in-impl-type")).alsoAt(...uses.slice(1)));
}

function checkImpl({ negation, trait, unsafe }: ImplItem, cx: PassContext): void {
  if (!negation || !trait) return;
  const span = cover(negation, trait.last);
  gate("negative_impls", span, msg("unstable-form.negative-impl"), cx);
  if (unsafe) cx.report(error(span, msg("negative-impl-unsafe"), "E0198"));
  const member = membersOf(cx.entry).at(0);
  if (member) cx.report(error(spanOf(member.item), msg("negative-impl-with-items"), "E0749"));
}

function checkModule({ unsafe, name, items }: ModItem, cx: PassContext): void {
  if (unsafe) cx.report(error(unsafe, msg("module-unsafe")));
  const isCrateRoot = !cx.entry.parent;
  if (items || isCrateRoot || isAscii(name)) return;
  if (findAttribute(cx.entry.attrs, "path")) return;
  cx.report(error(name, msg("name-not-ascii.module"), "E0754"));
}

function checkExternBlock(item: ExternBlockItem, cx: PassContext): void {
  checkAbi(item.extern, item.abi, cx);
  if (item.unsafe) return;
  const span = spanOf(item);
  const diagnostic =
    span.ctx.edition >= 2024
      ? error(span, msg("extern-block-not-unsafe"))
      : lint("missing_unsafe_on_extern", span, msg("extern-block-not-unsafe"));
  cx.report(diagnostic.fix(msg("validate-fix.add-unsafe"), insertBefore(item.extern, "unsafe ")));
}
