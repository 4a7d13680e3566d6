import { lint, replace, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Entry } from "../../resolve/entry";
import type { Local } from "../../resolve/resolution";
import { contains, cover, isFromExpansion, outermostCall, type Span } from "../../span/span";
import {
  findAttribute,
  spanOf,
  type Expr,
  type IdentPattern,
  type Node,
  type Pattern,
  type Type,
} from "../../syntax/ast";
import { isAssignment } from "../../syntax/parser/expressions";
import { TokenKind } from "../../syntax/token";
import { spell } from "../../syntax/token-text";
import { enclosureSearch } from "../enclosures";
import type { Pass, PassContext } from "../pass";
import { chainDiverges, diverges, operandsOf, type Step } from "./divergence";
import { isOnlyDeclared } from "./mentions";

/** What the walk has seen of a variable that it has not seen read. */
interface Candidate {
  readonly entry: Entry;
  /** The closure or the `async` block that declares it. */
  readonly closure: Node | undefined;
  /** It is certainly a number or a `bool`, so `+=` only writes it. */
  readonly isPrimitive: boolean;
  readonly shorthands: IdentPattern[];
  isAssigned: boolean;
  /** Only types can tell whether one of its mentions reads it. */
  isDoubtful: boolean;
}

const PRIMITIVE = /^([iu](8|16|32|64|128|size)|f(32|64)|bool)$/;

/** Errors that leave a body whole. After any other with a code, a name that seems unused may be the one that was meant. */
const HARMLESS_ERRORS = ["E0408", "E0434", "E0451", "E0603", "E0658", "E0659"];

const closureAround = enclosureSearch(
  (parent) => parent.kind === "ClosureExpr" || (parent.kind === "BlockExpr" && /async|gen/.test(parent.flavor)),
);

