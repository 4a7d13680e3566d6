import { error, warning, type Diagnostic } from "../diagnostics/diagnostic";
import { msg, type Message } from "../diagnostics/message";
import { Expansion } from "../span/expansion";
import type { Span } from "../span/span";
import { workDone } from "../span/work-counters";
import type { Item } from "../syntax/ast";
import { parseExpansion, type Fragment } from "../syntax/parser";
import { isClosing, type Tokens } from "../syntax/token";
import { budgetOf, renewBudget, type CallBudget } from "./call-budget";
import { MAX_OUTPUT_NESTING, MAX_RECURSION_LIMIT, MAX_TOKENS_PER_EXPANSION } from "./limits";
import { STOPPED, type Macro, type MacroEnv, type MacroInput, type MacroOutput, type Position } from "./macro";

export interface Call {
  readonly span: Span;
  readonly position: Position;
  /** For `name!(…)` the group with its delimiters; for an attribute or a derive, the annotated code. */
  readonly tokens: Tokens;
  readonly attributeArgs?: Tokens;
  readonly item?: Item;
  /** The expansion whose output holds the call. */
  readonly parent: Expansion | undefined;
  /** The call is an argument that a built-in macro reads. */
  readonly isEager?: boolean;
}

export interface Expanded {
  readonly expansion: Expansion;
  readonly output: MacroOutput;
  /** Present when the output is tokens. */
  readonly fragment: Fragment | undefined;
}

/** Expands one call by one step. Reusing the `previous` expansion of the same call keeps its contexts identical. */
export function expandCall(macro: Macro, call: Call, env: MacroEnv, previous?: Expansion): Expanded {
  const expansion = previous ?? new Expansion(macro.identity, call.span, call.parent);
  if (previous) {
    previous.callSite = call.span;
    previous.rule = undefined;
    renewBudget(previous);
  }
  const output = runWithinBudget(macro, inputOf(call, expansion), env);
  if (output.kind !== "tokens") return { expansion, output, fragment: undefined };
  const { fragment, diagnostics } = parseExpansion(call.position, output.tokens, expansion);
  for (const diagnostic of diagnostics) env.report(diagnostic);
  return { expansion, output, fragment };
}

/** Reports the errors of a built-in derive without making its output. */
export function checkCall(macro: Macro, call: Call, env: MacroEnv): void {
  macro.check?.(inputOf(call, new Expansion(macro.identity, call.span, call.parent)), env);
}

/** Reports a passed limit. The other calls under the same outermost call then fail silently. */
export function giveUp(expansion: Expansion, diagnostic: Diagnostic, env: MacroEnv): typeof STOPPED {
  budgetOf(expansion).stop ??= diagnostic;
  env.report(diagnostic);
  return STOPPED;
}

export function tooManyTokens({ callSite, macro }: Expansion): Diagnostic {
  return error(callSite, msg("expansion-too-long", { name: macro.name, limit: MAX_TOKENS_PER_EXPANSION }));
}

function inputOf(call: Call, expansion: Expansion): MacroInput {
  const { position, tokens, attributeArgs, item, isEager } = call;
  return { expansion, position, tokens, attributeArgs, item, isEager };
}

function runWithinBudget(macro: Macro, input: MacroInput, env: MacroEnv): MacroOutput {
  const { expansion } = input;
  const budget = budgetOf(expansion);
  const { outermost } = budget;
  if (budget.stop) return STOPPED;
  if (outermost === expansion) budget.supply(input.tokens);
  if (expansion.depth > Math.min(env.crate.recursionLimit, MAX_RECURSION_LIMIT)) {
    return giveUp(expansion, recursionTooDeep(expansion, env.crate.recursionLimit), env);
  }

  workDone.macrosExpanded++;
  const output = env.plugins ? env.plugins.expand(macro, input, env) : macro.expand(input, env);
  const tokens = output.kind === "tokens" ? output.tokens : [];
  if (tokens.length > MAX_TOKENS_PER_EXPANSION && !macro.identity.isStandard)
    return giveUp(expansion, tooManyTokens(expansion), env);
  if (nestsTooDeeply(tokens)) {
    const message = msg("expansion-too-nested", { name: macro.identity.name, limit: MAX_OUTPUT_NESTING });
    return giveUp(expansion, error(expansion.callSite, message), env);
  }
  budget.allowFor(tokens.length);
  if (outermost === expansion) {
    env.crateBudget.addCall();
    return output;
  }

  if (budget.stop) return STOPPED;
  const cost = budget.charge(tokens, expansion);
  if (budget.spent > budget.limit) return giveUp(expansion, tooMuchWork(budget, expansion), env);
  if (env.crateBudget.spend(cost, budget)) return output;
  const message = msg("crate-too-much-work", { name: outermost.macro.name });
  return giveUp(expansion, workReport(outermost, message, env.crateBudget), env);
}

function nestsTooDeeply(tokens: Tokens): boolean {
  if (tokens.length <= 2 * MAX_OUTPUT_NESTING) return false;
  let depth = 0;
  for (const { extent, kind } of tokens) {
    if (extent > 0 && ++depth > MAX_OUTPUT_NESTING) return true;
    if (isClosing(kind)) depth--;
  }
  return false;
}

function recursionTooDeep({ callSite, macro }: Expansion, configured: number): Diagnostic {
  const limit = Math.min(configured, MAX_RECURSION_LIMIT);
  return error(callSite, msg("recursion-limit", { name: macro.name, limit: String(limit) })).help(
    limit < MAX_RECURSION_LIMIT
      ? msg("recursion-limit.raise", { doubled: String(Math.max(2 * limit, 2)) })
      : msg("recursion-limit.capped"),
  );
}

function tooMuchWork(budget: CallBudget, last: Expansion): Diagnostic {
  const { outermost, limit } = budget;
  const message = msg("expansion-too-much-work", { name: outermost.macro.name, limit });
  return workReport(outermost, message, budget).note(
    msg("expansion-too-much-work.last", { name: last.macro.name, depth: last.depth }),
    last.callSite,
  );
}

/** rustc has no limit on work, so code that is merely long gets no error. */
function workReport({ callSite }: Expansion, message: Message, { hasForked }: { hasForked: boolean }): Diagnostic {
  return hasForked
    ? error(callSite, message).note(msg("too-much-work.forked"))
    : warning(callSite, message).note(msg("too-much-work.long"));
}
