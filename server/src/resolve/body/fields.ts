import { error } from "../../diagnostics/diagnostic";
import { allOf, msg, quoted } from "../../diagnostics/message";
import { adjust, type SyntaxContext } from "../../span/hygiene";
import { spanOf, type Field, type StructExpr, type StructPattern } from "../../syntax/ast";
import type { Token } from "../../syntax/token";
import { macroHome } from "../crate";
import { Def } from "../def";
import { isAccessible } from "../module";
import { enabledFields, reachOf } from "../reach";
import type { Resolution } from "../resolution";
import type { Resolver } from "./resolver";

/** A struct literal or pattern names its type, so the privacy of its fields needs no inference. */
export function checkFieldPrivacy(r: Resolver, type: Resolution | undefined, node: StructExpr | StructPattern): void {
  if (!(type instanceof Def) || !type.entry || (type.kind !== "struct" && type.kind !== "union")) return;
  const { place } = type.entry;
  const here = r.place.module;
  // Inside the type's own module every field is visible, unless hygiene sends a name elsewhere.
  if (isAccessible(place.module.mod, here) && node.fields.every(({ name }) => !name.ctx.forItems.expansion)) return;
  const fields = enabledFields(type);
  const byName = new Map(
    fields.map((field, index) => [keyOf(field.name?.text ?? String(index), field.name?.ctx.forItems), field]),
  );
  const written = new Set<Field>();
  const refused: Token[] = [];
  let macro: string | undefined;
  for (const { name, attrs } of node.fields) {
    const { context, dropped } = adjust(name.ctx.forItems, place.expansion);
    const field = byName.get(keyOf(name.text, context)) ?? byName.get(keyOf(name.text, undefined));
    if (!field) continue;
    written.add(field);
    const reach = reachOf(field.visibility, place);
    if (attrs.length > 0 || isAccessible(reach, dropped ? macroHome(dropped, here) : here)) continue;
    refused.push(name);
    if (dropped && isAccessible(reach, here)) macro = dropped.macro.name;
  }
  // `..base` moves the fields that are not written, so it must be able to see them too.
  const base = node.kind === "StructExpr" ? node.base : undefined;
  const baseScope = base && adjust(base.first.ctx.forItems, place.expansion).dropped;
  const isHidden = (field: Field): boolean =>
    !isAccessible(reachOf(field.visibility, place), baseScope ? macroHome(baseScope, here) : here);
  const moved = base ? fields.filter((field) => !written.has(field) && isHidden(field)) : [];
  const [first, ...others] = [...refused, ...(base && moved.length > 0 ? [spanOf(base)] : [])];
  if (!first) return;
  const names = [
    ...refused.map((name) => name.text),
    ...moved.map((field) => field.name?.text ?? String(fields.indexOf(field))),
  ];
  const message = msg("private-field", { count: names.length, fields: allOf(names.map(quoted)), type: type.name });
  const diagnostic = error(first, message, "E0451").alsoAt(...others);
  r.report(macro ? diagnostic.note(msg("private-field.hygiene", { macro })) : diagnostic);
}

/** A field that has only a number has no context. */
function keyOf(name: string, context: SyntaxContext | undefined): string {
  return context ? `${name} ${context.id}` : name;
}
