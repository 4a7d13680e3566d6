import type { CrateId } from "../span/expansion";
import type { CrateSpec } from "./crate-graph";

/** The crates that are described as before, and depend only on such crates. */
export function unchangedCrates(before: readonly CrateSpec[], after: readonly CrateSpec[]): Set<CrateId> {
  const old = new Map(before.map((spec) => [spec.id, spec]));
  const ids = new Set([...old.keys(), ...after.map(({ id }) => id)]);
  const kept = new Set(
    after.filter((spec) => old.has(spec.id) && describe(old.get(spec.id)) === describe(spec)).map(({ id }) => id),
  );
  for (let size = -1; size !== kept.size;) {
    size = kept.size;
    for (const { id, dependencies } of after) {
      if (dependencies.some(({ crate }) => crate !== undefined && ids.has(crate) && !kept.has(crate))) kept.delete(id);
    }
  }
  return kept;
}

function describe(spec: CrateSpec | undefined): string {
  return JSON.stringify(spec, (_, value: unknown) =>
    value instanceof Set || value instanceof Map ? [...value] : value,
  );
}
