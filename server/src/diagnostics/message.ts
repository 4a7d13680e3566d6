import type { Signatures } from "../generated/messages";

/** A nested message is formatted first; a list is joined as "a, b or c" or "a, b and c". */
export type Argument = string | number | Message | MessageList;

export interface MessageList {
  readonly conjunction: "and" | "or";
  readonly items: readonly (string | Message)[];
}

/** A message id in the Fluent files, or `id.attribute`. */
type Slug = keyof Signatures<Argument>;

/** Text that is not formatted yet: the locale is known only at the edge. */
export interface Message {
  readonly slug: Slug;
  readonly args: Readonly<Record<string, Argument>> | undefined;
}

/** The slug and the arguments are checked against the Fluent files at compile time. */
export function msg<S extends Slug>(slug: S, ...args: Signatures<Argument>[S]): Message;
export function msg(slug: Slug, args?: Record<string, Argument>): Message {
  return { slug, args };
}

export function anyOf(items: readonly (string | Message)[]): MessageList {
  return { conjunction: "or", items };
}

export function allOf(items: readonly (string | Message)[]): MessageList {
  return { conjunction: "and", items };
}

/** Words that are not ours to translate, such as those of `compile_error!`. */
export function verbatim(text: string): Message {
  return msg("verbatim", { text });
}

/** Source text, set in backticks. */
export function quoted(text: string): string {
  return `\`${text}\``;
}
