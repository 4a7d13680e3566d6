import { error, featureGate, type Diagnostic } from "../../diagnostics/diagnostic";
import { allOf, msg, quoted } from "../../diagnostics/message";
import { mostSimilar } from "../../diagnostics/similar";
import { cover, endOf, type Span } from "../../span/span";
import {
  isClosing,
  isDocComment,
  makeToken,
  TokenFlag,
  TokenKind,
  type FragmentKind,
  type Token,
  type Tokens,
} from "../../syntax/token";
import { operatorLength, spell, tokenSpan } from "../../syntax/token-text";
import { MAX_SYNTAX_NESTING } from "../limits";
import { unexpected } from "../meta";
import { readExpression, type MetaExpression } from "./meta-expression";

/** A part of a matcher or a template. Delimiters are plain tokens: only repetitions nest. */
export type Piece = Verbatim | Variable | Repetition | MetaExpression;

/** In a matcher, one token or operator. In a template, everything up to the next `$`. */
export interface Verbatim {
  readonly kind: "verbatim";
  readonly tokens: Tokens;
}

export interface Variable {
  readonly kind: "variable";
  readonly dollar: Token;
  readonly name: Token;
  /** `$name`, and in a matcher `$name:specifier`. */
  readonly span: Span;
  readonly specifier: Token | undefined;
  /** What the specifier means in its edition; `tt` when there is none. */
  readonly fragment: FragmentKind;
}

export interface Repetition {
  readonly kind: "repetition";
  readonly pieces: readonly Piece[];
  readonly separator: Tokens | undefined;
  readonly operator: "*" | "+" | "?";
  /** From `(` to `)`. */
  readonly span: Span;
}

export type Side = "matcher" | "template";

// prettier-ignore
const FRAGMENT_KINDS: readonly FragmentKind[] = [
  "ident", "expr", "ty", "tt", "pat", "path", "item", "stmt", "block", "literal", "lifetime", "meta", "vis", "pat_param",
  "expr_2021",
];

/** Reads the `$` syntax inside `group`, which includes its delimiters. */
export function readPieces(group: Tokens, side: Side, diagnostics: Diagnostic[]): Piece[] {
  return new PieceReader(group, side, diagnostics).read(group.length - 1, 0);
}

/** Variables are hygienic, like locals. */
export function variableKey(name: Token): string {
  return `${name.text} ${name.ctx.forLocals.id}`;
}

/** The tokens, with the last one no longer joined to what followed it in the source. */
function detached(tokens: Token[]): Token[] {
  const last = tokens[tokens.length - 1];
  if (last.has(TokenFlag.Joint)) tokens[tokens.length - 1] = last.withFlags(last.flags & ~TokenFlag.Joint);
  return tokens;
}

class PieceReader {
  private index = 1;

  constructor(
    private readonly tokens: Tokens,
    private readonly side: Side,
    private readonly diagnostics: Diagnostic[],
  ) {}

  read(limit: number, depth: number): Piece[] {
    const pieces: Piece[] = [];
    while (this.index < limit) {
      const { kind } = this.tokens[this.index];
      if (this.side === "matcher" && isDocComment(kind)) {
        this.index++;
        continue;
      }
      const piece = kind === TokenKind.Dollar ? this.afterDollar(depth) : this.verbatim(limit);
      if (piece) pieces.push(piece);
    }
    return pieces;
  }

  private verbatim(limit: number): Verbatim {
    if (this.side === "matcher") return { kind: "verbatim", tokens: this.operator() };
    const start = this.index;
    while (this.index < limit && this.tokens[this.index].kind !== TokenKind.Dollar) this.index++;
    return { kind: "verbatim", tokens: detached(this.tokens.slice(start, this.index)) };
  }

  private operator(): Tokens {
    const start = this.index;
    this.index += operatorLength(this.tokens, start);
    return detached(this.tokens.slice(start, this.index));
  }

  private afterDollar(depth: number): Piece | undefined {
    const dollar = this.tokens[this.index++];
    const next = this.tokens[this.index];
    if (isClosing(next.kind)) return { kind: "verbatim", tokens: [dollar] };
    if (next.kind === TokenKind.OpenParen) return this.repetition(depth);
    if (next.kind === TokenKind.OpenBrace && this.side === "template") {
      const group = this.tokens.slice(this.index, (this.index += next.extent + 1));
      const expression = readExpression(group, this.diagnostics);
      return expression ?? { kind: "verbatim", tokens: [dollar.withFlags(TokenFlag.Recovered)] };
    }
    if (next.kind === TokenKind.Dollar) {
      this.index++;
      this.diagnostics.push(
        this.side === "template"
          ? featureGate("macro_metavar_expr", next, msg("macro-unstable.double-dollar"))
          : error(next, msg("double-dollar-in-matcher")),
      );
      return { kind: "verbatim", tokens: detached([next]) };
    }
    if (next.kind === TokenKind.Ident) return this.variable(dollar);
    if (next.kind === TokenKind.OpenBracket || next.kind === TokenKind.OpenBrace) {
      this.diagnostics.push(error(cover(next, this.tokens[this.index + next.extent]), msg("repetition-delimiters")));
      return this.repetition(depth);
    }
    this.diagnostics.push(unexpected(this.tokens, this.index, this.tokens.length, msg("expected-part.variable")));
    return undefined;
  }

