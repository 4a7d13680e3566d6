import { error, insertAfter, replace, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg, type Message } from "../../diagnostics/message";
import { coverAll, type Span } from "../../span/span";
import { spanOf, type Expr } from "../../syntax/ast";
import { checkLiteral, stringValue } from "../../syntax/literal";
import { parseExprAt } from "../../syntax/parser";
import { TokenKind, type Token, type Tokens } from "../../syntax/token";
import { operatorLength } from "../../syntax/token-text";
import { evidentEnd, isSyntaxError } from "../declarative/matcher";
import { expandCall, giveUp } from "../expander";
import { MAX_EAGER_DEPTH } from "../limits";
import { FAILED, type MacroEnv, type MacroInput, type MacroOutput } from "../macro";
import { isArrow, unexpected } from "../meta";

/** An expression among the arguments, as a range of the call's tokens. */
export interface Argument {
  readonly start: number;
  readonly end: number;
}

/** An argument that has no value ends the call the same way: it failed, or we cannot tell. */
export type NoValue = Exclude<MacroOutput, { kind: "tokens" }>;

export interface StringArgument {
  readonly kind: "string";
  readonly value: string;
  readonly token: Token;
  /** It is written as a literal, and did not come out of a macro such as `concat!`. */
  readonly isDirect: boolean;
}

let eagerDepth = 0;

/** A cursor over the arguments of a built-in macro. A method that gives nothing has reported why. */
export class Arguments {
  readonly tokens: Tokens;
  /** The index of the closing delimiter. */
  readonly limit: number;
  index = 1;

  constructor(
    readonly input: MacroInput,
    readonly env: MacroEnv,
  ) {
    this.tokens = input.tokens;
    this.limit = input.tokens.length - 1;
  }

  get isAtEnd(): boolean {
    return this.index >= this.limit;
  }

  get next(): Token {
    return this.tokens[this.index];
  }

  get callSite(): Span {
    return this.input.expansion.callSite;
  }

  get macroName(): string {
    return this.input.expansion.macro.name;
  }

  accept(kind: TokenKind): boolean {
    if (this.next.kind !== kind || this.isAtEnd) return false;
    this.index++;
    return true;
  }

  acceptArrow(): boolean {
    if (!isArrow(this.tokens, this.index)) return false;
    this.index += 2;
    return true;
  }

  /** The `name` of `name = value`. */
  acceptName(): Token | undefined {
    const name = this.next;
    if (name.kind !== TokenKind.Ident || this.tokens[this.index + 1].kind !== TokenKind.Eq) return undefined;
    if (operatorLength(this.tokens, this.index + 1) > 1) return undefined;
    this.index += 2;
    return name;
  }

  fail(problem: Diagnostic | Message): NoValue {
    this.env.report("slug" in problem ? error(this.callSite, problem) : problem);
    return FAILED;
  }

  failAtNext(expected: Message): NoValue {
    return this.fail(unexpected(this.tokens, this.index, this.limit, expected));
  }

  /** Takes the comma after an argument, unless that was the last. A slip of the finger is reported and passed over. */
  separator(): boolean {
    if (this.isAtEnd || this.accept(TokenKind.Comma)) return true;
    const { next } = this;
    const isSlip = next.kind === TokenKind.Dot || next.kind === TokenKind.Semi || next.kind === TokenKind.Lt;
    const edit = isSlip ? replace(next, ",") : insertAfter(this.tokens[this.index - 1], ",");
    const diagnostic = unexpected(this.tokens, this.index, this.limit, msg("expected-part.comma"));
    this.fail(diagnostic.suggest(msg("add-comma"), isSlip ? "machine-applicable" : "maybe-incorrect", edit));
    if (isSlip) this.index++;
    return isSlip;
  }

  expression(): Argument | undefined {
    const start = this.index;
    if (this.isAtEnd) return void this.failAtNext(msg("expected-part.expression"));
    let end = evidentEnd("expr", this.tokens, start);
    if (end < 0) {
      const parsed = parseExprAt(this.tokens, start, this.limit);
      // Gates and lints come up again when the output is parsed.
      const errors = parsed.diagnostics.filter(isSyntaxError);
      for (const diagnostic of errors) this.env.report(diagnostic);
      if (parsed.isFailed) return undefined;
      end = parsed.end;
    }
    this.index = end;
    return { start, end };
  }

