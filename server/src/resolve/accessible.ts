import { error, featureGate, type Diagnostic } from "../diagnostics/diagnostic";
import { msg } from "../diagnostics/message";
import type { UnknownCause } from "../expand/macro";
import { MetaReader, metaSpan, type Meta } from "../expand/meta";
import { spanOf, type MetaAttribute } from "../syntax/ast";
import { TokenKind } from "../syntax/token";
import { notePath } from "./crate";
import { NAMESPACES } from "./def";
import type { Place } from "./entry";
import type { Query } from "./lookup";
import { isAccessible } from "./module";
import { resolvePath } from "./path";

/** Whether `#[cfg_accessible(path)]` keeps its item, which it does if the path names anything that is visible there. */
export function isPathAccessible(attr: MetaAttribute, place: Place, query: Query): boolean | UnknownCause | "waiting" {
  const report = (diagnostic: Diagnostic): void => query.findings?.report(diagnostic);
  report(featureGate("cfg_accessible", spanOf(attr.path), msg("cfg-accessible.gate")));
  const word = readPath(attr, report);
  if (!word) return false;
  const root = word.path[0].kind === TokenKind.Colon ? word.path[0] : undefined;
  const path = { root, names: word.path.slice(root ? 1 : 0) };
  notePath(place.module, path.names);
  const outcomes = NAMESPACES.map((ns) => resolvePath({ path, ns, place, use: "macro" }, query.silent()));
  const found = outcomes.filter((outcome) => outcome.kind === "found").filter(({ rest }) => rest === 0);
  if (found.length > 0) return found.some(({ binding }) => !binding || isAccessible(binding.reach, place.module));
  for (const outcome of outcomes) {
    if (outcome.kind === "waiting") return "waiting";
    if (outcome.kind === "unknown") return outcome.cause;
  }
  const needsTypes = outcomes.some((outcome) => {
    if (outcome.kind !== "failed") return true;
    const owner = typeof outcome.within === "object" ? outcome.within.def?.kind : undefined;
    return outcome.reason === "not-a-module" || owner === "enum" || owner === "trait";
  });
  if (needsTypes) report(error(metaSpan(word), msg("cfg-accessible.needs-types")));
  return false;
}

function readPath(
  attr: MetaAttribute,
  report: (diagnostic: Diagnostic) => void,
): (Meta & { kind: "word" }) | undefined {
  const items = attr.args ? new MetaReader(attr.args, 1, report).list(attr.args.length - 1) : [];
  if (!items) return undefined;
  if (items.length === 1 && items[0].kind === "word") return items[0];
  const blamed = items.at(-1);
  return void report(error(blamed ? metaSpan(blamed) : spanOf(attr), msg("cfg-accessible.one-path")));
}
