import assert from "node:assert/strict";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Scheduler } from "../../server/src/lsp/scheduler";
import { immediately, type Task } from "../../server/src/span/task";

/** A task that goes on until it is released, and logs its life. */
function endless(log: string[]) {
  let isReleased = false;
  function* start(): Task<void> {
    log.push("start");
    try {
      while (!isReleased) yield;
    } finally {
      log.push(isReleased ? "end" : "dropped");
    }
  }
  return { start, release: () => (isReleased = true) };
}

function* giving<Result>(result: () => Result): Task<Result> {
  yield;
  return result();
}

describe("the scheduler", () => {
  it("starts a task again after an interruption, and never resumes it", async () => {
    const [scheduler, log] = [new Scheduler(), [] as string[]];
    const task = endless(log);
    const done = scheduler.run(task.start);
    await nextTurn();
    scheduler.interrupt();
    task.release();
    await done;
    assert.deepEqual(log, ["start", "dropped", "start", "end"]);
  });

  it("answers a request in the middle of background work, and then takes that work up again", async () => {
    const [scheduler, log] = [new Scheduler(), [] as string[]];
    const task = endless(log);
    scheduler.setBackground(task.start, assert.ifError);
    await nextTurn();
    await scheduler.run(() => giving(() => log.push("request")));
    task.release();
    await nextTurn();
    assert.deepEqual(log, ["start", "dropped", "request", "start", "end"]);
  });

  it("attempts a task at once, unless it is long or another is waiting", async () => {
    const [scheduler, log] = [new Scheduler(), [] as string[]];
    const short = () => immediately(7);
    assert.equal(scheduler.attempt(short), 7);
    assert.equal(scheduler.attempt(endless(log).start), undefined);
    assert.deepEqual(log, ["start", "dropped"]);
    const waiting = scheduler.run(short);
    assert.equal(scheduler.attempt(short), undefined);
    await waiting;
  });

  it("goes on after a task that throws", async () => {
    const scheduler = new Scheduler();
    const failing = scheduler.run(() => giving(() => assert.fail("fault")));
    const next = scheduler.run(() => giving(() => 7));
    await assert.rejects(failing, /fault/);
    assert.equal(await next, 7);
  });

  it("puts urgent tasks, in their order, before one that is under way", async () => {
    const [scheduler, log] = [new Scheduler(), [] as string[]];
    const task = endless(log);
    const done = scheduler.run(task.start);
    await nextTurn();
    await Promise.all(["first", "second"].map((name) => scheduler.run(() => giving(() => log.push(name)), "urgent")));
    task.release();
    await done;
    assert.deepEqual(log, ["start", "dropped", "first", "second", "start", "end"]);
  });
});
