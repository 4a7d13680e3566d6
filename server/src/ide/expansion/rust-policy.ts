import type { Entry } from "../../resolve/entry";
import type { ExpandedCall } from "../../resolve/expanded-call";
import type { ResolvedItem } from "../../resolve/resolved-item";
import type { Expansion } from "../../span/expansion";
import type { SyntaxContext } from "../../span/hygiene";
import { stringLiteral, stringValue } from "../../syntax/literal";
import type { Replacement } from "../../syntax/printer";
import { TokenKind, type Token, type Tokens } from "../../syntax/token";
import type { Policy } from "./expanded-view";
import { hasLocalCall } from "./folded-arguments";
import { ItemNames } from "./item-names";
import { FreshNames, LocalNames } from "./local-names";
import { replacementOf } from "./replacement";
import type { Located, Resolutions } from "./resolutions";
import { RustView } from "./rust-view";

export interface ExpandOptions {
  /** How many calls deep to expand. */
  readonly steps: number;
  readonly standardMacros: "folded" | "expanded";
  readonly contexts: "hidden" | "shown";
  /** How `file!()` and the list of contexts name a file. */
  readonly displayPath: (file: string) => string;
}

/** What these give depends on the file, the module or the configuration, which the output does not carry along. */
const PLACE_DEPENDENT = /^(line|column|file|module_path|cfg|cfg_select|include(_str|_bytes)?)$/;
/** These expand the calls in their arguments themselves, and keep only the value. */
const EAGER = /^(concat(_bytes)?|(option_)?env)$/;

/** Expands as `spanwise expand` does: into Rust that means what the source means. */
export class RustPolicy implements Policy {
  readonly fileModules = "inlined";
  /** The contexts that were marked, each with its number. */
  readonly contexts = new Map<SyntaxContext, number>();
  /** Crates that `$crate` stands for, and that this crate has no name for. */
  readonly unreachableCrates = new Set<string>();
  private readonly locals = new Map<ResolvedItem, LocalNames>();
  private readonly metavariables = new Map<Tokens, Map<Token, string>>();
  private items: ItemNames | undefined;

  constructor(
    readonly resolutions: Resolutions,
    private readonly root: Entry,
    private readonly options: ExpandOptions,
    /** The call that was asked for, from which steps are counted. */
    private readonly start?: ExpandedCall,
  ) {}

  outputOf(call: ExpandedCall): Replacement | undefined {
    return this.stepsTo(call.expansion) > this.options.steps || this.isFolded(call) ? undefined : replacementOf(call);
  }

  viewOf(located: Located): RustView {
    return new RustView(this, located);
  }

  localsOf(resolved: ResolvedItem): LocalNames {
    let names = this.locals.get(resolved);
    if (!names) this.locals.set(resolved, (names = new LocalNames(resolved)));
    return names;
  }

  /** Only a crate that uses `macro` pays for this. */
  get itemNames(): ItemNames {
    const { resolutions, root } = this;
    return (this.items ??= new ItemNames(
      resolutions.descendants(resolutions.locate(root), () => true).map(({ resolved }) => resolved),
    ));
  }

  /** A macro that another one wrote may have two `$name`s that only hygiene tells apart. */
  metavariable(definition: Tokens, name: Token): string | undefined {
    let names = this.metavariables.get(definition);
    if (!names) this.metavariables.set(definition, (names = renameMetavariables(definition)));
    return names.get(name);
  }

  literal(token: Token): string {
    const macro = token.ctx.expansion?.macro;
    const file = macro?.isStandard && macro.name === "file" ? stringValue(token) : undefined;
    return file === undefined ? token.text : stringLiteral(this.options.displayPath(file), token).text;
  }

  contextMark({ ctx }: Token): string {
    if (this.options.contexts === "hidden" || !ctx.expansion) return "";
    if (!this.contexts.has(ctx)) this.contexts.set(ctx, this.contexts.size + 1);
    return `/*#${this.contexts.get(ctx)}*/`;
  }

  private isFolded(expanded: ExpandedCall): boolean {
    const { macro, call } = expanded;
    const { isStandard, name } = macro.identity;
    // As a pattern, the bytes themselves would be needed.
    if (isStandard && name === "include_bytes" && call.position === "pattern") return true;
    if (!isStandard || this.options.standardMacros === "expanded" || expanded.expansion === this.start?.expansion)
      return false;
    return !PLACE_DEPENDENT.test(name) && !(EAGER.test(name) && hasLocalCall(call.tokens));
  }

  /** Folded calls are no steps. */
  private stepsTo(expansion: Expansion): number {
    const { steps, standardMacros } = this.options;
    if (steps === Infinity) return 0;
    let count = 1;
    const outside = this.start?.expansion.parent;
    for (let outer = expansion.parent; outer && outer !== outside && count <= steps; outer = outer.parent) {
      if (!outer.macro.isStandard || standardMacros === "expanded") count++;
    }
    return count;
  }
}

function renameMetavariables(tokens: Tokens): Map<Token, string> {
  const names = new Map<Token, string>();
  const fresh = new FreshNames();
  fresh.avoid(tokens);
  const spellings = new Map<string, Map<SyntaxContext, string>>();
  tokens.forEach((token, index) => {
    if (token.kind !== TokenKind.Ident || tokens[index - 1]?.kind !== TokenKind.Dollar) return;
    const known = spellings.get(token.text) ?? new Map<SyntaxContext, string>();
    const name = known.get(token.ctx.forLocals) ?? (known.size > 0 ? fresh.like(token.text) : token.text);
    spellings.set(token.text, known.set(token.ctx.forLocals, name));
    if (name !== token.text) names.set(token, name);
  });
  return names;
}
