import type { Task } from "../span/task";

/** How long work may run before messages are read again. Background work must not hold up a keystroke. */
const FOREGROUND_SLICE_MS = 5;
const BACKGROUND_SLICE_MS = 1;

/** An urgent task goes before the ordinary ones, and interrupts the one that is under way. */
export type Rank = "urgent" | "ordinary";

interface Job {
  readonly rank: Rank;
  /** Called again whenever the job was interrupted. */
  readonly start: () => Task<void>;
  readonly fail: (error: unknown) => void;
}

/** Runs the analysis in slices, one task at a time. With nothing to do it holds no timer. */
export class Scheduler {
  private readonly foreground: Job[] = [];
  private background: Job | undefined;
  private running: { readonly job: Job; readonly task: Task<void> } | undefined;
  private backgroundHeldUntil = 0;
  private immediate: NodeJS.Immediate | undefined;
  private timer: NodeJS.Timeout | undefined;

  /** Runs a task after the earlier ones of its rank and before background work. No edit comes between its end and the result. */
  run<Result>(start: () => Task<Result>, rank: Rank = "ordinary"): Promise<Result> {
    return new Promise((resolve, fail) => {
      const place =
        rank === "urgent" ? this.foreground.findLastIndex((job) => job.rank === rank) + 1 : this.foreground.length;
      this.foreground.splice(place, 0, { rank, start: () => deliver(start, resolve), fail });
      this.wake();
    });
  }

  /** Runs a task now, if none is waiting. One that outlasts a slice is dropped, and gives nothing. */
  attempt<Result>(start: () => Task<Result>): Result | undefined {
    if (this.foreground.length > 0) return undefined;
    this.interrupt();
    const deadline = performance.now() + FOREGROUND_SLICE_MS;
    const task = start();
    do {
      const step = task.next();
      if (step.done) return step.value;
    } while (performance.now() < deadline);
    task.return(undefined as never);
    return undefined;
  }

  /** Waits for the tasks that were given to `run` so far. */
  afterForeground(): Promise<void> {
    return this.run(function* () {
      yield;
    });
  }

  /** Replaces the work that is done when nothing else is waiting. */
  setBackground(start: () => Task<void>, fail: (error: unknown) => void): void {
    this.background = { rank: "ordinary", start, fail };
    this.wake();
  }

  holdBackground(milliseconds: number): void {
    this.backgroundHeldUntil = Math.max(this.backgroundHeldUntil, performance.now() + milliseconds);
  }

  /** Must come before any change to the analysis. The task that was under way starts again afterwards. */
  interrupt(): void {
    this.running?.task.return();
    this.running = undefined;
  }

  private wake(): void {
    this.immediate ??= setImmediate(() => {
      this.immediate = undefined;
      this.takeTurn();
    });
  }

  /** The timer is set in a turn of its own, so an answer does not wait for that. */
  private takeTurn(): void {
    const now = performance.now();
    const wait = this.backgroundHeldUntil - now;
    const job = this.foreground.at(0) ?? (wait <= 0 ? this.background : undefined);
    if (job) {
      this.runSlice(job, now + (job === this.background ? BACKGROUND_SLICE_MS : FOREGROUND_SLICE_MS));
      this.wake();
    } else if (this.background) {
      this.timer ??= setTimeout(() => {
        this.timer = undefined;
        this.wake();
      }, Math.ceil(wait));
    }
  }

  private runSlice(job: Job, deadline: number): void {
    try {
      if (this.running?.job !== job) this.interrupt();
      const { task } = (this.running ??= { job, task: job.start() });
      while (!task.next().done) if (performance.now() >= deadline) return;
    } catch (error) {
      job.fail(error);
    }
    this.running = undefined;
    if (job === this.foreground[0]) this.foreground.shift();
    else if (job === this.background) this.background = undefined;
  }
}

/** Not a closure: V8 gives each generator function a class of its own, which no cached lookup would know. */
function* deliver<Result>(start: () => Task<Result>, resolve: (result: Result) => void): Task<void> {
  resolve(yield* start());
}
