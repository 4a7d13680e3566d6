import type { Diagnostic } from "../diagnostics/diagnostic";
import type { ResolvedItem } from "../resolve/resolved-item";
import type { Token } from "../syntax/token";
import { excusedBy, expectationsIn, type Expectation } from "./expectations";
import { levelAttributes } from "./level-checks";
import { placeInRegions, regionsOf, type LevelRegion } from "./level-regions";
import type { LintLevels } from "./levels";
import { macroAuthors } from "./macro-authors";
import { deprecated } from "./names/deprecated";
import { naming } from "./style/naming";
import { oldSyntax } from "./style/old-syntax";
import { unsafeCode } from "./style/unsafe-code";
import { redundantSemicolons, unusedDocComments, unusedLabels } from "./unused/clutter";
import { unusedInBodies } from "./unused/definitions";
import { unusedVariables } from "./unused/variables";
import { wrappedExpressions } from "./unused/wrapped-expressions";
import { wrappedPatternsAndTypes } from "./unused/wrapped-patterns-and-types";
import { VALIDATION_PASSES } from "./validate";
import { PassSet } from "./walk";

const passes = new PassSet([
  ...VALIDATION_PASSES,
  levelAttributes,
  unusedInBodies,
  unusedVariables(),
  unusedLabels,
  unusedDocComments,
  redundantSemicolons,
  wrappedExpressions,
  wrappedPatternsAndTypes,
  naming,
  oldSyntax,
  unsafeCode,
  deprecated,
  macroAuthors,
]);

interface ItemLints {
  /** With their levels applied. */
  readonly diagnostics: readonly Diagnostic[];
  /** The expectations, in the item or around it, that it fulfils or may fulfil. */
  readonly fulfilled: readonly Token[];
  readonly expectations: readonly Expectation[];
  readonly regions: readonly LevelRegion[];
}

/** Runs every check that needs only one item, and gives what they and the resolver found its level. */
export function lintItem(resolved: ResolvedItem, levels: LintLevels): ItemLints {
  const regions = regionsOf(resolved);
  const earlier = resolved.findings.reports.map((report) => placeInRegions(report, regions));
  const expectations = expectationsIn(regions);
  const fulfilled = excusedBy(resolved, expectations, levels);
  const fulfil = (token: Token): void => void fulfilled.push(token);
  const diagnostics = levels.apply([...earlier, ...passes.run(resolved, levels, fulfil)], fulfil);
  return { diagnostics, fulfilled, expectations, regions };
}
