import { error, featureGate, insertAfter, replace, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg, type Message } from "../../diagnostics/message";
import type { MacroKind } from "../../span/expansion";
import { cover, coverAll, type Span } from "../../span/span";
import { spanOf, type MacroDefItem } from "../../syntax/ast";
import { makeToken, TokenFlag, TokenKind, type Tokens } from "../../syntax/token";
import { treeEnd } from "../../syntax/token-text";
import { isArrow, unexpected } from "../meta";
import { Automaton } from "./automaton";
import { readPieces, type Piece } from "./pieces";
import { Template } from "./template";

/** One rule. Each side is compiled when it is first needed: most rules of most macros never are. */
export class Rule {
  /** The mistakes in the `$` syntax of the sides that have been read so far. */
  readonly diagnostics: Diagnostic[] = [];
  private knownMatcher: readonly Piece[] | undefined = undefined;
  private knownPieces: readonly Piece[] | undefined = undefined;
  private knownAutomaton: Automaton | undefined = undefined;
  private knownTemplate: Template | undefined = undefined;

  constructor(
    /** Counted from zero. */
    readonly index: number,
    readonly kind: MacroKind,
    readonly matcher: Span,
    /** With delimiters. For an `attr` rule, a group that holds the matchers of the arguments and of the item. */
    private readonly matcherTokens: Tokens,
    readonly templateTokens: Tokens,
    /** An `unsafe attr` rule. */
    readonly isUnsafe = false,
  ) {}

  /** Whether the template calls `compile_error!`, so that it is meant never to be used. */
  get isErrorRule(): boolean {
    return this.templateTokens.some(
      (token, index, all) => token.isWord("compile_error") && all[index + 1].kind === TokenKind.Bang,
    );
  }

  get matcherPieces(): readonly Piece[] {
    return (this.knownMatcher ??= readPieces(this.matcherTokens, "matcher", this.diagnostics));
  }

  get templatePieces(): readonly Piece[] {
    return (this.knownPieces ??= readPieces(this.templateTokens, "template", this.diagnostics));
  }

  get automaton(): Automaton {
    return (this.knownAutomaton ??= new Automaton(this.matcherPieces));
  }

  get template(): Template {
    return (this.knownTemplate ??= new Template(this.templatePieces, this.automaton));
  }
}

