import { error, insertBefore, remove, replace } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { cover, type Span } from "../../span/span";
import {
  findAttribute,
  spanOf,
  type FnItem,
  type FnPointerType,
  type Param,
  type Pattern,
  type StaticItem,
} from "../../syntax/ast";
import { stringValue } from "../../syntax/literal";
import type { Token } from "../../syntax/token";
import type { PassContext } from "../pass";
import { checkAbi } from "./abi";
import { checkBinder } from "./generics";
import { containerOf, enabled, gate, type Place } from "./surroundings";

const MAX_PARAMETERS = 0xffff;

export function checkFn(item: FnItem, place: Place, cx: PassContext): void {
  const params = enabled(item.params, cx);
  checkParams(params, cx);
  if (place === "module" || place === "extern") checkNoSelf(params, cx);
  if (item.qualifiers.safety) checkSafety(item, item.qualifiers.safety, cx);
  if (place === "extern") return checkForeignFn(item, params, cx);
  checkQualifiers(item, place, cx);
  const last = params.at(-1);
  if (last && isVariadic(last)) checkVariadicDefinition(item, last, cx);
  if (item.body) return;
  if (place !== "trait" && !isIntrinsic(cx)) {
    const diagnostic = error(spanOf(item), msg("item-lacks.body", { name: item.name.text }));
    cx.report(diagnostic.suggest(msg("validate-fix.define"), "has-placeholders", replace(item.last, " { todo!() }")));
  }
  for (const { pattern } of params) {
    // `mut name` here is only a lint.
    if (!pattern || isPlainName(pattern) || isMutableName(pattern)) continue;
    cx.report(error(spanOf(pattern), msg("parameter-pattern.no-body"), "E0642"));
  }
}

export function checkFnPointer(type: FnPointerType, cx: PassContext): void {
  const params = enabled(type.params, cx);
  const { safety, extern, abi } = type.qualifiers;
  checkParams(params, cx);
  checkNoSelf(params, cx);
  if (type.binder) checkBinder(type.binder, cx);
  if (extern) checkAbi(extern, abi, cx);
  if (params.some(isVariadic)) checkVariadicAbi(type, extern, abi, cx);
  if (safety?.text === "safe") cx.report(error(spanOf(type), msg("safe-misplaced")));
  for (const { pattern } of params) {
    if (pattern && !isPlainName(pattern)) cx.report(error(spanOf(pattern), msg("parameter-pattern.pointer"), "E0561"));
  }
}

/** `safe`, and `unsafe` on a static, belong in an `unsafe extern` block; there, any qualifier needs that `unsafe`. */
export function checkSafety(item: FnItem | StaticItem, keyword: Token, cx: PassContext): void {
  const parent = containerOf(cx);
  if (parent?.kind === "ExternBlock") {
    if (parent.unsafe) return;
    const diagnostic = error(spanOf(item), msg("safety-in-plain-extern", { keyword: keyword.text }));
    cx.report(diagnostic.fix(msg("validate-fix.add-unsafe"), insertBefore(parent.extern, "unsafe ")));
  } else if (keyword.text === "safe") {
    cx.report(error(spanOf(item), msg("safe-misplaced")));
  } else if (item.kind === "Static") {
    cx.report(error(spanOf(item), msg("static-unsafe")));
  }
}

export function reportForeignBody(name: Token, kind: "fn" | "static" | "type", cx: PassContext): void {
  cx.report(error(name, msg("foreign-item-defined", { name: name.text, kind })).note(msg("foreign-item-defined.why")));
}

function checkForeignFn(item: FnItem, params: readonly Param[], cx: PassContext): void {
  const { qualifiers } = item;
  if (item.body) reportForeignBody(item.name, "fn", cx);
  if (enabled(item.generics.params, cx).some(({ kind }) => kind !== "LifetimeParam")) {
    cx.report(error(spanOf(item), msg("foreign-fn-generic"), "E0044"));
  }
  const block = containerOf(cx);
  if (block?.kind === "ExternBlock" && params.some(isVariadic)) checkVariadicAbi(item, block.extern, block.abi, cx);
  for (const keyword of [qualifiers.const, qualifiers.async, qualifiers.gen, qualifiers.extern]) {
    if (!keyword) continue;
    const span = keyword === qualifiers.extern && qualifiers.abi ? cover(keyword, qualifiers.abi) : keyword;
    const diagnostic = error(span, msg("foreign-fn-qualifier", { keyword: keyword.text }));
    cx.report(diagnostic.suggest(msg("validate-fix.remove"), "maybe-incorrect", remove(span)));
  }
  for (const { pattern } of params) {
    if (pattern && !isPlainName(pattern)) cx.report(error(spanOf(pattern), msg("parameter-pattern.foreign"), "E0130"));
  }
}

