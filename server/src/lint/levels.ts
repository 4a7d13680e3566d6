import type { Diagnostic } from "../diagnostics/diagnostic";
import { msg, verbatim } from "../diagnostics/message";
import type { CrateSettings } from "../expand/macro";
import type { Plugin } from "../expand/procedural/job";
import type { Crate } from "../resolve/crate";
import type { AttributeScope } from "../resolve/entry";
import type { Report } from "../resolve/findings";
import { CallAttributes } from "../resolve/resolved-item";
import type { Span } from "../span/span";
import type { Token } from "../syntax/token";
import type { ConfiguredLevel, LintFacts } from "./declarations";
import { levelRequests, type Level, type LevelRequest } from "./level-attributes";
import { PluginLints } from "./plugin-lints";
import { lookUpLintName, WARNINGS } from "./registry";

/** A level from outside the source. */
export interface LintSetting {
  /** A lint or a group, with `_` for `-`. */
  readonly name: string;
  readonly level: ConfiguredLevel;
  readonly origin: "command-line" | "Cargo.toml" | "spanwise.toml";
}

export interface LintConfiguration {
  /** In the order they apply: a later one wins. */
  readonly lintLevels: readonly LintSetting[];
  readonly lintCap?: ConfiguredLevel;
  readonly plugins?: readonly Plugin[];
}

/** What set a level; a lint's default has none. */
type LevelSource = LintSetting | LevelRequest;

/** The settings, or the level attributes of one node, with the sources found so far for the code inside. */
interface Layer {
  readonly sources: readonly LevelSource[];
  readonly parent: Layer | undefined;
  readonly deciders: Map<string, LevelSource | undefined>;
}

const STRICTNESS: readonly Level[] = ["allow", "expect", "warn", "deny", "forbid"];
const WARNINGS_FACTS: LintFacts = { name: WARNINGS, defaultLevel: "warn", groups: [] };

/** The level of each lint at each point of one crate. */
export class LintLevels {
  readonly plugins: PluginLints;
  private readonly base: Layer;
  private readonly layers = new WeakMap<AttributeScope, Layer>();

  constructor(
    private readonly crate: Crate,
    private readonly configuration: LintConfiguration,
  ) {
    this.plugins = new PluginLints(crate, configuration.plugins ?? []);
    this.base = { sources: configuration.lintLevels, parent: undefined, deciders: new Map() };
  }

  /** Whether the lint would be shown or is expected, so that looking for it is worth the time. */
  isOn(name: string, scope: AttributeScope | undefined): boolean {
    return this.decide(this.factsOf(name), this.layerOf(scope)).level !== "allow";
  }

  /** Gives lints their severity and drops the allowed ones, and the feature gates that the crate has opened. */
  apply(reports: readonly Report[], fulfil?: (expectation: Token) => void): Diagnostic[] {
    const shown: Diagnostic[] = [];
    for (const { diagnostic, attributes } of reports) {
      const { feature } = diagnostic;
      if (feature !== undefined && allowsFeature(this.crate.settings, feature, diagnostic.span)) continue;
      if (diagnostic.lint === undefined) {
        shown.push(diagnostic);
        continue;
      }
      const lint = this.factsOf(diagnostic.lint);
      const { level, source } = this.decide(lint, this.layerOf(attributes));
      if (source?.level === "expect") fulfil?.(source.token);
      if (level === "allow" || level === "expect") continue;
      const isForeign = (span: Span): boolean => isFromForeignMacro(span, this.crate.settings);
      if (!lint.firesInForeignMacros && (isForeign(diagnostic.span) || diagnostic.otherSpans.some(isForeign))) continue;
      shown.push(withLevel(diagnostic, lint, level, source));
    }
    return shown;
  }

  /** The `expect` that a lint would fulfil here. */
  expectationOf(name: string, scope: AttributeScope | undefined): Token | undefined {
    const { source } = this.decide(this.factsOf(name), this.layerOf(scope));
    return source?.level === "expect" ? source.token : undefined;
  }

  expectationsAround(scope: AttributeScope | undefined): Token[] {
    const tokens: Token[] = [];
    for (let layer: Layer | undefined = this.layerOf(scope); layer; layer = layer.parent)
      for (const source of layer.sources) if (source.level === "expect") tokens.push(source.token);
    return tokens;
  }

  /** The setting or the attribute that decides a lint's level, `warnings` and the cap aside. */
  sourceOf(lint: LintFacts, scope: AttributeScope | undefined): LevelSource | undefined {
    return decider(lint, this.layerOf(scope));
  }