export interface RuleList {
  readonly rules: readonly Rule[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Cuts a definition into rules, without looking inside them. */
export function splitRules(item: MacroDefItem): RuleList {
  if (item.params) {
    return { rules: [new Rule(0, "bang", coverAll(item.params), item.params, item.body)], diagnostics: [] };
  }
  const reader = new RuleReader(item.body, item.style === "macro" ? TokenKind.Comma : TokenKind.Semi);
  if (item.body.length === 2) reader.diagnostics.push(error(spanOf(item), msg("macro-without-rules")));
  reader.readAll();
  return reader;
}

/** Puts the arguments and the item of an attribute into one group, as `(args) {item}`, for matchers and calls alike. */
export function attributeInput(args: Tokens, item: Tokens): Tokens {
  return enclose([...enclose(args.slice(1, -1), args), ...enclose(item.slice(1, -1), item)], item);
}

/** Adds parentheses, at the first and the last place of `like`. */
export function enclose(inner: Tokens, like: readonly Span[]): Tokens {
  const open = makeToken(TokenKind.OpenParen, "(", like[0], TokenFlag.None, inner.length + 1);
  return [open, ...inner, makeToken(TokenKind.CloseParen, ")", like[like.length - 1])];
}

class RuleReader implements RuleList {
  readonly rules: Rule[] = [];
  readonly diagnostics: Diagnostic[] = [];
  private index = 1;
  private readonly limit: number;

  constructor(
    private readonly tokens: Tokens,
    private readonly separator: TokenKind.Comma | TokenKind.Semi,
  ) {
    this.limit = tokens.length - 1;
  }

  readAll(): void {
    while (this.index < this.limit && this.readRule() && this.index < this.limit) {
      if (this.tokens[this.index].kind !== this.separator) return this.reportMissingSeparator();
      this.index++;
    }
  }

  private readRule(): boolean {
    const prefix = this.readPrefix();
    const matcher = prefix && this.readGroup(msg("expected-part.matcher"));
    if (!prefix || !matcher) return false;
    const span = cover(prefix.args?.[0] ?? matcher[0], matcher[matcher.length - 1]);
    if (!isArrow(this.tokens, this.index)) return this.fail(msg("expected-part.arrow"));
    this.index += 2;
    const template = this.readGroup(msg("expected-part.template"));
    if (!template) return false;
    if (matcher[0].extent > 0 && template[0].extent > 0) {
      const tokens = prefix.kind === "attribute" && prefix.args ? attributeInput(prefix.args, matcher) : matcher;
      this.rules.push(new Rule(this.rules.length, prefix.kind, span, tokens, template, prefix.isUnsafe));
    }
    return true;
  }

  /** The `attr(…)` or `derive()` that makes a rule one of an attribute or a derive. */
  private readPrefix(): { kind: MacroKind; args?: Tokens; isUnsafe?: boolean } | undefined {
    const unsafe = this.tokens[this.index].isWord("unsafe") ? this.tokens[this.index++] : undefined;
    const keyword = this.tokens[this.index];
    const kind = keyword.isWord("attr") ? "attribute" : keyword.isWord("derive") ? "derive" : "bang";
    if (unsafe && kind !== "attribute") this.diagnostics.push(error(unsafe, msg("rule-unsafe")));
    if (kind === "bang") return { kind };
    const what = msg("macro-unstable.rule", { name: keyword.text });
    this.diagnostics.push(featureGate(`macro_${keyword.text}`, keyword, what));
    this.index++;
    const args = this.readGroup(msg("expected-part.parentheses"));
    if (!args) return undefined;
    const [open, close] = [args[0], args[args.length - 1]];
    if (open.extent > 0 && open.kind !== TokenKind.OpenParen) {
      const diagnostic = error(cover(open, close), msg("rule-delimiters", { name: keyword.text }));
      this.diagnostics.push(diagnostic.fix(msg("use-parentheses"), replace(open, "("), replace(close, ")")));
    }
    if (kind === "derive" && open.extent > 1)
      this.diagnostics.push(error(cover(open, close), msg("rule-derive-arguments")));
    if (this.tokens[this.index].kind === TokenKind.Eq) return void this.fail(msg("expected-part.matcher"));
    return { kind, args: open.extent > 0 ? args : undefined, isUnsafe: unsafe !== undefined };
  }

  /** The next tree, which is reported if it is not a group; nothing at the end of the definition. */
  private readGroup(expected: Message): Tokens | undefined {
    if (this.index === this.limit || this.tokens[this.index].extent === 0) this.fail(expected);
    if (this.index === this.limit) return undefined;
    return this.tokens.slice(this.index, (this.index = treeEnd(this.tokens, this.index)));
  }

  private reportMissingSeparator(): void {
    const text = this.separator === TokenKind.Semi ? ";" : ",";
    const next = this.tokens[this.index];
    const diagnostic = unexpected(this.tokens, this.index, this.limit, msg("expected-part.rule-separator", { text }));
    const message = msg("rule-separator-fix", { text });
    if (next.extent > 0) diagnostic.fix(message, insertAfter(this.tokens[this.index - 1], text));
    else if (next.kind === TokenKind.Semi || next.kind === TokenKind.Comma)
      diagnostic.fix(message, replace(next, text));
    this.diagnostics.push(diagnostic);
  }

  private fail(expected: Message): false {
    this.diagnostics.push(unexpected(this.tokens, this.index, this.limit, expected));
    return false;
  }
}
