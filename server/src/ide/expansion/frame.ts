import { msg, type Message } from "../../diagnostics/message";
import type { Translator } from "../../diagnostics/translator";
import { macroSpelling } from "../../span/expansion";
import type { SyntaxContext } from "../../span/hygiene";
import { contains, locate } from "../../span/span";
import type { MacroCall } from "../../syntax/ast";
import type { Piece, Printed } from "../../syntax/printer";
import { abridged } from "../abridged";
import { placeName } from "../ranges";
import { printable } from "../render";
import { hasOutput, isStandard, type CallNode, type CallTree } from "./call-tree";
import { ExpandedView, type Policy } from "./expanded-view";
import { remarksOn, type Remark } from "./frame-errors";
import { markNames, type NameMark } from "./name-marks";
import { Page, type Run } from "./page";
import { replacementOf } from "./replacement";
import type { Resolutions } from "./resolutions";
import { printSite } from "./selection";
import { writeStep } from "./step-log";

const MAX_LOGGED_STEPS = 50;
const MAX_LABEL_LENGTH = 32;
const REMARK_WIDTH = 60;

/** What the stepper shows at one point. Its spans are valid until the next edit. */
export interface Frame {
  readonly text: string;
  readonly runs: readonly Run[];
  readonly marks: readonly NameMark[];
  /** The calls that can be expanded now, in the order of the text. */
  readonly calls: readonly PendingCall[];
  /** The key of the call that a plain step expands: the first that is not the standard library's. */
  readonly next: string | undefined;
  /** The index of the last of the user's actions that had an effect, or -1. */
  readonly lastAction: number;
}

export interface PendingCall {
  readonly key: string;
  readonly start: number;
  readonly end: number;
  /** The call's text, abridged. */
  readonly label: string;
}

interface Scene {
  readonly tree: CallTree;
  readonly resolutions: Resolutions;
  readonly translator: Translator;
  readonly steps: readonly CallNode[];
  readonly lastAction: number;
}

export function emptyFrame(translator: Translator, reason: Message = msg("stepper-gone")): Frame {
  const { text, runs } = new Page(() => 0).write(`// ${translator.format(reason)}`).endLine();
  return { text, runs, marks: [], calls: [], next: undefined, lastAction: -1 };
}

/** The latest step, the code as it is after that step, and the earlier steps. */
export function drawFrame({ tree, resolutions, translator, steps, lastAction }: Scene): Frame {
  const numbers = new Map(steps.map(({ site }, index) => [site.expanded.expansion, index + 1]));
  const stepOf = ({ expansion }: SyntaxContext): number => (expansion && numbers.get(expansion)) ?? 0;
  const policy: Policy = {
    resolutions,
    fileModules: "declared",
    outputOf: (call) => (numbers.has(call.expansion) ? replacementOf(call) : undefined),
    viewOf: (located) => new ExpandedView(policy, located),
  };
  const { edition } = tree.root.entry.place.module.crate.settings;
  const printed = printSite(tree.root, policy, { edition, origins: "all" });
  const shownCalls = callsIn(printed, tree, new Set(steps));

  const page = new Page(({ ctx }) => stepOf(ctx));
  const last = steps.at(-1);
  if (last) writeStep(page, last, steps.length, translator);
  else {
    const { expansion, name } = tree.root.expanded;
    const start = msg("stepper-start", { name: macroSpelling(expansion.macro), place: placeName(locate(name)) });
    page.write(`// ${translator.format(start)}`, "comment", name).endLine();
  }
  page.endLine();
  const place = writeCode(page, printed, remarksOn(printed, tree, steps, shownCalls), translator);
  if (steps.length > 1) page.endLine();
  const oldest = Math.max(steps.length - MAX_LOGGED_STEPS, 0);
  for (let index = steps.length - 2; index >= oldest; index--) writeStep(page, steps[index], index + 1, translator);
  if (oldest > 0) page.write(`// ${translator.format(msg("stepper-earlier", { count: oldest }))}`).endLine();

  const pending = shownCalls.filter(({ origin }) => hasOutput(origin));
  const calls = pending.map(({ origin, start, end }) => ({
    key: origin.key,
    start: place(start),
    end: place(end),
    label: abridged(printed.text.slice(start, end), MAX_LABEL_LENGTH),
  }));
  const next = pending.find(({ origin }) => !origin.parent || !isStandard(origin))?.origin.key;
  return {
    text: page.text,
    runs: page.runs,
    marks: markNames(page.runs, tree.owners, stepOf),
    calls,
    next,
    lastAction,
  };
}

function callsIn(printed: Printed, { nodes }: CallTree, steps: ReadonlySet<CallNode>): Piece<CallNode>[] {
  const byCall = new Map<MacroCall, CallNode>();
  const pieces: Piece<CallNode>[] = [];
  for (const node of nodes) {
    const { written, entry, expanded } = node.site;
    const call = written ?? (entry.item.kind === "MacroItem" ? entry.item.call : undefined);
    if (call) byCall.set(call, node);
    if (call || steps.has(node) || (node.parent && !steps.has(node.parent))) continue;
    // An attribute or a derive is found by its name.
    const { name } = expanded;
    const token = printed.tokens.find(({ origin }) => origin.ctx === name.ctx && contains(name, origin));
    if (token) pieces.push({ ...token, origin: node });
  }
  for (const piece of printed.calls) {
    const origin = byCall.get(piece.origin);
    if (origin) pieces.push({ ...piece, origin });
  }
  return pieces.sort((a, b) => a.start - b.start);
}

/** Writes the code with each remark under its line, and gives the way from an offset in the code to one in the page. */
function writeCode(
  page: Page,
  { text, tokens }: Printed,
  remarks: readonly Remark[],
  translator: Translator,
): (offset: number) => number {
  const stretches: { readonly from: number; readonly shift: number }[] = [];
  let from = 0;
  const writeThrough = (offset: number): void => {
    if (offset < from) return;
    const newline = text.indexOf("\n", offset);
    const to = newline < 0 ? text.length : newline;
    const inside = tokens
      .filter(({ start }) => start >= from && start < to)
      .map((piece) => ({ ...piece, start: piece.start - from, end: Math.min(piece.end, to) - from }));
    stretches.push({ from, shift: page.text.length - from });
    page.code({ text: text.slice(from, to), tokens: inside }).endLine();
    from = to + 1;
  };
  for (const remark of remarks) {
    writeThrough(remark.start);
    const column = remark.start - (text.lastIndexOf("\n", remark.start) + 1);
    const pointer = "^".repeat(Math.max(Math.min(remark.end, from - 1) - remark.start - Math.max(2 - column, 0), 1));
    page.write(`//${" ".repeat(Math.max(column - 2, 0))}${pointer}`, "error").endLine();
    for (const line of remark.origin.flatMap((message) => wrapped(translator.format(message))))
      page.write(`// ${printable(line)}`, "error").endLine();
  }
  writeThrough(text.length);
  return (offset) => offset + (stretches.findLast((stretch) => stretch.from <= offset)?.shift ?? 0);
}

function wrapped(text: string): string[] {
  const lines = [""];
  for (const word of text.split(/\s+/)) {
    const line = lines[lines.length - 1];
    if (line.length + word.length >= REMARK_WIDTH && line !== "") lines.push(`  ${word}`);
    else lines[lines.length - 1] = line === "" ? word : `${line} ${word}`;
  }
  return lines;
}
