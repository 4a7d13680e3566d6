import assert from "node:assert/strict";
import fs from "node:fs";
import { run } from "../../server/src/project/programs";

describe("a program that runs in the background", () => {
  const script = "sleep 0.5; nice; cat /proc/$$/autogroup";

  it("has a low priority, and so has its session", async function () {
    if (!fs.existsSync("/proc/self/autogroup")) this.skip();
    const own = fs.readFileSync("/proc/self/autogroup", "utf8");
    const [low, ordinary] = await Promise.all([
      run("sh", ["-c", script], { cwd: "/", priority: "low" }),
      run("sh", ["-c", script], { cwd: "/" }),
    ]);
    assert.match(low.stdout, /^19\n.* nice 19\n$/);
    assert.match(ordinary.stdout, / nice 0\n$/);
    assert.equal(fs.readFileSync("/proc/self/autogroup", "utf8"), own);
  });
});
