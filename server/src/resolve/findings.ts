import type { Diagnostic } from "../diagnostics/diagnostic";
import type { UnknownCause } from "../expand/macro";
import { TokenKind, type Token, type Tokens } from "../syntax/token";
import type { Def } from "./def";
import type { AttributeScope } from "./entry";
import type { ExpandedCall } from "./expanded-call";
import type { Binding, Module } from "./module";
import type { Resolution } from "./resolution";

/** A diagnostic with the attributes that decide its level. */
export interface Report {
  readonly diagnostic: Diagnostic;
  readonly attributes: AttributeScope | undefined;
}

/** One name in the expanded code and what it means. */
export interface Reference {
  readonly token: Token;
  readonly target: Resolution;
  /** The name in a scope through which it was found; it tells a rename which imports lie on the way. */
  readonly binding: Binding | undefined;
  readonly attributes: AttributeScope | undefined;
}

/** All that resolving one item finds out, and all that it depended on. */
export class Findings {
  readonly reports: Report[] = [];
  readonly references: Reference[] = [];
  /** Every expansion, outer ones first. */
  readonly calls: ExpandedCall[] = [];
  /** The imports and macro definitions that the item uses, and each `Macro` of which it may use any rule. */
  readonly used = new Set<object>();
  /** The names looked up in modules, and the keys that macros depend on. The result holds until one of them changes. */
  readonly dependencies = new Set<string>();
  /** Method and associated names, any of which may need a trait in scope. */
  readonly memberNames = new Set<string>();
  /** The identifiers in code that we could not expand: each may be a use. */
  readonly mentioned = new Set<string>();
  /** The modules from which code that we could not expand may use any name. */
  readonly unseenIn = new Set<Module>();
  /** The modules that globs in its blocks import from, and whose traits are therefore in scope. */
  readonly globTargets = new Set<Module>();
  /** Recovery from a syntax error dropped part of a body. */
  isIncomplete = false;
  readonly causes: UnknownCause[] = [];
  /** The result rests on what is absent or unknown, so any change to the name tables may alter it. */
  isVolatile = false;

  constructor(
    /** The attributes around the point being resolved. */
    public attributes: AttributeScope | undefined,
  ) {}

  readonly report = (diagnostic: Diagnostic): void => {
    if (diagnostic.lint === undefined) this.isVolatile = true;
    this.reports.push({ diagnostic, attributes: this.attributes });
  };

  refer(token: Token, target: Resolution, binding?: Binding): void {
    this.references.push({ token, target, binding, attributes: this.attributes });
  }

  /** Counts every import between a name and its definition as used. */
  use(binding: Binding): void {
    for (let link: Binding | undefined = binding; link?.via; link = link.source) {
      if (link.rival?.via && losesToRival(link.def, link.rival.def)) return this.use(link.rival);
      this.used.add(link.via);
      if (link.twins) for (const twin of link.twins) this.use(twin);
    }
  }

  useMacro(def: Def): void {
    if (!def.std) this.used.add(def);
  }

  cannotTell(cause: UnknownCause): void {
    this.isVolatile = true;
    if (cause.reason !== "earlier-error" && !this.causes.includes(cause)) this.causes.push(cause);
  }

  /** Notes code whose meaning we cannot see, so that nothing it may use is called unused. */
  skip(tokens: Tokens, module: Module, cause: UnknownCause): void {
    this.cannotTell(cause);
    if (cause.reason !== "earlier-error") this.unseenIn.add(module);
    for (const token of tokens) {
      if (token.kind === TokenKind.Ident || token.kind === TokenKind.Lifetime) this.mentioned.add(token.text);
      // A string may be a format string that captures names.
      else if (token.kind === TokenKind.Str)
        for (const word of token.text.match(/[\p{L}\p{N}_]+/gu) ?? []) this.mentioned.add(word);
    }
  }
}

/** An item with derives is defined late, so rustc settles an ambiguity in favour of a glob that gave the name earlier. */
function losesToRival(def: Def, rival: Def): boolean {
  return (
    !!def.entry?.derives.length &&
    !rival.entry?.derives.length &&
    !def.owner?.globs.some(({ reach }) => reach === "public")
  );
}
