/** What `env!` sees before Cargo adds to it. Reading `process.env` is slow, so a project's crates share one copy. */
export function processEnvironment(): ReadonlyMap<string, string> {
  const variables = Object.entries(process.env).map(([name, value]) => [name, value ?? ""] as const);
  if (process.platform !== "win32") return new Map(variables);
  // Windows ignores case and spells it `Path`, but a thread's copy of the environment does not.
  return new Map([...variables.map(([name, value]) => [name.toUpperCase(), value] as const), ...variables]);
}