/** Variables that no reachable code reads. Code that cannot be reached neither uses nor declares any. */
export function unusedVariables(): Pass {
  const candidates = new Map<Local, Candidate>();
  /** Each statement, operand, branch or pattern that cannot be reached, with the closure or the `async` block that it is in. */
  const unreachable = new Map<Node, Node | undefined>();
  const broken = new Set<Entry>();
  const stopAround = enclosureSearch((parent, child) => parent.kind === "ItemStmt" || unreachable.has(child));
  const unreachableAround = (node: Node, cx: PassContext): Node | undefined => {
    const stop = unreachable.size > 0 ? stopAround(node, cx) : undefined;
    return stop?.parent.kind === "ItemStmt" ? undefined : stop?.child;
  };
  const mark = (holder: Node, part: Node | undefined, cx: PassContext): void => {
    if (part) unreachable.set(part, closureAround(holder, cx)?.parent);
  };
  const markAfter = (holder: Node, head: Expr, parts: readonly (Node | undefined)[], cx: PassContext): void => {
    if (diverges(head, cx.resolved)) for (const part of parts) mark(holder, part, cx);
  };
  const markIfNeverTrue = (holder: Node, condition: Expr, part: Node | undefined, cx: PassContext): void => {
    if (chainDiverges(condition, "&&", cx.resolved)) mark(holder, part, cx);
  };
  const markUnreachable = (holder: Node, steps: readonly Step[], cx: PassContext): void => {
    let index = 0;
    while (index < steps.length - 1 && !diverges(steps[index], cx.resolved)) index++;
    while (++index < steps.length) mark(holder, steps[index], cx);
  };
  const markOperands = (expr: Expr, cx: PassContext): void => markUnreachable(expr, operandsOf(expr), cx);
  return {
    start() {
      for (const state of [candidates, unreachable, broken]) if (state.size > 0) state.clear();
    },
    ErrorExpr: (_, cx) => broken.add(cx.entry),
    ErrorPattern: (_, cx) => broken.add(cx.entry),
    MacroCall: (call, cx) => cx.resolved.expansions.get(call)?.fragment ?? broken.add(cx.entry),
    Block: (block, cx) => markUnreachable(block, block.stmts, cx),
    MacroStmt(stmt, cx) {
      const fragment = cx.resolved.expansions.get(stmt.call)?.fragment;
      if (fragment?.kind === "stmts") markUnreachable(stmt, fragment.stmts, cx);
    },
    MatchExpr: (expr, cx) => markAfter(expr, expr.scrutinee, expr.arms, cx),
    Arm: (arm, cx) => arm.guard && markIfNeverTrue(arm, arm.guard, arm.body, cx),
    IfExpr(expr, cx) {
      markIfNeverTrue(expr, expr.condition, expr.then, cx);
      if (expr.else && chainDiverges(expr.condition, "||", cx.resolved)) mark(expr, expr.else, cx);
    },
    WhileExpr: (expr, cx) => markIfNeverTrue(expr, expr.condition, expr.body, cx),
    ForExpr: (expr, cx) => markAfter(expr, expr.iterable, [expr.pattern, expr.body], cx),
    LetExpr: (expr, cx) => markAfter(expr, expr.value, [expr.pattern], cx),
    LetStmt(stmt, cx) {
      // rustc does report the variable of a plain `let x = todo!();`.
      if (stmt.value && (stmt.else || !isPlainBinding(stmt.pattern)))
        markAfter(stmt, stmt.value, [stmt.pattern, stmt.else], cx);
    },
    CallExpr: markOperands,
    MethodCallExpr: markOperands,
    BinaryExpr(expr, cx) {
      // Which side of `+=` comes first depends on their types.
      if (expr.operator.text === "=" || !isAssignment(expr.operator.text)) markOperands(expr, cx);
    },
    TupleExpr: markOperands,
    ArrayExpr: markOperands,
    StructExpr: markOperands,
    RangeExpr: markOperands,
    IndexExpr: markOperands,
    IdentPattern(pattern, cx) {
      const local = cx.resolved.patterns.get(pattern);
      if (local?.kind !== "local" || local.isDoubtful) return;
      const { text } = pattern.name;
      if (text.startsWith("_") || text === "self" || unreachableAround(pattern, cx)) return;
      if (local.patterns[0] === pattern) candidates.set(local, declare(pattern, cx));
      const parent = cx.ancestors.at(-1);
      if (parent?.kind === "FieldPattern" && parent.isShorthand) candidates.get(local)?.shorthands.push(pattern);
    },
    PathExpr(expr, cx) {
      if (candidates.size === 0) return;
      const local = cx.resolved.paths.get(expr.path)?.target;
      const candidate = local?.kind === "local" ? candidates.get(local) : undefined;
      if (local?.kind !== "local" || !candidate) return;
      // An inner function cannot capture, so its mention is an error and no use.
      if (cx.entry !== candidate.entry) return;
      const deadCode = unreachableAround(expr, cx);
      if (deadCode) {
        // A closure captures what it mentions, whether or not it gets that far.
        if (unreachable.get(deadCode) !== candidate.closure) candidate.isDoubtful = true;
        return;
      }
      const access = accessOf(expr, cx.ancestors);
      if (access === "read") candidates.delete(local);
      else if (access === "unclear" || (access === "update" && !candidate.isPrimitive)) candidate.isDoubtful = true;
      else if (closureAround(expr, cx)?.parent !== candidate.closure) candidate.isDoubtful = true;
      else candidate.isAssigned = true;
    },
    finish(cx) {
      const { mentioned, unseenIn, isIncomplete } = cx.resolved.findings;
      if (candidates.size === 0) return;
      const errors = confusingErrors(cx);
      for (const [local, candidate] of candidates) {
        if (isExempt(candidate.entry)) continue;
        const { token, patterns } = local;
        const isBroken = isIncomplete || broken.has(candidate.entry) || mentioned.has(token.text);
        const isHidden = unseenIn.size > 0 || (isBroken && !isOnlyDeclared(token, patterns.length, cx.resolved));
        if (candidate.isDoubtful || isHidden || holdsAny(candidate.entry, errors, cx))
          cx.suspect("unused_variables", local.attributes);
        else cx.report(unusedVariable(local, candidate).tagged("unnecessary"), local.attributes);
      }
    },
  };
}

function isPlainBinding(pattern: Pattern): boolean {
  if (pattern.kind === "ParenPattern") return isPlainBinding(pattern.pattern);
  return pattern.kind === "IdentPattern" && !pattern.isByRef && !pattern.subpattern;
}

