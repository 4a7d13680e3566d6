/** What `env!` sees before Cargo adds to it. Reading `process.env` is slow, so crates share one copy. */
export function processEnvironment(): ReadonlyMap<string, string> {
  return new Map(Object.entries(process.env).map(([name, value]) => [name, value ?? ""]));
}
