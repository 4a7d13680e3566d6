import { error, insertAfter, insertBefore, lint, replace, type Edit } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { Def } from "../../resolve/def";
import { cover, isFromExpansion } from "../../span/span";
import { spanOf, type Path, type Type } from "../../syntax/ast";
import type { Pass, PassContext } from "../pass";

/** Spellings that have a better one, or that a later edition rejects. */
export const oldSyntax: Pass = {
  WhileExpr({ first, keyword, condition }, cx) {
    let inner = condition;
    while (inner.kind === "ParenExpr") inner = inner.operand;
    if (inner.kind !== "LiteralExpr" || !inner.token.isWord("true")) return;
    if (isFromExpansion(keyword) || isFromExpansion(inner.token)) return;
    const fix = replace(cover(keyword, condition.last), "loop");
    const diagnostic = lint("while_true", cover(first, condition.last), msg("while-true"));
    cx.report(diagnostic.fix(msg("lint-fix.write", { text: "loop" }), fix));
  },

  RangePattern(range, cx) {
    if (range.operator.text !== "..." || !range.end) return;
    const parent = cx.ancestors.at(-1);
    const operator = spanOf(range.operator);
    // `&a..=b` is rejected as ambiguous.
    const isBorrowed = parent?.kind === "ReferencePattern";
    const span = isBorrowed ? spanOf(parent) : operator;
    const edits = [replace(operator, "..=")];
    if (isBorrowed) edits.push(insertBefore(range.first, "("), insertAfter(range.last, ")"));
    const diagnostic =
      operator.ctx.edition >= 2021
        ? error(span, msg("ellipsis-range"), "E0783")
        : lint("ellipsis_inclusive_range_patterns", span, msg("ellipsis-range"));
    cx.report(diagnostic.fix(msg("lint-fix.write", { text: "..=" }), ...edits));
  },

  Param({ pattern, type }, cx) {
    if (pattern || !type || cx.crate.edition !== 2015 || cx.entry.place.context !== "trait") return;
    if (cx.ancestors.at(-1)?.kind !== "Fn" || type.kind === "ErrorType" || type.kind === "VariadicType") return;
    const diagnostic = lint("anonymous_parameters", spanOf(type), msg("anonymous-parameter"));
    cx.report(diagnostic.fix(msg("anonymous-parameter.fix"), insertBefore(type.first, "_: ")));
  },

  TraitObjectType(type, cx) {
    if (!type.dyn && type.bounds.some(({ kind }) => kind === "TraitBound")) reportBareType(type, cx);
  },

  Path(path, cx) {
    if (path.first.ctx.edition >= 2021 || path.qself) return;
    const resolution = cx.resolved.paths.get(path);
    const trait = resolution?.target;
    if (!resolution || !(trait instanceof Def) || (trait.kind !== "trait" && trait.kind !== "trait-alias")) return;
    const parent = cx.ancestors.at(-1);
    if (resolution.unresolvedSegments === 0) {
      if (parent?.kind === "PathType") reportBareType(parent, cx);
    } else if (!trait.std && !trait.members?.openCause) {
      reportBarePrefix(path, path.segments.length - resolution.unresolvedSegments, cx);
    }
  },
};

/** From edition 2021 this is an error of the type checker's. */
function reportBareType(type: Type, cx: PassContext): void {
  const span = spanOf(type);
  if (span.ctx.edition >= 2021) return;
  const edits = withDyn(type, "", "");
  cx.report(lint("bare_trait_objects", span, msg("bare-trait-object")).fix(msg("bare-trait-object.fix"), ...edits));
}

/** `Trait::name`, where the trait has no such member, means `<dyn Trait>::name`. */
function reportBarePrefix({ first, segments }: Path, length: number, cx: PassContext): void {
  const { name, args } = segments[length - 1];
  const prefix = { first, last: args?.last ?? name };
  const diagnostic = lint("bare_trait_objects", cover(first, prefix.last), msg("bare-trait-object"));
  cx.report(diagnostic.fix(msg("bare-trait-object.fix"), ...withDyn(prefix, "<", ">")));
}

/** `dyn ::Trait` would be read as one path. */
function withDyn({ first, last }: Pick<Type, "first" | "last">, open: string, close: string): Edit[] {
  const [before, after] = first.text === ":" ? [`${open}dyn (`, `)${close}`] : [`${open}dyn `, close];
  return after === "" ? [insertBefore(first, before)] : [insertBefore(first, before), insertAfter(last, after)];
}
