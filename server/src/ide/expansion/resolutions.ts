import { expandCall, type Call } from "../../expand/expander";
import { resolveItem } from "../../resolve/body/items";
import { forEachInnerEntry, type Entry } from "../../resolve/entry";
import type { ExpandedCall } from "../../resolve/expanded-call";
import { Patience, Query } from "../../resolve/lookup";
import { CallEnvironment } from "../../resolve/macro-env";
import { ResolvedItem } from "../../resolve/resolved-item";
import { spanOf, type Path } from "../../syntax/ast";

/** An item, and the resolved item whose tables describe it: its own, or that of the body which holds it. */
export interface Located {
  readonly entry: Entry;
  readonly resolved: ResolvedItem;
}

/** Resolves each item once, so that all who ask see the same trees, expansions and contexts. Valid until an edit. */
export class Resolutions {
  private readonly items: Map<Entry, ResolvedItem>;
  private readonly derives = new Map<Entry, ReadonlyMap<Path, ExpandedCall>>();

  constructor(known: readonly ResolvedItem[] = []) {
    this.items = new Map(known.map((resolved) => [resolved.entry, resolved]));
  }

  /** For an item outside any body. */
  locate(entry: Entry): Located {
    let resolved = this.items.get(entry);
    if (!resolved) {
      const { host } = entry.place.module.crate;
      this.items.set(entry, (resolved = host ? resolveItem(host, entry) : new ResolvedItem(entry)));
    }
    return { entry, resolved };
  }

  /** For a member of `outer`, or part of its output. */
  locateInside(outer: Located, entry: Entry): Located {
    return outer.entry === outer.resolved.entry ? this.locate(entry) : { entry, resolved: outer.resolved };
  }

  /** An item and all that lies inside it, but for what is in bodies and in modules that `enters` refuses. */
  descendants(start: Located, enters: (entry: Entry) => boolean): Located[] {
    const found: Located[] = [];
    const visit = (located: Located): void => {
      found.push(located);
      forEachInnerEntry(located.entry, (inner) => enters(inner) && visit(this.locateInside(located, inner)));
    };
    visit(start);
    return found;
  }

  /** The output of an item's built-in derives, which no check needs. */
  standardDerives(entry: Entry): ReadonlyMap<Path, ExpandedCall> {
    let calls = this.derives.get(entry);
    if (!calls) this.derives.set(entry, (calls = expandStandardDerives(entry)));
    return calls;
  }
}

function expandStandardDerives({ item, place, derives }: Entry): Map<Path, ExpandedCall> {
  const calls = new Map<Path, ExpandedCall>();
  const { host } = place.module.crate;
  for (const { path, macro } of derives) {
    if (!host || !macro?.identity.isStandard) continue;
    const name = spanOf(path);
    const call: Call = { span: name, position: "module", tokens: item.tokens, item, parent: place.expansion };
    const env = new CallEnvironment(host, place, new Query(Patience.None));
    calls.set(path, { ...expandCall(macro, call, env), macro, call, name });
  }
  return calls;
}
