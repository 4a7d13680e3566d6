import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Offset } from "../../span/line-index";
import { lineEnd, matchEnd } from "./characters";
import type { Scanner } from "./scanner";

const FIRST_MARKER = /<{7,}/y;
const NEXT_MARKER = /^(?:<{7,}|\|{7,}|={7,}|>{7,})(?!\S)/gm;

/** Reads a merge conflict as its first side, so that the rest of the file is still analysed. Absent if none starts here. */
export function scanConflict(scanner: Scanner, start: Offset): Offset | undefined {
  const { text } = scanner;
  const end = start === 0 || text[start - 1] === "\n" ? matchEnd(FIRST_MARKER, text, start) : start;
  if (end === start) return undefined;
  scanner.isEntangled = true;
  const markers: [Offset, Offset][] = [];
  NEXT_MARKER.lastIndex = end;
  for (let match; (match = NEXT_MARKER.exec(text)) && match[0][0] !== "<";) {
    const last: [Offset, Offset] = [match.index, NEXT_MARKER.lastIndex];
    markers.push(last);
    if (match[0][0] !== ">") continue;
    scanner.report(start, (at) => {
      const diagnostic = error(at(start, end), msg("merge-conflict")).help(msg("merge-conflict.help"));
      for (const marker of markers) diagnostic.alsoAt(at(...marker));
      return diagnostic.label(at(...last), msg("merge-conflict.end"));
    });
    return Math.max(scanner.scan(lineEnd(text, start), markers[0][0]), lineEnd(text, last[0]));
  }
  return undefined;
}
