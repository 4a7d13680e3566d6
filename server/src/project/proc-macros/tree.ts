// The host's format for token trees, in versions 5 and 6 of its protocol.
import { noTokens, punctuationKind, pushToken, type FlatSpan, type FlatTokens } from "../../expand/procedural/job";
import { isClosing, isLiteral, isOpening, TokenFlag, TokenKind } from "../../syntax/token";

/** Each array holds records of a fixed number of fields. Subtree 0 is the root. */
export interface Tree {
  /** Opening span, closing span, delimiter, and the range of the children in `token_tree`. */
  readonly subtree: number[];
  /** Span, text, kind, suffix. */
  readonly literal: number[];
  /** Span, code point, whether it is joint. */
  readonly punct: number[];
  /** Span, text, whether it is raw. */
  readonly ident: number[];
  /** Four times a record's number, plus its `Tag`. */
  readonly token_tree: number[];
  readonly text: string[];
}

enum Tag {
  Subtree,
  Literal,
  Punct,
  Ident,
}

const FIELD_COUNTS = [5, 4, 3, 3];
const SPAN_FIELDS = 5;
const NO_SUFFIX = 0xffff_ffff;
/** The host computes no ranges for anchor 0. */
const ANCHOR = 1;
/** A raw literal's kind grows by this for each `#`. */
const PER_HASH = 256;

/** By the host's number for them. */
const DELIMITERS = [
  [TokenKind.OpenInvisible, "", ""],
  [TokenKind.OpenParen, "(", ")"],
  [TokenKind.OpenBrace, "{", "}"],
  [TokenKind.OpenBracket, "[", "]"],
] as const;

/** By the host's number for them: our kind, the prefix and the quote. */
const LITERALS = [
  [TokenKind.BadLiteral, "", ""],
  [TokenKind.Byte, "b", "'"],
  [TokenKind.Char, "", "'"],
  [TokenKind.Integer, "", ""],
  [TokenKind.Float, "", ""],
  [TokenKind.Str, "", '"'],
  [TokenKind.Str, "r", '"'],
  [TokenKind.ByteStr, "b", '"'],
  [TokenKind.ByteStr, "br", '"'],
  [TokenKind.CStr, "c", '"'],
  [TokenKind.CStr, "cr", '"'],
] as const;

const DIGITS = /^(?:0x[\da-fA-F_]+|0[ob][\d_]+|[\d_]+(?:\.[\d_]*)?(?:[eE][+-]?[\d_]+)?)/;

export function encodeSpans(spans: readonly FlatSpan[]): number[] {
  return spans.flatMap(([document, start, end, context]) => [document, ANCHOR, start, end, context]);
}

export function decodeSpans(table: readonly number[]): FlatSpan[] {
  return Array.from({ length: table.length / SPAN_FIELDS }, (_, row) => {
    const [document, , start, end, context] = table.slice(row * SPAN_FIELDS, (row + 1) * SPAN_FIELDS);
    return [document, start, end, context];
  });
}

/** Wraps the tokens in an invisible root at `rootSpan`, which the host takes off. */
export function encodeTree({ kinds, texts, flags, spans }: FlatTokens, rootSpan: number): Tree {
  const tree: Tree = { subtree: [], literal: [], punct: [], ident: [], token_tree: [], text: [] };
  const records = [tree.subtree, tree.literal, tree.punct, tree.ident];
  const intern = (text: string): number => tree.text.push(text) - 1;
  const root = { fields: [rootSpan, rootSpan, 0], children: [] as number[] };
  const groups = [root];
  const open = [root];
  const add = (tag: Tag, record: number): void => void open[open.length - 1].children.push(record * 4 + tag);
  const addLeaf = (tag: Tag, ...fields: number[]): void => add(tag, records[tag].push(...fields) / fields.length - 1);
  kinds.forEach((kind, index) => {
    const [text, span] = [texts[index], spans[index]];
    const isRaw = Number((flags[index] & TokenFlag.Raw) !== 0);
    if (isOpening(kind)) {
      const group = { fields: [span, span, DELIMITERS.findIndex(([opening]) => opening === kind)], children: [] };
      add(Tag.Subtree, groups.push(group) - 1);
      open.push(group);
    } else if (isClosing(kind)) {
      (open.pop() ?? root).fields[1] = span;
    } else if (isLiteral(kind)) {
      const { content, number, suffix } = splitLiteral(kind, text);
      addLeaf(Tag.Literal, span, intern(content), number, suffix ? intern(suffix) : NO_SUFFIX);
    } else if (kind === TokenKind.Lifetime) {
      addLeaf(Tag.Punct, span, text.charCodeAt(0), 1);
      addLeaf(Tag.Ident, span, intern(text.slice(1)), isRaw);
    } else if (kind === TokenKind.Ident) addLeaf(Tag.Ident, span, intern(text), isRaw);
    else addLeaf(Tag.Punct, span, text.charCodeAt(0), Number((flags[index] & TokenFlag.Joint) !== 0));
  });
  for (const { fields, children } of groups) {
    tree.subtree.push(...fields, tree.token_tree.length, tree.token_tree.length + children.length);
    for (const child of children) tree.token_tree.push(child);
  }
  return tree;
}

