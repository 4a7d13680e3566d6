/**
 * The name of the channel on which the main thread says that a signal is ending the process. The analysis may be
 * blocked on a macro just then, so the supervisor cleans up in its place.
 */
export const SHUTDOWN_CHANNEL = "spanwise-shutdown";

export function endProcess(id: number): void {
  try {
    if (id !== 0) process.kill(id, "SIGKILL");
  } catch {
    // It has just ended by itself.
  }
}
