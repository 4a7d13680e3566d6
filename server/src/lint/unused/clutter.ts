import { lint, remove } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { CallAttributes } from "../../resolve/resolved-item";
import { cover, isFromExpansion } from "../../span/span";
import { spanOf, type Attribute, type Node, type Stmt } from "../../syntax/ast";
import { enclosureSearch } from "../enclosures";
import type { Pass, PassContext } from "../pass";
import { isOnlyDeclared } from "./mentions";

export const unusedLabels: Pass = {
  finish(cx) {
    const { labels, findings } = cx.resolved;
    for (const { token, isUsed, attributes } of labels) {
      if (isUsed || token.text.startsWith("'_")) continue;
      const diagnostic = lint("unused_labels", token, msg("unused-label", { name: token.text })).tagged("unnecessary");
      if (findings.mentioned.has(token.text) && !isOnlyDeclared(token, 1, cx.resolved))
        cx.suspect("unused_labels", attributes);
      else cx.report(diagnostic, attributes);
    }
  },
};

export const redundantSemicolons: Pass = {
  Block: (block, cx) => checkSemicolons(block.stmts, cx),
  MacroStmt({ call }, cx) {
    const fragment = cx.resolved.expansions.get(call)?.fragment;
    // A `;` from the arguments may be a whole `stmt` that the macro needs.
    if (fragment?.kind === "stmts")
      checkSemicolons(
        fragment.stmts.filter(({ first }) => isFromExpansion(first)),
        cx,
      );
  },
};

function checkSemicolons(stmts: readonly Stmt[], cx: PassContext): void {
  for (let start = 0; start < stmts.length; start++) {
    if (stmts[start].kind !== "EmptyStmt") continue;
    let end = start;
    while (stmts.at(end + 1)?.kind === "EmptyStmt") end++;
    const span = cover(stmts[start].first, stmts[end].last);
    const diagnostic = lint("redundant_semicolons", span, msg("redundant-semicolon", { count: end - start + 1 }));
    const applicability = isFromExpansion(span) ? "maybe-incorrect" : "machine-applicable";
    cx.report(diagnostic.tagged("unnecessary").suggest(msg("lint-fix.remove"), applicability, remove(span)));
    start = end;
  }
}

const callAround = enclosureSearch((parent) => "call" in parent);

export const unusedDocComments: Pass = {
  attributes(attrs, node, cx) {
    if (!attrs.some(isDocumentation)) return;
    const place = undocumentedPlace(node);
    if (!place) return;
    // A macro takes each line of a doc comment as an attribute of its own.
    const isWritten = !cx.entry.place.expansion && !callAround(node, cx);
    const scope = node.kind === "MacroItem" ? new CallAttributes(attrs, cx.entry.place.attributes) : cx.attributes;
    for (let start = 0; start < attrs.length; start++) {
      const attr = attrs[start];
      // On a call, rustc minds only text, and lets the likes of `#[doc(hidden)]` pass.
      if (!isDocumentation(attr) || (place === "call" && attr.kind === "Attribute" && !attr.value)) continue;
      let end = start;
      while (isWritten && attrs[end].kind === "DocComment" && attrs.at(end + 1)?.kind === "DocComment") end++;
      const span = cover(spanOf(attr), spanOf(attrs[end]));
      const help = place === "call" ? msg("unused-doc-comment.call") : msg("unused-doc-comment.plain");
      cx.report(lint("unused_doc_comments", span, msg("unused-doc-comment", { place })).help(help), scope);
      start = end;
    }
  },
};

function isDocumentation(attr: Attribute): boolean {
  return attr.kind === "DocComment" || attr.name === "doc";
}

function undocumentedPlace({ kind }: Node): string | undefined {
  switch (kind) {
    case "MacroItem":
    case "MacroStmt":
    case "MacroExpr":
      return "call";
    case "LetStmt":
      return "statement";
    case "Arm":
      return "arm";
    case "FieldValue":
    case "FieldPattern":
      return "field";
    case "LifetimeParam":
    case "TypeParam":
    case "ConstParam":
      return "parameter";
    case "ExternBlock":
      return "extern";
    default:
      return kind.endsWith("Expr") ? "expression" : undefined;
  }
}
