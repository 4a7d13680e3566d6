import { finish, type Task } from "../../span/task";
import type { Place, TextualScope } from "../entry";
import { withTables } from "../interruption";
import { Patience, Query } from "../lookup";
import type { Module } from "../module";
import type { ImportSolver } from "./import-solver";

export type Macros = TextualScope | undefined;

/** The textual scope after an item or, if that holds many more, the work that gives it. It is done before the next item. */
export type Collected = Macros | Task<Macros>;

/**
 * One try at a macro call or an annotated item. It gives the textual scope after its output, or says that it must wait.
 * With `Patience.None` it never waits.
 */
export type Attempt = (query: Query) => { readonly macros: Collected } | "waiting";

/** A macro call or an annotated item that has to wait. */
export interface Pending {
  /** Only looks its macros up, so it can be abandoned while the tables of their crates are built. */
  readonly lookUp?: (query: Query) => unknown;
  readonly attempt: Attempt;
  /** Whether it waits for a name that is simply not there, and not for an import. */
  readonly isMissing: () => boolean;
}

interface Waiter {
  readonly pending: Pending;
  /** A block is solved inside a step that can be abandoned as a whole. */
  needsLookUp: boolean;
  readonly module: Module;
  readonly placeholder: TextualScope;
}

/** Takes imports and macro calls to a fixed point. Each may need the other, so it settles for less only when stuck. */
export class Solver {
  private waiters: Waiter[] = [];
  private readonly unreadFiles: Task<void>[] = [];

  constructor(private readonly imports: ImportSolver) {}

  /** Returns the textual scope after the call, which is filled in when the call is expanded. */
  defer(place: Place, module: Module, pending: Pending): TextualScope {
    const placeholder = placeholderAt(place);
    module.waitingCalls++;
    this.waiters.push({ pending, needsLookUp: !module.crate.root.isSettled, module, placeholder });
    return placeholder;
  }

  /** Has a module's file read in slices of its own. That comes before any further lookup. */
  deferFile(place: Place, read: Task<Macros>): TextualScope {
    const placeholder = placeholderAt(place);
    this.unreadFiles.push(fill(placeholder, read));
    return placeholder;
  }

  /** Ends because every step decides an import or a call, and the expander's budgets bound the calls. */
  *solve(): Task<void> {
    const { imports } = this;
    yield* this.readFiles();
    while (this.waiters.length > 0 || imports.hasWork) {
      const hasProgressed =
        (yield* this.advance(Patience.All)) ||
        (yield* this.advance(Patience.Imports)) ||
        (yield* imports.advance(Patience.None)) ||
        (yield* imports.revise()) ||
        (yield* this.run(Patience.None, "missing")) ||
        imports.giveUp() ||
        (yield* this.run(Patience.None, "all"));
      if (!hasProgressed) return;
    }
  }

  private *advance(patience: Patience): Task<boolean> {
    const hasImported = this.imports.hasWork && (yield* this.imports.advance(patience));
    return (yield* this.run(patience, "all")) || hasImported;
  }

  private *run(patience: Patience, which: "all" | "missing"): Task<boolean> {
    const batch = this.waiters;
    const left: Waiter[] = [];
    this.waiters = [];
    for (const waiter of batch) {
      const { pending } = waiter;
      if (waiter.needsLookUp) yield* withTables(() => pending.lookUp?.(new Query(patience)));
      waiter.needsLookUp = false;
      const result = which === "all" || pending.isMissing() ? pending.attempt(new Query(patience)) : "waiting";
      if (result === "waiting") left.push(waiter);
      else {
        waiter.placeholder.parent = isTask(result.macros) ? yield* result.macros : result.macros;
        waiter.module.waitingCalls--;
        if (this.unreadFiles.length > 0) yield* this.readFiles();
        else yield;
      }
    }
    this.waiters = left.concat(this.waiters);
    return left.length < batch.length;
  }

  private *readFiles(): Task<void> {
    for (const read of this.unreadFiles) {
      yield* read;
      yield;
    }
    this.unreadFiles.length = 0;
  }
}

export function isTask(collected: Collected): collected is Task<Macros> {
  return collected !== undefined && "next" in collected;
}

export function atOnce(collected: Collected): Macros {
  return isTask(collected) ? finish(collected) : collected;
}

function* fill(placeholder: TextualScope, read: Task<Macros>): Task<void> {
  placeholder.parent = yield* read;
}

function placeholderAt({ macros }: Place): TextualScope {
  return { parent: macros, binding: undefined, cause: undefined };
}
