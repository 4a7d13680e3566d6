import { lint, remove, type Diagnostic } from "../../diagnostics/diagnostic";
import { allOf, msg, quoted } from "../../diagnostics/message";
import type { Entry } from "../../resolve/entry";
import type { Import } from "../../resolve/import";
import type { Usage } from "../../resolve/usage";
import { between, cover, endOf, locate, sliceOf, sourceText, until, type Span } from "../../span/span";
import { spanOf, type Attribute, type UseItem, type UseTree } from "../../syntax/ast";
import { isPathKeyword } from "../../syntax/keywords";
import type { Token } from "../../syntax/token";

/** One diagnostic for all the unused leaves of a `use`. */
export function unusedImports({ imports }: Entry, item: UseItem, usage: Usage): Diagnostic[] {
  const byTree = new Map(imports.map((leaf) => [leaf.tree, leaf]));
  const unused = leavesOf(item.tree).filter((tree) => {
    const leaf = byTree.get(tree);
    return leaf ? isUnused(leaf, usage) : tree.form === "single" && isPathKeyword(tree.prefix.at(-1)?.text ?? "");
  });
  if (unused.length === 0) return [];
  const [first, ...others] = unused.map((tree) => (tree.first === tree.last && tree.first.namedAt) || spanOf(tree));
  const count = unused.length;
  const paths = allOf(unused.map((tree) => quoted(textOf(tree))));
  const diagnostic = lint("unused_imports", first, msg("unused-import", { count, paths }));
  diagnostic.alsoAt(...others).tagged("unnecessary");
  // A leaf that was rejected imports nothing, but its author may rather correct it.
  const applicability = unused.every((tree) => byTree.has(tree)) ? "machine-applicable" : "maybe-incorrect";
  const removals = prune(item.tree, new Set(unused));
  if (removals === "all" && isWrittenWhole(item.first, item.last))
    diagnostic.suggest(msg("unused-import.remove-item"), applicability, remove(wholeLines(withAttributes(item))));
  else if (removals !== "all" && leavesOf(item.tree).every(({ first }) => isWrittenWhole(first, item.last)))
    diagnostic.suggest(msg("unused-import.remove", { count }), applicability, ...removals.map(remove));
  return [diagnostic];
}

/** The lints on the `#[macro_use]` of an `extern crate`. */
export function macroUseImports({ imports }: Entry, usage: Usage): Diagnostic[] {
  return imports.flatMap((leaf) => {
    if (leaf.kind !== "macro-use") return [];
    if (usage.timesUsed(leaf) > 0) return [lint("macro_use_extern_crate", leaf.span, msg("macro-use-extern-crate"))];
    if (!isUnused(leaf, usage)) return [];
    return [lint("unused_imports", leaf.span, msg("unused-import.macro-use")).tagged("unnecessary")];
  });
}

function isUnused(leaf: Import, usage: Usage): boolean {
  if (leaf.kind === "stem" || (leaf.kind === "glob" && leaf.target === leaf.module)) return true;
  if (leaf.failure || leaf === leaf.module.crate.preludeImport || usage.isImportUsed(leaf)) return false;
  // A module's inner attributes come before its `macro_rules!`, and reach one only through an import.
  const isCalled = (attr: Attribute): boolean =>
    attr.kind === "Attribute" && attr.value?.kind === "MacroExpr" && attr.value.first.text === leaf.name?.text;
  if (leaf.entry.parent?.attrs.some(isCalled)) return false;
  // The uses of built-in attributes are not looked up.
  return !leaf.bindings.some((binding) => binding?.def.kind === "builtin-attribute");
}

function leavesOf(tree: UseTree): UseTree[] {
  return tree.children.length > 0 ? tree.children.flatMap(leavesOf) : [tree];
}

/** Whether the text between two tokens is the code between them, which a macro may have put together otherwise. */
function isWrittenWhole(first: Token, last: Token): boolean {
  return first.ctx === last.ctx && !first.pastedAt && !last.pastedAt && locate(first).start <= locate(last).start;
}

/** Without the attributes that a macro added. */
function withAttributes({ attrs, first, last }: UseItem): Span {
  const own = attrs.find((attr) => isWrittenWhole(attr.first, first) && attr.first.anchor === first.anchor);
  return cover(own?.first ?? first, last);
}

function textOf(tree: UseTree): string {
  if (tree.first.ctx === tree.last.ctx && !tree.first.pastedAt) return sourceText(spanOf(tree)).replace(/\s+/g, " ");
  const ending = { single: [], glob: ["*"], nested: ["{}"] }[tree.form];
  return [...tree.prefix.map(({ text }) => text), ...ending].join("::");
}

/** What to delete so that the other leaves remain, with tidy commas, and without braces around a lone one. */
function prune(tree: UseTree, unused: ReadonlySet<UseTree>): Span[] | "all" {
  const { children, open } = tree;
  if (!open || children.length === 0) return unused.has(tree) ? "all" : [];
  const outcomes = children.map((child) => prune(child, unused));
  const kept = children.filter((_, index) => outcomes[index] !== "all");
  if (kept.length === 0) return "all";
  const firstKept = children.indexOf(kept[0]);
  const removals = outcomes.flatMap((outcome, index) => {
    if (outcome !== "all") return outcome;
    const { first, last } = children[index];
    return [index < firstKept ? until(first, children[index + 1].first) : cover(endOf(children[index - 1].last), last)];
  });
  const needsBraces = kept.length > 1 || kept[0].prefix.at(0)?.text === "self";
  if (removals.length === 0 || needsBraces) return removals;
  return [until(open, children[0].first), ...removals, between(children[children.length - 1].last, endOf(tree.last))];
}

/** A span with its indentation and line end, if nothing else is on its lines. */
function wholeLines(span: Span): Span {
  const { source, start, end } = locate(span);
  const { lines, text } = source;
  const lastLine = lines.lineOf(end);
  const [from, to] = [lines.lineStart(lines.lineOf(start)), lines.lineStart(lastLine + 1)];
  if (span.endAnchor || text.slice(from, start).trim() !== "" || text.slice(end, to).trim() !== "") return span;
  return sliceOf(span, from - start, to - start);
}