  private variable(dollar: Token): Piece {
    const name = this.tokens[this.index++];
    const span = cover(dollar, name);
    if (name.isWord("crate")) {
      const token = makeToken(TokenKind.Ident, "$crate", span, dollar.flags & ~TokenFlag.Joint);
      return { kind: "verbatim", tokens: [token.withContext(name.ctx)] };
    }
    const plain: Variable = { kind: "variable", dollar, name, span, specifier: undefined, fragment: "tt" };
    if (this.side === "template") return plain;

    const colon = this.tokens[this.index];
    if (colon.kind !== TokenKind.Colon || operatorLength(this.tokens, this.index) > 1) {
      this.reportMissingSpecifier(span, name, ":");
      return plain;
    }
    const specifier = this.tokens[++this.index];
    if (specifier.kind !== TokenKind.Ident) {
      const isAtToken = specifier.extent === 0 && !isClosing(specifier.kind);
      this.reportMissingSpecifier(isAtToken ? tokenSpan(this.tokens, this.index) : cover(dollar, colon), name, "");
      if (isAtToken) this.operator();
      return plain;
    }
    this.index++;
    const whole = cover(dollar, specifier);
    return { kind: "variable", dollar, name, span: whole, specifier, fragment: this.fragmentOf(specifier, whole) };
  }

  private reportMissingSpecifier(span: Span, name: Token, colon: string): void {
    const edit = { span: endOf(this.tokens[this.index - 1]), text: `${colon}tt` };
    this.diagnostics.push(
      error(span, msg("specifier-missing", { name: name.text }))
        .help(msg("specifier-unknown.known", { kinds: allOf(FRAGMENT_KINDS.map(quoted)) }))
        .suggest(msg("specifier-missing.fix"), "has-placeholders", edit),
    );
  }

  private fragmentOf(specifier: Token, span: Span): FragmentKind {
    const kind = FRAGMENT_KINDS.find((known) => known === specifier.text);
    if (kind === "pat" && specifier.ctx.edition < 2021) return "pat_param";
    if (kind === "expr" && specifier.ctx.edition < 2024) return "expr_2021";
    if (kind) return kind;
    const diagnostic = error(span, msg("specifier-unknown", { name: spell(specifier) }));
    diagnostic.help(msg("specifier-unknown.known", { kinds: allOf(FRAGMENT_KINDS.map(quoted)) }));
    const similar =
      mostSimilar(specifier.text, FRAGMENT_KINDS) ?? FRAGMENT_KINDS.find((known) => specifier.text.startsWith(known));
    if (similar) {
      const edit = { span: specifier, text: similar };
      diagnostic.suggest(msg("specifier-unknown.fix", { name: similar }), "maybe-incorrect", edit);
    }
    this.diagnostics.push(diagnostic);
    return "tt";
  }

  private repetition(depth: number): Repetition | undefined {
    const open = this.tokens[this.index];
    const close = this.index + open.extent;
    const span = cover(open, this.tokens[close]);
    this.index++;
    const pieces = depth < MAX_SYNTAX_NESTING ? this.read(close, depth + 1) : undefined;
    this.index = close + 1;
    if (!pieces) {
      this.diagnostics.push(error(span, msg("repetition-too-nested", { limit: MAX_SYNTAX_NESTING })));
      return undefined;
    }

    let blamed = span;
    let separator: Tokens | undefined;
    for (let attempt = 0; attempt < 2 && !isClosing(this.tokens[this.index].kind); attempt++) {
      const next = this.tokens[this.index];
      if (next.extent > 0) {
        blamed = cover(next, this.tokens[this.index + next.extent]);
        this.index += next.extent + 1;
        break;
      }
      const tokens = this.operator();
      const operator = tokens.length === 1 ? next.text : "";
      if (operator === "?" && separator) {
        this.diagnostics.push(error(blamed, msg("repetition-optional-separator")));
        return { kind: "repetition", pieces, separator: undefined, operator: "*", span };
      }
      if (operator === "*" || operator === "+" || operator === "?") {
        return { kind: "repetition", pieces, separator, operator, span };
      }
      separator = tokens;
      blamed = cover(next, tokens[tokens.length - 1]);
    }
    this.diagnostics.push(error(blamed, msg("repetition-without-operator")));
    return { kind: "repetition", pieces, separator: undefined, operator: "*", span };
  }
}
