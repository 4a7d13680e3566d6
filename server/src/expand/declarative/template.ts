import { makeToken, TokenKind, type Token } from "../../syntax/token";
import type { Automaton, Slot } from "./automaton";
import { variablesIn, type MetaExpression } from "./meta-expression";
import { variableKey, type Piece, type Repetition, type Variable, type Verbatim } from "./pieces";

/** A piece of a template whose variables have been looked up in the matcher. */
export type Part =
  | Verbatim
  | { readonly kind: "paste"; readonly variable: Variable; readonly slot: number }
  | Repeat
  | { readonly kind: "expression"; readonly expression: MetaExpression };

export interface Repeat {
  readonly kind: "repeat";
  readonly repetition: Repetition;
  readonly parts: readonly Part[];
  /** The variables used inside, at any depth. */
  readonly slots: readonly number[];
  /** It is `$($x)*`, which pastes the trees of one variable back to back. */
  readonly isBare: boolean;
}

export class Template {
  readonly slots: readonly Slot[];
  readonly parts: readonly Part[];
  private readonly slotByKey: ReadonlyMap<string, number>;

  constructor(pieces: readonly Piece[], { slots }: Automaton) {
    this.slots = slots;
    this.slotByKey = new Map(slots.map(({ variable }, slot) => [variableKey(variable.name), slot]));
    this.parts = this.bind(pieces, new Set());
  }

  slotOf(name: Token): number | undefined {
    return this.slotByKey.get(variableKey(name));
  }

  private bind(pieces: readonly Piece[], used: Set<number>): Part[] {
    const use = (name: Token): number | undefined => {
      const slot = this.slotOf(name);
      if (slot !== undefined) used.add(slot);
      return slot;
    };
    return pieces.map((piece): Part => {
      switch (piece.kind) {
        case "verbatim":
          return piece;
        case "variable": {
          const slot = use(piece.name);
          if (slot !== undefined) return { kind: "paste", variable: piece, slot };
          // It may belong to a macro that this one defines.
          const dollar = makeToken(TokenKind.Dollar, "$", piece.span, piece.dollar.flags);
          return { kind: "verbatim", tokens: [dollar.withContext(piece.dollar.ctx), piece.name] };
        }
        case "repetition": {
          const inside = new Set<number>();
          const parts = this.bind(piece.pieces, inside);
          for (const slot of inside) used.add(slot);
          const isBare = parts.length === 1 && parts[0].kind === "paste" && !piece.separator;
          return { kind: "repeat", repetition: piece, parts, slots: [...inside], isBare };
        }
        default:
          variablesIn(piece).forEach(use);
          return { kind: "expression", expression: piece };
      }
    });
  }
}
