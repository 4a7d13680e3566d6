import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { budgetOf } from "../../expand/call-budget";
import { DeclarativeMacro } from "../../expand/declarative";
import { checkCall } from "../../expand/expander";
import { cover } from "../../span/span";
import {
  spanOf,
  type Expr,
  type FieldList,
  type FnItem,
  type Generics,
  type Item,
  type ItemContext,
} from "../../syntax/ast";
import type { Annotation } from "../attributes";
import type { CrateHost } from "../crate";
import { earlierError } from "../def";
import { forEachInnerEntry, type Entry } from "../entry";
import { CallEnvironment } from "../macro-env";
import { resolveMacroPath } from "../macro-path";
import { reachOf } from "../reach";
import { CallAttributes, ResolvedItem } from "../resolved-item";
import { resolveAttributeNames, withNodeAttributes } from "./attributes";
import { resolveBlock } from "./blocks";
import { resolveExpr } from "./expressions";
import { declareGenerics, resolveGenericParams, resolveWhereClause } from "./generics";
import { checkImports } from "./imports";
import { INFERRED, resolveSignature, type Elision } from "./lifetimes";
import { recordEagerCalls, recordExpansion } from "./macros";
import { resolvePathIn } from "./paths";
import { Binder } from "./patterns";
import { Resolver } from "./resolver";
import { checkDuplicateMembers, checkTraitMember } from "./trait-members";
import { resolveBounds, resolveType, withConstant } from "./types";

/** Expands and resolves one item outside any body, against a name table that is complete. */
export function resolveItem(host: CrateHost, entry: Entry): ResolvedItem {
  const result = new ResolvedItem(entry);
  const { expansion } = entry.place;
  const resolve = (): void => resolveEntry(new Resolver(host, result), entry);
  if (expansion) budgetOf(expansion).lend(resolve);
  else resolve();
  return result;
}

/** An item in a body, with all that is inside it. */
export function resolveInnerItem(r: Resolver, entry: Entry): void {
  const { rib, place, elision, entry: outer } = r;
  const { attributes } = r.findings;
  r.result.entries.set(entry.item, entry);
  [r.entry, r.place, r.elision, r.findings.attributes] = [entry, entry.place, { kind: "missing" }, entry.attributes];
  if (entry.item.kind !== "Use") r.push({ kind: "item", entry });
  resolveEntry(r, entry);
  if (entry.file) {
    r.findings.dependencies.add(entry.file.file.source.path);
    [...entry.file.file.diagnostics, ...entry.file.diagnostics].forEach(r.findings.report);
  }
  r.rib = entry.item.kind === "Mod" ? undefined : rib;
  forEachInnerEntry(entry, (inner) => resolveInnerItem(r, inner));
  [r.rib, r.entry, r.place, r.elision, r.findings.attributes] = [rib, outer, place, elision, attributes];
}

function resolveEntry(r: Resolver, entry: Entry): void {
  const { item, state } = entry;
  entry.diagnostics.forEach(r.findings.report);
  if (state.kind === "disabled")
    r.result.inactive.push({ span: cover(item.tokens.at(0) ?? item.first, item.last), condition: state.condition });
  const annotation =
    entry.configured?.kind === "disabled" || entry.configured?.kind === "unknown"
      ? undefined
      : resolveAttributeNames(r, entry.attrs);
  if (annotation) checkAttributeMacroTarget(r, entry, annotation);
  if (item.kind === "MacroItem") r.findings.attributes = new CallAttributes(entry.attrs, entry.place.attributes);
  for (const expansion of entry.expansions) {
    recordExpansion(r, expansion, expansion);
    recordEagerCalls(r, expansion.eagerCalls);
  }
  if (state.kind === "unknown") r.findings.skip(item.tokens, entry.place.module, state.cause);
  if (state.kind !== "active") return checkSyntax(r, item);
  if (annotation) checkDerives(r, entry, annotation);
  reachOf(item.visibility, entry.place, r.findings);
  if (entry.def?.token) r.findings.refer(entry.def.token, entry.def);
  const { container, context } = entry.place;
  if (container && context !== "extern" && "generics" in container.item) {
    r.push({ kind: "self", self: { kind: "self-type", entry: container } });
    declareGenerics(r, container.item.generics.params);
    checkTraitMember(r, entry, container);
  }
  resolveContents(r, entry);
}

/** Code that is not part of the crate must still parse. */
function checkSyntax(r: Resolver, item: Item): void {
  if (item.kind === "Fn") item.body?.parse().diagnostics.forEach(r.findings.report);
  else if ("items" in item) for (const member of item.items ?? []) checkSyntax(r, member);
}

function checkAttributeMacroTarget(r: Resolver, { item, place }: Entry, { restricted }: Annotation): void {
  if (restricted?.name === "define_opaque")
    return r.findings.skip(restricted.attribute.source, place.module, earlierError(restricted.name));
  if (!restricted || item.kind === "ErrorItem" || item.kind === "MacroItem") return;
  const { name, attribute } = restricted;
  const isAllocator = name === "global_allocator";
  if (item.kind === (isAllocator ? "Static" : "Fn") && place.context === "module") return;
  r.report(error(spanOf(isAllocator ? item : attribute), msg("attribute-macro-target", { name })));
}

