/** Compares two versions of Rust, such as `1.95.0`. Patch releases change no names, so they count as the same. */
export function isNewerRelease(version: string, other: string): boolean {
  const [a, b] = [version, other].map((text) => text.split(".").map((part) => Number.parseInt(part, 10)));
  return a[0] === b[0] ? a[1] > b[1] : a[0] > b[0];
}
