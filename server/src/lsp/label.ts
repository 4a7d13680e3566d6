import { printable } from "../ide/render";

/** Editors turn `[label](scheme:target)` into a link, and `$(name)` into an icon. A space keeps either as text. */
const BEFORE_MARKUP = /\](?=\([\w+.-]+:)|\$(?=\([\w~-]+\))/g;

/** Text for a title, a lens, a progress bar or a notification, which may quote the user's code or paths. */
export function toLabel(text: string): string {
  return oneLine(text).replace(BEFORE_MARKUP, "$& ");
}

/** Without line breaks and control characters, which an editor in a terminal might pass on. */
export function oneLine(text: string): string {
  return printable(text.replace(/\s+/g, " ").trim());
}
