import type { Token } from "../token";
import type { Cursor } from "./cursor";
import { expectEnd } from "./recovery/expected";
import { recoverSeparator } from "./recovery/separators";

/** Shared by all empty lists. */
export const NONE: readonly never[] = [];

/** Adds to a list that began as `NONE`. Most are short, and `push` would reserve room for sixteen more. */
export function append<Element>(list: readonly Element[], element: Element): readonly Element[] {
  if (list.length < 2) return list.length === 0 ? [element] : [list[0], element];
  if (list.length < 4) return list.length === 2 ? [list[0], list[1], element] : [list[0], list[1], list[2], element];
  (list as Element[]).push(element);
  return list;
}

/**
 * Parses the group at the cursor as elements between commas. After an error, the node that `makeError` gives stands for
 * the rest of the group.
 */
export function parseCommaList<Element>(
  p: Cursor,
  parseElement: (p: Cursor) => Element,
  makeError: (p: Cursor, first: Token) => Element,
): readonly Element[] {
  if (p.token.extent === 1) {
    p.bump();
    return NONE;
  }
  const outer = p.enter();
  let elements: readonly Element[] = NONE;
  let first = p.token;
  while (p.lexeme !== "end") {
    first = p.token;
    const element = parseElement(p);
    if (p.failure) break;
    elements = append(elements, element);
    if (p.at("end") || p.eat(",")) continue;
    first = p.token;
    if (!recoverSeparator(p, parseElement)) elements = elements.slice(0, -1);
  }
  if (p.failure) elements = append(elements, makeError(p, first));
  p.leave(outer);
  return elements;
}

/** Parses the whole content of the group at the cursor. An error leaves the cursor stuck after the group. */
export function parseInside<Result>(p: Cursor, parse: (p: Cursor) => Result): Result {
  const outer = p.enter();
  const result = parse(p);
  expectEnd(p);
  const failure = p.failure;
  p.leave(outer);
  if (failure) p.stall(failure);
  return result;
}

/** Whether the group just taken ends with a comma. */
export function hadTrailingComma(p: Cursor): boolean {
  return p.lexemeAt(p.pos - 2) === ",";
}
