/** A cache, not a registry: when it is this full it starts afresh, so a day of typing does not grow it. */
const CAPACITY = 1 << 16;
const MAX_NAMES = CAPACITY * 0.625;

const hashes = new Int32Array(CAPACITY);
/** One more than the name's index in `names`; 0 is an empty slot. */
const slots = new Uint16Array(CAPACITY);
let names: string[] = [];

export function extendHash(hash: number, code: number): number {
  return (Math.imul(hash, 31) + code) | 0;
}

/** The string `text[start..end]`, found without making a substring. `hash` is `extendHash` folded over it from 0. */
export function internRange(text: string, start: number, end: number, hash: number): string {
  const length = end - start;
  let slot = Math.imul(hash, 0x9e3779b1) >>> 16;
  for (; slots[slot] !== 0; slot = (slot + 1) & (CAPACITY - 1)) {
    if (hashes[slot] !== hash) continue;
    const name = names[slots[slot] - 1];
    if (name.length !== length) continue;
    let same = 0;
    while (same < length && name.charCodeAt(same) === text.charCodeAt(start + same)) same++;
    if (same === length) return name;
  }
  if (names.length >= MAX_NAMES) {
    names = [];
    slots.fill(0);
    return internRange(text, start, end, hash);
  }
  const name = internalize(text.slice(start, end));
  hashes[slot] = hash;
  slots[slot] = names.push(name);
  return name;
}

/** The shared copy of a name. */
export function intern(name: string): string {
  let hash = 0;
  for (let at = 0; at < name.length; at++) hash = extendHash(hash, name.charCodeAt(at));
  return internRange(name, 0, name.length, hash);
}

/** V8 keeps one copy of each property key. That copy compares with literals by address, and holds on to no file. */
function internalize(name: string): string {
  const holder = Object.create(null) as Record<string, number>;
  holder[name] = 0;
  return Object.keys(holder)[0];
}

/** A copy of a substring that does not keep the text it was cut from alive, as a V8 slice would. */
export function detach(slice: string): string {
  return ` ${slice}`.slice(1);
}
