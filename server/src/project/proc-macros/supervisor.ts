// The thread that owns the processes in which macros run. The analysis is synchronous and may block while it waits
// for an outcome, so timers and pipes need an event loop of their own.
import fs from "node:fs";
import { BroadcastChannel, workerData, type MessagePort } from "node:worker_threads";
import { verbatim } from "../../diagnostics/message";
import type { Job, Outcome } from "../../expand/procedural/job";
import { PluginProcess } from "../plugins/plugin-process";
import type { Request } from "./executor";
import { HostProcess } from "./host-process";
import { endProcess, SHUTDOWN_CHANNEL } from "./shutdown";

export interface SupervisorData {
  readonly port: MessagePort;
  /** Counts the answers, so that the other side can wait for the next. */
  readonly answerCount: Int32Array;
  /** The ids of the live children, or zeros. Only the other side sees the process exit, so it ends them. */
  readonly processIds: Int32Array;
  readonly scratch: string;
}

/** `forget` drops the tasks that have not begun. */
export type Order = Task | "forget";

interface Task {
  readonly key: string;
  readonly macro: string;
  /** The JSON of a `Request`. */
  readonly request: string;
  readonly isUrgent: boolean;
}

export interface Answer {
  readonly key: string;
  readonly outcome: Outcome;
}

type AnyExecutor = HostProcess | PluginProcess;

/** Jobs run one at a time, but one that has taken this long no longer holds up the others. */
const SLOW_MS = 250;
const MAX_RUNNING = 4;
const MAX_RUNNING_PER_MACRO = 2;
const MAX_IDLE = 16;

const { port, answerCount, processIds, scratch } = workerData as SupervisorData;
const queue = new Map<string, Task>();
const running = new Map<string, { readonly macro: string; isSlow: boolean }>();
let idle: AnyExecutor[] = [];

port.on("message", (order: Order) => {
  if (order === "forget") queue.clear();
  else if (!running.has(order.key)) queue.set(order.key, order);
  startNext();
});

new BroadcastChannel(SHUTDOWN_CHANNEL).onmessage = (): void => {
  processIds.forEach(endProcess);
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  process.exit();
};

function startNext(): void {
  const others = [...running.values()];
  if (others.length >= MAX_RUNNING || others.some(({ isSlow }) => !isSlow)) return;
  const ready = [...queue.values()].filter(
    (task) => others.filter(({ macro }) => macro === task.macro).length < MAX_RUNNING_PER_MACRO,
  );
  const next = ready.find(({ isUrgent }) => isUrgent) ?? ready.at(0);
  if (next) void perform(next);
}

async function perform({ key, macro, request }: Task): Promise<void> {
  const state = { macro, isSlow: false };
  queue.delete(key);
  running.set(key, state);
  const timer = setTimeout(() => {
    state.isSlow = true;
    startNext();
  }, SLOW_MS);
  const outcome = await execute(JSON.parse(request) as Request).catch((error: unknown): Outcome => ({
    kind: "unavailable",
    why: verbatim(String(error)),
  }));
  clearTimeout(timer);
  running.delete(key);
  port.postMessage({ key, outcome } satisfies Answer);
  Atomics.add(answerCount, 0, 1);
  Atomics.notify(answerCount, 0);
  startNext();
}

async function execute(request: Request): Promise<Outcome> {
  const { job } = request;
  for (const executor of idle) if (executor.fitness(job) === "outdated") executor.end();
  const executor = idle.find((each) => each.isAlive && each.fitness(job) === "fit") ?? start(job);
  idle = idle.filter((each) => each.isAlive && each !== executor);
  try {
    return await executor.execute(request);
  } finally {
    if (idle.some((each) => each.isAlive && each.fitness(job) === "fit")) executor.end();
    else if (idle.push(executor) > MAX_IDLE) idle.shift()?.end();
  }
}

function start(job: Job): AnyExecutor {
  const executor =
    job.kind === "plugin" ? new PluginProcess(job.plugin) : new HostProcess(job.host.program ?? "", scratch);
  const slot = processIds.indexOf(0);
  Atomics.store(processIds, slot, executor.child.pid ?? 0);
  if (executor.child.pid) executor.child.on("exit", () => Atomics.store(processIds, slot, 0));
  return executor;
}
