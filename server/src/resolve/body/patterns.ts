import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { spanOf, type IdentPattern, type MacroPattern, type Node, type Pattern } from "../../syntax/ast";
import type { Fragment } from "../../syntax/parser";
import { forEachChild } from "../../syntax/walk";
import { Namespace, earlierError } from "../def";
import { describe } from "../help/describe";
import { recordSegment } from "../path";
import type { BindingSite, Local } from "../resolution";
import { skipNode, withNodeAttributes } from "./attributes";
import { resolveExpr } from "./expressions";
import { checkFieldPrivacy } from "./fields";
import { localKey } from "./local-run";
import { expandInPlace } from "./macros";
import { resolvePathIn } from "./paths";
import type { Resolver } from "./resolver";
import { lookupName } from "./scopes";

/** Resolves one pattern and brings its names into scope. The caller restores the rib. */
export function bindPattern(r: Resolver, pattern: Pattern, site: BindingSite): void {
  const binder = new Binder(r, site);
  binder.add(pattern);
  binder.finish();
}

interface Occurrence {
  readonly key: string;
  readonly local: Local;
  readonly pattern: IdentPattern;
}

/** Collects the names of a pattern, or of all the parameters of a function. */
export class Binder {
  private readonly locals = new Map<string, Local>();
  /** What is bound on the way to the point being read, in order. Other alternatives of an or-pattern are left out. */
  private readonly occurrences: Occurrence[] = [];
  /** The keys of `occurrences`. */
  private readonly bound = new Set<string>();
  private earlierParameters = 0;

  constructor(
    private readonly r: Resolver,
    private readonly site: BindingSite,
  ) {}

  add(pattern: Pattern): void {
    this.earlierParameters = this.locals.size;
    this.visit(pattern);
  }

  finish(): void {
    if (this.locals.size > 0) this.r.push({ kind: "locals", locals: [...this.locals.values()] });
  }

  private visit(pattern: Pattern): void {
    const { r } = this;
    switch (pattern.kind) {
      case "IdentPattern":
        this.visitName(pattern);
        return pattern.subpattern && this.visit(pattern.subpattern);
      case "PathPattern":
        resolvePathIn(r, pattern.path, "pattern");
        return;
      case "TupleStructPattern":
        resolvePathIn(r, pattern.path, "tuple-pattern", pattern);
        return pattern.patterns.forEach((inner) => this.visit(inner));
      case "StructPattern":
        checkFieldPrivacy(r, resolvePathIn(r, pattern.path, "struct"), pattern);
        for (const field of pattern.fields) withNodeAttributes(r, field, () => this.visit(field.pattern));
        return pattern.isRecovered ? this.giveUp() : undefined;
      case "TuplePattern":
      case "SlicePattern":
        return pattern.patterns.forEach((inner) => this.visit(inner));
      case "OrPattern":
        return this.visitAlternatives(pattern.patterns);
      case "ParenPattern":
      case "BoxPattern":
      case "DerefPattern":
      case "ReferencePattern":
        return this.visit(pattern.pattern);
      case "ExprPattern":
        return resolveExpr(r, pattern.expr);
      case "RangePattern":
        if (pattern.start) resolveExpr(r, pattern.start);
        return pattern.end && resolveExpr(r, pattern.end);
      case "GuardPattern": {
        this.visit(pattern.pattern);
        const { rib } = r;
        this.finish();
        resolveExpr(r, pattern.condition);
        r.rib = rib;
        return;
      }
      case "MacroPattern":
        return this.visitCall(pattern);
      case "ErrorPattern":
        return this.giveUp();
      case "WildcardPattern":
      case "RestPattern":
      case "NeverPattern":
        return;
    }
  }

  private visitCall(pattern: MacroPattern): void {
    const { call } = pattern;
    const visit = (fragment: Fragment): unknown => fragment.kind === "pattern" && this.visit(fragment.pattern);
    if (!expandInPlace(this.r, call, "pattern", visit)) skipNode(this.r, pattern, earlierError(call.path.last.text));
  }

  private giveUp(): void {
    this.r.push({ kind: "unseen", cause: earlierError("pattern"), names: "any" });
  }

