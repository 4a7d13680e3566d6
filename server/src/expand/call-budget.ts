import { WORK_PER_OUTERMOST_CALL } from "./limits";

/** What the calls under one outermost call have spent, and may spend. */
export class CallBudget {
  /** `Infinity` once a limit has been reported. */
  spent = 0;
  limit: number = WORK_PER_OUTERMOST_CALL.base;

  allowFor(outputLength: number): void {
    const { base, perTokenOfLongestOutput, max } = WORK_PER_OUTERMOST_CALL;
    this.limit = Math.max(this.limit, Math.min(base + perTokenOfLongestOutput * outputLength, max));
  }
}
