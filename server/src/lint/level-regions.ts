import type { AttributeScope } from "../resolve/entry";
import type { Report } from "../resolve/findings";
import type { ResolvedItem } from "../resolve/resolved-item";
import { contains, cover, isFromExpansion, type Span } from "../span/span";
import type { Attributed, Node } from "../syntax/ast";
import { readLevelAttribute } from "./level-attributes";
import { findLint } from "./registry";

/** The text of a node that has level attributes of its own. */
export interface LevelRegion {
  readonly span: Span;
  readonly attributes: AttributeScope;
  /** Its attributes count only for the lints that precede expansion. */
  readonly isCall: boolean;
}

/** The regions of an item and of the nodes in it. */
export function regionsOf({ entry, entries, attributes }: ResolvedItem): LevelRegion[] {
  const regions: LevelRegion[] = [];
  const add = (node: Node & Partial<Attributed>, scope: AttributeScope): void => {
    const [attr] = node.attrs ?? [];
    const first = node.attrs?.length && !attr.isInner ? attr.first : node.first;
    regions.push({ span: cover(first, node.last), attributes: scope, isCall: "call" in node });
  };
  for (const { item, state, attrs, attributes: scope } of [entry, ...entries.values()])
    if (scope && state.kind === "active" && attrs.some(readLevelAttribute)) add(item, scope);
  // A copy, because `CallAttributes` would not set the level of a lint that precedes expansion either.
  for (const [node, scope] of attributes)
    if (scope !== "removed" && scope.attrs.some(readLevelAttribute))
      add(node, { attrs: scope.attrs, parent: scope.parent });
  return regions;
}

/** The lexer and the parser know no attributes, so their lints take the level of the innermost region around them. */
export function placeInRegions(report: Report, regions: readonly LevelRegion[]): Report {
  const { diagnostic } = report;
  if (diagnostic.lint === undefined || isFromExpansion(diagnostic.span)) return report;
  let innermost: LevelRegion | undefined;
  for (const region of regions) {
    if (region.isCall && !findLint(diagnostic.lint)?.precedesExpansion) continue;
    if (contains(region.span, diagnostic.span) && (!innermost || contains(innermost.span, region.span)))
      innermost = region;
  }
  return innermost && depthOf(innermost.attributes) > depthOf(report.attributes)
    ? { diagnostic, attributes: innermost.attributes }
    : report;
}

function depthOf(scope: AttributeScope | undefined): number {
  return scope ? 1 + depthOf(scope.parent) : 0;
}
