import type { Analysis } from "../../analysis/analysis";
import { msg } from "../../diagnostics/message";
import { formatLayoutOf } from "../../expand/builtin/format-args";
import { LATEST_EDITION } from "../../span/edition";
import { contains, locate, sourceText, type FileRange } from "../../span/span";
import type { Task } from "../../span/task";
import { isPathKeyword, spellName } from "../../syntax/keywords";
import { TokenKind, type Token } from "../../syntax/token";
import type { Replacement } from "../fixes";
import { cursorAt } from "../ranges";
import type { MacroVariable } from "./macro-variables";
import { startKey, type Occurrence } from "./occurrences";
import { refuse, type Refusal } from "./refusal";
import { planRename, type Plan } from "./rename-plan";
import { tryRename } from "./rename-trial";
import { subjectAt } from "./subject";

const NAME = /^[\p{XID_Start}_]\p{XID_Continue}*$/u;

type Prepared = { readonly kind: "ready"; readonly range: FileRange; readonly text: string } | Refusal;

type Renamed = { readonly kind: "edits"; readonly replacements: readonly Replacement[] } | Refusal;

/** Gives every reason to refuse that does not depend on the new name, before the user has typed one. */
export function* prepareRename(analysis: Analysis, cursor: FileRange): Task<Prepared> {
  const subject = yield* subjectAt(analysis, cursor);
  const ready = (token: Token): Prepared => ({ kind: "ready", range: locate(token), text: sourceText(token) });
  if (subject.kind === "macro-variable") return ready(subject.variable.atCursor);
  const plan = yield* planRename(analysis, subject, cursor);
  return plan.kind === "refused" ? plan : ready(subject.occurrences[0].token);
}

/** `typed` may come with or without its `r#`, `'` or `$`. */
export function* rename(analysis: Analysis, cursor: FileRange, typed: string): Task<Renamed> {
  const subject = yield* subjectAt(analysis, cursor);
  if (subject.kind === "macro-variable") return renameVariable(subject.variable, typed);
  const plan = yield* planRename(analysis, subject, cursor);
  if (plan.kind === "refused") return plan;

  const sigil = plan.name.startsWith("'") ? "'" : "";
  const word = wordOf(typed, sigil);
  if (!word || isPathKeyword(word) || (sigil && spellName(word, LATEST_EDITION) !== word))
    return refuse(msg("rename-invalid", { name: typed }));
  const name = sigil + word;
  if (name === plan.name) return { kind: "edits", replacements: [] };
  const replacements = replacementsFor(plan, name);
  return (
    (yield* tryRename(analysis, plan, name, replacements)) ?? { kind: "edits", replacements: joined(replacements) }
  );
}

function renameVariable({ declaration, uses, namesInRule }: MacroVariable, typed: string): Renamed {
  const name = wordOf(typed, "$");
  if (!name || name === "crate") return refuse(msg("rename-invalid", { name: typed }));
  if (name === declaration.text) return { kind: "edits", replacements: [] };
  if (namesInRule.has(name)) return refuse(msg("rename-variable-taken", { name: `$${name}` }));
  return { kind: "edits", replacements: uses.map((token) => ({ range: locate(token), text: name })) };
}

function wordOf(typed: string, sigil: string): string | undefined {
  const text = typed.trim().normalize("NFC");
  const word = (text.startsWith(sigil) ? text.slice(sigil.length) : text).replace(/^r#/, "");
  return NAME.test(word) && word !== "_" ? word : undefined;
}

/** In the order of the text, within each file. */
function replacementsFor({ uses, members }: Plan, name: string): Replacement[] {
  const shorthands = new Map(
    members.flatMap((member) => (member.kind === "shorthand" ? [[startKey(locate(member.token)), member.first]] : [])),
  );
  return uses.flatMap((use) => {
    const { token, range } = use;
    const own = { range, text: isInFormatString(use) ? name : spellName(name, token.ctx.edition) };
    const field = shorthands.get(startKey(range));
    return field
      ? [{ range: cursorAt(range.source, locate(field).start), text: `${sourceText(token)}: ` }, own]
      : [own];
  });
}

/** A keyword needs no `r#` there, and may not have one. */
function isInFormatString({ token, item }: Occurrence): boolean {
  return item.findings.calls.some(({ expansion, output }) => {
    if (!formatLayoutOf(expansion) || output.kind !== "tokens") return false;
    return output.tokens.some((string) => string.kind === TokenKind.Str && contains(string, token));
  });
}

/** Clients differ on the order of two edits that start at one place. */
function joined(replacements: readonly Replacement[]): Replacement[] {
  const result: Replacement[] = [];
  for (const { range, text } of replacements) {
    const last = result.at(-1);
    if (last && startKey(last.range) === startKey(range)) result[result.length - 1] = { range, text: last.text + text };
    else result.push({ range, text });
  }
  return result;
}
