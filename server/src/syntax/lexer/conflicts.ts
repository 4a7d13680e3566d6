import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Offset } from "../../span/line-index";
import { lineEnd } from "./characters";
import type { Scanner } from "./scanner";

const MARKER_LENGTH = 7;
const NEXT_MARKER = /^(?:<{7}|\|{7}|={7}|>{7})(?!\S)/gm;

/** Reads a merge conflict as its first side, so that the rest of the file is still analysed. Absent if none starts here. */
export function scanConflict(scanner: Scanner, start: Offset): Offset | undefined {
  const { text } = scanner;
  if (!text.startsWith("<<<<<<<", start) || (start > 0 && text[start - 1] !== "\n")) return undefined;
  scanner.isEntangled = true;
  const markers: Offset[] = [];
  NEXT_MARKER.lastIndex = start + MARKER_LENGTH;
  for (let match; (match = NEXT_MARKER.exec(text)) && match[0][0] !== "<";) {
    markers.push(match.index);
    if (match[0][0] !== ">") continue;
    const last = match.index;
    scanner.report(start, (at) =>
      error(at(start, start + MARKER_LENGTH), msg("merge-conflict"))
        .alsoAt(...markers.map((marker) => at(marker, marker + MARKER_LENGTH)))
        .label(at(last, last + MARKER_LENGTH), msg("merge-conflict.end"))
        .help(msg("merge-conflict.help")),
    );
    return Math.max(scanner.scan(lineEnd(text, start), markers[0]), lineEnd(text, last));
  }
  return undefined;
}
