import { budgetOf } from "../../expand/call-budget";
import { expandCall, type Call } from "../../expand/expander";
import { STOPPED, type Macro, type Position } from "../../expand/macro";
import { spanOf, type MacroCall, type Path } from "../../syntax/ast";
import type { Fragment } from "../../syntax/parser";
import { earlierError } from "../def";
import type { ItemExpansion, Place } from "../entry";
import type { ExpandedCall } from "../expanded-call";
import { CallEnvironment } from "../macro-env";
import { resolveMacroPath, type MacroOutcome } from "../macro-path";
import { placeOfOutput } from "../table/item-expansion";
import type { Resolver } from "./resolver";

/** Expands a call in an expression, a pattern or a type, and visits its output. Returns whether there was any. */
export function expandInPlace(
  r: Resolver,
  call: MacroCall,
  position: Position,
  visit: (fragment: Fragment) => void,
): boolean {
  const { place } = r;
  const outcome = resolveMacroPath(call.path, "bang", place, r.query());
  const macro = outcome.kind === "found" ? outcome.def.macro : undefined;
  if (!macro) {
    skipCall(r, call, outcome);
    return false;
  }
  const env = new CallEnvironment(r.host, place, r.query());
  const expanded = expandInBody(macro, call, position, place, env);
  return visitOutput(r, call, expanded, env, (fragment) => {
    r.place = placeOfOutput(place, expanded);
    visit(fragment);
    r.place = place;
  });
}

/**
 * Records a call in a body and visits its output. Returns whether it has any: that of a runaway is dropped, with all that
 * was found in it.
 */
export function visitOutput(
  r: Resolver,
  call: MacroCall,
  expanded: ExpandedCall,
  env: CallEnvironment,
  visit: (fragment: Fragment) => void,
): boolean {
  const { reports, calls } = r.findings;
  const [reportCount, callCount] = [reports.length, calls.length];
  const budget = budgetOf(expanded.expansion);
  r.result.expansions.set(call, expanded);
  recordExpansion(r, expanded, env);
  if (expanded.fragment && !budget.runaway) visit(expanded.fragment);
  const { runaway } = budget;
  if (!runaway) return expanded.fragment !== undefined;
  const isWrittenInItem =
    expanded.expansion === budget.outermost || expanded.call.parent === r.result.entry.place.expansion;
  if (!isWrittenInItem) return false;
  [reports.length, calls.length] = [reportCount, callCount];
  const stopped = { ...expanded, output: STOPPED, fragment: undefined };
  r.result.expansions.set(call, stopped);
  recordExpansion(r, stopped, { diagnostics: [runaway], dependencies: [] });
  return false;
}

/** Passes over a call that was not expanded, whose arguments may use any name in them. */
export function skipCall(r: Resolver, { path, args }: MacroCall, outcome: MacroOutcome): void {
  r.findings.skip(args, r.place.module, outcome.kind === "unknown" ? outcome.cause : earlierError(path.last.text));
}

export function expandInBody(
  macro: Macro,
  written: MacroCall,
  position: Position,
  place: Place,
  env: CallEnvironment,
): ExpandedCall {
  const call: Call = { span: spanOf(written), position, tokens: written.args, parent: place.expansion };
  const { expansion, output, fragment } = expandCall(macro, call, env);
  return { expansion, output, fragment, macro, call, name: spanOf(written.path) };
}

/** Takes over what an expansion reported, used and depended on. */
export function recordExpansion(
  r: Resolver,
  expanded: ExpandedCall,
  { diagnostics, dependencies }: Pick<ItemExpansion, "diagnostics" | "dependencies">,
): void {
  const { findings } = r;
  const { output, macro, call } = expanded;
  findings.calls.push(expanded);
  diagnostics.forEach(findings.report);
  for (const key of dependencies) findings.dependencies.add(key);
  // A plug-in that stands in for a macro takes none of its rules.
  if (!expanded.expansion.rule && r.host.plugins) findings.used.add(macro);
  if (output.kind === "tokens") return;
  // The calls that it did not get to may have used anything.
  if (output === STOPPED) findings.unseenIn.add(r.place.module);
  // No rule of a macro that failed is known to be unused.
  findings.used.add(macro);
  findings.skip(
    call.tokens,
    r.place.module,
    output.kind === "unknown" ? output.cause : earlierError(macro.identity.name),
  );
}

/** The macros inside a built-in's arguments resolved while the table was built, when nothing is recorded. */
export function recordEagerCalls(r: Resolver, paths: readonly Path[]): void {
  if (paths.length === 0) return;
  const env = new CallEnvironment(r.host, r.place, r.query());
  for (const path of paths) env.resolveMacro(path);
}
