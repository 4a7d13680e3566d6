import { error, type Diagnostic } from "../diagnostics/diagnostic";
import { msg } from "../diagnostics/message";
import { Expansion } from "../span/expansion";
import type { Span } from "../span/span";
import { workDone } from "../span/work-counters";
import type { Item } from "../syntax/ast";
import { parseExpansion, type Fragment } from "../syntax/parser";
import { isClosing, type Tokens } from "../syntax/token";
import { CallBudget } from "./call-budget";
import { MAX_OUTPUT_NESTING, MAX_RECURSION_LIMIT, MAX_TOKENS_PER_EXPANSION, WORK_COST } from "./limits";
import { FAILED, type Macro, type MacroEnv, type MacroInput, type MacroOutput, type Position } from "./macro";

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

/** By outermost call. */
const budgets = new WeakMap<Expansion, CallBudget>();

/** Expands one call by one step. Reusing the `previous` expansion of the same call keeps its contexts identical. */
export function expandCall(macro: Macro, call: Call, env: MacroEnv, previous?: Expansion): Expanded {
  const expansion = previous ?? new Expansion(macro.identity, call.span, call.parent);
  if (previous) {
    previous.callSite = call.span;
    previous.rule = undefined;
    budgets.delete(previous);
    restartBudget(previous);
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

/** To be called before the calls in a kept output are expanded again, so that their work is not counted twice. */
export function restartBudget(expansion: Expansion): void {
  // The limit stays, because the outputs that raised it may be kept as well.
  budgetOf(outermostOf(expansion)).spent = 0;
}

/** Checks one item of a kept output. Its work is forgotten afterwards, since it may be checked any number of times. */
export function withOwnBudget<Result>(expansion: Expansion | undefined, check: () => Result): Result {
  if (!expansion) return check();
  const budget = budgetOf(outermostOf(expansion));
  const { spent, limit } = budget;
  try {
    return check();
  } finally {
    budget.spent = spent;
    budget.limit = limit;
  }
}

/** Reports a passed limit. The other calls under the same outermost call then fail silently. */
export function giveUp(expansion: Expansion, diagnostic: Diagnostic, env: MacroEnv): typeof FAILED {
  budgetOf(outermostOf(expansion)).spent = Infinity;
  env.report(diagnostic);
  return FAILED;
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
  const outermost = outermostOf(expansion);
  const budget = budgetOf(outermost);
  if (budget.spent === Infinity) return FAILED;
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

  if (budget.spent === Infinity) return FAILED;
  const cost = costOf(tokens, expansion);
  budget.spent += cost;
  if (budget.spent > budget.limit) return giveUp(expansion, tooMuchWork(outermost, expansion, budget.limit), env);
  if (env.crateBudget.spend(cost, budget)) return output;
  return giveUp(expansion, error(outermost.callSite, msg("crate-too-much-work", { name: outermost.macro.name })), env);
}

function budgetOf(outermost: Expansion): CallBudget {
  let budget = budgets.get(outermost);
  if (!budget) budgets.set(outermost, (budget = new CallBudget()));
  return budget;
}

/** A call written in the file of a module that a macro declared starts afresh: a whole crate can lie under `cfg_if!`. */
function outermostOf(expansion: Expansion): Expansion {
  let current = expansion;
  while (current.parent) {
    const { ctx, anchor } = current.callSite;
    const { callSite, macro } = current.parent;
    if (!ctx.expansion && !macro.isStandard && anchor.source !== callSite.anchor.source && !isPassedOn(current)) break;
    current = current.parent;
  }
  return current;
}

/** Whether the call may be an argument of a call further out, which another file's macro handed down. */
function isPassedOn({ callSite, parent }: Expansion): boolean {
  for (let outer = parent; outer; outer = outer.parent) {
    if (outer.callSite.anchor.source === callSite.anchor.source) return true;
  }
  return false;
}

function costOf(tokens: Tokens, expansion: Expansion): number {
  let cost = WORK_COST.call;
  for (let i = 0; i < tokens.length; i++) {
    cost += tokens[i].ctx.expansion === expansion ? WORK_COST.newToken : WORK_COST.passedToken;
  }
  return cost;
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

function tooMuchWork(outermost: Expansion, last: Expansion, limit: number): Diagnostic {
  const message = msg("expansion-too-much-work", { name: outermost.macro.name, limit });
  return error(outermost.callSite, message).note(
    msg("expansion-too-much-work.last", { name: last.macro.name, depth: last.depth }),
    last.callSite,
  );
}
