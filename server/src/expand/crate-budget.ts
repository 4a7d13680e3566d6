import { WORK_PER_CRATE } from "./limits";

/** What the macros of one crate may still spend in the current check. */
export class CrateBudget {
  private left: number = WORK_PER_CRATE.base;

  /** Each question gets the whole budget: after an edit, only part of the same work is done again. */
  restart(): void {
    this.left = WORK_PER_CRATE.base;
  }

  addCall(): void {
    if (this.left >= 0) this.left += WORK_PER_CRATE.perCall;
  }

  /** Returns whether the work is allowed. `spentByCall` is the total so far under its outermost call. */
  spend(cost: number, spentByCall: number): boolean {
    this.left -= cost;
    return this.left >= 0 || spentByCall <= WORK_PER_CRATE.perCallAfterwards;
  }
}
