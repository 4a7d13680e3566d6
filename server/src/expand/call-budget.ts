import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Expansion } from "../span/expansion";
import { TokenKind, type Token, type Tokens } from "../syntax/token";
import { WORK_COST, WORK_OF_A_RUNAWAY, WORK_PER_OUTERMOST_CALL } from "./limits";

/** What the calls under one outermost call have spent, and may spend. */
export class CallBudget {
  spent = 0;
  /** The report of the limit that was passed. */
  stop: Diagnostic | undefined = undefined;
  /** A rule has called itself twice. Valid code hardly does that at length, while it may well be long. */
  hasForked = false;
  /** The calls whose rule has called itself. */
  private recursive: Set<Expansion> | undefined = undefined;
  private longestOutput = 0;
  /** How many tokens came from the source, and how many passed-on tokens have become code. */
  private supplied = 0;
  private written = 0;
  /** The first token of each included file. */
  private included: Set<Token> | undefined = undefined;

  constructor(readonly outermost: Expansion) {}

  get limit(): number {
    const { base, perToken, max, maxAfterFork } = WORK_PER_OUTERMOST_CALL;
    const ceiling = this.hasForked ? maxAfterFork + perToken * this.supplied : max;
    return Math.min(base + perToken * this.longestOutput, ceiling, max);
  }

  /** The report, if so much was made before it that checking the output would hold it up. */
  get runaway(): Diagnostic | undefined {
    return this.spent > WORK_OF_A_RUNAWAY ? this.stop : undefined;
  }

  /** Source text may become code once at the price of passing it on. */
  supply(tokens: Tokens): void {
    this.supplied += tokens.length;
  }

  supplyFile(tokens: Tokens): void {
    if (this.included?.has(tokens[0])) return;
    (this.included ??= new Set()).add(tokens[0]);
    this.supply(tokens);
  }

  allowFor(outputLength: number): void {
    this.longestOutput = Math.max(this.longestOutput, outputLength);
  }

  /** Pays for the output of a nested call, and returns its cost. */
  charge(tokens: Tokens, expansion: Expansion): number {
    let cost = WORK_COST.call + costOfItems(tokens);
    for (let index = 0, argumentsEnd = 0; index < tokens.length; index++) {
      const token = tokens[index];
      if (index >= argumentsEnd && opensArguments(tokens, index)) argumentsEnd = index + token.extent;
      const isNew = token.ctx.expansion === expansion || (index >= argumentsEnd && ++this.written > this.supplied);
      cost += isNew ? WORK_COST.newToken : WORK_COST.passedToken;
    }
    expansion.cost = cost;
    this.pay(expansion);
    return cost;
  }

  /** Whether a call's earlier output may stand. It is paid for again, so that a limit is passed where it would be afresh. */
  keep(expansion: Expansion): boolean {
    if (expansion === this.outermost) this.restart();
    else if (this.stop || this.spent + expansion.cost > this.limit) return false;
    else this.pay(expansion);
    return true;
  }

  private pay({ parent, rule, cost }: Expansion): void {
    this.spent += cost;
    if (!rule || rule.matcher !== parent?.rule?.matcher) return;
    this.hasForked ||= this.recursive?.has(parent) === true;
    (this.recursive ??= new Set()).add(parent);
  }

  /** To be called before the calls in a kept output are expanded again, so that their work is not counted twice. */
  restart(): void {
    // The limit stays, because the outputs that raised it may be kept as well.
    this.spent = this.written = 0;
    this.stop = undefined;
    this.hasForked = false;
    this.recursive = undefined;
  }

  /** Checks one item of a kept output. Its work is counted alone, since it may be checked at any time, and again. */
  lend<Result>(check: () => Result): Result {
    const { spent, stop, hasForked, recursive, longestOutput, supplied, written, included } = this;
    this.restart();
    this.stop = stop;
    this.included = undefined;
    try {
      return check();
    } finally {
      this.spent = spent;
      this.stop = stop;
      this.hasForked = hasForked;
      this.recursive = recursive;
      this.longestOutput = longestOutput;
      this.supplied = supplied;
      this.written = written;
      this.included = included;
    }
  }
}

/** Of the items or statements, judged by how they end, and of their derives and imports. An output of one block counts by its contents. */
function costOfItems(tokens: Tokens): number {
  const isBlock = tokens.at(0)?.kind === TokenKind.OpenBrace && tokens[0].extent === tokens.length - 1;
  let cost = 0;
  for (let index = isBlock ? 1 : 0; index < tokens.length; index += tokens[index].extent + 1) {
    const { kind } = tokens[index];
    if (kind === TokenKind.Semi || kind === TokenKind.OpenBrace || kind === TokenKind.OpenInvisible)
      cost += WORK_COST.item;
    else if (kind === TokenKind.OpenBracket && tokens[index + 1].text === "derive")
      cost += WORK_COST.call * countDerives(tokens, index + 2);
    else if (tokens[index].isWord("use")) cost += WORK_COST.call;
  }
  return cost;
}

/** The entries of the list that opens at `open`. */
function countDerives(tokens: Tokens, open: number): number {
  let count = 1;
  for (let index = open + 1; index < open + tokens[open].extent - 1; index++)
    if (tokens[index].kind === TokenKind.Comma) count++;
  return count;
}

function opensArguments(tokens: Tokens, index: number): boolean {
  return (
    tokens[index].extent > 0 &&
    index >= 2 &&
    tokens[index - 1].kind === TokenKind.Bang &&
    tokens[index - 2].kind === TokenKind.Ident
  );
}

/** By outermost call. */
const budgets = new WeakMap<Expansion, CallBudget>();

/** The budget that an expansion spends from. */
export function budgetOf(expansion: Expansion): CallBudget {
  const outermost = outermostOf(expansion);
  let budget = budgets.get(outermost);
  if (!budget) budgets.set(outermost, (budget = new CallBudget(outermost)));
  return budget;
}

/** To be called before a kept call is expanded again. A nested one goes on spending from the call around it. */
export function renewBudget(expansion: Expansion): void {
  budgets.delete(expansion);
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
