import type { Analysis } from "../../analysis/analysis";
import type { DefSource } from "../../analysis/std-source";
import type { Def } from "../../resolve/def";
import type { Resolution } from "../../resolve/resolution";
import { locate, type FileRange } from "../../span/span";
import type { Task } from "../../span/task";
import { cursorAt } from "../ranges";
import { declaringToken, startKey, typeBehind } from "./occurrences";
import { subjectAt } from "./subject";

/** Where the name at the cursor is defined. In a macro's definition there may be an answer for each call. */
export function* findDefinitions(analysis: Analysis, cursor: FileRange): Task<FileRange[]> {
  const subject = yield* subjectAt(analysis, cursor);
  if (subject.kind === "macro-variable") return [locate(subject.variable.declaration)];
  const targets = new Set(subject.occurrences.map(({ target }) => target));
  return distinctRanges([...targets].flatMap((target) => definitionsOf(analysis, target)));
}

export function sourceOfDef(analysis: Analysis, def: Def): DefSource | undefined {
  if (def.std) return analysis.findInStdSource(def);
  // A dependency's root is read when its names are first needed.
  def.members?.prepare?.();
  const { token, entry, fields } = def;
  if (!token && !entry?.file) return undefined;
  const item = token && entry?.item;
  const variant = item?.kind === "Enum" ? item.variants.find((each) => each === fields) : undefined;
  return { name: token, node: variant ?? item, file: entry?.file };
}

/** In the order of files and offsets, without text that has no file. */
export function distinctRanges(ranges: readonly FileRange[]): FileRange[] {
  const visible = ranges.filter(({ source }) => source.origin !== "builtin");
  return [...new Map(visible.map((range) => [startKey(range), range])).values()].sort(
    (a, b) => a.source.path.localeCompare(b.source.path) || a.start - b.start,
  );
}

function definitionsOf(analysis: Analysis, written: Resolution): FileRange[] {
  const target = (written.kind === "self-type" && typeBehind(written)) || written;
  if (target.kind === "local") return target.patterns.map(({ name }) => locate(name));
  const source = "owner" in target ? sourceOfDef(analysis, target) : undefined;
  if (source?.file) return [cursorAt(source.file.file.source, 0)];
  const name = source?.name ?? declaringToken(target);
  return name ? [locate(name)] : [];
}
