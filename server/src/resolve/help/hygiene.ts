import { replace, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { mostSimilar } from "../../diagnostics/similar";
import { descendsFrom } from "../../span/expansion";
import type { Token } from "../../syntax/token";
import { scopesFrom, type Rib } from "../body/scopes";
import type { Namespace } from "../def";
import type { Module } from "../module";

/** Explains why a name in plain sight is not the one that `use` means. Returns whether there is such a name. */
export function explainHiddenName(
  diagnostic: Diagnostic,
  use: Token,
  rib: Rib | undefined,
  module: Module,
  ns: Namespace,
): boolean {
  for (const scope of scopesFrom(rib)) {
    const names = scope.kind === "locals" ? scope.locals : scope.kind === "generics" ? scope.names : [];
    const hidden = names.find(({ token }) => token.text === use.text && token.ctx.forLocals !== use.ctx.forLocals);
    if (hidden) return explain(diagnostic, use, hidden.token);
  }
  for (let scope: Module | undefined = module; scope; scope = scope.kind === "block" ? scope.parent : undefined) {
    if (!scope.hasMarkedNames && !scope.get(use.text, ns)) continue;
    for (const { name, def, via } of scope.solvedBindings(ns).values()) {
      const token = name === use.text ? (via?.name ?? def.token) : undefined;
      if (token && token.ctx.forItems !== use.ctx.forItems) return explain(diagnostic, use, token);
    }
  }
  return false;
}

export function explainMissingLabel(diagnostic: Diagnostic, use: Token, rib: Rib | undefined): Diagnostic {
  const labels = [...scopesFrom(rib)].flatMap((scope) => (scope.kind === "label" ? [scope.label.token] : []));
  const hidden = labels.find(({ text }) => text === use.text);
  if (hidden && explain(diagnostic, use, hidden)) return diagnostic;
  const similar = mostSimilar(
    use.text,
    labels.filter(({ ctx }) => ctx.forLocals === use.ctx.forLocals).map(({ text }) => text),
  );
  return similar
    ? diagnostic.suggest(msg("similar-name", { name: similar }), "maybe-incorrect", replace(use, similar))
    : diagnostic;
}

function explain(diagnostic: Diagnostic, use: Token, hidden: Token): boolean {
  const name = use.text;
  const fragment = name.startsWith("'") ? "lifetime" : "ident";
  const [user, owner] = [use.ctx.forLocals.expansion, hidden.ctx.forLocals.expansion];
  if (owner && !descendsFrom(user, owner)) {
    const macro = owner.macro.name;
    diagnostic
      .label(hidden, msg("hidden-by-macro", { name, macro }))
      .note(msg("hidden-by-macro.call", { macro }), owner.callSite);
    diagnostic.help(msg("hidden-by-macro.help", { name, macro, fragment }));
  } else if (user) {
    const macro = user.macro.name;
    diagnostic
      .label(hidden, msg("hidden-from-macro", { name, macro }))
      .help(msg("hidden-from-macro.help", { name, macro, fragment }));
  }
  return owner !== undefined || user !== undefined;
}
