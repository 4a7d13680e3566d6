import { error, remove, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { MetaReader, metaSpan } from "../../expand/meta";
import { cover } from "../../span/span";
import { spanOf, type MetaAttribute, type Node } from "../../syntax/ast";
import { TokenKind } from "../../syntax/token";
import type { PassContext } from "../pass";
import { isAscii, placeOf } from "./surroundings";

type Kinds = readonly Node["kind"][];

/** The kinds of node that an attribute is for. Misplacing any other attribute is at most a lint. */
const TARGETS: ReadonlyMap<string, Kinds> = new Map([
  ["inline", ["Fn"]],
  ["track_caller", ["Fn"]],
  ["target_feature", ["Fn"]],
  ["export_name", ["Fn", "Static"]],
  ["link_ordinal", ["Fn", "Static"]],
  ["used", ["Static"]],
  ["non_exhaustive", ["Struct", "Enum", "Variant"]],
  ["no_link", ["ExternCrate"]],
  ["collapse_debuginfo", ["MacroDef"]],
  ["debugger_visualizer", ["Mod"]],
]);

/** Where a misplaced attribute is only linted, or where the node may turn out to be something else. */
const TOLERANT: Kinds = [
  ...(["Field", "Arm", "MacroDef", "ClosureExpr", "ParenExpr"] as const),
  ...(["MacroItem", "MacroStmt", "MacroExpr", "Delegation", "ErrorItem", "ErrorExpr"] as const),
];

const NOT_FOR_CRATES = ["path", "macro_export", "automatically_derived", "repr"];

export function checkTarget(attribute: MetaAttribute, owner: Node, cx: PassContext): void {
  const { name } = attribute;
  if (owner.kind === "Param") return cx.report(error(spanOf(attribute), msg("parameter-attribute", { name })));
  if (name === "no_mangle" && (owner.kind === "Fn" || owner.kind === "Static") && !isAscii(owner.name)) {
    return cx.report(error(cover(owner.first, owner.name), msg("name-not-ascii.symbol"), "E0754"));
  }
  if (name === "macro_use" && attribute.args && owner.kind === "Mod") {
    return cx.report(error(spanOf(attribute), msg("macro-use-list-on-module")));
  }
  if (!cx.entry.parent && owner === cx.entry.item && NOT_FOR_CRATES.includes(name)) {
    cx.report(error(spanOf(attribute), msg("attribute-on-crate", { name })));
  }
  if (name === "repr") return checkRepresented(attribute, owner, cx);
  const targets = TARGETS.get(name);
  if (!targets || targets.includes(owner.kind) || TOLERANT.includes(owner.kind)) return;
  if (owner.kind === "Const" && placeOf(cx) !== "module") return;
  if (owner.kind === "LetStmt" && name === "target_feature") return;
  // An `async` block is a closure to the compiler.
  if (owner.kind === "BlockExpr" && owner.flavor !== "plain" && owner.flavor !== "unsafe") return;
  const message = msg("attribute-target", { name, targets: targets[0] === "Fn" ? targets.join("-") : targets[0] });
  cx.report(withRemoval(error(spanOf(attribute), message), attribute));
}

/** One from `cfg_attr` has no brackets of its own, and taking it out may need a comma to go too. */
export function withRemoval(diagnostic: Diagnostic, attribute: MetaAttribute): Diagnostic {
  if (attribute.first.kind !== TokenKind.Pound) return diagnostic;
  return diagnostic.fix(msg("validate-fix.remove"), remove(spanOf(attribute)));
}

function checkRepresented({ args }: MetaAttribute, { kind }: Node, cx: PassContext): void {
  if (!args || /^(?:Macro(?!Def)|Error)/.test(kind)) return;
  for (const item of new MetaReader(args, 1, () => undefined).list(args.length - 1) ?? []) {
    const hint = item.kind === "literal" ? "" : item.path[0].text;
    const targets = targetsOfHint(hint);
    if (!targets || targets.includes(kind)) continue;
    cx.report(error(metaSpan(item), msg("repr-hint.target", { hint, targets: targets.join("-") }), "E0517"));
  }
}

function targetsOfHint(hint: string): Kinds | undefined {
  if (/^[iu](?:8|16|32|64|128|size)$/.test(hint)) return ["Enum"];
  if (hint === "packed") return ["Struct", "Union"];
  return ["C", "Rust", "align", "transparent"].includes(hint) ? ["Struct", "Union", "Enum"] : undefined;
}
