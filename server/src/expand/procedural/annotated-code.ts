import type { Attribute, Attributed, Item, MetaAttribute, Node } from "../../syntax/ast";
import { isClosing, isOpening, makeToken, TokenFlag, TokenKind, type Token, type Tokens } from "../../syntax/token";
import { forEachChild } from "../../syntax/walk";
import { configure } from "../cfg";
import type { CrateSettings } from "../macro";

/** Code that has attributes, as an attribute macro or a derive is called on it. */
export interface AnnotatedCode {
  /** As written; the outer attributes may be left out. */
  readonly tokens: Tokens;
  readonly written: readonly Attribute[];
  /** With `cfg_attr` applied, and without those that have had their turn. */
  readonly remaining: readonly Attribute[];
}

/** What an attribute macro gets: the remaining attributes, once and in order, and the code exactly as written. */
export function attributeInput(code: AnnotatedCode): Tokens {
  return new Rewriter(code).finish();
}

/** What a derive gets: the same, with `cfg` and `cfg_attr` applied to everything inside the item too. */
export function deriveInput(code: AnnotatedCode, item: Item, crate: CrateSettings): Tokens {
  const rewriter = new Rewriter(code);
  if (!item.tokens.some(({ text }) => text === "cfg" || text === "cfg_attr")) return rewriter.finish();
  const pending: Node[] = [item];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node !== item && "attrs" in node && node.attrs.length > 0) {
      // The resolver reports what is wrong with these attributes.
      const configured = configure(node.attrs, crate, () => undefined);
      if (configured.kind === "disabled") {
        rewriter.remove(node);
        continue;
      }
      rewriter.replaceAttributes(outerOf(node.attrs), outerOf(configured.attrs));
    }
    const children: Node[] = [];
    forEachChild(node, (child) => children.push(child));
    for (const child of children.sort(whereClausesLast(node)).reverse()) pending.push(child);
  }
  return rewriter.finish();
}

/** Copies tokens from left to right, changing some on the way. */
class Rewriter {
  private readonly tokens: Tokens;
  private readonly output: Token[] = [];
  private index = 0;

  constructor({ tokens, written, remaining }: AnnotatedCode) {
    this.tokens = withoutOuterAttributes(tokens);
    // A `cfg` that is still here holds, and has had its turn.
    const shown = remaining.filter((attr) => attr.kind === "DocComment" || attr.name !== "cfg");
    this.write(outerOf(shown));
    const isInner = ({ isInner }: Attribute): boolean => isInner;
    this.replaceAttributes(written.filter(isInner), shown.filter(isInner));
  }

  replaceAttributes(written: readonly Attribute[], configured: readonly Attribute[]): void {
    if (written.length === 0 || !this.copyUpTo(written[0].first)) return;
    for (const attribute of written) this.skipPast(attribute.last);
    this.write(configured);
  }

  /** Drops a node with its attributes and its comma. */
  remove({ attrs, first, last }: Node & Attributed): void {
    const outer = outerOf(attrs);
    if (!this.copyUpTo(outer.at(0)?.first ?? first)) return;
    for (const attribute of outer) this.skipPast(attribute.last);
    this.skipPast(last);
    if (this.tokens.at(this.index)?.kind === TokenKind.Comma) this.index++;
  }

  finish(): Tokens {
    const tokens = this.output.concat(this.tokens.slice(this.index));
    const openings: number[] = [];
    tokens.forEach(({ kind }, index) => {
      if (isOpening(kind)) openings.push(index);
      const open = isClosing(kind) ? openings.pop() : undefined;
      if (open !== undefined && tokens[open].extent !== index - open)
        tokens[open] = tokens[open].withExtent(index - open);
    });
    return tokens;
  }

  private copyUpTo(token: Token): boolean {
    const end = this.tokens.indexOf(token, this.index);
    while (this.index < end) this.output.push(this.tokens[this.index++]);
    return end >= 0;
  }

  /** Skips whole trees, so that what is left stays balanced. */
  private skipPast(last: Token): void {
    const { tokens } = this;
    while (this.index < tokens.length && !isClosing(tokens[this.index].kind)) {
      const start = this.index;
      this.index += tokens[start].extent + 1;
      const isPasted = tokens[start].kind === TokenKind.OpenInvisible;
      if (tokens[this.index - 1] === last || (isPasted && tokens.slice(start, this.index).includes(last))) return;
    }
  }

  private write(attributes: readonly Attribute[]): void {
    for (const attribute of attributes) {
      for (const token of attribute.kind === "DocComment" ? [attribute.first] : tokensOf(attribute))
        this.output.push(token);
    }
  }
}

/** An attribute that came out of `cfg_attr` has no brackets of its own. */
function tokensOf({ source: tokens, isInner }: MetaAttribute): Tokens {
  const [first, last] = [tokens[0], tokens[tokens.length - 1]];
  if (first.kind === TokenKind.Pound) return tokens;
  return [
    makeToken(TokenKind.Pound, "#", first, TokenFlag.Spaced | (isInner ? TokenFlag.Joint : TokenFlag.None)),
    ...(isInner ? [makeToken(TokenKind.Bang, "!", first)] : []),
    makeToken(TokenKind.OpenBracket, "[", first),
    ...tokens,
    makeToken(TokenKind.CloseBracket, "]", last),
  ];
}

/** A pasted item may have attributes both before its invisible group and inside it. */
function withoutOuterAttributes(tokens: Tokens): Tokens {
  let [start, end] = [0, tokens.length];
  while (start < end) {
    const { kind, text, extent } = tokens[start];
    const next = tokens.at(start + 1);
    if (kind === TokenKind.OuterDoc) start++;
    else if (kind === TokenKind.Pound && next?.kind === TokenKind.OpenBracket) start += next.extent + 2;
    else if (kind === TokenKind.OpenInvisible && start + extent === end - 1 && (text === "item" || text === "stmt")) {
      [start, end] = [start + 1, end - 1];
    } else break;
  }
  return tokens.slice(start, end);
}

function outerOf(attributes: readonly Attribute[]): Attribute[] {
  return attributes.filter(({ isInner }) => !isInner);
}

/** The walk gives a `where` clause before the fields, but in a tuple struct it is written after them. */
function whereClausesLast(parent: Node): (a: Node, b: Node) => number {
  const isTuple = parent.kind === "Struct" && parent.shape === "tuple";
  return (a, b) => (isTuple ? Number(a.kind === "WherePredicate") - Number(b.kind === "WherePredicate") : 0);
}
