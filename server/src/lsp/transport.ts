// LSP's framing. The library's own takes several turns of the event loop for a message and writes it in two parts, which
// is a tenth of a keystroke's time, and lets a slice of other work in at each turn.
import type { Readable, Writable } from "node:stream";
import {
  AbstractMessageReader,
  AbstractMessageWriter,
  Disposable,
  ExitNotification,
  type DataCallback,
  type Message,
  type NotificationMessage,
} from "vscode-languageserver/node";

const HEADER_END = "\r\n\r\n";
const EXIT: NotificationMessage = { jsonrpc: "2.0", method: ExitNotification.method };

/** Skips a frame that has no length or is no JSON object. The end of the input counts as `exit`. */
export class FrameReader extends AbstractMessageReader {
  /** In Latin-1, which has one character for each byte. */
  private pending = "";
  /** How many bytes the next frame is known to take. */
  private needed = 0;

  /** The listener does not get a message that `intercept` takes. */
  constructor(
    private readonly input: Readable,
    private readonly intercept?: (message: Message, following: "none" | "more") => boolean,
  ) {
    super();
  }

  listen(deliver: DataCallback): Disposable {
    const onData = (chunk: string): void => {
      this.pending += chunk;
      if (this.pending.length >= this.needed) this.takeFrames(deliver);
    };
    for (const event of ["end", "close", "error"]) this.input.on(event, () => deliver(EXIT));
    this.input.setEncoding("latin1").on("data", onData);
    return Disposable.create(() => this.input.off("data", onData));
  }

  private takeFrames(deliver: DataCallback): void {
    this.needed = 0;
    for (let headerEnd; (headerEnd = this.pending.indexOf(HEADER_END)) >= 0;) {
      const { pending } = this;
      const start = headerEnd + HEADER_END.length;
      const end = start + Number(/content-length: *(\d+)/i.exec(pending.slice(0, headerEnd))?.[1] ?? 0);
      if (end > pending.length) {
        this.needed = end;
        return;
      }
      this.pending = pending.slice(end);
      try {
        const message = JSON.parse(decode(pending.slice(start, end))) as Message;
        if (!this.intercept?.(message, end < pending.length ? "more" : "none")) deliver(message);
      } catch (error) {
        this.fireError(error);
      }
    }
  }
}

function decode(bytes: string): string {
  return /[\x80-\xff]/.test(bytes) ? Buffer.from(bytes, "latin1").toString() : bytes;
}

export class FrameWriter extends AbstractMessageWriter {
  constructor(private readonly output: Writable) {
    super();
  }

  write(message: Message): Promise<void> {
    return new Promise((resolve) => this.send(message, () => resolve()));
  }

  /** A failure is the stream's to report. */
  send(message: Message, whenWritten?: () => void): void {
    const json = JSON.stringify(message);
    this.output.write(`Content-Length: ${Buffer.byteLength(json)}${HEADER_END}${json}`, whenWritten);
  }

  end(): void {
    this.output.end();
  }
}
