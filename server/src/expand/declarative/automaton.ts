// A matcher compiled to a graph. `$($k:ident),* ;` has the stops `$k`, `,`, `;` and the end, and the moves
//
//     start → $k | ;      $k → , | ;      , → $k      ; → end
//
// Both moves from the start also enter the repetition, which gives `$k` its list, empty or not.
import { isClosing, TokenFlag, TokenKind, type FragmentKind, type Tokens } from "../../syntax/token";
import type { Piece, Repetition, Variable } from "./pieces";

/** A variable that a matcher declares. Its place in `Automaton.slots` is its place among the captures. */
export interface Slot {
  readonly variable: Variable;
  /** The repetitions around it, outermost first. */
  readonly repetitions: readonly Repetition[];
}

/** A repetition, as the slots `firstSlot..endSlot` inside it and the number of repetitions around it. */
interface Loop {
  readonly firstSlot: number;
  readonly endSlot: number;
  readonly depth: number;
}

export interface Move {
  readonly to: Stop;
  readonly entered: readonly Loop[];
}

/** A place where the matcher takes input: a token, a fragment or the end. */
export class Stop {
  /** Of the first token wanted; `Eof` for a fragment and for the end. */
  readonly kind: TokenKind;
  readonly text: string;
  readonly raw: number;
  readonly fragment: FragmentKind | undefined;
  /** `$($x:tt)*` at the end of a group, which takes what is left in one step. */
  takesRest = false;
  private knownMoves: readonly Move[] | undefined = undefined;

  constructor(
    readonly tokens: Tokens,
    readonly variable: Variable | undefined,
    readonly slot: number,
    private readonly next: Node | undefined,
  ) {
    const token = tokens.at(0);
    this.kind = token?.kind ?? TokenKind.Eof;
    this.text = token?.text ?? "";
    this.raw = (token?.flags ?? 0) & TokenFlag.Raw;
    this.fragment = variable?.fragment;
  }

  get moves(): readonly Move[] {
    return (this.knownMoves ??= movesFrom(this.next, "all"));
  }

  /** What the follow rules apply to. Rust does not count a repetition's start as following its end. */
  followers(): Stop[] {
    return [...new Set(movesFrom(this.next, "forward").map((move) => move.to))];
  }
}

/** A choice that takes no input. */
interface Fork {
  readonly enters: Loop | undefined;
  readonly forward: Node[];
  /** The start of the repetition that ends here, if no separator comes between. */
  back: Node | undefined;
}

type Node = Stop | Fork;

export class Automaton {
  readonly slots: Slot[] = [];
  /** The stops of the variables, in the order of `slots`. */
  readonly variableStops: Stop[] = [];
  readonly start: Stop;
  private readonly slotOf = new Map<Variable, number>();
  private readonly loops = new Map<Repetition, Loop>();

  constructor(pieces: readonly Piece[]) {
    this.declare(pieces, []);
    this.start = new Stop([], undefined, -1, this.link(pieces, new Stop([], undefined, -1, undefined)));
  }

  private declare(pieces: readonly Piece[], repetitions: readonly Repetition[]): void {
    for (const piece of pieces) {
      if (piece.kind === "variable") {
        this.slotOf.set(piece, this.slots.push({ variable: piece, repetitions }) - 1);
      } else if (piece.kind === "repetition") {
        const firstSlot = this.slots.length;
        this.declare(piece.pieces, [...repetitions, piece]);
        this.loops.set(piece, { firstSlot, endSlot: this.slots.length, depth: repetitions.length });
      }
    }
  }

  /** Builds from the last piece to the first, so that each node is made with its successor. */
  private link(pieces: readonly Piece[], after: Node): Node {
    return pieces.reduceRight((next: Node, piece): Node => {
      if (piece.kind === "verbatim") return new Stop(piece.tokens, undefined, -1, next);
      if (piece.kind === "repetition") return this.linkRepetition(piece, next);
      if (piece.kind !== "variable") return next;
      const slot = this.slotOf.get(piece) ?? -1;
      return (this.variableStops[slot] = new Stop([], piece, slot, next));
    }, after);
  }

  private linkRepetition(repetition: Repetition, after: Node): Node {
    const { pieces, separator, operator } = repetition;
    const end: Fork = { enters: undefined, forward: [after], back: undefined };
    const body = this.link(pieces, end);
    if (separator) {
      end.forward.push(new Stop(separator, undefined, -1, body));
    } else if (operator !== "?") {
      end.back = body;
      if (pieces.length === 1 && body instanceof Stop && body.fragment === "tt") body.takesRest = endsGroup(after);
    }
    return { enters: this.loops.get(repetition), forward: operator === "+" ? [body] : [body, after], back: undefined };
  }
}

function endsGroup(node: Node): boolean {
  return node instanceof Stop && !node.fragment && (node.kind === TokenKind.Eof || isClosing(node.kind));
}

/** Two ways to a stop make a call ambiguous, and more add nothing, so no node is visited more than twice. */
function movesFrom(start: Node | undefined, directions: "all" | "forward"): Move[] {
  if (start instanceof Stop) return [{ to: start, entered: NO_LOOPS }];
  const moves: Move[] = [];
  const visits = new Map<Node, number>();
  const pending: [Node, readonly Loop[]][] = start ? [[start, NO_LOOPS]] : [];
  for (let top = pending.pop(); top; top = pending.pop()) {
    const [node, before] = top;
    const count = (visits.get(node) ?? 0) + 1;
    visits.set(node, count);
    if (count > 2) continue;
    if (node instanceof Stop) {
      moves.push({ to: node, entered: before });
      continue;
    }
    const { enters, forward, back } = node;
    const entered = enters && enters.firstSlot < enters.endSlot ? [...before, enters] : before;
    for (const next of forward.toReversed()) pending.push([next, entered]);
    if (back && directions === "all") pending.push([back, entered]);
  }
  return moves;
}

const NO_LOOPS: readonly Loop[] = [];