  private visitName(pattern: IdentPattern): void {
    const { r } = this;
    const { name } = pattern;
    const query = r.query();
    const answer = lookupName(r, name, Namespace.Value, query);
    // A const parameter of an outer item is out of reach, so its name is free for a binding.
    const isInner = answer.kind === "inner" && !answer.crossed.some(({ kind }) => kind === "item");
    const target = isInner ? answer.target : answer.kind === "found" ? answer.def : undefined;
    const isPlain = !pattern.isByRef && !pattern.isMutable && !pattern.subpattern;
    const isConstant = target !== undefined && CONSTANT_KINDS.includes(target.kind);
    const isTaken = isConstant || (target !== undefined && UNSHADOWABLE_KINDS.includes(target.kind));
    if (target && isTaken) {
      const request = {
        path: { root: undefined, names: [name] },
        ns: Namespace.Value,
        place: r.place,
        use: "code",
      } as const;
      if (answer.kind === "found") recordSegment(request, 0, Namespace.Value, undefined, answer, query);
      else r.findings.refer(name, target);
      if (isConstant && isPlain) {
        r.result.patterns.set(pattern, target);
        return;
      }
      if (!query.doubt) r.report(error(name, msg("binding-shadows-item", { what: describe(target) }), "E0530"));
    }
    const cause = answer.kind === "unknown" ? answer.cause : answer.kind === "found" ? answer.def.cause : undefined;
    const isDoubtful = isTaken || (cause !== undefined && isPlain && /^\p{Lu}/u.test(name.text));
    if (cause && isDoubtful) r.findings.skip([name], r.place.module, earlierError(name.text));
    this.bind(pattern, isDoubtful);
  }

  private bind(pattern: IdentPattern, isDoubtful: boolean): void {
    const { r, site } = this;
    const { name } = pattern;
    const key = localKey(name.text, name.ctx);
    let local = this.locals.get(key);
    if (local && this.bound.has(key) && !isDoubtful) {
      const isOtherParameter = site === "parameter" && [...this.locals.keys()].indexOf(key) < this.earlierParameters;
      r.report(error(name, msg("duplicate-binding", { name: name.text }), isOtherParameter ? "E0415" : "E0416"));
    }
    if (local) local.patterns.push(pattern);
    else {
      local = { kind: "local", token: name, site, patterns: [pattern], attributes: r.findings.attributes, isDoubtful };
      this.locals.set(key, local);
      r.result.locals.push(local);
      r.declared.add(name.text);
    }
    this.noteBound({ key, local, pattern });
    r.result.patterns.set(pattern, local);
    r.findings.refer(name, local);
  }

  private noteBound(occurrence: Occurrence): void {
    if (this.bound.has(occurrence.key)) return;
    this.bound.add(occurrence.key);
    this.occurrences.push(occurrence);
  }

  private visitAlternatives(alternatives: readonly Pattern[]): void {
    const { rib } = this.r;
    const start = this.occurrences.length;
    const boundBy = alternatives.map((alternative) => {
      this.visit(alternative);
      const own = this.occurrences.splice(start);
      for (const { key } of own) this.bound.delete(key);
      return new Map(own.map((occurrence) => [occurrence.key, occurrence]));
    });
    for (const own of boundBy) for (const occurrence of own.values()) this.noteBound(occurrence);
    // A part that we cannot read leaves an `unseen` rib, and may bind what an alternative seems to lack.
    if (this.r.rib !== rib) return;
    for (const { key, local, pattern } of this.occurrences.slice(start)) {
      if (local.isDoubtful) continue;
      const name = local.token.text;
      const [lacking, ...others] = alternatives.filter(
        (alternative, index) => !boundBy[index].has(key) && !isNever(alternative),
      );
      if (lacking) {
        const diagnostic = error(spanOf(lacking), msg("binding-not-in-all", { name }), "E0408").alsoAt(
          ...others.map(spanOf),
        );
        this.r.report(diagnostic.label(pattern.name, msg("binding-not-in-all.bound", { name })));
      }
      const modes = boundBy.map((bound) => bound.get(key)?.pattern);
      const odd = modes.find(
        (other) => other && (other.isByRef !== pattern.isByRef || other.isMutable !== pattern.isMutable),
      );
      if (odd)
        this.r.report(
          error(odd.name, msg("binding-mode-differs", { name }), "E0409").label(
            pattern.name,
            msg("binding-not-in-all.bound", { name }),
          ),
        );
    }
  }
}

const CONSTANT_KINDS = ["constant", "unit-variant", "unit-struct", "associated-constant", "const-parameter"];
const UNSHADOWABLE_KINDS = ["static", "tuple-struct", "tuple-variant"];

/** An alternative that can never match need not bind anything. */
function isNever(pattern: Pattern): boolean {
  const pending: Node[] = [pattern];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.kind === "NeverPattern") return true;
    forEachChild(node, (child) => pending.push(child));
  }
  return false;
}
