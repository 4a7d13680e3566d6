import { lint } from "../../diagnostics/diagnostic";
import { msg, verbatim } from "../../diagnostics/message";
import { MetaReader } from "../../expand/meta";
import { attributeString, findAttribute } from "../../resolve/attributes";
import { Def } from "../../resolve/def";
import type { AttributeScope } from "../../resolve/entry";
import { isNewerRelease } from "../../resolve/std/release";
import type { Span } from "../../span/span";
import { spanOf, type Attribute, type MetaAttribute, type StructExpr, type StructPattern } from "../../syntax/ast";
import { stringValue } from "../../syntax/literal";
import type { Pass, PassContext } from "../pass";

/** Uses of deprecated items that names alone reveal. Of a path, only the last name that resolves counts. */
export const deprecated: Pass = {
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

function checkFields(node: StructExpr | StructPattern, cx: PassContext): void {
  const resolution = cx.resolved.paths.get(node.path);
  const type = resolution?.target;
  if (!(type instanceof Def) || !type.fields || resolution?.unresolvedSegments !== 0) return;
  const { fields } = type.fields;
  if (!deprecationOf(type.attrs, type) && fields.every(({ attrs }) => attrs.length === 0)) return;
  for (const written of node.fields) {
    const { text } = written.name;
    const field = fields.find(({ name }, index) => (name?.text ?? String(index)) === text);
    const note = field && noteAt([...field.attrs, ...type.attrs], type, cx);
    const scope = written.attrs.length > 0 ? cx.resolved.attributes.get(written) : cx.attributes;
    if (note !== undefined && scope !== "removed") report(spanOf(written), text, note, cx, scope);
  }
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

function noteOf(attribute: MetaAttribute | undefined): string | undefined {
  if (!attribute) return undefined;
  const { args } = attribute;
  if (!args) return attributeString(attribute) ?? "";
  const items = new MetaReader(args, 1, () => undefined).list(args.length - 1);
  const note = items?.find((item) => item.kind === "pair" && item.path[0].text === "note");
  return (note?.kind === "pair" ? stringValue(note.literal) : undefined) ?? "";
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
