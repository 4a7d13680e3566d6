import { TokenKind, type Tokens } from "../syntax/token";

/** 52 bits, so that the sum of two is exact. It guards against accidents only. */
export type Hash = number;

const WORD = 2 ** 32;
const HASHES = 2 ** 52;

/** Two independent 32-bit hashes of a sequence. */
export class Digest {
  private low = 0x1505;
  private high = 0x2545f491;

  get value(): Hash {
    return (this.high >>> 12) * WORD + (this.low >>> 0);
  }

  /** Takes a small number or another hash. */
  number(value: number): this {
    return this.word(value | 0).word((value / WORD) | 0);
  }

  text(text: string): this {
    for (let at = 0; at < text.length; at++) this.word(text.charCodeAt(at));
    return this.word(-1);
  }

  /** Their spelling, their spacing and which macro in a nest wrote them, but not their place. */
  tokens(tokens: Tokens, from = 0, to = tokens.length): this {
    let { low, high } = this;
    for (let index = from; index < to; index++) {
      const { kind, flags, text, ctx } = tokens[index];
      // Names and literals come first among the kinds; the text of the others says nothing more.
      const length = kind < TokenKind.OuterDoc ? text.length : 0;
      for (let at = 0; at <= length; at++) {
        const value = at < length ? text.charCodeAt(at) : (kind << 24) | ((ctx.expansion?.depth ?? 0) << 5) | flags;
        low = Math.imul(low ^ value, 0x01000193);
        high = (Math.imul(high, 0x5bd1e995) + value) ^ (high >>> 15);
      }
    }
    this.low = low;
    this.high = high;
    return this;
  }

  private word(value: number): this {
    this.low = Math.imul(this.low ^ value, 0x01000193);
    this.high = (Math.imul(this.high, 0x5bd1e995) + value) ^ (this.high >>> 15);
    return this;
  }
}

export function hashOfPair(first: Hash, second: Hash): Hash {
  return new Digest().number(first).number(second).value;
}

/** Adds to a hash for which the order makes no difference. */
export function sumOf(sum: Hash, more: Hash): Hash {
  return (sum + more) % HASHES;
}
