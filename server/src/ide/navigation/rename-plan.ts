import type { Analysis } from "../../analysis/analysis";
import type { SearchScope } from "../../analysis/search";
import { msg, type Message } from "../../diagnostics/message";
import { DeclarativeMacro } from "../../expand/declarative";
import type { Def } from "../../resolve/def";
import { describe } from "../../resolve/help/describe";
import { isAccessible } from "../../resolve/module";
import { reachOf } from "../../resolve/reach";
import type { Resolution } from "../../resolve/resolution";
import type { ResolvedItem } from "../../resolve/resolved-item";
import { contains, coverAll, isFromExpansion, locate, type FileRange } from "../../span/span";
import type { Task } from "../../span/task";
import { findAttribute } from "../../syntax/ast";
import { isPathKeyword } from "../../syntax/keywords";
import { TokenKind, type Token } from "../../syntax/token";
import { encloses, placeName, touches } from "../ranges";
import { blindSpotsIn, type BlindSpot } from "./blind-spots";
import { membersIn, type Member } from "./members";
import {
  declaringToken,
  isInTraitImpl,
  isSpelledInSource,
  occurrencesIn,
  startKey,
  targetKey,
  tokenKey,
  typeBehind,
  type Occurrence,
} from "./occurrences";
import { refuse, type Refusal } from "./refusal";
import { WORKSPACE, scopeOf, type Subject } from "./subject";

/** A rename that is known to reach every use. */
export interface Plan {
  readonly kind: "plan";
  readonly name: string;
  readonly target: Resolution;
  readonly scope: SearchScope;
  /** One for each place to edit, in the order of the text. */
  readonly uses: readonly Occurrence[];
  /** Where the old name is that of a field, a method or an associated item. */
  readonly members: readonly Member[];
}

export function* planRename(
  analysis: Analysis,
  subject: Extract<Subject, { kind: "name" }>,
  cursor: FileRange,
): Task<Plan | Refusal> {
  const first = subject.occurrences.at(0);
  if (!first) {
    const isOff = (yield* analysis.inactiveCode(cursor.source.path)).some(({ span }) => encloses(locate(span), cursor));
    return refuse(isOff ? msg("rename-inactive") : whyUnresolved(subject.items, cursor));
  }
  const obstacle = obstacleOf(first);
  if (obstacle) return refuse(obstacle);

  const name = first.token.text;
  const key = nameKey(first);
  const home = scopeOf(subject.occurrences);
  const near = yield* analysis.itemsNaming([name], home);
  // Where hygiene lets a macro's text name the target, the macro's other calls have a say too.
  const isNamedByMacro = (item: ResolvedItem): boolean =>
    occurrencesIn(item, (token) => token.text === name && isFromExpansion(token)).some((each) => nameKey(each) === key);
  const scope = home !== WORKSPACE && near.some(isNamedByMacro) ? WORKSPACE : home;
  const items = scope === home ? near : yield* analysis.itemsNaming([name], scope);
  const occurrences: Occurrence[] = [];
  const members: Member[] = [];
  for (const item of items) {
    for (const each of occurrencesIn(item, ({ text }) => text === name)) occurrences.push(each);
    for (const member of membersIn(item)) if (member.token.text === name) members.push(member);
    yield;
  }
  const own = occurrences.filter((each) => nameKey(each) === key && isSpelledInSource(each.token));
  const uses = new Map(own.map((use) => [startKey(use.range), use]));
  const resolved = new Set(occurrences.map(({ range }) => startKey(range)));
  const unresolved = members.filter(({ token }) => !resolved.has(startKey(locate(token))));
  const at = (token: Token): { name: string; place: string } => ({ name, place: placeName(locate(token)) });

  const foreign = own.find(({ range }) => range.source.origin !== "workspace");
  if (foreign) return refuse(msg("rename-foreign-use", at(foreign.token)));
  const shared = occurrences.find((each) => uses.has(startKey(each.range)) && nameKey(each) !== key);
  if (shared) {
    const args = { ...at(shared.token), other: describe(shared.target) };
    return refuse(isFromExpansion(shared.token) ? msg("rename-calls-disagree", args) : msg("rename-shared", args));
  }
  const isVariant = first.target.kind.endsWith("variant");
  const typed =
    members.find(
      ({ kind, token }) =>
        kind !== "shorthand" && !(isVariant && kind === "associated") && uses.has(startKey(locate(token))),
    ) ?? unresolved.find((member) => !first.alias && mayMean(member, first.target));
  if (typed) return refuse(msg("rename-needs-types.use", at(typed.token)));

  const known = [...occurrences, ...members].map(({ token }) => locate(token));
  const spot = blindSpotsIn(near, name).find(
    (each) => mayReach(each, first) && !known.some((range) => encloses(locate(each.token), range)),
  );
  if (spot) return refuse(msg("rename-blind", { ...at(spot.token), reason: spot.reason }));
  const ordered = [...uses.values()].sort((a, b) => a.range.start - b.range.start);
  return { kind: "plan", name, target: first.target, scope, uses: ordered, members };
}

