import { error } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { isReservedWord } from "../../keywords";
import { TokenFlag, type Token } from "../../token";
import type { Cursor } from "../cursor";

export function checkLifetimeName(p: Cursor, lifetime: Token): void {
  if (lifetime.text !== "'static" && lifetime.text !== "'_") checkLabelName(p, lifetime);
}

export function checkLabelName(p: Cursor, label: Token): void {
  if (!label.has(TokenFlag.Raw) && isReservedWord(label.text.slice(1), label.ctx.edition)) {
    p.report(error(label, msg("lifetime-is-keyword", { name: label.text })));
  }
}
