import type { InactiveCode } from "../resolve/resolved-item";
import { locate } from "../span/span";
import type { Task } from "../span/task";
import type { CrateChecker } from "./crate-checker";

/** What `cfg` turns off in a file in each of these crates. */
export function* inactiveInAll(checkers: readonly CrateChecker[], path: string): Task<InactiveCode[]> {
  let common: InactiveCode[] | undefined;
  for (const checker of checkers) {
    const own = new Map<number, InactiveCode>();
    yield* checker.checkItemsOf(path);
    for (const code of checker.store.inactiveByFile.at(path)) own.set(locate(code.span).start, code);
    common = common?.filter(({ span }) => own.has(locate(span).start)) ?? [...own.values()];
  }
  return common?.sort((a, b) => locate(a.span).start - locate(b.span).start) ?? [];
}
