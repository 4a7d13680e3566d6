import { descendsFrom } from "../span/expansion";
import { UNMARKED, dropOuterMark, type SyntaxContext } from "../span/hygiene";
import type { Token } from "../syntax/token";
import { macroHome } from "./crate";
import { Namespace, UNREAD_EXPORTS, macroAs, type Def } from "./def";
import type { Place } from "./entry";
import { MISSING, WAITING, cannotTell, lookupIn, lookupInGlobs, type Lookup, type Query } from "./lookup";
import type { Binding, Module } from "./module";
import { builtinType, importedMacro, inertAttribute, providedCrate, standardPrelude, toolModule } from "./preludes";

/** The scopes that a name without a path is sought in, from the inside out. */
type ScopeKind = "textual" | "module" | "macro-use" | "extern" | "prelude" | "builtin";

/** A binding in one of the scopes around a name. */
export interface Candidate {
  readonly binding: Binding;
  readonly scope: ScopeKind;
  readonly module: Module | undefined;
}

/** `name!` sees only function-like macros, and an attribute or a derive sees only the others. */
export type MacroUse = "call" | "attribute" | "any";

export interface LexicalName {
  readonly token: Token;
  readonly ns: Namespace;
  readonly macroUse: MacroUse;
}

/** The innermost meaning of a name that has no path before it. Locals and generic parameters are the caller's business. */
export function lookupLexically(
  name: LexicalName,
  place: Place,
  query: Query,
  ctx: SyntaxContext = name.token.ctx,
): Lookup {
  return new ScopeWalk(name, query, undefined).run(place, ctx);
}

/** Every meaning of a name, innermost first, for the check that a macro or an import means one thing. */
export function lexicalCandidates(name: LexicalName, place: Place, query: Query): Candidate[] {
  const candidates: Candidate[] = [];
  new ScopeWalk(name, query, candidates).run(place, name.token.ctx);
  return candidates;
}

class ScopeWalk {
  private answer = MISSING;

  constructor(
    private readonly name: LexicalName,
    private readonly query: Query,
    private readonly candidates: Candidate[] | undefined,
  ) {}

  run(place: Place, start: SyntaxContext): Lookup {
    const { token, ns } = this.name;
    if (ns === Namespace.Macro && this.inTextualScope(place)) return this.answer;
    let module = place.module;
    let ctx = start.forItems;
    for (;;) {
      const answer = lookupIn(module, token.text, ctx, ns, this.query);
      if (this.offer(answer, "module", module)) return this.answer;
      if (this.candidates?.length === 1 && answer.kind === "found" && !answer.isFromGlob) {
        this.offer(lookupInGlobs(module, token.text, ctx, ns, this.query), "module", module);
      }
      if (ctx.expansion && !descendsFrom(module.expansion, ctx.expansion)) {
        module = macroHome(ctx.expansion, module);
        ctx = dropOuterMark(ctx);
      } else if (module.kind === "block" && module.parent) module = module.parent;
      else break;
    }
    this.inPreludes(module);
    return this.answer;
  }

  private inTextualScope(place: Place): boolean {
    const { token } = this.name;
    this.query.findings?.dependencies.add(token.text);
    if (!place.module.crate.textualNames.has(token.text)) return false;
    for (let scope = place.macros; scope; scope = scope.parent) {
      const { binding } = scope;
      if (isNamed(binding, token) && this.offer(binding, "textual", binding.def.owner)) return true;
    }
    return false;
  }

  private inPreludes({ crate, hasPrelude }: Module): boolean {
    const { token, ns } = this.name;
    const { text } = token;
    if (ns === Namespace.Type && hasPrelude) {
      const item = crate.externItems.get(text);
      if (this.offer(item, "extern")) return true;
      // An `extern crate` in plain source takes the place of a dependency of that name.
      if ((!item || item.expansion) && this.offer(providedCrate(crate, text), "extern")) return true;
      if (this.offer(toolModule(crate, text), "builtin")) return true;
    }
    const seesMacros = ns === Namespace.Macro && (hasPrelude || token.ctx.edition === 2015);
    if (seesMacros && this.offer(importedMacro(crate, token, this.query), "macro-use")) return true;
    const prelude = hasPrelude || ns === Namespace.Macro ? standardPrelude(crate) : undefined;
    if (prelude) {
      const answer = lookupIn(prelude, text, UNMARKED, ns, this.query);
      const isVisible = hasPrelude || seesMacros || (answer.kind === "found" && answer.def.std?.isCompilerMacro);
      if (isVisible && this.offer(answer, "prelude")) return true;
    } else if (crate.preludeImport?.undecided) this.offer(WAITING, "prelude");
    if (ns === Namespace.Type) return this.offer(builtinType(text), "builtin");
    return ns === Namespace.Macro && this.offer(inertAttribute(text), "builtin");
  }

  /** Returns whether the search is over. */
  private offer(answer: Lookup | undefined, scope: ScopeKind, module?: Module): boolean {
    switch (answer?.kind) {
      case "found":
        if (!suits(answer.def, this.name.macroUse)) return false;
        this.candidates?.push({ binding: answer, scope, module });
        this.answer = answer;
        return !this.candidates;
      case "unknown":
        // An export that reaches here by a glob would not hide a macro further out, but only clash with it.
        if (answer.cause !== UNREAD_EXPORTS) this.query.doubt ??= answer.cause;
        if (this.answer === MISSING || answer.isForThisName) this.answer = answer;
        return answer.isForThisName;
      case "waiting":
        this.answer = answer;
        return false;
      case "blocked":
        this.answer = answer;
        return true;
      default:
        return false;
    }
  }
}

export function isNamed(binding: Binding | undefined, token: Token): binding is Binding {
  return binding?.name === token.text && binding.def.token?.ctx.forItems === token.ctx.forItems;
}

function suits(def: Def, use: MacroUse): boolean {
  const { kind } = def;
  if (use === "any" || kind === "unknown") return true;
  if (use === "call") return kind === "macro";
  return kind !== "macro" || (macroAs(def, "attribute") ?? macroAs(def, "derive")) !== undefined;
}

/** A macro that nothing defines may still come from a call before it that we could not expand. */
export function unseenTextualMacro(place: Place): Lookup {
  for (let scope = place.macros; scope; scope = scope.parent) if (scope.cause) return cannotTell(scope.cause);
  return MISSING;
}
