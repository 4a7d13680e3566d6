import { configure } from "../../expand/cfg";
import type { Macro } from "../../expand/macro";
import { finish } from "../../span/task";
import type { Attribute, Attributed, Block, LetStmt, MacroStmt, Stmt } from "../../syntax/ast";
import { isInert, resolveAttributes } from "../attributes";
import { earlierError } from "../def";
import { Entry, type Place, type TextualScope } from "../entry";
import type { ExpandedCall } from "../expanded-call";
import type { Query } from "../lookup";
import { CallEnvironment } from "../macro-env";
import { resolveMacroPath } from "../macro-path";
import { Module } from "../module";
import { Collector } from "../table/collector";
import { placeOfOutput } from "../table/item-expansion";
import type { Attempt } from "../table/solver";
import { expandAnnotated } from "./annotated";
import { recordReplacement, resolveAttributeNames, withNodeAttributes } from "./attributes";
import { resolveExpr } from "./expressions";
import { resolveInnerItem } from "./items";
import { expandInBody, recordEagerCalls, skipCall, visitOutput } from "./macros";
import { bindPattern } from "./patterns";
import type { Resolver } from "./resolver";
import { resolveType } from "./types";

/** A statement of a block that has items or macro calls, with what collecting them made of it. */
interface Step {
  readonly stmt: Stmt;
  readonly place: Place;
  entry?: Entry;
  /** The attributes of a statement that one of them replaced by `output`. */
  replacedAttrs?: readonly Attribute[];
  output?: { readonly expanded: ExpandedCall; readonly env: CallEnvironment; readonly steps: Step[] };
}

/** Items are visible in their whole block, so they are collected, and statement macros expanded, before the walk. */
export function resolveBlock(r: Resolver, block: Block): void {
  const { rib, place } = r;
  if (block.isRecovered) markRecovered(r);
  if (block.stmts.some((stmt) => stmt.kind === "ItemStmt" || stmt.kind === "MacroStmt" || mayCallMacro(stmt))) {
    const module = new Module("block", place.module.crate, place.module, place.expansion);
    const collector = new Collector(r.host);
    collector.definer.open(module);
    const steps: Step[] = [];
    collectSteps(r, collector, block.stmts, placeInBlock(r, module), steps);
    for (const report of finish(collector.finish())) r.findings.report(report.diagnostic);
    if (!module.isEmpty) r.push({ kind: "block", module });
    resolveSteps(r, steps);
  } else for (const stmt of block.stmts) resolveStmt(r, stmt);
  r.rib = rib;
  r.place = place;
}

function placeInBlock({ place, findings }: Resolver, module: Module): Place {
  const directory = place.directory.isInBlock ? place.directory : { ...place.directory, isInBlock: true };
  const { macros, expansion, helpers } = place;
  return {
    module,
    macros,
    expansion,
    context: "module",
    container: undefined,
    attributes: findings.attributes,
    helpers,
    directory,
  };
}

function markRecovered(r: Resolver): void {
  r.push({ kind: "unseen", cause: earlierError("block"), names: "any" });
  r.findings.isIncomplete = true;
}

function collectSteps(
  r: Resolver,
  collector: Collector,
  stmts: readonly Stmt[],
  start: Place,
  steps: Step[],
): TextualScope | undefined {
  let place = start;
  for (const stmt of stmts) {
    const step: Step = { stmt, place };
    steps.push(step);
    let { macros } = place;
    if (stmt.kind === "ItemStmt")
      macros = collector.collect((step.entry = new Entry(stmt.item, r.entry, place)), place);
    else if (mayCallMacro(stmt)) macros = collectAnnotated(r, collector, step, stmt);
    else if (stmt.kind === "MacroStmt") macros = collectCall(r, collector, step, stmt);
    if (macros !== place.macros) place = { ...place, macros };
  }
  return place.macros;
}

function mayCallMacro(stmt: Stmt): stmt is (LetStmt | MacroStmt) & Required<Attributed> {
  if (stmt.kind !== "LetStmt" && stmt.kind !== "MacroStmt") return false;
  return stmt.annotated !== undefined && stmt.attrs.some(mayBeMacro);
}

function mayBeMacro(attr: Attribute): boolean {
  return !isInert(attr) || (attr.kind === "Attribute" && attr.name === "cfg_attr");
}

