// LSP's framing. The library's own takes several turns of the event loop for a message and writes it in two parts, which
// is a tenth of a keystroke's time, and lets a slice of other work in at each turn.
import type { Readable, Writable } from "node:stream";
import {
  AbstractMessageReader,
  AbstractMessageWriter,
  Disposable,
  ExitNotification,
  RAL,
  type DataCallback,
  type Message,
  type NotificationMessage,
} from "vscode-languageserver/node";

const HEADER_END = "\r\n\r\n";
const EXIT: NotificationMessage = { jsonrpc: "2.0", method: ExitNotification.method };

/** Skips a frame that has no length or is no JSON object. The end of the input counts as `exit`. */
export class FrameReader extends AbstractMessageReader {
  private chunks: Buffer[] = [];
  private buffered = 0;
  /** How many bytes the next frame is known to take. */
  private needed = 0;

  constructor(private readonly input: Readable) {
    super();
  }

  listen(deliver: DataCallback): Disposable {
    const onData = (chunk: Buffer): void => {
      this.chunks.push(chunk);
      if ((this.buffered += chunk.length) >= this.needed) this.takeFrames(deliver);
    };
    for (const event of ["end", "close", "error"]) this.input.on(event, () => deliver(EXIT));
    this.input.on("data", onData);
    return Disposable.create(() => this.input.off("data", onData));
  }

  private takeFrames(deliver: DataCallback): void {
    let bytes = this.chunks.length === 1 ? this.chunks[0] : Buffer.concat(this.chunks);
    this.needed = 0;
    for (let headerEnd; (headerEnd = bytes.indexOf(HEADER_END)) >= 0;) {
      const start = headerEnd + HEADER_END.length;
      const end = start + Number(/content-length: *(\d+)/i.exec(bytes.toString("latin1", 0, headerEnd))?.[1] ?? 0);
      if (end > bytes.length) {
        this.needed = end;
        break;
      }
      try {
        deliver(JSON.parse(bytes.toString("utf8", start, end)) as Message);
      } catch (error) {
        this.fireError(error);
      }
      bytes = bytes.subarray(end);
    }
    this.chunks = bytes.length > 0 ? [bytes] : [];
    this.buffered = bytes.length;
  }
}

export class FrameWriter extends AbstractMessageWriter {
  constructor(private readonly output: Writable) {
    super();
  }

  write(message: Message): Promise<void> {
    const json = JSON.stringify(message);
    // A failure is the stream's to report.
    return new Promise((resolve) => {
      this.output.write(`Content-Length: ${Buffer.byteLength(json)}${HEADER_END}${json}`, () => resolve());
    });
  }

  end(): void {
    this.output.end();
  }
}

/**
 * The library waits a turn of the event loop before each message. This has it wait only until the promises of the one
 * before have settled, so all that was read reaches its handlers before the next slice of work.
 */
export function dispatchAtOnce(): void {
  const runtime = RAL();
  const settled = Promise.resolve();
  const setImmediate = (dispatch: () => void): Disposable => {
    void settled.then(() => process.nextTick(dispatch));
    // The library never takes a dispatch back.
    return Disposable.create(() => undefined);
  };
  RAL.install({ ...runtime, timer: { ...runtime.timer, setImmediate } });
}
