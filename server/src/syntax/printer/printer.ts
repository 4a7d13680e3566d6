import type { Edition } from "../../span/edition";
import { sourceText } from "../../span/span";
import { spanOf, type Attributed, type Expr, type IdentPattern, type MacroCall, type Node, type Path } from "../ast";
import type { Fragment } from "../parser";
import type { Token, Tokens } from "../token";
import { Layout } from "./layout";
import { Trail } from "./trail";
import type { Replacement, View } from "./view";

export interface PrintOptions {
  /** The edition in which the text is to be read. */
  readonly edition: Edition;
  /** `all` also finds the tokens behind keywords and punctuation, which takes longer. */
  readonly origins: "names" | "all";
}

/** The state of one printing. The constructs are in the files beside this one. */
export class Printer {
  readonly layout = new Layout();
  readonly edition: Edition;
  trail: Trail | undefined = undefined;

  constructor(
    public view: View,
    private readonly options: PrintOptions,
  ) {
    this.edition = options.edition;
  }

  /** Keywords, punctuation and spaces that the source has at this point. */
  write(text: string): void {
    const { trail, layout } = this;
    if (!trail) return layout.text(text);
    for (const [part] of text.matchAll(/\w+|./g)) layout.text(part, part === " " ? undefined : trail.take(part));
  }

  /** Text that the source does not have. */
  add(text: string): void {
    this.layout.text(text);
  }

  token(token: Token, text = token.text): void {
    this.trail?.pass(token);
    this.layout.text(text, token);
  }

  name(token: Token, owner?: Path | IdentPattern): void {
    this.token(token, this.view.name(token, owner));
  }

  /** A word that may be absent, and a space. */
  keyword(token: Token | undefined): void {
    if (!token) return;
    this.token(token);
    this.add(" ");
  }

  /** What did not parse is shown as it was written. */
  broken(node: Node): void {
    this.token(node.first, sourceText(spanOf(node)));
    this.trail?.pass(node.last);
  }

  separated<Element>(elements: readonly Element[], separator: string, print: (element: Element) => void): void {
    elements.forEach((element, index) => {
      if (index > 0) this.write(separator);
      print(element);
    });
  }

  /** Elements between delimiters: on one line, or one on each. */
  list<Element>(
    delimiters: "()" | "[]" | "{}" | "<>",
    elements: readonly Element[],
    print: (element: Element, index: number) => void,
    trailing: "," | "" = ",",
  ): void {
    const { layout } = this;
    if (elements.length === 0) return this.write(delimiters);
    const padding = delimiters === "{}" ? " " : "";
    this.write(delimiters[0]);
    layout.begin();
    elements.forEach((element, index) => {
      if (index > 0) this.write(",");
      layout.break(index > 0 ? " " : padding);
      print(element, index);
    });
    layout.closingBreak(padding, trailing);
    layout.end();
    this.write(delimiters[1]);
  }

  /** Lines between braces. */
  lines(printers: readonly (() => void)[], close: Token): void {
    const { layout } = this;
    this.write("{");
    layout.begin();
    for (const print of printers) {
      layout.newline();
      print();
    }
    if (printers.length > 0) layout.newline("closing");
    layout.end();
    this.closeBrace(close);
  }

  /** `close` is the last token of the construct, before which the trail may have calls and removed code left. */
  closeBrace(close: Token): void {
    this.trail?.seek(close);
    this.write("}");
  }

  kept<Kept extends Node & Attributed>(nodes: readonly Kept[]): readonly Kept[] {
    const isKept = (node: Node & Attributed): boolean =>
      node.attrs.length === 0 || (!!this.view.attributes(node) && this.view.substitute(node)?.tokens.length !== 0);
    return nodes.filter(
      (node: Node & Attributed) => isKept(node) && (node.kind !== "MacroExpr" || isKept(this.peek(node))),
    );
  }

  trailOver(tokens: Tokens): Trail | undefined {
    return this.options.origins === "all" ? new Trail(tokens) : undefined;
  }

  /** Prints something that has its own tokens. */
  within(view: View, trail: Trail | undefined, print: () => void): void {
    const outer = [this.view, this.trail] as const;
    [this.view, this.trail] = [view, trail];
    print();
    [this.view, this.trail] = outer;
  }

  /** Goes on in the output of a call. The caller restores the trail. */
  enter(call: MacroCall, { tokens }: Replacement): void {
    this.trail?.passGroup(call.args[0]);
    this.trail = this.trailOver(tokens);
  }

  /** Enters the output of a call if that is a fragment of this kind. */
  enterAs<Kind extends Fragment["kind"]>(kind: Kind, call: MacroCall): Extract<Fragment, { kind: Kind }> | undefined {
    const replacement = this.view.replacement(call);
    if (replacement?.fragment?.kind !== kind) return undefined;
    this.enter(call, replacement);
    return replacement.fragment as Extract<Fragment, { kind: Kind }>;
  }

  /** The expression that will be printed for this one. */
  peek(written: Expr): Expr {
    for (let expr = written; ;) {
      const output =
        this.view.substitute(expr) ?? (expr.kind === "MacroExpr" ? this.view.replacement(expr.call) : undefined);
      const fragment = output?.fragment;
      if (fragment?.kind !== "expr") return expr;
      expr = fragment.expr;
    }
  }
}
