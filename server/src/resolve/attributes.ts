import { error, remove, type Diagnostic } from "../diagnostics/diagnostic";
import { msg } from "../diagnostics/message";
import { builtinAttribute } from "../expand/builtin-attributes";
import type { Macro, UnknownCause } from "../expand/macro";
import { cover, endOf, type Span } from "../span/span";
import { spanOf, type Attribute, type MetaAttribute, type Path } from "../syntax/ast";
import { stringValue } from "../syntax/literal";
import { parseAttributeAt } from "../syntax/parser";
import { TokenKind, isLiteral, isOpening, type Token } from "../syntax/token";
import { isPathAccessible } from "./accessible";
import { macroAs } from "./def";
import type { Place } from "./entry";
import { Patience, type Query } from "./lookup";
import { resolveMacroPath } from "./macro-path";

/** The text of `#[name = "text"]`. */
export function attributeString({ value }: MetaAttribute): string | undefined {
  return value?.kind === "LiteralExpr" ? stringValue(value.token) : undefined;
}

/** The identifiers in every `#[name(…)]`. */
export function attributeWords(attrs: readonly Attribute[], name: string): Token[] {
  return attrs
    .flatMap((attr) => (attr.kind === "Attribute" && attr.name === name ? (attr.args ?? []) : []))
    .filter((token) => token.kind === TokenKind.Ident);
}

export function isInert(attr: Attribute): boolean {
  return attr.kind === "DocComment" || (!attr.path.root && builtinAttribute(attr.name) !== undefined);
}

export interface ResolvedDerive {
  readonly path: Path;
  /** Absent when the derive is unknown or missing. */
  readonly macro: Macro | undefined;
  readonly cause: UnknownCause | undefined;
  /** Its own attribute and the `derive`s above, which are not part of its input. */
  readonly spent: readonly MetaAttribute[];
}

/** What the attributes that are not inert do to their node. */
export interface Annotation {
  /** Those that come before any attribute macro; the others are part of its input. */
  readonly derives: readonly ResolvedDerive[];
  readonly helpers: Place["helpers"];
  readonly effect:
    | { readonly kind: "none" }
    | { readonly kind: "removed"; readonly condition: Span }
    | { readonly kind: "macro"; readonly macro: Macro; readonly attribute: MetaAttribute }
    | { readonly kind: "unknown"; readonly cause: UnknownCause };
  /** The `derive` attributes that `derives` came from. */
  readonly deriveAttributes: readonly MetaAttribute[];
  /** The standard attribute macro among them that is for one kind of item only. */
  readonly restricted: { readonly name: string; readonly attribute: MetaAttribute } | undefined;
}

/** Resolves derives and attribute macros in order, up to the first that takes the node over. */
export function resolveAttributes(attrs: readonly Attribute[], place: Place, query: Query): Annotation | "waiting" {
  const derives: ResolvedDerive[] = [];
  const deriveAttributes: MetaAttribute[] = [];
  let helpers = place.helpers;
  let restricted: Annotation["restricted"];
  const done = (effect: Annotation["effect"]): Annotation => ({
    derives,
    helpers,
    effect,
    deriveAttributes,
    restricted,
  });
  const isSolving = query.patience !== Patience.None;
  for (const [index, attr] of attrs.entries()) {
    if (attr.kind === "DocComment" || isInert(attr)) continue;
    const isSimple = attr.path.segments.length === 1 && !attr.path.root;
    if (isSimple && helpers !== "any" && helpers.includes(attr.name)) continue;
    if (isSimple && attr.name !== "derive" && isLaterHelper(attr, attrs.slice(index + 1), place, query)) continue;
    const mayBeHelper = isSimple && helpers === "any";
    const outcome = resolveMacroPath(attr.path, "attribute", place, mayBeHelper ? query.silent() : query);
    if (outcome.kind === "waiting" || (outcome.kind === "missing" && isSolving && !mayBeHelper)) return "waiting";
    if (mayBeHelper && outcome.kind === "found") resolveMacroPath(attr.path, "attribute", place, query);
    if (outcome.kind === "unknown" && outcome.cause.reason !== "earlier-error") return done(outcome);
    if (outcome.kind !== "found") continue;
    const { def } = outcome;
    const macro = macroAs(def, "attribute");
    if (macro && !macro.identity.isStandard) return done({ kind: "macro", macro, attribute: attr });
    if (def.kind !== "attribute-macro") continue;
    if (RESTRICTED_ATTRIBUTES.includes(def.name)) restricted = { name: def.name, attribute: attr };
    if (TEST_ATTRIBUTES.includes(def.name) && !place.module.crate.settings.cfg.has("test")) {
      return done({ kind: "removed", condition: spanOf(attr) });
    }
    const isKept = def.name !== "cfg_accessible" || isPathAccessible(attr, place, query);
    if (isKept === "waiting") return isKept;
    if (isKept !== true)
      return done(isKept ? { kind: "unknown", cause: isKept } : { kind: "removed", condition: spanOf(attr) });
    if (def.name !== "derive" && def.name !== "derive_const") continue;
    deriveAttributes.push(attr);
    const { paths, diagnostics } = derivePaths(attr);
    if (query.findings) diagnostics.forEach(query.findings.report);
    for (const path of paths) {
      const derive = resolveMacroPath(path, "derive", place, query);
      if (derive.kind === "waiting" || (derive.kind === "missing" && isSolving)) return "waiting";
      const found = derive.kind === "found" ? macroAs(derive.def, "derive") : undefined;
      derives.push({
        path,
        macro: found,
        cause: derive.kind === "unknown" ? derive.cause : undefined,
        spent: [...deriveAttributes],
      });
      if (derive.kind === "unknown" || found?.helperAttributes?.includes(ANY_HELPER)) helpers = "any";
      else if (helpers !== "any" && found?.helperAttributes?.length) helpers = [...helpers, ...found.helperAttributes];
    }
  }
  return done({ kind: "none" });
}

