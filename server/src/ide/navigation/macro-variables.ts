import { splitRules } from "../../expand/declarative/rules";
import type { ResolvedItem } from "../../resolve/resolved-item";
import { contains, cover, locate, type FileRange } from "../../span/span";
import { TokenKind, type Token, type Tokens } from "../../syntax/token";
import { touches } from "../ranges";
import { entriesOf } from "./occurrences";

/** A `$name` of one rule. Its tokens are the names, without the `$`. */
export interface MacroVariable {
  readonly atCursor: Token;
  readonly declaration: Token;
  /** The `expr` of `$name:expr`. */
  readonly specifier: string;
  /** The declaration first. */
  readonly uses: readonly Token[];
  /** Every name that follows a `$` in the rule, those of the macros that it defines included. */
  readonly namesInRule: ReadonlySet<string>;
}

/** Needs no call of the macro, unless another macro defines it. */
export function macroVariableAt(items: readonly ResolvedItem[], cursor: FileRange): MacroVariable | undefined {
  for (const { item } of items.flatMap(entriesOf)) {
    if (item.kind !== "MacroDef") continue;
    for (const rule of splitRules(item).rules) {
      const matcher = item.tokens.filter((token) => contains(rule.matcher, token));
      const [bound, pasted] = [variablesIn(matcher), variablesIn(rule.templateTokens)];
      const all = [...bound, ...pasted];
      const atCursor = all.find(({ dollar, name }) => touches(locate(cover(dollar, name)), cursor))?.name;
      const isSame = ({ name }: Written): boolean =>
        name.text === atCursor?.text && name.ctx.forLocals === atCursor.ctx.forLocals;
      const declaration = bound.find(isSame)?.name;
      if (!atCursor || !declaration) continue;
      return {
        atCursor,
        declaration,
        specifier: matcher.at(matcher.indexOf(declaration) + 2)?.text ?? "",
        uses: all.filter(isSame).map(({ name }) => name),
        namesInRule: new Set(all.map(({ name }) => name.text)),
      };
    }
  }
  return undefined;
}

interface Written {
  readonly dollar: Token;
  readonly name: Token;
}

function variablesIn(tokens: Tokens): Written[] {
  return tokens.flatMap((name, index) =>
    name.kind === TokenKind.Ident && tokens[index - 1]?.kind === TokenKind.Dollar && name.text !== "crate"
      ? { dollar: tokens[index - 1], name }
      : [],
  );
}
