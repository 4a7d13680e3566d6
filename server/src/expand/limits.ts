// The budgets of macro expansion. Each is far above what real code needs; passing one ends in a single diagnostic.

/** `#![recursion_limit]` cannot raise the depth of calls within calls above this. */
export const MAX_RECURSION_LIMIT = 2_048;

/** Built-in macros that expand their arguments first, inside one another. Each level takes native stack. */
export const MAX_EAGER_DEPTH = 256;

/** The output of one call. A file that `include!` reads is bounded by the limit on files instead. */
export const MAX_TOKENS_PER_EXPANSION = 2_000_000;

/** The text that `concat!` or `concat_bytes!` makes, in UTF-16 code units. */
export const MAX_LITERAL_LENGTH = 16_000_000;

/** Delimiters within delimiters in the output of one call, the invisible ones included. */
export const MAX_OUTPUT_NESTING = 4_096;

/** Repetitions within repetitions in a rule, and predicates within predicates in `cfg`. */
export const MAX_SYNTAX_NESTING = 128;

/**
 * The work of all the calls that come out of one outermost call, in the units of `WORK_COST`. It starts at `base`, and
 * the longest output among those calls raises it, up to `max`. Valid code that needs much work has a long list to go
 * through, while a macro that runs away by calling itself twice has none, and is stopped early. Once it has
 * done so, only the arguments of the outermost call raise the limit above `maxAfterFork`; a long template does not.
 */
export const WORK_PER_OUTERMOST_CALL = {
  base: 2_000_000,
  perToken: 2_500,
  maxAfterFork: 4_000_000,
  max: 8_000_000,
} as const;

/**
 * The work of all the calls of one crate, in one check: the highest limit of an outermost call, a reserve, and a share for
 * each such call, so that a big crate is not refused for its size. Once that is spent, each further call gets only enough
 * for a standard macro.
 */
export const WORK_PER_CRATE = { reserve: 500_000, perCall: 100_000, perCallAfterwards: 2_000 } as const;

/** A call that has done this much work when it passes a limit is a runaway, and what it made is not checked. */
export const WORK_OF_A_RUNAWAY = 250_000;

/**
 * An argument that is passed on to another call is a pointer. A template's token is an object, and has to be parsed and
 * checked, so a passed token counts as new when it becomes code for the second time.
 */
export const WORK_COST = { passedToken: 1, newToken: 8, item: 60, call: 140 } as const;