/** The output of an attribute macro on a statement may hold items, which the whole block sees. */
function collectAnnotated(
  r: Resolver,
  collector: Collector,
  step: Step,
  stmt: LetStmt | MacroStmt,
): TextualScope | undefined {
  const { place } = step;
  const plain = (): TextualScope | undefined =>
    stmt.kind === "MacroStmt" ? collectCall(r, collector, step, stmt) : place.macros;
  const { kind, attrs } = configure(stmt.attrs, place.module.crate.settings, () => undefined);
  if (kind !== "enabled" || attrs.every(isInert)) return plain();
  const attempt: Attempt = (query) => {
    const annotation = resolveAttributes(attrs, place, query);
    if (annotation === "waiting") return "waiting";
    if (annotation.effect.kind !== "macro") return { macros: plain() };
    const env = new CallEnvironment(r.host, place, query);
    const expanded = expandAnnotated({ node: stmt, attrs, ...annotation.effect }, "stmts", place, env);
    step.replacedAttrs = attrs;
    return { macros: collectOutput(r, collector, step, expanded, env) };
  };
  return collector.solver.defer(place, place.module, { attempt, isMissing: () => true });
}

function collectOutput(
  r: Resolver,
  collector: Collector,
  step: Step,
  expanded: ExpandedCall,
  env: CallEnvironment,
): TextualScope | undefined {
  step.output = { expanded, env, steps: [] };
  const { fragment } = expanded;
  if (fragment?.kind !== "stmts") return collector.unseen.leaveUnexpanded(step.place, expanded);
  return collectSteps(r, collector, fragment.stmts, placeOfOutput(step.place, expanded), step.output.steps);
}

function collectCall(
  r: Resolver,
  collector: Collector,
  step: Step,
  { call, attrs }: MacroStmt,
): TextualScope | undefined {
  const { place } = step;
  const configured = attrs.length > 0 ? configure(attrs, place.module.crate.settings, () => undefined) : undefined;
  if (configured?.kind === "disabled") return place.macros;
  if (configured?.kind === "unknown") return collector.unseen.leaveUnseen(place, call.args, configured.cause);
  return collector.collectCall(call, place, (macro: Macro, query: Query) => {
    const env = new CallEnvironment(r.host, place, query);
    const expanded = expandInBody(macro, call, "stmts", place, env);
    return env.isPremature ? "waiting" : { macros: collectOutput(r, collector, step, expanded, env) };
  });
}

function resolveSteps(r: Resolver, steps: readonly Step[]): void {
  for (const step of steps) {
    const { stmt, entry } = step;
    r.place = step.place;
    if (step.replacedAttrs && step.output) {
      resolveAttributeNames(r, step.replacedAttrs);
      recordReplacement(r, stmt, step.output.expanded, step.output.env);
      resolveSteps(r, step.output.steps);
    } else if (stmt.kind === "MacroStmt") withNodeAttributes(r, stmt, () => resolveCall(r, stmt, step));
    else if (!entry) resolveStmt(r, stmt);
    else {
      resolveInnerItem(r, entry);
      if (entry.def?.macro) r.push({ kind: "macro", macro: entry.def.macro.identity });
    }
  }
}

function resolveCall(r: Resolver, { call }: MacroStmt, { place, output }: Step): void {
  const outcome = resolveMacroPath(call.path, "bang", place, r.query());
  if (!output) return skipCall(r, call, outcome);
  const { expanded, env, steps } = output;
  recordEagerCalls(r, env.eagerCalls);
  const isVisited = visitOutput(r, call, expanded, env, (fragment) => {
    if (fragment.kind === "stmts" && fragment.isRecovered) markRecovered(r);
    resolveSteps(r, steps);
  });
  // The statements of a runaway may have bound any name in its arguments.
  if (expanded.fragment && !isVisited)
    r.push({
      kind: "unseen",
      cause: earlierError(call.path.last.text),
      names: new Set(call.args.map(({ text }) => text)),
    });
}

function resolveStmt(r: Resolver, stmt: Stmt): void {
  if (stmt.kind === "ExprStmt") resolveExpr(r, stmt.expr);
  else if (stmt.kind === "LetStmt") withNodeAttributes(r, stmt, () => resolveLet(r, stmt));
}

function resolveLet(r: Resolver, stmt: LetStmt): void {
  if (stmt.type) resolveType(r, stmt.type);
  if (stmt.value) resolveExpr(r, stmt.value);
  if (stmt.else) resolveBlock(r, stmt.else);
  bindPattern(r, stmt.pattern, "let");
}
