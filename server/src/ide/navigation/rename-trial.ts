import type { Analysis } from "../../analysis/analysis";
import type { SearchScope } from "../../analysis/search";
import type { Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { describe } from "../../resolve/help/describe";
import { changeBetween } from "../../span/edited-text";
import type { Offset } from "../../span/line-index";
import { contains, inWorkspace, locate, type FileRange } from "../../span/span";
import type { Task } from "../../span/task";
import { spanOf } from "../../syntax/ast";
import type { Replacement } from "../fixes";
import { placeName } from "../ranges";
import { blindSpotsIn, type BlindSpot } from "./blind-spots";
import { membersIn } from "./members";
import { declaringToken, entriesOf, occurrencesIn, startKey, targetKey, type Occurrence } from "./occurrences";
import { refuse, type Refusal } from "./refusal";
import { mayMean, mayReach, type Plan } from "./rename-plan";
import { scopeOf } from "./subject";

/**
 * Makes the edits, asks the resolver whether every name still means what it did, and takes them back. So the rules of
 * scope and hygiene are stated only once. A task that is dropped takes them back too.
 */
export function* tryRename(
  analysis: Analysis,
  plan: Plan,
  name: string,
  replacements: readonly Replacement[],
): Task<Refusal | undefined> {
  const derive = deriveCapturedBy(plan, name);
  if (derive) return refuse(msg("rename-captures", { name, place: placeName(derive) }));
  const edits = new Edits(replacements);
  const names = [plan.name, name];
  const before = yield* occurrencesOf(analysis, names, plan.scope);
  const spot = yield* blindRival(analysis, plan, name, before);
  if (spot) return refuse(msg("rename-blind", { name, place: placeName(locate(spot.token)), reason: spot.reason }));
  const rival = yield* typedRival(analysis, plan, name);
  if (rival) return refuse(msg("rename-needs-types.rival", { name, place: placeName(rival) }));
  const meanings = new Set(before.map((each) => meaningOf(each, (range) => edits.moved(range))));
  const edited = plan.uses.map(({ range }) => edits.moved(range));
  const knownErrors = (yield* errorsIn(analysis, plan.scope)).map(errorKey);
  const scope =
    plan.scope.kind === "item"
      ? { ...plan.scope, offset: edits.movedOffset(plan.scope.path, plan.scope.offset) }
      : plan.scope;

  const originals = edits.apply(analysis);
  try {
    const after = yield* occurrencesOf(analysis, names, scope);
    const error = firstNewError(yield* errorsIn(analysis, scope), knownErrors);
    if (error)
      return refuse(msg("rename-breaks", { place: placeName(locate(inWorkspace(error.span))), error: error.message }));
    const changed = after.find((each) => !meanings.has(meaningOf(each, (range) => range)));
    if (changed) {
      const args = { name, place: placeName(locate(inWorkspace(changed.token))) };
      return refuse(
        edited.some((range) => startKey(range) === startKey(changed.range))
          ? msg("rename-captured", { ...args, other: describe(changed.target) })
          : msg("rename-captures", { ...args, name: changed.token.text }),
      );
    }
    const stillResolved = new Set(after.map(({ range }) => startKey(range)));
    const lost = edited.find((range) => !stillResolved.has(startKey(range)));
    return lost && refuse(msg("rename-lost", { name, place: placeName(lost) }));
  } finally {
    for (const [path, text] of originals) setText(analysis, path, text);
  }
}

/** The replacements of each file, in the order of its text. */
class Edits {
  private readonly byFile = new Map<string, Replacement[]>();

  constructor(replacements: readonly Replacement[]) {
    for (const replacement of replacements) {
      const { path } = replacement.range.source;
      if (!this.byFile.get(path)?.push(replacement)) this.byFile.set(path, [replacement]);
    }
  }

  /** Only its start is moved, which is all that identifies a place. */
  moved(range: FileRange): FileRange {
    return { ...range, start: this.movedOffset(range.source.path, range.start) };
  }

  movedOffset(path: string, offset: Offset): Offset {
    let moved = offset;
    for (const { range, text } of this.byFile.get(path) ?? []) {
      if (range.end > offset) return range.start < offset ? moved - (offset - range.start) : moved;
      moved += text.length - (range.end - range.start);
    }
    return moved;
  }

  /** Gives the texts that it replaced. */
  apply(analysis: Analysis): Map<string, string> {
    const originals = new Map<string, string>();
    for (const [path, replacements] of this.byFile) {
      const original = replacements[0].range.source.text;
      let [result, end] = ["", 0];
      for (const { range, text } of replacements)
        [result, end] = [result + original.slice(end, range.start) + text, range.end];
      originals.set(path, original);
      setText(analysis, path, result + original.slice(end));
    }
    return originals;
  }
}

function setText(analysis: Analysis, path: string, text: string): void {
  analysis.editFile(path, changeBetween(analysis.sourceOf(path)?.text ?? "", text));
}

function* occurrencesOf(analysis: Analysis, names: readonly string[], scope: SearchScope): Task<Occurrence[]> {
  const items = yield* analysis.itemsNaming(names, scope);
  return items.flatMap((item) => occurrencesIn(item, ({ text }) => names.includes(text)));
}

function meaningOf({ range, target }: Occurrence, move: (range: FileRange) => FileRange): string {
  const declaration = declaringToken(target);
  return `${startKey(move(range))} ${declaration ? startKey(move(locate(declaration))) : targetKey(target)}`;
}

/** A use or a definition of the new name that only types could tell from a renamed associated item. */
function* typedRival(analysis: Analysis, { target, scope }: Plan, name: string): Task<FileRange | undefined> {
  if (!target.kind.startsWith("associated-")) return undefined;
  for (const item of yield* analysis.itemsNaming([name], scope)) {
    const rival =
      membersIn(item).find((member) => member.token.text === name && mayMean(member, target)) ??
      occurrencesIn(item, ({ text }) => text === name).find((each) => each.target.kind.startsWith("associated-"));
    if (rival) return locate(inWorkspace(rival.token));
  }
  return undefined;
}

/** Text near a variable, a label or a parameter that has its new name, and that the trial will not resolve. */
function* blindRival(
  analysis: Analysis,
  { target, uses }: Plan,
  name: string,
  resolved: readonly Occurrence[],
): Task<BlindSpot | undefined> {
  if ("owner" in target) return undefined;
  const items = yield* analysis.itemsNaming([name], scopeOf(uses));
  const known = [...resolved, ...items.flatMap(membersIn)].map(({ token }) => token);
  return blindSpotsIn(items, name).find(
    (spot) => mayReach(spot, uses[0]) && !known.some((token) => token.text === name && contains(spot.token, token)),
  );
}

/** A built-in derive is not expanded, but its output names the type with the type's parameters in scope. */
function deriveCapturedBy({ target, uses }: Plan, name: string): FileRange | undefined {
  if (!("param" in target)) return undefined;
  const type = uses
    .flatMap(({ item }) => entriesOf(item))
    .find(({ item, def, derives }) => derives.length > 0 && def?.name === name && contains(spanOf(item), target.token));
  return type && locate(inWorkspace(spanOf(type.derives[0].path)));
}

/** Lints are left out: a name that offends one is the user's choice. */
function* errorsIn(analysis: Analysis, scope: SearchScope): Task<Diagnostic[]> {
  const found: Diagnostic[][] = [];
  if (scope.kind !== "workspace") found.push(yield* analysis.checkFile(scope.path));
  else for (const { id } of analysis.members()) found.push(yield* analysis.checkCrate(id));
  return found.flat().filter(({ severity, lint }) => severity === "error" && lint === undefined);
}

/** Each known key accounts for one error, so a second of its kind on the same line is new. */
function firstNewError(errors: readonly Diagnostic[], knownKeys: readonly string[]): Diagnostic | undefined {
  const unmatched = [...knownKeys];
  for (const error of errors) {
    const index = unmatched.indexOf(errorKey(error));
    if (index < 0) return error;
    unmatched.splice(index, 1);
  }
  return undefined;
}

/** A rename moves nothing to another line. */
function errorKey({ span, code, message }: Diagnostic): string {
  const { source, start } = locate(span);
  return `${source.path}:${source.lines.lineOf(start)} ${code ?? message.slug}`;
}
