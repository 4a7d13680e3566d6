import type { ResolvedItem } from "../resolve/resolved-item";
import type { Node } from "../syntax/ast";
import type { PassContext } from "./pass";

/** One step up the tree. Where a macro made the lower node, `child` is the call, since that is what `parent` holds. */
export interface Link {
  readonly parent: Node;
  readonly child: Node;
}

/** A step that a search was looking for, with the next such step further out. */
export interface Enclosure extends Link {
  readonly outer: Enclosure | undefined;
}

/** The path of the last search, outermost node first, and the answer for each node on it. */
interface Trail {
  readonly nodes: Node[];
  readonly answers: (Enclosure | undefined)[];
}

/**
 * Makes a search for the nearest step above the node being checked that `matches`. Each search reuses the last one's
 * path, since a chain of calls or of `else if` is as deep as it is long, and climbing it from every link is quadratic.
 */
export function enclosureSearch(
  matches: (parent: Node, child: Node) => boolean,
): (node: Node, cx: PassContext) => Enclosure | undefined {
  const trails = new WeakMap<ResolvedItem, Trail>();
  return (node, { ancestors, resolved }) => {
    let trail = trails.get(resolved);
    if (!trail) trails.set(resolved, (trail = { nodes: [], answers: [] }));
    const { nodes, answers } = trail;
    let depth = Math.min(nodes.length, ancestors.length);
    while (depth > 0 && nodes[depth - 1] !== ancestors[depth - 1]) depth--;
    let nearest = depth > 0 ? answers[depth - 1] : undefined;
    for (; depth <= ancestors.length; depth++) {
      const child = depth < ancestors.length ? ancestors[depth] : node;
      const parent = depth > 0 ? ancestors[depth - 1] : undefined;
      if (parent && matches(parent, child)) nearest = { parent, child, outer: nearest };
      nodes[depth] = child;
      answers[depth] = nearest;
    }
    return nearest;
  };
}
