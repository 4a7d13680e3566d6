import type { Expansion } from "../../span/expansion";
import { applyMark, Transparency, UNMARKED, type SyntaxContext } from "../../span/hygiene";
import { join, samePlace, withContext, type Span } from "../../span/span";
import { docText, stringLiteral } from "../../syntax/literal";
import { isClosing, isDocComment, isOpening, isPunctuation, makeToken, TokenFlag, TokenKind } from "../../syntax/token";
import type { Token, Tokens } from "../../syntax/token";
import type { MacroInput } from "../macro";
import { noTokens, pushToken, Site } from "./job";
import type { Finished, FlatPlace, FlatSpan, FlatTokens, JobInput } from "./job";

/** Gives the input places that do not depend on where the call stands, and finds such places in the source again. */
export interface Layout {
  readonly callSite: FlatPlace;
  readonly definition: FlatPlace;
  placeOf(tokenIndex: number): FlatPlace;
  /** The context of the result means nothing. */
  find(place: FlatPlace): Span;
}

/** A span of the output, and the index of the input token that starts at it. */
interface Resolved {
  readonly span: Span;
  readonly original: number | undefined;
}

const SITE_TRANSPARENCIES = [Transparency.Opaque, Transparency.Transparent, Transparency.SemiOpaque];
const SPELLING_FLAGS = TokenFlag.Joint | TokenFlag.Raw;

/** One call's way out to a macro and back: it flattens the input, and gives what returns its real spans. */
export class Exchange<Kind extends Layout> {
  readonly input: JobInput;
  readonly layout: Kind;
  /** The attribute's arguments, then the body. */
  private readonly originals: Tokens;
  private readonly contexts: SyntaxContext[];
  private readonly spans: FlatSpan[];

  constructor({ expansion, tokens, attributeArgs }: MacroInput, layOut: (tokens: Tokens, call: Expansion) => Kind) {
    const { name, kind } = expansion.macro;
    const args = attributeArgs?.slice(1, -1) ?? [];
    this.originals = args.concat(kind === "bang" ? tokens.slice(1, -1) : tokens);
    const layout = (this.layout = layOut(this.originals, expansion));
    this.contexts = SITE_TRANSPARENCIES.map((transparency) => applyMark(UNMARKED, expansion, transparency));
    this.spans = [
      [...layout.definition, Site.Definition],
      [...layout.callSite, Site.Call],
      [...layout.callSite, Site.Mixed],
    ];
    const numbers = new Map<SyntaxContext, number>();
    this.originals.forEach(({ ctx }, index) => {
      if (!numbers.has(ctx)) numbers.set(ctx, this.contexts.push(ctx) - 1);
      this.spans.push([...layout.placeOf(index), numbers.get(ctx) ?? Site.Call]);
    });
    this.input = {
      name,
      args: kind === "attribute" ? this.flatten(0, args.length) : undefined,
      body: this.flatten(args.length, this.originals.length),
      spans: this.spans,
    };
  }

  spanOf([document, start, end, context]: FlatSpan): Span {
    return withContext(this.layout.find([document, start, end]), this.contexts[context] ?? this.contexts[Site.Call]);
  }

