/**
 * Work cut into short slices: it yields between them, so a caller can answer requests or drop it. A task must not be
 * resumed after an edit. What it had finished is kept, so starting it again is cheap.
 */
export type Task<Result> = Generator<void, Result, void>;

export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

/** A task with nothing left to do. */
// eslint-disable-next-line require-yield
export function* immediately<Result>(result: Result): Task<Result> {
  return result;
}
