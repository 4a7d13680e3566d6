import type { CallBudget } from "./call-budget";
import { WORK_PER_CRATE } from "./limits";

/** What the macros of one crate may still spend in the current check. */
export class CrateBudget {
  /** As `CallBudget.hasForked`, of any call. */
  hasForked = false;
  private left: number = WORK_PER_CRATE.reserve;
  private highestCallLimit = 0;
  private isExhausted = false;

  /** Each question gets the whole budget: after an edit, only part of the same work is done again. */
  restart(): void {
    this.left = WORK_PER_CRATE.reserve;
    this.highestCallLimit = 0;
    this.isExhausted = this.hasForked = false;
  }

  addCall(): void {
    this.left += WORK_PER_CRATE.perCall;
  }

  /** Returns whether the work is allowed. `call` is the budget of its outermost call, which has paid for it already. */
  spend(cost: number, call: CallBudget): boolean {
    this.highestCallLimit = Math.max(this.highestCallLimit, call.limit);
    this.hasForked ||= call.hasForked;
    this.left -= cost;
    this.isExhausted ||= this.left + this.highestCallLimit < 0;
    return !this.isExhausted || call.spent <= WORK_PER_CRATE.perCallAfterwards;
  }
}
