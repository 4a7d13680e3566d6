import path from "node:path";
import { msg } from "../diagnostics/message";
import { ancestorsOf, exists, isInside } from "./disk";
import { findProgram, run } from "./programs";
import { ProjectError, type ProjectOptions } from "./project";

/** What Cargo writes by itself is nobody's work. */
const CARGO_OUTPUT = /^\?\? (.*\/)?(Cargo\.lock|target\/)$/;

/** Throws if `folder` is in a Git repository and any of `locations` has uncommitted changes. */
export async function requireCommitted(
  folder: string,
  locations: readonly string[],
  trust: ProjectOptions["trust"],
): Promise<void> {
  const repository = ancestorsOf(folder).find((ancestor) => exists(path.join(ancestor, ".git")));
  if (!repository) return;
  // A repository's own settings can name programs that `git status` runs.
  if (trust === "untrusted") throw new ProjectError(msg("cli-fix-untrusted"));
  const git = findProgram("git");
  const outermost = locations.filter((inner) => !locations.some((outer) => outer !== inner && isInside(outer, inner)));
  const paths = outermost.filter((location) => isInside(repository, location));
  const args = ["--literal-pathspecs", "status", "--porcelain", "-z", "--untracked-files=normal", "--", ...paths];
  const status = git ? await run(git, args, { cwd: repository }) : undefined;
  if (!status?.succeeded) throw new ProjectError(msg("cli-fix-unknown-status"));
  const change = status.stdout.split("\0").find((entry) => entry && !CARGO_OUTPUT.test(entry));
  if (change) throw new ProjectError(msg("cli-fix-dirty", { file: change.slice("XY ".length) }));
}
