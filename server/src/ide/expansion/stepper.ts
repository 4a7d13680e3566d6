import type { Analysis } from "../../analysis/analysis";
import type { Translator } from "../../diagnostics/translator";
import { macroSpelling } from "../../span/expansion";
import { locate, type FileRange } from "../../span/span";
import { cursorAt, touches } from "../ranges";
import { Bookmark } from "./bookmark";
import { CallTree, hasOutput, isStandard, type CallNode } from "./call-tree";
import { drawFrame, emptyFrame, type Frame } from "./frame";
import { Resolutions } from "./resolutions";
import { siteAt } from "./selection";

/** What the user can ask for. */
export type Move =
  | { readonly kind: "step" | "back" | "all" | "restart" }
  // One of the frame's `calls`.
  | { readonly kind: "pick"; readonly key: string };

/** What the user did. It is replayed on the current text, so the view follows edits. */
type Action = { readonly kind: "all" } | { readonly kind: "pick"; readonly key: string };

/** Steps through one call. Between frames it holds no part of the analysis. */
export class Stepper {
  private actions: Action[] = [];

  private constructor(
    readonly bookmark: Bookmark,
    /** The macro as it was called when the stepper was opened. */
    readonly title: string,
  ) {}

  /** Absent if no call is at the cursor. */
  static at(analysis: Analysis, cursor: FileRange): Stepper | undefined {
    const items = analysis.itemsAt(cursor.source.path, cursor.start);
    const site = siteAt(items, new Resolutions(items), cursor);
    if (!site) return undefined;
    const { source, start } = locate(site.expanded.name);
    return new Stepper(new Bookmark(source.path, source.text, start), macroSpelling(site.expanded.expansion.macro));
  }

  /** `frame` is the current one. */
  move(move: Move, frame: Frame): void {
    switch (move.kind) {
      case "step":
        if (frame.next !== undefined) this.actions.push({ kind: "pick", key: frame.next });
        return;
      case "all":
        if (frame.next !== undefined) this.actions.push({ kind: "all" });
        return;
      case "pick":
        if (frame.calls.some(({ key }) => key === move.key)) this.actions.push(move);
        return;
      case "back":
        this.actions = this.actions.slice(0, Math.max(frame.lastAction, 0));
        return;
      case "restart":
        this.actions = [];
    }
  }

  frame(analysis: Analysis, translator: Translator): Frame {
    const { bookmark } = this;
    const source = analysis.sourceOf(bookmark.path);
    if (!source) return emptyFrame(translator);
    bookmark.catchUp(source.text);
    const cursor = cursorAt(source, bookmark.offset);
    const items = analysis.itemsAt(bookmark.path, bookmark.offset);
    const resolutions = new Resolutions(items);
    const site = siteAt(items, resolutions, cursor);
    if (!site || !touches(locate(site.expanded.name), cursor)) return emptyFrame(translator);
    const tree = new CallTree(site, resolutions);
    return drawFrame({ tree, resolutions, translator, ...this.replay(tree) });
  }

  /** An action whose call an edit has taken away is passed over, and counts again if the call comes back. */
  private replay({ nodes }: CallTree): { steps: CallNode[]; lastAction: number } {
    const steps = new Set<CallNode>();
    const take = (node: CallNode | undefined): void => {
      let outer = node?.parent;
      while (outer && isStandard(outer)) outer = outer.parent;
      if (node && hasOutput(node) && (!outer || steps.has(outer))) steps.add(node);
    };
    let lastAction = -1;
    this.actions.forEach((action, index) => {
      const before = steps.size;
      if (action.kind === "pick") take(nodes.find(({ key }) => key === action.key));
      else for (const node of nodes) if (!node.parent || !isStandard(node)) take(node);
      if (steps.size > before) lastAction = index;
    });
    return { steps: [...steps], lastAction };
  }
}
