import type { Tokens } from "../../syntax/token";
import { treeEnd } from "../../syntax/token-text";
import type { Automaton } from "./automaton";
import { withoutSugar } from "./input";
import type { Step } from "./matcher";

/** What a variable holds: a list for each repetition around it, and fragments at the bottom. */
export type Match = Capture | TreeRun | Match[];

export class Capture {
  constructor(
    readonly tokens: Tokens,
    readonly start: number,
    readonly end: number,
  ) {}
}

/** The list of a `$($x:tt)*`. It is usually pasted whole, so it is cut into trees only on demand. */
export class TreeRun {
  private trees: Capture[] | undefined = undefined;

  constructor(
    readonly tokens: Tokens,
    readonly start: number,
    readonly end: number,
  ) {}

  split(): Capture[] {
    if (this.trees) return this.trees;
    const tokens = withoutSugar(this.tokens.slice(this.start, this.end));
    const trees: Capture[] = [];
    for (let start = 0; start < tokens.length;)
      trees.push(new Capture(tokens, start, (start = treeEnd(tokens, start))));
    return (this.trees = trees);
  }
}

/** The elements of a match that still repeats. */
export function listOf(match: Match): Match[] | undefined {
  if (match instanceof Capture) return undefined;
  return match instanceof TreeRun ? match.split() : match;
}

/** Replays the steps of a successful match into what each slot holds. */
export function collectMatches({ slots }: Automaton, last: Step, tokens: Tokens): Match[] {
  const steps: Step[] = [];
  for (let step: Step | undefined = last; step; step = step.previous) steps.push(step);
  const matches = new Array<Match>(slots.length);
  for (let i = steps.length - 1; i >= 0; i--) {
    const { move, start, end } = steps[i];
    for (const { firstSlot, endSlot, depth } of move.entered) {
      for (let slot = firstSlot; slot < endSlot; slot++) add(matches, slot, depth, []);
    }
    const { slot, takesRest } = move.to;
    if (slot < 0) continue;
    const depth = slots[slot].repetitions.length;
    if (takesRest) {
      // The run takes the place of the empty list that entering its repetition made.
      if (depth > 1) openList(matches, slot, depth - 1).pop();
      add(matches, slot, depth - 1, new TreeRun(tokens, start, end));
    } else {
      add(matches, slot, depth, new Capture(tokens, start, end));
    }
  }
  return matches;
}

function add(matches: Match[], slot: number, depth: number, match: Match): void {
  if (depth === 0) matches[slot] = match;
  else openList(matches, slot, depth).push(match);
}

function openList(matches: Match[], slot: number, depth: number): Match[] {
  let list = matches[slot] as Match[];
  for (let level = 1; level < depth; level++) list = list[list.length - 1] as Match[];
  return list;
}
