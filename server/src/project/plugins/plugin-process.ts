import { fork } from "node:child_process";
import path from "node:path";
import { msg } from "../../diagnostics/message";
import type { Job, Outcome, PluginJob, PluginModule } from "../../expand/procedural/job";
import { Executor, failureOf, type Fitness, type Request, type Silence } from "../proc-macros/executor";
import type { Question, Reply } from "./worker";

const STANDARD_ERROR = 2;

/**
 * The worker of one plug-in. It is a process, because a thread that runs out of memory in one large step takes all the
 * others with it.
 */
export class PluginProcess extends Executor<Reply> {
  constructor(private readonly module: PluginModule) {
    // Every bundle lies one folder deep.
    super(
      fork(path.join(__dirname, "../macros/plugin-worker.js"), [module.file], {
        cwd: path.dirname(module.file),
        execArgv: [`--max-old-space-size=${module.memoryMegabytes}`],
        // What the plug-in logs must stay out of the protocol and of the diagnostics.
        stdio: ["ignore", STANDARD_ERROR, "pipe", "ipc"],
        serialization: "advanced",
      }),
    );
    this.child.on("message", (reply: Reply) => this.receive(reply));
  }

  fitness(job: Job): Fitness {
    if (job.kind !== "plugin" || job.plugin.file !== this.module.file) return "other";
    const { stamp, memoryMegabytes } = job.plugin;
    return stamp === this.module.stamp && memoryMegabytes === this.module.memoryMegabytes ? "fit" : "outdated";
  }

  async execute({ job }: Request): Promise<Outcome> {
    const { name, plugin } = job as PluginJob;
    const reply = await this.question(job as PluginJob, plugin.timeoutSeconds);
    switch (reply.kind) {
      case "finished":
        return reply;
      case "threw":
        return { kind: "failed", why: msg("plugin-threw", { name, text: reply.text }) };
      case "described":
        throw new Error("a plug-in answered a question that was not asked");
      default:
        return reply.kind === "ended" && /out of memory|invalid (size|array length)/i.test(reply.stderr)
          ? { kind: "failed", why: msg("plugin-out-of-memory", { name, megabytes: plugin.memoryMegabytes }) }
          : failureOf(reply, name, plugin.timeoutSeconds);
    }
  }

  question(question: Question, timeoutSeconds: number): Promise<Reply | Silence> {
    return this.ask(() => this.child.send(question, () => undefined), timeoutSeconds);
  }
}
