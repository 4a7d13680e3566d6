import { finish, type Task } from "../span/task";

/** Cancels a step that met a crate whose table is not built, so that the table can be built in slices. */
class TableNeeded extends Error {
  constructor(readonly build: () => Task<void>) {
    super("a name table is needed");
  }
}

let canInterrupt = false;

/** Has a table built before a lookup goes on: at once, or by starting the step around it again. */
export function needTable(build: () => Task<void>): void {
  if (canInterrupt) throw new TableNeeded(build);
  finish(build());
}

/** Runs a step that is safe to abandon and repeat. */
export function* withTables<Result>(step: () => Result): Task<Result> {
  if (canInterrupt) return step();
  for (;;) {
    let needed: TableNeeded;
    canInterrupt = true;
    try {
      return step();
    } catch (error) {
      if (!(error instanceof TableNeeded)) throw error;
      needed = error;
    } finally {
      canInterrupt = false;
    }
    yield* needed.build();
  }
}

/** Whoever catches faults inside a step must let this pass. */
export function isInterruption(error: unknown): boolean {
  return error instanceof TableNeeded;
}
