import { error, replace } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import type { Span } from "../../../span/span";
import type { Cursor } from "../cursor";

export function reportOpenInclusiveRange(p: Cursor, operator: Span): void {
  p.report(
    error(operator, msg("range-inclusive-open"), "E0586").fix(
      msg("syntax-fix.write", { text: ".." }),
      replace(operator, ".."),
    ),
  );
}
