import { EDITIONS, type Edition } from "./edition";
import { descendsFrom, type Expansion } from "./expansion";

/** Which names a mark sends to the macro's definition. Ordered by opacity. */
export enum Transparency {
  /** None: a procedural macro's call-site span. */
  Transparent,
  /** Locals, labels and `$crate`: `macro_rules!` and the mixed-site span. */
  SemiOpaque,
  /** All, and privacy: `macro`, the def-site span and built-in derives. */
  Opaque,
}

let nextContextId = 0;

/** An interned chain of marks. Plain source has no marks, and one root context for each edition. */
export class SyntaxContext {
  readonly id = nextContextId++;
  /** The opaque marks alone: items compare by this. */
  readonly forItems: SyntaxContext;
  /** The opaque and semi-opaque marks: locals and labels compare by this. */
  readonly forLocals: SyntaxContext;

  constructor(
    readonly edition: Edition,
    /** The chain without its outermost mark. */
    readonly parent: SyntaxContext | undefined,
    /** The outermost mark's expansion. */
    readonly expansion: Expansion | undefined,
    readonly transparency: Transparency,
    forItems: SyntaxContext | undefined,
    forLocals: SyntaxContext | undefined,
  ) {
    this.forItems = forItems ?? this;
    this.forLocals = forLocals ?? this;
  }
}

/** What every chain starts from, and what plain source of any edition normalises to. */
export const UNMARKED = new SyntaxContext(2015, undefined, undefined, Transparency.Opaque, undefined, undefined);

const ROOTS = EDITIONS.map(
  (edition) => new SyntaxContext(edition, undefined, undefined, Transparency.Opaque, UNMARKED, UNMARKED),
);

export function rootContext(edition: Edition): SyntaxContext {
  return ROOTS[EDITIONS.indexOf(edition)];
}

/**
 * The context of a template token after `expansion`. A mark that is not opaque also inherits the call site's stronger
 * marks, which keeps a `macro_rules!` call inside a `macro` hygienic.
 */
export function applyMark(context: SyntaxContext, expansion: Expansion, transparency: Transparency): SyntaxContext {
  if (transparency === Transparency.Opaque) return pushMark(context, expansion, transparency);
  const callSite = expansion.callSite.ctx;
  const inherited = transparency === Transparency.SemiOpaque ? callSite.forItems : callSite.forLocals;
  return pushMark(inherited === UNMARKED ? context : copyMarks(context, inherited), expansion, transparency);
}

function copyMarks(from: SyntaxContext, onto: SyntaxContext): SyntaxContext {
  return from.parent && from.expansion
    ? pushMark(copyMarks(from.parent, onto), from.expansion, from.transparency)
    : onto;
}

function pushMark(context: SyntaxContext, expansion: Expansion, transparency: Transparency): SyntaxContext {
  const parent = context.expansion ? context : UNMARKED;
  for (const known of expansion.contexts) {
    if (known.parent === parent && known.transparency === transparency) return known;
  }
  // `undefined` stands for the new context itself, which is its own normal form.
  const normalised = (base: SyntaxContext, weakest: Transparency): SyntaxContext | undefined => {
    if (transparency < weakest) return base;
    return base === parent ? undefined : pushMark(base, expansion, transparency);
  };
  const forItems = normalised(parent.forItems, Transparency.Opaque);
  const forLocals = normalised(parent.forLocals, Transparency.SemiOpaque);
  const marked = new SyntaxContext(expansion.macro.edition, parent, expansion, transparency, forItems, forLocals);
  expansion.contexts.push(marked);
  return marked;
}

export function dropOuterMark(context: SyntaxContext): SyntaxContext {
  return context.parent ?? context;
}

interface Adjusted {
  readonly context: SyntaxContext;
  /** The last mark dropped: privacy is judged from the definition of its macro. */
  readonly dropped: Expansion | undefined;
}

/** Drops outer marks until `owner`, the expansion that made a module, descends from the outermost one. */
export function adjust(name: SyntaxContext, owner: Expansion | undefined): Adjusted {
  let context = name;
  let dropped: Expansion | undefined;
  while (!descendsFrom(owner, context.expansion)) {
    dropped = context.expansion;
    context = dropOuterMark(context);
  }
  return { context, dropped };
}

/** Adjusts a name for a lookup through a glob whose source module `owner` made; absent if the glob cannot see it. */
export function adjustThroughGlob(
  name: SyntaxContext,
  owner: Expansion | undefined,
  glob: SyntaxContext,
): Adjusted | undefined {
  let context = name;
  let dropped: Expansion | undefined;
  for (let rest = glob.forItems; !descendsFrom(owner, rest.expansion); rest = dropOuterMark(rest)) {
    if (context.expansion !== rest.expansion) return undefined;
    dropped = rest.expansion;
    context = dropOuterMark(context);
  }
  return descendsFrom(owner, context.expansion) ? { context, dropped } : undefined;
}
