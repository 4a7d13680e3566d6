export { renderGithub } from "./github";
export { renderHeadline, renderHuman, renderShort } from "./human";
export { toRustcJson } from "./json";
export type { RenderOptions } from "./options";
export { printable, printableLines } from "./terminal-text";