  get isCapped(): boolean {
    return this.configuration.lintCap !== undefined && this.configuration.lintCap !== "forbid";
  }

  private factsOf(name: string): LintFacts {
    const found = lookUpLintName(name);
    return found.kind === "lint" ? found.lint : (this.plugins.find(name) ?? { ...WARNINGS_FACTS, name });
  }

  private decide(lint: LintFacts, layer: Layer): { level: Level; source: LevelSource | undefined } {
    const { fromEdition } = lint;
    let source = decider(lint, layer);
    let level =
      source?.level ??
      (fromEdition && this.crate.settings.edition >= fromEdition.edition ? fromEdition.level : lint.defaultLevel);
    const forWarnings = level === "warn" ? decider(WARNINGS_FACTS, layer) : undefined;
    if (forWarnings && forWarnings.level !== "warn") [level, source] = [forWarnings.level, forWarnings];
    const { lintCap } = this.configuration;
    return { level: lintCap && STRICTNESS.indexOf(lintCap) < STRICTNESS.indexOf(level) ? lintCap : level, source };
  }

  private layerOf(scope: AttributeScope | undefined): Layer {
    let layer: Layer | undefined;
    const unread: AttributeScope[] = [];
    for (let next = scope; next && !(layer = this.layers.get(next)); next = next.parent) unread.push(next);
    layer ??= this.base;
    for (let next = unread.pop(); next; next = unread.pop()) {
      const sources = requestsIn(next);
      if (sources.length > 0) layer = { sources, parent: layer, deciders: new Map() };
      this.layers.set(next, layer);
    }
    return layer;
  }
}

function requestsIn(scope: AttributeScope): LevelRequest[] {
  const requests = levelRequests(scope.attrs);
  // A plug-in lints a call, so that is where its levels are set. Its names, unlike rustc's, have a prefix.
  return scope instanceof CallAttributes ? requests.filter(({ name }) => name.includes("::")) : requests;
}

function decider(lint: LintFacts, innermost: Layer): LevelSource | undefined {
  const undecided: Layer[] = [];
  let known: Layer | undefined = innermost;
  for (; known && !known.deciders.has(lint.name); known = known.parent) undecided.push(known);
  let current = known?.deciders.get(lint.name);
  for (let layer = undecided.pop(); layer; layer = undecided.pop()) {
    for (const source of layer.sources) {
      if (source.level === "expect" && lint.name === "unfulfilled_lint_expectations") continue;
      if (covers(source.name, lint) && canOverride(source, current)) current = source;
    }
    layer.deciders.set(lint.name, current);
  }
  return current;
}

function covers(name: string, lint: LintFacts): boolean {
  if (name === lint.name || lint.isAlsoNamed?.(name)) return true;
  const found = lookUpLintName(name);
  return found.kind === "group" ? lint.groups.includes(found.name) : found.kind === "renamed" && found.to === lint.name;
}

/** For compatibility, an attribute may still relax a lint that was forbidden only as part of a group. */
function canOverride(source: LevelSource, current: LevelSource | undefined): boolean {
  if (current?.level !== "forbid") return true;
  return "token" in source && source.level !== "deny" && lookUpLintName(current.name).kind === "group";
}

function withLevel(diagnostic: Diagnostic, lint: LintFacts, level: Level, source: LevelSource | undefined): Diagnostic {
  const copy = diagnostic.copy();
  copy.severity = level === "warn" ? "warning" : "error";
  if (!source) return copy.note(msg("level-source.default", { lint: lint.name, level }));
  const setting = { lint: lint.name, level: source.level, name: source.name };
  if ("origin" in source) {
    return copy.note(
      source.origin === "command-line"
        ? msg("level-source.command-line", setting)
        : msg("level-source.file", { ...setting, file: source.origin }),
    );
  }
  if (source.reason !== undefined) copy.note(verbatim(source.reason));
  return copy.note(msg("level-source.attribute", setting), source.span);
}

/** Whether the crate, or the macro that wrote `span`, may use the unstable feature. */
export function allowsFeature(crate: CrateSettings, feature: string, span: Span): boolean {
  const macro = span.ctx.expansion?.macro;
  return (
    crate.features.has(feature) || macro?.isStandard === true || macro?.unstableFeatures?.includes(feature) === true
  );
}

/** Whether a macro that the crate's author cannot edit wrote the code: another crate's, an attribute or a derive. */
function isFromForeignMacro(span: Span, crate: CrateSettings): boolean {
  const macro = span.ctx.expansion?.macro;
  return macro !== undefined && (macro.crate !== crate.id || macro.kind !== "bang");
}
