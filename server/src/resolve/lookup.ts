import type { UnknownCause } from "../expand/macro";
import { UNMARKED, adjustThroughGlob, type SyntaxContext } from "../span/hygiene";
import { macroHome } from "./crate";
import { Namespace, UNREAD_EXPORTS } from "./def";
import type { Findings } from "./findings";
import type { Import } from "./import";
import { Binding, isAccessible, nameKey, narrower, pathOf, reachesAsFar, type Module, type Reach } from "./module";

export type Lookup =
  | Binding
  | { readonly kind: "missing" }
  // Something we could not see may define this name, so nothing is reported.
  | { readonly kind: "unknown"; readonly cause: UnknownCause; readonly reach: Reach; readonly isForThisName: boolean }
  // While the table is built: a macro or a glob may still add the name. A lexical search may look further out.
  | { readonly kind: "waiting" }
  // While the table is built: an import of this very name is not solved yet.
  | { readonly kind: "blocked" };

export const MISSING: Lookup = { kind: "missing" };
export const WAITING: Lookup = { kind: "waiting" };
const BLOCKED: Lookup = { kind: "blocked" };

export function cannotTell(cause: UnknownCause, reach: Reach = "public"): Lookup {
  return { kind: "unknown", cause, reach, isForThisName: false };
}

/** What a lookup waits for. Solving starts at the top and steps down only when it is stuck. */
export enum Patience {
  /** For macros, globs and imports. */
  All,
  /** Only for an import of the same name. */
  Imports,
  None,
}

/** The circumstances of a lookup. */
export class Query {
  /** The search passed a scope that may hold the name too, so what it found proves no error. */
  doubt: UnknownCause | undefined = undefined;
  /** The search passed a scope that was not complete, so it must be repeated when the table is. */
  isProvisional = false;
  /** A path gets one error of this kind, for its first private name. */
  hasPrivacyError = false;

  constructor(
    readonly patience: Patience,
    /** Present when the answer is final: uses are recorded and errors reported. */
    readonly findings?: Findings,
    /** An import never resolves through itself. */
    readonly ignored?: Import,
  ) {}

  /** The same question, with nothing recorded or reported. */
  silent(): Query {
    return new Query(this.patience, undefined, this.ignored);
  }
}

/** Looks a name up in one module. `ctx` is already adjusted for it. */
export function lookupIn(module: Module, name: string, ctx: SyntaxContext, ns: Namespace, query: Query): Lookup {
  module.prepare?.();
  if (module.crate.host) query.findings?.dependencies.add(name);
  return (
    ownName(module, name, ctx, ns, query) ??
    otherwise(module, name, ns, lookupInGlobs(module, name, ctx, ns, query), query)
  );
}

/** What the module's globs offer, whether or not one of its own names hides that. */
export function lookupInGlobs(module: Module, name: string, ctx: SyntaxContext, ns: Namespace, query: Query): Lookup {
  if (module.globs.length === 0) return MISSING;
  if (!module.isSettled) return new GlobSearch(name, ns, query).run(module, ctx);
  const answers = (module.globAnswers[ns] ??= new Map<string, Lookup>());
  const key = nameKey(name, ctx);
  let answer = answers.get(key);
  if (!answer) answers.set(key, (answer = new GlobSearch(name, ns, new Query(Patience.None)).run(module, ctx)));
  return query.ignored && passesThrough(answer, query.ignored)
    ? new GlobSearch(name, ns, query).run(module, ctx)
    : answer;
}

function passesThrough(answer: Lookup | undefined, ignored: Import): boolean {
  if (answer?.kind !== "found") return answer?.kind === "unknown";
  return answer.via === ignored || passesThrough(answer.source, ignored) || passesThrough(answer.rival, ignored);
}

function ownName(module: Module, name: string, ctx: SyntaxContext, ns: Namespace, query: Query): Lookup | undefined {
  const key = nameKey(name, ctx);
  if (module.postponed) module.imports?.get(key)?.forEach((leaf) => leaf.resume?.());
  const binding = module.get(key, ns);
  if (binding && (!binding.via || binding.via !== query.ignored)) return binding;
  if (module.isSettled) return undefined;
  if (module.imports?.get(key)?.some((other) => other !== query.ignored && other.undecided & (1 << ns))) {
    if (query.patience !== Patience.None) return BLOCKED;
    query.isProvisional = true;
  }
  if (module.waitingCalls > 0) query.isProvisional = true;
  return undefined;
}

/** The answer for a name that the module does not define itself. */
function otherwise(module: Module, name: string, ns: Namespace, fromGlobs: Lookup, query: Query): Lookup {
  let possible = module.possibleNames?.get(name);
  let { openCause } = module;
  if (ns !== Namespace.Macro) {
    if (possible === UNREAD_EXPORTS) possible = undefined;
  } else if (!module.parent && module.crate.hasUnreadModules) openCause = UNREAD_EXPORTS;
  if (fromGlobs.kind === "found") {
    query.doubt ??= possible ?? openCause;
    return fromGlobs;
  }
  if (fromGlobs === WAITING || (module.waitingCalls > 0 && query.patience === Patience.All)) return WAITING;
  if (possible) return { kind: "unknown", cause: possible, reach: "public", isForThisName: true };
  return openCause && name.startsWith(module.openPrefix) ? cannotTell(openCause) : fromGlobs;
}

