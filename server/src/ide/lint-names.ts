import type { FileRange } from "../span/span";

/** How far before the cursor its attribute may begin. */
const LOOK_BEHIND = 2000;

// Read from the text, because an attribute that is being typed seldom parses.
const OPEN_LEVEL_LIST =
  /#!?\[(?:[^\]#]*[\s,(])?(?:allow|expect|warn|deny|forbid)\s*\((?:[\w\s:,=]|"[^"]*"|\/\/[^\n]*\n)*$/;

/** The lint name, perhaps empty or unfinished, at a cursor inside `allow(…)` or one of its relatives. */
export function lintNameAt({ source, start: cursor }: FileRange): { name: string; range: FileRange } | undefined {
  const before = source.text.slice(Math.max(0, cursor - LOOK_BEHIND), cursor);
  if (!OPEN_LEVEL_LIST.test(before)) return undefined;
  let [start, end] = [cursor, cursor];
  while (isNamePart(source.text[start - 1])) start--;
  while (isNamePart(source.text[end])) end++;
  return { name: source.text.slice(start, end), range: { source, start, end } };
}

function isNamePart(character: string | undefined): boolean {
  return character !== undefined && /[\w:]/.test(character);
}
