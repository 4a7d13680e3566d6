import { TokenFlag, TokenKind } from "../token";
import type { RawTokens } from "./raw-tokens";

/** A run of raw tokens that gets an anchor of its own. */
export interface Cut {
  readonly from: number;
  readonly to: number;
  /** `header` ends with the `{` of a group of items and `closer` is its `}`. `unfinished` ran out of tokens. */
  readonly role: "item" | "header" | "closer" | "unfinished";
}

/**
 * Cuts paired tokens into items, entering modules, impls, traits, extern blocks and macro calls with braces. A wrong
 * guess costs only reuse. A cut depends on nothing before its first token, and on at most one token after its last.
 */
export function cutIntoItems(tokens: RawTokens): Cut[] {
  const cuts: Cut[] = [];
  for (let from = 0; from < tokens.count; from = cuts[cuts.length - 1].to) cuts.push(cutAt(tokens, from));
  return cuts;
}

function cutAt(tokens: RawTokens, from: number): Cut {
  const { count, extents } = tokens;
  if (tokens.kind(from) === TokenKind.CloseBrace) return { from, to: from + 1, role: "closer" };
  let index = from;
  while (index < count && tokens.kind(index) === TokenKind.InnerDoc) index++;
  if (index > from) return { from, to: index, role: index < count ? "item" : "unfinished" };
  if (from + 2 < count && tokens.kind(from) === TokenKind.Pound && tokens.kind(from + 1) === TokenKind.Bang) {
    const bracket = from + 2;
    if (tokens.kind(bracket) === TokenKind.OpenBracket)
      return { from, to: bracket + extents[bracket] + 1, role: "item" };
  }
  for (; index < count; index++) {
    const kind = tokens.kind(index);
    if (kind === TokenKind.OpenBracket) index += extents[index];
    else if (kind !== TokenKind.OuterDoc && kind !== TokenKind.Pound) break;
  }
  return cutAfterAttributes(tokens, from, index);
}

/** What the braces at the top level of an item hold. */
type Body = "unknown" | "foreign-items" | "items" | "code" | "part";

function cutAfterAttributes(tokens: RawTokens, from: number, first: number): Cut {
  const { count, extents, flags, texts } = tokens;
  let body: Body = "unknown";
  let angles = 0;
  for (let index = first; index < count; index += extents[index] + 1) {
    const kind = tokens.kind(index);
    const previous = index > first ? tokens.kind(index - 1) : TokenKind.Eof;
    // A half-typed item must not take the next one with it.
    if ((flags[index] & TokenFlag.LineStart) !== 0 && index > first && angles === 0) {
      if (kind === TokenKind.Pound || kind === TokenKind.OuterDoc || texts[index] === "pub") {
        return { from, to: index, role: "item" };
      }
    }
    switch (kind) {
      case TokenKind.Ident:
        if (body === "unknown" || body === "foreign-items") body = bodyAfter(texts[index]) ?? body;
        break;
      case TokenKind.Lt:
        if (body !== "part") angles++;
        break;
      case TokenKind.Gt:
        if (angles > 0 && previous !== TokenKind.Minus) angles--;
        break;
      case TokenKind.Eq:
        if (angles === 0) body = "part";
        break;
      case TokenKind.Semi:
        return { from, to: index + 1, role: "item" };
      case TokenKind.CloseBrace:
        return { from, to: index, role: "item" };
      case TokenKind.OpenBrace: {
        const isArgument = previous === TokenKind.Lt || previous === TokenKind.Comma || previous === TokenKind.Eq;
        const isCall = body === "unknown" && previous === TokenKind.Bang;
        const isPart = body === "part" || (angles > 0 && isArgument);
        if (!isPart && (isCall || body === "items" || body === "foreign-items")) {
          return { from, to: index + 1, role: "header" };
        }
        if (extents[index] === 0) return { from, to: count, role: "unfinished" };
        if (!isPart) return { from, to: index + extents[index] + 1, role: "item" };
        break;
      }
      default:
    }
  }
  return { from, to: count, role: "unfinished" };
}

function bodyAfter(word: string): Body | undefined {
  switch (word) {
    // `if` and `else` are the branches of `cfg_if!` and its like.
    case "mod":
    case "impl":
    case "trait":
    case "if":
    case "else":
      return "items";
    case "extern":
      return "foreign-items";
    case "fn":
    case "struct":
    case "enum":
    case "union":
    case "macro":
    case "macro_rules":
      return "code";
    case "use":
      return "part";
    default:
      return undefined;
  }
}
