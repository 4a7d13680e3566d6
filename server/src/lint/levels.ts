import type { Diagnostic } from "../diagnostics/diagnostic";
import type { CrateSettings } from "../expand/macro";
import type { Report } from "../resolve/findings";

/** Drops the feature gates that the crate has opened. */
export function applyLevels(reports: readonly Report[], crate: CrateSettings): Diagnostic[] {
  return reports.flatMap(({ diagnostic }) => {
    const { feature, span } = diagnostic;
    const macro = span.ctx.expansion?.macro;
    const isOpen =
      feature !== undefined &&
      (crate.features.has(feature) || macro?.isStandard || macro?.unstableFeatures?.includes(feature));
    return isOpen || diagnostic.lint ? [] : [diagnostic];
  });
}
