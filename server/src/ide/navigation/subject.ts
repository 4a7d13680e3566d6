import type { Analysis } from "../../analysis/analysis";
import type { SearchScope } from "../../analysis/search";
import type { ResolvedItem } from "../../resolve/resolved-item";
import { isFromExpansion, locate, type FileRange } from "../../span/span";
import type { Task } from "../../span/task";
import { TokenKind } from "../../syntax/token";
import { touches } from "../ranges";
import { macroVariableAt, type MacroVariable } from "./macro-variables";
import { declaringToken, occurrencesAt, targetKey, type Occurrence } from "./occurrences";

export const WORKSPACE: SearchScope = { kind: "workspace" };

/** What the cursor is on. */
export type Subject =
  | { readonly kind: "macro-variable"; readonly variable: MacroVariable }
  /** Without occurrences, it is on nothing that resolves. */
  | { readonly kind: "name"; readonly occurrences: readonly Occurrence[]; readonly items: readonly ResolvedItem[] };

/** In a macro's definition, this goes by the calls that are at hand. */
export function subjectAmong(items: readonly ResolvedItem[], cursor: FileRange): Subject {
  const variable = macroVariableAt(items, cursor);
  return variable
    ? { kind: "macro-variable", variable }
    : { kind: "name", occurrences: occurrencesAt(items, cursor), items };
}

/** In a macro's definition, this goes by all the calls in the workspace. */
export function* subjectAt(analysis: Analysis, cursor: FileRange): Task<Subject> {
  const items = analysis.itemsAt(cursor.source.path, cursor.start);
  const subject = subjectAmong(items, cursor);
  const word = items
    .flatMap(({ entry: { item } }) => (item.kind === "MacroDef" ? item.body : []))
    .find((token) => NAME_HOLDERS.includes(token.kind) && touches(locate(token), cursor));
  if (subject.kind === "macro-variable" || !word) return subject;
  return subjectAmong(yield* analysis.itemsNaming([word.text], WORKSPACE), cursor);
}

/** A string may capture names. */
const NAME_HOLDERS = [TokenKind.Ident, TokenKind.Lifetime, TokenKind.Str];

/** Where all the uses of these targets lie. What a macro's own text declares is used wherever the macro is. */
export function scopeOf(occurrences: readonly Occurrence[]): SearchScope {
  if (new Set(occurrences.map(({ target }) => targetKey(target))).size !== 1) return WORKSPACE;
  const [{ target, item }] = occurrences;
  const declaration = declaringToken(target);
  const isInner = !("owner" in target) || (target.owner?.kind === "block" && !target.macro);
  if (!isInner || !declaration || isFromExpansion(declaration)) return WORKSPACE;
  const { source, start } = locate(declaration);
  const isIncluded = item.entry.item.tokens.every(({ anchor }) => anchor.source !== source);
  return isIncluded ? WORKSPACE : { kind: "item", path: source.path, offset: start };
}