/** Whether `member` could be the target, were the types known. */
export function mayMean(member: Member, { kind }: Resolution): boolean {
  if (member.kind === "method") return kind === "associated-function";
  if (member.kind !== "associated") return false;
  if (!kind.endsWith("variant")) return kind.startsWith("associated-");
  const type = member.base && typeBehind(member.base);
  return !type || type.kind === "associated-type" || type.kind === "unknown";
}

/** An alias is renamed apart from what it stands for. */
function nameKey({ alias, target }: Occurrence): string {
  return alias ? tokenKey(alias) : targetKey(target);
}

function whyUnresolved(items: readonly ResolvedItem[], cursor: FileRange): Message {
  const isAtCursor = ({ token }: { token: Token }): boolean => touches(locate(token), cursor);
  const member = items.flatMap(membersIn).find(isAtCursor);
  if (member) return msg("rename-needs-types", { name: member.token.text, kind: member.kind });
  const word = items
    .flatMap(({ entry }) => entry.item.tokens)
    .find((token) => (token.kind === TokenKind.Ident || token.kind === TokenKind.Lifetime) && isAtCursor({ token }));
  const spot = word && blindSpotsIn(items, word.text).find(isAtCursor);
  if (!spot) return msg("rename-nothing");
  return msg("rename-blind", { name: word.text, place: placeName(cursor), reason: spot.reason });
}

/** What rules a rename out, wherever the uses are. */
function obstacleOf({ token, target, alias }: Occurrence): Message | undefined {
  const name = token.text;
  if (isPathKeyword(name) || name === "_") return msg("rename-keyword", { name });
  const declaration = alias ?? declaringToken(target);
  const what = describe(target, name);
  if (target.kind === "module" && !declaration) return msg("rename-crate", { what });
  if (declaration?.anchor.source.origin !== "workspace") return msg("rename-foreign", { what });
  if (!isSpelledInSource(declaration)) return msg("rename-generated", { what });
  if (alias) return undefined;
  if (target.kind === "unknown" || isInTraitImpl(target) || (target.kind === "local" && target.isDoubtful))
    return msg("rename-unknown", { name });
  if (!("owner" in target)) return undefined;
  if (target.entry?.derives.some(({ cause }) => cause)) return msg("rename-derive", { what });
  if (target.entry?.file && !findAttribute(target.attrs, "path")) return msg("rename-file-module", { name });
  return isSymbolName(target) ? msg("rename-symbol", { what }) : undefined;
}

/** Whether the linker knows the item by this name. */
function isSymbolName({ kind, attrs, entry }: Def): boolean {
  if (kind !== "function" && kind !== "static") return false;
  const has = (name: string): boolean => findAttribute(attrs, name) !== undefined;
  return entry?.place.context === "extern" ? !has("link_name") : has("no_mangle") && !has("export_name");
}

/** Rules out the spots from which hygiene or privacy keeps the target. */
export function mayReach(
  { token, isAfterDot, reason, item }: BlindSpot,
  { target, alias, item: home }: Occurrence,
): boolean {
  if (isAfterDot) return target.kind === "associated-function";
  if (!("owner" in target)) {
    const declaration = declaringToken(target);
    const expansion = declaration?.ctx.expansion;
    const macro = expansion && home.findings.calls.find((call) => call.expansion === expansion)?.macro;
    if (!(macro instanceof DeclarativeMacro) || !expansion?.rule) return true;
    const template = macro.rules[expansion.rule.index].templateTokens;
    return contains(coverAll(template), token);
  }
  const { entry, owner } = target;
  const { module } = item.entry.place;
  // A file that several crates share has a `Def` in each, and the reach of one says nothing about the other crates.
  if (alias || reason === "uncalled" || target.macro || !entry || owner?.kind !== "mod" || owner.crate !== module.crate)
    return true;
  return item.entry.item.kind === "MacroDef" || isAccessible(reachOf(entry.item.visibility, entry.place), module);
}
