import type { Analysis } from "../analysis/analysis";
import { msg } from "../diagnostics/message";
import type { ExpandedCall } from "../resolve/expanded-call";
import { macroSpelling, type Expansion } from "../span/expansion";
import { backtrace, locate, type FileRange, type Span } from "../span/span";
import { describeFrames, framesBehind } from "./backtrace";
import { describeExplanation } from "./explanation";
import { lintNameAt } from "./lint-names";
import { describeName, type NameCoverage } from "./navigation/describe";
import type { Problem } from "./problems";
import { touches } from "./ranges";
import { paragraph, type RichText } from "./rich-text";

/** A macro may be expanded thousands of times. */
const MAX_CHAINS = 3;
const MAX_NESTED_CALLS = 6;

/** The sections of the hover at a cursor; `problems` are those of its file. */
export function hover(
  analysis: Analysis,
  cursor: FileRange,
  problems: readonly Problem[],
  coverage: NameCoverage,
): RichText[] {
  const lintName = lintNameAt(cursor);
  const lint = lintName && describeExplanation(lintName.name, analysis.pluginLintsAt(cursor.source.path));
  if (lint) return [lint];

  const items = analysis.itemsAt(cursor.source.path, cursor.start);
  const calls = items.flatMap(({ findings }) => findings.calls);
  const ofName = describeName(analysis, items, cursor, coverage);
  // A problem's backtrace already holds the frames of the call or token under it.
  const ofProblems = problemSections(problems.filter(({ range }) => touches(range, cursor)));
  if (ofProblems.length > 0) return [...ofProblems, ...ofName];
  const ofCalls = callSections(calls, cursor);
  return [...ofName, ...(ofCalls.length > 0 ? ofCalls : tokenSections(calls, cursor))];
}

function problemSections(problems: readonly Problem[]): RichText[] {
  const chains = problems.map(({ diagnostic }) => ({ diagnostic, chain: framesBehind(diagnostic.span) }));
  return sectionsOf(
    chains.filter(({ chain }) => chain.length > 0),
    ({ diagnostic, chain }) => [
      paragraph(msg("ide-hover-problem", { problem: diagnostic.message })),
      describeFrames(chain),
    ],
  );
}

function callSections(calls: readonly ExpandedCall[], cursor: FileRange): RichText[] {
  const named = calls.filter(({ name }) => touches(locate(name), cursor)).map(withChain);
  return sectionsOf(named, ({ expansion, chain }) => {
    const own = [paragraph(msg("ide-hover-call", { name: macroSpelling(expansion.macro) })), describeFrames(chain)];
    const nested = calls.map((call) => call.expansion).filter(({ callSite }) => callSite.ctx.expansion === expansion);
    if (expansion.macro.isStandard || nested.length === 0) return own;
    const hidden = nested.length - MAX_NESTED_CALLS;
    return [
      ...own,
      paragraph(msg("ide-hover-call.nested")),
      describeFrames(nested.slice(0, MAX_NESTED_CALLS)),
      ...(hidden > 0 ? [paragraph(msg("ide-frames-middle", { count: hidden }))] : []),
    ];
  });
}

function tokenSections(calls: readonly ExpandedCall[], cursor: FileRange): RichText[] {
  return sectionsOf(calls.filter((call) => usesTextAt(call, cursor)).map(withChain), ({ expansion, chain }) => [
    paragraph(msg("ide-hover-token", { name: macroSpelling(expansion.macro) })),
    describeFrames(chain),
  ]);
}

/** Whether the cursor is in the matcher of the rule that the call used, or on a token that its template gave. */
function usesTextAt({ expansion, output }: ExpandedCall, cursor: FileRange): boolean {
  if (expansion.macro.definition?.anchor.source.path !== cursor.source.path) return false;
  const isOwn = (span: Span | undefined): boolean =>
    span !== undefined && span.ctx.expansion === expansion && touches(locate(span), cursor);
  if (expansion.rule && touches(locate(expansion.rule.matcher), cursor)) return true;
  return output.kind === "tokens" && output.tokens.some((token) => isOwn(token) || isOwn(token.pastedAt));
}

function withChain({ expansion }: ExpandedCall): { expansion: Expansion; chain: Expansion[] } {
  return { expansion, chain: [expansion, ...backtrace(expansion.callSite)] };
}

/** A section for each of the first few distinct chains. Crates that share a file expand the same chain once each. */
function sectionsOf<Entry extends { chain: readonly Expansion[] }>(
  entries: readonly Entry[],
  describe: (entry: Entry) => RichText,
): RichText[] {
  const distinct = [...new Map(entries.map((entry) => [chainKey(entry.chain), entry])).values()];
  const sections = distinct.slice(0, MAX_CHAINS).map(describe);
  const count = distinct.length - MAX_CHAINS;
  return count > 0 ? [...sections, [paragraph(msg("ide-hover-more", { count }))]] : sections;
}

function chainKey(chain: readonly Expansion[]): string {
  return chain.map(({ callSite }) => `${callSite.anchor.source.path}:${locate(callSite).start}`).join();
}
