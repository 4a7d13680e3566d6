// A standard macro is printed as its call, but the calls and names in its arguments were resolved in its output. This
// finds the trees in that output which came from the arguments, and where among the arguments each was written.
import type { ItemExpansion } from "../../resolve/entry";
import type { ExpandedCall } from "../../resolve/expanded-call";
import type { Expr, Node, Pattern, Type } from "../../syntax/ast";
import { nodesOf, parseFragmentAt } from "../../syntax/parser";
import { sameSpot, type Argument } from "../../syntax/printer";
import { isClosing, isOpening, TokenKind, type Token, type Tokens } from "../../syntax/token";
import { operatorLength } from "../../syntax/token-text";
import { forEachChild } from "../../syntax/walk";
import type { ExpandedView } from "./expanded-view";

/** A tree, and the token among the arguments at which it stands. */
interface Found extends Pick<Argument, "fragment" | "view"> {
  readonly first: Token;
}

const FRAGMENT_KINDS = { expr: "expr", pattern: "pat", type: "ty" } as const;

/** Built-in macros whose value does not depend on where they are written. */
const PORTABLE = ["concat", "concat_bytes", "stringify", "env", "option_env"];

export function foldedArguments(view: ExpandedView, expanded: ExpandedCall): Map<number, Argument> {
  const waiting = new Map<number, Found[]>();
  visitOutput(view, expanded, (found) => {
    const { start } = found.first;
    if (!waiting.get(start)?.push(found)) waiting.set(start, [found]);
  });
  const { tokens } = expanded.call;
  const args = new Map<number, Argument>();
  const limits = [tokens.length - 1];
  for (let index = 1; index < tokens.length - 1; index++) {
    const token = tokens[index];
    const candidates = waiting.get(token.start) ?? [];
    const at = candidates.findIndex(({ first }) => sameSpot(first, token));
    if (at >= 0 && !isArgumentName(tokens, index, candidates[at])) {
      const [{ fragment, view: own }] = candidates.splice(at, 1);
      const { end, isFailed } = parseFragmentAt(
        FRAGMENT_KINDS[fragment.kind],
        tokens,
        index,
        limits[limits.length - 1],
      );
      if (!isFailed) {
        args.set(index, { fragment, view: own, end });
        index = end - 1;
        continue;
      }
    }
    if (isOpening(token.kind)) limits.push(index + token.extent);
    else if (isClosing(token.kind)) limits.pop();
  }
  return args;
}

/** Whether tokens call a macro that a built-in expands for itself, and that would not do the same in another place. */
export function hasLocalCall(tokens: Tokens): boolean {
  return tokens.some(
    ({ kind, text }, index) =>
      kind === TokenKind.Ident &&
      tokens[index + 1]?.kind === TokenKind.Bang &&
      tokens[index + 2]?.extent > 0 &&
      !PORTABLE.includes(text),
  );
}

/** In `$name = $name`, the first is the same token as the value. */
function isArgumentName(tokens: Tokens, index: number, { fragment }: Found): boolean {
  if (fragment.kind !== "expr" || fragment.expr.kind !== "PathExpr") return false;
  return tokens[index + 1].kind === TokenKind.Eq && operatorLength(tokens, index + 1) === 1;
}

function visitOutput(view: ExpandedView, expanded: ExpandedCall | ItemExpansion, found: (found: Found) => void): void {
  if ("children" in expanded) {
    for (const child of expanded.children) visitNode(view.viewInside(child), child.item, found);
    return;
  }
  for (const node of nodesOf(expanded.fragment)) {
    const operation = node.kind === "ExprStmt" ? node.expr : node;
    const [string] = operation.kind === "BuiltinExpr" && /^format_args/.test(operation.name.text) ? operation.args : [];
    const written = string && firstArgument(expanded.call.tokens);
    if (string && written && written.length > 0 && hasLocalCall(written)) {
      const first = written.find((token) => !isStandard(token)) ?? written[0];
      found({ first, fragment: { kind: "expr", expr: string }, view });
    }
    visitNode(view, node, found);
  }
}

function visitNode(view: ExpandedView, node: Node, found: (found: Found) => void): void {
  const fragment = isFromArguments(node) ? asFragment(node) : undefined;
  if (fragment) {
    // Its attributes lie outside its range, and stay among the tokens.
    if (!("attrs" in node) || node.attrs.every(({ isInner }) => isInner)) found({ first: node.first, fragment, view });
  } else if (node.kind === "MacroCall") {
    const inner = view.expansionOf(node);
    if (inner) visitOutput(view, inner, found);
  } else {
    const own = (node.kind === "ItemStmt" && view.viewOfItem(node.item)) || view;
    forEachChild(node, (child) => visitNode(own, child, found));
  }
}

function isFromArguments(node: Node): boolean {
  return (
    !isStandard(node.first) &&
    !isStandard(node.last) &&
    !(node.kind === "BinaryExpr" && isStandard(node.operator.first))
  );
}

function isStandard({ ctx }: Token): boolean {
  return ctx.expansion?.macro.isStandard === true;
}

function asFragment(node: Node): Argument["fragment"] | undefined {
  if (node.kind.endsWith("Expr")) return { kind: "expr", expr: node as Expr };
  if (node.kind.endsWith("Pattern")) return { kind: "pattern", pattern: node as Pattern };
  return node.kind.endsWith("Type") ? { kind: "type", type: node as Type } : undefined;
}

function firstArgument(group: Tokens): Tokens {
  let end = 1;
  while (end < group.length - 1 && group[end].kind !== TokenKind.Comma) end += group[end].extent + 1;
  return group.slice(1, end);
}
