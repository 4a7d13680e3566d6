import type { Diagnostic } from "../diagnostics/diagnostic";
import { msg, type Message } from "../diagnostics/message";
import { macroSpelling } from "../span/expansion";
import { inWorkspace, locate, outermostCall, type FileRange, type Span } from "../span/span";
import { foldedFrames, framesBehind } from "./backtrace";
import { encloses } from "./ranges";

/** One squiggle. A diagnostic has one at each primary span, and one more at the call if a macro's text is at fault. */
export interface Problem {
  readonly diagnostic: Diagnostic;
  readonly range: FileRange;
  readonly place: "cause" | "call";
}

interface RelatedPlace {
  readonly range: FileRange;
  readonly message: Message;
}

/** Where an editor shows a diagnostic: only in the user's own text. Valid until the next edit. */
export function problemsOf(diagnostic: Diagnostic): Problem[] {
  const problems = [diagnostic.span, ...diagnostic.otherSpans].map((span): Problem => ({
    diagnostic,
    range: locate(inWorkspace(span)),
    place: "cause",
  }));
  const call = locate(outermostCall(diagnostic.span));
  if (!encloses(call, problems[0].range)) problems.push({ diagnostic, range: call, place: "call" });
  return problems.filter(({ range }) => range.source.origin === "workspace");
}

export function problemsIn(path: string, diagnostics: readonly Diagnostic[]): Problem[] {
  return diagnostics.flatMap(problemsOf).filter(({ range }) => range.source.path === path);
}

/** The labels, notes and macro calls of a problem. A note that has no place of its own takes the problem's. */
export function relatedPlaces({ diagnostic, range }: Problem): RelatedPlace[] {
  const related: RelatedPlace[] = [];
  const add = (span: Span | undefined, message: Message): void => {
    related.push({ range: (span && openablePlace(span)) ?? range, message });
  };

  const cause = locate(diagnostic.span);
  const isElsewhere = cause.source.origin !== "builtin" && !encloses(range, cause);
  if (isElsewhere && diagnostic.span.ctx.expansion) add(diagnostic.span, msg("ide-related-cause"));
  for (const label of diagnostic.labels) add(label.span, label.message);
  for (const { kind, span, message: text } of diagnostic.notes) {
    add(span, kind === "help" ? msg("ide-related-help", { text }) : msg("ide-related-note", { text }));
  }
  for (const frame of foldedFrames(framesBehind(diagnostic.span))) {
    if (frame.kind === "call")
      add(frame.expansion.callSite, msg("ide-related-call", { name: macroSpelling(frame.expansion.macro) }));
    if (frame.kind === "middle") add(frame.first.callSite, msg("ide-frames-middle", { count: frame.count }));
  }
  return related;
}

/** Text that ships with the product has no file to open, so the call that led into it stands in. */
function openablePlace(span: Span): FileRange | undefined {
  const range = locate(span.anchor.source.origin === "builtin" ? inWorkspace(span) : span);
  return range.source.origin === "builtin" ? undefined : range;
}
