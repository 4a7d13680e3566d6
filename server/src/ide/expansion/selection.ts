import { membersOf, type Entry } from "../../resolve/entry";
import type { ExpandedCall } from "../../resolve/expanded-call";
import type { ResolvedItem } from "../../resolve/resolved-item";
import { locate, type FileRange } from "../../span/span";
import { NO_ATTRIBUTES, type Expr, type MacroCall, type Node, type Stmt } from "../../syntax/ast";
import type { Fragment } from "../../syntax/parser";
import { printFragment, printItems, type Printed, type PrintOptions } from "../../syntax/printer";
import { touches } from "../ranges";
import type { Policy } from "./expanded-view";
import type { Located, Resolutions } from "./resolutions";

/** A call, and the item that is or holds it. */
export interface Site extends Located {
  readonly expanded: ExpandedCall;
  /** Absent for a call that is an item or an attribute. */
  readonly written: MacroCall | undefined;
  /** The statement or the expression that an attribute is on. */
  readonly annotated?: Node;
}

/** The calls of a resolved item and of the items in its bodies. */
export function sitesOf(resolved: ResolvedItem, resolutions: Resolutions): Site[] {
  const sites: Site[] = [];
  for (const entry of [resolved.entry, ...resolved.entries.values()]) {
    for (const expanded of [...entry.expansions, ...resolutions.standardDerives(entry).values()])
      sites.push({ entry, resolved, expanded, written: undefined });
  }
  for (const [written, expanded] of resolved.expansions)
    sites.push({ entry: resolved.entry, resolved, expanded, written });
  for (const [annotated, expanded] of resolved.replacements)
    sites.push({ entry: resolved.entry, resolved, expanded, written: undefined, annotated });
  return sites;
}

/** The call whose name is at the cursor, or else the innermost one around it. */
export function siteAt(items: readonly ResolvedItem[], resolutions: Resolutions, cursor: FileRange): Site | undefined {
  const sites = items
    .flatMap((resolved) => sitesOf(resolved, resolutions))
    .filter(({ expanded }) => !expanded.name.ctx.expansion?.macro.isStandard);
  const lengthOf = ({ expanded }: Site): number => locate(expanded.call.span).end - locate(expanded.call.span).start;
  return (
    sites.find(({ expanded }) => touches(locate(expanded.name), cursor)) ??
    sites
      .filter(({ expanded }) => touches(locate(expanded.call.span), cursor))
      .sort((a, b) => lengthOf(a) - lengthOf(b))
      .at(0)
  );
}

/** Prints a call, or what the policy puts in its place. An attribute or a derive comes with its item. */
export function printSite(site: Site, policy: Policy, options: PrintOptions): Printed {
  const view = policy.viewOf(site);
  const { written: call, resolved, expanded } = site;
  const fragment = fragmentOf(site);
  if (!fragment) return printItems([], view.shown(), options, view);
  const around = resolved.findings.calls.find(({ expansion }) => expansion === expanded.expansion.parent)?.output;
  const tokens = around?.kind === "tokens" ? around.tokens : resolved.entry.item.tokens;
  return printFragment((call && view.replacement(call)) ?? { tokens, fragment }, view, options);
}

/** The call as it is written; absent if it is an item or on one. */
function fragmentOf({ written: call, annotated, expanded }: Site): Fragment | undefined {
  if (call)
    return {
      kind: "expr",
      expr: { kind: "MacroExpr", first: call.first, last: call.last, attrs: NO_ATTRIBUTES, call },
    };
  if (!annotated) return undefined;
  return expanded.call.position === "stmts"
    ? { kind: "stmts", stmts: [annotated as Stmt], isRecovered: false }
    : { kind: "expr", expr: annotated as Expr };
}

/** The items that a path from the crate root names. After a type, a name is sought in that module's impls for it. */
export function itemsNamed(root: Entry, path: string): Entry[] {
  const names = path.split("::").map((name) => name.trim().replace(/^r#/, ""));
  if (names[0] === "" || names[0] === "crate") names.shift();
  let containers = [root];
  let found = containers;
  for (const name of names) {
    const members = containers.flatMap(flatMembersOf);
    found = members.filter(({ item }) => "name" in item && item.name.text === name);
    containers = [...found, ...members.filter((member) => isImplFor(member, name))];
  }
  return found;
}

function flatMembersOf(container: Entry): Entry[] {
  return membersOf(container).flatMap((member) => (member.item.kind === "ExternBlock" ? membersOf(member) : [member]));
}

function isImplFor({ item }: Entry, name: string): boolean {
  return (
    item.kind === "Impl" && item.selfType.kind === "PathType" && item.selfType.path.segments.at(-1)?.name.text === name
  );
}