/** Declared for a derive of which only the library is known. */
const ANY_HELPER = "_";

const RESTRICTED_ATTRIBUTES = ["test", "bench", "global_allocator", "define_opaque"];

const TEST_ATTRIBUTES = ["test", "bench", "test_case"];

/** rustc still accepts a helper that is written above its derive. */
function isLaterHelper(attr: MetaAttribute, later: readonly Attribute[], place: Place, query: Query): boolean {
  const paths = later.flatMap((other) =>
    other.kind === "Attribute" && other.name === "derive" ? derivePaths(other).paths : [],
  );
  return paths.some((path) => {
    const derive = resolveMacroPath(path, "derive", place, query.silent());
    if (derive.kind === "found") return derive.def.macro?.helperAttributes?.includes(attr.name);
    return (
      derive.kind === "unknown" && resolveMacroPath(attr.path, "attribute", place, query.silent()).kind === "missing"
    );
  });
}

interface DeriveList {
  readonly paths: readonly Path[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Kept so that a derive's path has one identity, by which its expansion is found again. */
const deriveLists = new WeakMap<MetaAttribute, DeriveList>();

function derivePaths(attr: MetaAttribute): DeriveList {
  let list = deriveLists.get(attr);
  if (!list) deriveLists.set(attr, (list = parseDeriveList(attr)));
  return list;
}

function parseDeriveList(attr: MetaAttribute): DeriveList {
  const { args } = attr;
  if (!args) return { paths: [], diagnostics: [error(spanOf(attr), msg("malformed-derive"))] };
  const paths: Path[] = [];
  const diagnostics: Diagnostic[] = [];
  const limit = args.length - 1;
  for (let start = 1, end = 1; start < limit; start = ++end) {
    while (end < limit && args[end].kind !== TokenKind.Comma)
      end += isOpening(args[end].kind) ? args[end].extent + 1 : 1;
    if (isLiteral(args[start].kind)) {
      diagnostics.push(error(args[start], msg("derive-of-literal"), "E0777"));
      continue;
    }
    const parsed = parseAttributeAt(args, start, limit);
    diagnostics.push(...parsed.diagnostics);
    if (!parsed.attribute || parsed.diagnostics.length > 0) continue;
    const { path, args: extra, value, unsafe } = parsed.attribute;
    if (unsafe) diagnostics.push(error(spanOf(parsed.attribute), msg("derive-with-arguments")));
    else if (extra || value) {
      const surplus = cover(endOf(path.last), parsed.attribute.last);
      diagnostics.push(error(surplus, msg("derive-with-arguments")).fix(msg("validate-fix.remove"), remove(surplus)));
    } else if (parsed.end < end) diagnostics.push(error(args[parsed.end], msg("derive-without-comma")));
    paths.push(path);
  }
  return { paths, diagnostics };
}
