import { error, featureGate, remove, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg, type Message } from "../../diagnostics/message";
import { cover, coverAll, type Span } from "../../span/span";
import { stringValue } from "../../syntax/literal";
import { TokenFlag, TokenKind, type Token, type Tokens } from "../../syntax/token";

/** `${count($x, 1)}` and its relatives. The span runs from brace to brace. */
export type MetaExpression = { readonly span: Span } & (
  | { readonly kind: "count"; readonly name: Token; readonly depth: number }
  | { readonly kind: "ignore"; readonly name: Token }
  | { readonly kind: "index" | "len"; readonly depth: number }
  | { readonly kind: "concat"; readonly parts: readonly ConcatPart[] }
);

/** Fixed text, or the name of a variable. */
type ConcatPart = string | Token;

/** Reads the braces after a `$`; gives nothing after an error. */
export function readExpression(group: Tokens, diagnostics: Diagnostic[]): MetaExpression | undefined {
  const expression = new ExpressionReader(group, diagnostics).read();
  if (expression) {
    const feature = expression.kind === "concat" ? "macro_metavar_expr_concat" : "macro_metavar_expr";
    const what = msg("macro-unstable.expression", { name: expression.kind });
    diagnostics.push(featureGate(feature, expression.kind === "concat" ? group[1] : expression.span, what));
  }
  return expression;
}

/** The variables that an expression reads; they drive the repetition around it. */
export function variablesIn(expression: MetaExpression): Tokens {
  if (expression.kind === "concat") return expression.parts.filter((part) => typeof part !== "string");
  return "name" in expression ? [expression.name] : [];
}

class ExpressionReader {
  private index = 3;
  private readonly span: Span;
  private readonly function: Token;
  /** The index of the `)`. */
  private readonly limit: number;

  constructor(
    private readonly group: Tokens,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.span = coverAll(group);
    this.function = group[1];
    this.limit = group.length - 2;
  }

  read(): MetaExpression | undefined {
    const { group, limit } = this;
    if (this.function.kind !== TokenKind.Ident) {
      return this.fail(group.length === 2 ? this.span : this.function, msg("meta-expression.form"));
    }
    if (group[2].kind !== TokenKind.OpenParen) return this.fail(this.function, msg("meta-expression.form"));
    const after = 3 + group[2].extent;
    if (after <= limit) return this.failAtSurplus(after, limit);
    const expression = this.call();
    if (expression && this.index < limit) return this.failAtSurplus(this.index, limit - 1);
    return expression;
  }

  private call(): MetaExpression | undefined {
    const { span } = this;
    const kind = this.function.text;
    switch (kind) {
      case "concat":
        return this.concat();
      case "ignore": {
        const name = this.variable();
        return name && { kind, name, span };
      }
      case "count": {
        const name = this.variable();
        if (!name) return undefined;
        if (!this.accept(TokenKind.Comma)) return { kind, name, depth: 0, span };
        if (this.index === this.limit) return this.fail(this.function, msg("meta-expression.depth"));
        const depth = this.depth();
        return depth === undefined ? undefined : { kind, name, depth, span };
      }
      case "index":
      case "len": {
        const depth = this.index === this.limit ? 0 : this.depth();
        return depth === undefined ? undefined : { kind, depth, span };
      }
      default:
        return this.fail(this.function, msg("meta-expression.unknown", { name: kind }));
    }
  }

  private concat(): MetaExpression | undefined {
    const parts: ConcatPart[] = [];
    for (;;) {
      const isVariable = this.accept(TokenKind.Dollar);
      if (this.index === this.limit) return this.fail(this.span, msg("meta-expression.concat-part"));
      const token = this.group[this.index++];
      const isName = token.kind === TokenKind.Ident && !token.has(TokenFlag.Raw);
      const part = isVariable ? (isName ? token : undefined) : isName ? token.text : stringValue(token);
      if (part === undefined) return this.fail(token, msg("meta-expression.concat-part"));
      parts.push(part);
      if (this.index === this.limit) break;
      if (!this.accept(TokenKind.Comma)) return this.fail(this.span, msg("meta-expression.concat-comma"));
    }
    if (parts.length < 2) return this.fail(this.function, msg("meta-expression.concat-count"));
    return { kind: "concat", parts, span: this.span };
  }

  private variable(): Token | undefined {
    if (!this.accept(TokenKind.Dollar)) return this.fail(this.function, msg("meta-expression.variable"));
    const name = this.group[this.index];
    if (this.accept(TokenKind.Ident)) return name;
    return this.fail(this.index === this.limit ? this.function : name, msg("meta-expression.variable"));
  }

  private depth(): number | undefined {
    const { text } = this.group[this.index];
    const depth = this.accept(TokenKind.Integer) ? Number(text.replaceAll("_", "")) : NaN;
    return Number.isNaN(depth) ? this.fail(this.function, msg("meta-expression.depth")) : depth;
  }

  private accept(kind: TokenKind): boolean {
    if (this.group[this.index].kind !== kind) return false;
    this.index++;
    return true;
  }

  private failAtSurplus(first: number, last: number): undefined {
    const span = cover(this.group[first], this.group[last]);
    this.diagnostics.push(
      error(span, msg("meta-expression.surplus")).fix(msg("meta-expression.remove-surplus"), remove(span)),
    );
    return undefined;
  }

  private fail(span: Span, message: Message): undefined {
    this.diagnostics.push(error(span, message));
    return undefined;
  }
}
