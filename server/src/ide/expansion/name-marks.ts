import type { Resolution } from "../../resolve/resolution";
import type { ResolvedItem } from "../../resolve/resolved-item";
import type { SyntaxContext } from "../../span/hygiene";
import { locate, type Span } from "../../span/span";
import { TokenKind, type Token } from "../../syntax/token";
import type { Run } from "./page";

/** A small number after a name, which is equal for equal names. */
export interface NameMark {
  readonly run: Run;
  readonly text: string;
  /** The step whose macro the name belongs to; 0 for the code around the call. */
  readonly step: number;
}

/** Marks the names that are spelled alike and that hygiene keeps apart. */
export function markNames(
  runs: readonly Run[],
  owners: readonly ResolvedItem[],
  stepOf: (context: SyntaxContext) => number,
): NameMark[] {
  const meanings = meaningsOf(owners);
  const spellings = new Map<string, { run: Run; context: SyntaxContext; isHygienic: boolean }[]>();
  for (const run of runs) {
    const { token } = run;
    if (!token || (token.kind !== TokenKind.Ident && token.kind !== TokenKind.Lifetime)) continue;
    const meaning = meanings.get(spotOf(token));
    if (!meaning) continue;
    const name = { run, ...hygieneOf(token, meaning) };
    if (!spellings.get(token.text)?.push(name)) spellings.set(token.text, [name]);
  }
  const marks: NameMark[] = [];
  for (const names of spellings.values()) {
    const texts = new Map<SyntaxContext, string>();
    const counts = new Map<number, number>();
    for (const context of new Set(names.map((name) => name.context))) {
      // A macro that another macro wrote can bring two contexts in one step.
      const step = stepOf(context);
      texts.set(context, subscript(step) + "′".repeat(counts.get(step) ?? 0));
      counts.set(step, (counts.get(step) ?? 0) + 1);
    }
    if (texts.size < 2 || !names.some(({ isHygienic }) => isHygienic)) continue;
    for (const { run, context } of names) marks.push({ run, text: texts.get(context) ?? "", step: stepOf(context) });
  }
  return marks.sort((a, b) => a.run.start - b.run.start);
}

function meaningsOf(owners: readonly ResolvedItem[]): Map<string, Resolution | "missing"> {
  const meanings = new Map<string, Resolution | "missing">();
  for (const { findings } of owners) {
    // The arguments of a call that failed were never resolved.
    for (const { output, call } of findings.calls) {
      if (output.kind !== "tokens") for (const token of call.tokens) meanings.set(spotOf(token), "missing");
    }
    for (const { diagnostic } of findings.reports)
      if (diagnostic.code) meanings.set(spotOf(diagnostic.span), "missing");
    for (const { token, target } of findings.references) meanings.set(spotOf(token), target);
  }
  return meanings;
}

/** A local is known by its binding, which a macro defined beside it can see although its own names are marked. */
function hygieneOf(token: Token, meaning: Resolution | "missing"): { context: SyntaxContext; isHygienic: boolean } {
  if (meaning === "missing") return { context: token.ctx.forLocals, isHygienic: false };
  if (meaning.kind === "local" || meaning.kind === "label")
    return { context: meaning.token.ctx.forLocals, isHygienic: true };
  const opaque = "token" in meaning ? meaning.token?.ctx.forItems : undefined;
  return opaque?.expansion
    ? { context: opaque, isHygienic: true }
    : { context: token.ctx.forLocals, isHygienic: false };
}

function spotOf(span: Span): string {
  const { source, start } = locate(span);
  return `${start} ${span.ctx.id} ${source.path}`;
}

function subscript(number: number): string {
  return String(number).replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
}
