import assert from "node:assert/strict";
import { PassThrough } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import { RAL, createMessageConnection } from "vscode-languageserver/node";
import { ExpressLane } from "../../server/src/lsp/express-lane";
import { FrameReader, FrameWriter } from "../../server/src/lsp/transport";

/** Sends the messages in one chunk. A word with a question mark is a request, and the lane knows all but "slow". */
async function routesOf(...methods: string[]) {
  const [input, output, chunk] = [new PassThrough(), new PassThrough(), new PassThrough()];
  const writer = new FrameWriter(output);
  const log: string[] = [];
  const lane = new ExpressLane(writer, (method) => log.push(`${method} failed`));
  lane.takeOverQueue();
  lane.notifications.set("edit", () => void log.push("lane edit"));
  lane.notifications.set("broken", () => assert.fail());
  lane.requests.set("pull?", () => ({ by: "lane" }));
  lane.requests.set("later?", () => undefined);
  lane.requests.set("broken?", () => assert.fail());

  const connection = createMessageConnection(new FrameReader(input, (...given) => lane.take(...given)), writer);
  connection.onNotification((method) => void log.push(`library ${method}`));
  connection.onRequest(() => ({ by: "library" }));
  connection.listen();
  new FrameReader(output).listen((message) => log.push(`answer of the ${(message as never as Answer).result.by}`));

  for (const [id, method] of methods.entries())
    new FrameWriter(chunk).send({ jsonrpc: "2.0", method, id: method.endsWith("?") ? id : undefined } as never);
  input.write(chunk.read());
  await nextTurn();
  return log;
}

interface Answer {
  result: { by: string };
}

describe("the express lane", () => {
  const runtime = RAL();
  afterEach(() => RAL.install(runtime));

  it("takes an edit and the pull after it", async () => {
    assert.deepEqual(await routesOf("edit", "pull?"), ["lane edit", "answer of the lane"]);
  });

  it("overtakes no message", async () => {
    assert.deepEqual(await routesOf("edit", "slow", "edit", "pull?"), [
      "lane edit",
      "library slow",
      "library edit",
      "answer of the library",
    ]);
  });

  it("answers no request before the edits that came with it", async () => {
    assert.ok((await routesOf("pull?", "edit")).includes("answer of the library"));
  });

  it("hands on a request that has to wait or fails, and never repeats an edit that fails", async () => {
    assert.deepEqual(await routesOf("later?"), ["answer of the library"]);
    assert.deepEqual(await routesOf("broken", "broken?"), ["broken failed", "answer of the library"]);
  });
});
