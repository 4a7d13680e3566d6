import { error, insertAfter, insertBefore, lint, remove, type ErrorCode } from "../../diagnostics/diagnostic";
import { anyOf, msg, quoted } from "../../diagnostics/message";
import { builtinAttribute, type AttributeForm, type BuiltinAttribute } from "../../expand/builtin-attributes";
import { cover, type Span } from "../../span/span";
import { spanOf, type Attribute, type Item, type MetaAttribute, type Node } from "../../syntax/ast";
import { checkLiteral } from "../../syntax/literal";
import { TokenKind, type Token } from "../../syntax/token";
import type { PassContext } from "../pass";
import { checkArguments } from "./attribute-arguments";
import { gate, isAscii, isItem, mayUse, placeOf } from "./surroundings";

/** Whoever acts on these checks their form. They are also the only built-in ones that a parameter can have. */
const LEVELS_AND_CONDITIONS = ["allow", "warn", "deny", "forbid", "expect", "cfg", "cfg_attr"];
const UNSAFE_SINCE_2024 = ["no_mangle", "export_name", "link_section"];
const ALWAYS_UNSAFE = ["naked", "ffi_pure", "ffi_const", "force_target_feature"];

/** The kinds of item on which an attribute is not an error. Misplacing any other is at most a lint. */
const TARGETS: ReadonlyMap<string, readonly Item["kind"][]> = new Map([
  ["inline", ["Fn"]],
  ["track_caller", ["Fn"]],
  ["target_feature", ["Fn"]],
  ["export_name", ["Fn", "Static"]],
  ["used", ["Static"]],
  ["non_exhaustive", ["Struct", "Enum"]],
  ["no_link", ["ExternCrate"]],
]);

/** Checks the built-in attributes of a node. */
export function checkAttributes(attrs: readonly Attribute[], owner: Node, cx: PassContext): void {
  for (const attribute of attrs) {
    if (attribute.kind === "DocComment") {
      if (owner.kind === "Param") cx.report(error(spanOf(attribute), msg("parameter-attribute.doc")));
    } else if (checkAttribute(attribute, cx)) {
      checkTarget(attribute, owner, cx);
    }
  }
}

/** Checks all but an attribute's target, and returns whether that is restricted. */
function checkAttribute(attribute: MetaAttribute, cx: PassContext): boolean {
  const { name } = attribute;
  const builtin = attribute.path.root ? undefined : builtinAttribute(name);
  if (!builtin || name === "cfg" || name === "cfg_attr") return false;
  checkSafety(attribute, cx);
  if (LEVELS_AND_CONDITIONS.includes(name)) return false;
  if (builtin.feature === "staged_api") {
    const span = spanOf(attribute);
    if (!mayUse("staged_api", span, cx)) cx.report(error(span, msg("stability-attribute", { name }), "E0734"));
  } else if (builtin.feature) {
    gate(builtin.feature, spanOf(attribute), msg("unstable-form.attribute", { name }), cx);
  }
  checkForm(attribute, builtin, cx);
  return true;
}

function checkSafety(attribute: MetaAttribute, cx: PassContext): void {
  const { name, unsafe, path } = attribute;
  const isAlways = ALWAYS_UNSAFE.includes(name);
  const isUnsafe = isAlways || UNSAFE_SINCE_2024.includes(name);
  if (unsafe && !isUnsafe) cx.report(error(unsafe, msg("attribute-safety.needless", { name })));
  if (unsafe || !isUnsafe) return;
  // When a macro pasted just the name, `unsafe(…)` belongs around the `$variable`.
  const inTemplate = (token: Token): Span => (token.pastedAt?.ctx === attribute.last.ctx ? token.pastedAt : token);
  const span = inTemplate(path.first);
  const message = msg("attribute-safety.missing", { name });
  const isError = isAlways || span.ctx.edition >= 2024;
  const diagnostic = isError ? error(span, message) : lint("unsafe_attr_outside_unsafe", span, message);
  const isInBrackets = attribute.last.kind === TokenKind.CloseBracket && attribute.last.ctx === span.ctx;
  const close = isInBrackets
    ? insertBefore(attribute.last, ")")
    : insertAfter(inTemplate(attribute.value?.last ?? attribute.args?.at(-1) ?? path.last), ")");
  cx.report(diagnostic.fix(msg("attribute-safety.fix"), insertBefore(span, "unsafe("), close));
}

function checkForm(attribute: MetaAttribute, { forms }: BuiltinAttribute, cx: PassContext): void {
  const { name, args, value } = attribute;
  const form = args ? "list" : value ? "value" : "word";
  if (value && value.kind !== "LiteralExpr" && value.kind !== "MacroExpr" && value.kind !== "ErrorExpr") {
    return cx.report(error(spanOf(value), msg("attribute-value-not-literal")));
  }
  if (value?.kind === "LiteralExpr") checkLiteral(value.token, (diagnostic) => cx.report(diagnostic));
  const isText = value?.kind !== "LiteralExpr" || [TokenKind.Str, TokenKind.BadLiteral].includes(value.token.kind);
  if (forms.includes(form) && (isText || name.startsWith("rustc_"))) return args && checkArguments(attribute, args, cx);
  // Old compilers let these pass, so their malformed uses are only linted.
  if (name === "doc" || name === "ignore" || (name === "inline" && form === "value")) return;
  const code: ErrorCode = forms.length === 1 && forms[0] === "word" ? "E0565" : "E0539";
  const examples = anyOf(forms.map((known) => quoted(exampleOf(name, known))));
  const diagnostic = error(spanOf(attribute), msg("attribute-form", { name }), code);
  cx.report(diagnostic.help(msg("attribute-form.help", { examples })));
}

function exampleOf(name: string, form: AttributeForm): string {
  return `#[${name}${{ word: "", list: "(…)", value: ' = "…"' }[form]}]`;
}

function checkTarget(attribute: MetaAttribute, owner: Node, cx: PassContext): void {
  const { name } = attribute;
  if (owner.kind === "Param") return cx.report(error(spanOf(attribute), msg("parameter-attribute", { name })));
  if (name === "no_mangle" && (owner.kind === "Fn" || owner.kind === "Static") && !isAscii(owner.name)) {
    return cx.report(error(cover(owner.first, owner.name), msg("name-not-ascii.symbol"), "E0754"));
  }
  if (name === "macro_use" && attribute.args && owner.kind === "Mod") {
    return cx.report(error(spanOf(attribute), msg("macro-use-list-on-module")));
  }
  const targets = TARGETS.get(name);
  if (!targets || !isItem(owner) || targets.includes(owner.kind)) return;
  if (["MacroDef", "MacroItem", "Delegation", "ErrorItem"].includes(owner.kind)) return;
  if (owner.kind === "Const" && placeOf(cx) !== "module") return;
  const span = spanOf(attribute);
  const diagnostic = error(span, msg("attribute-target", { name, targets: targets.join("-") }));
  // One from `cfg_attr` has no brackets of its own, and taking it out may need a comma to go too.
  if (attribute.first.kind === TokenKind.Pound) diagnostic.fix(msg("validate-fix.remove"), remove(span));
  cx.report(diagnostic);
}
