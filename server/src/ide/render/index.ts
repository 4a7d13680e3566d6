export { renderGithub } from "./github";
export { renderHeadline, renderHuman, renderShort } from "./human";
export { toRustcJson } from "./json";
export type { RenderOptions } from "./options";
export { printableLines } from "./terminal-text";
