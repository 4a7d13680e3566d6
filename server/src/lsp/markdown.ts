import { URI } from "vscode-uri";
import { printableLines } from "../ide/render";
import type { Block, Inline, RichText } from "../ide/rich-text";
import { oneLine } from "./label";
import type { Session } from "./session";

type Context = Pick<Session, "translator" | "documents">;

const SPECIAL = /[\\`*_[\]<>&#|~$@]|:(?=\/\/)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)]/gi;

/** Sections of rich text, with a rule between them. The only links are those that the server made. */
export function toMarkdown(sections: readonly RichText[], context: Context): string {
  return sections.map((blocks) => blocks.map((block) => blockText(block, context)).join("\n\n")).join("\n\n---\n\n");
}

function blockText(block: Block, context: Context): string {
  const line = (parts: readonly Inline[]): string => parts.map((part) => inlineText(part, context)).join(" · ");
  switch (block.kind) {
    case "paragraph":
      return line(block.parts);
    case "list":
      return block.items.map((parts) => `- ${line(parts).replaceAll("\n\n", " ")}`).join("\n");
    case "rust": {
      const fence = fenceFor(block.text, 3);
      return `${fence}rust\n${printableLines(block.text.trimEnd(), 0)}\n${fence}`;
    }
  }
}

function inlineText(inline: Inline, { translator, documents }: Context): string {
  switch (inline.kind) {
    case "text":
      return translator
        .format(inline.message)
        .split(/\n\s*\n/)
        .map(prose)
        .join("\n\n");
    case "code":
      return codeSpan(oneLine(inline.text));
    case "link": {
      const { uri, range } = documents.locationOf(inline.target);
      const target = `${URI.parse(uri).toString()}#L${range.start.line + 1},${range.start.character + 1}`;
      return `[${escaped(oneLine(translator.format(inline.message)))}](${target})`;
    }
  }
}

/** Messages set source text in backticks. That stays code, in which nothing is markup, and the rest is escaped. */
function prose(text: string): string {
  return oneLine(text)
    .split(/(?<!`)`([^`]+)`(?!`)/)
    .map((piece, index) => (index % 2 === 1 ? codeSpan(piece) : escaped(piece)))
    .join("");
}

function escaped(text: string): string {
  return text.replace(SPECIAL, "\\$&");
}

function codeSpan(text: string): string {
  const fence = fenceFor(text, 1);
  return fence.length > 1 ? `${fence} ${text} ${fence}` : fence + text + fence;
}

function fenceFor(text: string, shortest: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), shortest));
}
