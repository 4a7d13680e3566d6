import type { RenderOptions } from "./options";

const ANSI_CODES = {
  error: "1;91",
  warning: "1;93",
  note: "1;92",
  help: "1;96",
  secondary: "1;94",
  strong: "1",
  added: "92",
  removed: "91",
};

export type Style = keyof typeof ANSI_CODES;
export type Paint = (style: Style, text: string) => string;

export function painterFor({ colors }: RenderOptions): Paint {
  if (colors !== "ansi") return (_, text) => text;
  return (style, text) => (text === "" ? "" : `\x1b[${ANSI_CODES[style]}m${text}\x1b[0m`);
}
