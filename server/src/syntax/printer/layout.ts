import type { MacroCall } from "../ast";
import type { Token } from "../token";

const LINE_WIDTH = 100;
const INDENT = 4;
/** Deeper code is not indented further, so that the size of the text stays linear in that of the tree. */
const MAX_INDENT = 160;

/** A stretch of printed text, in UTF-16 code units, and what it stands for. */
export interface Piece<Origin> {
  readonly origin: Origin;
  readonly start: number;
  readonly end: number;
}

export interface Printed {
  readonly text: string;
  /** In order. Punctuation that the printer added has no piece. */
  readonly tokens: readonly Piece<Token>[];
  /** The macro calls that were printed as calls, outer ones first. */
  readonly calls: readonly Piece<MacroCall>[];
}

interface Group {
  readonly kind: "begin";
  readonly start: number;
  /** Where the text that has to fit ends, were everything on one line. */
  end: number | undefined;
}

interface Break {
  readonly kind: "break";
  /** What it is when its group fits; absent if it always ends the line. */
  readonly flat: string | undefined;
  /** Written at the end of the line when it breaks. */
  readonly trailing: string;
  readonly side: "inside" | "closing";
}

type Step =
  | Group
  | Break
  | { readonly kind: "text"; readonly text: string; readonly token: Token | undefined }
  | { readonly kind: "call"; readonly call: MacroCall }
  | { readonly kind: "end" | "end-call" };

/**
 * Breaks text into lines. A group that fits on its line, with what follows it up to the next chance to break, stays
 * flat; otherwise all its own breaks end a line. The steps are a flat list, so nesting costs no stack.
 */
export class Layout {
  private readonly steps: Step[] = [];
  private readonly open: Group[] = [];
  private unmeasured: Group[] = [];
  private width = 0;

  text(text: string, token?: Token): void {
    this.steps.push({ kind: "text", text, token });
    this.width += text.length;
  }

  begin(): void {
    const group: Group = { kind: "begin", start: this.width, end: undefined };
    this.steps.push(group);
    this.open.push(group);
  }

  /** Lets the current group stay flat if it fits up to the next break, as a call does around a closure's body. */
  hug(): void {
    this.unmeasured.push(this.open[this.open.length - 1]);
  }

  end(): void {
    this.hug();
    this.open.pop();
    this.steps.push({ kind: "end" });
  }

  /** A place where the line may end; the next is then indented. */
  break(flat: string): void {
    this.addBreak({ kind: "break", flat, trailing: "", side: "inside" });
  }

  /** The break before a closing delimiter. */
  closingBreak(flat: string, trailing = ""): void {
    this.addBreak({ kind: "break", flat, trailing, side: "closing" });
  }

  newline(side: Break["side"] = "inside"): void {
    this.addBreak({ kind: "break", flat: undefined, trailing: "", side });
  }

  markCall(call: MacroCall, print: () => void): void {
    this.steps.push({ kind: "call", call });
    print();
    this.steps.push({ kind: "end-call" });
  }

  finish(): Printed {
    this.measure();
    const tokens: Piece<Token>[] = [];
    const calls: { origin: MacroCall; start: number; end: number }[] = [];
    const openCalls: typeof calls = [];
    const groups: { readonly isBroken: boolean; readonly base: number }[] = [];
    let text = "";
    let indent = 0;
    let column = 0;
    // Indentation waits for text, so that blank lines stay empty.
    let owed = 0;
    for (const step of this.steps) {
      switch (step.kind) {
        case "text":
          text += owed > 0 ? " ".repeat(owed) + step.text : step.text;
          if (step.token) tokens.push({ origin: step.token, start: text.length - step.text.length, end: text.length });
          column += step.text.length;
          owed = 0;
          break;
        case "begin": {
          // Far to the right, short groups are still worth keeping whole.
          const room = Math.max(LINE_WIDTH, indent + LINE_WIDTH / 2) - column;
          groups.push({ isBroken: (step.end ?? 0) - step.start > room, base: indent });
          break;
        }
        case "end":
          indent = groups.pop()?.base ?? 0;
          break;
        case "break": {
          const group = groups.at(-1);
          if (step.flat !== undefined && !group?.isBroken) {
            text += step.flat;
            column += step.flat.length;
          } else {
            if (group) indent = Math.min(group.base + (step.side === "inside" ? INDENT : 0), MAX_INDENT);
            text += `${step.trailing}\n`;
            column = owed = indent;
          }
          break;
        }
        case "call":
          calls.push({ origin: step.call, start: text.length + owed, end: 0 });
          openCalls.push(calls[calls.length - 1]);
          break;
        case "end-call":
          for (const call of openCalls.splice(-1)) call.end = text.length;
      }
    }
    return { text, tokens, calls };
  }

  private addBreak(step: Break): void {
    this.measure();
    this.steps.push(step);
    this.width += step.flat?.length ?? LINE_WIDTH + MAX_INDENT;
  }

  private measure(): void {
    if (this.unmeasured.length === 0) return;
    for (const group of this.unmeasured) group.end ??= this.width;
    this.unmeasured = [];
  }
}
