import type { Diagnostic } from "../../diagnostics/diagnostic";
import type { Offset } from "../../span/line-index";
import type { Span } from "../../span/span";
import { TokenKind } from "../token";

/** Makes the span of a range of the file. */
export type SpanAt = (start: Offset, end: Offset) => Span;

/** A diagnostic that waits for anchors: they are known only once the tokens are cut into segments. */
export interface Problem {
  readonly offset: Offset;
  readonly build: (at: SpanAt) => Diagnostic;
}

/** Tokens at absolute offsets, in parallel arrays. Only those that are new to the file become `Token` objects. */
export class RawTokens {
  count = 0;
  kinds = new Uint8Array(1024);
  flags = new Uint8Array(1024);
  starts = new Int32Array(1024);
  ends = new Int32Array(1024);
  /** As `Token.extent`, once delimiters are paired; 0 for an opening one that has no partner. */
  extents = new Int32Array(1024);
  /** Empty where the text is simply the token's range of the file. */
  readonly texts: string[] = [];

  push(kind: TokenKind, text: string, flags: number, start: Offset, end: Offset): void {
    const index = this.count++;
    if (index === this.kinds.length) this.grow();
    this.kinds[index] = kind;
    this.flags[index] = flags;
    this.starts[index] = start;
    this.ends[index] = end;
    this.texts[index] = text;
  }

  /** Past `count`, the arrays still hold the tokens of an earlier scan. */
  kind(index: number): TokenKind {
    return index < this.count ? this.kinds[index] : TokenKind.Eof;
  }

  insert(index: number, kind: TokenKind, text: string, flags: number, offset: Offset): void {
    this.push(kind, text, flags, offset, offset);
    for (const column of [this.kinds, this.flags, this.starts, this.ends]) {
      const value = column[this.count - 1];
      column.copyWithin(index + 1, index, this.count - 1);
      column[index] = value;
    }
    this.texts.length = this.count - 1;
    this.texts.splice(index, 0, text);
  }

  /** Drops the tokens that `isKept` refuses. Delimiters must be paired again afterwards. */
  retain(isKept: (index: number) => boolean): void {
    const { count, kinds, texts, flags, starts, ends } = this;
    let kept = 0;
    for (let index = 0; index < count; index++) {
      if (!isKept(index)) continue;
      kinds[kept] = kinds[index];
      texts[kept] = texts[index];
      flags[kept] = flags[index];
      starts[kept] = starts[index];
      ends[kept++] = ends[index];
    }
    this.count = kept;
  }

  private grow(): void {
    const size = this.kinds.length * 4;
    const widen = <Column extends Uint8Array | Int32Array>(old: Column, wider: Column): Column => {
      wider.set(old);
      return wider;
    };
    this.kinds = widen(this.kinds, new Uint8Array(size));
    this.flags = widen(this.flags, new Uint8Array(size));
    this.starts = widen(this.starts, new Int32Array(size));
    this.ends = widen(this.ends, new Int32Array(size));
    this.extents = new Int32Array(size);
  }
}