function declare(pattern: IdentPattern, cx: PassContext): Candidate {
  const parent = cx.ancestors.at(-1);
  const isPrimitive =
    (parent?.kind === "LetStmt" || parent?.kind === "Param") &&
    (parent.type ? isPrimitiveType(parent.type, cx) : parent.kind === "LetStmt" && isPrimitiveValue(parent.value));
  const closure = closureAround(pattern, cx)?.parent;
  return { entry: cx.entry, closure, isPrimitive, shorthands: [], isAssigned: false, isDoubtful: false };
}

function isPrimitiveType(type: Type, { resolved }: PassContext): boolean {
  const target = type.kind === "PathType" ? resolved.paths.get(type.path)?.target : undefined;
  return target?.kind === "builtin-type" && PRIMITIVE.test(target.name);
}

function isPrimitiveValue(value: Expr | undefined): boolean {
  if (value?.kind === "BinaryExpr") return /^(&&|\|\||[=!]=|[<>]=?)$/.test(value.operator.text);
  if (value?.kind !== "LiteralExpr") return false;
  const { kind } = value.token;
  return kind === TokenKind.Integer || kind === TokenKind.Float || kind === TokenKind.Ident;
}

/** `write` is `x = …`, also by destructuring; `update` is like `x += 1`; `unclear` may call a trait's method. */
function accessOf(mention: Expr, ancestors: readonly Node[]): "read" | "write" | "update" | "unclear" {
  let child: Node = mention;
  let isPart = false;
  for (let index = ancestors.length - 1; index >= 0; child = ancestors[index--]) {
    const parent = ancestors[index];
    switch (parent.kind) {
      case "BinaryExpr": {
        const { text } = parent.operator;
        if (parent.left !== child || !isAssignment(text)) return "read";
        if (isPart) return "unclear";
        return text === "=" ? "write" : isPrimitiveValue(parent.right) ? "update" : "unclear";
      }
      case "FieldExpr":
        isPart = true;
        break;
      case "ParenExpr":
      case "TupleExpr":
      case "ArrayExpr":
      case "FieldValue":
      case "StructExpr":
        break;
      default:
        return "read";
    }
  }
  return "read";
}

/** Nobody writes a derived impl, and the body of a naked function or an intrinsic does not use its parameters. */
function isExempt({ attrs, place }: Entry): boolean {
  const isDerived = findAttribute(place.container?.attrs ?? [], "automatically_derived") !== undefined;
  return isDerived || ["naked", "rustc_intrinsic"].some((name) => findAttribute(attrs, name));
}

function confusingErrors({ resolved }: PassContext): Span[] {
  return resolved.findings.reports.flatMap(({ diagnostic: { severity, code, span } }) =>
    severity === "error" && code && !HARMLESS_ERRORS.includes(code) ? [span] : [],
  );
}

/** Whether one of the spans is in an item, and not in an item inside it. */
function holdsAny(owner: Entry, spans: readonly Span[], { resolved }: PassContext): boolean {
  const isInside = (span: Span, { item }: Entry): boolean => contains(outermostCall(spanOf(item)), outermostCall(span));
  const isInInnerItem = (span: Span): boolean =>
    [...resolved.entries.values()].some((inner) => inner.parent === owner && isInside(span, inner));
  return spans.some((span) => isInside(span, owner) && !isInInnerItem(span));
}

function unusedVariable({ token, patterns }: Local, { isAssigned, shorthands }: Candidate): Diagnostic {
  const name = token.text;
  const spans = patterns.map(bindingSpan);
  if (isAssigned) return lint("unused_variables", spans[0], msg("unused-variable.assigned", { name }));
  const diagnostic = lint("unused_variables", spans[0], msg("unused-variable", { name })).alsoAt(...spans.slice(1));
  if (spans.some(isFromExpansion)) return diagnostic;
  if (shorthands.length === 0)
    return diagnostic.fix(msg("unused-variable.prefix", { name }), ...spans.map((span) => replace(span, `_${name}`)));
  // The alternatives of a pattern must bind the same names, so none of them may keep one.
  const edits = patterns.map((pattern, index) =>
    replace(spans[index], shorthands.includes(pattern) ? `${spell(pattern.name)}: _` : "_"),
  );
  return diagnostic.fix(msg("unused-variable.ignore-field"), ...edits);
}

/** A name that a macro took as an `ident` is bound where the macro pastes it. */
function bindingSpan({ first, name }: IdentPattern): Span {
  return first === name ? (name.namedAt ?? name) : cover(first, name.namedAt ?? name);
}