  /** A token that comes back unchanged is the same object, so that what was derived from it can be kept. */
  tokensOf({ tokens: flat, spans }: Finished): Tokens {
    const resolved = this.resolveAll(spans);
    const { kinds, texts, flags } = flat;
    const output: Token[] = [];
    const openings: number[] = [];
    const originalOpenings: (number | undefined)[] = [];
    for (let index = 0; index < kinds.length; index++) {
      const kind = kinds[index];
      const place = resolved[flat.spans[index]];
      let original = place.original === undefined ? undefined : this.originals[place.original];
      const folded = this.fold(flat, index, original);
      if (folded) {
        output.push(folded.token);
        index += folded.length - 1;
        continue;
      }
      if (isOpening(kind)) {
        const isKept = original?.kind === kind && this.isWholeGroup(place);
        openings.push(output.length);
        originalOpenings.push(isKept ? place.original : undefined);
        if (!isKept) original = undefined;
      } else if (isClosing(kind)) {
        const opening = originalOpenings.pop();
        const partner = opening === undefined ? undefined : this.partnerOf(opening);
        if (partner && this.isWholeGroup({ span: place.span, original: opening })) original = partner;
        else if (original && !samePlace(original, place.span)) original = undefined;
      } else if (original && !samePlace(original, place.span)) original = undefined;

      const spacing = index > 0 && flags[index - 1] & TokenFlag.Joint ? TokenFlag.None : TokenFlag.Spaced;
      if (original?.kind !== kind || original.text !== texts[index]) {
        output.push(makeToken(kind, texts[index], original ?? place.span, flags[index] | spacing));
      } else {
        // Whether punctuation is joint matters only before more of it.
        const matters = isPunctuation(kind) && !isPunctuation(kinds[index + 1]) ? TokenFlag.None : SPELLING_FLAGS;
        const isSame = (original.flags & matters) === (flags[index] & matters);
        output.push(isSame ? original : original.withFlags((original.flags & ~SPELLING_FLAGS) | flags[index]));
      }
      const opening = isClosing(kind) ? openings.pop() : undefined;
      if (opening === undefined) continue;
      const extent = output.length - 1 - opening;
      if (output[opening].extent !== extent) output[opening] = output[opening].withExtent(extent);
    }
    return output;
  }

  private flatten(start: number, end: number): FlatTokens {
    const flat = noTokens();
    for (let index = start; index < end; index++) {
      const token = this.originals[index];
      const span = SITE_TRANSPARENCIES.length + index;
      if (isDocComment(token.kind)) {
        for (const [kind, text] of attributeOf(token)) pushToken(flat, kind, text, TokenFlag.None, span);
        continue;
      }
      const mayJoin = index + 1 < end && isPunctuation(this.originals[index + 1].kind);
      const isInvisible = token.kind === TokenKind.OpenInvisible || token.kind === TokenKind.CloseInvisible;
      const flags = token.flags & (mayJoin ? SPELLING_FLAGS : TokenFlag.Raw);
      pushToken(flat, token.kind, isInvisible ? "" : token.text, flags, span);
    }
    return flat;
  }

  private resolveAll(spans: readonly FlatSpan[]): Resolved[] {
    const keyOf = ([document, start, , context]: FlatSpan): string => `${document} ${start} ${context}`;
    const starts = new Map(this.spans.slice(SITE_TRANSPARENCIES.length).map((span, index) => [keyOf(span), index]));
    return spans.map((span) => ({ span: this.spanOf(span), original: starts.get(keyOf(span)) }));
  }

  /** Most macros keep one span for both delimiters. Taking it apart again keeps a header apart from its body. */
  private isWholeGroup({ span, original }: Resolved): boolean {
    if (original === undefined) return false;
    const [open, close] = [this.originals[original], this.partnerOf(original)];
    return span.ctx === open.ctx && [open, close, join(open, close) ?? open].some((part) => samePlace(part, span));
  }

  private partnerOf(opening: number): Token {
    return this.originals[opening + this.originals[opening].extent];
  }

  /** The input token that several tokens of the output stand for. */
  private fold(
    { kinds, texts }: FlatTokens,
    index: number,
    original: Token | undefined,
  ): { token: Token; length: number } | undefined {
    if (kinds[index] === TokenKind.Pound && original && isDocComment(original.kind)) {
      const parts = attributeOf(original);
      const isSame = parts.every(([, text], offset) => texts[index + offset] === text);
      return isSame ? { token: original, length: parts.length } : undefined;
    }
    // Printing the input and parsing it again splits `$crate`.
    if (kinds[index] !== TokenKind.Dollar || original || texts[index + 1] !== "crate") return undefined;
    const token = this.originals.find(({ text }) => text === "$crate");
    return token && { token, length: 2 };
  }
}

function attributeOf(doc: Token): (readonly [TokenKind, string])[] {
  return [
    [TokenKind.Pound, "#"],
    ...(doc.kind === TokenKind.InnerDoc ? [[TokenKind.Bang, "!"] as const] : []),
    [TokenKind.OpenBracket, "["],
    [TokenKind.Ident, "doc"],
    [TokenKind.Eq, "="],
    [TokenKind.Str, stringLiteral(docText(doc), doc).text],
    [TokenKind.CloseBracket, "]"],
  ];
}
