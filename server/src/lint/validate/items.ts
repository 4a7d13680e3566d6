import { error, insertAfter, insertBefore, lint, remove } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { cover, sourceText, type Span } from "../../span/span";
import {
  spanOf,
  type ConstItem,
  type ExternBlockItem,
  type FieldList,
  type ImplItem,
  type Item,
  type StaticItem,
  type TraitItem,
  type TypeAliasItem,
  type Variant,
  type Visibility,
  type WhereClause,
} from "../../syntax/ast";
import { TokenKind, type Token } from "../../syntax/token";
import { checkAbi } from "./abi";
import { checkFn, checkSafety, reportForeignBody } from "./functions";
import { checkGenerics, spanOfAll } from "./generics";
import { gate, mayUse, parentOf, placeIn, type Place, type Site } from "./site";

/** Checks what the grammar allows everywhere against the place where the item ended up. */
export function checkItem(item: Item, site: Site): void {
  const place = placeIn(parentOf(site));
  if (item.visibility) checkVisibility(item, item.visibility, place, site);
  if (item.defaultness) checkDefaultness(item, item.defaultness, place, site);
  if ("generics" in item) checkGenerics(item.generics, site);
  if (place === "extern" && "name" in item && /[^\0-\x7f]/.test(item.name.text)) {
    site.report(error(item.name, msg("foreign-name-not-ascii")));
  }
  switch (item.kind) {
    case "Fn":
      return checkFn(item, place, site);
    case "Const":
      return checkConst(item, place, site);
    case "Static":
      return checkStatic(item, place, site);
    case "TypeAlias":
      return checkTypeAlias(item, place, site);
    case "Union":
      if (site.enabled(item.fields).length === 0) site.report(error(spanOf(item), msg("union-without-fields")));
      return checkFieldNames(item, site);
    case "Struct":
      return checkFieldNames(item, site);
    case "Trait":
      return item.auto && checkAutoTrait(item, site);
    case "TraitAlias":
      return gate("trait_alias", spanOf(item), msg("unstable-form.trait-alias"), site);
    case "Impl":
      return checkImpl(item, site);
    case "Mod":
      return item.unsafe && site.report(error(item.unsafe, msg("module-unsafe")));
    case "ExternBlock":
      return checkExternBlock(item, site);
    case "MacroDef":
      return item.style === "macro" ? gate("decl_macro", spanOf(item), msg("unstable-form.macro"), site) : undefined;
    default:
  }
}

export function checkVariant(variant: Variant, site: Site): void {
  for (const { visibility } of [variant, ...site.enabled(variant.fields)]) {
    if (visibility) reportVisibility(visibility, "variant", site);
  }
  checkFieldNames(variant, site);
}

function checkVisibility(item: Item, visibility: Visibility, place: Place, site: Site): void {
  if (item.kind === "MacroItem" || item.kind === "ErrorItem") return;
  if (place === "trait" || place === "trait-impl") reportVisibility(visibility, "trait", site);
  else if (item.kind === "Impl") reportVisibility(visibility, item.trait ? "trait" : "block", site);
  else if (item.kind === "ExternBlock") reportVisibility(visibility, "block", site);
}

function reportVisibility(visibility: Visibility, owner: "variant" | "trait" | "block", site: Site): void {
  const span = spanOf(visibility);
  const diagnostic = error(span, msg("visibility-has-no-effect"), "E0449");
  diagnostic.note(msg("visibility-has-no-effect.why", { owner }));
  site.report(diagnostic.fix(msg("validate-fix.remove"), remove(span)));
}

function checkDefaultness(item: Item, keyword: Token, place: Place, site: Site): void {
  if (item.kind === "Impl") {
    if (item.trait) gate("specialization", spanOf(item), msg("unstable-form.default"), site);
  } else if (item.kind !== "Fn" && item.kind !== "Const" && item.kind !== "TypeAlias") {
    // The parser reports the kinds that can have it nowhere.
  } else if (keyword.text === "final") {
    if (place !== "trait" || item.kind !== "Fn" || !item.body) site.report(error(headOf(item), msg("final-misplaced")));
  } else {
    const isInImpl = place === "trait-impl" || place === "inherent-impl";
    if (!isInImpl) site.report(error(headOf(item), msg("default-misplaced")));
    if (place === "module" || place === "extern") return;
    if (item.kind === "Fn" && mayUse("min_specialization", keyword, site)) return;
    gate("specialization", spanOf(item), msg("unstable-form.default"), site);
  }
}

/** The item up to its first brace. */
function headOf(item: Item): Span {
  const { tokens } = item;
  const start = Math.max(tokens.indexOf(item.first), 0);
  const brace = tokens.findIndex((token, index) => index > start && token.kind === TokenKind.OpenBrace);
  return brace < 0 ? spanOf(item) : cover(item.first, tokens[brace - 1]);
}

function checkConst(item: ConstItem, place: Place, site: Site): void {
  if (place === "extern") return item.value && reportForeignBody(item.name, "static", site);
  if (!item.value && place !== "trait") reportMissingValue(item, site);
  if (item.name.text === "_" && place !== "module") site.report(error(item.name, msg("associated-const-unnamed")));
}

