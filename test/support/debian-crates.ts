import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** .ci/debian-crates fills it. It also keeps what Cargo builds, so that only the first run compiles the macros. */
export const SHARED = path.join(process.env.XDG_CACHE_HOME || path.join(os.homedir(), ".cache"), "spanwise-tests");
export const CRATES = path.join(SHARED, "crates");

/** Why tests of real crates cannot run here, if they cannot. In CI they must. */
export const missingCrates =
  process.env.CI || fs.existsSync(CRATES) ? undefined : "skipped: run .ci/debian-crates to get them";
