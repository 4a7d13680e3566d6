// JSON-RPC for the benchmark's client. The library's queue and framing would add their own time to each measure.
import type { Readable, Writable } from "node:stream";
import { FrameReader, FrameWriter } from "../server/src/lsp/transport";

interface Incoming {
  id?: number;
  method?: string;
  params?: unknown;
  result?: unknown;
}

export class Connection {
  private readonly writer;
  private readonly waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private lastId = 0;
  private hasEnded = false;

  /** The server's own requests are answered with `null`. */
  constructor(input: Readable, output: Writable, onNotification: (method: string, params: unknown) => void) {
    this.writer = new FrameWriter(output);
    new FrameReader(input).listen((message) => {
      const { id, method, params, result } = message as Incoming;
      if (method === "exit") this.end();
      else if (method && id === undefined) onNotification(method, params);
      else if (method) this.send({ id, result: null });
      else {
        this.waiting.get(id!)?.resolve(result);
        this.waiting.delete(id!);
      }
    });
  }

  notify(method: string, params?: object) {
    this.send({ method, params });
  }

  /** Absent when the server answers with an error, as it does for a request that it has cancelled. */
  request<Result>(method: string, params?: object) {
    return new Promise<Result | undefined>((resolve, reject) => {
      this.waiting.set(++this.lastId, { resolve, reject });
      if (this.hasEnded) this.end();
      else this.send({ id: this.lastId, method, params });
    });
  }

  private send(message: object) {
    void this.writer.write({ jsonrpc: "2.0", ...message });
  }

  private end() {
    this.hasEnded = true;
    for (const request of this.waiting.values()) request.reject(new Error("the server has ended"));
    this.waiting.clear();
  }
}
