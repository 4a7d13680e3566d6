// How V8 is set up for each front door. The benchmark chose every value.
import v8 from "node:v8";

export interface FrontDoor {
  /** The build keeps each front door in a bundle of its own, so only the one in use is read. */
  readonly bundle: string;
  readonly youngMegabytes: number;
  readonly flags: readonly string[];
  /** How far the heap may grow beyond what is alive, once the start is over. */
  readonly sparePercent: number;
}

/** The profile is flat, so inlining costs the optimising compiler more than it gives back. */
const NO_INLINING = "--no-turbo-inlining";
/** Nearly all that a start allocates is kept, so collecting then would find nothing. */
const SPARE_PERCENT_AT_START = 300;

export const COMMAND_LINE: FrontDoor = {
  bundle: "cli/main.js",
  youngMegabytes: 24,
  flags: [NO_INLINING],
  sparePercent: 100,
};

export const SERVER: FrontDoor = {
  bundle: "lsp/server.js",
  youngMegabytes: 12,
  // A keystroke runs many functions once each, which would stay interpreted and be thrown away in a pause.
  flags: [NO_INLINING, "--always-sparkplug", "--no-flush-bytecode"],
  sparePercent: 8,
};

/** Bytecode is valid only under the flags that it was made with. */
export function setStartFlags({ flags }: FrontDoor): void {
  for (const flag of flags) v8.setFlagsFromString(flag);
  setSpare(SPARE_PERCENT_AT_START);
}

const afterCollection = new FinalizationRegistry(setSpare);

/** Each full collection sets the size for the next, so only the first is to leave much room. */
export function tightenHeapLater({ sparePercent }: FrontDoor): void {
  afterCollection.register({}, sparePercent);
}

function setSpare(percent: number): void {
  v8.setFlagsFromString(`--heap-growing-percent=${percent}`);
}
