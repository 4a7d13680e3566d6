import { error, type Diagnostic } from "../diagnostics/diagnostic";
import { msg } from "../diagnostics/message";
import { Expansion } from "../span/expansion";
import type { Span } from "../span/span";
import { workDone } from "../span/work-counters";
import type { Item } from "../syntax/ast";
import { parseExpansion, type Fragment } from "../syntax/parser";
import { isClosing, type Tokens } from "../syntax/token";
import {
  MAX_OUTPUT_NESTING,
  MAX_RECURSION_LIMIT,
  MAX_TOKENS_PER_EXPANSION,
  MAX_WORK_PER_OUTERMOST_CALL,
  WORK_COST,
} from "./limits";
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

/** What the calls under each outermost call have spent; `Infinity` once a limit has been reported. */
const workSpent = new WeakMap<Expansion, number>();

/** Expands one call by one step. Reusing the `previous` expansion of the same call keeps its contexts identical. */
export function expandCall(macro: Macro, call: Call, env: MacroEnv, previous?: Expansion): Expanded {
  const expansion = previous ?? new Expansion(macro.identity, call.span, call.parent);
  if (previous) {
    previous.callSite = call.span;
    previous.rule = undefined;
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
  workSpent.delete(outermostOf(expansion));
}

/** Checks one item of a kept output. Its work is forgotten afterwards, since it may be checked any number of times. */
export function withOwnBudget<Result>(expansion: Expansion | undefined, check: () => Result): Result {
  if (!expansion) return check();
  const outermost = outermostOf(expansion);
  const spent = workSpent.get(outermost) ?? 0;
  try {
    return check();
  } finally {
    workSpent.set(outermost, spent);
  }
}

/** Reports a passed limit. The other calls under the same outermost call then fail silently. */
export function giveUp(expansion: Expansion, diagnostic: Diagnostic, env: MacroEnv): typeof FAILED {
  workSpent.set(outermostOf(expansion), Infinity);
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
  if (outermost !== expansion && workSpent.get(outermost) === Infinity) return FAILED;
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
  const budget = env.crateBudget;
  if (outermost === expansion) {
    budget.addCall();
    return output;
  }

  const cost = costOf(tokens, expansion);
  const spent = (workSpent.get(outermost) ?? 0) + cost;
  if (spent === Infinity) return FAILED;
  if (spent > MAX_WORK_PER_OUTERMOST_CALL) return giveUp(expansion, tooMuchWork(outermost, expansion), env);
  if (!budget.spend(cost, spent)) {
    return giveUp(
      expansion,
      error(outermost.callSite, msg("crate-too-much-work", { name: outermost.macro.name })),
      env,
    );
  }
  workSpent.set(outermost, spent);
  return output;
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

function tooMuchWork(outermost: Expansion, last: Expansion): Diagnostic {
  const message = msg("expansion-too-much-work", { name: outermost.macro.name, limit: MAX_WORK_PER_OUTERMOST_CALL });
  return error(outermost.callSite, message).note(
    msg("expansion-too-much-work.last", { name: last.macro.name, depth: last.depth }),
    last.callSite,
  );
}
