import type { ResolvedItem } from "../../resolve/resolved-item";
import type { Expansion } from "../../span/expansion";
import type { Resolutions } from "./resolutions";
import { sitesOf, type Site } from "./selection";

/** A call under the one that is being stepped through. */
export interface CallNode {
  /** The names of the macros on the way to it, each with a count. It mostly survives edits, unlike the rest. */
  readonly key: string;
  readonly site: Site;
  readonly parent: CallNode | undefined;
}

/** One call and all the calls that come out of it. */
export class CallTree {
  /** The root first, and each call before those in its output. */
  readonly nodes: CallNode[] = [];
  /** The items that the calls were resolved in. */
  readonly owners: readonly ResolvedItem[];

  constructor(
    readonly root: Site,
    resolutions: Resolutions,
  ) {
    const isItem = !root.written && root.entry === root.resolved.entry;
    const owners = isItem ? resolutions.descendants(root, ({ file }) => !file) : [root];
    this.owners = owners.map(({ resolved }) => resolved);
    const children = new Map<Expansion | undefined, Site[]>();
    for (const site of this.owners.flatMap((resolved) => sitesOf(resolved, resolutions))) {
      const { parent } = site.expanded.expansion;
      if (!children.get(parent)?.push(site)) children.set(parent, [site]);
    }
    const pending: CallNode[] = [{ key: "", site: root, parent: undefined }];
    for (let node = pending.pop(); node; node = pending.pop()) {
      this.nodes.push(node);
      for (const child of nodesUnder(node, children.get(node.site.expanded.expansion) ?? []).reverse())
        pending.push(child);
    }
  }
}

export function isStandard({ site }: CallNode): boolean {
  return site.expanded.macro.identity.isStandard;
}

export function hasOutput({ site }: CallNode): boolean {
  return site.expanded.output.kind === "tokens";
}

function nodesUnder(parent: CallNode, sites: readonly Site[]): CallNode[] {
  const counts = new Map<string, number>();
  return sites.map((site) => {
    const { name } = site.expanded.macro.identity;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return { key: `${parent.key}/${name}.${count}`, site, parent };
  });
}
