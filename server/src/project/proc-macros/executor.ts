import type { ChildProcess } from "node:child_process";
import { msg, type Message } from "../../diagnostics/message";
import type { Job, Outcome } from "../../expand/procedural/job";
import { endWithThisProcess } from "../watchdog";

export interface Request {
  readonly job: Job;
  /** Those of the calling crate that differ from our own environment. */
  readonly variables: readonly (readonly [string, string])[];
}

/** How much of a child's standard error is kept to explain its end. */
const MAX_STDERR_LENGTH = 4096;

/** Why a child gave no answer. */
export type Silence =
  { readonly kind: "timeout" } | { readonly kind: "ended"; readonly how: Message; readonly stderr: string };

/** Whether a child can take a job. `outdated` means that it holds older code for the job's macro. */
export type Fitness = "fit" | "outdated" | "other";

/** A child process that runs macros, one at a time. Once it has failed to answer, it is not used again. */
export abstract class Executor<Reply> {
  private silence: Silence | undefined;
  private settle: ((answer: Reply | Silence) => void) | undefined;

  constructor(readonly child: ChildProcess) {
    if (child.pid !== undefined) child.on("exit", endWithThisProcess(child.pid));
    let stderr = "";
    child.stderr
      ?.setEncoding("utf8")
      .on("data", (text: string) => (stderr = (stderr + text).slice(-MAX_STDERR_LENGTH)));
    child.stdin?.on("error", () => undefined);
    child.on("error", (error) => this.fail({ kind: "ended", how: howEnded(1, null, ""), stderr: error.message }));
    child.on("close", (code, signal) => this.fail({ kind: "ended", how: howEnded(code, signal, stderr), stderr }));
  }

  get isAlive(): boolean {
    return this.silence === undefined;
  }

  abstract fitness(job: Job): Fitness;

  abstract execute(request: Request): Promise<Outcome>;

  end(): void {
    this.fail({ kind: "timeout" });
  }

  /** For a use outside the supervisor: the child ends with the work, or with this process. */
  async once<Result>(work: () => Promise<Result>): Promise<Result> {
    const end = (): void => this.end();
    process.once("exit", end);
    try {
      return await work();
    } finally {
      process.off("exit", end);
      end();
    }
  }

  protected ask(send: () => void, timeoutSeconds: number): Promise<Reply | Silence> {
    if (this.silence) return Promise.resolve(this.silence);
    const timer = setTimeout(() => this.end(), timeoutSeconds * 1000);
    return new Promise<Reply | Silence>((resolve) => {
      this.settle = resolve;
      send();
    }).finally(() => clearTimeout(timer));
  }

  protected receive(reply: Reply): void {
    this.settle?.(reply);
  }

  private fail(silence: Silence): void {
    this.silence ??= silence;
    this.child.kill("SIGKILL");
    this.settle?.(this.silence);
  }
}

/** The error at a call whose macro gave no answer. */
export function failureOf(silence: Silence, name: string, seconds: number): Outcome {
  const why =
    silence.kind === "timeout"
      ? msg("macro-timed-out", { name, seconds })
      : msg("macro-ended", { name, how: silence.how });
  return { kind: "failed", why };
}

function howEnded(code: number | null, signal: string | null, stderr: string): Message {
  if (stderr.includes("overflowed its stack")) return msg("macro-ended.stack");
  return signal ? msg("macro-ended.signal", { signal }) : msg("macro-ended.code", { code: String(code) });
}
