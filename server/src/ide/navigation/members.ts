import type { Resolution } from "../../resolve/resolution";
import type { ResolvedItem } from "../../resolve/resolved-item";
import { isItem, type Node } from "../../syntax/ast";
import { nodesOf } from "../../syntax/parser";
import type { Token } from "../../syntax/token";
import { forEachChild } from "../../syntax/walk";
import { entriesOf } from "./occurrences";

/** A name whose meaning is a matter of types. */
export type Member =
  | { readonly kind: "field" | "method"; readonly token: Token }
  /** `Type::name`, or the `name` of `Trait<name = …>`. `base` is what stands directly before it, if that is known. */
  | { readonly kind: "associated"; readonly token: Token; readonly base: Resolution | undefined }
  /** The `name` of `Struct { name }`, written so in the source. The field starts at `first`, which may be a `ref`. */
  | { readonly kind: "shorthand"; readonly token: Token; readonly first: Token };

/** The fields, methods and associated names in an item's expanded code. */
export function membersIn(item: ResolvedItem): Member[] {
  const members: Member[] = [];
  const pending: Node[] = entriesOf(item).flatMap((entry) => (entry.state.kind === "active" ? entry.item : []));
  const visit = (node: Node): void => {
    // Items are entries of their own.
    if (!isItem(node)) pending.push(node);
  };
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (item.attributes.get(node) === "removed") continue;
    members.push(...namesOf(node, item));
    forEachChild(node, visit);
    const body = node.kind === "Fn" && item.bodies.get(node);
    if (body) visit(body);
    if (node.kind === "MacroCall") nodesOf(item.expansions.get(node)?.fragment).forEach(visit);
  }
  return members;
}

function namesOf(node: Node, { paths }: ResolvedItem): Member[] {
  switch (node.kind) {
    case "Field":
    case "FieldExpr":
      return node.name ? [{ kind: "field", token: node.name }] : [];
    case "MethodCallExpr":
      return [{ kind: "method", token: node.method.name }];
    case "Constraint":
      return [{ kind: "associated", token: node.name, base: undefined }];
    case "StructExpr":
    case "StructPattern":
      // If a macro wrote the braces around its argument, there is no place to spell the field out.
      return node.fields.map(({ name: token, first, isShorthand }) =>
        isShorthand && token.ctx === node.last.ctx ? { kind: "shorthand", token, first } : { kind: "field", token },
      );
    case "Path": {
      const resolution = paths.get(node);
      const { segments, qself } = node;
      const start = resolution ? segments.length - resolution.unresolvedSegments : (qself?.traitLength ?? 1);
      return segments
        .slice(start)
        .map(({ name }, index) => ({ kind: "associated", token: name, base: index ? undefined : resolution?.target }));
    }
    default:
      return [];
  }
}
