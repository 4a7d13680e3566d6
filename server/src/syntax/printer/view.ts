import type {
  Attribute,
  Attributed,
  Block,
  BuiltinExpr,
  Expr,
  FnItem,
  IdentPattern,
  Item,
  LiteralExpr,
  MacroCall,
  Node,
  Path,
  Pattern,
  Type,
} from "../ast";
import type { Fragment } from "../parser";
import type { Token, Tokens } from "../token";
import { spell } from "../token-text";

/** What stands where a macro was called. */
export interface Replacement {
  readonly tokens: Tokens;
  /** Absent when the tokens do not parse. */
  readonly fragment: Fragment | undefined;
}

/** A part of a call's arguments that is known to be code. */
export interface Argument {
  readonly fragment:
    | { readonly kind: "expr"; readonly expr: Expr }
    | { readonly kind: "pattern"; readonly pattern: Pattern }
    | { readonly kind: "type"; readonly type: Type };
  readonly view: View;
  /** The index after its last token. */
  readonly end: number;
  /** Text to write before it. */
  readonly lead?: string;
}

/** The arguments that are code, by the index of their first token. `verbatim` tokens are text: none may be changed. */
export type Arguments = ReadonlyMap<number, Argument> | "verbatim";

/** What tokens belong to. A definition keeps the lines that it was written in. */
export type Holder = "call" | "definition" | "attribute";

export type ShownItem =
  | {
      readonly kind: "item";
      readonly item: Item;
      readonly attrs: readonly Attribute[];
      /** The contents of a module, a trait, an impl or an extern block. */
      readonly members: readonly ShownItem[] | undefined;
      readonly view: View;
    }
  | { readonly kind: "tokens"; readonly tokens: Tokens };

/** Decides what the printer shows of a tree. This one shows it as it is written; a subclass knows what it means. */
export class View {
  replacement(_call: MacroCall): Replacement | undefined {
    return undefined;
  }

  /** What an attribute macro made of a statement or an expression. */
  substitute(_node: Node): Replacement | undefined {
    return undefined;
  }

  /** Asked of a call that is not replaced. */
  arguments(_call: MacroCall): Arguments | undefined {
    return undefined;
  }

  /** Absent if the node is left out. */
  attributes(node: Node & Attributed): readonly Attribute[] | undefined {
    return node.attrs;
  }

  /** What stands in the place of an item. */
  items(item: Item): readonly ShownItem[] {
    const members = "items" in item ? item.items?.flatMap((member) => this.items(member)) : undefined;
    return [{ kind: "item", item, attrs: item.attrs, members, view: this }];
  }

  body(item: FnItem): Block | undefined {
    return item.body?.parse().block;
  }

  /** `owner` is the path that starts with the name, or the pattern that binds it. */
  name(token: Token, _owner?: Path | IdentPattern): string {
    return spell(token);
  }

  /** A name among tokens that are not parsed. */
  nameInTokens(tokens: Tokens, index: number, _holder: Holder): string {
    return spell(tokens[index]);
  }

  /** What comes before the first name of a path, given its leading `::`. */
  pathStart(root: Token | undefined, _first: Token, _use: "code" | "import"): string {
    return root ? "::" : "";
  }

  literal(expr: LiteralExpr): string {
    return expr.token.text;
  }

  /** Writes an operation of the compiler as the call of its macro, with these names on the arguments after the first. */
  callArguments(_expr: BuiltinExpr): readonly (string | undefined)[] | undefined {
    return undefined;
  }
}
