import { error, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { MacroIdentity } from "../../span/expansion";
import { Transparency } from "../../span/hygiene";
import { cover } from "../../span/span";
import { findAttribute, spanOf, type Attribute, type MacroDefItem, type MetaAttribute } from "../../syntax/ast";
import { stringValue } from "../../syntax/literal";
import { TokenKind, type FragmentKind, type Tokens } from "../../syntax/token";
import { compilerMacro } from "../builtin";
import { FAILED, type CrateSettings, type Macro, type MacroEnv, type MacroInput, type MacroOutput } from "../macro";
import { Capture, collectMatches, listOf, type Match } from "./captures";
import { DeclarativeMacro } from "./declarative-macro";
import { CallInput } from "./matcher";
import type { Rule } from "./rules";

export { DeclarativeMacro };
export type { Rule };

/** `attrs` are the item's, with `cfg_attr` applied. */
export function defineMacro(item: MacroDefItem, attrs: readonly Attribute[], crate: CrateSettings): DeclarativeMacro {
  const find = (name: string): MetaAttribute | undefined => findAttribute(attrs, name);
  const identity: MacroIdentity = {
    name: item.name.text,
    kind: "bang",
    crate: crate.id,
    edition: item.body[0].ctx.edition,
    definition: cover(item.first, item.name),
    isStandard: false,
    localInnerMacros: wordsOf(find("macro_export")).includes("local_inner_macros"),
    unstableFeatures: wordsOf(find("allow_internal_unstable")),
  };
  const transparency = transparencyOf(item, find("rustc_macro_transparency"));
  const marker = find("rustc_builtin_macro");
  if (!marker) return new DeclarativeMacro(identity, item, transparency);
  return new BuiltinDeclaration(identity, item, compilerMacro(wordsOf(marker).at(0) ?? identity.name));
}

/** One list for each repetition around a variable, and its tokens at the bottom. */
export type CapturedTokens = { readonly tokens: Tokens } | readonly CapturedTokens[];

interface RuleCaptures {
  readonly rule: Rule;
  readonly captures: readonly {
    readonly name: string;
    readonly kind: FragmentKind;
    readonly matches: CapturedTokens;
  }[];
}

/** What each variable takes from a call, whose `tokens` include the delimiters; absent if no rule matches. */
export function capturesOf(macro: Macro, tokens: Tokens): RuleCaptures | undefined {
  if (!(macro instanceof DeclarativeMacro)) return undefined;
  const input = new CallInput(tokens);
  for (const rule of macro.rules.filter(({ kind }) => kind === "bang")) {
    const result = input.match(rule.automaton);
    if (result.kind === "mismatch") continue;
    if (result.kind !== "matched") return undefined;
    const matches = collectMatches(rule.automaton, result.last, input.tokens);
    const captures = rule.automaton.slots.map(({ variable }, slot) => ({
      name: variable.name.text,
      kind: (variable.specifier?.text ?? "tt") as FragmentKind,
      matches: tokensOf(matches[slot]),
    }));
    return { rule, captures };
  }
  return undefined;
}

function tokensOf(match: Match): CapturedTokens {
  if (match instanceof Capture) return { tokens: match.tokens.slice(match.start, match.end) };
  return (listOf(match) ?? []).map(tokensOf);
}

function wordsOf(attribute: MetaAttribute | undefined): string[] {
  return attribute?.args?.filter((token) => token.kind === TokenKind.Ident).map((token) => token.text) ?? [];
}

function transparencyOf(item: MacroDefItem, attribute: MetaAttribute | undefined): Transparency {
  switch (attribute?.value?.kind === "LiteralExpr" ? stringValue(attribute.value.token) : undefined) {
    case "transparent":
      return Transparency.Transparent;
    case "semiopaque":
    case "semitransparent":
      return Transparency.SemiOpaque;
    case "opaque":
      return Transparency.Opaque;
    default:
      return item.style === "macro" ? Transparency.Opaque : Transparency.SemiOpaque;
  }
}

/** A definition marked `#[rustc_builtin_macro]`, whose rules are only for show. */
class BuiltinDeclaration extends DeclarativeMacro {
  readonly helperAttributes: readonly string[] | undefined;

  constructor(
    identity: MacroIdentity,
    item: MacroDefItem,
    private readonly builtin: Macro | undefined,
  ) {
    super({ ...identity, kind: builtin?.identity.kind ?? "bang", isStandard: true }, item, Transparency.Opaque);
    this.helperAttributes = builtin?.helperAttributes;
  }

  override get rules(): readonly Rule[] {
    return [];
  }

  override get diagnostics(): readonly Diagnostic[] {
    return this.builtin ? [] : [error(spanOf(this.item), msg("builtin-macro-unknown", { name: this.identity.name }))];
  }

  override as(kind: MacroIdentity["kind"]): Macro | undefined {
    return kind === this.identity.kind ? this : undefined;
  }

  override expand(input: MacroInput, env: MacroEnv): MacroOutput {
    return this.builtin?.expand(input, env) ?? FAILED;
  }

  check(input: MacroInput, env: MacroEnv): void {
    this.builtin?.check?.(input, env);
  }
}