function checkDerives(r: Resolver, entry: Entry, { derives, helpers, deriveAttributes }: Annotation): void {
  const { item, place } = entry;
  r.place = { ...place, helpers };
  if (item.kind !== "Struct" && item.kind !== "Enum" && item.kind !== "Union") {
    for (const attr of deriveAttributes)
      if (!attr.isInner) r.report(error(spanOf(attr), msg("misplaced-derive"), "E0774"));
      else if (!entry.parent) r.report(error(spanOf(attr), msg("attribute-on-crate", { name: "derive" })));
    return;
  }
  for (const { path, macro, cause } of derives) {
    if (cause) r.findings.skip(item.tokens, place.module, cause);
    if (!macro?.identity.isStandard) continue;
    const env = new CallEnvironment(r.host, place, r.query());
    checkCall(
      macro,
      { span: spanOf(path), position: place.context, tokens: item.tokens, item, parent: place.expansion },
      env,
    );
    env.diagnostics.forEach(r.findings.report);
  }
}

const ELISION_IN_CONSTANTS: Readonly<Record<ItemContext, Elision>> = {
  module: INFERRED,
  extern: { kind: "missing" },
  trait: { kind: "header" },
  impl: { kind: "header" },
};

function resolveContents(r: Resolver, entry: Entry): void {
  const { item, place } = entry;
  const declareSelf = (): void => r.push({ kind: "self", self: { kind: "self-type", entry } });
  switch (item.kind) {
    case "Fn":
      return resolveFunction(r, item);
    case "Const":
    case "Static":
      if (item.kind === "Const") resolveGenerics(r, item.generics);
      r.withElision(ELISION_IN_CONSTANTS[place.context], () => resolveType(r, item.type));
      return resolveConstant(r, item.value, "allowed");
    case "TypeAlias":
      resolveGenerics(r, item.generics);
      return r.withElision(place.context === "module" ? r.elision : { kind: "bound" }, () => {
        resolveBounds(r, item.bounds);
        if (item.type) resolveType(r, item.type);
        resolveWhereClause(r, item.trailingWhere);
      });
    case "Struct":
    case "Union":
      declareSelf();
      resolveGenerics(r, item.generics);
      return resolveFields(r, item);
    case "Enum":
      declareSelf();
      resolveGenerics(r, item.generics);
      for (const def of entry.otherDefs) if (def.kind === "variant" && def.token) r.findings.refer(def.token, def);
      for (const variant of item.variants) {
        withNodeAttributes(r, variant, () => {
          resolveFields(r, variant);
          resolveConstant(r, variant.discriminant, "forbidden");
        });
      }
      return;
    case "Trait":
    case "TraitAlias":
      declareSelf();
      resolveGenerics(r, item.generics);
      return resolveBounds(r, item.bounds);
    case "Impl":
      declareSelf();
      resolveGenerics(r, item.generics);
      checkDuplicateMembers(r, entry);
      return r.withElision({ kind: "header" }, () => {
        if (item.trait) resolvePathIn(r, item.trait, "trait");
        resolveType(r, item.selfType);
      });
    case "Use":
    case "ExternCrate":
      return checkImports(r, entry);
    case "MacroDef":
      if (entry.def?.macro instanceof DeclarativeMacro) entry.def.macro.diagnostics.forEach(r.findings.report);
      return;
    case "MacroItem": {
      const outcome = resolveMacroPath(item.call.path, "bang", place, r.query());
      if (entry.expansions.length > 0) return;
      return r.findings.skip(
        item.tokens,
        place.module,
        outcome.kind === "unknown" ? outcome.cause : earlierError(item.call.path.last.text),
      );
    }
    case "Delegation":
    case "ErrorItem":
      return r.findings.skip(item.tokens, place.module, earlierError(item.first.text));
    case "Mod":
    case "ExternBlock":
      return;
  }
}

function resolveGenerics(r: Resolver, { params, where }: Generics): void {
  resolveGenericParams(r, params, "item");
  resolveWhereClause(r, where);
}

function resolveConstant(r: Resolver, value: Expr | undefined, generics: "allowed" | "forbidden"): void {
  if (value) withConstant(r, generics, () => resolveExpr(r, value));
}

function resolveFields(r: Resolver, { fields }: FieldList): void {
  for (const field of fields) {
    withNodeAttributes(r, field, () => {
      reachOf(field.visibility, r.place, r.findings);
      resolveType(r, field.type);
      resolveConstant(r, field.default, "allowed");
    });
  }
}

function resolveFunction(r: Resolver, item: FnItem): void {
  resolveGenerics(r, item.generics);
  const binder = new Binder(r, "parameter");
  resolveSignature(
    r,
    item.params,
    (param) =>
      withNodeAttributes(r, param, () => {
        const { pattern, type } = param;
        // Without a body the names are only documentation.
        if (pattern && item.body) r.withElision(INFERRED, () => binder.add(pattern));
        if (type) resolveType(r, type);
      }),
    () => item.returnType && resolveType(r, item.returnType),
    item.qualifiers.async && item.body ? "async" : "plain",
  );
  if (!item.body) return;
  binder.finish();
  const { block, diagnostics } = item.body.parse();
  diagnostics.forEach(r.findings.report);
  r.result.bodies.set(item, block);
  if (diagnostics.some(({ severity, feature }) => severity === "error" && !feature)) {
    r.findings.skip(item.tokens, r.place.module, earlierError(item.name.text));
  }
  r.withElision(INFERRED, () => resolveBlock(r, block));
}
