import { error, insertBefore, remove, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Expansion } from "../../span/expansion";
import {
  spanOf,
  type Attribute,
  type Attributed,
  type EnumItem,
  type Field,
  type MetaAttribute,
  type Node,
  type StructItem,
  type Variant,
} from "../../syntax/ast";
import { TokenKind } from "../../syntax/token";
import { forEachChild } from "../../syntax/walk";
import { configure } from "../cfg";
import type { MacroEnv, MacroInput } from "../macro";

const DERIVABLE_FOR_UNIONS = new Set(["Clone", "Copy", "Eq"]);

/** Whether the derive can be made. An item that is no struct, enum or union is the resolver's to report. */
export function checkDerive(trait: string, { item, expansion }: MacroInput, env: MacroEnv): boolean {
  if (item?.kind !== "Struct" && item?.kind !== "Enum" && item?.kind !== "Union") return false;
  const problems: Diagnostic[] = [];
  if (item.kind === "Union" && !DERIVABLE_FOR_UNIONS.has(trait)) {
    problems.push(error(expansion.callSite, msg("derive-on-union", { trait })));
  }
  if (present(item.generics.params, env).some(({ kind }) => kind === "TypeParam")) {
    for (const type of typeMacrosIn(item, env)) problems.push(error(spanOf(type), msg("derive-type-macro")));
  }
  for (const problem of problems) env.report(problem);
  if (trait !== "Default") return problems.length === 0;
  reportStrayDefaults(item, env);
  return (item.kind !== "Enum" || checkDefaultVariant(item, expansion, env)) && problems.length === 0;
}

/** Those that `cfg` leaves in. Mistakes in the conditions are reported where the item itself is checked. */
export function present<Member extends Attributed>(members: readonly Member[], env: MacroEnv): Member[] {
  return members.filter(({ attrs }) => attrs.length === 0 || configure(attrs, env.crate, ignore).kind !== "disabled");
}

export function attributesNamed(name: string, attrs: readonly Attribute[], env: MacroEnv): MetaAttribute[] {
  return configure(attrs, env.crate, ignore).attrs.filter(
    (attribute): attribute is MetaAttribute => attribute.kind === "Attribute" && attribute.name === name,
  );
}

function ignore(): void {}

function fieldsOf(item: StructItem | EnumItem, env: MacroEnv): Field[] {
  return (item.kind === "Enum" ? present(item.variants, env) : [item]).flatMap(({ fields }) => present(fields, env));
}

function typeMacrosIn(item: StructItem | EnumItem, env: MacroEnv): Node[] {
  if (!item.tokens.some(({ kind }) => kind === TokenKind.Bang)) return [];
  // A list that grows as it is read, since an array's length can nest deeper than the call stack may.
  const nodes: Node[] = fieldsOf(item, env).map(({ type }) => type);
  for (const node of nodes) forEachChild(node, (child) => nodes.push(child));
  return nodes.filter(({ kind }) => kind === "MacroType");
}

function reportStrayDefaults(item: StructItem | EnumItem, env: MacroEnv): void {
  for (const { attrs } of [item, ...fieldsOf(item, env)]) {
    for (const attribute of attributesNamed("default", attrs, env))
      env.report(error(spanOf(attribute), msg("derive-default.stray")));
  }
}

function checkDefaultVariant(item: EnumItem, expansion: Expansion, env: MacroEnv): boolean {
  const variants = present(item.variants, env);
  if (item.isRecovered || variants.some(({ attrs }) => configure(attrs, env.crate, ignore).kind === "unknown"))
    return false;
  const marked = variants.filter(({ attrs }) => attributesNamed("default", attrs, env).length > 0);
  if (marked.length === 1) return checkMarkedVariant(marked[0], env);
  if (marked.length > 1) {
    const diagnostic = error(expansion.callSite, msg("derive-default.several"));
    for (const { name } of marked) diagnostic.label(name, msg("derive-default.marked"));
    env.report(diagnostic);
    return false;
  }
  const diagnostic = error(expansion.callSite, msg("derive-default.none", { name: item.name.text }), "E0665");
  for (const { name, first } of variants.filter(({ shape }) => shape === "unit")) {
    diagnostic.suggest(
      msg("derive-default.fix", { name: name.text }),
      "maybe-incorrect",
      insertBefore(first, "#[default] "),
    );
  }
  env.report(diagnostic);
  return false;
}

function checkMarkedVariant({ attrs, name, shape, fields }: Variant, env: MacroEnv): boolean {
  const [mark, ...repeated] = attributesNamed("default", attrs, env);
  const removals = repeated.map((attribute) => remove(spanOf(attribute)));
  const hasDefaultFields = shape === "named" && fields.length > 0 && fields.every((field) => field.default);
  if (shape !== "unit" && !hasDefaultFields) env.report(error(name, msg("derive-default.not-unit")));
  else if (attributesNamed("non_exhaustive", attrs, env).length > 0)
    env.report(error(name, msg("derive-default.non-exhaustive")));
  else if (repeated.length > 0)
    env.report(error(name, msg("derive-default.repeated")).fix(msg("derive-default.remove-repeated"), ...removals));
  else if (mark.args ?? mark.value) env.report(error(spanOf(mark), msg("derive-default.value")));
  else return true;
  return false;
}
