import type { Pass } from "../pass";

/** The checks that rustc makes of the tree after expansion. */
export const VALIDATION_PASSES: readonly Pass[] = [];