function checkQualifiers({ qualifiers }: FnItem, place: Place, cx: PassContext): void {
  if (qualifiers.extern) checkAbi(qualifiers.extern, qualifiers.abi, cx);
  if (!qualifiers.const) return;
  if (place === "trait" || place === "trait-impl") {
    const diagnostic = error(qualifiers.const, msg("trait-fn-const"), "E0379");
    cx.report(diagnostic.suggest(msg("validate-fix.remove"), "maybe-incorrect", remove(qualifiers.const)));
  }
  const coroutine = qualifiers.async ?? qualifiers.gen;
  if (coroutine) {
    cx.report(error(qualifiers.const, msg("const-coroutine", { keyword: coroutine.text })).alsoAt(coroutine));
  }
}

function checkParams(params: readonly Param[], cx: PassContext): void {
  if (params.length > MAX_PARAMETERS) {
    cx.report(error(spanOf(params[0]), msg("too-many-parameters", { limit: MAX_PARAMETERS })));
  }
  for (let index = 0; index < params.length - 1; index++) {
    if (isVariadic(params[index])) cx.report(error(spanOf(params[index]), msg("variadic.not-last")));
  }
}

function checkNoSelf(params: readonly Param[], cx: PassContext): void {
  const first = params.at(0);
  if (!first?.isSelf) return;
  const { pattern } = first;
  const hasWrittenType = pattern?.kind === "IdentPattern" && first.last !== pattern.name;
  const span = hasWrittenType ? cover(first.first, pattern.name) : spanOf(first);
  cx.report(error(span, msg("self-parameter-misplaced")).note(msg("self-parameter-misplaced.why")));
}

function checkVariadicDefinition(item: FnItem, variadic: Param, cx: PassContext): void {
  const { qualifiers } = item;
  const span = spanOf(variadic);
  gate("c_variadic", spanOf(item), msg("unstable-form.variadic"), cx);
  if (qualifiers.const) gate("const_c_variadic", signatureOf(item), msg("unstable-form.const-variadic"), cx);
  if (qualifiers.async) cx.report(error(qualifiers.async, msg("variadic.async")).alsoAt(span));
  const abi = qualifiers.abi ? stringValue(qualifiers.abi) : qualifiers.extern ? "C" : "Rust";
  if (abi !== "C" && abi !== "C-unwind") {
    if (!cx.crate.features.has("c_variadic_naked_functions")) cx.report(error(span, msg("variadic.abi")));
  } else if (qualifiers.safety?.text !== "unsafe") {
    const diagnostic = error(span, msg("variadic.safe"));
    const edit = insertBefore(qualifiers.extern ?? item.first, "unsafe ");
    cx.report(diagnostic.suggest(msg("validate-fix.add-unsafe"), "maybe-incorrect", edit));
  }
}

function checkVariadicAbi(
  node: FnItem | FnPointerType,
  extern: Token | undefined,
  literal: Token | undefined,
  cx: PassContext,
): void {
  const abi = literal ? stringValue(literal) : extern ? "C" : "Rust";
  if (!abi || !/^(?:Rust|(?:std|fast|this)call(?:-unwind)?)$/.test(abi)) return;
  cx.report(error(spanOf(node), msg("variadic.convention", { abi }), "E0045"));
}

function isIntrinsic(cx: PassContext): boolean {
  return findAttribute(cx.entry.attrs, "rustc_intrinsic") !== undefined;
}

function signatureOf(item: FnItem): Span {
  return cover(item.first, item.signatureEnd);
}

function isVariadic(param: Param): boolean {
  return param.type?.kind === "VariadicType";
}

/** Whether a parameter's pattern only names it. What a macro or a syntax error hides is given the benefit of the doubt. */
function isPlainName(pattern: Pattern): boolean {
  if (pattern.kind === "IdentPattern") return !pattern.isByRef && !pattern.isMutable && !pattern.subpattern;
  return pattern.kind === "WildcardPattern" || pattern.kind === "MacroPattern" || pattern.kind === "ErrorPattern";
}

function isMutableName(pattern: Pattern): boolean {
  return pattern.kind === "IdentPattern" && pattern.isMutable && !pattern.isByRef && !pattern.subpattern;
}
