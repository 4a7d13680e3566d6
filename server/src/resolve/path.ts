import type { UnknownCause } from "../expand/macro";
import type { Expansion } from "../span/expansion";
import { Transparency, UNMARKED, adjust, dropOuterMark, type SyntaxContext } from "../span/hygiene";
import { isPathKeyword } from "../syntax/keywords";
import type { Token } from "../syntax/token";
import { checkGlobAmbiguity, checkLexicalAmbiguity } from "./ambiguity";
import { macroHome, type Crate } from "./crate";
import { Def, Namespace, earlierError } from "./def";
import type { Place } from "./entry";
import type { SimplePath } from "./import";
import { lookupLexically, type MacroUse } from "./lexical";
import { MISSING, Patience, WAITING, cannotTell, lookupIn, type Lookup, type Query } from "./lookup";
import { isAccessible, type Binding, type Module } from "./module";
import { checkAbsolutePath, checkMacroExportPath, privacyError } from "./path-checks";
import { externName, unlistedCrate } from "./preludes";

export type PathOutcome =
  // `rest` segments follow a type, and need types to resolve.
  | { readonly kind: "found"; readonly def: Def; readonly binding: Binding | undefined; readonly rest: number }
  | PathFailure
  | { readonly kind: "unknown"; readonly cause: UnknownCause }
  | { readonly kind: "waiting" };

export interface PathFailure {
  readonly kind: "failed";
  readonly reason: "missing" | "not-a-module" | "misplaced-keyword" | "above-root";
  readonly index: number;
  /** Where the name was sought; absent for the scopes around the path. */
  readonly within: Module | "crates" | undefined;
  /** For `not-a-module`, what the name is. */
  readonly def?: Def;
}

export interface PathRequest {
  readonly path: SimplePath;
  /** Of the last name; the others are modules or types. */
  readonly ns: Namespace;
  readonly place: Place;
  /** Imports and visibilities of 2015 start at the crate root. All but `code` resolve while macros are expanded. */
  readonly use: "code" | "macro" | "import" | "visibility";
  readonly macroUse?: MacroUse;
  /** Stop after this many names. */
  readonly length?: number;
  /** The meaning of the first name, when the caller has looked it up among its own scopes. */
  readonly first?: Lookup;
}

/** Follows a path through modules, enums and traits. With findings, it records each step and checks its privacy. */
export function resolvePath(request: PathRequest, query: Query): PathOutcome {
  const { path, place } = request;
  const { names } = path;
  const length = request.length ?? names.length;
  let within = startOf(request);
  if (length === 0) {
    return typeof within === "object"
      ? foundModule(within)
      : { kind: "failed", reason: "missing", index: 0, within: "crates" };
  }
  for (let index = 0; ; index++) {
    const token = names[index];
    const isLast = index === length - 1;
    const ns = index === names.length - 1 ? request.ns : Namespace.Type;
    const fail = (reason: PathFailure["reason"], def?: Def): PathFailure => ({
      kind: "failed",
      reason,
      index,
      within,
      def,
    });
    if (isPathKeyword(token.text) && (token.text !== "Self" || index > 0 || path.root)) {
      const module = keywordModule(names, index, path.root, within, place.module);
      if (typeof module === "string") return fail(module);
      if (module.def) query.findings?.refer(token, module.def);
      if (isLast) return foundModule(module);
      within = module;
      continue;
    }
    const answer = lookupSegment(request, index, ns, within, query);
    if (answer.kind === "missing") return fail("missing");
    if (answer.kind === "unknown") return answer;
    if (answer.kind !== "found") return { kind: "waiting" };
    const { def } = answer;
    recordSegment(request, index, ns, within, answer, query);
    if (isLast) return { kind: "found", def, binding: answer, rest: 0 };
    if (def.kind === "unknown") return { kind: "unknown", cause: def.cause ?? earlierError(def.name) };
    const rest = length - index - 1;
    if (!def.members) {
      if (request.use === "code" || def.kind === "tool") return { kind: "found", def, binding: answer, rest };
      return fail("not-a-module", def);
    }
    // What an enum or a trait lacks may be in an impl.
    if (request.use === "code" && def.kind !== "module" && !isPathKeyword(names[index + 1].text)) {
      const nextNs = index + 2 === names.length ? request.ns : Namespace.Type;
      const next = lookupMember(def.members, names[index + 1], nextNs, query);
      if (next.kind !== "found") return { kind: "found", def, binding: answer, rest };
    }
    within = def.members;
  }
}

/** Notes the use of one segment, and reports what makes it wrong although it resolved. */
export function recordSegment(
  request: PathRequest,
  index: number,
  ns: Namespace,
  within: PathFailure["within"],
  binding: Binding,
  query: Query,
): void {
  const { findings } = query;
  if (!findings) return;
  const token = request.path.names[index];
  findings.use(binding);
  findings.refer(token, binding.def, binding);
  if (query.doubt) findings.cannotTell(query.doubt);
  else if (binding.def.kind === "unknown" && binding.def.cause) findings.cannotTell(binding.def.cause);
  if (query.doubt || token.anchor.source.origin === "builtin") return;
  if (checkGlobAmbiguity(request, token, ns, binding, findings)) query.doubt = earlierError(token.text);
  if (typeof within === "object") {
    if (!query.hasPrivacyError && !isVisibleAt(binding, within, token, request.place.module)) {
      query.hasPrivacyError = true;
      findings.report(privacyError(request, index, within, binding));
    }
    if (ns === Namespace.Macro) checkMacroExportPath(request, within, binding, findings);
    if (index === 0) checkAbsolutePath(request, binding, findings);
  } else if (request.use !== "code") {
    checkLexicalAmbiguity({ token, ns, macroUse: macroUseOf(request, ns) }, request.place, within, query);
  }
}

