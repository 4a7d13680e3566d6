import type { Edition } from "../../server/src/span/edition";
import type { FnBody, Node } from "../../server/src/syntax/ast";
import { parseFile } from "../../server/src/syntax/parser";
import { printItems, View } from "../../server/src/syntax/printer";
import { Token, TokenKind } from "../../server/src/syntax/token";
import { fileOf } from "./syntax";

const POSITIONAL = new Set([
  "first",
  "last",
  "tokens",
  "headerLength",
  "signatureEnd",
  "open",
  "close",
  "paramsEnd",
  "annotated",
]);

/** Parses a file, bodies included, and takes out the parentheses, which it lists. */
export function parseWithoutParentheses(text: string, edition: Edition = 2024) {
  const file = fileOf(text, edition);
  const parsed = parseFile(file);
  const diagnostics = [...file.diagnostics, ...parsed.diagnostics];
  const parentheses: Node[] = [];
  const strip = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null || value instanceof Token) return value;
    if (Array.isArray(value)) return value.map(strip);
    if ("parse" in value) {
      const body = (value as FnBody).parse();
      diagnostics.push(...body.diagnostics);
      const block = strip(body.block);
      return { block, parse: () => ({ block, diagnostics: [] }) };
    }
    const node = value as Node;
    if (node.kind === "ParenExpr" || node.kind === "ParenType" || node.kind === "ParenPattern") {
      if (!("attrs" in node) || node.attrs.length === 0) {
        parentheses.push(node);
        return strip("operand" in node ? node.operand : "type" in node ? node.type : node.pattern);
      }
    }
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, strip(inner)]));
  };
  const { attrs, items } = strip({ attrs: parsed.attrs, items: parsed.items }) as typeof parsed;
  const view = new View();
  const shown = () => items.flatMap((item) => view.items(item));
  return {
    parentheses,
    errors: diagnostics.filter(({ severity, feature, lint }) => severity === "error" && !feature && !lint),
    shape: JSON.stringify({ attrs, items }, withoutPositions),
    print: () => printItems(attrs, shown(), { edition, origins: "all" }, view),
  };
}

/** Also leaves out what means nothing: empty statements and `where`s, and a `|` before a lone pattern. */
function withoutPositions(key: string, value: unknown): unknown {
  if (POSITIONAL.has(key)) return undefined;
  if (value instanceof Token) return value.kind === TokenKind.OpenInvisible ? "" : value.text;
  if (Array.isArray(value)) return value.filter((node) => node?.kind !== "EmptyStmt");
  const node = value as Node | { kind: "WhereClause"; predicates: Node[] } | undefined;
  if (node?.kind === "OrPattern" && node.patterns.length === 1) return node.patterns[0];
  if (node?.kind === "MacroStmt") {
    const { attrs, call, semicolon } = node;
    return { kind: "ExprStmt", expr: { kind: "MacroExpr", attrs, call }, semicolon };
  }
  if (node?.kind === "DocComment") return node.first.text;
  return node?.kind === "WhereClause" && node.predicates.length === 0 ? undefined : value;
}