function checkStatic(item: StaticItem, place: Place, site: Site): void {
  if (item.safety) checkSafety(item, item.safety, site);
  if (place === "extern" && item.value) reportForeignBody(item.name, "static", site);
  if (!item.value && place !== "extern" && place !== "trait") reportMissingValue(item, site);
}

function reportMissingValue(item: ConstItem | StaticItem | TypeAliasItem, site: Site): void {
  const name = item.name.text;
  const isType = item.kind === "TypeAlias";
  const diagnostic = error(spanOf(item), isType ? msg("item-lacks.type", { name }) : msg("item-lacks.value", { name }));
  const edit = insertBefore(item.last, isType ? " = <type>" : " = <value>");
  site.report(diagnostic.suggest(msg("validate-fix.define"), "has-placeholders", edit));
}

function checkTypeAlias(item: TypeAliasItem, place: Place, site: Site): void {
  const { generics, trailingWhere } = item;
  if (item.bounds.length > 0 && place !== "trait") {
    site.report(error(spanOfAll(item.bounds), msg("type-alias-bounds")));
  }
  if (place === "extern") return checkForeignType(item, site);
  if (!item.type) return place === "trait" ? undefined : reportMissingValue(item, site);
  if (place === "module") {
    const misplaced = site.hasFeature("lazy_type_alias") ? generics.where : trailingWhere;
    if (misplaced) site.report(error(spanOf(misplaced), msg("type-alias-where-side")));
    return;
  }
  if (place === "trait") gate("associated_type_defaults", spanOf(item), msg("unstable-form.type-default"), site);
  if (place === "inherent-impl") {
    gate("inherent_associated_types", spanOf(item), msg("unstable-form.inherent-type"), site);
  }
  if (generics.where) reportLeadingWhere(generics.where, trailingWhere, item.type.last, site);
}

function reportLeadingWhere(leading: WhereClause, trailing: WhereClause | undefined, typeEnd: Token, site: Site): void {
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
  site.report(diagnostic.fix(msg("where-before-type.fix"), ...edits));
}

function checkForeignType(item: TypeAliasItem, site: Site): void {
  const { open, close, params, where } = item.generics;
  gate("extern_types", spanOf(item), msg("unstable-form.extern-type"), site);
  if (item.type) reportForeignBody(item.name, "type", site);
  if (open && close && params.length > 0) site.report(error(cover(open, close), msg("foreign-type-generic")));
  for (const clause of [where, item.trailingWhere]) {
    if (clause) site.report(error(spanOf(clause), msg("foreign-type-generic")));
  }
}

function checkFieldNames({ shape, fields }: FieldList, site: Site): void {
  if (shape !== "named" || fields.length < 2) return;
  const seen = new Map<string, Token>();
  for (const field of site.enabled(fields)) {
    const { name } = field;
    if (!name) continue;
    const key = `${name.text} ${name.ctx.forItems.id}`;
    const first = seen.get(key);
    if (!first) seen.set(key, name);
    else {
      const diagnostic = error(spanOf(field), msg("field-declared-twice", { name: name.text }), "E0124");
      site.report(diagnostic.label(first, msg("field-declared-twice.first")));
    }
  }
}

function checkAutoTrait(item: TraitItem, site: Site): void {
  const { open, close, params, where } = item.generics;
  gate("auto_traits", spanOf(item), msg("unstable-form.auto-trait"), site);
  if (open && close && params.length > 0) {
    const span = cover(open, close);
    site.report(error(span, msg("auto-trait-with.parameters"), "E0567").fix(msg("validate-fix.remove"), remove(span)));
  }
  if (item.bounds.length > 0) site.report(error(spanOfAll(item.bounds), msg("auto-trait-with.bounds"), "E0568"));
  if (where && where.predicates.length > 0) {
    const span = spanOf(where);
    site.report(error(span, msg("auto-trait-with.bounds"), "E0568").fix(msg("validate-fix.remove"), remove(span)));
  }
  const names = site.enabled(item.items).flatMap((member) => ("name" in member ? [member.name] : []));
  if (names.length > 0) site.report(error(names[0], msg("auto-trait-with.items"), "E0380").alsoAt(...names.slice(1)));
}

function checkImpl({ negation, trait, unsafe }: ImplItem, site: Site): void {
  if (!negation || !trait) return;
  const span = cover(negation, trait.last);
  gate("negative_impls", span, msg("unstable-form.negative-impl"), site);
  if (unsafe) site.report(error(span, msg("negative-impl-unsafe"), "E0198"));
}

function checkExternBlock(item: ExternBlockItem, site: Site): void {
  checkAbi(item.extern, item.abi, site);
  if (item.unsafe) return;
  const span = spanOf(item);
  const diagnostic =
    span.ctx.edition >= 2024
      ? error(span, msg("extern-block-not-unsafe"))
      : lint("missing_unsafe_on_extern", span, msg("extern-block-not-unsafe"));
  site.report(diagnostic.fix(msg("validate-fix.add-unsafe"), insertBefore(item.extern, "unsafe ")));
}
