import { editionOfCall } from "../../expand/builtin/panics";
import type { Crate } from "../../resolve/crate";
import { Namespace } from "../../resolve/def";
import { Patience, Query } from "../../resolve/lookup";
import { definingCrate, lookupMember } from "../../resolve/path";
import type { Edition } from "../../span/edition";
import type { IdentPattern, LiteralExpr, MacroCall, Path } from "../../syntax/ast";
import { isPathKeyword, isReserved, isReservedWord, spellName } from "../../syntax/keywords";
import type { Arguments, Holder } from "../../syntax/printer";
import { TokenKind, type Token, type Tokens } from "../../syntax/token";
import { spell } from "../../syntax/token-text";
import { ExpandedView } from "./expanded-view";
import { isOpaque } from "./item-names";
import type { LocalNames } from "./local-names";
import type { Located } from "./resolutions";
import type { RustPolicy } from "./rust-policy";

/** For the panicking macros of the old editions, which argument is the message. */
const MESSAGE_POSITIONS = new Map([
  ["panic", 0],
  ["unreachable", 0],
  ["assert", 1],
  ["debug_assert", 1],
]);

/** Spells an item so that it means the same as plain source of the crate's edition, which has no hygiene. */
export class RustView extends ExpandedView {
  private readonly crate: Crate;
  private readonly edition: Edition;
  private readonly locals: LocalNames;

  constructor(
    override readonly policy: RustPolicy,
    located: Located,
  ) {
    super(policy, located);
    this.crate = located.entry.place.module.crate;
    this.edition = this.crate.settings.edition;
    this.locals = policy.localsOf(located.resolved);
  }

  override name(token: Token, owner?: Path | IdentPattern): string {
    if (token.text === "$crate") return this.pathTo(definingCrate(token.ctx, this.entry.place.module));
    const renamed = this.locals.of(token, owner) ?? (isOpaque(token) ? this.policy.itemNames.of(token) : undefined);
    return (renamed ?? this.inOwnEdition(token)) + this.policy.contextMark(token);
  }

  override nameInTokens(tokens: Tokens, index: number, holder: Holder): string {
    const token = tokens[index];
    if (token.text === "$crate") {
      const path = this.name(token);
      return holder === "definition" && path === "crate" ? token.text : path;
    }
    if (isReserved(token)) return token.text;
    const before = tokens[index - 1]?.kind;
    if (before === TokenKind.Dollar) return this.policy.metavariable(tokens, token) ?? spell(token);
    const isField = before === TokenKind.Dot && tokens[index - 2]?.kind !== TokenKind.Dot;
    const renamed = holder === "call" && !isField ? this.locals.ofUnresolved(token) : undefined;
    // In 2015 `dyn` may be either; as a keyword it is far more common.
    return (
      (renamed ?? (token.text === "dyn" ? spell(token) : this.inOwnEdition(token))) + this.policy.contextMark(token)
    );
  }

  override pathStart(root: Token | undefined, first: Token, use: "code" | "import"): string {
    const home = !root && isOpaque(first) ? this.policy.itemNames.homeOf(first, this.resolved) : undefined;
    if (home) return [this.pathTo(home.module.crate), ...home.path, ""].join("::");
    const isOld = (root ?? first).ctx.edition === 2015;
    if (isOld === (this.edition === 2015) || isPathKeyword(first.text)) return root ? "::" : "";
    // In 2015 imports and paths with `::` start at the crate root, and later at the scope or among the crates.
    if (isOld) return root || use === "import" ? (this.isInRoot(first) ? "crate::" : "::") : "";
    if (use === "code") return root && this.isInRoot(first) ? "::" : "";
    return root || this.isInRoot(first) ? "" : "self::";
  }

  override literal(expr: LiteralExpr): string {
    return this.locals.formatString(expr) ?? this.policy.literal(expr.token);
  }

  /** Before 2021, a lone message is not a format string. */
  override arguments(call: MacroCall): Arguments | undefined {
    const args = super.arguments(call);
    const expansion = this.expansionOf(call)?.expansion;
    const position = MESSAGE_POSITIONS.get(expansion?.macro.name ?? "");
    if (typeof args !== "object" || !expansion || position === undefined) return args;
    if (this.edition < 2021 || editionOfCall(expansion) >= 2021 || args.size !== position + 1) return args;
    const [index, message] = [...args][position];
    return new Map(args).set(index, { ...message, lead: '"{}", ' });
  }

  private inOwnEdition(token: Token): string {
    if (token.ctx.edition >= this.edition) return spell(token);
    if (token.kind === TokenKind.Ident) return spellName(token.text, this.edition);
    const word = token.text.slice(1);
    const isNewKeyword = isReservedWord(word, this.edition) && !isReservedWord(word, 2015);
    return token.kind === TokenKind.Lifetime && isNewKeyword ? `'${word}_` : spell(token);
  }

  private isInRoot(name: Token): boolean {
    return [Namespace.Type, Namespace.Value].some(
      (ns) => lookupMember(this.crate.root, name, ns, new Query(Patience.None)).kind === "found",
    );
  }

  private pathTo(target: Crate): string {
    const { crate, edition } = this;
    if (target === crate) return "crate";
    for (const [name, { def }] of crate.externItems) {
      if (def.members === target.root) return `::${spellName(name, edition)}`;
    }
    const { host } = crate;
    const listed = host?.dependencyNames.find((name) => host.dependency(name) === target);
    // The library's own crates need no `extern crate` under the name of the one that re-exports them.
    const standard = target.host ? undefined : target.settings.name === "core" ? "core" : crate.standardName;
    if (listed === undefined && !standard) this.policy.unreachableCrates.add(target.settings.name);
    const name = spellName(listed ?? standard ?? target.settings.name, edition);
    return edition === 2015 ? name : `::${name}`;
  }
}
