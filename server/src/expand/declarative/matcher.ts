// Runs a matcher over a call's tokens. All the ways through the matcher that fit so far advance together, a token at
// a time. A fragment is parsed only when it is the one way left: Rust never backtracks out of one.
import type { Diagnostic } from "../../diagnostics/diagnostic";
import { isReserved } from "../../syntax/keywords";
import { canBeginFragment, parseFragmentAt } from "../../syntax/parser";
import {
  isClosing,
  isDocComment,
  isLiteral,
  isPunctuation,
  TokenFlag,
  TokenKind,
  type FragmentKind,
  type Token,
  type Tokens,
} from "../../syntax/token";
import { operatorLength, treeEnd } from "../../syntax/token-text";
import type { Automaton, Move, Stop } from "./automaton";
import { isSugar, withoutSugar } from "./input";

/** One way through the matcher, as its latest move. Ways share their past, so a move copies nothing. */
export class Step {
  constructor(
    readonly move: Move,
    /** The tokens that the move took. */
    readonly start: number,
    public end: number,
    /** The latest earlier step that captured something or entered a repetition. */
    readonly previous: Step | undefined,
    /** Another way that has taken the same tokens. */
    readonly rival: Step | undefined,
  ) {}
}

type MatchResult =
  | { readonly kind: "matched"; readonly last: Step; readonly gates: readonly Diagnostic[] | undefined }
  /** No way takes the token at `index`; `ways` are those that got there, absent at the start. */
  | { readonly kind: "mismatch"; readonly index: number; readonly ways: Step | undefined }
  | { readonly kind: "ambiguous"; readonly index: number; readonly options: readonly Stop[] }
  | { readonly kind: "bad-fragment"; readonly stop: Stop; readonly diagnostics: readonly Diagnostic[] };

/** The tokens of one call, with their delimiters. Each rule is tried on the same instance. */
export class CallInput {
  constructor(public tokens: Tokens) {}

  /** The indexes in the result refer to `tokens` as it is afterwards. */
  match(automaton: Automaton): MatchResult {
    for (;;) {
      const result = run(automaton, this.tokens);
      if (result) return result;
      this.tokens = withoutSugar(this.tokens);
    }
  }
}

/** Gives nothing when it has to look inside a doc comment. */
function run(automaton: Automaton, tokens: Tokens): MatchResult | undefined {
  const last = tokens.length - 1;
  let index = 1;
  let limit = last;
  let outerLimits: number[] | undefined;
  let ways: Step | undefined;
  let gates: Diagnostic[] | undefined;
  let emptyFragments = 0;
  for (;;) {
    const token = tokens[index];
    const kind = index === last ? TokenKind.Eof : token.kind;
    if (isSugar(token) && !takesSugarWhole(ways, automaton, token)) return undefined;
    const length = token.flags & TokenFlag.Joint ? operatorLength(tokens, index) : 1;
    let byToken: Step | undefined;
    let byFragment: Step | undefined;
    let way = ways;
    do {
      const moves = (way ? way.move.to : automaton.start).moves;
      const past = way && way.move.to.slot < 0 && way.move.entered.length === 0 ? way.previous : way;
      for (let i = 0; i < moves.length; i++) {
        const move = moves[i];
        const stop = move.to;
        if (stop.fragment) {
          if (index < limit && canBegin(stop.fragment, tokens, index)) {
            byFragment = new Step(move, index, index, past, byFragment);
          }
        } else if (stop.kind === kind && isWanted(stop, tokens, index, length) && !isCrowded(stop, byToken)) {
          byToken = new Step(move, index, index + length, past, byToken);
        }
      }
      way = way?.rival;
    } while (way);

    if (byFragment) {
      if (byToken || byFragment.rival || emptyFragments > automaton.slots.length) {
        return { kind: "ambiguous", index, options: [...stopsOf(byToken), ...stopsOf(byFragment)].reverse() };
      }
      const stop = byFragment.move.to;
      const fragment = stop.fragment ?? "tt";
      let end = stop.takesRest ? limit : evidentEnd(fragment, tokens, index);
      if (end < 0) {
        const { end: parsedEnd, diagnostics, isFailed } = parseFragmentAt(fragment, tokens, index, limit);
        if (isFailed || diagnostics.some(isSyntaxError)) return { kind: "bad-fragment", stop, diagnostics };
        for (const diagnostic of diagnostics) if (diagnostic.feature) (gates ??= []).push(diagnostic);
        end = parsedEnd;
      }
      // Only `vis` can be empty. A repetition that takes nothing else could go round for ever.
      emptyFragments = end === index ? emptyFragments + 1 : 0;
      index = byFragment.end = end;
      ways = byFragment;
    } else if (!byToken) {
      return { kind: "mismatch", index, ways };
    } else if (index === last) {
      return byToken.rival ? { kind: "ambiguous", index, options: [] } : { kind: "matched", last: byToken, gates };
    } else {
      if (token.extent > 0) {
        (outerLimits ??= []).push(limit);
        limit = index + token.extent;
      } else if (index === limit) {
        limit = outerLimits?.pop() ?? last;
      }
      index += length;
      ways = byToken;
      emptyFragments = 0;
    }
  }
}

