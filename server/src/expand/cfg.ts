import { error, replace, type Diagnostic } from "../diagnostics/diagnostic";
import { msg } from "../diagnostics/message";
import { cover, coverAll, type Span } from "../span/span";
import { spanOf, type Attribute, type MetaAttribute } from "../syntax/ast";
import { parseAttributeAt } from "../syntax/parser";
import { TokenKind, type Token, type Tokens } from "../syntax/token";
import { evaluate, malformed, OWN_OPTION, type PredicateSite } from "./cfg-predicate";
import { MAX_SYNTAX_NESTING } from "./limits";
import type { CrateSettings, UnknownCause } from "./macro";
import { MetaReader, metaSpan, unexpected } from "./meta";

/** `attrs` has each `cfg_attr` replaced by what it stands for. */
export type Configured =
  | { readonly kind: "enabled"; readonly attrs: readonly Attribute[] }
  | { readonly kind: "disabled"; readonly attrs: readonly Attribute[]; readonly condition: Span }
  | { readonly kind: "unknown"; readonly attrs: readonly Attribute[]; readonly cause: UnknownCause };

type Report = (diagnostic: Diagnostic) => void;

/** Attributes whose presence changes no name, so that an unknown `cfg_attr` of them leaves its item known. */
const CHANGES_NO_NAME =
  /^(doc|inline|cold|must_use|track_caller|repr|link|link_name|deprecated|allow|expect|warn|deny|forbid|(rustfmt|clippy|diagnostic)::.*)$/;

/** Applies `cfg_attr` and `cfg`. A malformed `cfg` is reported and leaves its code enabled. */
export function configure(attrs: readonly Attribute[], crate: CrateSettings, report: Report): Configured {
  let hasCfg = false;
  let hasCfgAttr = false;
  for (const attribute of attrs) {
    if (attribute.kind !== "Attribute") continue;
    hasCfg ||= attribute.name === "cfg";
    hasCfgAttr ||= attribute.name === "cfg_attr";
  }
  if (!hasCfg && !hasCfgAttr) return { kind: "enabled", attrs };

  const expander = new CfgAttrExpander(crate, report);
  const expanded = hasCfgAttr ? expander.expandAll(attrs) : attrs;
  let cause = expander.cause;
  for (const attribute of expanded) {
    if (attribute.kind !== "Attribute" || attribute.name !== "cfg") continue;
    const site = { crate, span: spanOf(attribute), report };
    const args = argumentsOf(attribute, site);
    const items = args && new MetaReader(args, 1, report).list(args.length - 1);
    if (!items) continue;
    if (items.length !== 1) {
      malformed(site, coverAll(args), msg("cfg-malformed.count"), "E0805");
      continue;
    }
    const truth = evaluate(items[0], site);
    if (truth === false) return { kind: "disabled", attrs: expanded, condition: metaSpan(items[0]) };
    if (typeof truth === "object") cause ??= truth;
  }
  return cause ? { kind: "unknown", attrs: expanded, cause } : { kind: "enabled", attrs: expanded };
}

/** Tokens are marked, not attributes, because they keep their identity on the way through an attribute macro. */
const hiddenTokens = new WeakSet<Token>();

/** Whether the token came out of `cfg_attr(spanwise, …)`. */
export function isHiddenFromRustc(token: Token): boolean {
  return hiddenTokens.has(token);
}

class CfgAttrExpander {
  /** Set when an attribute that matters may or may not be there. */
  cause: UnknownCause | undefined;
  private readonly result: Attribute[] = [];

  constructor(
    private readonly crate: CrateSettings,
    private readonly report: Report,
  ) {}

  expandAll(attrs: readonly Attribute[]): Attribute[] {
    for (const attribute of attrs) this.add(attribute, 0);
    return this.result;
  }

  private add(attribute: Attribute, depth: number): void {
    if (attribute.kind !== "Attribute" || attribute.name !== "cfg_attr") {
      this.result.push(attribute);
    } else if (depth > MAX_SYNTAX_NESTING) {
      this.report(error(spanOf(attribute), msg("cfg-too-nested", { limit: MAX_SYNTAX_NESTING })));
    } else {
      this.expand(attribute, depth);
    }
  }

  private expand(attribute: MetaAttribute, depth: number): void {
    const site = { crate: this.crate, span: spanOf(attribute), report: this.report };
    const args = argumentsOf(attribute, site);
    if (!args) return;
    if (args.length === 2) return malformed(site, cover(args[0], args[1]), msg("cfg-malformed.empty"));
    const reader = new MetaReader(args, 1, this.report);
    const predicate = reader.item(args.length - 1);
    const truth = predicate && evaluate(predicate, site);
    if (truth === undefined) return;
    if (args[reader.index].kind !== TokenKind.Comma) return reader.fail(msg("expected-part.comma"), args.length - 1);
    if (truth === true && args.slice(1, reader.index).some((token) => token.isWord(OWN_OPTION)))
      for (const token of args) hiddenTokens.add(token);
    for (const inner of this.attributesIn(args, reader.index + 1, attribute)) {
      if (truth === false) return;
      // While the condition is unknown, err on the quiet side.
      if (truth === true || inner.name === "allow") this.add(inner, depth + 1);
      else if (!CHANGES_NO_NAME.test(inner.name)) this.cause ??= truth;
    }
  }

  private attributesIn(args: Tokens, start: number, outer: MetaAttribute): MetaAttribute[] {
    const limit = args.length - 1;
    const attributes: MetaAttribute[] = [];
    for (let index = start; index < limit; index++) {
      const { attribute, end, diagnostics } = parseAttributeAt(args, index, limit);
      for (const diagnostic of diagnostics) this.report(diagnostic);
      if (!attribute) return [];
      attributes.push(outer.isInner ? { ...attribute, isInner: true } : attribute);
      index = end;
      if (index < limit && args[index].kind !== TokenKind.Comma) {
        this.report(unexpected(args, index, limit, msg("expected-part.comma")));
        return [];
      }
    }
    return attributes;
  }
}

function argumentsOf({ args, name, path }: MetaAttribute, site: PredicateSite): Tokens | undefined {
  if (!args) return malformed(site, spanOf(path), msg("cfg-malformed.no-list", { name }));
  const [open, close] = [args[0], args[args.length - 1]];
  if (open.kind !== TokenKind.OpenParen) {
    const diagnostic = error(cover(open, close), msg("cfg-wrong-delimiters", { name }));
    site.report(diagnostic.fix(msg("use-parentheses"), replace(open, "("), replace(close, ")")));
  }
  return args;
}
