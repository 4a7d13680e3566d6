import assert from "node:assert/strict";
import { once } from "node:events";
import { PassThrough } from "node:stream";
import { FrameReader, FrameWriter } from "../../server/src/lsp/transport";

async function methodsIn(bytes: Buffer, chunkSize: number) {
  const input = new PassThrough();
  const methods = new Set<unknown>();
  new FrameReader(input).listen((message) => methods.add((message as { method?: string }).method));
  for (let at = 0; at < bytes.length; at += chunkSize) input.write(bytes.subarray(at, at + chunkSize));
  await once(input.end(), "close");
  return [...methods];
}

async function framesOf(...methods: string[]) {
  const output = new PassThrough();
  for (const method of methods) await new FrameWriter(output).write({ jsonrpc: "2.0", method } as never);
  return output.read() as Buffer;
}

describe("the framing of messages", () => {
  it("survives any cut into chunks, and takes the end of input for `exit`", async () => {
    const bytes = await framesOf("caf\u00e9 \u{1F980}", "second");
    for (const size of [1, 7, bytes.length])
      assert.deepEqual(await methodsIn(bytes, size), ["caf\u00e9 \u{1F980}", "second", "exit"]);
  });

  it("takes other headers, and skips what is no message", async () => {
    const text = [
      'Content-Type: application/vscode-jsonrpc; charset=utf-8\r\ncontent-length:14\r\n\r\n{"method":"a"}',
      "Content-Length: 8\r\n\r\nnot json",
      "Content-Length: 4\r\n\r\nnull",
      "No-Length: 1\r\n\r\n",
    ];
    const bytes = Buffer.concat([Buffer.from(text.join("")), await framesOf("b")]);
    assert.deepEqual(await methodsIn(bytes, 5), ["a", "b", "exit"]);
  });
});