export function isSyntaxError({ severity, feature }: Diagnostic): boolean {
  return severity === "error" && feature === undefined;
}

export function stopsOf(ways: Step | undefined): Stop[] {
  const stops: Stop[] = [];
  for (let way = ways; way; way = way.rival) stops.push(way.move.to);
  return stops;
}

/** Whether nothing that could take a doc comment here would take it apart. */
function takesSugarWhole(ways: Step | undefined, automaton: Automaton, token: Token): boolean {
  if (!isDocComment(token.kind) || ways?.rival) return false;
  return (ways ? ways.move.to : automaton.start).moves.every(({ to }) =>
    to.fragment
      ? to.takesRest || (to.fragment === "item" && token.kind === TokenKind.OuterDoc)
      : to.kind !== TokenKind.Pound,
  );
}

function isWanted(stop: Stop, tokens: Tokens, index: number, length: number): boolean {
  const { kind } = stop;
  if (isPunctuation(kind)) {
    if (length !== stop.tokens.length) return false;
    for (let i = 1; i < length; i++) if (tokens[index + i].kind !== stop.tokens[i].kind) return false;
    return true;
  }
  // A pasted fragment is opaque: it equals nothing, not even the same fragment.
  if (kind >= TokenKind.OpenParen) return kind !== TokenKind.OpenInvisible;
  return stop.text === tokens[index].text && stop.raw === (tokens[index].flags & TokenFlag.Raw);
}

/** Two ways at one stop are already ambiguous; keeping more would let their number grow with the input. */
function isCrowded(stop: Stop, ways: Step | undefined): boolean {
  let count = 0;
  for (let way = ways; way; way = way.rival) if (way.move.to === stop) count++;
  return count >= 2;
}

/** The commonest fragments are told without the cursor that the parser would make. */
function canBegin(fragment: FragmentKind, tokens: Tokens, index: number): boolean {
  const token = tokens[index];
  if (fragment === "tt" || fragment === "item" || fragment === "stmt") return true;
  if (fragment === "ident") return token.kind === TokenKind.Ident && !token.isWord("_");
  if (fragment === "lifetime") return token.kind === TokenKind.Lifetime;
  return canBeginFragment(fragment, tokens, index);
}

/** The end of a fragment that needs no parser, or -1. Most arguments are a name, a literal or a fragment passed on. */
export function evidentEnd(fragment: FragmentKind, tokens: Tokens, index: number): number {
  if (fragment === "tt") return treeEnd(tokens, index);
  if (fragment === "ident" || fragment === "lifetime") return index + 1;
  const token = tokens[index];
  const end = index + token.extent + 1;
  const isExpression = fragment === "expr" || fragment === "expr_2021";
  if (token.kind === TokenKind.OpenInvisible) {
    if (token.text !== pastedKind(fragment)) return -1;
    if (fragment === "item" || fragment === "block" || fragment === "vis" || fragment === "literal") return end;
  } else if (token.kind === TokenKind.Ident) {
    if (!(isExpression || fragment === "ty" || fragment === "path") || isReserved(token)) return -1;
  } else if (!isLiteral(token.kind) || !(isExpression || fragment === "literal")) {
    return -1;
  }
  const next = tokens[end].kind;
  return next === TokenKind.Comma || next === TokenKind.Semi || isClosing(next) ? end : -1;
}

/** The text of the invisible delimiters around a pasted fragment. Once captured, its edition no longer matters. */
export function pastedKind(fragment: FragmentKind): FragmentKind {
  return fragment === "expr_2021" ? "expr" : fragment === "pat_param" ? "pat" : fragment;
}
