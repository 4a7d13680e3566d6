import type { Message } from "../../diagnostics/message";

export interface Refusal {
  readonly kind: "refused";
  readonly reason: Message;
}

export function refuse(reason: Message): Refusal {
  return { kind: "refused", reason };
}
