import { Disposable, RAL, type Message, type RequestMessage, type ResponseMessage } from "vscode-languageserver/node";
import type { FrameWriter } from "./transport";

/**
 * Takes the messages of a keystroke past the library's queue, whose promises cost an eighth of a short edit's time. The
 * library has handlers for them too, and gets whatever is not taken here.
 */
export class ExpressLane {
  readonly notifications = new Map<string, (params: never) => void>();
  /** Each gives nothing if the answer has to wait, and must be safe to repeat. */
  readonly requests = new Map<string, (params: never) => object | undefined>();
  private isQueueWaiting = false;

  constructor(
    private readonly writer: FrameWriter,
    private readonly onFailure: (method: string, error: unknown) => void,
  ) {}

  /** Returns whether the message is dealt with. A request waits for those that were read with it, which may be edits. */
  take(message: Message, following: "none" | "more"): boolean {
    if (this.isQueueWaiting) return false;
    const { id, method, params } = message as RequestMessage;
    if (id === undefined) return this.notify(method, params as never);
    const result = following === "none" ? this.answer(method, params as never) : undefined;
    if (result) this.writer.send({ jsonrpc: "2.0", id, result } as ResponseMessage);
    return result !== undefined;
  }

  /**
   * The library waits a turn of the event loop before each message. This has it wait only until the promises of the one
   * before have settled, so all that was read reaches its handlers before the next slice of work.
   */
  takeOverQueue(): void {
    const runtime = RAL();
    const settled = Promise.resolve();
    const setImmediate = (dispatch: () => void): Disposable => {
      this.isQueueWaiting = true;
      void settled.then(() =>
        process.nextTick(() => {
          this.isQueueWaiting = false;
          dispatch();
        }),
      );
      // The library never takes a dispatch back.
      return Disposable.create(() => undefined);
    };
    RAL.install({ ...runtime, timer: { ...runtime.timer, setImmediate } });
  }

  private notify(method: string, params: never): boolean {
    const handle = this.notifications.get(method);
    try {
      handle?.(params);
    } catch (error) {
      this.onFailure(method, error);
    }
    return handle !== undefined;
  }

  private answer(method: string, params: never): object | undefined {
    try {
      return this.requests.get(method)?.(params);
    } catch {
      // The library's handler meets the same fault, and tells the client.
      return undefined;
    }
  }
}
