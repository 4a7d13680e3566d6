import {
  error,
  insertAfter,
  insertBefore,
  replace,
  type Diagnostic,
  type Suggestion,
} from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { isFromExpansion, sourceText, type Span } from "../../span/span";
import { spanOf, type Field, type Node, type Pattern } from "../../syntax/ast";
import type { Token } from "../../syntax/token";
import { EXPECTATIONS, type PathSource } from "../body/expectations";
import type { Resolver } from "../body/resolver";
import { Def, Namespace } from "../def";
import type { SimplePath } from "../import";
import type { Module } from "../module";
import { pathText, type PathFailure } from "../path";
import { enabledFields } from "../reach";
import type { Resolution } from "../resolution";
import { describe, describeModule } from "./describe";
import { explainDisabled, explainDisabledAround } from "./disabled";
import { explainHiddenName } from "./hygiene";
import { importCandidates, importSuggestions, pathsTo } from "./import-candidates";
import { memberSuggestions } from "./self-members";
import { namesIn, namesInScope, similarNameSuggestions } from "./similar-names";

/** A path whose last name is missing, or is not the kind of thing that its position needs. */
interface UnexpectedName {
  readonly path: SimplePath;
  readonly span: Span;
  readonly source: PathSource;
  readonly found: Resolution | undefined;
  readonly within: PathFailure["within"];
  /** The call or the pattern that the path heads. */
  readonly around: Node | undefined;
}

export function unexpectedName(r: Resolver, problem: UnexpectedName): Diagnostic {
  const { path, source, found, within } = problem;
  const { ns, accepts } = EXPECTATIONS[source];
  const token = path.names[path.names.length - 1];
  const { place, rib, entry } = r;
  const isLone = path.names.length === 1 && !path.root;
  const diagnostic = headline(r, problem, token);
  const ribWithName = r.declared.has(token.text) ? rib : undefined;
  if (typeof within === "object") explainDisabled(diagnostic, token.text, within);
  else if (isLone && !explainHiddenName(diagnostic, token, ribWithName, place.module, ns))
    explainDisabledAround(diagnostic, token.text, place.module);
  if (token.text === "self" || token.text === "Self") return diagnostic;
  if (found instanceof Def) explainWrongKind(diagnostic, problem, found, r);
  const members = (): Suggestion[] => (isLone ? memberSuggestions(token, source, entry, rib) : []);
  // A fix in a macro's body is judged by how many expansions ask for it, so there it cannot wait.
  if (isFromExpansion(token)) diagnostic.readySuggestions.push(...members());
  else diagnostic.suggestLater(members);
  const fits = (target: Resolution): boolean => accepts.includes(target.kind);
  return diagnostic.suggestLater((): Suggestion[] => {
    if (typeof within === "object") return similarNameSuggestions(token, namesIn(within, ns, place.module), fits);
    if (!isLone) return [];
    const similar = similarNameSuggestions(token, namesInScope(token, ns, place, rib), fits);
    const imports = importSuggestions(token, [ns], place.module, fits);
    // A type that is spelt right somewhere is likelier than a slip; with variables it is the other way round.
    return /^\p{Lu}/u.test(token.text)
      ? [...imports, ...similar, ...(source === "type" ? enumsWithVariant(token, place.module) : [])]
      : [...similar, ...imports];
  });
}

function headline({ place }: Resolver, problem: UnexpectedName, token: Token): Diagnostic {
  const { path, source, found, within, around } = problem;
  const span = around && found instanceof Def && wantsOtherBrackets(found) ? spanOf(around) : problem.span;
  const { ns, missingCode, wrongKindCode } = EXPECTATIONS[source];
  const name = token.text;
  if (path.names.length === 1 && name === "self" && ns === Namespace.Value)
    return error(span, msg("self-outside-method"), "E0424");
  const isSelfType = path.names.length === 1 && name === "Self" && ns === Namespace.Type;
  if (found)
    return error(
      span,
      msg("wrong-kind-of-name", { source, what: describe(found, pathText(path)) }),
      isSelfType ? "E0411" : wrongKindCode,
    );
  if (isSelfType) return error(token, msg("self-type-outside-impl"), "E0411");
  if (within === "crates") return error(token, msg("missing-crate", { name }), missingCode);
  return error(
    token,
    within
      ? msg("missing-in-module", { name, module: describeModule(within, place.module) })
      : msg("missing-name", { source, name }),
    missingCode,
  );
}

function wantsOtherBrackets({ kind, fields, std }: Def): boolean {
  return (
    kind === "unit-variant" ||
    kind === "unit-struct" ||
    ((kind === "struct" || kind === "variant") && (std !== undefined || fields?.shape === "named"))
  );
}

function explainWrongKind(
  diagnostic: Diagnostic,
  { path, span, source, around }: UnexpectedName,
  found: Def,
  { place, entry }: Resolver,
): void {
  if (around?.kind === "TupleStructPattern" && found.fields?.shape === "named") {
    const fields = bracedFields(enabledFields(found), around.patterns);
    diagnostic.fix(msg("wrong-kind-of-name.braces"), replace(spanOf(around), `${pathText(path)} ${fields}`));
  }
  const type = found.kind === "variant" && source === "type" ? found.owner?.def : undefined;
  if (type) diagnostic.suggestLater(() => enumSuggestions(type, span, place.module));
  const param =
    found.kind === "builtin-type" && "generics" in entry.item
      ? entry.item.generics.params.find(
          (each) => each.kind === "TypeParam" && each.bounds.length === 1 && each.bounds[0].first === path.names[0],
        )
      : undefined;
  if (param)
    diagnostic.fix(
      msg("wrong-kind-of-name.const-parameter", { name: param.name.text }),
      insertBefore(param.name, "const "),
    );
  if (found.kind === "macro" && source === "callee")
    diagnostic.suggest(msg("wrong-kind-of-name.macro"), "maybe-incorrect", insertAfter(span, "!"));
  if (found.kind === "struct" && found.fields?.shape === "tuple")
    diagnostic.note(msg("private-name.constructor"), found.token);
  else if (found.token) diagnostic.note(msg("wrong-kind-of-name.declared", { name: found.name }), found.token);
}

/** Pairs the patterns with the fields in order; a field that has none is bound by its name. */
function bracedFields(fields: readonly Field[], patterns: readonly Pattern[]): string {
  if (fields.length === 0) return "{}";
  if (patterns.length === 0 || patterns.some(({ kind }) => kind === "RestPattern")) return "{ .. }";
  const pairs = fields.map(({ name }, index) => {
    const pattern = index < patterns.length ? sourceText(spanOf(patterns[index])) : name?.text;
    return !name || pattern === name.text ? pattern : `${name.text}: ${pattern}`;
  });
  return `{ ${pairs.join(", ")} }`;
}

function enumsWithVariant(token: Token, from: Module): Suggestion[] {
  return importCandidates(token.text, [Namespace.Type], from, token.ctx.edition).flatMap(({ def }) =>
    def.kind === "variant" && def.owner?.def && def.owner.crate === from.crate
      ? enumSuggestions(def.owner.def, token, from)
      : [],
  );
}

/** A variant is no type, but its enum is. */
function enumSuggestions(type: Def, span: Span, from: Module): Suggestion[] {
  return (type.owner === from.mod ? [type.name] : pathsTo(type, from, span.ctx.edition)).map((path) => ({
    message: msg("wrong-kind-of-name.enum", { path }),
    edits: [replace(span, path)],
    applicability: "maybe-incorrect",
  }));
}
