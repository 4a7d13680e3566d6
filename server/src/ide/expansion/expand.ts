import type { Analysis } from "../../analysis/analysis";
import { msg, type Message } from "../../diagnostics/message";
import type { Entry } from "../../resolve/entry";
import { macroSpelling, type Expansion } from "../../span/expansion";
import type { SyntaxContext } from "../../span/hygiene";
import { locate, type FileRange } from "../../span/span";
import { printItems, type Printed } from "../../syntax/printer";
import { Resolutions } from "./resolutions";
import { RustPolicy, type ExpandOptions } from "./rust-policy";
import { itemsNamed, printSite, siteAt } from "./selection";

export type { ExpandOptions };

export type Selection =
  | { readonly kind: "crate" }
  | { readonly kind: "item"; readonly path: string }
  // The call at the cursor, or failing that the item.
  | { readonly kind: "position"; readonly cursor: FileRange };

interface ExpandedText {
  readonly text: string;
  /** What each `#number` in the text stands for. */
  readonly contexts: readonly Message[];
  /** Crates that the text names, although the crate does not depend on them directly. */
  readonly unreachableCrates: readonly string[];
}

/** Part of a crate as Rust without its macro calls; absent if the selection holds nothing. */
export function expandSelection(
  analysis: Analysis,
  root: Entry,
  selection: Selection,
  options: ExpandOptions,
): ExpandedText | undefined {
  const printOptions = { edition: root.place.module.crate.settings.edition, origins: "names" } as const;
  const around =
    selection.kind === "position" ? analysis.itemsAt(selection.cursor.source.path, selection.cursor.start) : [];
  const resolutions = new Resolutions(around);
  const site = selection.kind === "position" ? siteAt(around, resolutions, selection.cursor) : undefined;
  const policy = new RustPolicy(resolutions, root, options, site?.expanded);
  if (site) return describe(printSite(site, policy, printOptions), policy, options);

  let entries = [root];
  if (selection.kind === "item") entries = itemsNamed(root, selection.path);
  else if (selection.kind === "position") entries = around.slice(-1).map(({ entry }) => entry);
  if (entries.length === 0) return undefined;
  const views = entries.map((entry) => policy.viewOf(resolutions.locate(entry)));
  const printed =
    entries[0] === root
      ? printItems(views[0].ownAttributes(), views[0].shownInside(root.children), printOptions, views[0])
      : printItems(
          [],
          views.flatMap((view) => view.shown()),
          printOptions,
          views[0],
        );
  return describe(printed, policy, options);
}

function describe({ text }: Printed, policy: RustPolicy, { displayPath }: ExpandOptions): ExpandedText {
  const contexts = [...policy.contexts].flatMap(([context, number]) =>
    marksOf(context).map((mark, index) => {
      const { source, start } = locate(mark.callSite);
      const { line, column } = source.lines.position(start, "char");
      const args = { name: macroSpelling(mark.macro), place: `${displayPath(source.path)}:${line + 1}:${column + 1}` };
      return index === 0
        ? msg("expand-context", { number: String(number), ...args })
        : msg("expand-context.inner", args);
    }),
  );
  return { text, contexts, unreachableCrates: [...policy.unreachableCrates] };
}

/** Outermost first. */
function marksOf(context: SyntaxContext): Expansion[] {
  const marks: Expansion[] = [];
  for (let rest: SyntaxContext | undefined = context; rest?.expansion; rest = rest.parent) marks.push(rest.expansion);
  return marks;
}
