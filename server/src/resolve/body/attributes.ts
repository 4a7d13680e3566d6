import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { configure } from "../../expand/cfg";
import type { UnknownCause } from "../../expand/macro";
import { cover } from "../../span/span";
import { spanOf, type Attribute, type Attributed, type Node } from "../../syntax/ast";
import type { Token } from "../../syntax/token";
import { forEachChild } from "../../syntax/walk";
import { isInert, resolveAttributes, type Annotation } from "../attributes";
import { earlierError } from "../def";
import { withAttributes } from "../entry";
import type { ExpandedCall } from "../expanded-call";
import { CallEnvironment } from "../macro-env";
import { CallAttributes } from "../resolved-item";
import { placeOfOutput } from "../table/item-expansion";
import { expandAnnotated, type AnnotatedCall } from "./annotated";
import { resolveExpr } from "./expressions";
import { markUncertain } from "./lifetimes";
import { recordExpansion } from "./macros";
import type { Resolver } from "./resolver";

/** Applies the attributes of a node below an item, and runs `action` in their scope unless they take the node away. */
export function withNodeAttributes(r: Resolver, node: Node & Attributed, action: () => void): void {
  if (node.attrs.length === 0) return action();
  const configured = configure(node.attrs, r.place.module.crate.settings, r.findings.report);
  if (configured.kind !== "enabled") {
    if (configured.kind === "unknown") skipNode(r, node, configured.cause);
    else r.result.inactive.push({ span: cover(node.attrs[0].first, node.last), condition: configured.condition });
    r.result.attributes.set(node, "removed");
    return;
  }
  const outer = r.findings.attributes;
  r.findings.attributes = withAttributes(outer, configured.attrs);
  const annotation = resolveAttributeNames(r, configured.attrs);
  const cause = takeover(r, node, annotation);
  if (annotation?.effect.kind === "macro" && node.annotated && node.kind.endsWith("Expr")) {
    replaceExpr(r, node, { node, attrs: configured.attrs, ...annotation.effect });
  } else if (cause) {
    skipNode(r, node, cause);
    r.result.attributes.set(node, "removed");
  } else {
    const scope =
      "call" in node ? new CallAttributes(configured.attrs, outer) : { attrs: configured.attrs, parent: outer };
    r.result.attributes.set(node, scope);
    if (scope instanceof CallAttributes) r.findings.attributes = scope;
    action();
  }
  r.findings.attributes = outer;
}

function replaceExpr(r: Resolver, node: Node, call: AnnotatedCall): void {
  const { place } = r;
  const env = new CallEnvironment(r.host, place, r.query());
  const expanded = expandAnnotated(call, "expr", place, env);
  recordReplacement(r, node, expanded, env);
  r.place = placeOfOutput(place, expanded);
  if (expanded.fragment?.kind === "expr") resolveExpr(r, expanded.fragment.expr);
  r.place = place;
}

/** Notes that an attribute macro has put its output in the place of a statement or an expression. */
export function recordReplacement(r: Resolver, node: Node, expanded: ExpandedCall, env: CallEnvironment): void {
  r.result.attributes.set(node, "removed");
  r.result.replacements.set(node, expanded);
  recordExpansion(r, expanded, env);
}

/** Resolves the names of attributes and the macros in their values, and reports those that name nothing. */
export function resolveAttributeNames(r: Resolver, attrs: readonly Attribute[]): Annotation | undefined {
  const { place, entry } = r;
  for (const attr of attrs) {
    if (attr.kind !== "Attribute" || attr.value?.kind !== "MacroExpr") continue;
    // The inner attributes of a module see what is in it.
    const inside =
      attr.isInner && attrs === entry.attrs && entry.item.kind === "Mod" ? entry.children.at(-1) : undefined;
    r.place = inside?.place ?? place;
    resolveExpr(r, attr.value);
  }
  r.place = place;
  if (attrs.every(isInert)) return undefined;
  const annotation = resolveAttributes(attrs, r.place, r.query());
  return annotation === "waiting" ? undefined : annotation;
}

/** Why we cannot tell what an annotated node becomes. Only statements and expressions can be a macro's input. */
function takeover(r: Resolver, node: Node, annotation: Annotation | undefined): UnknownCause | undefined {
  if (!annotation) return undefined;
  const { effect, deriveAttributes, restricted } = annotation;
  const isCode = /(Expr|Stmt)$/.test(node.kind);
  for (const attr of deriveAttributes)
    r.report(
      isCode
        ? error(spanOf(attr), msg("misplaced-derive"), "E0774")
        : error(spanOf(attr.path), msg("misplaced-attribute-macro", { name: attr.name })),
    );
  if (restricted && isCode)
    r.report(error(spanOf(restricted.attribute), msg("attribute-macro-target", { name: restricted.name })));
  if (effect.kind === "macro" && !isCode)
    r.report(error(spanOf(effect.attribute.path), msg("misplaced-attribute-macro", { name: effect.attribute.name })));
  if (!isCode || effect.kind === "none") return undefined;
  if (effect.kind === "removed") return earlierError("test");
  return effect.kind === "unknown" ? effect.cause : { reason: "procedural-macro", subject: effect.macro.identity.name };
}

/** Passes over a node whose meaning is unknown: it may use or bind each name in it, and may hide a lifetime. */
export function skipNode(r: Resolver, node: Node, cause: UnknownCause): void {
  const tokens: Token[] = [];
  const pending = [node];
  for (let next = pending.pop(); next; next = pending.pop()) {
    tokens.push(next.first, next.last);
    if ("name" in next && typeof next.name === "object") tokens.push(next.name);
    for (const token of "tokens" in next ? next.tokens : next.kind === "MacroCall" ? next.args : []) tokens.push(token);
    forEachChild(next, (child) => pending.push(child));
  }
  r.findings.skip(tokens, r.place.module, cause);
  markUncertain(r);
  r.push({ kind: "unseen", cause, names: new Set(tokens.map((token) => token.text)) });
}
