import type { DefSource } from "../../analysis/std-source";
import { msg, verbatim } from "../../diagnostics/message";
import { attributeString } from "../../resolve/attributes";
import type { Attribute } from "../../syntax/ast";
import { docText } from "../../syntax/literal";
import { TokenKind, type Token } from "../../syntax/token";
import { paragraph, text, type Block } from "../rich-text";

/** No block starts after this many lines. */
const MAX_LINES = 30;

const FENCE = /^\s*(```|~~~)/;
/** Code, which stays as it is; two forms of link, which leave their labels; and emphasis, which leaves its words. */
const INLINE_MARKUP =
  /(`[^`]+`)|\[(`[^`]+`)\](?![([])|\[([^[\]]+)\](?:\([^()\s]*\)|\[[^[\]]*\])|(?<!\w)(\*\*?|_)(\w[^*_]*)\4(?!\w)/g;
const STAR = /^\s*\*/;
const BULLET = /^\s*[-*+]\s+/;

/** Documentation keeps its paragraphs, lists and code. All other markup is dropped or shown as the text that it is. */
export function describeDocs({ node, file }: DefSource): Block[] {
  const outer = node?.attrs.flatMap(textOf) ?? [];
  const inner = file?.file.tokens.filter(({ kind }, index) => kind === TokenKind.InnerDoc && isInHeader(file, index));
  const lines = unindented([...outer, ...(inner ?? []).map(commentText)].flatMap((doc) => doc.split(/\r?\n/)));
  const blocks: Block[] = [];
  for (let start = 0, end; start < lines.length; start = end) {
    if (start >= MAX_LINES) return [...blocks, paragraph(msg("navigation-more-docs"))];
    const until = (isEnd: (line: string) => boolean): number => {
      const index = lines.findIndex((line, at) => at > start && isEnd(line));
      return index < 0 ? lines.length : index;
    };
    if (FENCE.test(lines[start])) {
      end = until((line) => FENCE.test(line)) + 1;
      const shown = lines.slice(start + 1, end - 1).filter((line) => !/^\s*#( |$)/.test(line));
      blocks.push({ kind: "rust", text: shown.join("\n") });
    } else if (isBlank(lines[start])) end = start + 1;
    else {
      end = until((line) => isBlank(line) || FENCE.test(line) || (BULLET.test(line) && !BULLET.test(lines[start])));
      blocks.push(proseOf(lines.slice(start, end).join("\n")));
    }
  }
  return blocks;
}

function isInHeader({ file, items }: NonNullable<DefSource["file"]>, index: number): boolean {
  const first = items.at(0)?.tokens.at(0);
  return !first || index < file.tokens.indexOf(first);
}

function textOf(attribute: Attribute): string[] {
  if (attribute.kind === "DocComment") return [commentText(attribute.first)];
  const value = attribute.name === "doc" ? attributeString(attribute) : undefined;
  return value === undefined ? [] : [value];
}

/** A column of stars down the side of a block comment is no list. */
function commentText(comment: Token): string {
  const [first, ...rest] = docText(comment).trimEnd().split("\n");
  const isStarred = rest.every((line) => STAR.test(line));
  return [first, ...(isStarred ? rest.map((line) => line.replace(STAR, "")) : rest)].join("\n");
}

/** The definition of a link shows as nothing. */
function isBlank(line: string): boolean {
  return line.trim() === "" || /^\[[^\]]+\]: /.test(line);
}

function proseOf(source: string): Block {
  const plain = source.replace(/^#+ /, "").replace(INLINE_MARKUP, "$1$2$3$5");
  if (!BULLET.test(plain)) return paragraph(verbatim(plain));
  const items = plain.split(new RegExp(BULLET, "m")).slice(1);
  return { kind: "list", items: items.map((item) => [text(verbatim(item))]) };
}

function unindented(lines: readonly string[]): string[] {
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(indent));
}
