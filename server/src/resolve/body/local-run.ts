import { UNMARKED, type SyntaxContext } from "../../span/hygiene";
import type { Local } from "../resolution";
import type { Rib } from "./scopes";

/** Up to this many locals, a scan is faster than a map. */
const SHORT = 32;

/** The locals of ribs that follow one another, so that a lookup costs the same after ten `let`s and ten thousand. */
export class LocalRun {
  /** The outermost rib of the run. */
  first: Rib | undefined = undefined;
  private readonly locals: Local[] = [];
  /** For the locals past the first `SHORT`, the positions of each name in each context. */
  private positions: Map<string, number[]> | undefined = undefined;

  /** Drops the locals after the first `count`, whose scopes have ended, and adds others. Gives the new count. */
  extend(count: number, added: readonly Local[]): number {
    const { locals } = this;
    for (let index = Math.max(count, SHORT); index < locals.length; index++)
      this.positions?.get(localKey(locals[index].token.text, locals[index].token.ctx))?.pop();
    locals.length = count;
    for (const local of added) {
      const index = locals.push(local) - 1;
      if (index < SHORT) continue;
      this.positions ??= new Map();
      const key = localKey(local.token.text, local.token.ctx);
      if (!this.positions.get(key)?.push(index)) this.positions.set(key, [index]);
    }
    return locals.length;
  }

  /** The latest of the first `count` locals that has this name and context. */
  find(text: string, ctx: SyntaxContext, count: number): Local | undefined {
    const { locals } = this;
    const late = this.positions?.get(localKey(text, ctx))?.findLast((index) => index < count);
    if (late !== undefined) return locals[late];
    for (let index = Math.min(count, SHORT) - 1; index >= 0; index--) {
      const { token } = locals[index];
      if (token.text === text && token.ctx.forLocals === ctx) return locals[index];
    }
    return undefined;
  }
}

/** Two locals are the same name if their keys are equal. Each call of a macro gives its locals a context of their own. */
export function localKey(text: string, { forLocals }: SyntaxContext): string {
  return forLocals === UNMARKED ? text : `${text}#${forLocals.id}`;
}
