import { error, featureGate, warning, type Diagnostic, type ErrorCode } from "../diagnostics/diagnostic";
import { msg, type Message } from "../diagnostics/message";
import type { Span } from "../span/span";
import { isPathKeyword } from "../syntax/keywords";
import { checkLiteral, stringValue } from "../syntax/literal";
import { TokenKind, type Token, type Tokens } from "../syntax/token";
import type { CrateSettings, UnknownCause } from "./macro";
import { metaSpan, type Meta } from "./meta";

/** Unknown while a build script that could set one of the options has not run. */
export type Truth = boolean | UnknownCause;

export interface PredicateSite {
  readonly crate: CrateSettings;
  /** The attribute or the macro call, where a malformed predicate is reported. */
  readonly span: Span;
  readonly report: (diagnostic: Diagnostic) => void;
}

/** Set here and nowhere else, so that code can say things which rustc must not see. */
export const OWN_OPTION = "spanwise";

/** The newest Rust that `version(…)` holds for. */
const LANGUAGE_VERSION = [1, 95, 0];

/** The options that rustc or Cargo set. Any other may come from a build script. */
const WELL_KNOWN =
  /^(target_.*|unix|windows|feature|test|debug_assertions|doc|doctest|docsrs|miri|clippy|rustfmt|panic|proc_macro|overflow_checks|ub_checks|contract_checks|relocation_model|sanitize.*|fmt_debug|spanwise)$/;

const UNSTABLE_OPTIONS: ReadonlyMap<string, string> = new Map([
  ["overflow_checks", "cfg_overflow_checks"],
  ["ub_checks", "cfg_ub_checks"],
  ["contract_checks", "cfg_contract_checks"],
  ["target_thread_local", "cfg_target_thread_local"],
  ["target_has_atomic_equal_alignment", "cfg_target_has_atomic_equal_alignment"],
  ["target_has_atomic_load_store", "cfg_target_has_atomic"],
  ["sanitize", "cfg_sanitize"],
  ["sanitizer_cfi_generalize_pointers", "cfg_sanitizer_cfi"],
  ["sanitizer_cfi_normalize_integers", "cfg_sanitizer_cfi"],
  ["relocation_model", "cfg_relocation_model"],
  ["fmt_debug", "fmt_debug"],
  ["version", "cfg_version"],
  ["emscripten_wasm_eh", "cfg_emscripten_wasm_eh"],
  ["target_has_reliable_f16", "cfg_target_has_reliable_f16_f128"],
  ["target_has_reliable_f16_math", "cfg_target_has_reliable_f16_f128"],
  ["target_has_reliable_f128", "cfg_target_has_reliable_f16_f128"],
  ["target_has_reliable_f128_math", "cfg_target_has_reliable_f16_f128"],
]);

/** The value of a predicate; absent, after an error, if it is malformed. */
export function evaluate(meta: Meta, site: PredicateSite): Truth | undefined {
  if (meta.kind === "literal") {
    if (meta.literal.kind === TokenKind.Ident) return meta.literal.text === "true";
    return malformed(site, meta.literal, msg("cfg-malformed.literal"));
  }
  const name = nameOf(meta.path);
  if (meta.kind !== "list") {
    if (name === undefined) return malformed(site, metaSpan(meta), msg("cfg-malformed.path"));
    return evaluateOption(name, meta, site);
  }
  switch (name) {
    case "all":
      return combine(
        meta.items.map((item) => evaluate(item, site)),
        "all",
      );
    case "any":
      return combine(
        meta.items.map((item) => evaluate(item, site)),
        "any",
      );
    case "not": {
      if (meta.items.length !== 1) return malformed(site, metaSpan(meta), msg("cfg-malformed.not"), "E0805");
      const operand = evaluate(meta.items[0], site);
      return typeof operand === "boolean" ? !operand : operand;
    }
    case "target":
      site.report(featureGate("cfg_target_compact", metaSpan(meta), msg("cfg-unstable", { name: "target(…)" })));
      return combine(
        meta.items.map((item) => evaluateTargetPart(item, site)),
        "all",
      );
    case "version":
      site.report(featureGate("cfg_version", metaSpan(meta), msg("cfg-unstable", { name: "version(…)" })));
      return evaluateVersion(meta, meta.items, site);
    default: {
      const written = meta.path.map((segment) => segment.text).join("::");
      site.report(error(metaSpan(meta), msg("cfg-unknown-operator", { name: written }), "E0537"));
      return undefined;
    }
  }
}

export function malformed(site: PredicateSite, part: Span, why: Message, code: ErrorCode = "E0539"): undefined {
  site.report(error(site.span, msg("cfg-malformed", { why }), code).label(part, msg("cfg-malformed.here")));
  return undefined;
}

function nameOf(path: Tokens): string | undefined {
  return path.length === 1 && !isPathKeyword(path[0].text) ? path[0].text : undefined;
}

/** Malformed operands have been reported, and are left out. */
function combine(operands: readonly (Truth | undefined)[], operator: "all" | "any"): Truth {
  const decisive = operator === "any";
  if (operands.includes(decisive)) return decisive;
  return operands.find((operand) => typeof operand === "object") ?? !decisive;
}

function evaluateOption(name: string, meta: Meta, site: PredicateSite): Truth | undefined {
  let option = name;
  if (meta.kind === "pair") {
    const value = stringValue(meta.literal);
    if (value === undefined) return notAString(meta.literal, site);
    option = `${name}="${value}"`;
  }
  const feature = UNSTABLE_OPTIONS.get(name);
  if (feature) site.report(featureGate(feature, metaSpan(meta), msg("cfg-unstable", { name })));
  if (option === OWN_OPTION || site.crate.cfg.has(option)) return true;
  return mayComeFromScript(name, site.crate) && { reason: "build-script", subject: name };
}

function mayComeFromScript(name: string, { awaitsBuildScript, buildScriptWords }: CrateSettings): boolean {
  if (!awaitsBuildScript || WELL_KNOWN.test(name)) return false;
  return (
    buildScriptWords === undefined ||
    (name.toLowerCase().match(/[a-z]+/g) ?? [""]).some((part) => buildScriptWords.includes(part))
  );
}

function notAString(literal: Token, site: PredicateSite): undefined {
  if (literal.kind === TokenKind.Str) checkLiteral(literal, site.report);
  else if (literal.kind !== TokenKind.BadLiteral) malformed(site, literal, msg("cfg-malformed.value"));
  return undefined;
}

function evaluateTargetPart(part: Meta, site: PredicateSite): Truth | undefined {
  const name = part.kind === "pair" ? nameOf(part.path) : undefined;
  if (name === undefined) return malformed(site, metaSpan(part), msg("cfg-malformed.target"));
  return evaluateOption(`target_${name}`, part, site);
}

function evaluateVersion(meta: Meta, items: readonly Meta[], site: PredicateSite): Truth | undefined {
  const text = items.length === 1 && items[0].kind === "literal" ? stringValue(items[0].literal) : undefined;
  if (text === undefined) {
    site.report(error(metaSpan(items.length === 1 ? items[0] : meta), msg("cfg-version-argument")));
    return undefined;
  }
  if (!/^\d+\.\d+(\.\d+)?$/.test(text)) {
    site.report(warning(metaSpan(items[0]), msg("cfg-version-format")));
    return false;
  }
  const differences = text.split(".").map((part, index) => LANGUAGE_VERSION[index] - Number(part));
  return (differences.find((difference) => difference !== 0) ?? 0) >= 0;
}
