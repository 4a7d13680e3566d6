import { error, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { MacroIdentity, MacroKind } from "../../span/expansion";
import type { Transparency } from "../../span/hygiene";
import { samePlace } from "../../span/span";
import { spanOf, type MacroDefItem } from "../../syntax/ast";
import { TokenFlag, type Tokens } from "../../syntax/token";
import { giveUp, tooManyTokens } from "../expander";
import { FAILED, type Macro, type MacroEnv, type MacroInput, type MacroOutput } from "../macro";
import { collectMatches } from "./captures";
import { checkMatcher } from "./check-matcher";
import { checkTemplate } from "./check-template";
import { explainAmbiguity, explainMismatch, textOfStop } from "./explain";
import { CallInput, isSyntaxError } from "./matcher";
import { attributeInput, enclose, splitRules, type Rule, type RuleList } from "./rules";
import { transcribe } from "./transcriber";

interface Checked {
  readonly diagnostics: readonly Diagnostic[];
  /** Calls then fail silently. A mistake in the `$` syntax alone leaves the rules usable. */
  readonly isBroken: boolean;
}

/** A `macro_rules!` or a `macro`. Nothing is read until it is called or checked. */
export class DeclarativeMacro implements Macro {
  private knownRules: RuleList | undefined = undefined;
  private knownChecks: Checked | undefined = undefined;
  private views: Partial<Record<MacroKind, Macro>> | undefined = undefined;

  constructor(
    readonly identity: MacroIdentity,
    readonly item: MacroDefItem,
    private readonly transparency: Transparency,
  ) {}

  get rules(): readonly Rule[] {
    return this.ruleList.rules;
  }

  /** The errors and lints of the definition. */
  get diagnostics(): readonly Diagnostic[] {
    return this.checked.diagnostics;
  }

  /** This macro as a function-like macro, an attribute or a derive; absent if none of its rules is of that kind. */
  as(kind: MacroKind): Macro | undefined {
    if (!this.rules.some((rule) => rule.kind === kind) && !this.checked.isBroken) return undefined;
    if (kind === "bang") return this;
    const expand = (input: MacroInput, env: MacroEnv): MacroOutput =>
      this.apply(kind, groupOf(input, kind), input, env);
    return ((this.views ??= {})[kind] ??= { identity: { ...this.identity, kind }, expand });
  }

  expand(input: MacroInput, env: MacroEnv): MacroOutput {
    return this.apply("bang", input.tokens, input, env);
  }

  private get ruleList(): RuleList {
    return (this.knownRules ??= splitRules(this.item));
  }

  private get checked(): Checked {
    return (this.knownChecks ??= check(this.ruleList));
  }

  /** Other people's macros have compiled, so they are spared the checks. */
  private get isBroken(): boolean {
    if (this.item.body[0].anchor.source.origin === "workspace") return this.checked.isBroken;
    return this.ruleList.diagnostics.some(isSyntaxError);
  }

  private apply(kind: MacroKind, tokens: Tokens, call: MacroInput, env: MacroEnv): MacroOutput {
    if (this.isBroken) return FAILED;
    const { expansion } = call;
    const input = new CallInput(tokens);
    for (const rule of this.rules) {
      if (rule.kind !== kind) continue;
      const result = input.match(rule.automaton);
      switch (result.kind) {
        case "mismatch":
          continue;
        case "ambiguous":
          env.report(explainAmbiguity(input.tokens, result.index, result.options, expansion));
          return FAILED;
        case "bad-fragment": {
          const note = msg("while-matching", { fragment: textOfStop(result.stop), name: this.identity.name });
          const place = this.identity.isStandard ? undefined : result.stop.variable?.span;
          for (const diagnostic of result.diagnostics.filter(isSyntaxError)) env.report(diagnostic.note(note, place));
          return FAILED;
        }
        case "matched": {
          expansion.rule = rule;
          if (kind === "attribute") checkSafety(rule, call, env);
          result.gates?.forEach((gate) => env.report(gate));
          const matches = collectMatches(rule.automaton, result.last, input.tokens);
          const output = transcribe(rule.template, matches, expansion, this.transparency);
          if (output.kind === "tokens") return output;
          if (output.kind === "too-long") return giveUp(expansion, tooManyTokens(expansion), env);
          env.report(output.diagnostic);
          return FAILED;
        }
      }
    }
    // What the lexer had to repair has been reported, and is the likely cause.
    if (!tokens.some((token) => token.has(TokenFlag.Recovered))) {
      const rules = this.rules.filter((rule) => rule.kind === kind);
      const { name } = this.identity;
      env.report(
        rules.length > 0
          ? explainMismatch(rules, tokens, expansion)
          : error(expansion.callSite, msg("macro-not-function-like", { name })),
      );
    }
    return FAILED;
  }
}

function check(list: RuleList): Checked {
  const found = [...list.diagnostics];
  for (const rule of list.rules) {
    checkMatcher(rule, found);
    checkTemplate(rule, found);
  }
  return {
    diagnostics: [...found, ...list.rules.flatMap((rule) => rule.diagnostics)],
    isBroken: found.some(isSyntaxError),
  };
}

function checkSafety({ isUnsafe }: Rule, { item, expansion }: MacroInput, env: MacroEnv): void {
  const { callSite, macro } = expansion;
  const attribute = item?.attrs.find((written) => samePlace(spanOf(written), callSite));
  if (attribute?.kind !== "Attribute") return;
  if (isUnsafe && !attribute.unsafe) env.report(error(callSite, msg("rule-unsafe.needed", { name: macro.name })));
  if (!isUnsafe && attribute.unsafe)
    env.report(error(attribute.unsafe, msg("rule-unsafe.needless", { name: macro.name })));
}

/** What the matcher of an `attr` or a `derive` rule is run on. */
function groupOf({ tokens, attributeArgs, expansion }: MacroInput, kind: MacroKind): Tokens {
  const at = [expansion.callSite];
  const item = enclose(tokens, at);
  return kind === "derive" ? item : attributeInput(attributeArgs ?? enclose([], at), item);
}
