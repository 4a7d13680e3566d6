import type { Diagnostic } from "../../diagnostics/diagnostic";
import { msg, type Message } from "../../diagnostics/message";
import { DeclarativeMacro } from "../../expand/declarative";
import { macroSpelling } from "../../span/expansion";
import { contains, locate, startOf } from "../../span/span";
import type { Piece, Printed } from "../../syntax/printer";
import { hasOutput, isStandard, type CallNode, type CallTree } from "./call-tree";
import { isCertainError, replacementOf } from "./replacement";

const MAX_ERRORS = 20;

/** Lines to write under a stretch of the printed code. */
export type Remark = Piece<readonly Message[]>;

/** The errors that the steps so far have reached. `calls` are those that are shown as calls. */
export function remarksOn(
  printed: Printed,
  tree: CallTree,
  steps: readonly CallNode[],
  calls: readonly Piece<CallNode>[],
): Remark[] {
  const failed = calls.filter(({ origin }) => !hasOutput(origin));
  // What is wrong with an argument shows when the macro has put it somewhere.
  const waiting = calls.filter(({ origin }) => hasOutput(origin) && !isStandard(origin));
  const explained = new Set<Piece<CallNode>>();
  const remarks: Remark[] = [];
  for (const error of errorsOf(tree)) {
    const call = failed.find((candidate) => isAbout(error, candidate.origin));
    const { ctx } = error.span;
    const start = locate(error.span).start;
    const token = printed.tokens.find(
      (piece) =>
        piece.origin.ctx === ctx &&
        contains(piece.origin, startOf(error.span)) &&
        locate(piece.origin).end > start &&
        (call ? isInside(piece, call) : !waiting.some((outer) => isInside(piece, outer))),
    );
    const place = token ?? call ?? endOfUnparsed(error, printed, steps);
    if (call) explained.add(call);
    if (place && remarks.length < MAX_ERRORS)
      remarks.push({ start: place.start, end: place.end, origin: linesOf(error) });
  }
  for (const call of failed.filter((each) => !explained.has(each)).slice(0, MAX_ERRORS)) {
    const { expansion, output } = call.origin.site.expanded;
    const name = macroSpelling(expansion.macro);
    const reason = output.kind === "unknown" ? msg("stepper-stuck.unknown", { name }) : msg("stepper-stuck", { name });
    remarks.push({ ...call, origin: [reason] });
  }
  return remarks.sort((a, b) => a.start - b.start);
}

function errorsOf({ owners }: CallTree): Diagnostic[] {
  return owners
    .flatMap(({ findings }) => findings.reports.map(({ diagnostic }) => diagnostic))
    .filter(isCertainError)
    .slice(0, 10 * MAX_ERRORS);
}

/** Whether an error is why a call failed: it lies in the call, or in the template that could not be filled in. */
function isAbout({ span }: Diagnostic, { site }: CallNode): boolean {
  const { call, macro, expansion } = site.expanded;
  if (span.ctx.expansion === expansion || (span.ctx === call.span.ctx && contains(call.span, span))) return true;
  if (call.tokens.some((token) => token.ctx === span.ctx && contains(token, startOf(span)))) return true;
  const definition = macro instanceof DeclarativeMacro ? macro.item.body : [];
  return definition.some((token) => token.ctx === span.ctx && contains(token, startOf(span)));
}

/** An output that ends too early has its error after its last token, or at the call if it is empty. */
function endOfUnparsed({ span }: Diagnostic, printed: Printed, steps: readonly CallNode[]): Piece<unknown> | undefined {
  for (const { site } of steps) {
    const output = replacementOf(site.expanded);
    if (!output || output.fragment) continue;
    const last = output.tokens.at(-1);
    if (!last && contains(site.expanded.call.span, span)) return { origin: undefined, start: 0, end: 0 };
    if (!last || !contains(last, startOf(span))) continue;
    return printed.tokens.findLast(({ origin }) => output.tokens.includes(origin));
  }
  return undefined;
}

function isInside(inner: Piece<unknown>, outer: Piece<unknown>): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function linesOf({ message, notes }: Diagnostic): Message[] {
  return [
    msg("stepper-error", { text: message }),
    ...notes.map(({ kind, message: text }) =>
      kind === "note" ? msg("ide-related-note", { text }) : msg("ide-related-help", { text }),
    ),
  ];
}
