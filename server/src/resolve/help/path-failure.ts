import { error, replace, type Diagnostic, type Suggestion } from "../../diagnostics/diagnostic";
import { msg, type Message } from "../../diagnostics/message";
import { cover, type Span } from "../../span/span";
import type { Rib } from "../body/scopes";
import { Def, Namespace } from "../def";
import type { Place } from "../entry";
import { Import, type SimplePath } from "../import";
import type { PathFailure } from "../path";
import { loadableCrate } from "../preludes";
import type { Resolution } from "../resolution";
import { describe, describeModule } from "./describe";
import { explainDisabled, explainDisabledAround } from "./disabled";
import { candidatePaths, importSuggestions } from "./import-candidates";
import { namesIn, namesInScope, similarNameSuggestions } from "./similar-names";

const MAX_OTHER_PATHS = 4;

/** E0433: a path breaks off before its end, or a macro's path at its end. */
export function pathFailureError(
  path: SimplePath,
  failure: PathFailure,
  ns: Namespace,
  place: Place,
  rib?: Rib,
): Diagnostic {
  const token = path.names[failure.index];
  const diagnostic = error(token, failureMessage(path, failure, place), "E0433");
  addHelp(diagnostic, path, failure, [failure.index === path.names.length - 1 ? ns : Namespace.Type], place, rib);
  return diagnostic;
}

/** Adds to the error of an import what went wrong in one of its paths. */
export function explainFailure(
  diagnostic: Diagnostic,
  span: Span,
  path: SimplePath,
  failure: PathFailure,
  namespaces: readonly Namespace[],
  leaf: Import,
): void {
  diagnostic.label(span, failureMessage(path, failure, leaf.entry.place));
  addHelp(diagnostic, path, failure, namespaces, leaf.entry.place, leaf);
}

function failureMessage(
  { names }: SimplePath,
  { reason, index, within, def }: PathFailure,
  { module }: Place,
): Message {
  const name = names[index].text;
  if (reason === "above-root") return msg("super-above-root");
  if (reason === "misplaced-keyword") return msg("misplaced-path-keyword", { word: name });
  if (def) return msg("not-a-module", { what: describe(def, name) });
  if (within === "crates") return msg("missing-crate", { name });
  if (within) return msg("missing-in-module", { name, module: describeModule(within, module) });
  if (name === "Self") return msg("self-type-outside-impl");
  return /^\p{Lu}/u.test(name) ? msg("missing-name", { source: "type", name }) : msg("missing-module", { name });
}

function addHelp(
  diagnostic: Diagnostic,
  path: SimplePath,
  failure: PathFailure,
  namespaces: readonly Namespace[],
  place: Place,
  around: Rib | Import | undefined,
): void {
  if (failure.reason !== "missing") return;
  const { within, index } = failure;
  const token = path.names[index];
  const { module } = place;
  if (typeof within === "object") explainDisabled(diagnostic, token.text, within);
  else explainDisabledAround(diagnostic, token.text, module);
  if (index === 0 && loadableCrate(module.crate, token.text))
    diagnostic.help(msg("missing-module.extern-crate", { name: token.text }));
  const isLast = index === path.names.length - 1;
  const leadsOn = (target: Resolution): boolean =>
    isLast || !(around instanceof Import) || (target instanceof Def && target.members !== undefined);
  diagnostic.suggestLater(() => {
    const rib = around instanceof Import ? undefined : around;
    const named = namespaces.flatMap((ns) =>
      typeof within === "object" ? namesIn(within, ns, module) : namesInScope(token, ns, place, rib),
    );
    const similar = similarNameSuggestions(token, named, leadsOn);
    if (around instanceof Import) return [...otherPaths(around, index, namespaces, leadsOn), ...similar];
    return index === 0 && !path.root ? [...importSuggestions(token, namespaces, module, leadsOn), ...similar] : similar;
  });
}

/** Other ways to the name that an import did not find, where its path is written in one piece. */
function otherPaths(
  { path, tree, module }: Import,
  index: number,
  namespaces: readonly Namespace[],
  accepts: (def: Def) => boolean,
): Suggestion[] {
  const [first, token] = [path.root ?? path.names[0], path.names[index]];
  if (index > 0 && tree?.prefix[0] !== path.names[0]) return [];
  const paths = candidatePaths(token, namespaces, module, accepts);
  return paths.slice(0, MAX_OTHER_PATHS).map((text) => ({
    message: msg("private-name.public-path", { path: text }),
    edits: [replace(cover(first, token), text)],
    applicability: "maybe-incorrect",
  }));
}
