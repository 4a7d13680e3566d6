import { error, insertAfter, remove, type Diagnostic } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { cover, endOf, sourceText, until } from "../../../span/span";
import { NO_ATTRIBUTES, spanOf, type WhereClause } from "../../ast";
import { TokenFlag, TokenKind } from "../../token";
import type { Cursor } from "../cursor";
import { atFunction } from "../functions";
import { parseItemAfterAttributes } from "../items";
import { startsType } from "../starts";
import { failUnexpected, missing, unexpected } from "./expected";
import { fixByAdding, fixByRemoving, fixByWriting, proposeWriting } from "./fixes";
import { skipExtraAngles } from "./paths";
import { atSingleColonInPath } from "./separators";

export type Declaration = "named field" | "tuple field" | "variant";

/** After a field or a variant that no comma follows. */
export function recoverDeclarationEnd(p: Cursor, kind: Declaration): void {
  skipExtraAngles(p, [",", "end"]);
  if (p.at("end") || p.accept(",")) return;
  if (p.at(";")) {
    p.report(fixByWriting(unexpected(p, [",", "end"]), p.token, ","));
    p.bump();
  } else if (p.at("doc") && kind === "named field") {
    const { previous } = p;
    const diagnostic = p.report(error(p.bump(), msg("doc-comment-dangling"), "E0585"));
    if (!p.accept(",") && !p.at("end")) fixByAdding(diagnostic, previous, ",");
  } else if (atSingleColonInPath(p)) {
    p.fail(proposeWriting(error(p.token, msg("path-single-colon")), p.token, "::"));
  } else if (kind === "named field") {
    const diagnostic = missing(p, ",");
    if (startsDeclaration(p)) p.report(fixByAdding(diagnostic, p.previous, ","));
    else p.fail(unexpected(p, [",", "end"], endOf(p.previous)));
  } else if (startsDeclaration(p) || (kind === "tuple field" && startsType(p))) {
    p.report(proposeWriting(unexpected(p, [",", "end"]), endOf(p.previous), ","));
  } else {
    failUnexpected(p);
  }
}

function startsDeclaration(p: Cursor): boolean {
  return p.at("name") || p.at("pub") || p.at("#") || p.at("doc");
}

/** Takes the `let` before a field. An item there is taken too, and leaves the cursor stuck. */
export function recoverFieldKeyword(p: Cursor): void {
  const first = p.token;
  if (p.at("let") && p.peek() === "name") {
    p.report(fixByRemoving(unexpected(p, ["name"]), until(first, p.tokens[p.pos + 1])));
    p.bump();
  } else if (p.peek() !== ":" && (atFunction(p) || p.at("struct") || p.at("enum") || p.at("impl"))) {
    const item = p.attempt(() => parseItemAfterAttributes(p, p.pos, NO_ATTRIBUTES, "module"));
    if (!item) return;
    const span = "name" in item && item.kind !== "Fn" ? cover(first, item.name) : spanOf(item);
    p.fail(error(span, msg("item-among-fields")));
  }
}

/** Resumes at the next line that begins a declaration: a comma within the line may belong to generic arguments. */
export function skipBrokenDeclaration(p: Cursor, start: number): void {
  p.resume();
  while (p.lexeme !== "end") {
    const { kind } = p.previous;
    const isAfterEnd = kind === TokenKind.Comma || kind === TokenKind.CloseBrace;
    if (p.pos > start && isAfterEnd && p.token.has(TokenFlag.LineStart)) return;
    p.bump();
  }
}

/** `struct S<T> where T: Copy, (T);`, at the fields. */
export function whereBeforeFields(p: Cursor, clause: WhereClause): Diagnostic {
  const fieldsIndex = p.pos;
  const fields = cover(p.tokens[fieldsIndex], p.tokens[fieldsIndex + p.tokens[fieldsIndex].extent]);
  const last = p.tokens[fieldsIndex - 1];
  const before = p.tokens[p.tokens.lastIndexOf(clause.first, fieldsIndex) - 1];
  const stale = last.kind === TokenKind.Comma ? cover(last, fields) : fields;
  return error(cover(clause.first, last), msg("where-before-tuple-fields")).fix(
    msg("where-before-tuple-fields.fix"),
    insertAfter(before, sourceText(fields)),
    remove(stale),
  );
}