  /** All the remaining arguments. */
  expressions(): Argument[] | undefined {
    const all: Argument[] = [];
    while (!this.isAtEnd) {
      const argument = this.expression();
      if (!argument || !this.separator()) return undefined;
      all.push(argument);
    }
    return all;
  }

  /** The argument's tokens, without the invisible delimiters of a pasted fragment. */
  tokensOf({ start, end }: Argument): Tokens {
    let peeled = 0;
    for (let first; (first = this.tokens[start + peeled]).kind === TokenKind.OpenInvisible; peeled++) {
      if (first.extent !== end - start - 2 * peeled - 1 || first.extent === 1) break;
    }
    return this.tokens.slice(start + peeled, end - peeled);
  }

  spanOf(argument: Argument): Span {
    return coverAll(this.tokensOf(argument));
  }

  /** The argument after all the macro calls at its top, or under a minus sign there, have been expanded. */
  value({ start, end }: Argument): Expr | NoValue {
    const value = this.expanded(parseExprAt(this.tokens, start, end).expr);
    if (value.kind !== "UnaryExpr" || value.operator !== "-" || value.operand.kind !== "MacroExpr") return value;
    const operand = this.expanded(value.operand);
    return operand.kind === "failed" || operand.kind === "unknown" ? operand : { ...value, operand };
  }

  private expanded(written: Expr): Expr | NoValue {
    let expr = written;
    let parent = this.input.expansion;
    if (expr.kind === "MacroExpr" && eagerDepth >= MAX_EAGER_DEPTH) {
      const message = msg("eager-too-deep", { name: this.macroName, limit: MAX_EAGER_DEPTH });
      return giveUp(parent, error(this.callSite, message), this.env);
    }
    eagerDepth++;
    try {
      while (expr.kind === "MacroExpr") {
        const lookup = this.env.resolveMacro(expr.call.path);
        if (lookup.kind !== "found") return lookup.kind === "missing" ? FAILED : lookup;
        const call = {
          span: spanOf(expr.call),
          position: "expr",
          tokens: expr.call.args,
          parent,
          isEager: true,
        } as const;
        const { expansion, output, fragment } = expandCall(lookup.macro, call, this.env);
        if (fragment?.kind !== "expr") return output.kind === "tokens" ? FAILED : output;
        expr = fragment.expr;
        parent = expansion;
      }
    } finally {
      eagerDepth--;
    }
    if (expr.kind === "ErrorExpr") return FAILED;
    return expr.kind !== "LiteralExpr" || this.isSound(expr.token) ? expr : FAILED;
  }

  /** The value of an argument that must be a string; `notAString` makes the error if it is something else. */
  string(argument: Argument, notAString: (expr: Expr) => Diagnostic): StringArgument | NoValue {
    const written = this.tokensOf(argument);
    const direct = written.length === 1 ? stringValue(written[0]) : undefined;
    if (direct !== undefined) return { kind: "string", value: direct, token: written[0], isDirect: true };
    const expr = this.value(argument);
    if (expr.kind === "failed" || expr.kind === "unknown") return expr;
    const value = expr.kind === "LiteralExpr" ? stringValue(expr.token) : undefined;
    if (value === undefined) return this.fail(notAString(expr));
    return { kind: "string", value, token: expr.first, isDirect: false };
  }

  plainString(argument: Argument): StringArgument | NoValue {
    return this.string(argument, (expr) => error(spanOf(expr), msg("builtin-needs-string", { name: this.macroName })));
  }

  /** The value of a macro's one and only argument. */
  onlyString(): StringArgument | NoValue {
    const all = this.expressions();
    if (!all) return FAILED;
    return all.length === 1 ? this.plainString(all[0]) : this.fail(msg("builtin-takes.one", { name: this.macroName }));
  }

  private isSound(literal: Token): boolean {
    let isSound = literal.kind !== TokenKind.BadLiteral;
    checkLiteral(literal, (diagnostic) => {
      isSound &&= !isSyntaxError(diagnostic);
      this.env.report(diagnostic);
    });
    return isSound;
  }
}
