/** The name by which paths call a crate whose package, target or file has this name. */
export function crateName(text: string): string {
  return text.replace(/[^\p{L}\p{N}]/gu, "_");
}
