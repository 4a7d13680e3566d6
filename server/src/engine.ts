// How V8 is set up for each front door. The benchmark chose every value.
import v8 from "node:v8";

export interface FrontDoor {
  /** The build keeps each front door in a bundle of its own, so only the one in use is read. */
  readonly bundle: string;
  readonly youngMegabytes: number;
  /** V8 has them all on by default. */
  readonly switchedOff: readonly string[];
  /** How far the heap may grow beyond what is alive, once the start is over. */
  readonly sparePercent: number;
}

/** The profile is flat, so inlining costs the optimising compiler more than it gives back. */
const INLINING = "turbo-inlining";
/** Without batches, a function leaves the interpreter as soon as it is warm. */
const BATCHES = "baseline-batch-compilation";
/** Nearly all that a start allocates is kept, so collecting then would find nothing. */
const SPARE_PERCENT_AT_START = 300;

export const COMMAND_LINE: FrontDoor = {
  bundle: "cli/main.js",
  youngMegabytes: 24,
  switchedOff: [INLINING, BATCHES],
  sparePercent: 100,
};

export const SERVER: FrontDoor = {
  bundle: "lsp/server.js",
  youngMegabytes: 12,
  // A keystroke runs many functions once each, which would never get warm, and would be thrown away in a pause.
  switchedOff: [INLINING, BATCHES, "lazy-feedback-allocation", "flush-bytecode"],
  sparePercent: 8,
};

/** Bytecode, Node's own included, is valid only under the default flags, so this comes after the modules are loaded. */
export function tune(door: FrontDoor): void {
  for (const name of door.switchedOff) v8.setFlagsFromString(`--no-${name}`);
  setSpare(SPARE_PERCENT_AT_START);
  // Each full collection sets the size for the next, so only the first is to leave much room.
  // The change needs a turn of the event loop, which `check` takes between crates.
  afterCollection.register({}, door.sparePercent);
}

export function restoreDefaultFlags({ switchedOff }: FrontDoor): void {
  for (const name of switchedOff) v8.setFlagsFromString(`--${name}`);
  setSpare(0);
}

const afterCollection = new FinalizationRegistry(setSpare);

function setSpare(percent: number): void {
  v8.setFlagsFromString(`--heap-growing-percent=${percent}`);
}
