// Says why a call fits no rule. Nothing here runs unless every rule has failed.
import { error, insertAfter, type Diagnostic } from "../../diagnostics/diagnostic";
import { anyOf, msg, quoted, type Message } from "../../diagnostics/message";
import type { Expansion } from "../../span/expansion";
import { coverAll, endOf, type Span } from "../../span/span";
import { isClosing, isOpening, makeToken, TokenKind, type Tokens } from "../../syntax/token";
import { describeToken, operatorLength, spell, tokenSpan } from "../../syntax/token-text";
import type { Stop } from "./automaton";
import { withoutSugar } from "./input";
import { CallInput, stopsOf } from "./matcher";
import type { Rule } from "./rules";

/** Macros written by other macros can have hundreds of rules. */
const MAX_RULES_EXPLAINED = 12;

interface Attempt {
  readonly rule: Rule;
  /** The first token that the rule could not take. */
  readonly index: number;
  readonly wanted: readonly Stop[];
}

export function explainMismatch(rules: readonly Rule[], written: Tokens, { macro, callSite }: Expansion): Diagnostic {
  const tokens = withoutSugar(written);
  const attempts = rules.flatMap((rule) => attempt(rule, tokens)).sort((a, b) => b.index - a.index);
  const index = attempts.at(0)?.index ?? 1;
  const { name } = macro;
  const diagnostic =
    index < tokens.length - 1
      ? error(tokenSpan(tokens, index), msg("no-rule-matches", { name, found: describeToken(tokens, index) }))
      : error(index > 1 ? endOf(tokens[index - 1]) : callSite, msg("no-rule-matches.at-end", { name }));

  for (const { rule, index, wanted } of attempts.slice(0, MAX_RULES_EXPLAINED)) {
    const message = msg("no-rule-matches.rule", {
      number: rule.index + 1,
      taken: countTokens(tokens, index),
      expected: anyOf(describeStops(wanted)),
      found: index < tokens.length - 1 ? describeToken(tokens, index) : msg("no-rule-matches.end"),
    });
    const place = wanted.map(spanOfStop).find((span) => span !== undefined) ?? rule.matcher;
    diagnostic.note(message, macro.isStandard ? undefined : place);
  }
  const omitted = attempts.length - MAX_RULES_EXPLAINED;
  if (omitted > 0) diagnostic.note(msg("no-rule-matches.omitted", { count: omitted }));

  const found = tokens[index];
  if (found.kind === TokenKind.OpenInvisible) diagnostic.help(msg("no-rule-matches.opaque", { kind: found.text }));
  if (found.kind === TokenKind.Pound && found.end - found.start > 1)
    diagnostic.help(msg("no-rule-matches.doc-comment"));
  if (index > 1 && index < tokens.length - 1 && matchesWithComma(rules, tokens, index)) {
    diagnostic.fix(msg("add-comma"), insertAfter(tokens[index - 1], ","));
  }
  return diagnostic;
}

export function explainAmbiguity(
  tokens: Tokens,
  index: number,
  options: readonly Stop[],
  expansion: Expansion,
): Diagnostic {
  const { name } = expansion.macro;
  if (options.length === 0) return error(expansion.callSite, msg("ambiguous-call.whole", { name }));
  const diagnostic = error(
    tokenSpan(tokens, index),
    msg("ambiguous-call", { name, found: describeToken(tokens, index) }),
  );
  for (const option of new Set(options)) {
    diagnostic.note(msg("ambiguous-call.option", { option: textOfStop(option) }), spanOfStop(option));
  }
  return diagnostic.help(msg("ambiguous-call.help"));
}

/** As the matcher writes it; empty for its end. */
export function textOfStop({ variable, tokens }: Stop): string {
  if (!variable) return tokens.map(spell).join("");
  return `$${variable.name.text}:${variable.specifier?.text ?? variable.fragment}`;
}

export function spanOfStop({ variable, tokens }: Stop): Span | undefined {
  return tokens.length > 0 ? coverAll(tokens) : variable?.span;
}

function attempt(rule: Rule, tokens: Tokens): Attempt[] {
  const result = new CallInput(tokens).match(rule.automaton);
  if (result.kind !== "mismatch") return [];
  const reached = result.ways ? stopsOf(result.ways).reverse() : [rule.automaton.start];
  return [{ rule, index: result.index, wanted: reached.flatMap((stop) => stop.moves.map((move) => move.to)) }];
}

function describeStops(stops: readonly Stop[]): (string | Message)[] {
  const texts = new Set(stops.map(textOfStop));
  const mayEnd = texts.delete("");
  return [...[...texts].map(quoted), ...(mayEnd ? [msg("no-rule-matches.end")] : [])];
}

/** The tokens before `end` as a reader counts them: an operator is one, and invisible delimiters are none. */
function countTokens(tokens: Tokens, end: number): number {
  let count = 0;
  for (let i = 1; i < end; i += operatorLength(tokens, i)) {
    if (tokens[i].kind !== TokenKind.OpenInvisible && tokens[i].kind !== TokenKind.CloseInvisible) count++;
  }
  return count;
}

function matchesWithComma(rules: readonly Rule[], tokens: Tokens, index: number): boolean {
  if (isClosing(tokens[index].kind) || isOpening(tokens[index - 1].kind)) return false;
  const before = tokens
    .slice(0, index)
    .map((token, at) => (at + token.extent >= index ? token.withExtent(token.extent + 1) : token));
  const input = new CallInput([...before, makeToken(TokenKind.Comma, ",", tokens[index]), ...tokens.slice(index)]);
  return rules.some((rule) => input.match(rule.automaton).kind === "matched");
}