/**
 * One search of the graph of globs. Each module is visited once a round. A cycle reads the answer of the round before,
 * and rounds repeat until they find nothing new.
 */
class GlobSearch {
  private answers = new Map<Module, Lookup | "in-progress">();
  private earlier: Map<Module, Lookup | "in-progress"> | undefined;
  private sawCycle = false;
  private found = 0;

  constructor(
    private readonly name: string,
    private readonly ns: Namespace,
    private readonly query: Query,
  ) {}

  run(start: Module, ctx: SyntaxContext): Lookup {
    const own = ownName(start, this.name, ctx, this.ns, this.query);
    for (let foundBefore = 0; ; foundBefore = this.found) {
      this.found = 0;
      this.answers.set(start, own ?? "in-progress");
      const answer = this.inGlobsOf(start, ctx);
      if (!this.sawCycle || this.found <= foundBefore) return answer;
      this.earlier = this.answers.set(start, own ?? answer);
      this.answers = new Map();
    }
  }

  private inModule(module: Module, ctx: SyntaxContext): Lookup {
    module.prepare?.();
    const own = ownName(module, this.name, ctx, this.ns, this.query);
    if (own) return own === BLOCKED ? WAITING : own;
    if (module.globs.length === 0) return otherwise(module, this.name, this.ns, MISSING, this.query);
    const known = this.answers.get(module);
    if (known === "in-progress") {
      this.sawCycle = true;
      const earlier = this.earlier?.get(module);
      return earlier === undefined || earlier === "in-progress" ? MISSING : earlier;
    }
    if (known) return known;
    this.answers.set(module, "in-progress");
    const answer = otherwise(module, this.name, this.ns, this.inGlobsOf(module, ctx), this.query);
    this.answers.set(module, answer);
    return answer;
  }

  private inGlobsOf(module: Module, ctx: SyntaxContext): Lookup {
    let best: Binding | undefined;
    let fallback = MISSING;
    for (const glob of module.globs) {
      if (glob === this.query.ignored) continue;
      const answer = this.through(glob, ctx);
      if (answer.kind === "found") best = best ? merge(best, answer) : answer;
      else if (answer === WAITING || fallback === MISSING) fallback = answer;
      else if (answer.kind === "unknown" && fallback.kind === "unknown" && !reachesAsFar(fallback.reach, answer.reach))
        fallback = answer;
    }
    const answer = best ?? fallback;
    if (answer.kind === "found" || answer.kind === "unknown") this.found += best ? 2 : 1;
    if (best && fallback.kind === "unknown") this.query.doubt ??= fallback.cause;
    return answer;
  }

  private through(glob: Import, ctx: SyntaxContext): Lookup {
    if (!glob.target) {
      if (glob.cause) return cannotTell(glob.cause, glob.reach);
      this.query.isProvisional = true;
      return this.query.patience === Patience.All ? WAITING : MISSING;
    }
    let [context, from] = [ctx, glob.module];
    if (ctx !== UNMARKED || glob.span.ctx.forItems !== UNMARKED) {
      const adjusted = adjustThroughGlob(ctx, glob.target.expansion, glob.span.ctx);
      if (!adjusted) return MISSING;
      context = adjusted.context;
      if (adjusted.dropped) from = macroHome(adjusted.dropped, from);
    }
    const inner = this.inModule(glob.target, context);
    if (inner === MISSING && mayHaveGrown(glob))
      return cannotTell({ reason: "newer-std", subject: this.name }, glob.reach);
    if (inner.kind !== "found" && inner.kind !== "unknown") return inner;
    if (!isAccessible(inner.reach, from)) return MISSING;
    const reach = narrower(glob.reach, inner.reach);
    if (inner.kind === "unknown") return { ...inner, reach };
    return new Binding(this.name, inner.def, reach, glob.span, glob.entry.place.expansion, glob, inner);
  }
}

/** A newer standard library has more names than our index. Its preludes hardly change, and are imported everywhere. */
function mayHaveGrown({ target, module }: Import): boolean {
  return (
    target?.kind === "mod" &&
    !target.crate.host &&
    module.crate.host?.hasNewerStd === true &&
    !pathOf(target).includes("prelude")
  );
}

/** Two globs of one module offer the same name. */
function merge(first: Binding, second: Binding): Binding {
  if (first.def === second.def) {
    if (!reachesAsFar(first.reach, second.reach)) {
      second.rival = first.rival;
      second.twins = [first];
      return second;
    }
    // A glob straight from the definition arrives first for certain.
    if (first.source?.via) (first.twins ??= []).push(second);
    if (isAmbiguous(second)) first.rival ??= second;
    return first;
  }
  if (second.def.kind === "unknown") return second;
  if (first.def.kind !== "unknown") first.rival ??= second;
  return first;
}

export function isAmbiguous(binding: Binding): boolean {
  return (
    binding.rival !== undefined || (binding.source !== undefined && binding.isFromGlob && isAmbiguous(binding.source))
  );
}