/** Privacy is judged from the macro's definition for a name that hygiene sends there. */
export function isVisibleAt(binding: Binding, within: Module, token: Token, from: Module): boolean {
  if (binding.reach === "public" || (binding.def.kind === "unknown" && !binding.via?.failure)) return true;
  const { dropped } = adjust(token.ctx.forItems, within.expansion);
  return isAccessible(binding.reach, dropped ? macroHome(dropped, from) : from);
}

/** Where the first name is sought. */
export function startOf({ path, place, use }: PathRequest): PathFailure["within"] {
  const first = path.names.at(0);
  if (path.root) return path.root.ctx.edition === 2015 ? crateOf(path.root.ctx, place.module).root : "crates";
  if (use !== "import" && use !== "visibility") return undefined;
  if (!first) return "crates";
  const startsAtRoot = !isPathKeyword(first.text) && (first.ctx.edition === 2015 || use === "visibility");
  return startsAtRoot ? crateOf(first.ctx, place.module).root : undefined;
}

export function lookupSegment(
  request: PathRequest,
  index: number,
  ns: Namespace,
  within: PathFailure["within"],
  query: Query,
): Lookup {
  const { place, path } = request;
  const token = path.names[index];
  const { crate } = place.module;
  if (within === "crates") return ns === Namespace.Type ? externName(crate, token.text, query) : MISSING;
  if (within === undefined) {
    const answer = request.first ?? lookupLexically({ token, ns, macroUse: macroUseOf(request, ns) }, place, query);
    const mayNameCrate = ns === Namespace.Type && (path.names.length > 1 || request.use === "import");
    return answer === MISSING && mayNameCrate ? unlistedCrate(crate, token.text) : answer;
  }
  const answer = lookupMember(within, token, ns, query);
  // A glob must not win over a name that a macro in the module is about to define.
  if (answer.kind === "found") {
    const mayBeHidden = answer.isFromGlob && within.waitingCalls > 0 && ns !== Namespace.Macro;
    return mayBeHidden && query.patience === Patience.All ? WAITING : answer;
  }
  // A 2015 macro in a later crate finds other crates at the root without `extern crate`.
  if (index === 0 && ns === Namespace.Type && crate.settings.edition > 2015) {
    const external = externName(crate, token.text, query);
    if (external !== MISSING) return external;
  }
  if (answer !== MISSING) return answer;
  // In a cycle of crates the other table is still being built.
  if (within.crate !== crate && !within.isSettled)
    return cannotTell({ reason: "missing-crate", subject: within.crate.settings.name });
  const mayBeNewer = !within.crate.host && within.kind !== "enum" && crate.host?.hasNewerStd;
  return mayBeNewer ? cannotTell({ reason: "newer-std", subject: token.text }) : MISSING;
}

export function lookupMember(module: Module, token: Token, ns: Namespace, query: Query): Lookup {
  const ctx = token.ctx.forItems;
  return lookupIn(module, token.text, ctx === UNMARKED ? ctx : adjust(ctx, module.expansion).context, ns, query);
}

function macroUseOf({ macroUse }: PathRequest, ns: Namespace): MacroUse {
  return ns === Namespace.Macro ? (macroUse ?? "any") : "any";
}

function foundModule(module: Module): PathOutcome {
  return { kind: "found", def: module.def ?? new Def("module", "self", undefined), binding: undefined, rest: 0 };
}

function keywordModule(
  names: readonly Token[],
  index: number,
  root: Token | undefined,
  within: PathFailure["within"],
  from: Module,
): Module | "misplaced-keyword" | "above-root" {
  const { text, ctx } = names[index];
  if (root) return "misplaced-keyword";
  if (text === "super") {
    if (!names.slice(0, index).every((name) => name.text === "super" || name.text === "self"))
      return "misplaced-keyword";
    const own = ownModule(ctx, from);
    const { parent } = typeof within === "object" ? within : own.module;
    return parent ? ownModule(own.ctx, parent).module : "above-root";
  }
  if (index > 0) return "misplaced-keyword";
  if (text === "self") return ownModule(ctx, from).module;
  return (text === "crate" ? crateOf(ctx, from) : definingCrate(ctx, from)).root;
}

/** What `self` means: the nearest `mod` that has the token's opaque marks. */
function ownModule(tokenContext: SyntaxContext, from: Module): { module: Module; ctx: SyntaxContext } {
  let ctx = tokenContext.forItems;
  let module = from.mod;
  while (module.ctx !== ctx) {
    if (module.parent) module = module.parent.mod;
    else if (ctx.expansion) [module, ctx] = [macroHome(ctx.expansion, from).mod, dropOuterMark(ctx)];
    else break;
  }
  return { module, ctx };
}

/** What `crate` means: a `macro` takes it to its own crate. */
function crateOf(ctx: SyntaxContext, from: Module): Crate {
  const { dropped } = adjust(ctx.forItems, undefined);
  return dropped ? macroHome(dropped, from).crate : from.crate;
}

/** What `$crate` means: the crate of the first macro that wrote it, not of those that it was pasted into. */
export function definingCrate(tokenContext: SyntaxContext, from: Module): Crate {
  let writer: Expansion | undefined;
  let ctx = tokenContext.forLocals;
  for (const transparency of [Transparency.Opaque, Transparency.SemiOpaque]) {
    for (; ctx.expansion && ctx.transparency === transparency; ctx = dropOuterMark(ctx)) writer = ctx.expansion;
  }
  return writer ? macroHome(writer, from).crate : from.crate;
}

export function pathText({ root, names }: SimplePath, length = names.length): string {
  return (
    (root ? "::" : "") +
    names
      .slice(0, length)
      .map((name) => name.text)
      .join("::")
  );
}