function splitLiteral(kind: TokenKind, text: string): { content: string; number: number; suffix: string } {
  const [opening, prefix, hashes, quote] = /^([bcr]*)(#*)(["'])/.exec(text) ?? ["", "", "", ""];
  const number = LITERALS.findIndex((known) => known[0] === kind && known[1] === prefix) + PER_HASH * hashes.length;
  const end = quote ? text.lastIndexOf(quote) : (DIGITS.exec(text)?.[0] ?? text).length;
  return { content: text.slice(opening.length, end), number, suffix: text.slice(end + quote.length + hashes.length) };
}

export function decodeTree(tree: Tree): FlatTokens {
  const tokens = noTokens();
  const records = [tree.subtree, tree.literal, tree.punct, tree.ident];
  const fieldsOf = (tag: Tag, record: number): number[] =>
    records[tag].slice(record * FIELD_COUNTS[tag], (record + 1) * FIELD_COUNTS[tag]);
  const open: { next: number; end: number; close: () => void }[] = [];
  const enter = (record: number): void => {
    const [openSpan, closeSpan, delimiter, next, end] = fieldsOf(Tag.Subtree, record);
    const [kind, opening, closing] = DELIMITERS[delimiter];
    // An output that is one visible group is itself the root.
    const isWritten = record > 0 || kind !== TokenKind.OpenInvisible;
    if (isWritten) pushToken(tokens, kind, opening, TokenFlag.None, openSpan);
    open.push({ next, end, close: () => isWritten && pushToken(tokens, kind + 1, closing, TokenFlag.None, closeSpan) });
  };
  enter(0);
  for (let group = open.at(-1); group; group = open.at(-1)) {
    if (group.next >= group.end) {
      open.pop()?.close();
      continue;
    }
    const child = tree.token_tree[group.next++];
    const [tag, record]: [Tag, number] = [child % 4, Math.floor(child / 4)];
    if (tag === Tag.Subtree) enter(record);
    else if (tag === Tag.Literal) decodeLiteral(tokens, fieldsOf(tag, record), tree.text);
    else if (tag === Tag.Punct) decodePunct(tokens, fieldsOf(tag, record));
    else decodeIdent(tokens, fieldsOf(tag, record), tree.text);
  }
  return tokens;
}

function decodeLiteral(tokens: FlatTokens, [span, index, number, suffix]: number[], texts: readonly string[]): void {
  const [kind, prefix, quote] = LITERALS[number % PER_HASH];
  const hashes = "#".repeat(Math.floor(number / PER_HASH));
  let content = texts[index];
  if (!quote && content.startsWith("-")) {
    pushToken(tokens, TokenKind.Minus, "-", TokenFlag.None, span);
    content = content.slice(1);
  }
  const text = `${prefix}${hashes}${quote}${content}${quote}${hashes}${suffix === NO_SUFFIX ? "" : texts[suffix]}`;
  pushToken(tokens, kind, text, TokenFlag.None, span);
}

/** The quote of a lifetime waits as a `Lifetime` token for its name. */
function decodePunct(tokens: FlatTokens, [span, code, isJoint]: number[]): void {
  const text = String.fromCodePoint(code);
  if (text === "'") pushToken(tokens, TokenKind.Lifetime, text, TokenFlag.None, span);
  else pushToken(tokens, punctuationKind(text) ?? TokenKind.Ident, text, isJoint ? TokenFlag.Joint : 0, span);
}

function decodeIdent(tokens: FlatTokens, [span, index, isRaw]: number[], texts: readonly string[]): void {
  const name = texts[index].normalize("NFC");
  const flags = isRaw ? TokenFlag.Raw : TokenFlag.None;
  const last = tokens.kinds.length - 1;
  if (tokens.kinds[last] !== TokenKind.Lifetime || tokens.texts[last] !== "'") {
    return pushToken(tokens, TokenKind.Ident, name, flags, span);
  }
  // The name decides the hygiene: the quote of a generated lifetime often has the call's span.
  [tokens.texts[last], tokens.flags[last], tokens.spans[last]] = [`'${name}`, flags, span];
}
