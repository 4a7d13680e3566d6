import { error, replace } from "../diagnostics/diagnostic";
import { msg } from "../diagnostics/message";
import { configure } from "../expand/cfg";
import { findAttribute, spanOf, type Field, type Visibility } from "../syntax/ast";
import { isPathKeyword } from "../syntax/keywords";
import { Namespace, type Def } from "./def";
import type { Place } from "./entry";
import type { Findings } from "./findings";
import { describe } from "./help/describe";
import { pathFailureError } from "./help/path-failure";
import { Patience, Query } from "./lookup";
import { simplePath } from "./macro-path";
import { isAccessible, narrower, type Reach } from "./module";
import { pathText, resolvePath } from "./path";

/** How far a visibility reaches. One that is wrong counts as `pub`, so that it causes no more errors. */
export function reachOf(visibility: Visibility | undefined, place: Place, findings?: Findings): Reach {
  if (!visibility) return place.module.mod;
  if (!visibility.path) return "public";
  const path = simplePath(visibility.path);
  const span = spanOf(visibility.path);
  const [first] = path.names;
  if (!path.root && !isPathKeyword(first.text) && first.ctx.edition > 2015) {
    const fix = replace(span, `crate::${pathText(path)}`);
    findings?.report(error(span, msg("relative-visibility")).suggest(msg("absolute-path.fix"), "maybe-incorrect", fix));
    return "public";
  }
  const outcome = resolvePath(
    { path, ns: Namespace.Type, place, use: "visibility" },
    new Query(Patience.None, findings),
  );
  if (outcome.kind === "failed") findings?.report(pathFailureError(path, outcome, Namespace.Type, place));
  if (outcome.kind !== "found" || outcome.def.kind === "unknown") return "public";
  const { def } = outcome;
  if (def.kind !== "module" || !def.members)
    findings?.report(error(span, msg("visibility-in-non-module", { what: describe(def) }), "E0577"));
  else if (isAccessible(def.members, place.module)) return def.members;
  else findings?.report(error(span, msg("visibility-not-ancestor", { name: def.name }), "E0742"));
  return "public";
}

/** The fields of a struct, a union or a variant that `cfg` leaves in for certain. */
export function enabledFields({ fields, owner }: Def): Field[] {
  if (!fields || !owner) return [];
  const { settings } = owner.crate;
  return fields.fields.filter(
    ({ attrs }) => attrs.length === 0 || configure(attrs, settings, () => undefined).kind === "enabled",
  );
}

/** A constructor is no more visible than any of its fields, and `#[non_exhaustive]` keeps it in its crate. */
export function constructorReach(constructor: Def, typeReach: Reach, place: Place): Reach {
  const own = findAttribute(constructor.attrs, "non_exhaustive")
    ? narrower(typeReach, place.module.crate.root)
    : typeReach;
  if (constructor.kind !== "tuple-struct") return own;
  return enabledFields(constructor).reduce((reach, field) => narrower(reach, reachOf(field.visibility, place)), own);
}
