import type { Message } from "../diagnostics/message";
import type { FileRange } from "../span/span";

/** Formatted text as data. The edge chooses the markup, so nothing that a user wrote can become any. */
export type RichText = readonly Block[];

export type Block =
  | { readonly kind: "paragraph"; readonly parts: readonly Inline[] }
  | { readonly kind: "list"; readonly items: readonly (readonly Inline[])[] }
  | { readonly kind: "rust"; readonly text: string };

export type Inline =
  | { readonly kind: "text"; readonly message: Message }
  | { readonly kind: "code"; readonly text: string }
  | { readonly kind: "link"; readonly message: Message; readonly target: FileRange };

export function text(message: Message): Inline {
  return { kind: "text", message };
}

export function paragraph(message: Message): Block {
  return { kind: "paragraph", parts: [text(message)] };
}
