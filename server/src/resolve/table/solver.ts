import type { TextualScope, Place } from "../entry";
import { Patience, Query } from "../lookup";
import type { Module } from "../module";
import type { ImportSolver } from "./import-solver";

/**
 * One try at a macro call or an annotated item. It gives the textual scope after its output, or says that it must wait.
 * With `Patience.None` it never waits.
 */
export type Attempt = (query: Query) => { readonly macros: TextualScope | undefined } | "waiting";

interface Waiter {
  readonly attempt: Attempt;
  /** Whether it waits for a name that is simply not there, and not for an import. */
  readonly isMissing: () => boolean;
  readonly module: Module;
  readonly placeholder: TextualScope;
}

/** Takes imports and macro calls to a fixed point. Each may need the other, so it settles for less only when stuck. */
export class Solver {
  private waiters: Waiter[] = [];

  constructor(private readonly imports: ImportSolver) {}

  /** Returns the textual scope after the call, which is filled in when the call is expanded. */
  defer(place: Place, module: Module, attempt: Attempt, isMissing: () => boolean): TextualScope {
    const placeholder: TextualScope = { parent: place.macros, binding: undefined, cause: undefined };
    module.waitingCalls++;
    this.waiters.push({ attempt, isMissing, module, placeholder });
    return placeholder;
  }

  /** Ends because every step decides an import or a call, and the expander's budgets bound the calls. */
  solve(): void {
    const { imports } = this;
    const advance = (patience: Patience): boolean => {
      const hasImported = imports.advance(patience);
      return this.run(patience, () => true) || hasImported;
    };
    while (
      advance(Patience.All) ||
      advance(Patience.Imports) ||
      imports.advance(Patience.None) ||
      imports.revise() ||
      this.run(Patience.None, (waiter) => waiter.isMissing()) ||
      imports.giveUp() ||
      this.run(Patience.None, () => true)
    );
  }

  private run(patience: Patience, isChosen: (waiter: Waiter) => boolean): boolean {
    const batch = this.waiters;
    const left: Waiter[] = [];
    this.waiters = [];
    for (const waiter of batch) {
      const result = isChosen(waiter) ? waiter.attempt(new Query(patience)) : "waiting";
      if (result === "waiting") left.push(waiter);
      else {
        waiter.module.waitingCalls--;
        waiter.placeholder.parent = result.macros;
      }
    }
    this.waiters = left.concat(this.waiters);
    return left.length < batch.length;
  }
}
