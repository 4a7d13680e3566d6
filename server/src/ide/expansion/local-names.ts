import { formatLayoutOf } from "../../expand/builtin";
import type { Resolution } from "../../resolve/resolution";
import type { ResolvedItem } from "../../resolve/resolved-item";
import type { Expr, IdentPattern, Path } from "../../syntax/ast";
import { stringLiteral, stringValue } from "../../syntax/literal";
import { nodesOf } from "../../syntax/parser";
import { TokenKind, type Token, type Tokens } from "../../syntax/token";
import { findCollisions, labelsByToken } from "./collisions";

/** Hands out names like `x_1` that no token has. */
export class FreshNames {
  private readonly taken = new Set<string>();
  private readonly counts = new Map<string, number>();

  avoid(tokens: Tokens): void {
    for (const { kind, text } of tokens)
      if (kind === TokenKind.Ident || kind === TokenKind.Lifetime) this.taken.add(text);
  }

  avoidAllOf({ entry, findings }: ResolvedItem): void {
    this.avoid(entry.item.tokens);
    for (const { output } of findings.calls) if (output.kind === "tokens") this.avoid(output.tokens);
  }

  like(name: string): string {
    // `Point_1` would not be camel case, nor `x__1` snake case.
    const stem = /^\p{Lu}(.*\p{Ll}|$)|_$/u.test(name) ? name : `${name}_`;
    let count = this.counts.get(stem) ?? 0;
    do count++;
    while (this.taken.has(stem + count));
    this.counts.set(stem, count);
    return stem + count;
  }
}

/** The new names of the locals and labels of one item. */
export class LocalNames {
  private readonly byBinding = new Map<Resolution, string>();
  /** By spelling and hygiene, for the arguments of calls that are not expanded. */
  private readonly byHygiene = new Map<string, string>();
  private readonly labels: ReadonlyMap<Token, Resolution> | undefined;
  private readonly formatStrings = new Map<Expr, string>();

  constructor(private readonly resolved: ResolvedItem) {
    const collisions = findCollisions(resolved);
    if (collisions.size === 0) return;
    const fresh = new FreshNames();
    fresh.avoidAllOf(resolved);
    for (const binder of [...resolved.locals, ...resolved.labels]) {
      if (!collisions.has(binder)) continue;
      const name = fresh.like(binder.token.text);
      if (binder.token.ctx.expansion) this.byHygiene.set(keyOf(binder.token), name);
      this.byBinding.set(binder, name);
    }
    this.labels = labelsByToken(resolved);
    this.renameCaptures();
  }

  of(token: Token, owner: Path | IdentPattern | undefined): string | undefined {
    if (this.byBinding.size === 0) return undefined;
    const label = this.labels?.get(token);
    if (label) return this.byBinding.get(label);
    const { paths, patterns } = this.resolved;
    const target = owner && (owner.kind === "Path" ? paths.get(owner)?.target : patterns.get(owner));
    return target && this.byBinding.get(target);
  }

  ofUnresolved(token: Token): string | undefined {
    return this.byHygiene.size > 0 ? this.byHygiene.get(keyOf(token)) : undefined;
  }

  /** The literal of a format string that captures a renamed local. */
  formatString(expr: Expr): string | undefined {
    return this.formatStrings.get(expr);
  }

  private renameCaptures(): void {
    for (const { expansion, fragment } of this.resolved.findings.calls) {
      const layout = formatLayoutOf(expansion);
      const node = layout && nodesOf(fragment).at(0);
      const operation = node?.kind === "ExprStmt" ? node.expr : node;
      if (!layout || operation?.kind !== "BuiltinExpr" || operation.args[0].kind !== "LiteralExpr") continue;
      const { token } = operation.args[0];
      const written = stringValue(token) ?? "";
      const captures = layout.captures.map((range, index) => ({
        ...range,
        expr: operation.args[1 + layout.names.length + index],
      }));
      let value = written;
      for (const { from, to, expr } of captures.sort((a, b) => b.from - a.from)) {
        const name = expr.kind === "PathExpr" ? this.of(expr.first, expr.path) : undefined;
        if (name) value = value.slice(0, from) + name + value.slice(to);
      }
      if (value !== written) this.formatStrings.set(operation.args[0], stringLiteral(value, token).text);
    }
  }
}

function keyOf({ text, ctx }: Token): string {
  return `${text} ${ctx.forLocals.id}`;
}
