import type { Expansion } from "../../span/expansion";
import { lastAtOrBefore } from "../../span/line-index";
import type { Anchor, SourceMap } from "../../span/source-map";
import { join, locate, sliceOf, sourceText, type Span } from "../../span/span";
import { isLiteral, type Tokens } from "../../syntax/token";
import type { Layout } from "./exchange";
import type { FlatPlace } from "./job";

/**
 * For compiled macros, which cannot read the source: the tokens lie in a row, each as wide as its spelling in UTF-8.
 * The call is a document of its own, because the host makes up ranges in it for tokens that a macro parses from text.
 */
export class SlotLayout implements Layout {
  readonly callSite: FlatPlace = [0, 0, 1];
  readonly definition: FlatPlace = [1, 0, 1];
  private readonly starts: number[] = [0];
  private readonly sources: (SourceMap | undefined)[] = [undefined, undefined];

  constructor(
    private readonly tokens: Tokens,
    private readonly expansion: Expansion,
  ) {
    tokens.forEach(({ kind, text, anchor }, index) => {
      this.starts.push(this.starts[index] + (isLiteral(kind) ? utf8Length(text) : 1));
      if (!this.sources.includes(anchor.source)) this.sources.push(anchor.source);
    });
  }

  placeOf(index: number): FlatPlace {
    return [this.sources.indexOf(this.tokens[index].anchor.source), this.starts[index], this.starts[index + 1]];
  }

  find([document, start, end]: FlatPlace): Span {
    const { tokens, starts, expansion } = this;
    if (document === this.definition[0]) return expansion.macro.definition ?? expansion.callSite;
    if (!this.sources[document] || end > starts[tokens.length] || start >= end) return expansion.callSite;
    const [first, last] = [start, end - 1].map((offset) => lastAtOrBefore(starts, offset));
    const token = tokens[first];
    if (first !== last) return join(token, tokens[last]) ?? token;
    const isWhole = end - start === starts[first + 1] - starts[first];
    if (isWhole || sourceText(token) !== token.text) return token;
    return sliceOf(token, utf16Offset(token.text, start - starts[first]), utf16Offset(token.text, end - starts[first]));
  }
}

interface Excerpt {
  /** Where it starts in its file. */
  readonly base: number;
  readonly text: string;
  /** The anchors that it touches, in order. */
  readonly anchors: readonly Anchor[];
}

/** For plug-ins: each document is the text of one file, from the first of the call's tokens in it to the last. */
export class ExcerptLayout implements Layout {
  readonly callSite: FlatPlace;
  readonly definition: FlatPlace;
  /** The first is the definition's head. */
  private readonly excerpts: Excerpt[];
  private readonly documents = new Map<SourceMap, number>();

  constructor(
    private readonly tokens: Tokens,
    private readonly expansion: Expansion,
  ) {
    const bySource = new Map<SourceMap, Span[]>();
    for (const span of [expansion.callSite, ...tokens]) {
      if (!bySource.get(span.anchor.source)?.push(span)) bySource.set(span.anchor.source, [span]);
    }
    this.excerpts = [excerptOf([expansion.macro.definition ?? expansion.callSite])];
    for (const [source, spans] of bySource) this.documents.set(source, this.excerpts.push(excerptOf(spans)) - 1);
    this.definition = [0, 0, this.excerpts[0].text.length];
    this.callSite = this.placeOfSpan(expansion.callSite);
  }

  get texts(): string[] {
    return this.excerpts.map(({ text }) => text);
  }

  /** Makes a whole file the next document. */
  addFile(start: Anchor): void {
    this.excerpts.push({ base: 0, text: start.source.text, anchors: [start] });
  }

  placeOf(index: number): FlatPlace {
    return this.placeOfSpan(this.tokens[index]);
  }

  find([document, from, to]: FlatPlace): Span {
    const { base, anchors } = this.excerpts[document];
    const [start, end] = [base + from, base + to];
    const offsets = anchors.map(({ offset }) => offset);
    const [anchor, last] = [start, Math.max(start, end - 1)].map((offset) => anchors[lastAtOrBefore(offsets, offset)]);
    const endAnchor = last === anchor ? undefined : last;
    return {
      anchor,
      start: start - anchor.offset,
      end: end - last.offset,
      ctx: this.expansion.callSite.ctx,
      endAnchor,
    };
  }

  private placeOfSpan(span: Span): FlatPlace {
    const { source, start, end } = locate(span);
    const document = this.documents.get(source) ?? 0;
    const { base } = this.excerpts[document];
    return [document, start - base, end - base];
  }
}

function excerptOf(spans: readonly Span[]): Excerpt {
  const anchors = new Set<Anchor>();
  let [base, limit] = [Infinity, 0];
  for (const span of spans) {
    const { start, end } = locate(span);
    [base, limit] = [Math.min(base, start), Math.max(limit, end)];
    anchors.add(span.anchor).add(span.endAnchor ?? span.anchor);
  }
  const text = spans[0].anchor.source.text.slice(base, limit);
  return { base, text, anchors: [...anchors].sort((a, b) => a.offset - b.offset) };
}

function utf8Length(text: string): number {
  return /[^\0-\x7f]/.test(text) ? new TextEncoder().encode(text).length : text.length;
}

/** An offset inside a character moves to that character's start. */
function utf16Offset(text: string, bytes: number): number {
  return new TextEncoder().encodeInto(text, new Uint8Array(bytes)).read;
}
