import { lint } from "../../diagnostics/diagnostic";
import { msg, verbatim } from "../../diagnostics/message";
import { MetaReader } from "../../expand/meta";
import { attributeString } from "../../resolve/attributes";
import { Def } from "../../resolve/def";
import type { AttributeScope } from "../../resolve/entry";
import { enabledFields } from "../../resolve/reach";
import { isNewerRelease } from "../../resolve/std/release";
import type { Span } from "../../span/span";
import {
  findAttribute,
  spanOf,
  type Attribute,
  type Field,
  type MetaAttribute,
  type Node,
  type StructExpr,
  type StructPattern,
} from "../../syntax/ast";
import { stringValue } from "../../syntax/literal";
import type { Pass, PassContext } from "../pass";
import { definitionOf, EvidentTypes } from "./evident-types";

const types = new EvidentTypes();
/** The answers of `deprecatedFields` for the item being checked. */
const fieldsByType = new Map<Def, ReadonlyMap<string, Field>>();

/** Uses of deprecated items that names alone reveal. Of a path, only the last name that resolves counts. */
export const deprecated: Pass = {
  start() {
    if (fieldsByType.size > 0) fieldsByType.clear();
  },
  Path(path, cx) {
    const resolution = cx.resolved.paths.get(path);
    if (!(resolution?.target instanceof Def)) return;
    checkUse(resolution.target, path.segments[path.segments.length - 1 - resolution.unresolvedSegments].name, cx);
  },
  Use(_item, cx) {
    for (const { kind, path, bindings, isTypeOnly } of cx.entry.imports) {
      const name = path.names.at(-1);
      if (kind !== "single" || !name || (isTypeOnly && path.names.length === 1)) continue;
      for (const binding of bindings) if (binding) checkUse(binding.def, name, cx);
    }
  },
  StructExpr: checkFields,
  StructPattern: checkFields,
  TupleStructPattern({ path, patterns }, cx) {
    const type = definitionOf(path, cx.resolved);
    if (!type?.fields) return;
    const rest = patterns.findIndex(({ kind }) => kind === "RestPattern");
    const skipped = type.fields.fields.length - patterns.length;
    const uses = patterns.flatMap((node, index) =>
      index === rest ? [] : [{ name: String(rest >= 0 && index > rest ? index + skipped : index), node }],
    );
    checkFieldUses(type, uses, cx);
  },
  LetStmt: ({ pattern, type, value }, cx) => types.declare(pattern, type, value, cx.resolved),
  Param: ({ pattern, type }, cx) => types.declare(pattern, type, undefined, cx.resolved),
  FieldExpr(expr, cx) {
    const type = types.structOf(expr.operand, cx.resolved);
    if (type) checkFieldUses(type, [{ name: expr.name.text, node: expr }], cx);
  },
  finish(cx) {
    for (const { token, target, attributes } of cx.resolved.findings.references) {
      if (!(target instanceof Def) || !target.macro || token === target.token) continue;
      const note = target.std ? standardNote(target, cx) : noteOf(findAttribute(target.attrs, "deprecated"));
      if (note !== undefined) report(token, target.name, note, cx, attributes);
    }
  },
};

function checkUse(def: Def, span: Span, cx: PassContext): void {
  if (def.macro) return;
  const note = def.std ? standardNote(def, cx) : noteAt(def.attrs, def, cx);
  if (note !== undefined) report(span, def.name, note, cx, cx.attributes);
}

function checkFields({ path, fields }: StructExpr | StructPattern, cx: PassContext): void {
  const type = definitionOf(path, cx.resolved);
  if (!type) return;
  const uses = fields.map((node) => ({ name: node.name.text, node }));
  checkFieldUses(type, uses, cx);
}

function checkFieldUses(type: Def, uses: readonly { name: string; node: Node }[], cx: PassContext): void {
  let fields = fieldsByType.get(type);
  if (!fields) fieldsByType.set(type, (fields = deprecatedFields(type)));
  for (const { name, node } of uses) {
    const field = fields.get(name);
    const note = field && noteAt([...field.attrs, ...type.attrs], type, cx);
    const scope = cx.resolved.attributes.get(node) ?? cx.attributes;
    if (note !== undefined && scope !== "removed") report(spanOf(node), name, note, cx, scope);
  }
}

function deprecatedFields(type: Def): Map<string, Field> {
  const fields = new Map<string, Field>();
  const isWhollyDeprecated = deprecationOf(type.attrs, type) !== undefined;
  enabledFields(type).forEach((field, index) => {
    if (isWhollyDeprecated || findAttribute(field.attrs, "deprecated"))
      fields.set(field.name?.text ?? String(index), field);
  });
  return fields;
}

/** The note, which may be empty, of what is deprecated. Code under the same attribute may go on using it. */
function noteAt(attrs: readonly Attribute[], def: Def, cx: PassContext): string | undefined {
  const attribute = deprecationOf(attrs, def);
  return attribute && attribute.first !== nearest(cx.attributes)?.first ? noteOf(attribute) : undefined;
}

function deprecationOf(attrs: readonly Attribute[], { entry }: Def): MetaAttribute | undefined {
  return findAttribute(attrs, "deprecated") ?? nearest(entry?.attributes);
}

const inherited = new WeakMap<AttributeScope, MetaAttribute | null>();

function nearest(scope: AttributeScope | undefined): MetaAttribute | undefined {
  if (!scope) return undefined;
  let attribute = inherited.get(scope);
  if (attribute === undefined)
    inherited.set(scope, (attribute = findAttribute(scope.attrs, "deprecated") ?? nearest(scope.parent) ?? null));
  return attribute ?? undefined;
}

/** Absent for `since = "TBD"`, which only announces a deprecation. */
function noteOf(attribute: MetaAttribute | undefined): string | undefined {
  if (!attribute) return undefined;
  const { args } = attribute;
  if (!args) return attributeString(attribute) ?? "";
  const items = new MetaReader(args, 1, () => undefined).list(args.length - 1);
  const valueOf = (key: string): string | undefined => {
    const pair = items?.find((item) => item.kind === "pair" && item.path[0].text === key);
    return pair?.kind === "pair" ? stringValue(pair.literal) : undefined;
  };
  return valueOf("since") === "TBD" ? undefined : (valueOf("note") ?? "");
}

/** The standard library announces deprecations ahead of time, and the toolchain may be older than our index. */
function standardNote({ std }: Def, { entry }: PassContext): "" | undefined {
  const since = std?.deprecatedSince;
  if (since === undefined || !/^\d/.test(since)) return undefined;
  const version = entry.place.module.crate.host?.rustVersion;
  return version !== undefined && !isNewerRelease(since, version) ? "" : undefined;
}

function report(span: Span, name: string, note: string, cx: PassContext, scope: AttributeScope | undefined): void {
  const diagnostic = lint("deprecated", span, msg("deprecated-use", { name })).tagged("deprecated");
  cx.report(note === "" ? diagnostic : diagnostic.note(verbatim(note)), scope);
}
