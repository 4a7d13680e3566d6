import { createRequire } from "node:module";
import path from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import { msg } from "../../diagnostics/message";
import { OutcomeCache } from "../../expand/procedural/cache";
import type { Caller, Job, MacroRunner, Outcome } from "../../expand/procedural/job";
import type { Task } from "../../span/task";
import type { Request } from "./executor";
import { scratchFolder } from "./scratch";
import { endProcess } from "./shutdown";
import type { Answer, Order, SupervisorData } from "./supervisor";

/** How long all the macros after one change may hold up the answer to it. */
const PATIENCE_MS = 50;
/** While more outcomes are to come, those that have arrived are gathered: longer with each round. */
const GATHER_MS = { first: 300, longest: 2400 };
/** Beyond the job's own limit: the supervisor should have answered by then, even if it had to start a host. */
const SUPERVISOR_GRACE_SECONDS = 100;
const MAX_CHILDREN = 64;

interface NewsListener {
  /** The macros of open files run first. */
  isOpen(file: string): boolean;
  /** News interrupts the analysis, so a stream of it would keep the answers that are under way from ever finishing. */
  whenReady(): Promise<void>;
  /** The pending calls are to be expanded again. */
  onNews(): void;
}

/** Runs compiled macros and plug-ins in other processes. Nothing is started before the first job. */
export class ProcessRunner implements MacroRunner {
  private readonly cache = new OutcomeCache();
  private readonly variables = new WeakMap<ReadonlyMap<string, string>, Request["variables"]>();
  private supervisor: Pick<SupervisorData, "port" | "answerCount"> | undefined;
  private health: "starting" | "answering" | "silent" = "starting";
  /** The jobs that were answered with `pending` since the last news. */
  private readonly awaited = new Map<string, { readonly macro: string; readonly isUrgent: boolean }>();
  private patienceLeft = PATIENCE_MS;
  private newsTimer: NodeJS.Timeout | undefined;
  private gatherMs = GATHER_MS.first;
  private isBringingNews = false;
  private isPatient = false;

  /** Without a listener every job is waited for. With one, a job may be `pending`. */
  constructor(private readonly listener?: NewsListener) {}

  /** To be called on each change that the user makes. */
  renewPatience(): void {
    this.patienceLeft = PATIENCE_MS;
  }

  /** Waits for every new job of a task whose answer would be wrong without them. */
  *patiently<Result>(task: Task<Result>): Task<Result> {
    this.isPatient = true;
    try {
      return yield* task;
    } finally {
      this.isPatient = false;
    }
  }

  run(job: Job, caller: Caller): Outcome | "pending" {
    const request = JSON.stringify({ job, variables: job.kind === "compiled" ? this.ownOf(caller.variables) : [] });
    const key = sha256(request);
    const known = this.cache.get(key);
    if (known) return known;
    if (this.awaited.has(key)) return "pending";
    if (this.health === "silent") return { kind: "unavailable", why: msg("macro-supervisor-silent") };
    const macro = `${job.kind === "compiled" ? job.library : job.plugin.file} ${job.name}`;
    const isUrgent = this.listener?.isOpen(caller.file) ?? false;
    this.send({ key, macro, request, isUrgent });
    if (!this.listener || this.isPatient) {
      const { timeoutSeconds } = job.kind === "compiled" ? job.host : job.plugin;
      const outcome = this.waitFor(key, (timeoutSeconds + SUPERVISOR_GRACE_SECONDS) * 1000);
      if (!outcome) this.health = "silent";
      return outcome ?? this.run(job, caller);
    }
    const outcome = this.isWorthWaiting(macro, isUrgent) ? this.waitFor(key, this.patienceLeft) : undefined;
    if (!outcome) this.awaited.set(key, { macro, isUrgent });
    return outcome ?? "pending";
  }

  private isWorthWaiting(macro: string, isUrgent: boolean): boolean {
    if (this.health !== "answering" || this.patienceLeft <= 0) return false;
    if (!isUrgent) return this.awaited.size === 0;
    return ![...this.awaited.values()].some((other) => other.isUrgent && other.macro === macro);
  }

  private waitFor(key: string, milliseconds: number): Outcome | undefined {
    const { port, answerCount } = (this.supervisor ??= this.start());
    const started = performance.now();
    try {
      for (;;) {
        const seen = Atomics.load(answerCount, 0);
        for (let next; (next = receiveMessageOnPort(port));) {
          const answer = next.message as Answer;
          this.accept(answer);
          if (answer.key === key) return answer.outcome;
        }
        const left = started + milliseconds - performance.now();
        if (left <= 0) return undefined;
        Atomics.wait(answerCount, 0, seen, left);
      }
    } finally {
      this.patienceLeft -= performance.now() - started;
    }
  }

  private accept({ key, outcome }: Answer): void {
    this.health = "answering";
    this.cache.set(key, outcome);
    const job = this.awaited.get(key);
    if (!job) return;
    this.awaited.delete(key);
    const isDue = job.isUrgent ? ![...this.awaited.values()].some(({ isUrgent }) => isUrgent) : this.awaited.size === 0;
    if (isDue) clearTimeout(this.newsTimer);
    else if (this.newsTimer) return;
    this.newsTimer = setTimeout(() => void this.bringNews(), isDue ? 0 : this.gatherMs);
  }

  /** Every pending call is expanded again after this, so only the jobs that are still wanted return to the queue. */
  private async bringNews(): Promise<void> {
    if (this.isBringingNews) return;
    this.isBringingNews = true;
    await this.listener?.whenReady();
    this.isBringingNews = false;
    clearTimeout(this.newsTimer);
    this.newsTimer = undefined;
    this.gatherMs = this.awaited.size === 0 ? GATHER_MS.first : Math.min(2 * this.gatherMs, GATHER_MS.longest);
    this.awaited.clear();
    this.send("forget");
    this.listener?.onNews();
  }

  private send(order: Order): void {
    (this.supervisor ??= this.start()).port.postMessage(order);
  }

  private start(): { port: MessagePort; answerCount: Int32Array } {
    const { port1: port, port2 } = new MessageChannel();
    const shared = (length: number): Int32Array =>
      new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
    const [answerCount, processIds] = [shared(1), shared(MAX_CHILDREN)];
    process.once("exit", () => processIds.forEach(endProcess));
    const workerData: SupervisorData = { port: port2, answerCount, processIds, scratch: scratchFolder() };
    // Relative to the bundle of either front door.
    const thread = new Worker(path.join(__dirname, "../macros/supervisor.js"), { workerData, transferList: [port2] });
    thread.on("error", () => {
      this.health = "silent";
      void this.bringNews();
    });
    thread.unref();
    port.on("message", (answer: Answer) => this.accept(answer)).unref();
    return { port, answerCount };
  }

  private ownOf(variables: ReadonlyMap<string, string>): Request["variables"] {
    let own = this.variables.get(variables);
    if (!own)
      this.variables.set(variables, (own = [...variables].filter(([name, value]) => process.env[name] !== value)));
    return own;
  }
}

/** Loading `node:crypto` takes milliseconds, which a project without such macros is spared. */
function sha256(text: string): string {
  const { createHash } = createRequire(__filename)("node:crypto") as typeof import("node:crypto");
  return createHash("sha256").update(text).digest("base64");
}
