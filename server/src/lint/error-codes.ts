import type { Message } from "../diagnostics/message";

/** What each error code that Spanwise reports means. */
export function errorExplanations(): Readonly<Record<string, Message | undefined>> {
  return {};
}
