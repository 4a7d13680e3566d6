import { lint } from "../diagnostics/diagnostic";
import { msg, verbatim } from "../diagnostics/message";
import type { AttributeScope } from "../resolve/entry";
import type { Report } from "../resolve/findings";
import type { ResolvedItem } from "../resolve/resolved-item";
import type { Token } from "../syntax/token";
import { levelRequests, type LevelRequest } from "./level-attributes";
import type { LevelRegion } from "./level-regions";
import type { LintLevels } from "./levels";
import { lookUpLintName, membersOfGroup } from "./registry";

/** One name in an `#[expect(…)]` that we can judge, because we find its lints wherever rustc does. */
export interface Expectation {
  readonly request: LevelRequest;
  readonly attributes: AttributeScope;
}

const ITSELF = "unfulfilled_lint_expectations";

/** The expectations on an item and inside its bodies. */
export function expectationsIn(regions: readonly LevelRegion[]): Expectation[] {
  const expectations: Expectation[] = [];
  for (const { isCall, attributes } of regions) {
    // rustc drops the attributes of a call when it expands it.
    if (isCall) continue;
    for (const request of levelRequests(attributes.attrs))
      if (request.level === "expect" && isCheckable(request.name)) expectations.push({ request, attributes });
  }
  return expectations;
}

/** The expectations that code we could not follow may fulfil: those around the item, and all inside it. */
export function excusedBy(
  { findings, entry }: ResolvedItem,
  inside: readonly Expectation[],
  levels: LintLevels,
): Token[] {
  const isBroken = findings.reports.some(({ diagnostic }) => diagnostic.severity === "error" && !diagnostic.feature);
  if (!isBroken && !findings.isIncomplete && findings.unseenIn.size + findings.mentioned.size === 0) return [];
  const excused = levels.expectationsAround(entry.attributes);
  for (const { request } of inside) excused.push(request.token);
  return excused;
}

export function unfulfilled({ request: { name, span, reason }, attributes }: Expectation): Report {
  const diagnostic = lint("unfulfilled_lint_expectations", span, msg("expectation-unfulfilled", { name }));
  if (reason !== undefined) diagnostic.note(verbatim(reason));
  if (name === ITSELF) diagnostic.note(msg("expectation-unfulfilled.itself"));
  return { diagnostic, attributes };
}

function isCheckable(name: string): boolean {
  const found = lookUpLintName(name);
  if (found.kind === "lint") return found.lint.isExhaustive === true || name === ITSELF;
  const members = found.kind === "group" ? membersOfGroup(found.name) : [];
  return members.length > 0 && members.every(({ isExhaustive }) => isExhaustive);
}
