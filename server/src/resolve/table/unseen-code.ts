import { DeclarativeMacro } from "../../expand/declarative";
import { STOPPED, type Macro, type UnknownCause } from "../../expand/macro";
import { findAttribute } from "../../syntax/ast";
import { TokenKind, type Tokens } from "../../syntax/token";
import type { CrateHost } from "../crate";
import { earlierError } from "../def";
import { scopeOfNames, type Entry, type Place } from "../entry";
import type { ExpandedCall } from "../expanded-call";
import { defineProceduralMacro, defineUnknownMacroRules, mayExportFrom } from "./define-macros";
import { Definer } from "./definer";
import { defineExternCrate } from "./extern-crate";
import type { Macros } from "./solver";
import { lowerUseTree } from "./use-tree";

/** Notes what code that we cannot see may define, as narrowly as the truth allows. Each method gives the textual scope after it. */
export class UnseenCode {
  constructor(
    private readonly host: CrateHost,
    private readonly definer: Definer,
  ) {}

  /** A call that failed may have been meant to define any name in its arguments or in its macro. */
  leaveUnexpanded(place: Place, expanded: ExpandedCall): Macros {
    const { macro, call } = expanded;
    const { isStandard, name } = macro.identity;
    // No other standard macro defines a name from its arguments.
    const mayDefine = !isStandard || name === "thread_local" || name === "cfg_select";
    if (!mayDefine && expanded.output.kind === "failed") return place.macros;
    const definition = macro instanceof DeclarativeMacro ? macro.item.tokens : [];
    const mentioned = expanded.output === STOPPED ? withoutPathPrefixes(definition) : definition;
    return this.leaveUnseen(place, [...call.tokens, ...mentioned], causeOf(expanded, macro));
  }

  /** Opens the scopes that a call could have added to. After an error, only to the names that it mentions. */
  leaveUnseen(place: Place, mentioned: Tokens, cause: UnknownCause): Macros {
    const module = scopeOfNames(place);
    if (place.context === "impl") return place.macros;
    if (cause.reason === "earlier-error") {
      this.definer.mayDefineAnyOf(module, mentioned);
      return place.macros;
    }
    module.openCause ??= cause;
    mayExportFrom(module.crate, mentioned, cause);
    return { parent: place.macros, binding: undefined, cause };
  }

  /** An item under an attribute macro that did not run. */
  takeUnknownMacro(entry: Entry, cause: UnknownCause): Macros {
    const macros = this.takeUnknown(entry, cause);
    // The library decides which macros there are, and a wrapper such as an error handler leaves the name alone.
    if (entry.item.kind === "Fn" && this.host.isProcMacro)
      defineProceduralMacro(this.definer, this.host, entry, entry.item);
    return this.leaveUnseen({ ...entry.place, macros }, entry.item.tokens, cause);
  }

  /** An item that may or may not be there. */
  takeUnknown(entry: Entry, cause: UnknownCause): Macros {
    const { item, place } = entry;
    entry.state = { kind: "unknown", cause };
    if (item.kind === "MacroDef" && item.style === "macro_rules") return defineUnknownMacroRules(entry, item, cause);
    if (item.kind === "Use") {
      for (const leaf of lowerUseTree(entry, item.tree).imports) {
        if (leaf.name) this.definer.defineUnknown(entry, leaf.name, cause);
        else place.module.openCause ??= cause;
      }
    } else if (item.kind === "ExternCrate") {
      const name = item.rename ?? item.name;
      this.definer.defineUnknown(entry, name, cause);
      if (!place.module.parent) defineExternCrate(new Definer(), entry, item);
    } else if ("name" in item) this.definer.defineUnknown(entry, item.name, cause);
    else if (item.kind !== "Impl") return this.leaveUnseen(place, item.tokens, cause);
    const mayLeakMacros = item.kind === "Mod" && findAttribute(entry.attrs, "macro_use");
    return mayLeakMacros ? { parent: place.macros, binding: undefined, cause } : place.macros;
  }
}

export function causeOf(expansion: ExpandedCall | string, { identity }: Macro): UnknownCause {
  if (typeof expansion === "string") return { reason: "procedural-macro", subject: identity.name };
  return expansion.output.kind === "unknown" ? expansion.output.cause : earlierError(identity.name);
}

/** A doubt about the `std` in `use std::fmt::*` would spread to every name. Only `a::{self}` defines a prefix. */
function withoutPathPrefixes(tokens: Tokens): Tokens {
  const kindAt = (index: number): TokenKind | undefined => tokens.at(index)?.kind;
  return tokens.filter(
    (_, index) =>
      kindAt(index + 1) !== TokenKind.Colon ||
      kindAt(index + 2) !== TokenKind.Colon ||
      (kindAt(index + 3) !== TokenKind.Ident && kindAt(index + 3) !== TokenKind.Star),
  );
}
