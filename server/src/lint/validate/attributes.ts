import { error, insertAfter, insertBefore, lint, type Diagnostic, type ErrorCode } from "../../diagnostics/diagnostic";
import { anyOf, msg, quoted } from "../../diagnostics/message";
import { builtinAttribute, type AttributeForm, type BuiltinAttribute } from "../../expand/builtin-attributes";
import type { Span } from "../../span/span";
import { findAttribute, spanOf, type Attribute, type MetaAttribute, type Node } from "../../syntax/ast";
import { checkLiteral } from "../../syntax/literal";
import { TokenKind, type Token } from "../../syntax/token";
import type { PassContext } from "../pass";
import { checkArguments } from "./attribute-arguments";
import { checkTarget, withRemoval } from "./attribute-targets";
import { isInternalAttribute } from "./internal-attributes";
import { gate, mayUse } from "./surroundings";

/** Whoever acts on these checks their form. They are also the only built-in ones that a parameter can have. */
const LEVELS_AND_CONDITIONS = ["allow", "warn", "deny", "forbid", "expect", "cfg", "cfg_attr"];
const UNSAFE_SINCE_2024 = ["no_mangle", "export_name", "link_section"];
const ALWAYS_UNSAFE = ["naked", "ffi_pure", "ffi_const", "force_target_feature"];

/** Checks the built-in attributes of a node. */
export function checkAttributes(attrs: readonly Attribute[], owner: Node, cx: PassContext): void {
  for (const attribute of attrs) {
    if (attribute.kind === "DocComment") {
      if (owner.kind === "Param") cx.report(error(spanOf(attribute), msg("parameter-attribute.doc")));
    } else if (checkAttribute(attribute, cx)) {
      checkTarget(attribute, owner, cx);
      if (attribute.name === "deprecated" && !("call" in owner)) checkRepetition(attribute, attrs, cx);
    }
  }
}

/** Checks all but an attribute's target, and returns whether the target is left to check. */
function checkAttribute(attribute: MetaAttribute, cx: PassContext): boolean {
  const { name } = attribute;
  const builtin = attribute.path.root ? undefined : builtinAttribute(name);
  if (!builtin || name === "cfg" || name === "cfg_attr") return false;
  checkSafety(attribute, cx);
  if (LEVELS_AND_CONDITIONS.includes(name)) {
    if (!attribute.args) cx.report(malformed(attribute, builtin, undefined));
    return false;
  }
  if (builtin.feature === "staged_api") {
    const span = spanOf(attribute);
    if (!mayUse("staged_api", span, cx)) cx.report(error(span, msg("stability-attribute", { name }), "E0734"));
  } else if (
    builtin.feature === "rustc_attrs" &&
    !mayUse("rustc_attrs", attribute.path.first, cx) &&
    !isInternalAttribute(name)
  ) {
    cx.report(error(spanOf(attribute.path), msg("attribute-reserved")));
    cx.report(error(spanOf(attribute.path), msg("missing-macro", { kind: "attribute", name })));
  } else if (builtin.feature) {
    gate(builtin.feature, spanOf(attribute), msg("unstable-form.attribute", { name }), cx);
  }
  if (
    (name === "crate_type" || name === "crate_name") &&
    attribute.isInner &&
    attribute.first.kind !== TokenKind.Pound
  ) {
    cx.report(error(spanOf(attribute), msg("attribute-unconditional", { name })));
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

function checkForm(attribute: MetaAttribute, builtin: BuiltinAttribute, cx: PassContext): void {
  const { forms } = builtin;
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
  const takesNoValue = name === "macro_use" || (forms.length === 1 && forms[0] === "word");
  cx.report(malformed(attribute, builtin, takesNoValue ? "E0565" : "E0539"));
}

function malformed(attribute: MetaAttribute, { forms }: BuiltinAttribute, code: ErrorCode | undefined): Diagnostic {
  const { name } = attribute;
  const examples = anyOf(forms.map((known) => quoted(exampleOf(name, known))));
  const diagnostic = error(spanOf(attribute), msg("attribute-form", { name }), code);
  return diagnostic.help(msg("attribute-form.help", { examples }));
}

function exampleOf(name: string, form: AttributeForm): string {
  return `#[${name}${{ word: "", list: "(…)", value: ' = "…"' }[form]}]`;
}

function checkRepetition(attribute: MetaAttribute, attrs: readonly Attribute[], cx: PassContext): void {
  const { name } = attribute;
  const first = findAttribute(attrs, name);
  if (!first || first === attribute) return;
  const diagnostic = error(spanOf(attribute), msg("attribute-repeated", { name }));
  cx.report(withRemoval(diagnostic.label(spanOf(first), msg("attribute-repeated.first")), attribute));
}
